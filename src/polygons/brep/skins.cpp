#include "polygons/brep/skins.h"

#include <ranges>

#include "core/exact.h"
#include "core/extent_tree.h"
#include "core/job.h"
#include "core/parallel.h"
#include "polygons/brep/flat.h"

namespace octavo {

Skins::Skins(Walls walls) : walls_(std::move(walls)), skin_of_(2 * walls_.triangles.size()) {
  number_skins();
  choose_outsides();
}

template <class Visit>
void Skins::each_face(Visit&& visit) const {
  for (Index face = 0; face < walls_.triangles.size(); ++face) {
    if (!walls_.triangles[face].empty()) visit(FaceId{face}, walls_.triangles[face]);
  }
}

template <class Visit>
void Skins::each_wall(std::size_t begin, std::size_t end, Visit&& visit) const {
  for (auto face = static_cast<Index>(begin); face < end; ++face) {
    const Index front = of({{face}, true});
    const Index back = of({{face}, false});
    if (front != back) visit(front, back, walls_.triangles[face]);
  }
}

template <class Work>
auto Skins::in_batches(Work work) const {
  const std::size_t faces = walls_.triangles.size();
  const std::size_t count = std::min<std::size_t>(walls_.points.size() / 2048 + 1, 16);
  std::vector<decltype(work(0, 0))> results(count);
  parallel_for(count, [&](std::size_t batch) {
    results[batch] = work(faces * batch / count, faces * (batch + 1) / count);
  });
  return results;
}

void Skins::number_skins() {
  each_face([&](FaceId face, auto /*triangles*/) {
    for (const PartialFace side : {PartialFace{face, true}, PartialFace{face, false}}) {
      const Index first = walls_.facing.find(side.index());
      skin_of_[side.index()] = first == side.index() ? size() : skin_of_[first];
      if (first == side.index()) skins_.push_back({side, 0});
    }
  });
  Partition clusters(size());
  each_face([&](FaceId face, auto /*triangles*/) {
    clusters.join(of({face, true}), of({face, false}));
  });
  for (Index skin = 0; skin < size(); ++skin) {
    const Index first = clusters.find(skin);
    skins_[skin].cluster = first == skin ? cluster_count() : skins_[first].cluster;
    if (first == skin) outsides_.push_back(skin);
  }
}

std::vector<Skins::Estimate> Skins::estimated_volumes() const {
  const std::span<const glm::dvec3> points = walls_.points;
  std::vector<glm::dvec3> origins(cluster_count());
  for (const Skin& skin : skins_) {
    origins[skin.cluster] = points[walls_.triangles[skin.sample.face.index][0][0]];
  }
  const double rounding = 1e-15 * static_cast<double>(2 * points.size() + 16);
  const auto size_of = [](const glm::dvec3& v) {
    return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
  };
  const auto add = [](Estimate& sum, double value, double error) {
    sum = {sum.value + value, sum.error + error};
  };
  const auto batches = in_batches([&](std::size_t begin, std::size_t end) {
    std::vector<Estimate> sums(size());
    each_wall(begin, end, [&](Index front, Index back, std::span<const glm::uvec3> triangles) {
      Estimate cones;
      for (const glm::uvec3& at : triangles) {
        const glm::dvec3 arm = points[at[0]] - origins[skins_[front].cluster];
        const glm::dvec3 one = points[at[1]] - points[at[0]];
        const glm::dvec3 other = points[at[2]] - points[at[0]];
        add(cones, glm::dot(arm, glm::cross(one, other)),
            rounding * size_of(arm) * size_of(one) * size_of(other));
      }
      add(sums[front], cones.value, cones.error);
      add(sums[back], -cones.value, cones.error);
    });
    return sums;
  });
  std::vector<Estimate> volumes(size());
  for (const std::vector<Estimate>& sums : batches) {
    for (Index skin = 0; skin < size(); ++skin)
      add(volumes[skin], sums[skin].value, sums[skin].error);
  }
  return volumes;
}

/// Six times what each skin turns its back on: positive for an outside, and else negative.
std::vector<double> Skins::signed_volumes() const {
  const std::vector<Estimate> estimates = estimated_volumes();
  std::vector<double> volumes(size());
  std::ranges::transform(estimates, volumes.begin(), &Estimate::value);
  const auto in_doubt = [](const Estimate& volume) {
    return std::abs(volume.value) < volume.error;
  };
  if (std::ranges::none_of(estimates, in_doubt)) return volumes;

  const std::span<const glm::dvec3> points = walls_.points;
  std::unordered_map<Index, ExactVolume> exact;
  each_wall(0, walls_.triangles.size(), [&](Index front, Index back, auto triangles) {
    for (const glm::uvec3& at : triangles) {
      if (in_doubt(estimates[front])) exact[front].add(points[at[0]], points[at[1]], points[at[2]]);
      if (in_doubt(estimates[back])) exact[back].add(points[at[0]], points[at[2]], points[at[1]]);
    }
  });
  for (const auto& [skin, volume] : exact) volumes[skin] = 6 * volume.value();
  return volumes;
}

void Skins::choose_outsides() {
  if (size() == cluster_count()) return;
  const std::vector<double> volumes = signed_volumes();
  for (Index skin = 0; skin < size(); ++skin) {
    Index& outside = outsides_[skins_[skin].cluster];
    if (volumes[skin] > volumes[outside]) outside = skin;
  }
}

/// A vertex that no other cluster shares, or failing that the middle of the largest triangle.
std::vector<glm::dvec3> Skins::cluster_samples() const {
  const auto cluster_of = [&](FaceId face) { return skins_[of({face, true})].cluster; };
  const Index shared = cluster_count();
  std::vector<Index> cluster_at(walls_.points.size(), no_index);
  each_face([&](FaceId face, std::span<const glm::uvec3> triangles) {
    const Index cluster = cluster_of(face);
    for (const glm::uvec3& at : triangles) {
      for (int k = 0; k < 3; ++k) {
        Index& known = cluster_at[at[k]];
        known = known == no_index || known == cluster ? cluster : shared;
      }
    }
  });
  std::vector<glm::dvec3> samples(cluster_count());
  std::vector<double> merits(cluster_count(), -1);
  for (Index point = 0; point < cluster_at.size(); ++point) {
    if (cluster_at[point] >= shared) continue;
    samples[cluster_at[point]] = walls_.points[point];
    merits[cluster_at[point]] = infinity;
  }
  each_face([&](FaceId face, std::span<const glm::uvec3> triangles) {
    const Index cluster = cluster_of(face);
    if (merits[cluster] == infinity) return;
    for (const glm::uvec3& at : triangles) {
      const PlaneFit triangle(walls_.points, {&at, 1});
      if (triangle.area() <= merits[cluster]) continue;
      merits[cluster] = triangle.area();
      samples[cluster] = triangle.centroid();
    }
  });
  return samples;
}

std::vector<std::vector<Index>> Skins::surroundings(std::span<const glm::dvec3> points) const {
  std::vector<std::vector<Index>> found(cluster_count() + points.size());
  if (size() == cluster_count() || found.size() == 1) return found;
  std::vector<glm::dvec3> samples = cluster_samples();
  samples.insert(samples.end(), points.begin(), points.end());

  // Samples are few and triangles many, so each triangle looks for the rays that it stops. Those
  // that begin before its cluster would only leave it as often as they enter.
  std::vector<double> beginnings(cluster_count(), infinity);
  each_face([&](FaceId face, std::span<const glm::uvec3> triangles) {
    double& least = beginnings[skins_[of({face, true})].cluster];
    for (const glm::uvec3& corners : triangles)
      least = std::min(least, extent_of(walls_.points, corners).least.x);
  });
  std::vector<Extent> extents(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) extents[i].add(samples[i]);
  const ExtentTree tree(extents);
  const std::span<const glm::dvec3> at = walls_.points;
  const auto batches = in_batches([&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<Index, Index>> passes;
    each_wall(begin, end, [&](Index front, Index back, std::span<const glm::uvec3> triangles) {
      heed_stop();
      for (const glm::uvec3& corners : triangles) {
        Extent shadow = extent_of(at, corners);
        shadow.least.x = beginnings[skins_[front].cluster];
        tree.for_each_meeting(shadow, [&](Index sample) {
          if (sample == skins_[front].cluster) return;
          if (!ray_crosses(samples[sample], at[corners[0]], at[corners[1]], at[corners[2]])) return;
          if (encloses(front)) passes.emplace_back(sample, front);
          if (encloses(back)) passes.emplace_back(sample, back);
        });
      }
    });
    return passes;
  });
  for (const auto& [sample, skin] : batches | std::views::join) found[sample].push_back(skin);
  for (std::vector<Index>& skins : found) keep_odd(skins);
  std::vector<std::size_t> depths(cluster_count());
  for (Index cluster = 0; cluster < cluster_count(); ++cluster) {
    depths[cluster] = found[cluster].size();
  }
  for (std::vector<Index>& skins : found) {
    std::ranges::sort(skins, std::greater(),
                      [&](Index skin) { return std::pair(depths[skins_[skin].cluster], skin); });
  }
  return found;
}

}  // namespace octavo
