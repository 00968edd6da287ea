// How the triangles of a complex adjoin, and the connected pieces into which its faces fall.
#pragma once

#include "core/buffer.h"
#include "core/components.h"
#include "core/partition.h"
#include "polygons/brep/complex.h"

namespace octavo {

/// Side 3t + k of triangle t runs from its corner k to the next. All the sides between the same
/// two points make one segment.
class Patches {
 public:
  /// A segment that is not auxiliary, and one of its sides.
  struct Edge {
    Index lesser_point;
    Index greater_point;
    Index side;
  };

  /// The triangles must outlive it. No patch reaches across one of the `listed` segments.
  Patches(std::span<const Complex::Triangle> triangles, std::size_t points,
          std::span<const glm::uvec2> listed);

  /// Finds the patches again, after triangles have been given to other faces.
  void regroup();

  [[nodiscard]] Index size() const { return members_.size(); }
  /// Patches are in the order of their first triangles.
  [[nodiscard]] std::span<const Index> triangles(Index patch) const { return members_[patch]; }
  [[nodiscard]] Index face(Index patch) const { return triangles_[members_[patch][0]].face; }
  [[nodiscard]] const glm::uvec3& corners(Index triangle) const {
    return triangles_[triangle].corners;
  }

  [[nodiscard]] Index side_count() const { return static_cast<Index>(along_.size()); }
  [[nodiscard]] Index patch(Index side) const { return patch_of_[side / 3]; }
  [[nodiscard]] static Index next(Index side) { return side / 3 * 3 + (side + 1) % 3; }
  [[nodiscard]] Index from(Index side) const { return component(corners(side / 3), side % 3); }
  [[nodiscard]] Index to(Index side) const { return from(next(side)); }
  [[nodiscard]] Index apex(Index side) const { return to(next(side)); }
  /// The next side of the same segment, in a cycle.
  [[nodiscard]] Index along(Index side) const { return along_[side]; }
  /// Neighbours lie anywhere in a scanned mesh, so a pass over the sides fetches a later one's.
  void prefetch_ahead(Index side) const {
    const Index later = along(std::min(side + lead, side_count() - 1));
    __builtin_prefetch(&triangles_[later / 3]);
    __builtin_prefetch(&along_[later]);
  }
  /// Some side between the points, or no_index.
  [[nodiscard]] Index find(Index one, Index other) const;

  [[nodiscard]] bool is_listed(Index side) const { return kinds_[side] == Kind::listed; }
  /// Whether it only joins two triangles of one face.
  [[nodiscard]] bool is_auxiliary(Index side) const { return kinds_[side] == Kind::auxiliary; }
  /// Whether its segment has two sides, and is not listed.
  [[nodiscard]] bool is_plain(Index side) const {
    return along(side) != side && along(along(side)) == side && !is_listed(side);
  }
  /// The listed segments that are the side of no triangle, in order and without repeats.
  [[nodiscard]] std::span<const glm::uvec2> wires() const { return wires_; }

  template <class Visit>
  void each_side(Index patch, Visit&& visit) const {
    for (const Index triangle : triangles(patch)) {
      for (Index side = 3 * triangle; side < 3 * triangle + 3; ++side) visit(side);
    }
  }

  /// In the order of their points.
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  template <class Visit>
  void each_edge(Visit&& visit) const {
    for (std::size_t i = 0; i < edges_.size(); ++i) visit(side_of_edge(i));
  }
  /// For a pass over the edges, whose sides lie anywhere: it also fetches what later ones will
  /// need.
  [[nodiscard]] Index side_of_edge(std::size_t edge) const {
    const auto ahead = [&](std::size_t steps) {
      return edges_[std::min(edge + steps, edges_.size() - 1)].side;
    };
    __builtin_prefetch(&along_[ahead(lead)]);
    for (const Index side : {ahead(lead / 2), along(ahead(lead / 2))}) {
      __builtin_prefetch(&triangles_[side / 3]);
      __builtin_prefetch(&along_[side]);
      __builtin_prefetch(&patch_of_[side / 3]);
    }
    return edges_[edge].side;
  }

 private:
  /// How many steps ahead a pass fetches.
  static constexpr Index lead = 24;

  enum class Kind : std::uint8_t { edge, auxiliary, listed };

  struct Entry {
    Index greater_point;
    Index side;
    auto operator<=>(const Entry&) const = default;
  };

  void sort_sides(std::size_t points);
  void link_sides(std::size_t first_point, std::size_t end);
  void mark(std::span<const glm::uvec2> listed);
  void mark_auxiliary(Index side);
  void list_edges();
  void flood();

  std::span<const Complex::Triangle> triangles_;
  /// The sides, by their lesser point. Where a point has many, they are in order.
  std::vector<Index> starts_;
  Buffer<Entry> entries_;
  Buffer<Index> along_;
  std::vector<Kind> kinds_;
  Buffer<Edge> edges_;
  std::vector<glm::uvec2> wires_;
  Buffer<Index> patch_of_;
  Buckets members_;
};

/// As `tidied`, but in place. Returns the patches of the result.
Patches tidy(Complex& complex);

/// For a complex whose patches are at hand, and which has no face with only its front filled.
Body assemble(const Complex& complex, const Patches& patches);

}  // namespace octavo
