// Any body as plain simplices. Operations that remake a body take it apart into this form, work
// on that, and assemble the result.
#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// Simplices meet only in the corners and sides that they share by index.
struct Complex {
  struct Triangle {
    glm::uvec3 corners;  ///< anticlockwise, seen from the front of its face
    Index face;
  };
  struct Face {
    FaceLabel label{};
    bool front_filled = false;
    bool back_filled = false;
  };

  std::vector<glm::dvec3> points{};
  std::vector<Triangle> triangles{};
  std::vector<Face> faces{};
  /// Edges that must exist although the faces do not imply them: wires, and edges imprinted in a
  /// face. It does no harm to list one twice, but one between coplanar faces keeps them apart.
  std::vector<glm::uvec2> edges{};
  /// Points that must be vertices: lone in space or in a face, or on a straight edge.
  std::vector<Index> vertices{};
  /// The least tolerance, for points that came from something coarser than these doubles.
  double tolerance = 0;

  Index add_point(const glm::dvec3& point) {
    points.push_back(point);
    return static_cast<Index>(points.size() - 1);
  }
  Index add_face(Face face) {
    faces.push_back(std::move(face));
    return static_cast<Index>(faces.size() - 1);
  }
  /// Adds the other's simplices, over points of their own.
  void append(const Complex& other);
};

/// About 1e-9 of the diagonal, but no finer than the coordinates or the complex's own tolerance.
double tolerance_of(const Complex& complex);
double tolerance_of(std::span<const glm::dvec3> points);

/// In millimetres. Products of a few coordinates are then far from overflowing.
inline constexpr double max_coordinate = 1e15;

/// A face's vertices lie within this many tolerances of one plane.
inline constexpr double flatness_in_tolerances = 64;

/// Points are indexed as the body's vertices, and faces as its faces.
Complex complex_of(const Body& body);
/// Its `edges`: wires, and edges within one face.
std::vector<glm::uvec2> edges_not_implied(const Body& body);
/// Its `vertices`: those with no edge, and those that part two collinear edges.
std::vector<Index> vertices_not_implied(const Body& body);

/// Whether a shell may lie in space that it takes to be empty, but that another shell fills. That
/// is how the overlapping solids of a mesh file appear; they are then kept side by side.
enum class Overlaps { refuse, allow };

/// Builds the loops, the radial and disc cycles, the shells and the regions, deciding exactly.
/// Takes n log n.
///
/// Every point that a triangle, `edges` or `vertices` uses becomes a vertex, in order; the rest
/// are dropped. A side is an edge unless it only joins two triangles of one face. Each connected
/// piece of a face becomes a face, and faces of the same name are given different ones. A face
/// with only its front filled is turned over, so that solids face outward.
///
/// Throws Error, saying where, if a face is not flat, faces coincide at an edge, or faces disagree
/// on whether some space is filled. It does not look for simplices that cross: see crossing.h.
Body assemble(const Complex& complex, Overlaps overlaps = Overlaps::refuse);

/// Joins adjacent faces that are coplanar, and edges that are collinear, within the tolerance, but
/// not across non-manifold edges and vertices, nor across those that are listed. A joined face has
/// the label of its first part, and a new index. Needless points go out of use, and only the faces
/// that lose one are triangulated again. Points and the other faces keep their indices.
Complex tidied(Complex complex);

}  // namespace octavo
