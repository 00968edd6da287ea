#include "polygons/modeling/primitives.h"

#include <numbers>
#include "core/error.h"
#include "core/motion.h"
#include "polygons/modeling/ring_stack.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

using Ring = RingStack::Ring;

template <glm::length_t Count>
void check_sizes(const glm::vec<Count, double>& sizes, std::string_view what) {
  for (int k = 0; k < Count; ++k) check_size(sizes[k], what);
}

/// The count is part of the name, so that a reference to a facet is lost when the count changes.
std::string counted(std::string_view part, int count) {
  return fmt::format("{}{}", part, count);
}

void add_box_sides(RingStack& stack, Ring from, Ring to, std::string_view prefix) {
  constexpr std::array sides{"front", "right", "back", "left"};
  for (Index k = 0; k < 4; ++k) {
    stack.add_quadrilateral(stack.add_face(stack.label(fmt::format("{}{}", prefix, sides[k]))),
                            {from[k], from[k + 1], to[k + 1], to[k]});
  }
}

void add_caps(RingStack& stack, Ring base, Ring top) {
  stack.add_cap(base, false, "bottom");
  if (top.size > 1) stack.add_cap(top, true, "top");
}

/// Of a column's outside or its bore, from an ellipse at the base to one `taper` times as large.
FaceLabel wall_label(const RingStack& stack, const ColumnShape& shape, std::string_view part,
                     const glm::dvec2& radius, const glm::dvec3& top) {
  if (!shape.round) return stack.label(counted(part, shape.segments));
  const Analytic unit{.kind = shape.taper == 1 ? SurfaceKind::cylinder : SurfaceKind::cone,
                      .radius = 1,
                      .slope = shape.taper - 1};
  return stack.curved(part, std::to_string(shape.segments), unit,
                      glm::dmat4(glm::dmat3({radius.x, 0, 0}, {0, radius.y, 0}, top)));
}

void check_hollow(Ends ends) {
  if (ends == Ends::open) throw UsageError("a shape with open ends is a sheet, and has no wall");
}

}  // namespace

int segments_within(double radius, double chord) {
  const double quarter = std::numbers::pi / 4 / std::acos(std::max(1 - chord / radius, 0.0));
  return 4 * static_cast<int>(std::clamp(std::ceil(quarter), 4.0, 128.0));
}

Body make_box(const BoxShape& shape, std::string_view name) {
  const glm::dvec2 base_size(shape.size);
  const glm::dvec2 top_size = shape.top == glm::dvec2(0) ? base_size : shape.top;
  check_sizes(shape.size, "size");
  check_sizes(top_size, "top's size");
  RingStack stack(name, shape.at, shape.ends == Ends::closed);
  const glm::dvec3 top_corner(shape.shift + (base_size - top_size) / 2.0, shape.size.z);
  const Ring base = stack.add_rectangle(glm::dvec3(0), base_size);
  const Ring top = stack.add_rectangle(top_corner, top_size);
  add_box_sides(stack, base, top, "");
  if (shape.wall == 0) {
    if (shape.ends == Ends::closed) add_caps(stack, base, top);
    return stack.body();
  }
  check_hollow(shape.ends);
  check_size(shape.wall, "wall");
  check_sizes(glm::min(base_size, top_size) - 2 * shape.wall, "width left between the walls");
  const glm::dvec3 inset(shape.wall, shape.wall, 0);
  const Ring inner_base = stack.add_rectangle(inset, base_size - 2 * shape.wall);
  const Ring inner_top = stack.add_rectangle(top_corner + inset, top_size - 2 * shape.wall);
  stack.add_flat_band(inner_base, base, "bottom");
  stack.add_flat_band(top, inner_top, "top");
  add_box_sides(stack, inner_top, inner_base, "inner-");
  return stack.body();
}

Body make_column(const ColumnShape& shape, std::string_view name) {
  check_sizes(shape.radius, "radius");
  check_size(shape.height, "height");
  if (shape.taper != 0) check_sizes(shape.radius * shape.taper, "top's radius");
  check_count(shape.segments, 3, shape.round ? "segments" : "sides");
  RingStack stack(name, shape.at, shape.ends == Ends::closed);
  const auto add_rings = [&](const glm::dvec2& radius) {
    return std::array{
        stack.add_ellipse(glm::dvec3(0), radius, shape.segments),
        stack.add_ellipse({shape.shift, shape.height}, radius * shape.taper, shape.segments)};
  };
  const auto [base, top] = add_rings(shape.radius);
  stack.add_band(base, top,
                 wall_label(stack, shape, "side", shape.radius, {shape.shift, shape.height}));
  if (shape.bore == 0) {
    if (shape.ends == Ends::closed) add_caps(stack, base, top);
    return stack.body();
  }
  check_hollow(shape.ends);
  check_size(shape.bore, "bore");
  check_size(shape.radius.x - shape.bore, "wall left by the bore");
  const glm::dvec2 bore = shape.bore * (shape.radius / shape.radius.x);
  const Ring inner_base = stack.add_ellipse(glm::dvec3(0), bore, shape.segments);
  // A hollow cone's wall keeps its thickness, so the hollow ends below the apex.
  const glm::dvec3 inner_centre =
      glm::dvec3(shape.shift, shape.height) * (shape.taper == 0 ? shape.bore / shape.radius.x : 1);
  const Ring inner_top = stack.add_ellipse(inner_centre, bore * shape.taper, shape.segments);
  stack.add_flat_band(inner_base, base, "bottom");
  if (top.size > 1) stack.add_flat_band(top, inner_top, "top");
  stack.add_band(inner_top, inner_base, wall_label(stack, shape, "bore", bore, inner_centre));
  return stack.body();
}

