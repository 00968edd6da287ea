// What a face keeps through every operation.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "polygons/brep/ids.h"

namespace octavo {

/// Hashes that documents store, and that must therefore never change.
std::uint64_t stable_hash(std::string_view text);
std::uint64_t stable_hash(std::uint64_t seed, std::uint64_t value);

/// Says how a face came to be, never where it is, so that it outlives a change of dimensions.
/// Spelled STEM[:NUMBER][~PIECE], as in `plate.top` or `hole.side32:7~5c01e9a2`. Cheap to copy.
class FaceName {
 public:
  FaceName() = default;
  explicit FaceName(std::string stem);

  /// One of a row of faces, such as a cylinder's facets.
  [[nodiscard]] FaceName numbered(Index number) const;
  /// One of the pieces into which this face fell, told from the others by `mark`.
  [[nodiscard]] FaceName piece(std::uint64_t mark) const;
  /// The same number and piece, on another's stem.
  [[nodiscard]] FaceName on_stem_of(const FaceName& other) const;

  /// OWNER.meshMARK, for the faces of a file or of the surface of voxels.
  static FaceName of_mesh(std::string_view owner, std::uint32_t mark);
  [[nodiscard]] bool is_from_mesh() const;

  [[nodiscard]] std::string_view stem() const;
  [[nodiscard]] std::uint64_t stem_hash() const { return stem_ ? stem_->hash : 0; }
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::uint64_t hash() const;

  bool operator==(const FaceName& other) const { return hash() == other.hash(); }

 private:
  struct Stem {
    std::string text;
    std::uint64_t hash;
  };

  std::shared_ptr<const Stem> stem_;
  Index number_ = no_index;
  std::uint32_t piece_ = 0;
};

/// Facets of one smooth surface share a tag.
using SurfaceTag = std::uint64_t;
/// The tag of a face that is meant to be flat.
inline constexpr SurfaceTag flat_surface = 0;

struct FaceLabel {
  FaceName name{};
  SurfaceTag surface = flat_surface;
};

}  // namespace octavo
