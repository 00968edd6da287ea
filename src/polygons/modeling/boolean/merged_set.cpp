#include "polygons/modeling/boolean/merged_set.h"

#include "core/error.h"
#include "polygons/modeling/boolean/cells.h"
#include "polygons/modeling/boolean/steps.h"

namespace octavo {
namespace {

using booleans::Attempt;

/// Features of about the size of its reach can defeat snapping. A much shorter reach leaves them
/// alone, and a longer one swallows them.
constexpr std::array<Attempt, 10> attempts{{{1, 1},
                                            {1.0 / 16, 1},
                                            {6, 1},
                                            {1.0 / 256, 2},
                                            {16, 2},
                                            {1.0 / 2048, 4},
                                            {32, 4},
                                            {2, 4},
                                            {1.0 / 4, 8},
                                            {1, 64}}};

MergedSet try_to_merge(std::span<const Operand> operands, const Attempt& attempt, Job& job) {
  job.begin("Merging");
  booleans::Soup soup(operands);
  std::vector<Cell> cells = cells_of(soup, arrange(soup, attempt, job));
  return {operands.size(), std::move(soup.points), std::move(soup.labels), std::move(cells),
          soup.tolerance};
}

}  // namespace

MergedSet merged(std::span<const Operand> operands, Job& job) {
  std::vector<Operand> given(operands.begin(), operands.end());
  for (const Attempt& attempt : std::span(attempts).first(attempts.size() - 1)) {
    try {
      return try_to_merge(given, attempt, job);
    } catch (const Error&) {
      for (Operand& operand : given) operand.uncrossed = false;
    }
  }
  return try_to_merge(given, attempts.back(), job);
}

}  // namespace octavo
