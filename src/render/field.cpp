#include "render/field.h"

namespace octavo {
namespace {

template <class T>
class ScanField final : public Field {
 public:
  explicit ScanField(const Volume& scan)
      : samples_(scan.samples<T>().data()),
        last_(scan.grid().size - 1),
        row_(scan.grid().size.x),
        slice_(static_cast<std::ptrdiff_t>(scan.grid().slice_voxels())) {}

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

  [[nodiscard]] Neighbourhood around(PackedVoxel voxel) const override {
    const glm::ivec3 place = unpack(voxel);
    const T* centre = address(place);
    const bool border = on_border(place);
    const glm::vec3 out = border ? outwards(place) : glm::vec3(0);
    Neighbourhood values;
    for (int z = -1; z <= 1; ++z) {
      for (int y = -1; y <= 1; ++y) {
        for (int x = -1; x <= 1; ++x) {
          values[z + 1][y + 1][x + 1] = border
                                            ? glm::dot(out, glm::vec3(x, y, z))
                                            : static_cast<float>(centre[z * slice_ + y * row_ + x]);
        }
      }
    }
    return values;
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

  [[nodiscard]] glm::vec3 gradient_at(const glm::ivec3& voxel) const {
    if (on_border(voxel)) [[unlikely]] {
      return outwards(voxel);
    }
    using Difference = std::conditional_t<sizeof(T) <= 2, int, double>;
    const T* centre = address(voxel);
    const auto across = [&](std::ptrdiff_t step) {
      return static_cast<Difference>(centre[step]) - static_cast<Difference>(centre[-step]);
    };
    return {across(1), across(row_), across(slice_)};
  }

  const T* samples_;
  glm::ivec3 last_;
  std::ptrdiff_t row_;
  std::ptrdiff_t slice_;
};

/// One where a voxel is black, and zero elsewhere.
class OccupancyField final : public Field {
 public:
  explicit OccupancyField(const MaskTree& tree) : tree_(tree) {}

  void gradients(std::span<const PackedVoxel> voxels,
                 const std::array<float*, 3>& gradient) const override {
    for (std::size_t i = 0; i < voxels.size(); ++i) {
      const glm::vec3 result = sobel(around(voxels[i]));
      for (int axis = 0; axis < 3; ++axis) gradient[axis][i] = result[axis];
    }
  }

  [[nodiscard]] Neighbourhood around(PackedVoxel voxel) const override {
    // The 27 voxels lie in at most eight bricks, each of which is looked up once.
    const glm::ivec3 least = unpack(voxel) - 1;
    const glm::ivec3 within = least & 3;
    Neighbourhood values;
    for (int digit = 0; digit < 8; ++digit) {
      const glm::ivec3 shift = 4 * octant(digit) - within;
      if (largest(shift) > 2) continue;
      const Brick cells = rows_of_brick(least + shift);
      const glm::ivec3 begin = glm::max(shift, 0);
      const glm::ivec3 end = glm::min(shift + 4, 3);
      for (int z = begin.z; z < end.z; ++z) {
        for (int y = begin.y; y < end.y; ++y) {
          const Brick row = cells >> (16 * (y - shift.y) + 4 * (z - shift.z));
          for (int x = begin.x; x < end.x; ++x) {
            values[z][y][x] = static_cast<float>(row >> (x - shift.x) & 1);
          }
        }
      }
    }
    return values;
  }

 private:
  [[nodiscard]] Brick rows_of_brick(const glm::ivec3& corner) const {
    if (smallest(corner) < 0 || largest(corner) >= max_grid_side) return 0;
    return to_row_order(tree_.brick_around(encode(corner)));
  }

  /// Plain differences of ones and zeros would give only 26 directions.
  static glm::vec3 sobel(const Neighbourhood& values) {
    constexpr std::array<float, 3> weights{2, 3, 2};
    glm::vec3 sum(0);
    for (int a = 0; a < 3; ++a) {
      for (int b = 0; b < 3; ++b) {
        sum += weights[a] * weights[b] *
               glm::vec3(values[a][b][2] - values[a][b][0], values[a][2][b] - values[a][0][b],
                         values[2][a][b] - values[0][a][b]);
      }
    }
    return sum;
  }

  const MaskTree& tree_;
};

}  // namespace

std::unique_ptr<const Field> field_of(const Model& model) {
  if (!model.scan()) return std::make_unique<OccupancyField>(model.index());
  return with_sample_type(model.scan()->header().type,
                          [&]<class T>(T) -> std::unique_ptr<const Field> {
                            return std::make_unique<ScanField<T>>(*model.scan());
                          });
}

}  // namespace octavo