Body make_ball(const BallShape& shape, std::string_view name) {
  check_sizes(shape.radius, "radius");
  if (shape.lower_share != 0) check_size(shape.radius.z * shape.lower_share, "lower radius");
  check_count(shape.segments, 3, "segments");
  check_triangle_count(1.0 * shape.segments * shape.segments);
  RingStack stack(name, shape.at, true);
  const auto half_label = [&](double share) {
    return stack.curved("facet", std::to_string(shape.segments),
                        {.kind = SurfaceKind::sphere, .radius = 1},
                        glm::dmat4(diagonal(shape.radius * glm::dvec3(1, 1, share))));
  };
  const FaceLabel upper = half_label(1);
  FaceLabel lower = upper;
  if (shape.lower_share != 1)
    lower.whole =
        whole_face(fmt::format("{}.lower", name), half_label(shape.lower_share).whole->surface);
  const int bands = (shape.segments + 3) / 4;  // from the equator to a pole
  const auto add_ring = [&](int level) {
    const glm::dvec2 at = cosine_and_sine(90.0 * level / bands);
    const double height = at.y * shape.radius.z * (level < 0 ? shape.lower_share : 1);
    return stack.add_ellipse({0, 0, height}, glm::dvec2(shape.radius) * at.x, shape.segments);
  };
  int level = shape.lower_share == 0 ? 0 : -bands;
  Ring below = add_ring(level);
  if (level == 0) stack.add_cap(below, false, "bottom");
  for (; level < bands; ++level) {
    const Ring above = add_ring(level + 1);
    stack.add_band(std::exchange(below, above), above, level < 0 ? lower : upper,
                   (level + bands) * shape.segments);
  }
  return stack.body();
}

Body make_torus(const TorusShape& shape, std::string_view name) {
  check_size(shape.radius, "radius");
  check_size(shape.tube_radius, "tube's radius");
  check_size(shape.radius - shape.tube_radius, "radius of the hole");
  check_count(shape.segments, 3, "segments");
  check_count(shape.tube_segments, 3, "segments round the tube");
  check_triangle_count(2.0 * shape.segments * shape.tube_segments);
  RingStack stack(name, shape.at, true);
  const FaceLabel label =
      stack.curved("facet", fmt::format("{}x{}", shape.segments, shape.tube_segments),
                   {.kind = SurfaceKind::torus, .radius = shape.radius, .tube = shape.tube_radius},
                   glm::dmat4(1));
  std::vector<Ring> rings;
  for (int k = 0; k < shape.tube_segments; ++k) {
    const glm::dvec2 at = shape.tube_radius * cosine_and_sine(360.0 * k / shape.tube_segments);
    rings.push_back(
        stack.add_ellipse({0, 0, at.y}, glm::dvec2(shape.radius + at.x), shape.segments));
  }
  for (Index k = 0; k < rings.size(); ++k) {
    stack.add_band(rings[k], rings[(k + 1) % rings.size()], label, k * shape.segments);
  }
  return stack.body();
}

Body make_transition(const TransitionShape& shape, std::string_view name) {
  check_sizes(shape.size, "size");
  check_sizes(shape.radius, "radius");
  check_size(shape.height, "height");
  check_count(shape.segments, 4, "segments");
  if (shape.segments % 4 != 0) throw UsageError("the number of segments must be a multiple of 4");
  RingStack stack(name, shape.at, shape.ends == Ends::closed);
  const Ring base = stack.add_rectangle({-shape.size / 2.0, 0}, shape.size);
  const Ring top = stack.add_ellipse({shape.shift, shape.height}, shape.radius, shape.segments);
  const Index quarter = top.size / 4;
  constexpr std::array sides{"right", "back", "left", "front"};
  for (Index side = 0; side < 4; ++side) {
    // A flat triangle on each side, and then part of an oblique cone at the corner.
    const Index corner = base[side + 2];
    const Index first = side * quarter;
    stack.add_quadrilateral(stack.add_face(stack.label(sides[side])),
                            {base[side + 1], corner, top[first], top[first]});
    const glm::dvec3 circle_centre(shape.shift, shape.height);
    const glm::dvec3 apex(
        shape.size / 2.0 * glm::dvec2(side == 0 || side == 3 ? 1 : -1, side < 2 ? 1 : -1), 0);
    FaceLabel label = stack.curved(
        "corner", std::to_string(shape.segments),
        {.kind = SurfaceKind::cone, .radius = 1, .slope = -1},
        affine(glm::dmat3({shape.radius.x, 0, 0}, {0, shape.radius.y, 0}, apex - circle_centre),
               circle_centre));
    label.surface += side;
    label.whole = whole_face(fmt::format("{}.corner:{}", name, side), label.whole->surface);
    for (Index k = first; k < first + quarter; ++k) {
      stack.add_quadrilateral(stack.add_face(label.numbered(k)),
                              {corner, corner, top[k + 1], top[k]});
    }
  }
  if (shape.ends == Ends::closed) add_caps(stack, base, top);
  return stack.body();
}

Body make_rectangle(const glm::dvec2& size, const glm::dvec3& at, std::string_view name) {
  check_sizes(size, "size");
  RingStack stack(name, at, false);
  stack.add_cap(stack.add_rectangle(glm::dvec3(0), size), true, "face");
  return stack.body();
}

Body make_ellipse(const glm::dvec2& radius, int segments, const glm::dvec3& at,
                  std::string_view name) {
  check_sizes(radius, "radius");
  check_count(segments, 3, "segments");
  RingStack stack(name, at, false);
  stack.add_cap(stack.add_ellipse(glm::dvec3(0), radius, segments), true, "face");
  return stack.body();
}

}  // namespace octavo
