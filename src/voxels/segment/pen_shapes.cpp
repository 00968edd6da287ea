// A stroke is a row of capsules. Each is convex, so it takes one stretch of any row of voxels,
// which is solved for. An outline is tested voxel by voxel, but only in blocks that an edge passes.
#include "voxels/segment/pen_shapes.h"

#include "core/extent.h"
#include "voxels/segment/chord.h"

namespace octavo {
namespace {

/// The voxels that a plane cuts. One that it merely touches counts on one side only.
class CutLayer {
 public:
  CutLayer(const Grid& grid, const glm::dvec3& normal, const glm::dvec3& through)
      : slope_(normal * glm::dmat3(grid.index_to_patient)),
        thickness_(glm::dot(glm::abs(slope_), glm::dvec3(1))),
        start_(glm::dot(normal, glm::dvec3(grid.index_to_patient[3]) - through) +
               (0.5 - 1e-6) * thickness_) {}

  [[nodiscard]] double thickness() const { return thickness_; }
  [[nodiscard]] Chord along_row(const glm::ivec3& first) const {
    return Chord::of_slab(height(first), slope_.x, thickness_);
  }
  [[nodiscard]] bool meets(const VoxelBox& box) const {
    const glm::dvec3 rise = slope_ * glm::dvec3(box.size() - 1);
    const auto sum = [](const glm::dvec3& parts) { return parts.x + parts.y + parts.z; };
    return height(box.least) + sum(glm::min(rise, 0.0)) <= thickness_ &&
           height(box.least) + sum(glm::max(rise, 0.0)) >= 0;
  }

 private:
  [[nodiscard]] double height(const glm::dvec3& index) const {
    return start_ + glm::dot(slope_, index);
  }

  glm::dvec3 slope_;
  double thickness_;
  double start_;
};

struct Capsule {
  glm::dvec3 start;
  /// Of unit length, or zero.
  glm::dvec3 way;
  double length;
  VoxelBox box;

  [[nodiscard]] double distance(const glm::dvec3& point) const {
    return glm::distance(point,
                         start + std::clamp(glm::dot(point - start, way), 0.0, length) * way);
  }

  [[nodiscard]] Chord chord(const glm::dvec3& first, const glm::dvec3& step, double radius) const {
    const glm::dvec3 from = first - start;
    const double along = glm::dot(from, way);
    const double speed = glm::dot(step, way);
    const Chord tube = Chord::of_ball(from - along * way, step - speed * way, radius);
    if (tube.empty() || length == 0) return tube;
    return Chord::of_ball(from, step, radius) | Chord::of_ball(from - length * way, step, radius) |
           (tube & Chord::of_slab(along, speed, length));
  }
};

/// The voxels whose centres may lie within `reach` of a box of indices.
VoxelBox box_round(const Extent& indices, const glm::dmat4& to_index, double reach) {
  const glm::dmat3 rows = glm::transpose(glm::dmat3(to_index));
  const glm::dvec3 margin =
      reach * glm::dvec3(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2])) + 1e-3;
  const auto near = [](const glm::dvec3& index) { return glm::clamp(index, -1e6, 1e6); };
  return {glm::ceil(near(indices.least - margin)), glm::floor(near(indices.greatest + margin))};
}

class Brush {
 public:
  Brush(const Grid& grid, const BrushStroke& stroke)
      : radius_(stroke.radius), to_brush_(grid.index_to_patient) {
    glm::dmat4 flatten(1);
    if (stroke.normal) {
      const glm::dvec3 normal = glm::normalize(*stroke.normal);
      layer_.emplace(grid, normal, stroke.points[0]);
      flatten = affine(glm::dmat3(1) - glm::outerProduct(normal, normal),
                       glm::dot(normal, stroke.points[0]) * normal);
      to_brush_ = flatten * to_brush_;
    }
    const glm::dmat4 to_index = glm::inverse(grid.index_to_patient);
    for (std::size_t i = stroke.points.size() > 1 ? 1 : 0; i < stroke.points.size(); ++i) {
      const glm::dvec3 start = map_point(flatten, stroke.points[i > 0 ? i - 1 : 0]);
      const glm::dvec3 end = map_point(flatten, stroke.points[i]);
      const double length = glm::distance(start, end);
      const Extent ends =
          extent_of(std::array{map_point(to_index, start), map_point(to_index, end)});
      capsules_.push_back(
          {start, length > 0 ? (end - start) / length : glm::dvec3(0), length,
           box_round(ends, to_index, radius_ + (layer_ ? layer_->thickness() / 2 : 0))});
      box_.add(capsules_.back().box);
    }
  }

  [[nodiscard]] Occupancy fill(const VoxelBox& asked) const {
    if ((asked & box_).empty() || (layer_ && !layer_->meets(asked))) return Occupancy::white;
    const glm::dvec3 half = glm::dvec3(asked.size() - 1) / 2.0;
    const glm::dvec3 centre = map_point(to_brush_, glm::dvec3(asked.least) + half);
    double reach = 0;
    for (int digit = 0; digit < 4; ++digit)
      reach = std::max(
          reach, glm::length(glm::dmat3(to_brush_) * (half * glm::dvec3(2 * octant(digit) - 1))));
    double nearest = infinity;
    for (const Capsule& capsule : capsules_) {
      if (!(capsule.box & asked).empty()) nearest = std::min(nearest, capsule.distance(centre));
    }
    if (nearest > (radius_ + reach) * (1 + 1e-6)) return Occupancy::white;
    return !layer_ && nearest + reach < radius_ ? Occupancy::black : Occupancy::grey;
  }

