#include "polygons/modeling/boolean/cell_names.h"

#include <fmt/format.h>

#include <bit>
#include <map>
#include <numeric>
#include <set>

namespace octavo {
namespace {

using Marks = std::set<std::uint64_t>;

/// Regions take their marks from their surfaces, and curves and points from what is around them.
template <class MarkOf>
std::vector<std::uint64_t> hashes_of(const MergedSet& set, MarkOf mark_of) {
  std::vector<Marks> marks(set.cells.size());
  for (std::size_t i = 0; i < set.cells.size(); ++i) {
    const Cell& cell = set.cells[i];
    for (const Complex::Triangle& simplex : cell.simplices) marks[i].insert(mark_of(simplex));
    if (cell.dimension != 2) continue;
    for (const Index region : cell.around) marks[region].insert(marks[i].begin(), marks[i].end());
  }
  std::vector<std::uint64_t> hashes;
  for (const Cell& cell : set.cells) {
    std::uint64_t hash = cell.dimension;
    for (const Index owner : cell.owners) hash = stable_hash(hash, owner);
    for (const std::uint64_t mark : marks[hashes.size()]) hash = stable_hash(hash, mark);
    std::uint64_t around = 0;
    for (const Index other : cell.around) around += hashes[other];
    hashes.push_back(stable_hash(hash, around));
  }
  return hashes;
}

}  // namespace

std::vector<std::string> cell_names(const MergedSet& set) {
  const std::vector<std::uint64_t> by_name = hashes_of(set, [&](const Complex::Triangle& simplex) {
    return simplex.face == no_index ? 0 : set.labels[simplex.face].name.stem_hash();
  });
  const std::vector<std::uint64_t> by_place = hashes_of(set, [&](const Complex::Triangle& simplex) {
    std::uint64_t hash = 0;
    for (int k = 0; k < 9; ++k) {
      hash = stable_hash(hash,
                         std::bit_cast<std::uint64_t>(set.points[simplex.corners[k / 3]][k % 3]));
    }
    return hash;
  });
  std::map<std::uint32_t, int> namesakes;
  for (const std::uint64_t hash : by_name) ++namesakes[static_cast<std::uint32_t>(hash)];
  constexpr std::array kinds{"point", "curve", "surface", "region"};
  std::vector<std::string> names;
  for (const Cell& cell : set.cells) {
    const auto hash = static_cast<std::uint32_t>(by_name[names.size()]);
    std::string name = fmt::format("{}-{:08x}", kinds[cell.dimension], hash);
    if (namesakes[hash] > 1) name += fmt::format("~{:08x}", by_place[names.size()] >> 32);
    names.push_back(std::move(name));
  }
  return names;
}

}  // namespace octavo
