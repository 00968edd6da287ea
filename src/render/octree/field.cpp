#include "render/octree/field.h"

#include "voxels/octree/mask_window.h"

namespace octavo {
namespace {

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

  void around(std::span<const PackedVoxel> voxels, Neighbourhoods& values) const override {
    const ScanField self = *this;
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      const glm::ivec3 voxel = unpack(voxels[i]);
      if (self.on_border(voxel)) [[unlikely]] {
        for (int n = 0; n < 27; ++n)
          values[n][i] = glm::dot(outwards(voxel), glm::vec3(n % 3, n / 3 % 3, n / 9));
        continue;
      }
      const float sign = self.outward_sign(self.address(voxel));
      for (int line = 0; line < 9; ++line) {
        const T* row =
            self.address(voxel) + (line / 3 - 1) * self.slice_ + (line % 3 - 1) * self.row_;
        for (int x = 0; x < 3; ++x) values[3 * line + x][i] = sign * static_cast<float>(row[x - 1]);
      }
    }
  }

 private:
  [[nodiscard]] const T* address(const glm::ivec3& voxel) const {
    return samples_ + voxel.z * slice_ + voxel.y * row_ + voxel.x;
  }

  [[nodiscard]] bool on_border(const glm::ivec3& voxel) const {
    const glm::ivec3 room = (voxel - 1) | (last_ - 1 - voxel);
    return (room.x | room.y | room.z) < 0;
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

  void around(std::span<const PackedVoxel> voxels, Neighbourhoods& values) const override {
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      around_one(voxels[i], i, values);
    }
  }

  void around_one(PackedVoxel voxel, std::size_t place, Neighbourhoods& values) const {
    const std::uint32_t black = black_around(voxel);
    for (int n = 0; n < 27; ++n) values[n][place] = static_cast<float>(~black >> n & 1);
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

  void around(std::span<const PackedVoxel> voxels, Neighbourhoods& values) const override {
    other_->around(voxels, values);
    for_each_edited(voxels, [&](std::size_t i) { occupancy_.around_one(voxels[i], i, values); });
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
