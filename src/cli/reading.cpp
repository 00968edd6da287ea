#include "cli/reading.h"

#include "core/text.h"
#include "core/values.h"
#include "voxels/octree/location_code.h"

namespace octavo::cli {
namespace {

glm::ivec3 parse_dims(std::string_view text) {
  const glm::dvec3 size = parse_vector(text);
  if (size != glm::trunc(size) || smallest(size) < 1 || largest(size) > max_grid_side) {
    throw UsageError("each size must be a whole number from 1 to {}", max_grid_side);
  }
  return size;
}

std::uint64_t parse_byte_count(std::string_view text) {
  const double count = parse_numbers(text, "BYTES").front();
  if (count < 0 || count > 1e15 || count != std::trunc(count)) {
    throw UsageError("'{}' is not a whole number of bytes", text);
  }
  return static_cast<std::uint64_t>(count);
}

Overrides parse_overrides(std::string_view text) {
  Overrides overrides;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string_view> sides = split(line, '=');
    if (sides.size() != 2 || trimmed(sides[1]).empty())
      throw UsageError("'{}' is not NAME=VALUE", printable(line));
    overrides[std::string(trimmed(sides[0]))] = sides[1];
  }
  return overrides;
}

std::optional<RawLayout> raw_layout(const Arguments& arguments) {
  const std::optional size = arguments.parsed("--dims", parse_dims);
  const std::optional type = arguments.choice("--type", sample_types);
  const std::optional skipped = arguments.parsed("--skip", parse_byte_count);
  const bool big_endian = arguments.has("--big-endian");
  if (size && type) return RawLayout{*size, *type, big_endian, skipped.value_or(0)};
  if (size || type || skipped || big_endian) {
    throw UsageError("a raw file needs both --dims X,Y,Z and --type NAME");
  }
  return std::nullopt;
}

}  // namespace

std::vector<Option> with_reading_options(std::vector<Option> options) {
  options.insert(
      options.end(),
      {
          {"--threshold", "LO[:HI]", "Keep values in this range (default: chosen from the scan)"},
          {"--preset", "NAME", "A CT threshold: " + listed(tissue_presets),
           words_of(tissue_presets)},
          {"--series", "NUMBER", "The series to open, of those in a DICOM folder"},
          {"--frame", "K", "The time point, from 0"},
          {"--spacing", "X,Y,Z", "The voxel's size in mm, in place of the file's"},
          {"--units", listed(length_units, "|"),
           "The file's unit of length, in place of what it says"},
          {"--tolerance", "MM",
           "The widest crack to join in a mesh or drawing, or how closely to facet a CAD part or "
           "document"},
          {"--set",
           "NAME=VALUE",
           "Give a document's named number another value; may be repeated",
           {},
           true},
          {"--layers", "A,B", "Read only these layers of a DXF file"},
          {"--depth", "N", "Voxelise a body, with 2^N voxels along its longest side"},
          {"--dims", "X,Y,Z", "Read a raw file of this many columns, rows and slices"},
          {"--type", "NAME", "A raw file's samples: " + listed(sample_types),
           words_of(sample_types)},
          {"--big-endian", "", "A raw file's samples have their most significant byte first"},
          {"--skip", "BYTES", "The length of a raw file's header"},
          {"--memory", "MB", "The budget for scans and caches (default: half of what there is)"},
      });
  return options;
}

std::optional<int> depth_option(const Arguments& arguments) {
  return arguments.whole_number("--depth", 0, max_depth);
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
  options.tolerance = arguments.positive("--tolerance");
  if (const std::optional<std::string> list = arguments.text("--layers")) {
    for (const std::string_view layer : split(*list, ',')) options.layers.emplace_back(layer);
  }
  options.series = arguments.whole_number("--series", std::numeric_limits<int>::min(),
                                          std::numeric_limits<int>::max());
  options.raw = raw_layout(arguments);
  options.numbers = arguments.parsed("--set", parse_overrides).value_or(Overrides());
  return options;
}

}  // namespace octavo::cli
