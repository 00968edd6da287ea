// A flat pattern: what to cut, where to fold, and which edges then meet. It shows the body's
// outside. All its pieces and sheets lie in one plane, in millimetres, with y upward.
#pragma once

#include <array>
#include <vector>

#include <map>
#include <optional>
#include "core/geometry.h"
#include "polygons/brep/ids.h"

namespace octavo {

using FlatTriangle = std::array<glm::dvec2, 3>;

struct FlatFace {
  FaceId face;
  /// The fold by which it hangs from an earlier face of its piece; none for the first.
  Index fold = no_index;
  /// The rigid motion that takes it from the plane to its place on the scaled body.
  glm::dmat4 to_body{1};
  /// One of its corners, and the direction of a side there.
  glm::dvec2 corner{0}, heading{1, 0};
  std::vector<FlatTriangle> triangles{};
  /// Twice its area over its perimeter: about how far a label may reach into it.
  double room = 0;
  /// Only ever in the plain method.
  bool overlaps = false;
};

struct FlatFold {
  EdgeId edge;
  glm::dvec2 from, to;
  /// Places in the piece's faces: the one on the left, then the one on the right.
  std::array<Index, 2> faces;
  /// From flat: above zero for a mountain, below for a valley, and zero between coplanar faces.
  double degrees = 0;
  /// Of the seam by which a third face meets it; 0 if none does.
  Index number = 0;
  /// Whether one of the piece's bends stands for it.
  bool in_bend = false;
};

/// One stroke of the press, or one pass of the rolls.
struct FlatBend {
  /// Along its middle.
  glm::dvec2 from, to;
  /// Above zero for a mountain.
  double degrees;
  /// On its inside.
  double radius;
  /// About how far a label may reach from it.
  double room;
};

struct FlatCircle {
  glm::dvec2 centre;
  double radius;
};

/// A side of a face that is not folded. The face lies on its left.
struct FlatCut {
  EdgeId edge;  ///< none for the sides of a bend's relief
  glm::dvec2 from, to;
  Index face;
  /// Shared by the sides that meet in a seam, from 1; 0 on an open border.
  Index number = 0;
  /// The corners of its glue tab, if it has one, from `from` to `to`.
  std::vector<glm::dvec2> tab{};
};

struct FlatPiece {
  /// What to cut, tabs included: the outline runs anticlockwise, and holes clockwise.
  std::vector<std::vector<glm::dvec2>> outlines;
  std::vector<FlatFace> faces;
  std::vector<FlatFold> folds;
  std::vector<FlatCut> cuts;
  Index sheet = 0;
  /// Only metal has these two, which are found once it lies in its place.
  std::vector<FlatBend> bends{};
  /// By outline, for those that stand for true circles.
  std::map<std::size_t, FlatCircle> circles{};
};

struct PatternFigures {
  std::size_t faces = 0;
  double area = 0;         ///< without tabs
  double seam_length = 0;  ///< each seam once
  /// How much longer the seam is than along a maximum spanning tree of folds.
  double seam_excess = 0;
  double border_length = 0;  ///< of the edges that meet nothing
  double fold_length = 0;
  double cut_length = 0;  ///< of all outlines
  std::size_t tabs = 0;
  std::size_t seams_without_tab = 0;
  std::size_t overlapping_faces = 0;
  /// The share of the sheets, or else of the box round the pieces, that is thrown away.
  double waste = 0;
};

struct FlatPattern {
  std::vector<FlatPiece> pieces;
  /// The least corner of each sheet. Without a sheet size there is one, just large enough.
  std::vector<glm::dvec2> sheets;
  glm::dvec2 sheet_size{0};
  bool has_sheet_size = false;
  /// See UnfoldOptions::tile.
  std::optional<glm::dvec2> tile{};
  double margin = 0;
  double scale = 1;
  bool labelled = true;
  PatternFigures figures;
};

}  // namespace octavo
