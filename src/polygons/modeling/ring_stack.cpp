#include "polygons/modeling/ring_stack.h"

#include <fmt/format.h>

#include "core/job.h"
#include "core/motion.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

/// Taken from the first eighth of the turn, so that a circle's symmetries are exact.
glm::dvec2 unit_point(int step, int steps) {
  const int quarter = 4 * step / steps;
  const int within = 4 * step % steps;
  glm::dvec2 point = cosine_and_sine(90.0 * std::min(within, steps - within) / steps);
  if (2 * within >= steps) point = {point.y, 2 * within == steps ? point.y : point.x};
  for (int turn = 0; turn < quarter; ++turn) point = {-point.y, point.x};
  return point;
}

}  // namespace

RingStack::Ring RingStack::add_ellipse(const glm::dvec3& centre, const glm::dvec2& radius,
                                       int segments) {
  const int size = radius == glm::dvec2(0) ? 1 : segments;
  const Ring ring{static_cast<Index>(complex_.points.size()), static_cast<Index>(size)};
  for (int k = 0; k < size; ++k) {
    heed_stop();
    complex_.add_point(origin_ + (centre + glm::dvec3(radius * unit_point(k, size), 0)));
  }
  return ring;
}

RingStack::Ring RingStack::add_rectangle(const glm::dvec3& least, const glm::dvec2& size) {
  const Ring ring{static_cast<Index>(complex_.points.size()), 4};
  for (const glm::dvec2& corner : {glm::dvec2(0), {size.x, 0}, size, {0, size.y}}) {
    complex_.add_point(origin_ + (least + glm::dvec3(corner, 0)));
  }
  return ring;
}

FaceLabel RingStack::label(std::string_view part, bool round) const {
  const FaceName name(fmt::format("{}.{}", name_, part));
  return {name, round ? name.hash() : flat_surface};
}

FaceLabel RingStack::curved(std::string_view part, std::string_view counts, const Analytic& shape,
                            const glm::dmat4& placement) const {
  FaceLabel made = label(fmt::format("{}{}", part, counts), true);
  made.whole = whole_face(fmt::format("{}.{}", name_, part == "facet" ? "surface" : part),
                          TrueSurface{shape, translation(origin_) * placement});
  return made;
}

Index RingStack::add_face(const FaceLabel& label) {
  return complex_.add_face({.label = label, .back_filled = solid_});
}

void RingStack::add_quadrilateral(Index face, const std::array<Index, 4>& corners) {
  const auto [a, b, c, d] = corners;
  if (a != b) complex_.triangles.push_back({{a, b, c}, face});
  if (c != d) complex_.triangles.push_back({{a, c, d}, face});
}

void RingStack::add_band(Ring from, Ring to, const FaceLabel& label, Index first_number) {
  for (Index k = 0; k < std::max(from.size, to.size); ++k) {
    add_quadrilateral(add_face(label.numbered(first_number + k)),
                      {from[k], from[k + 1], to[k + 1], to[k]});
  }
}

void RingStack::add_flat_band(Ring from, Ring to, std::string_view part) {
  const Index face = add_face(label(part));
  for (Index k = 0; k < from.size; ++k) {
    add_quadrilateral(face, {from[k], from[k + 1], to[k + 1], to[k]});
  }
}

/// Cuts off every other corner, round after round. Unlike a fan's, few of the triangles are long.
void RingStack::add_cap(Ring ring, bool faces_up, std::string_view part) {
  const Index face = add_face(label(part));
  for (Index step = 1; 2 * step < ring.size; step *= 2) {
    for (Index k = 0; k + step < ring.size; k += 2 * step) {
      glm::uvec3 corners(ring[k], ring[k + step], ring[std::min(k + 2 * step, ring.size)]);
      if (!faces_up) std::swap(corners[1], corners[2]);
      complex_.triangles.push_back({corners, face});
    }
  }
}

Body RingStack::body() const {
  check_resolution(complex_);
  return assemble(complex_);
}

}  // namespace octavo
