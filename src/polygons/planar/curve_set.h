// Finding the curves near a place. Boxes alone fail on nested arcs and on long slanting lines,
// where nearly every box meets every other. So a node of the box tree whose boxes pile up is
// bounded by a band as well: the ring or rectangle, along one of its curves, that holds them all.
// Likewise the box of a long curve may hold many small ones, so a long search uses its band too.
#pragma once

#include <optional>

#include "core/job.h"
#include "polygons/planar/box_tree.h"

namespace octavo::planar {

/// A ring round a point, or a rectangle along a line.
class Band {
 public:
  /// It runs along the guide, and holds nothing yet.
  explicit Band(const Curve& guide);

  void add(const Curve& curve);
  /// If false, the curve comes within the distance of nothing that was added.
  [[nodiscard]] bool nears(const Curve& curve, double distance) const;
  [[nodiscard]] bool nears(const Box& box, double distance) const;

 private:
  /// In the band's own coordinates. Those of a rectangle lead along and across its line. A ring has
  /// only the distance from its centre, which serves as both.
  [[nodiscard]] Point local(const Point& point) const;
  /// The box round a curve in those.
  [[nodiscard]] Box range_of(const Curve& curve) const;

  /// The centre of a ring, or a point on the line.
  Point origin_;
  /// Absent for a ring.
  std::optional<Point> direction_;
  Box range_;
};

class CurveSet {
 public:
  CurveSet(std::vector<Curve> curves);

  [[nodiscard]] const Curve& operator[](Index item) const { return curves_[item]; }

  /// Calls visit(item) for each curve within the distance of the probe, which may be a single
  /// point, and for some others, until it returns false. Returns whether it never did.
  template <class Visit>
  bool all_near(const Curve& probe, double distance, Visit&& visit) const {
    constexpr int nodes_in_short_search = 24;
    std::optional<Band> own_band;
    int nodes_met = 0;
    const auto enters = [&](std::size_t level, std::size_t number) {
      if (++nodes_met == nodes_in_short_search && probe.from != probe.to)
        own_band.emplace(probe).add(probe);
      const Node& node = nodes_[level][number];
      return (!own_band || own_band->nears(node.box, distance)) &&
             (node.band == none || bands_[node.band].nears(probe, distance));
    };
    return tree_.search(probe.box().widened(distance), enters, visit);
  }

  template <class Visit>
  void for_each_near(const Curve& probe, double distance, Visit&& visit) const {
    all_near(probe, distance, [&](Index item) {
      visit(item);
      return true;
    });
  }

  [[nodiscard]] bool comes_within(const Point& point, double distance) const;

 private:
  struct Node {
    Box box;
    /// `none` where boxes do well enough.
    Index band;
  };

  Index add_band(std::span<const Index> items);

  std::vector<Curve> curves_;
  BoxTree tree_;
  std::vector<Band> bands_;
  /// By their level and number in the tree.
  std::vector<std::vector<Node>> nodes_;
};

}  // namespace octavo::planar
