#include "render/octree/field.h"

#include "voxels/octree/mask_window.h"

namespace octavo {
namespace {

/// A brick's voxels and one more all round: [6 z + y][x], from one before its least voxel.
struct alignas(32) BrickSurround : std::array<std::array<float, 8>, 37> {};

/// The lines of a BrickSurround that touch these rows of corners.
std::uint64_t lines_beside(std::uint32_t rows) {
  std::uint64_t lines = 0;
  for (int z = 0; z < 5; ++z) lines |= std::uint64_t{rows >> 5 * z & 31} << 6 * z;
  lines |= lines << 1;
  return lines | lines << 6;
}

// In two passes, since reading a sum at once, one place along, would stall the processor.
void differentiate(const BrickSurround& values, std::uint32_t rows, float sign,
                   Field::CornerGradients& gradients) {
  std::array<std::array<std::array<float, 8>, 3>, 25> sums;
  for_each_bit(rows, [&](int row) {
    const int line = row + row / 5;
    for (int x = 0; x < 8; ++x) {
      const float lower = values[line][x] + values[line + 1][x];
      const float upper = values[line + 6][x] + values[line + 7][x];
      sums[row][0][x] = sign * (lower + upper);
      sums[row][1][x] = sign * (values[line + 1][x] - values[line][x] +
                                (values[line + 7][x] - values[line + 6][x]));
      sums[row][2][x] = sign * (upper - lower);
    }
  });
  for_each_bit(rows, [&](int row) {
    for (int x = 0; x < 5; ++x) {
      gradients[0][row][x] = sums[row][0][x + 1] - sums[row][0][x];
      gradients[1][row][x] = sums[row][1][x + 1] + sums[row][1][x];
      gradients[2][row][x] = sums[row][2][x + 1] + sums[row][2][x];
    }
  });
}

template <class T>
class ScanField final : public Field {
 public:
  ScanField(const Volume& scan, const Threshold& threshold)
      : samples_(scan.samples<T>().data()),
        last_(scan.grid().size - 1),
        row_(scan.grid().size.x),
        slice_(static_cast<std::ptrdiff_t>(scan.grid().slice_voxels())),
        rescale_(scan.header().rescale),
        highest_(threshold.high) {}

  void gradients(std::span<const PackedVoxel> voxels,
                 const std::array<float*, 3>& gradient) const override {
    const ScanField self = *this;  // a copy, which the stores cannot alias
    const auto [x, y, z] = gradient;
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      const glm::vec3 result = self.gradient_at(unpack(voxels[i]));
      x[i] = result.x;
      y[i] = result.y;
      z[i] = result.z;
    }
  }

  void prefetch(const glm::ivec3& least, std::uint32_t rows) const override {
    if (!holds_surround(least)) return;
    const T* first = address(least - glm::ivec3(0, 1, 1));
    for_each_bit(lines_beside(rows), [&](int line) {
      __builtin_prefetch(first + line / 6 * slice_ + line % 6 * row_);
    });
  }

  void corner_gradients(const glm::ivec3& least, std::uint32_t rows,
                        CornerGradients& gradients) const override {
    BrickSurround values;
    const std::uint64_t lines = lines_beside(rows);
    if (holds_surround(least)) [[likely]] {
      const T* first = address(least - 1);
      for_each_bit(lines, [&](int line) {
        const T* row = first + line / 6 * slice_ + line % 6 * row_;
        for (int x = 0; x < 8; ++x) values[line][x] = static_cast<float>(row[x]);
      });
    } else {
      for_each_bit(lines, [&](int line) {
        for (int x = 0; x < 8; ++x)
          values[line][x] = value_or_void(least + glm::ivec3(x, line % 6, line / 6) - 1);
      });
    }
    differentiate(values, rows, rescale_.slope > 0 ? -1 : 1, gradients);
    if (highest_ < infinity) reverse_at_upper_end(values, rows, gradients);
  }

 private:
  [[nodiscard]] const T* address(const glm::ivec3& voxel) const {
    return samples_ + voxel.z * slice_ + voxel.y * row_ + voxel.x;
  }

  [[nodiscard]] bool on_border(const glm::ivec3& voxel) const {
    const glm::ivec3 room = (voxel - 1) | (last_ - 1 - voxel);
    return (room.x | room.y | room.z) < 0;
  }

  [[nodiscard]] bool holds_surround(const glm::ivec3& least) const {
    return smallest(least) > 0 && smallest(last_ - least - glm::ivec3(6, 4, 4)) >= 0;
  }

