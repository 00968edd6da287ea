#include "scene/photo_light.h"

#include <cmath>
#include <numbers>

#include "core/extent.h"
#include "core/parallel.h"
#include "render/light.h"

namespace octavo {
namespace {

constexpr int map_side = 640;
constexpr std::size_t points_per_task = 1 << 13;
/// One lamp in so many belongs to the key light.
constexpr int key_interval = 4;
/// The tangent of half the angle that the key light fills.
constexpr double key_spread = 0.3;

bool is_key(int lamp) {
  return lamp % key_interval == 0;
}

/// Towards a lamp, in the camera's axes. Each kind follows Roberts's R2 sequence (2018).
glm::dvec3 direction_of(int lamp) {
  const int number = is_key(lamp) ? lamp / key_interval : lamp - lamp / key_interval;
  const glm::dvec2 even = glm::fract(0.5 + 1.0 * number * glm::dvec2(0.7548776662, 0.5698402910));
  const glm::dvec2 round(std::cos(2 * std::numbers::pi * even.x),
                         std::sin(2 * std::numbers::pi * even.x));
  if (is_key(lamp)) {
    return glm::normalize(axes_about(glm::normalize(light::to_key)) *
                          glm::dvec3(key_spread * std::sqrt(even.y) * round, 1));
  }
  const double height = 2 * even.y - 1;
  return {std::sqrt(1 - height * height) * round, height};
}

/// The point that a pixel sees, in the camera's axes from its centre.
glm::dvec3 seen_at(const Raster<float>& depths, const Shot& shot, const glm::ivec2& pixel) {
  const double depth = depths.at(pixel.x, pixel.y);
  const glm::dvec2 offset =
      (glm::dvec2(pixel) - glm::dvec2(shot.size - 1) / 2.0) * glm::dvec2(1, -1);
  return {offset * shot.camera.pixel_size * (1 + depth / shot.camera.eye_distance(shot.size.y)),
          depth};
}

/// From the nearer of the pixels `reach` away along each axis, so that it does not lean across an
/// outline.
glm::dvec3 normal_at(const Raster<float>& depths, const Shot& shot, const glm::ivec2& pixel,
                     int reach) {
  const glm::dvec3 here = seen_at(depths, shot, pixel);
  const auto slope = [&](const glm::ivec2& step) {
    glm::dvec3 best(step * glm::ivec2(1, -1), 0);
    double least_rise = infinity;
    for (const int sign : {-1, 1}) {
      const glm::ivec2 other = glm::clamp(pixel + sign * step, glm::ivec2(0), shot.size - 1);
      const double rise = std::abs(depths.at(other.x, other.y) - here.z);
      if (other == pixel || !(rise < least_rise)) continue;
      least_rise = rise;
      best = 1.0 * sign * (seen_at(depths, shot, other) - here);
    }
    return best;
  };
  return glm::normalize(glm::cross(slope({reach, 0}), slope({0, reach})));
}

/// The share of the light that came through; all of it if none could have.
float share_of(const glm::vec2& light) {
  return (light[0] + 1e-3F) / (light[1] + 1e-3F);
}

/// A pixel on an outline holds some of its neighbours' colours, so it takes some of their light
/// too. Zero stands for none.
float softened(const Raster<float>& shares, const glm::ivec2& pixel) {
  glm::vec2 sum(0);
  for (int i = 0; i < 9; ++i) {
    const glm::ivec2 offset(i % 3 - 1, i / 3 - 1);
    const glm::ivec2 other = glm::clamp(pixel + offset, glm::ivec2(0), shares.size() - 1);
    const float share = shares.at(other.x, other.y);
    if (share > 0)
      sum +=
          glm::vec2(share, 1) * std::array{6.F, 2.F, 1.F}[std::abs(offset.x) + std::abs(offset.y)];
  }
  return sum[0] / sum[1];
}

Colour dimmed(Colour colour, float factor) {
  Colour result = colour & rgb(0);
  for (int i = 0; i < 3; ++i) {
    const auto value = static_cast<std::uint32_t>(static_cast<float>(channel(colour, i)) * factor);
    result |= std::min(value, channel(colour, 3)) << 8 * i;
  }
  return result;
}

}  // namespace

PhotoLight::PhotoLight(Image colours, const Raster<float>& depths, const Shot& shot, double grain)
    : shot_(shot), unshadowed_(std::move(colours)), grain_(grain) {
  for (std::size_t pixel = 0; pixel < depths.values().size(); ++pixel) {
    if (std::isfinite(depths.values()[pixel])) points_.push_back({pixel});
  }
  look_at(depths);
  for (Point& point : points_) {
    const float key = light::key * std::max(glm::dot(point.normal, light::to_key), 0.F);
    point.key_share = key / (key + light::ambient + light::headlight * std::abs(point.normal.z));
  }
}

void PhotoLight::look_at(const Raster<float>& depths) {
  const auto pixel_of = [&](const Point& point) {
    return glm::ivec2(point.pixel % shot_.size.x, point.pixel / shot_.size.x);
  };
  const auto has_depth = [&](const Point& point) {
    return std::isfinite(depths.values()[point.pixel]);
  };
  Extent extent;
  for (const Point& point : points_) {
    if (has_depth(point)) extent.add(seen_at(depths, shot_, pixel_of(point)));
  }
  if (extent.empty()) extent.add(glm::dvec3(0));
  ball_ = {extent.centre(), extent.diagonal() / 2 + 2 * grain_ + shot_.camera.pixel_size};
  lift_ = 1.1 * grain_ + 2.5 * ball_.radius / map_side;
  const auto reach = static_cast<int>(std::clamp(grain_ / shot_.camera.pixel_size, 1.0, 16.0));
  parallel_chunks(points_.size(), points_per_task, [&](std::size_t begin, std::size_t end) {
    for (Point& point : std::span(points_).subspan(begin, end - begin)) {
      point.normal = {};
      if (!has_depth(point)) continue;
      const glm::dvec3 normal = normal_at(depths, shot_, pixel_of(point), reach);
      point.normal = normal;
      point.place = seen_at(depths, shot_, pixel_of(point)) - ball_.centre + lift_ * normal;
    }
  });
}

Shot PhotoLight::lamp(int index) const {
  const Camera& eye = shot_.camera;
  return {.camera = {eye.centre + eye.axes * ball_.centre,
                     eye.axes * axes_about(-direction_of(index)), 2 * ball_.radius / map_side},
          .size = glm::ivec2(map_side),
          .motion = shot_.motion,
          .style = {.shading = Shading::cubes, .keep_depth = true}};
}

void PhotoLight::add(int index, const Raster<float>& depths) {
  const glm::mat3 axes = axes_about(-direction_of(index));
  const auto scale = static_cast<float>(map_side / (2 * ball_.radius));
  const auto allowance = static_cast<float>(lift_);
  parallel_chunks(points_.size(), points_per_task, [&](std::size_t begin, std::size_t end) {
    for (Point& point : std::span(points_).subspan(begin, end - begin)) {
      const float cosine = -glm::dot(point.normal, axes[2]);
      if (cosine <= 0) continue;
      const glm::vec3 seen = point.place * axes;
      const glm::ivec2 texel =
          glm::clamp(glm::vec2(seen.x, -seen.y) * scale + map_side / 2.F, 0.F, map_side - 1.F);
      const bool lit = seen.z <= depths.at(texel.x, texel.y) + allowance;
      (is_key(index) ? point.key : point.sky) += glm::vec2(lit ? cosine : 0, cosine);
    }
  });
}

float PhotoLight::Point::kept() const {
  // Some of the key light is taken to bounce into its shadows, by way of the open sky.
  constexpr float bounced = 0.45F;
  const float open = 0.3F + 0.7F * share_of(sky);
  return glm::mix(open, share_of(key), key_share * (1 - bounced));
}

void PhotoLight::apply(Image& colours) const {
  // Shadows only take light away, so all is first made a little brighter.
  constexpr float exposure = 1.08F;
  Raster<float> kept(colours.width(), colours.height(), 0);
  for (const Point& point : points_) kept.values()[point.pixel] = point.kept();
  parallel_chunks(colours.height(), 16, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < colours.width(); ++x) {
        if (kept.at(x, y) > 0)
          colours.at(x, y) = dimmed(unshadowed_.at(x, y), exposure * softened(kept, {x, y}));
      }
    }
  });
}

}  // namespace octavo
