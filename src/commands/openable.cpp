#include "commands/openable.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "commands/statement.h"
#include "core/text.h"
#include "formats/drawings/open_drawing.h"
#include "formats/meshes/open_mesh.h"
#include "io/output_file.h"
#include "io/text_file.h"

namespace octavo {

std::optional<std::string_view> version_in(std::string_view line) {
  const std::vector<std::string_view> parts = words(without_comment(line));
  if (parts.size() != 2 || parts[0] != "octavo" || parts[1].starts_with('=')) return std::nullopt;
  return parts[1];
}

bool is_document(const Path& path) {
  std::error_code error;
  if (extension_of(path) == ".octavo") return !std::filesystem::is_directory(path, error);
  if (!std::filesystem::is_regular_file(path, error)) return false;
  try {
    const std::string start = decoded_text(open_file(path)->read_text(128));
    return version_in(Lines(start).next().value_or("")).has_value();
  } catch (const Error&) {
    return false;  // whoever opens it next will say why it cannot be read
  }
}

std::string_view name_for(const Path& path) {
  if (is_drawing_file(path)) return "drawing";
  return is_mesh_file(path) ? "part" : "scan";
}

std::string open_command(const Path& path, const ReadOptions& options) {
  std::string line = "open " + quoted_text(path.native());
  if (options.threshold) line += " threshold=" + to_string(*options.threshold);
  if (options.series) line += fmt::format(" series={}", *options.series);
  if (options.frame != 0) line += fmt::format(" frame={}", options.frame);
  if (options.spacing) line += " spacing=" + spelled(*options.spacing);
  if (options.unit) line += fmt::format(" units={}", name_of(length_units, *options.unit));
  if (options.tolerance) line += " tolerance=" + spelled(*options.tolerance);
  if (!options.layers.empty())
    line += " layers=" + quoted_text(fmt::format("{}", fmt::join(options.layers, ",")));
  if (const std::optional<RawLayout>& raw = options.raw) {
    line += fmt::format(" dims={} type={}", spelled(raw->size), name_of(sample_types, raw->type));
    if (raw->big_endian) line += " endian=big";
    if (raw->skipped_bytes != 0) line += fmt::format(" skip={}", raw->skipped_bytes);
  }
  return line;
}

}  // namespace octavo