  /// Beyond the scan it is far below any threshold, so that the model is cut flat there.
  [[nodiscard]] float value_or_void(const glm::ivec3& voxel) const {
    if (smallest(voxel) < 0 || smallest(last_ - voxel) < 0)
      return rescale_.slope > 0 ? -1e15F : 1e15F;
    return static_cast<float>(*address(voxel));
  }

  void reverse_at_upper_end(const BrickSurround& values, std::uint32_t rows,
                            CornerGradients& gradients) const {
    for_each_bit(rows, [&](int row) {
      for (int x = 0; x < 5; ++x) {
        bool is_above = false;
        for (const int line : {0, 1, 6, 7}) {
          const auto& beside = values[row + row / 5 + line];
          is_above |= std::max(rescale_(beside[x]), rescale_(beside[x + 1])) > highest_;
        }
        for (CornerValues& along : gradients) along[row][x] *= is_above ? -1 : 1;
      }
    });
  }

  /// Where the scan ends, the model is cut flat.
  [[nodiscard]] glm::vec3 outwards(const glm::ivec3& voxel) const {
    return glm::mix(glm::vec3(glm::equal(voxel, last_)), glm::vec3(-1),
                    glm::equal(voxel, {0, 0, 0}));
  }

  /// Values fall outwards, except where the surface is at the threshold's upper end.
  [[nodiscard]] float outward_sign(const T* centre) const {
    const auto above = [&](std::ptrdiff_t step) {
      return std::max(rescale_(static_cast<double>(centre[step])),
                      rescale_(static_cast<double>(centre[-step]))) > highest_;
    };
    const bool rising = highest_ < infinity && (above(1) || above(row_) || above(slice_));
    return rising == (rescale_.slope > 0) ? 1 : -1;
  }

  [[nodiscard]] glm::vec3 gradient_at(const glm::ivec3& voxel) const {
    if (on_border(voxel)) [[unlikely]] {
      return outwards(voxel);
    }
    using Difference = std::conditional_t<sizeof(T) <= 2, int, double>;
    const T* centre = address(voxel);
    const auto across = [&](std::ptrdiff_t step) {
      return static_cast<Difference>(centre[step]) - static_cast<Difference>(centre[-step]);
    };
    return outward_sign(centre) * glm::vec3(across(1), across(row_), across(slice_));
  }

  const T* samples_;
  glm::ivec3 last_;
  std::ptrdiff_t row_;
  std::ptrdiff_t slice_;
  Rescale rescale_;
  double highest_;
};

/// Zero where a voxel is black, and one elsewhere.
class OccupancyField final : public Field {
 public:
  explicit OccupancyField(const MaskTree& tree) : tree_(tree) {}

  void gradients(std::span<const PackedVoxel> voxels,
                 const std::array<float*, 3>& gradient) const override {
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      const glm::vec3 result = sobel(~black_around(voxels[i]));
      for (int axis = 0; axis < 3; ++axis) gradient[axis][i] = result[axis];
    }
  }

  void corner_gradients(const glm::ivec3& least, std::uint32_t rows,
                        CornerGradients& gradients) const override {
    // Bit 3 is the voxel before the brick.
    std::array<unsigned, 36> black{};
    for_each_place({glm::ivec3(-1), glm::ivec3(1)}, [&](const glm::ivec3& step) {
      const Brick cells = rows_of_brick(least + 4 * step);
      for (int z = std::max(4 * step.z, -1); z < std::min(4 * step.z + 4, 5) && cells != 0; ++z) {
        for (int y = std::max(4 * step.y, -1); y < std::min(4 * step.y + 4, 5); ++y)
          black[6 * z + y + 7] |= (cells >> (16 * (y & 3) + 4 * (z & 3)) & 15) << (4 * step.x + 4);
      }
    });
    BrickSurround values;
    for_each_bit(lines_beside(rows), [&](int line) {
      for (int x = 0; x < 8; ++x) values[line][x] = (black[line] & 8U << x) != 0 ? 0 : 1;
    });
    differentiate(values, rows, 1, gradients);
  }

 private:
  /// Bit 9 z + 3 y + x for each of the 27 voxels. They lie in at most eight bricks.
  [[nodiscard]] std::uint32_t black_around(PackedVoxel voxel) const {
    const glm::ivec3 least = unpack(voxel) - 1;
    std::uint32_t black = 0;
    for (int digit = 0; digit < 8; ++digit) {
      const glm::ivec3 shift = 4 * octant(digit) - (least & 3);
      if (largest(shift) > 2) continue;
      const Brick cells = rows_of_brick(least + shift);
      for (int z = std::max(shift.z, 0); z < std::min(shift.z + 4, 3); ++z) {
        for (int y = std::max(shift.y, 0); y < std::min(shift.y + 4, 3); ++y) {
          const unsigned row = cells >> (16 * (y - shift.y) + 4 * (z - shift.z)) & 15;
          black |= (row << (3 + shift.x) >> 3 & 7) << (9 * z + 3 * y);
        }
      }
    }
    return black;
  }

