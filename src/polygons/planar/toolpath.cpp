#include "polygons/planar/toolpath.h"

#include "core/job.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/curve_set.h"
#include "polygons/planar/offset.h"

namespace octavo::planar {
namespace {

/// The ring from the middle of one of its curves.
Ring starting_within(const Ring& ring, std::size_t curve) {
  const auto [first, second] = ring[curve].halves();
  Ring path{second};
  for (std::size_t i = 1; i < ring.size(); ++i) path.push_back(ring[(curve + i) % ring.size()]);
  path.push_back(first);
  return path;
}

/// The lead-in stays within a disc that touches the path and that no path enters.
Pass pass_round(const Ring& ring, bool hole, double lead, const CurveSet& paths, double tolerance) {
  std::vector<std::size_t> longest(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) longest[i] = i;
  std::ranges::stable_sort(longest, std::greater(), [&](std::size_t i) { return ring[i].chord(); });
  longest.resize(std::min<std::size_t>(longest.size(), 8));
  while (lead > 10 * tolerance) {
    for (const std::size_t i : longest) {
      const Point entry = ring[i].middle();
      const Point pierce = entry - lead * left_of(ring[i].to - ring[i].from) / ring[i].chord();
      if (!paths.comes_within(pierce, lead - tolerance))
        return {Curve{pierce, entry, -1}, starting_within(ring, i), hole};
    }
    lead *= 0.8;
  }
  return {std::nullopt, starting_within(ring, longest[0]), hole};
}

/// Each next the nearest, from `here` on. Very many are left in the order of a space-filling curve.
std::vector<Index> short_tour(const std::vector<Point>& stops, Point here) {
  std::vector<Index> tour = spatial_order(stops);
  if (tour.size() > 5000) return tour;
  for (auto next = tour.begin(); next != tour.end(); here = stops[*next++]) {
    std::iter_swap(next, std::ranges::min_element(next, tour.end(), {}, [&](Index stop) {
                     return glm::distance(stops[stop], here);
                   }));
  }
  return tour;
}

std::size_t holes_in(const Drawing& drawing) {
  std::size_t count = 0;
  for (const Face& part : drawing.parts()) count += part.inner.size();
  return count;
}

/// Whether it has a gap, or a loose line so bent that it looks like the outline of what it holds.
bool seems_open(const Drawing& drawing) {
  const auto rounds_a_part = [&](const Chain& chain) {
    heed_stop();
    const Box box = box_of(chain);
    return std::ranges::any_of(drawing.parts(), [&](const Face& part) {
      const Box inner = box_of(part.outer);
      return glm::all(glm::lessThan(box.least, inner.least)) &&
             glm::all(glm::greaterThan(box.greatest, inner.greatest));
    });
  };
  return drawing.faults[0].kind == Fault::Kind::gap ||
         std::ranges::any_of(drawing.strays, rounds_a_part);
}

void warn_of_strays(const Drawing& drawing, Job& job) {
  if (drawing.strays.empty()) return;
  if (drawing.open_ends == 0)
    return job.warn("lines that only lead from one loop to another are not cut");
  const std::string first = describe(drawing.faults[0], drawing);
  if (!seems_open(drawing))
    return job.warn(fmt::format("dangling lines are not cut; see the {}", first));
  job.warn(fmt::format(
      "dangling lines are not cut, and the holes of an open outline are cut as parts; see the {}",
      first));
}

void check_cuttable(const Drawing& drawing, const Drawing& grown, double kerf, Job& job) {
  if (drawing.parts().empty()) throw Error("there is no closed loop to cut; close the gaps first");
  if (grown.parts().size() < drawing.parts().size()) {
    throw Error("some parts touch, or lie nearer than the kerf of {:g} mm; explode them first",
                kerf);
  }
  if (holes_in(grown) < holes_in(drawing)) {
    job.warn(fmt::format("{} of {} holes are narrower than the kerf, and are not cut",
                         holes_in(drawing) - holes_in(grown), holes_in(drawing)));
  }
  warn_of_strays(drawing, job);
}

}  // namespace

std::vector<Pass> tool_path(const Drawing& drawing, const Cutting& cutting, Job& job) {
  const Drawing grown = offset(drawing, OffsetOf::parts, cutting.kerf / 2, job);
  check_cuttable(drawing, grown, cutting.kerf, job);
  job.begin("Planning the cuts");
  const CurveSet paths(grown.curves());
  std::vector<Point> starts;
  for (const Face& part : grown.parts()) starts.push_back(part.outer[0].from);
  std::vector<Index> order = short_tour(starts, Point(0));
  std::ranges::stable_sort(order, std::greater(), [&](Index i) { return grown.faces[i].depth; });

  std::vector<Pass> passes;
  const auto cut = [&](const Ring& ring, bool hole) {
    heed_stop();
    passes.push_back(pass_round(ring, hole, cutting.lead, paths, grown.tolerance));
  };
  for (const Index i : order) {
    const Face& part = grown.faces[i];
    starts.clear();
    for (const Ring& ring : part.inner) starts.push_back(ring[0].from);
    const Point here = passes.empty() ? Point(0) : passes.back().pierce();
    for (const Index hole : short_tour(starts, here)) cut(part.inner[hole], true);
    cut(part.outer, false);
  }
  return passes;
}

}  // namespace octavo::planar
