// Sweeping raises a vertex to a wire, an edge to a sheet, and a face to a solid.
#pragma once

#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

/// The places through which a profile passes. Each of its points runs straight from one to the
/// next.
struct Sweep {
  std::vector<glm::dmat4> stations;
  /// Whether the last station leads back to the first.
  bool closed = false;
  /// Of a sweep along a wire: its corners, from the first station on.
  std::vector<glm::dvec3> path{};
  /// If it is set, it gives the whole face of each wall: by the ends of its edge, and its step.
  std::function<WholeLink(const glm::dvec3&, const glm::dvec3&, Index)> whole_wall{};
};

/// These throw UsageError for sizes beyond size_limits.h.
Sweep straight_sweep(const glm::dvec3& by);

struct Turn {
  glm::dvec3 axis{0, 0, 1};
  glm::dvec3 pivot{0};
  double degrees = 360;
  int segments = 32;  ///< over the whole angle
};
Sweep rotational_sweep(const Turn& turn);

/// With each whole turn, the profile's centre gains `pitch` along the axis and `growth` away from
/// it.
Sweep spiral_sweep(const Turn& turn, double pitch, double growth, const glm::dvec3& centre);

/// Parts of one body.
struct BodyParts {
  std::vector<VertexId> vertices{};
  std::vector<EdgeId> edges{};
  std::vector<FaceId> faces{};

  [[nodiscard]] bool empty() const { return vertices.empty() && edges.empty() && faces.empty(); }
};

struct ProfilePlace {
  glm::dvec3 centre{0};
  glm::dvec3 normal{0};  ///< of its first face, if it has one
};

/// Of the parts, or if there are none of the whole body.
ProfilePlace place_of(const Body& body, const BodyParts& parts = {});

/// Along a body that is one chain or ring of edges, with mitred corners and no twist. Both stay
/// where they are, and the profile starts from the nearer end of a chain. Throws Error.
Sweep path_sweep(const Body& path, const ProfilePlace& profile);

/// Sweeps every lone vertex, wire and face of a body that has no solid. New faces are named
/// NAME.PART. Throws Error, saying where, if the result would cross itself or have no thickness.
Body swept(const Body& profile, const Sweep& sweep, std::string_view name = "sweep");

/// Sweeps only those parts, which stay joined to the rest. A solid's face swept outward makes a
/// boss, and swept inward makes a pocket; it keeps its name as it moves.
Body lifted(const Body& body, const BodyParts& parts, const Sweep& sweep,
            std::string_view name = "lift");

}  // namespace octavo
