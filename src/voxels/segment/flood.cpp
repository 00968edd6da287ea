// A scanline fill that takes 64 voxels of a row at a time. The scan is thresholded in bands of 16
// rows by 16 slices, each when the flood first reaches it.
#include "voxels/segment/flood.h"

#include <deque>

#include "core/parallel.h"
#include "voxels/segment/bit_rows.h"

namespace octavo {
namespace {

/// The runs of `open` that hold a seed. Each step doubles the distance covered.
std::uint64_t runs_holding(std::uint64_t seeds, std::uint64_t open) {
  std::uint64_t down = seeds;
  std::uint64_t passable = open;
  for (int step = 1; step < 64; step *= 2) {
    down |= passable & down >> step;
    passable &= passable >> step;
  }
  // A carry runs upward to the end of its run.
  return down | (((open + down) ^ open) & open);
}

class Flood {
 public:
  Flood(const Volume& scan, const Threshold& range, const BlockTree* allowed)
      : scan_(scan),
        selector_(scan.header(), range),
        allowed_(allowed),
        size_((scan.grid().size.x + 63) / 64, scan.grid().size.y, scan.grid().size.z),
        bands_per_slab_((size_.y + block_side - 1) / block_side),
        bands_(bands_per_slab_ * ((size_.z + block_side - 1) / block_side)) {}

  BlockTree run(const glm::ivec3& seed) {
    offer({seed.x / 64, seed.y, seed.z}, std::uint64_t{1} << seed.x % 64);
    for (; !front_.empty(); front_.pop_front()) {
      const auto [word, bits] = front_.front();
      if (word.x > 0) offer(word - glm::ivec3(1, 0, 0), bits << 63);
      if (word.x + 1 < size_.x) offer(word + glm::ivec3(1, 0, 0), bits >> 63);
      if (word.y > 0) offer(word - glm::ivec3(0, 1, 0), bits);
      if (word.y + 1 < size_.y) offer(word + glm::ivec3(0, 1, 0), bits);
      if (word.z > 0) offer(word - glm::ivec3(0, 0, 1), bits);
      if (word.z + 1 < size_.z) offer(word + glm::ivec3(0, 0, 1), bits);
    }
    return reached();
  }

 private:
  struct Band {
    /// By word along x, then slice, then row: what may be flooded, and what still is not.
    std::vector<std::uint64_t> within;
    std::vector<std::uint64_t> open;
  };
  /// Voxels that have been reached, but whose neighbours have not been tried.
  struct Reached {
    glm::ivec3 word;
    std::uint64_t bits;
  };
  static constexpr int band_rows = block_side * block_side;

  [[nodiscard]] glm::ivec3 corner_of(std::size_t band) const {
    return block_side * glm::ivec3(0, band % bands_per_slab_, band / bands_per_slab_);
  }

  void offer(const glm::ivec3& word, std::uint64_t seeds) {
    if (seeds == 0) return;
    const std::size_t band = (word.z >> block_level) * bands_per_slab_ + (word.y >> block_level);
    if (bands_[band].open.empty()) load(band);
    std::uint64_t& open =
        bands_[band].open[word.x * band_rows + (word.z & 15) * block_side + (word.y & 15)];
    if ((seeds & open) == 0) return;
    const std::uint64_t bits = runs_holding(seeds & open, open);
    open ^= bits;
    front_.push_back({word, bits});
  }

  void load(std::size_t band) {
    heed_stop();
    const glm::ivec3 corner = corner_of(band);
    const glm::ivec3 last = glm::min(size_ - corner, {1, block_side, block_side}) - 1;
    std::vector<std::uint64_t>& within = bands_[band].within;
    within.resize(std::size_t{1} * size_.x * band_rows);
    std::vector<std::uint64_t> words(size_.x);
    for_each_place({glm::ivec3(0), last}, [&](const glm::ivec3& row) {
      selector_.select(
          &scan_.bytes()[sample_size(scan_.header().type) * scan_.offset(corner + row)],
          scan_.grid().size.x, words.data());
      for (int x = 0; x < size_.x; ++x)
        within[x * band_rows + row.z * block_side + row.y] = words[x];
    });
    for (int x = 0; x < size_.x && allowed_ != nullptr; ++x) {
      BitRows allowed(corner + glm::ivec3(64 * x, 0, 0), block_side, block_side);
      allowed.read(*allowed_);
      for (int row = 0; row < band_rows; ++row) within[x * band_rows + row] &= allowed.words()[row];
    }
    bands_[band].open = within;
  }

  [[nodiscard]] BlockTree reached() const {
    std::vector<BlockTree::Builder> parts(bands_.size());
    parallel_for(bands_.size(), [&](std::size_t band) {
      const auto& [within, open] = bands_[band];
      for (std::size_t first = 0; first < open.size(); first += band_rows) {
        if (std::equal(&open[first], &open[first] + band_rows, &within[first])) continue;
        BitRows rows(corner_of(band) + glm::ivec3(64 * first / band_rows, 0, 0), block_side,
                     block_side);
        for (int row = 0; row < band_rows; ++row)
          rows.words()[row] = within[first + row] ^ open[first + row];
        rows.write(scan_.grid(), parts[band]);
      }
    });
    BlockTree::Builder all;
    for (BlockTree::Builder& part : parts) all.add(std::move(part));
    return all.finish();
  }

  const Volume& scan_;
  SampleSelector selector_;
  const BlockTree* allowed_;
  /// In words, rows and slices.
  glm::ivec3 size_;
  std::size_t bands_per_slab_;
  std::vector<Band> bands_;
  std::deque<Reached> front_;
};

}  // namespace

BlockTree flooded(const Volume& scan, const Threshold& range, const glm::ivec3& seed,
                  const BlockTree* allowed) {
  return Flood(scan, range, allowed).run(seed);
}

}  // namespace octavo