  [[nodiscard]] Brick rows_of_brick(const glm::ivec3& corner) const {
    if (smallest(corner) < 0 || largest(corner) >= max_grid_side) return 0;
    return to_row_order(tree_.brick_around(encode(corner)));
  }

  /// Plain differences of ones and zeros would give only 26 directions.
  static glm::vec3 sobel(std::uint32_t values) {
    constexpr std::array<int, 3> weights{2, 3, 2};
    glm::ivec3 sum(0);
    for (int line = 0; line < 9; ++line) {
      const glm::ivec3 row = glm::uvec3(values >> 3 * line) >> glm::uvec3(0, 1, 2) & 1U;
      const int y = line % 3;
      const int z = line / 3;
      const int total = weights[0] * row[0] + weights[1] * row[1] + weights[2] * row[2];
      sum += glm::ivec3((row[2] - row[0]) * weights[y] * weights[z], total * (y - 1) * weights[z],
                        total * weights[y] * (z - 1));
    }
    return sum;
  }

  const MaskTree& tree_;
};

class EditedField final : public Field {
 public:
  EditedField(std::unique_ptr<const Field> other, const MaskTree& tree, const BlockTree& voxels,
              const BlockTree& unedited)
      : other_(std::move(other)), occupancy_(tree), voxels_(voxels), unedited_(unedited) {}

  void gradients(std::span<const PackedVoxel> voxels,
                 const std::array<float*, 3>& gradient) const override {
    other_->gradients(voxels, gradient);
    for_each_edited(voxels, [&](std::size_t i) {
      occupancy_.gradients(voxels.subspan(i, 1),
                           {gradient[0] + i, gradient[1] + i, gradient[2] + i});
    });
  }

  void corner_gradients(const glm::ivec3& least, std::uint32_t rows,
                        CornerGradients& gradients) const override {
    other_->corner_gradients(least, rows, gradients);
    const std::optional<MaskWindow> edits = differences(voxels_, unedited_, least - 4);
    if (!edits) return;
    CornerGradients own;
    occupancy_.corner_gradients(least, rows, own);
    for_each_bit(rows, [&](int row) {
      const int y = row % 5 + 3;
      const int z = row / 5 + 3;
      const unsigned beside = edits->rows[z][y] | edits->rows[z][y + 1] | edits->rows[z + 1][y] |
                              edits->rows[z + 1][y + 1];
      for_each_bit((beside >> 3 | beside >> 4) & 31, [&](int x) {
        for (int axis = 0; axis < 3; ++axis) gradients[axis][row][x] = own[axis][row][x];
      });
    });
  }

 private:
  /// Voxels mostly come side by side, so one window serves a run of them.
  template <class Visit>
  void for_each_edited(std::span<const PackedVoxel> voxels, Visit visit) const {
    glm::ivec3 least(-1);
    std::optional<MaskWindow> near_edits;
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      const glm::ivec3 voxel = unpack(voxels[i]);
      if ((voxel & -8) - 4 != least) {
        least = (voxel & -8) - 4;
        near_edits = differences(voxels_, unedited_, least);
        if (near_edits) near_edits = near_edits->grown();
      }
      if (near_edits && near_edits->holds(voxel - least)) visit(i);
    }
  }

  std::unique_ptr<const Field> other_;
  OccupancyField occupancy_;
  const BlockTree& voxels_;
  const BlockTree& unedited_;
};

}  // namespace

std::unique_ptr<const Field> scan_field(const Volume& scan, const Threshold& threshold) {
  return with_sample_type(scan.header().type, [&]<class T>(T) -> std::unique_ptr<const Field> {
    return std::make_unique<ScanField<T>>(scan, threshold);
  });
}

std::unique_ptr<const Field> edited_field(std::unique_ptr<const Field> other, const MaskTree& tree,
                                          const BlockTree& voxels, const BlockTree& unedited) {
  return std::make_unique<EditedField>(std::move(other), tree, voxels, unedited);
}

std::unique_ptr<const Field> occupancy_field(const MaskTree& tree) {
  return std::make_unique<OccupancyField>(tree);
}

}  // namespace octavo
