// One pass bounds every node. Each thread then draws all the nodes in its own bands of rows, so no
// two write the same pixel. Groups of nodes go nearest first, and whatever lies behind all the
// pixels in its bounds is passed over.
#include "render/octree/rasteriser.h"

#include "core/parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/octree/rasteriser.cpp"
#include <hwy/foreach_target.h>

#include "render/octree/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

constexpr int band_rows = 16;
constexpr std::size_t group_nodes = 32;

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

HWY_INLINE NodeBounds bounds_between(const glm::vec3& low, const glm::vec3& high,
                                     const glm::vec2& picture_size) {
  const auto pixel_after = [&](float place, int axis) HWY_ATTR {
    return static_cast<std::int16_t>(std::clamp(place + 1, 0.F, picture_size[axis]));
  };
  return {{pixel_after(low.x - 1e-3F, 0), pixel_after(low.y - 1e-3F, 1)},
          {pixel_after(high.x + 1e-3F, 0), pixel_after(high.y + 1e-3F, 1)},
          low.z};
}

/// A parallelogram origin + u e + v f in homogeneous coordinates. Solving for u and v at a pixel,
/// before any divide, needs no clipping against the eye's plane.
template <bool Affine>
class Face {
 public:
  Face() = default;
  HWY_INLINE Face(const glm::vec4& origin, const glm::vec4& along_u, const glm::vec4& along_v)
      : origin_(origin),
        e_(along_u - origin),
        f_(along_v - origin),
        scale_(1 / (e_.x * f_.y - e_.y * f_.x)) {}

  /// Infinite where it is missed.
  [[nodiscard]] HWY_INLINE Floats depth_at(Floats x, Floats y) const {
    const auto from_ray = [&](const glm::vec4& vector) HWY_ATTR {
      if (Affine) return std::array{splat(vector.x), splat(vector.y)};
      return std::array{hn::NegMulAdd(x, splat(vector.w), splat(vector.x)),
                        hn::NegMulAdd(y, splat(vector.w), splat(vector.y))};
    };
    const auto cross = [](const auto& a, const auto& b)
                           HWY_ATTR { return hn::MulSub(a[0], b[1], a[1] * b[0]); };
    const std::array origin =
        Affine ? std::array{splat(origin_.x) - x, splat(origin_.y) - y} : from_ray(origin_);
    const std::array e = from_ray(e_);
    const std::array f = from_ray(f_);
    const Floats scale = Affine ? splat(scale_) : splat(1) / cross(e, f);
    const Floats u = cross(f, origin) * scale;
    const Floats v = cross(origin, e) * scale;
    const auto along = [&](int i) HWY_ATTR {
      return hn::MulAdd(u, splat(e_[i]), hn::MulAdd(v, splat(f_[i]), splat(origin_[i])));
    };
    // Neighbours' corners differ by rounding, so faces overlap a little.
    auto inside = hn::And(hn::Abs(u - splat(0.5F)) <= splat(0.5005F),
                          hn::Abs(v - splat(0.5F)) <= splat(0.5005F));
    if (!Affine) inside = hn::And(inside, along(3) > splat(0));
    return hn::IfThenElse(inside, along(2), hn::Inf(floats));
  }

 private:
  glm::vec4 origin_, e_, f_;
  float scale_;
};

template <bool Affine>
class Batch {
 public:
  Batch(const CornerTask& task, const Corners& corners, std::span<const Side> sides,
        Rasteriser::Target& target)
      : corners_(corners), faces_(face_slots(sides, task.corners)), target_(target) {
    find_outermost_slots(task);
  }

  void draw(std::uint32_t first_node, std::size_t count) {
    target_.bounds.resize(count);
    std::vector<Group> groups((count + group_nodes - 1) / group_nodes);
    parallel_chunks(groups.size(), 128, [&](std::size_t begin, std::size_t end) HWY_ATTR {
      for (std::size_t i = begin; i < end; ++i)
        groups[i] = bound_group(i * group_nodes, std::min((i + 1) * group_nodes, count));
    });
    std::ranges::sort(groups, {}, [](const Group& group) { return group.bounds.least_depth; });
    const int threads = thread_count();
    parallel_for(threads, [&](std::size_t thread) HWY_ATTR {
      for (const Group& group : groups) {
        for (int band = group.bounds.begin.y / band_rows; band * band_rows < group.bounds.end.y;
             ++band) {
          if (band % threads != static_cast<int>(thread) || is_hidden(in_band(group.bounds, band)))
            continue;
          for (std::size_t node = group.begin; node < group.end; ++node) {
            const NodeBounds part = in_band(target_.bounds[node], band);
            if (part.begin.y < part.end.y && !is_hidden(part))
              draw_node(node, first_node + node, part);
          }
        }
      }
    });
  }

 private:
  struct Group {
    NodeBounds bounds;
    std::size_t begin, end;
  };

  static HWY_INLINE NodeBounds in_band(NodeBounds box, int band) {
    box.begin.y = static_cast<std::int16_t>(std::max<int>(box.begin.y, band_rows * band));
    box.end.y = static_cast<std::int16_t>(std::min<int>(box.end.y, band_rows * (band + 1)));
    return box;
  }

