// The gear against the skull, both of depth 9, in poses that leave a set gap.
#include <benchmark/benchmark.h>

#include <random>

#include "core/motion.h"
#include "core/vector_target.h"
#include "peers.h"
#include "scenes.h"
#include "studies.h"
#include "voxels/collide/clearance.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/surface.h"

namespace octavo::bench {
namespace {

constexpr int pose_count = 8;

struct Approach {
  const char* name;
  /// In millimetres. One that is negative is pushed in that far.
  double gap;
};

constexpr std::array<Approach, 4> approaches{
    {{"30 mm apart", 30}, {"3 mm apart", 3}, {"0.2 mm apart", 0.2}, {"1 mm in", -1}}};

/// Laid along the axes from the origin, which is all that OctoMap can hold.
struct Party {
  explicit Party(const Octree& source)
      : octree(source.on({source.grid().size, affine(diagonal(source.grid().spacing()),
                                                     source.grid().spacing() / 2.0)})),
        tree(octree),
        centre(measure(octree).centroid_mm) {}

  [[nodiscard]] PosedTree posed(const glm::dmat4& pose = glm::dmat4(1)) const {
    return {&tree, pose * octree.grid().voxel_to_patient()};
  }

  Octree octree;
  MaskTree tree;
  glm::dvec3 centre;
};

/// The gear comes from far off, in some direction and at some angle, until the gap is right.
std::vector<glm::dmat4> poses_for(const Party& skull, const Party& gear, double gap) {
  std::mt19937 random(1);
  const auto direction = [&] {
    std::normal_distribution<double> normal;
    return glm::normalize(glm::dvec3{normal(random), normal(random), normal(random)});
  };
  std::vector<glm::dmat4> poses(pose_count);
  for (glm::dmat4& pose : poses) {
    const glm::dvec3 outwards = direction();
    pose = translation(skull.centre + 400.0 * outwards - gear.centre) *
           rotation(direction(), 100, gear.centre);
    const double aim = std::max(gap, 0.01);
    for (double spare = 1; spare > aim / 100;) {
      spare = least_gap(skull.posed(), gear.posed(pose)).gap->length() - aim;
      pose = translation(-spare * outwards) * pose;
    }
    pose = translation(std::min(gap, 0.0) * outwards) * pose;
  }
  return poses;
}

void add_searches(const std::string& name, const std::vector<glm::dmat4>& poses,
                  const GapPeer& peer, bool is_slow) {
  const auto of_all = [&](const auto& ask) {
    return [=] {
      for (const glm::dmat4& pose : poses) benchmark::DoNotOptimize(ask(pose));
    };
  };
  add_case("meet/" + name, of_all(peer.meet));
  (is_slow ? add_long_case : add_case)("gap/" + name, of_all(peer.distance));
}

/// Its distances are held to ours as they are timed, since they may take seconds.
GapPeer checked(const GapPeer& peer, const GapPeer& ours, const std::vector<glm::dmat4>& poses) {
  std::vector<double> gaps;
  for (const glm::dmat4& pose : poses) {
    if (peer.meet(pose) != ours.meet(pose))
      throw Error("FCL disagrees on whether two objects meet");
    gaps.push_back(ours.distance(pose));
  }
  return {peer.meet, [=](const glm::dmat4& pose) {
            const double gap = std::max(peer.distance(pose), 0.0);
            const double own = gaps[std::ranges::find(poses, pose) - poses.begin()];
            if (std::abs(gap - own) > 0.01)
              throw Error("FCL finds a gap of {} mm, and we {}", gap, own);
            return gap;
          }};
}

std::string clearance_table(const Results& results) {
  std::string text =
      "| Question | Poses | Ours, µs | With AVX2 | Matrix / ours | FCL's octrees / ours | FCL's "
      "meshes / ours |\n"
      "| --- | --- | ---: | ---: | ---: | ---: | ---: |\n";
  for (const auto& [key, title] : {std::pair("meet", "Do they meet?"), {"gap", "The least gap"}}) {
    for (const Approach& approach : approaches) {
      const std::string name = fmt::format("{}/{}/", key, approach.name);
      const auto micros = [&](const char* own) {
        return results.contains(name + own) ? time_text(results.at(name + own), 1e6 / pose_count)
                                            : "-";
      };
      const auto over_ours = [&](const char* own) {
        return ratio_text(results, name + own, name + "widest");
      };
      text += fmt::format("| {} | {} | {} | {} | {} | {} | {} |\n", title, approach.name,
                          micros("widest"), micros("AVX2"), over_ours("matrix"),
                          over_ours("FCL octrees"), over_ours("FCL meshes"));
    }
  }
  return text;
}

}  // namespace

Summary study_clearances() {
  const std::vector<Scene> scenes = load_scenes();
  if (scenes.empty() || scenes.front().name != "head-512")
    throw Error("there is no scan; install invesalius-examples, and try again");
  const auto skull = std::make_shared<const Party>(scenes.front().model->octree());
  const auto gear = std::make_shared<const Party>(scenes.back().model->octree());
  const auto ours = [&](Method method, const VectorTarget& target) {
    const auto search = [=, widest = vector_targets().front().id](const glm::dmat4& pose,
                                                                  double limit) {
      std::optional<ForcedVectorTarget> forced;
      if (target.id != widest) forced.emplace(target);
      return least_gap(skull->posed(), gear->posed(pose), method, limit).gap;
    };
    return GapPeer{[=](const glm::dmat4& pose) { return search(pose, 0).has_value(); },
                   [=](const glm::dmat4& pose) { return search(pose, infinity)->length(); }};
  };
  std::vector<std::pair<const char*, GapPeer>> peers;
#ifdef OCTAVO_WITH_FCL
  Job job;
  peers = {{"FCL octrees", fcl_octrees(skull->octree, gear->octree)},
           {"FCL meshes",
            fcl_meshes(blocky_surface(skull->octree, job), blocky_surface(gear->octree, job))}};
#endif
  for (const auto& [name, gap] : approaches) {
    const std::vector<glm::dmat4> poses = poses_for(*skull, *gear, gap);
    for (const VectorTarget& target : reported_targets())
      add_searches(fmt::format("{}/{}", name, target.name), poses, ours(Method::basis, target),
                   false);
    const VectorTarget best = vector_targets().front();
    add_searches(fmt::format("{}/matrix", name), poses, ours(Method::matrix, best), false);
    for (const auto& [peer_name, peer] : peers)
      add_searches(fmt::format("{}/{}", name, peer_name), poses,
                   checked(peer, ours(Method::basis, best), poses), &peer == &peers.front().second);
  }
  return clearance_table;
}

}  // namespace octavo::bench
