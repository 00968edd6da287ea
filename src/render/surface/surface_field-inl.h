// A field over one brick that is positive at black voxels and negative at white ones, so that the
// surface lies where it crosses zero. Its size comes from the scan's distance from the threshold,
// or from a blurred copy of the voxels where there is no scan or they have been edited. Its sign
// comes from the voxels, so what was removed stays removed, and nothing thin is blurred away.
#if defined(OCTAVO_RENDER_SURFACE_FIELD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_SURFACE_FIELD_INL_H
#undef OCTAVO_RENDER_SURFACE_FIELD_INL_H
#else
#define OCTAVO_RENDER_SURFACE_FIELD_INL_H
#endif

#include "render/rays/brick_reader-inl.h"
#include "render/surface/surface_task.h"
#include "voxels/octree/mask_window.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class SurfaceField {
 public:
  explicit SurfaceField(const SurfaceTask& task) : task_(task) {
    if (const Volume* scan = task.layer.model->scan().get()) reader_.emplace(*scan, task.absent);
  }

  /// Takes the voxels of the brick at this corner of the lattice. Values wait until they are
  /// needed.
  void move_to(const glm::ivec3& corner) {
    corner_ = corner;
    has_field_ = has_values_ = false;
    window_ = MaskWindow(task_.layer.model->index(), corner - window_margin);
    if (!task_.cuts.empty()) beyond_ = {};
    for (const glm::dvec4& cut : task_.cuts) continue_past(cut);
  }

  /// The part of the brick outside which the field is negative. It may be empty.
  [[nodiscard]] std::pair<glm::vec3, glm::vec3> bounds() const {
    glm::uvec3 seen(0);
    for (int z = 0; z <= brick_side; ++z) {
      for (int y = 0; y <= brick_side; ++y) {
        const unsigned row =
            window_.rows[z + first_corner][y + first_corner] >> first_corner & 0x1FF;
        seen |= glm::uvec3(row, unsigned{row != 0} << y, unsigned{row != 0} << z);
      }
    }
    const glm::ivec3 first(std::countr_zero(seen.x), std::countr_zero(seen.y),
                           std::countr_zero(seen.z));
    const glm::ivec3 end(std::bit_width(seen.x), std::bit_width(seen.y), std::bit_width(seen.z));
    return {glm::max(first - 1, 0), glm::min(end, brick_side)};
  }

  HWY_INLINE const Lattice& field() {
    if (!has_field_) make_field();
    return field_;
  }
  /// Its gradient points inwards. Call `field` first.
  [[nodiscard]] const Lattice& relief() const { return is_blurred_ ? blurred_ : field_; }

  /// The scan's own values, which there must be.
  const Lattice& values() {
    if (std::exchange(has_values_, true)) return values_;
    BrickValues values;
    reader_->read(corner_ - 1, 0, values);
    values_.take(values, 0);
    return values_;
  }

  /// The label that has most weight among the black voxels round a point of the brick.
  [[nodiscard]] Label label_at(const Labels& labels, const glm::vec3& point) const {
    const glm::ivec3 cell = glm::clamp(glm::ivec3(point), 0, brick_side - 1);
    std::array<Label, 8> found{};
    std::array<float, 8> weights{};
    for (int digit = 0; digit < 8; ++digit) {
      const glm::ivec3 place = cell + octant(digit);
      const glm::ivec3 voxel = corner_ + place - 1;
      if (!window_.holds(place + first_corner) || smallest(voxel) < 0) continue;
      found[digit] = labels.value_at(encode(voxel));
      const glm::vec3 nearness = 1.001F - glm::abs(point - glm::vec3(place));
      if (found[digit] != 0)
        weights[std::ranges::find(found, found[digit]) - found.begin()] +=
            nearness.x * nearness.y * nearness.z;
    }
    return found[std::ranges::max_element(weights) - weights.begin()];
  }

 private:
  static constexpr int window_margin = 4;
  /// Where the brick's least corner lies in the window. The lattice is one ahead of the voxels.
  static constexpr int first_corner = window_margin - 1;
  /// Where the first of a brick's values lies in the window.
  static constexpr int row_shift = first_corner - 1;
  using Row = BrickValues::Row;

  /// Rays are cut by the exact plane, so the voxels are carried on beyond it. Otherwise their own
  /// stepped edge would show.
  void continue_past(const glm::dvec4& cut) {
    const glm::dvec3 normal(cut);
    const double first = glm::dot(cut, glm::dvec4(corner_ - first_corner, 1));
    if (first + glm::dot(glm::max(normal, 0.0), glm::dvec3(MaskWindow::side)) < 0) return;
    const int axis = longest_axis(normal);
    // A scan says for itself which voxels beyond belong, so all that are near are offered to it.
    const MaskWindow grown =
        (task_.follows_scan ? window_.grown() : window_.grown_along(axis)).grown_along(axis);
    for (int z = 0; z < MaskWindow::side; ++z) {
      for (int y = 0; y < MaskWindow::side; ++y) {
        unsigned beyond = 0;
        const double start = first + y * normal.y + z * normal.z + 1e-3 * glm::length(normal);
        for (int x = 0; x < MaskWindow::side; ++x)
          beyond |= unsigned{start + x * normal.x > 0} << x;
        const unsigned added = beyond & grown.rows[z][y] & ~window_.rows[z][y];
        beyond_.rows[z][y] |= added;
        window_.rows[z][y] |= added;
      }
    }
  }

  HWY_NOINLINE void make_field() {
    BrickValues values;
    is_blurred_ = !task_.follows_scan;
    if (task_.follows_scan) {
      read_distances(values);
      take_signs(values, beyond_, 1);
      if (task_.layer.model->unedited() != nullptr) blur_edits(values);
    } else {
      blur_voxels(values);
      blurred_.take(values, 1);
      take_signs(values, edges_of_solids(values), 0);
    }
    has_field_ = true;
  }

  /// Next to edited voxels, puts the blurred ones in place of the field's values.
  HWY_NOINLINE void blur_edits(BrickValues& values) {
    const Model& model = *task_.layer.model;
    const std::optional<MaskWindow> edits =
        differences(model.octree().blocks(), model.unedited()->blocks(), corner_ - window_margin);
    if (!edits) return;
    const MaskWindow near = edits->grown().grown();
    BrickValues blurred;
    blur_voxels(blurred);
    MaskWindow free = edges_of_solids(blurred);
    // Across a wall, the blur changes by about a half from one voxel to the next.
    const Floats scale = splat(static_cast<float>(2 * model.step_across()));
    values.for_each_row(1, [&](Row& row, int y, int z) HWY_ATTR {
      const unsigned edited = near.rows[z + row_shift][y + row_shift];
      std::uint16_t& kept = free.rows[z + row_shift][y + row_shift];
      kept = (kept & edited) | ~edited;
      for (int x = 0; x < BrickValues::width; x += lanes) {
        hn::Store(hn::IfThenElse(mask_of(floats, edited >> (x + row_shift)),
                                 scale * hn::Load(floats, &blurred.rows[z][y][x]),
                                 hn::Load(floats, &row[x])),
                  floats, &row[x]);
      }
    });
    blurred_.take(values, 1);
    take_signs(values, free, 0);
    is_blurred_ = true;
  }

  /// Makes the field of the values' sizes and the voxels' signs. Those that are `free` keep their
  /// own.
  HWY_INLINE void take_signs(BrickValues& values, const MaskWindow& free, int margin) {
    values.for_each_row(margin, [&](Row& row, int y, int z) HWY_ATTR {
      const unsigned black = window_.rows[z + row_shift][y + row_shift] >> row_shift;
      const unsigned kept = free.rows[z + row_shift][y + row_shift] >> row_shift;
      for (int x = 0; x < BrickValues::width; x += lanes) {
        const Floats value = hn::Load(floats, &row[x]);
        const Floats size = hn::Max(hn::Abs(value), splat(task_.least_size));
        const Floats taken = hn::IfThenElse(mask_of(floats, black >> x), size, hn::Neg(size));
        hn::Store(kept == 0 ? taken : hn::IfThenElse(mask_of(floats, kept >> x), value, taken),
                  floats, &row[x]);
      }
    });
    field_.take(values, margin);
  }

  /// The black voxels next to one that the blur finds well inside. A blur rounds a sharp edge off,
  /// and if these held their ground, each would stand out from it as a bump.
  [[nodiscard]] HWY_INLINE MaskWindow edges_of_solids(BrickValues& blurred) const {
    MaskWindow core;
    blurred.for_each_row(1, [&](const Row& row, int y, int z) HWY_ATTR {
      for (int x = 0; x < BrickValues::width; x += lanes)
        core.rows[z + row_shift][y + row_shift] |=
            bits_of(floats, hn::Load(floats, &row[x]) > splat(0.25F)) << (x + row_shift);
    });
    MaskWindow edges = core.grown();
    for (int z = 0; z < MaskWindow::side; ++z) {
      for (int y = 0; y < MaskWindow::side; ++y) edges.rows[z][y] &= window_.rows[z][y];
    }
    return edges;
  }

  /// From the nearer end of the threshold.
  HWY_INLINE void read_distances(BrickValues& values) const {
    reader_->read(corner_ - 1, 1, values);
    values.for_each_row(1, [&](Row& row, int, int) HWY_ATTR {
      for (int x = 0; x < BrickValues::width; x += lanes) {
        const Floats value = hn::Load(floats, &row[x]);
        hn::Store(hn::Min(value - splat(task_.ends[0]), splat(task_.ends[1]) - value), floats,
                  &row[x]);
      }
    });
  }

  /// Five taps along each axis in turn. A flat wall keeps its place, and a staircase becomes a
  /// slope.
  HWY_INLINE void blur_voxels(BrickValues& values) const {
    constexpr int side = BrickValues::side;
    const auto blurred = [](auto at) HWY_ATTR {
      return hn::MulAdd(at(0) + at(4), splat(0.13F),
                        hn::MulAdd(at(1) + at(3), splat(0.235F), at(2) * splat(0.27F)));
    };
    alignas(64) std::array<std::array<Row, side>, side + 4> along_y;
    for (int z = 0; z < side + 4; ++z) {
      for (int x = 0; x < BrickValues::width; x += lanes) {
        std::array<Floats, side + 4> column;
        for (int y = 0; y < side + 4; ++y)
          column[y] = hn::IfThenElse(mask_of(floats, window_.rows[z][y] >> x), splat(1), splat(-1));
        for (int y = 0; y < side; ++y)
          hn::Store(blurred([&](int i) HWY_ATTR { return column[y + i]; }), floats,
                    &along_y[z][y][x]);
      }
    }
    alignas(64) std::array<std::array<float, 2 * BrickValues::width>, side> along_z{};
    for (int z = 0; z < side; ++z) {
      for (int y = 0; y < side; ++y) {
        for (int x = 0; x < BrickValues::width; x += lanes)
          hn::Store(
              blurred([&](int i) HWY_ATTR { return hn::Load(floats, &along_y[z + i][y][x]); }),
              floats, &along_z[y][x]);
      }
      for (int y = 0; y < side; ++y) {
        for (int x = 0; x < BrickValues::width; x += lanes)
          hn::Store(blurred([&](int i) HWY_ATTR { return hn::LoadU(floats, &along_z[y][x + i]); }),
                    floats, &values.rows[z][y][x]);
      }
    }
  }

  const SurfaceTask& task_;
  std::optional<BrickReader> reader_;
  glm::ivec3 corner_{0};
  bool has_field_ = false;
  bool has_values_ = false;
  bool is_blurred_ = false;
  MaskWindow window_;
  /// The voxels of the window that were added beyond cuts.
  MaskWindow beyond_;
  Lattice field_, blurred_, values_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
