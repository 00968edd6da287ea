// The chosen faces, each flat in a plane of its own, and the hinges that could join them.
#pragma once

#include <functional>

#include <optional>
#include "polygons/brep/body.h"
#include "polygons/unfold/plane.h"

namespace octavo::unfolding {

/// The numbers from one up to another, for a loop.
struct Indices {
  Index at, stop;

  [[nodiscard]] Indices begin() const { return *this; }
  [[nodiscard]] Index end() const { return stop; }
  Index operator*() const { return at; }
  void operator++() { ++at; }
  bool operator==(Index other) const { return at == other; }
};

/// Its panel lies on its left.
struct Side {
  glm::dvec2 from, to;
  Index panel;
  Index next = no_index;
  EdgeId edge{};
  Index hinge = no_index;
  /// Whether any other side lies at its edge. Of three that do, one has no hinge.
  bool shared = false;
};

struct Tile {
  FlatTriangle corners;
  /// Side k begins at corner k; no_index inside the panel.
  std::array<Index, 3> sides;
  Index panel;
};

struct Panel {
  FaceId face;
  glm::dmat4 to_body;
  Index first_side = 0, end_side = 0;
  Index first_tile = 0, end_tile = 0;
  bool curved = false;  ///< whether it is a facet of a smooth surface

  [[nodiscard]] auto sides() const { return Indices{first_side, end_side}; }
  [[nodiscard]] auto tiles() const { return Indices{first_tile, end_tile}; }
};

/// Two sides that run opposite ways along one edge.
struct Hinge {
  EdgeId edge;
  std::array<Index, 2> panels;
  /// Trimming for metal can leave nothing of a side that is cut: no_index.
  std::array<Index, 2> sides;
  /// In each panel: the middle of the edge, with x along the first side.
  std::array<Pose, 2> anchors;
  double length;
  double angle;  ///< in radians from flat; above zero for a mountain
  /// Whether it lies in a curved surface, or where one runs out into a flat one.
  bool rolled;
  /// The first of the hinges between the same two panels. Those lie on one line, and fold together.
  Index leader = no_index;
  /// How much longer the true cylinder or cone is than its facets, for each side of it. Nothing if
  /// it runs along no such surface.
  std::optional<double> shortfall{};

  [[nodiscard]] int end_in(Index panel) const { return panels[0] == panel ? 0 : 1; }
  [[nodiscard]] Index across_from(Index panel) const { return panels[1 - end_in(panel)]; }
  /// From the plane of the other panel to that of this one.
  [[nodiscard]] Pose into(Index panel) const {
    return anchors[end_in(panel)] * anchors[1 - end_in(panel)].inverse();
  }
};

/// A smaller angle between faces may stand for a curve.
inline constexpr double gentle_angle = glm::radians(30.0) + 1e-6;

struct Surface {
  std::vector<Panel> panels;
  std::vector<Side> sides;
  std::vector<Tile> tiles;
  std::vector<Hinge> hinges;
  /// It follows the area, which no turn of the body changes.
  double tolerance = 0;
  /// Of the seams that have no hinge, and of the edges that have one face.
  double hingeless_length = 0;
  double border_length = 0;

  /// Adds the tiles of the last panel, from triples of the points that its sides' `ends` are.
  void add_tiles(std::span<const glm::uvec3> triangles, std::span<const glm::uvec2> ends,
                 const std::function<glm::dvec2(Index)>& point);
  [[nodiscard]] std::vector<glm::dvec2> corners_of(Index panel) const;
  /// The side across its hinge, or no_index.
  [[nodiscard]] Index mate_of(Index side) const;
  /// Whether the two sides of a hinge lie on each other, when its panels have these poses.
  [[nodiscard]] bool is_closed(const Hinge& hinge, const Pose& first, const Pose& second) const;
};

/// `faces` are sorted, and there is at least one.
Surface surface_of(const Body& body, std::span<const FaceId> faces, double scale);

}  // namespace octavo::unfolding
