// What the steps of rounding share. Rounding replaces sharp edges by blends: fillets, whose surface
// is swept by a ball that rolls along the edge touching both faces, or flat chamfers.
//
//   side     a half-edge: one edge as one of its two faces uses it, with that face on its left
//   contact  the line along which the ball touches a face, and where that face is cut back to
//   section  the arc across a blend at one place, from its left contact to its right
//   rail     a line along a blend, between two rows of its facets; the outer two are the contacts
//   chain    blended edges that follow one another, and so share one strip of facets
//   mitre    a sharp corner in a chain, where two strips meet in a plane
//
// In every pair the left comes first, as seen from outside while travelling along a side.
#pragma once

#include <set>

#include "polygons/brep/queries.h"
#include "polygons/modeling/local/oriented_surface.h"
#include "polygons/modeling/local/rebuild.h"

namespace octavo::rounding {

using FacePair = std::array<Index, 2>;

struct Chosen {
  /// For each side, whether it is to be rounded. Both sides of an edge agree.
  std::vector<bool> blended;
  /// Corners of wires and of sheets' outlines.
  std::vector<VertexId> tips;
  /// Vertices at which the blends narrow to nothing, since no corner fits there.
  std::set<Index> pinched{};
  /// Whether rails are put in order: see untangle.h.
  bool untangles = false;
};

struct Size {
  double amount = 0;
  /// If so, `amount` is the distance from the edge to each contact; otherwise it is the radius.
  bool is_chamfer = false;
  /// The rows of facets across the blend.
  int segments = 1;

  /// The ball's radius, between faces whose normals differ by `turn` radians.
  [[nodiscard]] double radius(double turn) const;
  /// The distance from the edge to each contact, between such faces.
  [[nodiscard]] double width(double turn) const;
};

/// The curve in which a plane cuts a blend: a circular arc about the ball's centre, or an
/// elliptical one where the plane is oblique.
struct Section {
  glm::dvec3 centre{0};
  std::array<glm::dvec3, 2> contacts{};
  /// The angle that the circular arc spans, in radians.
  double turn = 0;

  /// The point at a share of the way, from 0 at the left contact to 1 at the right.
  [[nodiscard]] glm::dvec3 at(double share) const;
};

/// The blend between two planes, in which the ball rolls straight.
struct Cylinder {
  /// Any section that is perpendicular to the axis.
  Section section;
  glm::dvec3 direction{0};

  /// The perpendicular section whose plane holds the point.
  [[nodiscard]] Section abreast_of(const glm::dvec3& point) const;
};

/// The intersection of two coplanar lines, each given as a point and a unit direction; nothing if
/// they are nearly parallel.
std::optional<glm::dvec3> meeting(const glm::dvec3& one, const glm::dvec3& one_way,
                                  const glm::dvec3& other, const glm::dvec3& other_way);

/// The geometry at one end of a chain, with left and right as seen while arriving there.
struct End {
  /// Where the ball stops.
  glm::dvec3 centre{0};
  /// The point at which each rail ends, from left to right.
  std::vector<Index> rails{};
  /// For a row of facets whose end crosses an edge of the body: the extra points of that end.
  std::map<int, std::vector<Index>> notches{};
  /// A contact may end on another face than the one beside the chain's last edge. These are the
  /// sides that it crosses to get there, for the left contact and the right. Each has the face
  /// that is left behind on its left.
  std::array<std::vector<Index>, 2> detours{};
  /// If the end has been pulled off the ball's true path to fit a corner: the distance, in widths
  /// of the blend, over which the strip eases back onto that path. Otherwise 0.
  double run_in = 0;
};

/// One rounding in progress: the body as it was, and the new faces and trimmed outlines so far.
class Blend {
 public:
  Blend(const OrientedSurface& on, const Chosen& chosen, const Size& wanted, std::string_view name);