  /// Notes the bounds of each of its nodes too.
  HWY_INLINE Group bound_group(std::size_t begin, std::size_t end) {
    NodeBounds all{target_.size, {0, 0}, std::numeric_limits<float>::infinity()};
    for (std::size_t node = begin; node < end; ++node) {
      const NodeBounds own = bounds_of(node);
      target_.bounds[node] = own;
      all = {glm::min(all.begin, own.begin), glm::max(all.end, own.end),
             std::min(all.least_depth, own.least_depth)};
    }
    return {all, begin, end};
  }

  /// In a parallel view every node is the same shape, so the same corners bound them all.
  void find_outermost_slots(const CornerTask& task) {
    for (int axis = 0; axis < 3; ++axis) {
      const auto [least, greatest] = std::ranges::minmax_element(task.corners, {}, [&](int corner) {
        return (task.map * glm::dvec4(octant(corner), 0))[axis];
      });
      lowest_[axis] = least - task.corners.begin();
      highest_[axis] = greatest - task.corners.begin();
    }
  }

  [[nodiscard]] HWY_INLINE NodeBounds bounds_of(std::size_t node) const {
    if constexpr (Affine) {
      const auto at = [&](const std::array<std::size_t, 3>& slots) HWY_ATTR {
        return glm::vec3(corners_.at(node, slots[0]).x, corners_.at(node, slots[1]).y,
                         corners_.at(node, slots[2]).z);
      };
      return bounds_between(at(lowest_), at(highest_), target_.size);
    }
    std::array<glm::vec4, 8> points;
    glm::vec4 low(std::numeric_limits<float>::infinity());
    glm::vec4 high = -low;
    for (std::size_t slot = 0; slot < points.size(); ++slot) {
      points[slot] = corners_.at(node, slot);
      const glm::vec4 image = points[slot] / glm::vec4(points[slot].w, points[slot].w, 1, 1);
      low = glm::min(low, image);
      high = glm::max(high, image);
    }
    if (low.w > 0) return bounds_between(low, high, target_.size);
    // A node that reaches behind the eye has no bounded image.
    return out_of_sight(points, target_.size) ? NodeBounds()
                                              : NodeBounds{{0, 0}, target_.size, low.z};
  }

  [[nodiscard]] HWY_INLINE bool is_hidden(const NodeBounds& box) const {
    for (int x = box.begin.x; x < box.end.x; x += lanes) {
      Floats farthest = hn::Neg(hn::Inf(floats));
      for (int y = box.begin.y; y < box.end.y; ++y)
        farthest = hn::Max(farthest, hn::LoadU(floats, &target_.depths.at(x, y)));
      if (!hn::AllFalse(floats, hn::And(farthest >= splat(box.least_depth),
                                        hn::FirstN(floats, box.end.x - x))))
        return false;
    }
    return true;
  }

  HWY_INLINE void draw_node(std::size_t node, std::uint32_t number, const NodeBounds& box) const {
    std::array<Face<Affine>, Affine ? 3 : 6> storage;
    const std::span faces = std::span(storage).first(faces_.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
      const auto [origin, along_u, along_v] = faces_[i];
      faces[i] = {corners_.at(node, origin), corners_.at(node, along_u),
                  corners_.at(node, along_v)};
    }
    for (int x = box.begin.x; x < box.end.x; x += lanes) {
      for (int y = box.begin.y; y < box.end.y; ++y) {
        Floats depth = hn::Inf(floats);
        for (const Face<Affine>& face : faces)
          depth = hn::Min(depth, face.depth_at(hn::Iota(floats, x), splat(y)));
        depth = hn::Max(depth, splat(box.least_depth));
        float* depths = &target_.depths.at(x, y);
        std::uint32_t* nodes = &target_.nodes.at(x, y);
        const Floats before = hn::LoadU(floats, depths);
        const Words owners = hn::LoadU(words, nodes);
        const auto wins_tie =
            hn::And(depth == before, hn::RebindMask(floats, hn::Set(words, number) < owners));
        const auto wins =
            hn::And(hn::Or(depth < before, wins_tie), hn::FirstN(floats, box.end.x - x));
        hn::StoreU(hn::IfThenElse(wins, depth, before), floats, depths);
        hn::StoreU(hn::IfThenElse(hn::RebindMask(words, wins), hn::Set(words, number), owners),
                   words, nodes);
      }
    }
  }

  const Corners& corners_;
  std::array<std::size_t, 3> lowest_{}, highest_{};
  std::vector<FaceSlots> faces_;
  Rasteriser::Target& target_;
};

void draw_batch(const CornerTask& task, const Corners& corners, std::span<const Side> sides,
                std::uint32_t first_node, std::size_t count, Rasteriser::Target& target) {
  is_affine(task.map) ? Batch<true>(task, corners, sides, target).draw(first_node, count)
                      : Batch<false>(task, corners, sides, target).draw(first_node, count);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(draw_batch);

void Rasteriser::clear(const glm::ivec2& size) {
  constexpr int overrun = 16;
  target_.size = size;
  target_.depths.resize(size.x + overrun, size.y);
  target_.nodes.resize(size.x + overrun, size.y);
  std::ranges::fill(target_.depths.values(), std::numeric_limits<float>::infinity());
}

void Rasteriser::draw(const CornerTask& task, const Corners& corners, std::span<const Side> sides,
                      std::uint32_t first_node, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(draw_batch)(task, corners, sides, first_node, count, target_);
}

}  // namespace octavo
#endif
