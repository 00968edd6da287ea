#include "polygons/unfold/ranking.h"

#include <map>
#include <set>

#include "core/job.h"
#include "core/partition.h"

namespace octavo::unfolding {
namespace {

/// Through hinges, from the first panel, or else from the least one of each other part.
std::vector<Index> steps_from(const Surface& surface, Index first) {
  std::vector<Index> steps(surface.panels.size(), no_index);
  std::vector<Index> queue;
  const auto spread = [&](Index seed) {
    if (steps[seed] != no_index) return;
    steps[seed] = 0;
    queue = {seed};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      heed_stop();
      const Index panel = queue[i];
      for (const Index side : surface.panels[panel].sides()) {
        const Index hinge = surface.sides[side].hinge;
        if (hinge == no_index) continue;
        const Index other = surface.hinges[hinge].across_from(panel);
        if (steps[other] != no_index) continue;
        steps[other] = steps[panel] + 1;
        queue.push_back(other);
      }
    }
  };
  spread(first);
  for (Index panel = 0; panel < steps.size(); ++panel) spread(panel);
  return steps;
}

Index first_panel(const Surface& surface, FaceId chosen, std::span<const Index> ranks) {
  const auto& panels = surface.panels;
  if (chosen) return std::ranges::find(panels, chosen, &Panel::face) - panels.begin();
  Index first = no_index;
  for (Index hinge = 0; hinge < ranks.size(); ++hinge) {
    if (ranks[hinge] == 0) first = std::min(first, surface.hinges[hinge].panels[0]);
  }
  return first == no_index ? 0 : first;
}

/// A hole in a rolled surface parts the lines across it into several hinges. Those are folded
/// first, so that the seam is a whole line, away from the hole.
void keep_seams_from_holes(const Surface& surface, std::vector<Wish>& wishes) {
  std::map<std::array<long, 6>, std::set<Index>> by_line;
  for (const Hinge& hinge : surface.hinges) {
    if (!hinge.rolled || !hinge.shortfall || hinge.angle == 0) continue;
    const glm::dmat4& frame = surface.panels[hinge.panels[0]].to_body;
    const glm::dvec3 middle = map_point(frame, {hinge.anchors[0].shift, 0});
    const glm::dvec3 way = frame * glm::dvec4(hinge.anchors[0].turn, 0, 0);
    // Both are shifted by an odd amount, so that round numbers do not lie at the edge of a step.
    const glm::dvec3 foot =
        (middle - way * glm::dot(way, middle)) / (1000 * surface.tolerance) + 0.137;
    const glm::dvec3 lean = 1000.0 * glm::abs(way) + 0.137;
    by_line[{std::lround(foot.x), std::lround(foot.y), std::lround(foot.z), std::lround(lean.x),
             std::lround(lean.y), std::lround(lean.z)}]
        .insert(hinge.leader);
  }
  for (const auto& [line, leaders] : by_line) {
    for (const Index leader : leaders)
      wishes[leader] = leaders.size() > 1 ? Wish::beside_hole : wishes[leader];
  }
}

std::vector<Wish> wishes_of_shape(const Surface& surface, const UnfoldOptions& options) {
  std::vector<Wish> wishes(surface.hinges.size(), Wish::any);
  if (!options.strips && !options.metal) return wishes;
  for (const Hinge& hinge : surface.hinges) {
    if (hinge.rolled || std::abs(hinge.angle) < gentle_angle) wishes[hinge.leader] = Wish::curved;
  }
  keep_seams_from_holes(surface, wishes);
  // Metal cannot be bent along a curve, such as a pipe's rim, and two strips are best left apart.
  const auto is_rolled = [&](const Side& side) {
    return side.hinge != no_index && surface.hinges[side.hinge].rolled;
  };
  for (const Side& side : surface.sides) {
    const Side& next = surface.sides[side.next];
    const Index rim = (is_rolled(side) ? next : side).hinge;
    if (is_rolled(side) == is_rolled(next) || rim == no_index) continue;
    const bool meets_curved = surface.panels[surface.hinges[rim].across_from(side.panel)].curved;
    if (surface.panels[side.panel].curved && (options.metal || meets_curved)) {
      wishes[surface.hinges[rim].leader] = Wish::cut;
    }
  }
  return wishes;
}

/// Counts each rolled hinge's steps from a hole into `ages`, so that the seam is the farthest from
/// one.
void age_by_holes(const Surface& surface, std::span<const Wish> wishes, std::vector<Index>& ages) {
  std::vector<Index> queue;
  for (Index hinge = 0; hinge < wishes.size(); ++hinge) {
    if (wishes[hinge] == Wish::beside_hole) queue.push_back(hinge);
  }
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const Index panel : surface.hinges[queue[i]].panels) {
      for (const Index side : surface.panels[panel].sides()) {
        const Index next = surface.sides[side].hinge;
        if (next == no_index || wishes[next] != Wish::curved || ages[next] > 0) continue;
        ages[next] = ages[queue[i]] + 1;
        queue.push_back(next);
      }
    }
  }
}

