#include "render/volume/volume_index.h"

#include "core/parallel.h"

namespace octavo {
namespace {

template <class T>
void halve_slice(const Volume& scan, int z, Volume& half) {
  using Sum = std::conditional_t<sizeof(T) <= 2, int, double>;
  const glm::ivec3 last = scan.grid().size - 1;
  const glm::ivec3 size = half.grid().size;
  std::vector<Sum> sums(2 * static_cast<std::size_t>(size.x));
  for (int y = 0; y < size.y; ++y) {
    std::ranges::fill(sums, 0);
    for (int k = 0; k < 4; ++k) {
      const T* row = &scan.samples<T>()[scan.offset(
          glm::min(glm::ivec3(0, 2 * y + k % 2, 2 * z + k / 2), last))];
      for (int x = 0; x <= last.x; ++x) sums[x] += static_cast<Sum>(row[x]);
    }
    sums.back() = sums[last.x];
    T* out = &half.samples<T>()[half.offset({0, y, z})];
    for (int x = 0; x < size.x; ++x) {
      if constexpr (sizeof(T) <= 2) {
        out[x] = static_cast<T>((sums[2 * x] + sums[2 * x + 1] + 4) >> 3);
      } else {
        // Just under an eighth, so that rounding cannot pass the type's greatest.
        out[x] = static_cast<T>((sums[2 * x] + sums[2 * x + 1]) * (0.125 - 1e-16));
      }
    }
  }
}

}  // namespace

const VolumeIndex::Halved& VolumeIndex::halved(const Volume& scan) const {
  const std::scoped_lock lock(mutex_);
  if (halved_) return *halved_;
  Volume half({Grid{scan.grid().size}.coarsened(2), scan.header().type, scan.header().rescale});
  with_sample_type(scan.header().type, [&]<class T>(T) {
    parallel_for(half.grid().size.z,
                 [&](std::size_t z) { halve_slice<T>(scan, static_cast<int>(z), half); });
  });
  halved_ = std::make_unique<const Halved>(Halved{half, std::make_shared<const VolumeIndex>(half)});
  return *halved_;
}

}  // namespace octavo
