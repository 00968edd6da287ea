#include "core/suggestion.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "core/text.h"

namespace octavo {
namespace {

/// Levenshtein's distance.
std::size_t edits_between(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t corner = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = corner + (letter == to[i - 1] ? 0 : 1);
      corner = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string_view> known) {
  if (known.empty()) return "there are none";
  const std::string typed = lowered(word.substr(0, 100));
  const auto edits = [&](std::string_view name) { return edits_between(typed, lowered(name)); };
  const std::string_view nearest = *std::ranges::min_element(known, {}, edits);
  if (2 * edits(nearest) <= nearest.size()) return fmt::format("did you mean '{}'?", nearest);
  return "choose from " + printable(fmt::format("{}", fmt::join(known, ", ")), 400);
}

}  // namespace octavo
