// Walks an octree of bricks for one tile of rays, nearest node first. Each node's corners are
// placed in the picture by the basis vectors or by the matrix, and it is skipped if no open ray can
// see it.
#if defined(OCTAVO_RENDER_BRICK_WALK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_BRICK_WALK_INL_H
#undef OCTAVO_RENDER_BRICK_WALK_INL_H
#else
#define OCTAVO_RENDER_BRICK_WALK_INL_H
#endif

#include <queue>

#include "render/frame.h"
#include "render/octree/placers-inl.h"
#include "render/rays/packets-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// A painter gives `holds(corner, level)`, whether a node has anything to show; `wants(node)`,
/// whether any ray needs it; and `paint(brick)`. If it gives `priority(corner, level)`, nodes are
/// taken from the highest down, in place of front to back.
template <class Placer, class Painter>
class BrickWalk {
 public:
  /// The placer must reach one level above the root.
  BrickWalk(const Placer& placer, const View& view, const glm::ivec2& tile_corner, Painter& painter)
      : placer_(placer), view_(view), tile_corner_(tile_corner), painter_(painter) {
    const glm::dvec2 middle = glm::dvec2(view.size()) / 2.0;
    // A parallel view's eye is as good as any that is far beyond the grid.
    eye_ = view.parallel() ? -1e9 * glm::sign(view.gaze(middle))
                           : view.unproject(middle, -view.eye_distance());
  }

  FrameStats run(int root_level) {
    const glm::dvec4& place = placer_.root();
    const Node root{0, root_level, {place.x, place.y, place.z, place.w}};
    if (!painter_.holds({0, 0, 0}, root_level)) return stats_;
    if constexpr (requires { &Painter::priority; }) {
      best_first(root);
    } else {
      nearest_first(root);
    }
    return stats_;
  }

 private:
  using Node = PlacedNode<4>;
  using Places = std::array<Eight, 4>;

  void nearest_first(const Node& node) {
    visit(node, [&](const Node& child, const glm::ivec3&) HWY_ATTR { nearest_first(child); });
  }

  void best_first(const Node& root) {
    struct Waiting {
      float priority;
      Node node;
      bool operator<(const Waiting& other) const { return priority < other.priority; }
    };
    std::priority_queue<Waiting> queue;
    for (queue.push({0, root}); !queue.empty();) {
      const Node node = queue.top().node;
      queue.pop();
      visit(node, [&](const Node& child, const glm::ivec3& corner) HWY_ATTR {
        queue.push({painter_.priority(corner, child.level), child});
      });
    }
  }

  /// Paints a brick, or hands the children of a larger node to `take`, nearest first.
  template <class Take>
  HWY_INLINE void visit(const Node& node, Take take) {
    ++stats_.nodes_visited;
    const SeenNode seen{quick_decode(node.first), node.level, node.place[2], box_of(node)};
    if (seen.box.left >= seen.box.right || seen.box.top >= seen.box.bottom) return;
    if (!painter_.wants(seen)) return;
    if (node.level == brick_level) return painter_.paint(seen);

    Places places;
    placer_.template place_children<4>(node, places, stats_.matrix_products);
    const int level = node.level - 1;
    const glm::ivec3 beyond = glm::greaterThanEqual(eye_, glm::dvec3(seen.corner + (1 << level)));
    for (int order = 0; order < 8; ++order) {
      const int child = order ^ (4 * beyond.x + 2 * beyond.y + beyond.z);
      const glm::ivec3 corner = seen.corner + (octant(child) << level);
      if (!painter_.holds(corner, level)) continue;
      take(Node{node.first + child * voxels_at_level(level),
                level,
                {places[0][child], places[1][child], places[2][child], places[3][child]}},
           corner);
    }
  }

  /// A node's corners are the children's places of one twice its size.
  HWY_INLINE PacketBox box_of(const Node& node) {
    Places corners;
    placer_.template place_children<4>(Node{node.first, node.level + 1, node.place}, corners,
                                       stats_.matrix_products);
    const auto [nearest, farthest] = ends_of(corners[3]);
    if (farthest <= 0) return {};
    const glm::ivec2 last = view_.size() - 1;
    glm::ivec2 first_pixel(0);
    glm::ivec2 last_pixel = last;
    for (int axis = 0; axis < 2 && nearest > 1e-9; ++axis) {
      for (int i = 0; i < 8 && !view_.parallel(); ++i) corners[axis][i] /= corners[3][i];
      const auto [least, greatest] = ends_of(corners[axis]);
      const double low = std::ceil(least - tile_corner_[axis] - 1e-3);
      const double high = std::floor(greatest - tile_corner_[axis] + 1e-3);
      if (low > last[axis] || high < 0 || low > high) return {};
      first_pixel[axis] = static_cast<int>(std::max(low, 0.0));
      last_pixel[axis] = static_cast<int>(std::min<double>(high, last[axis]));
    }
    return {first_pixel.x / packet_width, first_pixel.y / packet_height,
            last_pixel.x / packet_width + 1, last_pixel.y / packet_height + 1};
  }

  static HWY_INLINE std::pair<double, double> ends_of(const Eight& values) {
    Doubles least = hn::Load(doubles, values.data());
    Doubles greatest = least;
    for (int i = double_lanes; i < 8; i += double_lanes) {
      least = hn::Min(least, hn::Load(doubles, &values[i]));
      greatest = hn::Max(greatest, hn::Load(doubles, &values[i]));
    }
    return {hn::GetLane(hn::MinOfLanes(doubles, least)),
            hn::GetLane(hn::MaxOfLanes(doubles, greatest))};
  }

  const Placer& placer_;
  /// Of the tile alone. The placer works in the whole picture.
  const View& view_;
  glm::ivec2 tile_corner_;
  Painter& painter_;
  glm::dvec3 eye_;
  FrameStats stats_;
};

/// Gives each tile of a view a Painter(setting, tile's view, tile's corner), walks the tree with
/// it, and has it `finish`.
template <class Painter, class Setting>
FrameStats paint_tiles(const Setting& setting, const View& view, int root_level, Method method) {
  const auto paint_by = [&]<class Placer>(const Placer& placer) HWY_ATTR {
    FrameStats stats = for_each_ray_tile(
        view, widest_tile, [&](const View& own, const glm::ivec2& corner) HWY_ATTR {
          Painter painter(setting, own, corner);
          const FrameStats walked = BrickWalk(placer, own, corner, painter).run(root_level);
          painter.finish();
          return walked;
        });
    stats.matrix_products += placer.setup_products();
    return stats;
  };
  return method == Method::basis ? paint_by(BasisPlacer(view.to_picture(), root_level + 1))
                                 : paint_by(MatrixPlacer(view.to_picture(), root_level + 1));
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
