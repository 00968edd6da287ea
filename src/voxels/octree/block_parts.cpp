#include "voxels/octree/block_parts.h"

#include <algorithm>

namespace octavo {
namespace {

constexpr unsigned run_starts(unsigned bits) {
  return bits & ~(bits << 1);
}

constexpr auto bits_in_byte = [] {
  std::array<std::uint8_t, 256> counts{};
  for (unsigned byte = 0; byte < 256; ++byte) counts[byte] = std::popcount(byte);
  return counts;
}();

/// Which of a row's runs holds this one voxel.
int run_holding(unsigned row, unsigned voxel) {
  const unsigned starts = run_starts(row) & (2 * voxel - 1);
  return bits_in_byte[starts & 0xFF] + bits_in_byte[starts >> 8] - 1;
}

constexpr auto spread_places = [] {
  std::array<std::uint16_t, block_side> spread{};
  for (int place = 0; place < block_side; ++place) spread[place] = spread_bits(place);
  return spread;
}();

}  // namespace

BlockParts::BlockParts(const BlockRows& rows) {
  std::array<int, block_side * block_side> firsts;
  for (int row = 0; row < block_side * block_side; ++row) {
    const int y = row % block_side;
    const int z = row / block_side;
    const unsigned bits = rows[z][y];
    firsts[row] = run_count_;
    if (bits == 0) continue;
    // Adding its lowest bit clears the lowest run.
    for (unsigned rest = bits; rest != 0; ++run_count_) {
      const unsigned after = rest & (rest + (rest & -rest));
      runs_[run_count_] = {static_cast<std::uint16_t>(rest ^ after),
                           static_cast<std::uint16_t>(row), static_cast<std::uint16_t>(run_count_)};
      rest = after;
    }
    if (y > 0) join_rows(firsts[row - 1], rows[z][y - 1], firsts[row], bits);
    if (z > 0) join_rows(firsts[row - block_side], rows[z - 1][y], firsts[row], bits);
  }
  number_parts();
}

int BlockParts::root_of(int run) {
  while (runs_[run].part != run) run = runs_[run].part = runs_[runs_[run].part].part;
  return run;
}

void BlockParts::join_rows(int earlier, unsigned earlier_bits, int later, unsigned later_bits) {
  for (unsigned touches = run_starts(earlier_bits & later_bits); touches != 0;
       touches &= touches - 1) {
    const int one = root_of(earlier + run_holding(earlier_bits, touches & -touches));
    const int other = root_of(later + run_holding(later_bits, touches & -touches));
    runs_[std::max(one, other)].part = std::min(one, other);
  }
}

void BlockParts::number_parts() {
  // For each part: its least Morton number, above its number in the order of the runs.
  std::array<std::uint32_t, std::tuple_size_v<decltype(runs_)>> keys;
  for (int i = 0; i < run_count_; ++i) {
    Run& run = runs_[i];
    if (run.part == i) {
      keys[count_] = ~0U;
      run.part = count_++;
    } else {
      run.part = runs_[run.part].part;
    }
    const std::uint32_t first = spread_places[std::countr_zero(run.bits)] << 2 |
                                spread_places[run.row % block_side] << 1 |
                                spread_places[run.row / block_side];
    keys[run.part] = std::min(keys[run.part], first << 16 | run.part);
  }
  if (count_ < 2) return;
  std::sort(keys.begin(), keys.begin() + count_);
  std::vector<std::uint16_t> numbers(count_);
  for (int part = 0; part < count_; ++part) numbers[keys[part] & 0xFFFF] = part;
  for (Run& run : std::span(runs_).first(run_count_)) run.part = numbers[run.part];
}

std::array<BlockParts::Face, 6> BlockParts::faces() const {
  constexpr int last = block_side - 1;
  std::array<Face, 6> sides{};
  for_each_run([&](int part, int y, int z, unsigned bits) {
    const auto mark_row = [&](Face& face, int row) {
      std::fill(&face[block_side * row] + std::countr_zero(bits),
                &face[block_side * row] + std::bit_width(bits), part + 1);
    };
    if ((bits & 1) != 0) sides[0][block_side * z + y] = part + 1;
    if ((bits >> last) != 0) sides[1][block_side * z + y] = part + 1;
    if (y == 0 || y == last) mark_row(sides[y == 0 ? 2 : 3], z);
    if (z == 0 || z == last) mark_row(sides[z == 0 ? 4 : 5], y);
  });
  return sides;
}

}  // namespace octavo
