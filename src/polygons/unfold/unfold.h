// Flat patterns, after Chae and Chung (1989): faces are laid down rigidly along a maximum spanning
// tree of folds, which gives the shortest seam. Unlike theirs, these do not overlap, and do not
// depend on where the body lies.
#pragma once

#include <optional>

#include "core/job.h"
#include "core/names.h"
#include "polygons/brep/body.h"
#include "polygons/unfold/pattern.h"

namespace octavo {

/// Which surface of the metal the body is.
enum class Dimensions { outside, inside, neutral };
inline constexpr Names<Dimensions, 3> dimension_names{{{"outside", Dimensions::outside},
                                                       {"inside", Dimensions::inside},
                                                       {"neutral", Dimensions::neutral}}};

struct SheetMetal {
  double thickness = 1;
  double bend_radius = 1;  ///< on the inside of each bend
  /// How deep the layer that keeps its length lies, from the inside of a bend, in thicknesses.
  double k_factor = 0.44;
  Dimensions dimensions = Dimensions::outside;

  /// How far the body's surface lies from the hollow side of a bend.
  [[nodiscard]] double depth_in_bend(bool is_mountain) const {
    if (dimensions == Dimensions::neutral) return k_factor * thickness;
    return (dimensions == Dimensions::outside) == is_mountain ? thickness : 0;
  }
};

/// Where the user has put the piece that holds a face.
struct PiecePlace {
  FaceId face;
  glm::dvec2 at{0};    ///< of the flat face's `corner`
  double degrees = 0;  ///< of its `heading`
};

struct UnfoldOptions {
  static constexpr double default_margin = 10;

  /// All, if empty.
  std::vector<FaceId> faces{};
  /// It begins the first piece, and equal edges are folded in order of their distance from it.
  /// By default it is at the longest edge.
  FaceId first{};
  std::vector<EdgeId> cut{};
  /// Folded before any others, the last first. One that cannot be gets a warning.
  std::vector<EdgeId> joined{};
  /// The paper's own method: the tree as it is, with overlapping faces marked.
  bool plain = false;
  /// Whether curved surfaces stay in strips, at the cost of a longer seam. They do in metal.
  bool strips = false;
  /// Applies to the body; the other lengths are those of the pattern.
  double scale = 1;
  std::optional<SheetMetal> metal{};
  double tab_height = 0;
  bool labels = true;
  std::optional<glm::dvec2> sheet{};
  /// The pages over which a PDF spreads each sheet.
  std::optional<glm::dvec2> tile{};
  double margin = default_margin;
  double gap = 2;  ///< between pieces
  /// A later one wins if two collide.
  std::vector<PiecePlace> places{};
};

/// Every chosen face is in exactly one piece. Throws Error, naming the cause, if there is no face,
/// one is larger than the sheet, or a bend does not fit; UsageError for senseless options.
FlatPattern unfold(const Body& body, const UnfoldOptions& options, Job& job);

/// For each face of the piece, the motion from the plane to where it is when every fold has been
/// bent by `share` of its angle. The first face stays in the plane.
std::vector<glm::dmat4> folding_motions(const FlatPiece& piece, double share);

}  // namespace octavo
