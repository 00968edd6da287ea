// What the steps of rounding share. A blend is a fillet or a chamfer. Of any pair, the one on the
// left comes first, as seen from the front while travelling along a side.
#pragma once

#include "polygons/modeling/local/oriented_surface.h"
#include "polygons/modeling/local/rebuild.h"

namespace octavo::rounding {

using FacePair = std::array<Index, 2>;

struct Size {
  double amount = 0;
  /// Whether that is the distance from the edge, and not the radius.
  bool is_chamfer = false;
  int segments = 1;

  /// Of the ball, between faces that turn by so many radians.
  [[nodiscard]] double radius(double turn) const;
  /// From the edge to where the ball touches.
  [[nodiscard]] double width(double turn) const;
};

/// A cut through a blend: an affine image of an arc, which is an ellipse where the cut is oblique.
struct Section {
  glm::dvec3 centre{0};
  std::array<glm::dvec3, 2> contacts{};
  double turn = 0;

  /// From 0 at the left contact to 1 at the right.
  [[nodiscard]] glm::dvec3 at(double share) const;
};

/// The blend between two planes.
struct Cylinder {
  /// Square to the axis.
  Section section;
  glm::dvec3 direction{0};

  /// The square section that holds a point.
  [[nodiscard]] Section abreast_of(const glm::dvec3& point) const;
};

/// Where two lines of one plane meet; nothing if they are nearly parallel.
std::optional<glm::dvec3> meeting(const glm::dvec3& one, const glm::dvec3& one_way,
                                  const glm::dvec3& other, const glm::dvec3& other_way);

/// How a chain of edges stops, as seen while arriving.
struct End {
  glm::dvec3 centre{0};
  /// The end of each rail, which is a line between two rows of facets.
  std::vector<Index> rails{};
  /// By row: any further corners that it has between its rails' ends.
  std::map<int, std::vector<Index>> notches{};
  /// For each hand, the sides that lead from the last edge's face to the one that the blend
  /// touches. Each has the earlier face on its left.
  std::array<std::vector<Index>, 2> detours{};
  /// Unless it lies on the true blend, that resumes so many widths away.
  double run_in = 0;
};

class Blend {
 public:
  /// `blended` says which sides are, and holds an edge's two alike.
  Blend(const OrientedSurface& on, std::vector<bool> blended, const Size& wanted,
        std::string_view name);

  [[nodiscard]] bool is_blended(Index side) const { return blended_[side]; }
  /// 1 if the ball rolls in front of the side's faces, which is at a concave edge, or else -1.
  [[nodiscard]] double lift(Index side) const { return surface.turn(side) > 0 ? -1 : 1; }
  [[nodiscard]] Cylinder cylinder(const FacePair& faces, double lift, const glm::dvec3& near) const;

  /// Lets `step_towards` cross a sharp side too, as a contact does at a mitre.
  void allow_crossing(Index side);
  /// The side that leads to the neighbour nearest a point; no_index if none is nearer than the
  /// face.
  [[nodiscard]] Index step_towards(Index face, const glm::dvec3& point) const;

  /// Those steps, from the face to the one that is nearest the point, which `face` then is.
  std::vector<Index> walk_towards(Index& face, const glm::dvec3& point) const;
  /// A point of the face's plane, moved off any ridge between facets. Over one, a ball has its foot
  /// on neither.
  [[nodiscard]] glm::dvec3 kept_within(Index face, glm::dvec3 point) const;

  /// The ends of a section's rails. The contacts are given as points, to be shared.
  std::vector<Index> add_rails(const Section& section, Index left, Index right);
  void add_outline_side(Index face, Index from, Index to);
  /// The label and filling of a new face that lies between these two. `surface_mark` tells the
  /// smooth surfaces of one rounding apart, and is 0 for a flat face.
  [[nodiscard]] Complex::Face new_face(const FacePair& faces, Index number,
                                       std::uint64_t surface_mark) const;

  /// Shortens an edge, or lengthens it, so that the side begins or ends at a new point.
  void cut_start(Index side, Index point);
  void cut_end(Index side, Index point);
  /// Keeps the vertex, although blends reach it.
  void pin(Index vertex) { pinned_[vertex] = true; }
  [[nodiscard]] bool is_pinned(Index vertex) const { return pinned_[vertex]; }
  /// Completes the outlines with what the blends have left of the old edges.
  void trim_faces();

  const OrientedSurface& surface;
  const Size size;
  Rebuild rebuild;

 private:
  /// A point at which what is left of a side starts or ends.
  struct Cut {
    double place;
    Index point;
    bool starts;
  };

  void cut(Index side, Index point, bool starts);
  /// Whether a cut parts the side's first vertex, or its last, from what is left of it.
  [[nodiscard]] bool loses_start(Index side) const;
  [[nodiscard]] bool loses_end(Index side) const;
  [[nodiscard]] std::vector<bool> covered_vertices() const;
  void keep_remainder(Index side, const std::vector<bool>& covered);

  FaceName name_;
  std::vector<bool> blended_;
  std::vector<bool> pinned_;
  /// By face: its sides that a contact may cross.
  std::vector<std::vector<Index>> exits_;
  /// By side, in order along it.
  std::vector<std::vector<Cut>> cuts_;
};

}  // namespace octavo::rounding
