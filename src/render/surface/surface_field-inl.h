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
#include "render/rays/packets-inl.h"
#include "render/surface/surface_task.h"
#include "voxels/octree/mask_window.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class SurfaceField {
 public:
  explicit SurfaceField(const SurfaceTask& task) : task_(task) {
    if (const Volume* scan = task.layer.model->scan().get()) reader_.emplace(*scan, task.absent);
  }

  /// Takes the brick at this corner of the lattice, and returns the part of it outside which the
  /// field is negative. That may be empty. Values wait until they are needed.
  BrickPart move_to(const glm::ivec3& corner) {
    corner_ = corner;
    has_field_ = has_values_ = false;
    note_ = task_.note_of(corner);
    // Labels are found among the window's voxels.
    if (note_.is_plain() && !task_.layer.look.labels) return note_.part();
    window_ = MaskWindow(task_.layer.model->index(), corner - window_margin);
    if (!task_.cuts.empty()) beyond_ = {};
    for (const glm::dvec4& cut : task_.cuts) continue_past(cut);
    if (!note_.is_known()) keep({near_black(), false});
    return note_.part();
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
    reader_->read(corner_ - 1, BrickRows(0), values);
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

  /// The cells that have a black corner lie in this.
  [[nodiscard]] BrickPart near_black() const {
    constexpr unsigned corners = (2 << brick_side) - 1;
    std::array<std::uint16_t, brick_side + 1> through_z{};
    glm::uvec3 seen(0);
    for (int z = 0; z <= brick_side; ++z) {
      std::uint16_t layer = 0;
      for (int y = 0; y <= brick_side; ++y) {
        layer |= window_.rows[z + first_corner][y + first_corner];
        through_z[y] |= window_.rows[z + first_corner][y + first_corner];
      }
      seen.x |= layer >> first_corner & corners;
      seen.z |= unsigned{(layer >> first_corner & corners) != 0} << z;
    }
    for (int y = 0; y <= brick_side; ++y)
      seen.y |= unsigned{(through_z[y] >> first_corner & corners) != 0} << y;
    const glm::ivec3 first(std::countr_zero(seen.x), std::countr_zero(seen.y),
                           std::countr_zero(seen.z));
    const glm::ivec3 end(std::bit_width(seen.x), std::bit_width(seen.y), std::bit_width(seen.z));
    return {glm::max(first - 1, 0), glm::min(end, brick_side)};
  }

  void keep(BrickNote note) {
    note_ = note;
    if (task_.notes != nullptr) task_.notes->set(corner_, note);
  }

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
    if (note_.is_plain()) {
      take_plain();
    } else if (task_.follows_scan) {
      read_distances(values);
      if (task_.notes != nullptr && agree_with_voxels(values)) keep({note_.part(), true});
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

  static HWY_INLINE Floats signed_size(Floats value, Floats least_size, Lanes is_black) {
    const Floats size = hn::Max(hn::Abs(value), least_size);
    return hn::IfThenElse(is_black, size, hn::Neg(size));
  }

  /// The voxels of a row of values, as bits.
  [[nodiscard]] HWY_INLINE unsigned black_in(int y, int z) const {
    return window_.rows[z + row_shift][y + row_shift] >> row_shift;
  }

  [[nodiscard]] HWY_INLINE bool agree_with_voxels(BrickValues& distances) const {
    unsigned differ = 0;
    distances.for_each_row(1, [&](const Row&, int y, int z) HWY_ATTR {
      unsigned inside = 0;
      for (int x = 0; x < BrickValues::side; x += lanes)
        inside |= bits_of(floats, distances.at(x, y, z) >= splat(0)) << x;
      differ |= inside ^ black_in(y, z);
    });
    return differ % (1 << BrickValues::side) == 0;
  }

  /// The field of a plain brick needs no voxels, and is made in one pass.
  HWY_INLINE void take_plain() {
    const auto to_field = [ends = task_.ends, least = task_.least_size](Floats value) HWY_ATTR {
      const Floats inward = distance(value, ends);
      return signed_size(inward, splat(least), inward >= splat(0));
    };
    reader_->read(corner_ - 1, BrickRows(1, note_.part()), field_, to_field);
  }

  /// Makes the field of the values' sizes and the voxels' signs. Those that are `free` keep their
  /// own.
  HWY_INLINE void take_signs(BrickValues& values, const MaskWindow& free, int margin) {
    values.for_each_row(margin, [&](Row& row, int y, int z) HWY_ATTR {
      const unsigned kept = free.rows[z + row_shift][y + row_shift] >> row_shift;
      for (int x = 0; x < BrickValues::width; x += lanes) {
        const Floats value = hn::Load(floats, &row[x]);
        const Floats taken =
            signed_size(value, splat(task_.least_size), mask_of(floats, black_in(y, z) >> x));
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
  static HWY_INLINE Floats distance(Floats value, const glm::vec2& ends) {
    return hn::Min(value - splat(ends[0]), splat(ends[1]) - value);
  }

  HWY_INLINE void read_distances(BrickValues& values) const {
    reader_->read(corner_ - 1, BrickRows(1), values);
    values.for_each_row(1, [&](Row& row, int, int) HWY_ATTR {
      for (int x = 0; x < BrickValues::width; x += lanes)
        hn::Store(distance(hn::Load(floats, &row[x]), task_.ends), floats, &row[x]);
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
  BrickNote note_;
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
