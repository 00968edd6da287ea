// What a face keeps through every operation.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "core/true_surface.h"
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
  [[nodiscard]] FaceName without_piece() const;
  /// The same number and piece, on another's stem.
  [[nodiscard]] FaceName on_stem_of(const FaceName& other) const;

  /// OWNER.meshMARK, for the faces of a file or of the surface of voxels.
  static FaceName of_mesh(std::string_view owner, std::uint32_t mark);
  [[nodiscard]] bool is_from_mesh() const;

  [[nodiscard]] Index number() const { return number_; }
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

/// The face that a designer means, of which a body's face may be just one facet.
struct WholeFace {
  /// Unlike a facet's, it does not change with the number of facets.
  std::string name;
  /// Nothing if it is flat, or not known.
  std::optional<TrueSurface> surface{};
};

using WholeLink = std::shared_ptr<const WholeFace>;

/// A plane counts as no surface.
WholeLink whole_face(std::string name, std::optional<TrueSurface> surface = {});

struct FaceLabel {
  FaceName name{};
  SurfaceTag surface = flat_surface;
  /// Null if the face is a whole one by itself, under its own name.
  WholeLink whole{};

  /// Null if it is flat, or that is not known.
  [[nodiscard]] const TrueSurface* true_surface() const {
    return whole && whole->surface ? &*whole->surface : nullptr;
  }
  [[nodiscard]] std::string whole_name() const {
    return whole ? whole->name : name.without_piece().text();
  }
  /// One of its facets.
  [[nodiscard]] FaceLabel numbered(Index number) const {
    return {name.numbered(number), surface, whole};
  }
};

/// Changes whole faces, each only once however many facets share it.
class WholeChanger {
 public:
  explicit WholeChanger(std::function<void(WholeFace&)> change) : change_(std::move(change)) {}
  /// One that moves their surfaces.
  explicit WholeChanger(const glm::dmat4& map);

  void operator()(FaceLabel& label);

 private:
  std::function<void(WholeFace&)> change_;
  std::map<WholeLink, WholeLink> made_;
};

}  // namespace octavo
