#include "polygons/unfold/metal.h"

#include "core/error.h"
#include "core/job.h"
#include "core/partition.h"
#include "polygons/planar/triangulate.h"

namespace octavo::unfolding {
namespace {

/// Sides that turn by less may meet far away, once they have been moved by different amounts.
constexpr double least_mitred_sine = 0.02;

/// What a hinge asks of the panel on each side, measured inward from the edge.
struct Allowance {
  double trim = 0;     ///< to the middle of the bend, or to the cut
  double setback = 0;  ///< to where the metal is flat again
};

Allowance allowance_at(const Hinge& hinge, bool folded, const SheetMetal& metal) {
  const double angle = std::abs(hinge.angle);
  const double slope = std::tan(angle / 2);
  const double neutral = metal.k_factor * metal.thickness;
  const double depth = metal.depth_in_bend(hinge.angle > 0);
  if (hinge.rolled) {
    const double trim = hinge.shortfall ? (depth - neutral) * angle / 2 - *hinge.shortfall
                                        : (depth - neutral) * slope;
    return {trim, trim};
  }
  if (!folded) return {depth * slope, depth * slope};
  const double setback = (metal.bend_radius + depth) * slope;
  return {setback - angle * (metal.bend_radius + neutral) / 2, setback};
}

/// A side's line, moved inward, and the part of it that is left.
struct Rim {
  Index side;
  glm::dvec2 origin, way;
  double length;  ///< of the side
  double inset;
  double begin = 0, end = 0;
  bool folded = false;
  double half_bend = 0;  ///< the width of the curved metal on this side of the line

  [[nodiscard]] glm::dvec2 at(double along, double inward = 0) const {
    return origin + along * way + inward * left_of(way);
  }
  [[nodiscard]] double along(const glm::dvec2& point) const {
    return glm::dot(point - origin, way);
  }
  [[nodiscard]] bool is_mitred_with(const Rim& other) const {
    const double sine = cross(way, other.way);
    if (std::abs(sine) < 1e-7) return false;
    return std::abs(sine) > least_mitred_sine || glm::dot(way, other.way) < 0 ||
           4 * std::abs(inset - other.inset) <= std::abs(sine) * std::min(length, other.length);
  }
  /// Where the other's line crosses this one, after moving that inward.
  [[nodiscard]] double meeting(const Rim& other, double inward = 0) const {
    return cross(other.at(0, inward) - origin, other.way) / cross(way, other.way);
  }
  /// Whether both are bends, and run into each other at a corner of 45 to 135 degrees.
  [[nodiscard]] bool collides_with(const Rim& next) const {
    return folded && next.folded && half_bend > 0 && next.half_bend > 0 &&
           cross(way, next.way) > 0.7;
  }
  /// Where the curved metal of the two bends no longer overlaps.
  [[nodiscard]] double clearing(const Rim& other) const {
    return cross(other.at(0, other.half_bend) - at(0, half_bend), other.way) /
           cross(way, other.way);
  }
};
using RimLoop = std::vector<Rim>;

/// Ends each rim at its neighbours, and drops those of which nothing is left. False if a fold is
/// lost, or the whole loop.
bool mitre(RimLoop& loop, double tolerance) {
  while (loop.size() > 2) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      Rim& rim = loop[i];
      Rim& next = loop[(i + 1) % loop.size()];
      const bool mitred = rim.is_mitred_with(next);
      rim.end = mitred ? rim.meeting(next) : rim.length;
      next.begin = mitred ? next.meeting(rim) : 0;
    }
    const auto is_gone = [&](const Rim& rim) { return rim.end - rim.begin <= tolerance; };
    const auto dropped =
        std::erase_if(loop, [&](const Rim& rim) { return is_gone(rim) && !rim.folded; });
    if (dropped == 0) return std::ranges::none_of(loop, is_gone);
  }
  return false;
}

