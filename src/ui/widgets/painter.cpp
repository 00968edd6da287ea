#include "ui/widgets/painter.h"

#include <cmath>

#include "ui/widgets/theme.h"

namespace octavo::ui {
namespace {

/// The pixels of `count` in a row whose centres lie in [from, to), as a range of the same kind.
std::pair<int, int> pixels_between(double from, double to, int count) {
  const auto first_from = [&](double place) {
    return static_cast<int>(std::ceil(std::clamp<double>(place, 0, count) - 0.5));
  };
  return {first_from(from), first_from(to)};
}

}  // namespace

Painter::Painter(Image& image, const FlatView& view, float scale)
    : image_(image), view_(view), scale_(scale) {
  image.resize(view.size.x, view.size.y);
  std::ranges::fill(image.values(), ink::view);
}

bool Painter::sees(const glm::dvec2& least, const glm::dvec2& greatest) const {
  const glm::dvec2 reach = (glm::dvec2(view_.size) / 2.0 + 16.0 * scale_) * view_.pixel_size;
  return glm::all(glm::lessThanEqual(least, view_.centre + reach)) &&
         glm::all(glm::greaterThanEqual(greatest, view_.centre - reach));
}

void Painter::stroke(const glm::dvec2& from, const glm::dvec2& to, const Pen& pen,
                     double travelled) {
  const double length = glm::distance(from, to);
  if (!std::isfinite(length)) return;
  const glm::dvec2 way = length > 0 ? (to - from) / length : glm::dvec2(1, 0);
  const int major = std::abs(way.x) >= std::abs(way.y) ? 0 : 1;
  const int minor = 1 - major;
  const double reach = pen.width * scale_ / 2 + 0.5;
  const double spread = reach / std::abs(way[major]);
  const double slope = way[minor] / way[major];
  const double dash = pen.dash * scale_;
  const auto [first, end] =
      pixels_between(std::min(from[major], to[major]) - reach,
                     std::max(from[major], to[major]) + reach, view_.size[major]);
  for (int step = first; step < end; ++step) {
    const double middle = from[minor] + (step + 0.5 - from[major]) * slope;
    const auto [low, high] = pixels_between(middle - spread, middle + spread, view_.size[minor]);
    for (int across = low; across < high; ++across) {
      const glm::ivec2 pixel = major == 0 ? glm::ivec2(step, across) : glm::ivec2(across, step);
      const glm::dvec2 offset = glm::dvec2(pixel) + 0.5 - from;
      const double along = std::clamp(glm::dot(offset, way), 0.0, length);
      if (dash > 0 && std::fmod(travelled + along, 1.8 * dash) > dash) continue;
      const double cover = std::clamp(reach - glm::length(offset - along * way), 0.0, 1.0);
      Colour& colour = image_.at(pixel.x, pixel.y);
      colour = mix(colour, pen.colour, static_cast<float>(cover));
    }
  }
}

void Painter::line(const glm::dvec2& from, const glm::dvec2& to, const Pen& pen) {
  if (sees(glm::min(from, to), glm::max(from, to)))
    stroke(view_.place_of(from), view_.place_of(to), pen, 0);
}

void Painter::polyline(std::span<const glm::dvec2> points, bool closed, const Pen& pen) {
  if (points.empty()) return;
  const std::size_t last = closed ? points.size() : points.size() - 1;
  double travelled = 0;
  glm::dvec2 from = points[0];
  for (std::size_t i = 1; i <= last; ++i) {
    const glm::dvec2& to = points[i % points.size()];
    const double pixels = glm::distance(from, to) / view_.pixel_size;
    if (pixels < 1 && i < last) continue;
    if (sees(glm::min(from, to), glm::max(from, to)))
      stroke(view_.place_of(from), view_.place_of(to), pen, travelled);
    travelled += pixels;
    from = to;
  }
}

void Painter::fill(std::span<const std::vector<glm::dvec2>> rings, Colour colour) {
  std::vector<std::pair<int, double>> crossings;
  for (const std::vector<glm::dvec2>& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const glm::dvec2 a = view_.place_of(ring[i]);
      const glm::dvec2 b = view_.place_of(ring[(i + 1) % ring.size()]);
      const auto [top, end] = pixels_between(std::min(a.y, b.y), std::max(a.y, b.y), view_.size.y);
      for (int y = top; y < end; ++y)
        crossings.emplace_back(y, a.x + (y + 0.5 - a.y) / (b.y - a.y) * (b.x - a.x));
    }
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    const auto [left, right] =
        pixels_between(crossings[i].second, crossings[i + 1].second, view_.size.x);
    if (left < right) std::fill_n(&image_.at(left, crossings[i].first), right - left, colour);
  }
}

void Painter::circle(const glm::dvec2& centre, float radius, const Pen& pen) {
  if (!sees(centre, centre)) return;
  std::array<glm::dvec2, 16> points{};
  for (int i = 0; glm::dvec2 & point : points) {
    const double angle = glm::radians(360.0 * i++ / points.size());
    point = centre + radius * scale_ * pixel_size() * glm::dvec2(std::cos(angle), std::sin(angle));
  }
  polyline(points, true, pen);
}

void Painter::arrowhead(const glm::dvec2& tip, const glm::dvec2& direction, const Pen& pen) {
  const glm::dvec2 back = -7 * scale_ * pixel_size() * glm::normalize(direction);
  const glm::dvec2 aside = 0.5 * glm::dvec2(-back.y, back.x);
  line(tip + back + aside, tip, {pen.colour, pen.width});
  line(tip + back - aside, tip, {pen.colour, pen.width});
}

}  // namespace octavo::ui
