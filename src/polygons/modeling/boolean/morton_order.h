// An order in which things that follow each other mostly lie near each other.
#pragma once

#include "core/buffer.h"
#include "core/extent.h"
#include "core/index.h"
#include "core/parallel.h"

namespace octavo::booleans {

struct MortonEntry {
  std::uint32_t code;
  Index item;
};

/// Sorts by code, and keeps the order of equals.
void sort_by_code(Buffer<MortonEntry>& entries);

/// Interleaves ten bits of each coordinate.
inline std::uint32_t morton_code(glm::uvec3 cell) {
  cell = (cell | cell << 16U) & 0x0300'00FFU;
  cell = (cell | cell << 8U) & 0x0300'F00FU;
  cell = (cell | cell << 4U) & 0x030C'30C3U;
  cell = (cell | cell << 2U) & 0x0924'9249U;
  return cell.x << 2 | cell.y << 1 | cell.z;
}

/// The items below `count`, by the codes of place(item), which lies within `extent`.
template <class Place>
Buffer<MortonEntry> morton_order(std::size_t count, const Extent& extent, Place place) {
  const double size = largest(extent.greatest - extent.least);
  const double scale = size > 0 ? 1023 / size : 0;
  Buffer<MortonEntry> entries(count);
  parallel_chunks(count, 8192, [&](std::size_t begin, std::size_t end) {
    for (std::size_t item = begin; item < end; ++item) {
      entries[item] = {morton_code((place(item) - extent.least) * scale), static_cast<Index>(item)};
    }
  });
  sort_by_code(entries);
  return entries;
}

}  // namespace octavo::booleans