class Trimmer {
 public:
  Trimmer(const Body& body, const Surface& surface, const std::vector<bool>& folded,
          const SheetMetal& metal)
      : body_(body),
        source_(surface),
        folded_(folded),
        metal_(metal),
        blank_(surface),
        corners_(surface.sides.size()),
        hubs_(surface.sides.size()) {
    std::vector<std::vector<RimLoop>> panels;
    for (Index side = 0; side < surface.sides.size(); ++side) {
      const Index mate = surface.mate_of(side);
      if (mate != no_index && folded[surface.sides[side].hinge])
        corners_.join(side, surface.sides[mate].next);
    }
    for (Index panel = 0; panel < surface.panels.size(); ++panel) {
      heed_stop();
      loops_of(panel, &Allowance::setback);
      panels.push_back(loops_of(panel, &Allowance::trim));
      for (const RimLoop& loop : panels.back()) note_hubs(loop);
    }
    blank_.panels.clear();
    blank_.sides.clear();
    blank_.tiles.clear();
    for (Index hinge = 0; hinge < blank_.hinges.size(); ++hinge) move_anchors(hinge);
    for (std::vector<RimLoop>& loops : panels) add_panel(loops);
  }

  Surface take() { return std::move(blank_); }

 private:
  /// A vertex at which folds end. If several do, all stop short of it by the same distance, or
  /// their faces' trimmed corners would overlap.
  struct Hub {
    int fold_sides = 0;
    double radius = -infinity;
  };

  Hub& hub_of(const Rim& rim, bool at_end) {
    return hubs_[corners_.find(at_end ? source_.sides[rim.side].next : rim.side)];
  }

  [[nodiscard]] Allowance allowance(Index hinge) const {
    if (hinge == no_index) return {};
    return allowance_at(source_.hinges[hinge], folded_[hinge], metal_);
  }

  [[noreturn]] void refuse(Index panel) const {
    double setback = 0;
    for (const Index side : source_.panels[panel].sides()) {
      setback = std::max(setback, allowance(source_.sides[side].hinge).setback);
    }
    throw Error(
        "a bend does not fit on the face {}: one of its edges takes {:.4g} mm of it; use thinner "
        "metal or a smaller bend radius, or if the part has its thickness already, unfold one side "
        "only (skin=*)",
        body_.label(source_.panels[panel].face).name.text(), setback);
  }

  std::vector<RimLoop> loops_of(Index panel, double Allowance::*inset) const {
    const Panel& own = source_.panels[panel];
    std::vector<RimLoop> loops;
    for (Index first = own.first_side; first < own.end_side;) {
      RimLoop& loop = loops.emplace_back();
      for (Index at = first; loop.empty() || at != first; at = source_.sides[at].next) {
        const Side& side = source_.sides[at];
        const Allowance asked = allowance(side.hinge);
        const glm::dvec2 way = glm::normalize(side.to - side.from);
        loop.push_back({.side = at,
                        .origin = side.from + asked.*inset * left_of(way),
                        .way = way,
                        .length = glm::distance(side.from, side.to),
                        .inset = asked.*inset,
                        .folded = side.hinge != no_index && folded_[side.hinge],
                        .half_bend = asked.setback - asked.trim});
      }
      first += loop.size();
      // An edge that is only drawn on the face has nothing to trim.
      std::erase_if(loop, [&](const Rim& rim) {
        const Index mate = source_.mate_of(rim.side);
        return mate != no_index && source_.sides[mate].panel == panel;
      });
      if (loop.empty()) {
        loops.pop_back();
      } else if (!mitre(loop, source_.tolerance)) {
        refuse(panel);
      }
    }
    return loops;
  }

