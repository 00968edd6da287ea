#include "polygons/modeling/free_form/chart.h"

#include "polygons/brep/flat.h"

namespace octavo {
namespace {

/// Nearer places are one, reached through neighbouring cells.
constexpr double same_place = 1e-4;

}  // namespace

SurfaceChart::SurfaceChart(const FacetedSurface& surface, double reach)
    : surface_(surface),
      width_(static_cast<Index>(surface.samples[0].size())),
      points_(surface.points()),
      reach_(reach),
      tree_(extents()) {}

std::array<Index, 4> SurfaceChart::corners_of(Index cell) const {
  const Index corner = cell + cell / (width_ - 1);
  return {corner, corner + 1, corner + width_ + 1, corner + width_};
}

glm::dvec2 SurfaceChart::place_of_corner(Index corner) const {
  const auto share = [](const std::vector<double>& samples, Index i) {
    return (samples[i] - samples.front()) / (samples.back() - samples.front());
  };
  return {share(surface_.samples[0], corner % width_), share(surface_.samples[1], corner / width_)};
}

std::vector<Extent> SurfaceChart::extents() const {
  std::vector<Extent> all((width_ - 1) * (surface_.samples[1].size() - 1));
  for (Index cell = 0; cell < all.size(); ++cell) {
    for (const Index corner : corners_of(cell)) all[cell].add(points_[corner]);
  }
  return all;
}

std::optional<glm::dvec2> SurfaceChart::place_in(Index cell, const glm::dvec3& point) const {
  const std::array<Index, 4> at = corners_of(cell);
  for (const Index corner : at) {
    if (glm::distance(point, points_[corner]) <= reach_) return place_of_corner(corner);
  }
  // The cell may have been halved along either diagonal.
  for (const int first : {0, 2, 1, 3}) {
    const glm::uvec3 half(at[first], at[(first + 1) % 4], at[(first + 2) % 4]);
    const glm::dvec3 normal = area_normal(points_, half);
    const double span = glm::distance(points_[half[0]], points_[half[2]]);
    if (glm::length(normal) <= reach_ * span) continue;
    if (distance_to_triangle(point, points_, half) > reach_) continue;
    glm::dvec2 place(0);
    for (int k = 0; k < 3; ++k) {
      const glm::dvec3 facing =
          glm::cross(points_[half[(k + 1) % 3]] - point, points_[half[(k + 2) % 3]] - point);
      place += place_of_corner(half[k]) * glm::dot(facing, normal) / glm::dot(normal, normal);
    }
    return glm::clamp(place, 0.0, 1.0);
  }
  return std::nullopt;
}

std::vector<glm::dvec2> SurfaceChart::places_of(const glm::dvec3& point) const {
  std::vector<glm::dvec2> places;
  tree_.for_each_meeting({point - reach_, point + reach_}, [&](Index cell) {
    const std::optional<glm::dvec2> place = place_in(cell, point);
    const auto is_same = [&](const glm::dvec2& other) {
      return glm::distance(*place, other) < same_place;
    };
    if (place && std::ranges::none_of(places, is_same)) places.push_back(*place);
  });
  return places;
}

glm::dvec2 SurfaceChart::place_near(const glm::dvec3& point, const glm::dvec2& guess) const {
  const std::vector<glm::dvec2> places = places_of(point);
  if (places.empty()) return guess;
  return std::ranges::min(places, {},
                          [&](const glm::dvec2& place) { return glm::distance(place, guess); });
}

}  // namespace octavo
