#include "polygons/brep/repeats.h"

#include <algorithm>
#include <bit>

namespace octavo {
namespace {

using Suspect = std::pair<std::uint64_t, Index>;

/// Those that end in the same bits as another.
std::vector<Suspect> suspects_among(std::span<const std::uint64_t> hashes) {
  struct Endings {
    std::uint64_t once = 0;
    std::uint64_t twice = 0;
  };
  std::vector<Endings> table(std::bit_ceil(hashes.size() / 2 + 1));
  const auto word = [&](std::uint64_t hash) -> Endings& {
    return table[hash / 64 & (table.size() - 1)];
  };
  const auto bit = [](std::uint64_t hash) { return std::uint64_t{1} << hash % 64; };
  for (const std::uint64_t hash : hashes) {
    word(hash).twice |= word(hash).once & bit(hash);
    word(hash).once |= bit(hash);
  }
  std::vector<Suspect> suspects;
  for (Index place = 0; place < hashes.size(); ++place) {
    const std::uint64_t hash = hashes[place];
    if ((word(hash).twice & bit(hash)) != 0) suspects.emplace_back(hash, place);
  }
  return suspects;
}

}  // namespace

std::vector<Index> repeats(std::span<const std::uint64_t> hashes) {
  std::vector<Suspect> suspects = suspects_among(hashes);
  std::ranges::sort(suspects);
  std::vector<Index> places;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    const auto [hash, place] = suspects[i];
    if ((i > 0 && suspects[i - 1].first == hash) ||
        (i + 1 < suspects.size() && suspects[i + 1].first == hash)) {
      places.push_back(place);
    }
  }
  return places;
}

}  // namespace octavo
