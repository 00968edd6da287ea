#include "brep/skins.h"

#include "brep/exact.h"
#include "brep/extent_tree.h"
#include "brep/flat.h"

namespace octavo {

Walls walls_of(const Body& body) {
  Walls walls{body.points(), {}, Partition(2 * std::size_t{body.faces().extent()})};
  walls.triangles.resize(body.faces().extent());
  for (const FaceId face : body.faces()) walls.triangles[face.index] = body.triangles(face);
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      walls.facing.join(body.side_ahead(cycle[i]).index(),
                        body.side_ahead(cycle[i + 1]).other_side().index());
    }
  }
  return walls;
}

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
void Skins::each_wall(Visit&& visit) const {
  each_face([&](FaceId face, std::span<const glm::uvec3> triangles) {
    const Index front = of({face, true});
    const Index back = of({face, false});
    if (front == back) return;
    for (const glm::uvec3& corners : triangles) visit(front, back, corners);
  });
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

/// Six times what each skin turns its back on: positive for an outside, and else negative.
std::vector<double> Skins::signed_volumes() const {
  const std::span<const glm::dvec3> points = walls_.points;
  std::vector<glm::dvec3> origins(cluster_count());
  for (const Skin& skin : skins_) {
    origins[skin.cluster] = points[walls_.triangles[skin.sample.face.index][0][0]];
  }
  std::vector<double> volumes(size());
  std::vector<double> errors(size());
  const double rounding = 1e-15 * static_cast<double>(2 * points.size() + 16);
  const auto size_of = [](const glm::dvec3& v) {
    return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
  };
  each_wall([&](Index front, Index back, const glm::uvec3& corners) {
    const glm::dvec3 arm = points[corners[0]] - origins[skins_[front].cluster];
    const glm::dvec3 one = points[corners[1]] - points[corners[0]];
    const glm::dvec3 other = points[corners[2]] - points[corners[0]];
    const double cone = glm::dot(arm, glm::cross(one, other));
    const double error = rounding * size_of(arm) * size_of(one) * size_of(other);
    volumes[front] += cone;
    volumes[back] -= cone;
    errors[front] += error;
    errors[back] += error;
  });

  const auto in_doubt = [&](Index skin) { return std::abs(volumes[skin]) < errors[skin]; };
  if (std::ranges::equal(volumes, errors,
                         [](double volume, double error) { return std::abs(volume) >= error; }))
    return volumes;
  std::unordered_map<Index, ExactVolume> exact;
  each_wall([&](Index front, Index back, const glm::uvec3& at) {
    if (in_doubt(front)) exact[front].add(points[at[0]], points[at[1]], points[at[2]]);
    if (in_doubt(back)) exact[back].add(points[at[0]], points[at[2]], points[at[1]]);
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

  // Samples are few and triangles many, so each triangle looks for the rays that it stops.
  std::vector<Extent> extents(samples.size());
  for (std::size_t i = 0; i < samples.size(); ++i) extents[i].add(samples[i]);
  const ExtentTree tree(extents);
  const std::span<const glm::dvec3> at = walls_.points;
  each_wall([&](Index front, Index back, const glm::uvec3& corners) {
    Extent shadow = extent_of(at, corners);
    shadow.least.x = -infinity;
    tree.each_meeting(shadow, [&](Index sample) {
      if (sample == skins_[front].cluster) return;
      if (!ray_crosses(samples[sample], at[corners[0]], at[corners[1]], at[corners[2]])) return;
      if (encloses(front)) found[sample].push_back(front);
      if (encloses(back)) found[sample].push_back(back);
    });
  });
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