  void note_hubs(const RimLoop& loop) {
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const Rim& rim = loop[i];
      const Rim& next = loop[(i + 1) % loop.size()];
      const bool collide = rim.collides_with(next);
      const auto note = [](Hub& hub, double radius) {
        ++hub.fold_sides;
        hub.radius = std::max(hub.radius, radius);
      };
      if (rim.folded)
        note(hub_of(rim, true), rim.length - (collide ? rim.clearing(next) : rim.end));
      if (next.folded) note(hub_of(next, false), collide ? next.clearing(rim) : next.begin);
    }
  }

  void move_anchors(Index index) {
    Hinge& hinge = blank_.hinges[index];
    const double trim = allowance(index).trim;
    hinge.anchors[0].shift += trim * left_of(hinge.anchors[0].turn);
    hinge.anchors[1].shift -= trim * left_of(hinge.anchors[1].turn);
    hinge.sides = {no_index, no_index};
  }

  /// Shapes the place where a fold ends (or begins) beside another rim. Returns the corners that
  /// come between them, from the fold onward.
  std::vector<glm::dvec2> relieve(Rim& fold, Rim& other, bool at_end) {
    double& stop = at_end ? fold.end : fold.begin;
    double& other_stop = at_end ? other.begin : other.end;
    const double onward = at_end ? 1 : -1;
    const Hub& hub = hub_of(fold, at_end);
    const double overhang = hub.radius - (at_end ? fold.length - stop : stop);
    if (hub.fold_sides > 2 && overhang > source_.tolerance) {
      stop -= onward * overhang;
      if (at_end ? fold.collides_with(other) : other.collides_with(fold))
        return {fold.at(stop, fold.half_bend)};
      if (other.folded || !fold.is_mitred_with(other)) return {};
      // A notch as deep as the bend, or if there is none, a chamfer.
      const double wanted = fold.half_bend > 0
                                ? onward * (other.meeting(fold, fold.half_bend) - other_stop)
                                : overhang;
      other_stop += onward * std::min(wanted, (other.end - other.begin) / 2.5);
      if (fold.half_bend > 0) return {fold.at(stop, fold.half_bend)};
    } else if (!other.folded && fold.half_bend > 0 && !fold.is_mitred_with(other)) {
      // A slot, so that the bend does not tear the flat metal beside it.
      const double width = std::min(metal_.thickness, (other.end - other.begin) / 3);
      other_stop += onward * width;
      return {fold.at(stop, fold.half_bend), fold.at(stop + onward * width, fold.half_bend)};
    }
    return {};
  }

  void add_loop(RimLoop& loop, Index panel) {
    const std::size_t count = loop.size();
    std::vector<std::vector<glm::dvec2>> between(count);
    for (std::size_t i = 0; i < count; ++i) {
      Rim& next = loop[(i + 1) % count];
      if (loop[i].folded) between[i] = relieve(loop[i], next, true);
      if (!next.folded) continue;
      const std::vector<glm::dvec2> corners = relieve(next, loop[i], false);
      between[i].insert(between[i].end(), corners.rbegin(), corners.rend());
    }
    const Index first = blank_.sides.size();
    const auto add = [&](Side side, const glm::dvec2& from, const glm::dvec2& to) {
      if (glm::distance(from, to) <= source_.tolerance) return;
      side.from = from;
      side.to = to;
      side.next = blank_.sides.size() + 1;
      if (side.hinge != no_index) {
        Hinge& hinge = blank_.hinges[side.hinge];
        hinge.sides[hinge.end_in(panel)] = blank_.sides.size();
      }
      blank_.sides.push_back(side);
    };
    for (std::size_t i = 0; i < count; ++i) {
      const Rim& rim = loop[i];
      const Rim& next = loop[(i + 1) % count];
      if (rim.folded && rim.end - rim.begin <= 2 * source_.tolerance) refuse(panel);
      glm::dvec2 at = rim.at(rim.end);
      add(source_.sides[rim.side], rim.at(rim.begin), at);
      between[i].push_back(next.at(next.begin));
      for (const glm::dvec2& corner : between[i]) {
        add({at, corner, panel}, at, corner);
        at = corner;
      }
    }
    blank_.sides.back().next = first;
  }

  void add_panel(std::vector<RimLoop>& loops) {
    const Index index = blank_.panels.size();
    Panel& panel = blank_.panels.emplace_back(source_.panels[index]);
    panel.first_side = blank_.sides.size();
    for (RimLoop& loop : loops) add_loop(loop, index);
    panel.end_side = blank_.sides.size();
    const std::vector<glm::dvec2> points = blank_.corners_of(index);
    std::vector<glm::uvec2> ends;
    for (const Index side : panel.sides()) {
      ends.emplace_back(side - panel.first_side, blank_.sides[side].next - panel.first_side);
    }
    const auto triangles = triangulate(points, ends);
    if (!triangles) refuse(index);
    blank_.add_tiles(*triangles, ends, [&](Index point) { return points[point]; });
  }

  const Body& body_;
  const Surface& source_;
  const std::vector<bool>& folded_;
  SheetMetal metal_;
  Surface blank_;
  /// By side of the source, for the corner at which it begins.
  Partition corners_;
  std::vector<Hub> hubs_;
};

}  // namespace

Surface trimmed_for_metal(const Body& body, const Surface& surface, const std::vector<bool>& folded,
                          const SheetMetal& metal) {
  return Trimmer(body, surface, folded, metal).take();
}

}  // namespace octavo::unfolding