  [[nodiscard]] BlockRows rows(const glm::ivec3& corner) const {
    BlockRows rows{};
    for (const Capsule& capsule : capsules_) {
      const VoxelBox box = capsule.box & VoxelBox{corner, corner + block_side - 1};
      if (box.empty()) continue;
      const std::uint16_t reachable =
          row_between(box.least.x - corner.x, box.greatest.x - corner.x);
      for_each_place(
          {{corner.x, box.least.y, box.least.z}, {corner.x, box.greatest.y, box.greatest.z}},
          [&](const glm::ivec3& first) {
            std::uint16_t& row = rows[first.z - corner.z][first.y - corner.y];
            Chord chord = layer_ ? layer_->along_row(first) : Chord::endless();
            if (chord.empty() || (reachable & ~row) == 0) return;
            chord = chord & capsule.chord(map_point(to_brush_, first), to_brush_[0], radius_);
            if (!chord.empty()) row |= row_between(chord.first(), chord.last());
          });
    }
    return rows;
  }

 private:
  double radius_;
  /// From an index to patient space; for a disc, on to its plane.
  glm::dmat4 to_brush_;
  std::optional<CutLayer> layer_;
  std::vector<Capsule> capsules_;
  VoxelBox box_ = VoxelBox::none();
};

class Stencil {
 public:
  Stencil(const Grid& grid, const Outline& outline) : in_perspective_(outline.eye.has_value()) {
    const glm::dmat3 turn = glm::transpose(axes_about(glm::normalize(outline.normal)));
    const glm::dmat4 to_view = affine(turn, -(turn * outline.eye.value_or(outline.corners[0])));
    to_view_ = to_view * grid.index_to_patient;
    if (outline.flat) layer_.emplace(grid, glm::normalize(outline.normal), outline.corners[0]);
    for (std::size_t i = 0; i < outline.corners.size(); ++i) {
      edges_.push_back(
          {seen(map_point(to_view, outline.corners[i])),
           seen(map_point(to_view, outline.corners[(i + 1) % outline.corners.size()]))});
    }
  }

  [[nodiscard]] Occupancy fill(const VoxelBox& box) const {
    if (layer_ && !layer_->meets(box)) return Occupancy::white;
    const Extent image = image_of(box);
    if (image.empty()) return Occupancy::white;
    const auto passes = [&](const Edge& edge) {
      return image.meets(extent_of(std::array{glm::dvec3(edge[0], 0), glm::dvec3(edge[1], 0)}));
    };
    if (std::ranges::any_of(edges_, passes)) return Occupancy::grey;
    if (!winds_round(edges_, image.centre())) return Occupancy::white;
    return layer_ ? Occupancy::grey : Occupancy::black;
  }

  [[nodiscard]] BlockRows rows(const glm::ivec3& corner) const {
    const Extent image = image_of({corner, corner + block_side - 1});
    std::vector<Edge> level;
    std::ranges::copy_if(edges_, std::back_inserter(level), [&](const Edge& edge) {
      return std::max(edge[0].y, edge[1].y) >= image.least.y &&
             std::min(edge[0].y, edge[1].y) <= image.greatest.y;
    });
    return rows_where(corner, [&](const glm::ivec3& voxel) {
      const glm::dvec3 point = map_point(to_view_, voxel);
      return (!layer_ || layer_->meets({voxel, voxel})) && !is_behind(point) &&
             winds_round(level, seen(point));
    });
  }

 private:
  using Edge = std::array<glm::dvec2, 2>;

  [[nodiscard]] bool is_behind(const glm::dvec3& point) const {
    return in_perspective_ && point.z <= 0;
  }
  [[nodiscard]] glm::dvec2 seen(const glm::dvec3& point) const {
    return glm::dvec2(point) / (in_perspective_ ? point.z : 1);
  }

  /// Empty if the box is behind the eye, and endless if only some of it is.
  [[nodiscard]] Extent image_of(const VoxelBox& box) const {
    Extent image;
    int behind = 0;
    for (int digit = 0; digit < 8; ++digit) {
      const glm::dvec3 point = map_point(to_view_, box.least + (box.size() - 1) * octant(digit));
      is_behind(point) ? void(++behind) : image.add(glm::dvec3(seen(point), 0));
    }
    return image.widened(behind % 8 == 0 ? 1e-9 : infinity);
  }

  static bool winds_round(std::span<const Edge> edges, const glm::dvec2& point) {
    int winding = 0;
    for (const auto& [from, to] : edges) {
      if ((from.y <= point.y) == (to.y <= point.y)) continue;
      const double x = from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x);
      if (x > point.x) winding += to.y > from.y ? 1 : -1;
    }
    return winding != 0;
  }

  bool in_perspective_;
  glm::dmat4 to_view_{1};
  std::optional<CutLayer> layer_;
  std::vector<Edge> edges_;
};

template <class Pen>
VoxelShape shape_drawn_by(Pen given) {
  const auto pen = std::make_shared<const Pen>(std::move(given));
  return {[pen](const VoxelBox& box) { return pen->fill(box); },
          [pen](const glm::ivec3& corner) { return pen->rows(corner); }};
}

}  // namespace

VoxelShape stroke_shape(const Grid& grid, const BrushStroke& stroke) {
  return shape_drawn_by(Brush(grid, stroke));
}

VoxelShape outline_shape(const Grid& grid, const Outline& outline) {
  return shape_drawn_by(Stencil(grid, outline));
}

}  // namespace octavo
