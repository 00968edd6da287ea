#include "voxels/octree/label_finder.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "core/text.h"
#include "voxels/octree/block.h"

namespace octavo {
namespace {

static_assert(block_side == LabelFinder::slab_slices);

constexpr std::size_t max_values = std::size_t{1} << 22;

// What a scan must show, unless its header says that it holds labels.
constexpr Label greatest_first_label = 99;
constexpr double least_patch_share = 0.45;
/// By this many filled voxels, half that share is proof enough against it.
constexpr std::uint64_t fair_sample = 200'000;
/// Among more values than this, labels are told by their shapes: most keep to one place each, or
/// lie in larger patches than enlarging a scan makes. Such may be small, and start from any number.
constexpr std::size_t few_labels = 256;
/// Among more than this, they are told by that alone.
constexpr std::size_t most_unproven_labels = 2048;
constexpr double large_patch_share = 0.75;

/// So few values say nothing of where a surface lies between two voxels.
constexpr std::size_t handful = 32;

/// NaN counts as one value.
template <class T>
bool has_a_handful(std::span<const T> samples, std::vector<T>& values) {
  const auto same = [](T a, T b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  for (std::size_t i = 0; i < samples.size() && values.size() <= handful; ++i) {
    if (i > 0 && samples[i] == samples[i - 1]) continue;
    if (std::ranges::none_of(values, [&](T value) { return same(value, samples[i]); }))
      values.push_back(samples[i]);
  }
  return values.size() <= handful;
}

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

void LabelFinder::Tally::add(const glm::ivec3& corner, int side, bool in_patch) {
  voxels += side * side * side;
  if (in_patch) in_patches += side * side * side;
  least = glm::min(least, corner);
  greatest = glm::max(greatest, corner + side - 1);
}

double LabelFinder::Tally::patch_share() const {
  return static_cast<double>(in_patches) / static_cast<double>(voxels);
}

bool LabelFinder::Tally::is_compact() const {
  const glm::dvec3 box = greatest - least + 1;
  return in_patches > 0 && box.x * box.y * box.z <= 32 * static_cast<double>(voxels);
}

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
  if (!possible_ || too_many_runs_) runs_ = std::vector<LabelRun>();
}

void LabelFinder::add_all(const Volume& scan, Job& job) {
  const std::size_t slab = slab_slices * header_.slice_bytes();
  for (std::size_t at = 0; at < scan.bytes().size() && possible_; at += slab) {
    job.advance(job.fraction());
    add(scan.bytes().subspan(at, std::min(slab, scan.bytes().size() - at)));
  }
}

void LabelFinder::add_all(const ScanStream& scan, Job& job) {
  const int slices = header_.grid.size.z;
  for (Buffer<std::byte> slab; next_slice_ < slices && possible_; add(slab)) {
    job.advance(static_cast<double>(next_slice_) / slices);
    slab.resize(std::min(slab_slices, slices - next_slice_) * header_.slice_bytes());
    scan.read_slices(slab);
  }
}

template <class T>
void LabelFinder::add_block(const T* samples, const glm::ivec3& corner) {
  const Grid& grid = header_.grid;
  const glm::ivec3 extent = glm::min(grid.size - corner, block_side);
  const LocationCode block(encode(corner), block_level);
  if (is_uniform(samples, extent, grid)) {
    return add_cube(block.first(), corner, block_side, static_cast<double>(*samples), true);
  }
  for (Morton cell = 0; cell < block.voxels() && possible_; ++cell) {
    const glm::ivec3 at = decode(cell);
    if (glm::any(glm::greaterThanEqual(at, extent))) continue;
    const T* sample = samples + at.z * grid.slice_voxels() + at.y * grid.size.x + at.x;
    if (header_.rescale(static_cast<double>(*sample)) == 0) continue;
    const bool in_patch = (corner.x + at.x + 1 == grid.size.x || sample[1] == *sample) &&
                          (corner.y + at.y + 1 == grid.size.y || sample[grid.size.x] == *sample);
    add_cube(block.first() + cell, corner + at, 1, static_cast<double>(*sample), in_patch);
  }
  if (!header_.labelled && filled_.voxels > fair_sample && values_.size() > 1 &&
      filled_.patch_share() < least_patch_share / 2) {
    possible_ = false;
  }
}

void LabelFinder::add_cube(Morton first, const glm::ivec3& corner, int side, double sample,
                           bool in_patch) {
  const double value = header_.rescale(sample);
  if (value != std::trunc(value) || value < 0 || value > std::numeric_limits<Label>::max() ||
      values_.size() > max_values) {
    possible_ = false;
    return;
  }
  const auto label = static_cast<Label>(value);
  if (label == 0) return;
  values_[label].add(corner, side, in_patch);
  filled_.add(corner, side, in_patch);
  if (too_many_runs_) return;
  append_run(runs_, {first, first + side * side * side, label});
  too_many_runs_ = runs_.size() > max_runs_;
}

template <class Test>
bool LabelFinder::most_values(Test test) const {
  return 2 * std::ranges::count_if(values_, [&](const auto& value) { return test(value.second); }) >
         std::ssize(values_);
}

bool LabelFinder::is_doubtful() const {
  if (meaning() == Meaning::regions) return values_.size() > 1;
  return possible_ && values_.size() > most_unproven_labels && meaning() == Meaning::measures &&
         most_values(
             [](const Tally& value) { return value.patch_share() >= least_patch_share / 2; });
}

Meaning LabelFinder::meaning() const {
  if (!possible_ || values_.empty()) return Meaning::measures;
  if (header_.labelled) return Meaning::labels;
  if (values_.size() == 1) return Meaning::regions;
  const auto is_label = [](const Tally& value) {
    return value.is_compact() || value.patch_share() >= large_patch_share;
  };
  if (values_.size() > few_labels && most_values(is_label)) return Meaning::labels;
  if (values_.size() > most_unproven_labels) return Meaning::measures;
  if (filled_.patch_share() < least_patch_share) return Meaning::measures;
  const Label least =
      std::ranges::min_element(values_, {}, [](const auto& value) { return value.first; })->first;
  if (least <= greatest_first_label) return Meaning::labels;
  return most_values([](const Tally& value) { return value.patch_share() >= least_patch_share; })
             ? Meaning::regions
             : Meaning::measures;
}

std::shared_ptr<const Labels> LabelFinder::finish(Job& job) {
  if (header_.labelled && !possible_) {
    job.warn(
        "its labels are left out: they are not all whole numbers from 0, or are too scattered");
  }
  if (meaning() != Meaning::labels) return nullptr;
  if (too_many_runs_) {
    job.warn(fmt::format(
        "it is a label map, but its labels are left out: they take more than the limit of {} runs",
        with_commas(max_runs_)));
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
  finder.add_all(scan, job);
  return finder.finish(job);
}

bool is_stepped(const Volume& scan, Job& job) {
  if (scan.header().labelled) return true;
  const bool has_few = with_sample_type(scan.header().type, [&]<class T>(T) {
    const std::size_t slice = scan.grid().slice_voxels();
    std::vector<T> values;
    for (int z = 0; z < scan.grid().size.z; ++z) {
      job.advance(job.fraction());
      if (!has_a_handful(scan.samples<T>().subspan(z * slice, slice), values)) return false;
    }
    return true;
  });
  if (has_few) return true;
  LabelFinder finder(scan.header(), 0);
  finder.add_all(scan, job);
  return finder.meaning() != Meaning::measures;
}

}  // namespace octavo