  [[nodiscard]] bool is_blended(Index side) const { return blended_[side]; }
  /// Whether blends narrow to nothing at the vertex.
  [[nodiscard]] bool tapers_at(Index vertex) const {
    return pinched_.contains(vertex) || is_non_manifold(surface.body(), VertexId{vertex});
  }
  /// Which way the ball's centre lies from the faces: 1 along their normals, at a concave edge,
  /// or -1 against them, at a convex one.
  [[nodiscard]] double lift(Index side) const { return surface.turn(side) > 0 ? -1 : 1; }
  /// The blend between the planes of two faces, with its section taken at `near`. Throws Misfit if
  /// they are parallel.
  [[nodiscard]] Cylinder cylinder(const FacePair& faces, double lift, const glm::dvec3& near) const;

  /// A contact passes freely over smooth edges, such as those between the facets of a cylinder.
  /// This lets it pass over a sharp one too, as it must at a mitre.
  void allow_crossing(Index side);
  /// Of the sides by which a contact may leave the face, the one whose other face is nearest the
  /// point; no_index if none is nearer than this face.
  [[nodiscard]] Index step_towards(Index face, const glm::dvec3& point) const;

  /// Takes such steps until no face is nearer. Returns the sides crossed, and leaves `face` at the
  /// last face.
  std::vector<Index> walk_towards(Index& face, const glm::dvec3& point) const;
  /// A point of the face's plane, nudged inside the face if it lies on or beyond a smooth edge. A
  /// ball above the ridge between two facets is above neither, so its contact would be in no face.
  [[nodiscard]] glm::dvec3 kept_within(Index face, glm::dvec3 point) const;

  /// Returns the points at which the rails pass through a section, adding the inner ones. The two
  /// contacts exist already, since the trimmed faces share them.
  std::vector<Index> add_rails(const Section& section, Index left, Index right);
  /// Adds a segment to the new boundary of a face that is being trimmed.
  void add_outline_side(Index face, Index from, Index to);
  /// The label and filling of a new face that lies between these two. `surface_mark` tells the
  /// smooth surfaces of one rounding apart, and is 0 for a flat face.
  [[nodiscard]] Complex::Face new_face(const FacePair& faces, Index number,
                                       std::uint64_t surface_mark, const WholeLink& whole) const;
  /// That of a blend of these faces, which has this surface if that is known.
  [[nodiscard]] WholeLink whole_between(std::span<const Index> faces,
                                        const std::optional<Analytic>& shape) const;

  /// Shortens an edge, or lengthens it, so that the side begins or ends at a new point.
  void cut_start(Index side, Index point);
  void cut_end(Index side, Index point);
  /// Keeps a vertex in the result. Others at the ends of blended edges are removed.
  void pin(Index vertex) { pinned_[vertex] = true; }
  [[nodiscard]] bool is_pinned(Index vertex) const { return pinned_[vertex]; }
  /// Completes the outlines with what the blends have left of the old edges.
  void trim_faces();

  const OrientedSurface& surface;
  const Size size;
  const bool untangles;
  Rebuild rebuild;

  /// The free-form blends that have been made so far, each after the spine of its ball.
  mutable std::vector<std::pair<std::vector<glm::dvec3>, WholeLink>> canals;

 private:
  /// A point at which what is left of a side starts or ends.
  struct Cut {
    double place;
    Index point;
    bool starts;
  };

  void cut(Index side, Index point, bool starts);
  /// Whether the side has been cut back from its first vertex, or from its last.
  [[nodiscard]] bool loses_start(Index side) const;
  [[nodiscard]] bool loses_end(Index side) const;
  [[nodiscard]] std::vector<bool> covered_vertices() const;
  void keep_remainder(Index side, const std::vector<bool>& covered);

  FaceName name_;
  /// By their names.
  mutable std::multimap<std::string, WholeLink> wholes_;
  std::vector<bool> blended_;
  std::set<Index> pinched_;
  std::vector<bool> pinned_;
  /// By face: its sides that a contact may cross.
  std::vector<std::vector<Index>> exits_;
  /// By side, in order along it.
  std::vector<std::vector<Cut>> cuts_;
};

}  // namespace octavo::rounding
