// The simplices of all operands, on their way to meeting only in shared corners and sides.
//
// Every step keeps the boundary of each operand's sum of triangles. A closed surface therefore
// stays closed, however it is bent or folded, and still gives each point a winding number.
#pragma once

#include "polygons/modeling/boolean/operand.h"

#include "core/buffer.h"
#include "polygons/brep/complex.h"

namespace octavo::booleans {

/// A face of an operand, or all its loose edges and vertices.
struct Origin {
  Index operand;
  /// How much the operand's winding number grows from the front to the back.
  int step;
  /// Whether it bounds no material, as in a sheet or a wire.
  bool thin;

  bool operator==(const Origin&) const = default;
};

/// How many times an input face covers a piece. Faces that coincide add up, and one that faces the
/// other way counts as negative, so two faces that lie back to back can cancel.
struct Multiplicity {
  Index origin;
  int count;
};

/// A stretch of a list of multiplicities, in the order of their origins. The first has a positive
/// count.
struct MultiplicityRange {
  Index first;
  Index size;
};

struct Piece {
  /// A segment or a point repeats its last corner.
  glm::uvec3 corners;
  /// The pieces of one group are known not to cross each other.
  Index group;
  /// None once the piece is to be removed.
  MultiplicityRange multiplicities;
};

/// Two pieces, by their places.
using PiecePair = glm::uvec2;

struct Soup {
  /// The operands must outlive its first survey.
  explicit Soup(std::span<const Operand> operands);

  std::vector<glm::dvec3> points;
  Buffer<Piece> pieces;
  std::vector<Multiplicity> multiplicities;
  Buffer<Origin> origins;
  /// By origin.
  std::vector<FaceLabel> labels;
  double tolerance = 0;
  /// The close pairs as of the last survey, less those whose pieces have gone since.
  std::vector<PiecePair> pairs;

  [[nodiscard]] std::span<const Multiplicity> multiplicities_of(const Piece& piece) const {
    return std::span(multiplicities).subspan(piece.multiplicities.first, piece.multiplicities.size);
  }
  Index add_point(const glm::dvec3& point);

  /// The first of `count`.
  Index new_group(Index count = 1) { return std::exchange(next_group_, next_group_ + count); }
  [[nodiscard]] Index next_group() const { return next_group_; }
  /// Whether its own shape is yet to be looked at.
  [[nodiscard]] bool is_fresh(const Piece& piece) const { return piece.group >= first_fresh_; }
  /// Puts every piece in one group.
  void settle();
  [[nodiscard]] bool is_large() const { return pieces.size() >= 16'384; }
  /// Brings `pairs` up to date. In a large soup, only what has changed is searched again.
  void survey(double reach);
  /// Whether the last survey searched it.
  [[nodiscard]] bool is_news(const Piece& piece) const { return piece.group >= first_searched_; }

  /// Drops the pieces that have no multiplicities, and makes one piece of those that have the same
  /// corners. Only those whose corners are all `touched` may be such twins.
  void compact(std::span<const std::uint8_t> touched);

 private:
  struct Offsets;

  void copy_simplices(std::span<const Operand> operands, std::span<const Offsets> offsets);
  void copy_faces(const Operand& operand, Index number, Offsets next);
  /// Returns the multiplicities of a piece that only this origin covers, once.
  MultiplicityRange set_origin(Index place, const Origin& origin);
  [[nodiscard]] std::vector<std::uint8_t> spread_fans(double reach) const;
  void erase_dropped();
  void unite_twins(std::span<const Index> twins);

  std::span<const Operand> operands_;
  Index first_fresh_;
  Index next_group_ = 0;
  /// The pieces of earlier groups have not changed since the last survey.
  Index first_unsurveyed_ = 0;
  Index first_searched_ = 0;
};

/// Appends to `list` the sum of `one` and `sign` times `other`, neither of which may lie in it.
MultiplicityRange append_sum(std::vector<Multiplicity>& list, std::span<const Multiplicity> one,
                             std::span<const Multiplicity> other, int sign);

/// Turns a triangle over if its first multiplicity is negative. Its multiplicities must be its
/// alone.
void face_forward(Piece& piece, std::vector<Multiplicity>& list);

}  // namespace octavo::booleans
