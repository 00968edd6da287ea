// A body's faces as a half-edge mesh, in which neighbours always agree on where the front is.
#pragma once

#include "core/extent_tree.h"
#include "core/partition.h"
#include "polygons/brep/complex.h"

namespace octavo {

struct Plane {
  glm::dvec3 normal{0};
  double offset = 0;

  [[nodiscard]] double height(const glm::dvec3& point) const {
    return glm::dot(normal, point) - offset;
  }
  [[nodiscard]] glm::dvec3 foot(const glm::dvec3& point) const {
    return point - height(point) * normal;
  }
  /// Where a line passes through it.
  [[nodiscard]] glm::dvec3 hit(const glm::dvec3& from, const glm::dvec3& direction) const {
    return from - direction * (height(from) / glm::dot(normal, direction));
  }
};

/// Vertices, faces and sides have the indices of the body's vertices, faces and partial edges.
/// Solids face outward, and each sheet faces as its first face does. The body must outlive it,
/// and it serves one thread at a time.
class OrientedSurface {
 public:
  explicit OrientedSurface(const Body& body);

  [[nodiscard]] const Body& body() const { return body_; }
  /// As complex_of gives it, with the faces turned to agree. It also lists each edge at which
  /// another solid stands on a face, or a new outline of that face would lose it.
  [[nodiscard]] Complex complex() const;

  [[nodiscard]] Index side_count() const { return static_cast<Index>(sides_.size()); }
  [[nodiscard]] Index from(Index side) const { return sides_[side].from; }
  [[nodiscard]] Index to(Index side) const { return from(next(side)); }
  /// It lies on the side's left.
  [[nodiscard]] Index face(Index side) const { return sides_[side].face; }
  [[nodiscard]] Index next(Index side) const { return sides_[side].next; }
  [[nodiscard]] Index previous(Index side) const { return sides_[side].previous; }
  /// no_index unless the edge has two faces.
  [[nodiscard]] Index twin(Index side) const { return sides_[side].twin; }
  [[nodiscard]] bool has_twin(Index side) const { return twin(side) != no_index; }
  [[nodiscard]] Index face_beyond(Index side) const { return face(twin(side)); }
  [[nodiscard]] EdgeId edge(Index side) const { return body_.edge({side}); }

  [[nodiscard]] std::span<const Index> sides_of(Index face) const { return by_face_[face]; }
  [[nodiscard]] std::span<const Index> leaving(Index vertex) const { return by_vertex_[vertex]; }

  [[nodiscard]] const glm::dvec3& point(Index vertex) const { return body_.point({vertex}); }
  [[nodiscard]] const Plane& plane(Index face) const { return planes_[face]; }
  [[nodiscard]] const glm::dvec3& normal(Index face) const { return planes_[face].normal; }
  [[nodiscard]] glm::dvec3 direction(Index side) const {
    return glm::normalize(point(to(side)) - point(from(side)));
  }
  /// The angle between the normals, in radians: above zero if the edge is convex.
  [[nodiscard]] double turn(Index side) const;
  /// Whether it has two faces, which turn by no more than `sharp_degrees`.
  [[nodiscard]] bool is_smooth(Index side) const;
  [[nodiscard]] double distance_to(Index face, const glm::dvec3& point) const;

 private:
  struct Side {
    Index from = no_index;
    Index face = no_index;
    Index next = no_index;
    Index previous = no_index;
    Index twin = no_index;
  };

  void choose_fronts();
  void add_sides(FaceId face);
  const ExtentTree& tree_of(Index face) const;

  const Body& body_;
  std::vector<bool> flipped_;
  std::vector<Side> sides_;
  std::vector<Plane> planes_;
  Buckets by_face_;
  Buckets by_vertex_;
  /// Of the triangles of large faces, made when first wanted.
  mutable std::unordered_map<Index, ExtentTree> trees_;
};

inline constexpr double sharp_degrees = 30;

/// In radians, between vectors of any length.
double angle_between(const glm::dvec3& one, const glm::dvec3& other);

/// Whether two directions differ by more than `sharp_degrees`, and by more than rounding.
bool is_sharp_turn(const glm::dvec3& one, const glm::dvec3& other);

}  // namespace octavo
