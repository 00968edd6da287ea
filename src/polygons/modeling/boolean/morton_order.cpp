#include "polygons/modeling/boolean/morton_order.h"

#include <array>
#include <numeric>

namespace octavo::booleans {

void sort_by_code(Buffer<MortonEntry>& entries) {
  Buffer<MortonEntry> sorted(entries.size());
  for (int shift = 0; shift < 30; shift += 10) {
    const auto digit = [shift](const MortonEntry& entry) { return entry.code >> shift & 1023; };
    std::array<Index, 1024> starts{};
    for (const MortonEntry& entry : entries) ++starts[digit(entry)];
    std::exclusive_scan(starts.begin(), starts.end(), starts.begin(), Index{0});
    for (const MortonEntry& entry : entries) sorted[starts[digit(entry)]++] = entry;
    entries.swap(sorted);
  }
}

}  // namespace octavo::booleans
