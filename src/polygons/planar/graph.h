// Loose curves made into a plane graph: ends joined, crossings split and duplicates merged.
#pragma once

#include <span>

#include "core/job.h"
#include "polygons/planar/curve.h"

namespace octavo::planar {

/// More is refused, before memory runs out.
inline constexpr std::size_t most_edges = 10'000'000;
/// In millimetres. Beyond it, doubles are too coarse for the tolerance.
inline constexpr double greatest_coordinate = 1e10;

/// Whether a curve stays when it does not part material from air.
enum class Keep : std::uint8_t { no, inside_material, always };

/// What a curve means to a region.
struct Role {
  /// How much greater the winding number is on its left than on its right.
  int winding = 0;
  Keep keep = Keep::always;
};

struct Edge {
  Index from;
  Index to;
  double bulge;
  /// The place of its curve in the input.
  Index origin;
  /// Summed over all the curves that it stands for.
  int winding;
  Keep keep;
  /// It stands for curves that converge to within the tolerance, as at a cusp.
  bool pinched = false;
  /// It has yet to be tested against its neighbours.
  bool fresh = true;

  [[nodiscard]] Edge reversed() const {
    return {to, from, -bulge, origin, -winding, keep, pinched, fresh};
  }
};

/// A stretch that two input curves share.
struct Overlap {
  Index kept;
  Index dropped;
  Point middle;
  double length;
};

/// Its edges meet only at their ends, and none sweeps more than half a turn.
struct Graph {
  std::vector<Point> points;
  std::vector<Edge> edges;
  std::vector<Overlap> overlaps;

  [[nodiscard]] Curve curve(const Edge& edge) const {
    return {points[edge.from], points[edge.to], edge.bulge};
  }
};

/// Points within the tolerance become one, and a curve that passes within it of a vertex is bent
/// through that vertex. As bending can make new crossings, this repeats until nothing changes.
/// Closed chains stay closed throughout, so winding numbers stay consistent.
///
/// `roles` is empty, or has one for each curve. Throws Error past the limits above.
Graph make_graph(std::span<const Curve> curves, std::span<const Role> roles, double tolerance,
                 Job& job);

}  // namespace octavo::planar
