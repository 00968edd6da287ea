#include "modeling/boolean/merged_set.h"

#include "core/error.h"
#include "modeling/boolean/cells.h"
#include "modeling/boolean/steps.h"

namespace octavo {
namespace {

MergedSet merge_within(std::span<const Operand> operands, double tolerances, Job& job) {
  job.begin("Merging");
  booleans::Soup soup(operands);
  arrange(soup, tolerances * soup.tolerance, job);
  std::vector<Cell> cells = cells_of(soup);
  return {operands.size(), std::move(soup.points), std::move(soup.labels), std::move(cells),
          soup.tolerance};
}

}  // namespace

MergedSet merged(std::span<const Operand> operands, Job& job) {
  std::vector<Operand> given(operands.begin(), operands.end());
  // Features of about the tolerance's own size can defeat snapping. A longer reach swallows them.
  for (const double tolerances : {1, 3}) {
    try {
      return merge_within(given, tolerances, job);
    } catch (const Error& e) {
 fprintf(stderr, "RETRY %s\n", e.what()); // DBG
      for (Operand& operand : given) operand.uncrossed = false;
    }
  }
  return merge_within(given, 10, job);
}

}  // namespace octavo
