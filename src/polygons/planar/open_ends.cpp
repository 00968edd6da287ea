#include "polygons/planar/open_ends.h"

#include "core/job.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/curve_set.h"

namespace octavo::planar {
namespace {

struct End {
  /// The last curve, running towards the end.
  Curve curve;
  double chain_length;
  bool paired = false;

  /// An overshoot is near the line that it crossed, but has it behind.
  [[nodiscard]] bool faces(const Point& point) const {
    return glm::dot(curve.end_direction(), point - curve.to) > 0.1 * glm::distance(point, curve.to);
  }
};

std::vector<End> ends_of(const Drawing& drawing, const CurveSet& curves) {
  std::vector<End> ends;
  for (const Chain& chain : drawing.strays) {
    for (const Curve& last : {chain.front().reversed(), chain.back()}) {
      int meeting = 0;
      curves.all_near({last.to, last.to}, 0, [&](Index item) {
        heed_stop();
        if (curves[item].from == last.to || curves[item].to == last.to) ++meeting;
        return meeting < 2;
      });
      if (meeting == 1) ends.push_back({last, length_of(chain)});
    }
  }
  return ends;
}

/// The nearest that lies ahead, or a plain open end.
Fault gap_to_curve(const End& end, const CurveSet& curves, double widest) {
  const Point& place = end.curve.to;
  Fault fault{Fault::Kind::open_end, place, place, 0, end.curve.source};
  curves.for_each_near({place, place}, widest, [&](Index item) {
    heed_stop();
    const Curve& curve = curves[item];
    if (curve.from == place || curve.to == place) return;
    const Point nearest = curve.nearest(place);
    const double width = glm::distance(place, nearest);
    if (width > widest || !end.faces(nearest)) return;
    widest = width;
    fault = {Fault::Kind::gap, place, nearest, width, end.curve.source, curve.source};
  });
  return fault;
}

/// Pairs ends off, the nearest first. `alone` has what each would be without a partner.
std::vector<Fault> gaps_between(std::vector<End>& ends, const std::vector<Fault>& alone,
                                double widest) {
  std::vector<Box> boxes;
  boxes.reserve(ends.size());
  for (const End& end : ends) boxes.push_back(box_round(end.curve.to, 0));
  const BoxTree tree(boxes);
  const auto reach = [&](Index i) {
    return alone[i].kind == Fault::Kind::gap ? std::min(widest, 2 * alone[i].size) : widest;
  };
  std::vector<std::tuple<double, Index, Index>> pairs;
  for (Index i = 0; i < ends.size(); ++i) {
    const End& one = ends[i];
    std::tuple best(infinity, i, i);
    tree.for_each_meeting(box_round(one.curve.to, reach(i)), [&](Index j) {
      heed_stop();
      const End& other = ends[j];
      const double width = glm::distance(one.curve.to, other.curve.to);
      if (j == i || width > std::min(reach(i), reach(j))) return;
      // Ends that lie side by side are a gap only if they come from opposite ways.
      const bool jog = glm::dot(one.curve.end_direction(), other.curve.end_direction()) < 0 &&
                       4 * width < std::min(one.chain_length, other.chain_length);
      if (jog || one.faces(other.curve.to) || other.faces(one.curve.to))
        best = std::min(best, std::tuple(width, i, j));
    });
    if (std::get<2>(best) != i) pairs.push_back(best);
  }
  std::ranges::sort(pairs);
  std::vector<Fault> gaps;
  for (const auto& [width, i, j] : pairs) {
    if (ends[i].paired || ends[j].paired) continue;
    ends[i].paired = ends[j].paired = true;
    gaps.push_back({Fault::Kind::gap, ends[i].curve.to, ends[j].curve.to, width,
                    ends[i].curve.source, ends[j].curve.source});
  }
  return gaps;
}

}  // namespace

OpenEnds find_open_ends(const Drawing& drawing, double widest_gap) {
  if (drawing.strays.empty()) return {};
  const CurveSet curves(drawing.curves());
  std::vector<End> ends = ends_of(drawing, curves);
  std::vector<Fault> alone;
  alone.reserve(ends.size());
  for (const End& end : ends) alone.push_back(gap_to_curve(end, curves, widest_gap));
  std::vector<Fault> faults = gaps_between(ends, alone, widest_gap);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (!ends[i].paired) faults.push_back(alone[i]);
  }
  std::ranges::stable_sort(faults, {}, [](const Fault& f) { return std::tie(f.kind, f.size); });
  return {ends.size(), std::move(faults)};
}

void note_open_ends(Drawing& drawing) {
  const OpenEnds ends = find_open_ends(drawing, near_miss);
  drawing.open_ends = ends.count;
  drawing.faults.insert(drawing.faults.begin(), ends.faults.begin(), ends.faults.end());
}

}  // namespace octavo::planar
