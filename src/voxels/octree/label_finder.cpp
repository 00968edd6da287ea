#include "voxels/octree/label_finder.h"
#include "voxels/octree/block.h"

#include <cmath>
#include <cstring>

namespace octavo {
namespace {

static_assert(block_side == LabelFinder::slab_slices);

/// They take 24 bytes each.
constexpr std::size_t max_runs = std::size_t{1} << 24;

// What a scan must show, unless its header says that it holds labels.
constexpr std::size_t most_labels = 2048;
constexpr Label greatest_label = 65535;
constexpr Label greatest_first_label = 99;
constexpr double least_patch_share = 0.45;
/// By this many filled voxels, half that share is proof enough against it.
constexpr std::uint64_t fair_sample = 200'000;

template <class T>
bool is_uniform(const T* block, const glm::ivec3& extent, const Grid& grid) {
  if (extent != glm::ivec3(block_side)) return false;
  std::array<T, block_side> row;
  row.fill(*block);
  for (int z = 0; z < block_side; ++z) {
    for (int y = 0; y < block_side; ++y) {
      const void* other = block + z * grid.slice_voxels() + y * grid.size.x;
      if (std::memcmp(other, static_cast<const void*>(row.data()), sizeof row) != 0) return false;
    }
  }
  return true;
}

}  // namespace

void LabelFinder::add(std::span<const std::byte> slices) {
  const glm::ivec3 size = header_.grid.size;
  const int first = next_slice_;
  next_slice_ += static_cast<int>(slices.size() / header_.slice_bytes());
  with_sample_type(header_.type, [&]<class T>(T) {
    const T* samples = reinterpret_cast<const T*>(slices.data());
    for (int z = first; z < next_slice_; z += block_side) {
      for (int y = 0; y < size.y; y += block_side) {
        for (int x = 0; x < size.x && possible_; x += block_side) {
          add_block(samples + (std::size_t{1} * (z - first) * size.y + y) * size.x + x, {x, y, z});
        }
      }
    }
  });
  if (!possible_) runs_ = std::vector<LabelRun>();
}

template <class T>
void LabelFinder::add_block(const T* samples, const glm::ivec3& corner) {
  const Grid& grid = header_.grid;
  const glm::ivec3 extent = glm::min(grid.size - corner, block_side);
  const LocationCode block(encode(corner), block_level);
  const std::uint64_t filled_before = filled_;
  if (is_uniform(samples, extent, grid)) {
    add_run(block.first(), block.end(), static_cast<double>(*samples));
    in_patches_ += filled_ - filled_before;
    return;
  }
  for (Morton cell = 0; cell < block.voxels() && possible_; ++cell) {
    const glm::ivec3 at = decode(cell);
    if (glm::any(glm::greaterThanEqual(at, extent))) continue;
    const T* sample = samples + at.z * grid.slice_voxels() + at.y * grid.size.x + at.x;
    if (header_.rescale(static_cast<double>(*sample)) == 0) continue;
    add_run(block.first() + cell, block.first() + cell + 1, static_cast<double>(*sample));
    if ((corner.x + at.x + 1 == grid.size.x || sample[1] == *sample) &&
        (corner.y + at.y + 1 == grid.size.y || sample[grid.size.x] == *sample)) {
      ++in_patches_;
    }
  }
  if (!header_.labelled && filled_ > fair_sample && patch_share() < least_patch_share / 2) {
    possible_ = false;
  }
}

void LabelFinder::add_run(Morton first, Morton end, double sample) {
  const double value = header_.rescale(sample);
  const Label greatest = header_.labelled ? std::numeric_limits<Label>::max() : greatest_label;
  if (value != std::trunc(value) || value < 0 || value > greatest || runs_.size() == max_runs) {
    possible_ = false;
    return;
  }
  const auto label = static_cast<Label>(value);
  if (label == 0) return;
  if (runs_.empty() || runs_.back().value != label) values_.insert(label);
  if (!header_.labelled && values_.size() > most_labels) possible_ = false;
  append_run(runs_, {first, end, label});
  filled_ += end - first;
}

double LabelFinder::patch_share() const {
  return static_cast<double>(in_patches_) / static_cast<double>(filled_);
}

std::shared_ptr<const Labels> LabelFinder::finish(Job& job) {
  if (header_.labelled && !possible_) {
    job.warn(
        "its labels are left out: they are not all whole numbers from 0, or are too scattered");
  }
  if (!possible_ || values_.empty()) return nullptr;
  // One value alone is a plain mask.
  if (!header_.labelled && (values_.size() < 2 || patch_share() < least_patch_share ||
                            std::ranges::min(values_) > greatest_first_label)) {
    return nullptr;
  }
  std::ranges::sort(runs_, {}, &LabelRun::first);
  std::vector<LabelRun> joined;
  joined.reserve(runs_.size());
  for (const LabelRun& run : runs_) append_run(joined, run);
  runs_ = std::vector<LabelRun>();
  return std::make_shared<const Labels>(std::move(joined));
}

std::shared_ptr<const Labels> find_labels(const Volume& scan, Job& job) {
  LabelFinder finder(scan.header());
  finder.add(scan.bytes());
  return finder.finish(job);
}

}  // namespace octavo
