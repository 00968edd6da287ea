// The primitives of Lee and Lee (1997) and of Chae and Chung (1989). Each stands on the plane
// z = at.z, with its axis along +z. Round ones have their vertices on the true curve, the first on
// +x. Faces are named NAME.PART. All throw UsageError for sizes beyond size_limits.h.
#pragma once

#include <string_view>

#include "core/names.h"
#include "polygons/brep/body.h"

namespace octavo {

inline constexpr int default_segments = 32;

/// As many as keep a whole circle within the chord tolerance: a multiple of 4, from 16 to 512.
int segments_within(double radius, double chord);

/// Without its ends, a primitive is a sheet.
enum class Ends { closed, open };
inline constexpr Names<Ends, 2> end_names{{{"closed", Ends::closed}, {"open", Ends::open}}};

/// Also a square tube, and a rectangular frustum.
struct BoxShape {
  glm::dvec3 size{1};
  glm::dvec3 at{0};   ///< the least corner of the base
  glm::dvec2 top{0};  ///< the top's size, if it is not the base's
  glm::dvec2 shift{0};
  double wall = 0;  ///< if above zero, the box is open along z
  Ends ends = Ends::closed;
};

/// A cylinder, cone or frustum, or with flat sides a prism or pyramid.
struct ColumnShape {
  glm::dvec2 radius{1};
  double height = 1;
  int segments = default_segments;
  glm::dvec3 at{0};  ///< the centre of the base
  glm::dvec2 shift{0};
  double taper = 1;  ///< the top's size as a share of the base's
  double bore = 0;   ///< the hole's radius along x at the base; it tapers too
  bool round = true;
  Ends ends = Ends::closed;
};

/// A sphere, ellipsoid, egg or hemisphere.
struct BallShape {
  glm::dvec3 radius{1};
  int segments = default_segments;
  glm::dvec3 at{0};
  double lower_share = 1;  ///< the depth below the centre, as a share of the height above it
};

struct TorusShape {
  double radius = 2;  ///< to the middle of the tube
  double tube_radius = 1;
  int segments = default_segments;
  int tube_segments = default_segments / 2;
  glm::dvec3 at{0};
};

/// From a rectangle below to a circle above.
struct TransitionShape {
  glm::dvec2 size{2};
  glm::dvec2 radius{1};
  double height = 1;
  int segments = default_segments;  ///< a multiple of 4
  glm::dvec3 at{0};                 ///< the centre of the base
  glm::dvec2 shift{0};
  Ends ends = Ends::closed;
};

Body make_box(const BoxShape& shape, std::string_view name = "box");
Body make_column(const ColumnShape& shape, std::string_view name = "column");
Body make_ball(const BallShape& shape, std::string_view name = "ball");
Body make_torus(const TorusShape& shape, std::string_view name = "torus");
Body make_transition(const TransitionShape& shape, std::string_view name = "transition");

/// Sheets that face +z. `at` is the rectangle's least corner, and the ellipse's centre.
Body make_rectangle(const glm::dvec2& size, const glm::dvec3& at = glm::dvec3(0),
                    std::string_view name = "rectangle");
Body make_ellipse(const glm::dvec2& radius, int segments, const glm::dvec3& at = glm::dvec3(0),
                  std::string_view name = "ellipse");

}  // namespace octavo
