#include "render/octree/rasteriser.h"

#include <atomic>
#include <bit>

#include "core/parallel.h"

namespace octavo {
namespace {

constexpr std::uint64_t nothing = ~std::uint64_t{0};

/// A depth and a node as one number that sorts by depth.
std::uint64_t fragment_key(float depth, std::uint32_t node) {
  const auto bits = std::bit_cast<std::uint32_t>(depth);
  return std::uint64_t{bits >> 31 != 0 ? ~bits : bits | 0x80000000} << 32 | node;
}

float depth_of(std::uint64_t key) {
  const auto bits = static_cast<std::uint32_t>(key >> 32);
  return std::bit_cast<float>(bits >> 31 != 0 ? bits & 0x7FFFFFFF : ~bits);
}

/// A face, by the slots of one corner and of its two neighbours.
struct FaceSlots {
  std::size_t origin, along_u, along_v;
};

std::vector<FaceSlots> face_slots(std::span<const Side> sides, const std::vector<int>& corners) {
  const auto slot = [&](int corner) -> std::size_t {
    return std::ranges::find(corners, corner) - corners.begin();
  };
  std::vector<FaceSlots> faces;
  for (const Side side : sides) {
    const int origin = side.upper ? side.digit_bit() : 0;
    faces.push_back({slot(origin), slot(origin | 4 >> (side.axis + 1) % 3),
                     slot(origin | 4 >> (side.axis + 2) % 3)});
  }
  return faces;
}

/// A parallelogram origin + u e + v f in homogeneous coordinates. Solving for u and v at a pixel,
/// before any divide, needs no clipping against the eye's plane.
class Face {
 public:
  Face(const glm::vec4& origin, const glm::vec4& along_u, const glm::vec4& along_v)
      : origin_(origin), e_(along_u - origin), f_(along_v - origin) {}

  [[nodiscard]] float depth_at(const glm::vec2& pixel) const {
    constexpr float missed = std::numeric_limits<float>::infinity();
    const glm::vec2 target = pixel * origin_.w - glm::vec2(origin_);
    const glm::vec2 e = glm::vec2(e_) - pixel * e_.w;
    const glm::vec2 f = glm::vec2(f_) - pixel * f_.w;
    const float scale = 1 / (e.x * f.y - e.y * f.x);
    const float u = (target.x * f.y - target.y * f.x) * scale;
    const float v = (e.x * target.y - e.y * target.x) * scale;
    // Neighbours' corners differ by rounding, so faces overlap a little.
    const bool inside = std::max(std::abs(u - 0.5F), std::abs(v - 0.5F)) <= 0.5005F;
    const bool ahead = origin_.w + u * e_.w + v * f_.w > 0;
    return inside && ahead ? origin_.z + u * e_.z + v * f_.z : missed;
  }

 private:
  glm::vec4 origin_, e_, f_;
};

struct Bounds {
  glm::ivec2 begin, end;
  float least_depth;
};

/// Whether the corners all lie beyond one side of the pyramid that the eye sees.
bool out_of_sight(std::span<const glm::vec4> corners, const glm::vec2& picture_size) {
  const std::array<glm::vec4, 5> inward{{{0, 0, 0, 1},
                                         {1, 0, 0, 1},
                                         {0, 1, 0, 1},
                                         {-1, 0, 0, picture_size.x},
                                         {0, -1, 0, picture_size.y}}};
  return std::ranges::any_of(inward, [&](const glm::vec4& plane) {
    return std::ranges::all_of(
        corners, [&](const glm::vec4& corner) { return glm::dot(plane, corner) <= 0; });
  });
}

Bounds bounds_of(std::span<const glm::vec4> corners, const glm::vec2& picture_size) {
  glm::vec4 low(std::numeric_limits<float>::infinity());
  glm::vec4 high = -low;
  for (const glm::vec4& corner : corners) {
    const glm::vec4 image = corner / glm::vec4(corner.w, corner.w, 1, 1);
    low = glm::min(low, image);
    high = glm::max(high, image);
  }
  // A node that reaches behind the eye has no bounded image.
  if (low.w <= 0)
    return out_of_sight(corners, picture_size) ? Bounds() : Bounds{{0, 0}, picture_size, low.z};
  const auto pixel_after = [&](const glm::vec2& place) {
    return glm::ivec2(glm::clamp(place + 1.F, glm::vec2(0), picture_size));
  };
  return {pixel_after(glm::vec2(low) - 1e-3F), pixel_after(glm::vec2(high) + 1e-3F), low.z};
}

void keep_least(const std::atomic_ref<std::uint64_t>& pixel, std::uint64_t key) {
  std::uint64_t seen = pixel.load(std::memory_order_relaxed);
  while (key < seen && !pixel.compare_exchange_weak(seen, key, std::memory_order_relaxed)) {
  }
}

void draw_node(std::span<const glm::vec4> corners, std::span<const FaceSlots> faces,
               std::uint32_t node, Raster<std::uint64_t>& nearest) {
  const Bounds bounds = bounds_of(corners, {nearest.width(), nearest.height()});
  const std::uint64_t best_possible = fragment_key(bounds.least_depth, node);
  for (int y = bounds.begin.y; y < bounds.end.y; ++y) {
    for (int x = bounds.begin.x; x < bounds.end.x; ++x) {
      const std::atomic_ref pixel(nearest.at(x, y));
      if (pixel.load(std::memory_order_relaxed) < best_possible) continue;
      float depth = std::numeric_limits<float>::infinity();
      for (const FaceSlots& slots : faces) {
        const Face face(corners[slots.origin], corners[slots.along_u], corners[slots.along_v]);
        depth = std::min(depth, face.depth_at({x, y}));
      }
      if (depth < infinity)
        keep_least(pixel, fragment_key(std::max(depth, bounds.least_depth), node));
    }
  }
}

}  // namespace

void Rasteriser::clear(const glm::ivec2& size) {
  nearest_.resize(size.x, size.y);
  std::ranges::fill(nearest_.values(), nothing);
}

void Rasteriser::draw(const CornerTask& task, const Corners& corners, std::span<const Side> sides,
                      std::uint32_t first_node, std::size_t count) {
  const std::vector<FaceSlots> faces = face_slots(sides, task.corners);
  parallel_chunks(count, 2048, [&](std::size_t begin, std::size_t end) {
    std::array<glm::vec4, 8> storage{};
    const std::span points = std::span(storage).first(task.corners.size());
    for (std::size_t node = begin; node < end; ++node) {
      for (std::size_t slot = 0; slot < points.size(); ++slot)
        points[slot] = corners.at(node, slot);
      draw_node(points, faces, first_node + node, nearest_);
    }
  });
}

std::optional<Rasteriser::Fragment> Rasteriser::at(const glm::ivec2& pixel) const {
  const std::uint64_t key = nearest_.at(pixel.x, pixel.y);
  if (key == nothing) return std::nullopt;
  return Fragment{static_cast<std::uint32_t>(key), depth_of(key)};
}

}  // namespace octavo
