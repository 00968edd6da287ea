#include "cli/reading.h"

namespace octavo::cli {

std::vector<Option> with_reading_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {
          {"--threshold", "LO[:HI]", "Keep values in this range (default: chosen from the scan)"},
          {"--preset", "NAME", "A CT threshold: " + listed(tissue_presets)},
          {"--frame", "K", "The time point, from 0"},
          {"--spacing", "X,Y,Z", "The voxel's size in mm, in place of the file's"},
          {"--units", listed(length_units, "|"),
           "The file's unit of length, in place of what it says"},
      });
  return options;
}

ReadOptions read_options(const Arguments& arguments) {
  if (arguments.has("--threshold") && arguments.has("--preset")) {
    throw UsageError("give either --threshold or --preset, not both");
  }
  ReadOptions options;
  options.threshold = arguments.has("--preset") ? arguments.choice("--preset", tissue_presets)
                                                : arguments.parsed("--threshold", parse_threshold);
  options.frame = arguments.whole_number("--frame", 0, 1'000'000'000).value_or(0);
  options.spacing = arguments.vector("--spacing");
  if (options.spacing && smallest(*options.spacing) <= 0)
    throw UsageError("--spacing: each size must be above zero");
  options.unit = arguments.choice("--units", length_units);
  return options;
}

}  // namespace octavo::cli
