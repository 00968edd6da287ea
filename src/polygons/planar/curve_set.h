// Finding the curves near a place. Boxes alone fail on nested arcs and on long slanting lines,
// where nearly every box meets every other. So a node of the box tree whose boxes pile up is
// bounded by a band as well: the ring or strip, along one of its curves, that holds them all.
#pragma once

#include <optional>

#include "core/job.h"
#include "polygons/planar/box_tree.h"

namespace octavo::planar {

/// A ring round a point, or a strip along a line.
class Band {
 public:
  /// It runs along the guide, and holds nothing yet.
  explicit Band(const Curve& guide);

  void add(const Curve& curve);
  /// If false, the curve comes within the distance of nothing that was added.
  [[nodiscard]] bool nears(const Curve& curve, double distance) const;

 private:
  /// The least and greatest distance of a curve's points from the centre, or leftward of the line.
  [[nodiscard]] std::pair<double, double> range_of(const Curve& curve) const;

  /// The centre of a ring, or a point on the line of a strip.
  Point origin_;
  /// Across a strip; absent for a ring.
  std::optional<Point> normal_;
  double least_ = infinity;
  double greatest_ = -infinity;
};

class CurveSet {
 public:
  CurveSet(std::vector<Curve> curves, Job& job);

  [[nodiscard]] const Curve& operator[](Index item) const { return curves_[item]; }

  /// Calls visit(item) for each curve within the distance of the probe, which may be a single
  /// point, and for some others, until it returns false. Returns whether it never did.
  template <class Visit>
  bool all_near(const Curve& probe, double distance, Visit&& visit) const {
    const auto enters = [&](std::size_t level, std::size_t node) {
      const Index band = band_of_node_[level][node];
      return band == none || bands_[band].nears(probe, distance);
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
  CurveSet(const std::vector<Box>& boxes, std::vector<Curve>&& curves, Job& job);
  Index add_band(std::span<const Index> items, Job& job);

  std::vector<Curve> curves_;
  BoxTree tree_;
  std::vector<Band> bands_;
  /// By level and node of the tree; `none` where boxes do well enough.
  std::vector<std::vector<Index>> band_of_node_;
};

}  // namespace octavo::planar