/// Returns for each leader how many joins were asked for after its own.
std::vector<Index> heed_choices(const Surface& surface, const UnfoldOptions& options,
                                std::vector<Wish>& wishes) {
  std::map<EdgeId, Index> joined;
  for (Index i = 0; i < options.joined.size(); ++i) {
    joined[options.joined[i]] = options.joined.size() - 1 - i;
  }
  std::vector<Index> ages(surface.hinges.size());
  for (const Hinge& hinge : surface.hinges) {
    if (!joined.contains(hinge.edge)) continue;
    wishes[hinge.leader] = Wish::joined;
    ages[hinge.leader] = joined[hinge.edge];
  }
  const std::set<EdgeId> cut(options.cut.begin(), options.cut.end());
  for (const Hinge& hinge : surface.hinges) {
    if (cut.contains(hinge.edge)) wishes[hinge.leader] = Wish::cut;
  }
  return ages;
}

}  // namespace

Ranking rank_hinges(const Surface& surface, const UnfoldOptions& options) {
  const std::vector<Hinge>& hinges = surface.hinges;
  Ranking ranking;
  ranking.weights.resize(hinges.size());
  for (const Hinge& hinge : hinges) ranking.weights[hinge.leader] += hinge.length;
  const std::vector<Index> ranks = tolerant_ranks(ranking.weights, surface.tolerance);
  ranking.first_panel = first_panel(surface, options.first, ranks);
  const std::vector<Index> steps = steps_from(surface, ranking.first_panel);

  std::vector<std::array<Index, 5>> keys;
  for (Index hinge = 0; hinge < hinges.size(); ++hinge) {
    heed_stop();
    const auto [one, other] = hinges[hinge].panels;
    if (hinges[hinge].leader != hinge) continue;
    keys.push_back({ranks[hinge], steps[one] + steps[other], one, other, hinge});
  }
  std::sort(keys.begin(), keys.end());

  ranking.wishes = wishes_of_shape(surface, options);
  std::vector<Index> ages = heed_choices(surface, options, ranking.wishes);
  age_by_holes(surface, ranking.wishes, ages);
  Partition tree(surface.panels.size());
  for (const auto& [rank, distance, one, other, hinge] : keys) {
    if (tree.join(one, other)) ranking.greatest_weight += ranking.weights[hinge];
    if (ranking.wishes[hinge] != Wish::cut) ranking.order.push_back(hinge);
  }
  std::stable_sort(ranking.order.begin(), ranking.order.end(), [&](Index a, Index b) {
    return std::pair(ranking.wishes[a], ages[a]) < std::pair(ranking.wishes[b], ages[b]);
  });
  return ranking;
}

}  // namespace octavo::unfolding
