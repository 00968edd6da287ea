#include "formats/drawings/open_drawing.h"

#include <fstream>
#include <iostream>

#include "core/buffer.h"
#include "core/error.h"
#include "core/job.h"
#include "core/text.h"
#include "formats/drawings/drawing_formats.h"
#include "formats/drawings/dxf_records.h"
#include "io/output_file.h"

namespace octavo {
namespace {

enum class Format { unknown, dxf, hl };

Format format_of(std::string_view text) {
  Lines lines(text);
  while (const std::optional<std::string_view> line = lines.next()) {
    const std::vector<std::string_view> parts = words(line->substr(0, 200));
    if (parts.empty() || parts[0].starts_with('#')) continue;
    if (parts[0] == "hl") return Format::hl;
    const std::string_view value = trimmed(lines.next().value_or(""));
    const std::optional<double> code = parse_number(trimmed(*line));
    if (code != 999)
      return code == 0 && lowered(value) == "section" ? Format::dxf : Format::unknown;
  }
  return Format::unknown;
}

/// Stops soon after `limit` bytes.
std::string drained(std::istream& stream, std::size_t limit) {
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  for (; stream && bytes.size() <= limit; heed_stop())
    bytes.append(chunk.data(), stream.read(chunk.data(), chunk.size()).gcount());
  return bytes;
}

std::string bytes_of(const Path& path) {
  // A drawing takes about ten times its file's size while it is read.
  const std::size_t limit = memory_limit() / 10;
  std::string bytes;
  if (std::error_code error; path == "-") {
    bytes = drained(std::cin, limit);
  } else if (std::filesystem::is_fifo(path, error)) {
    std::ifstream pipe(path, std::ios::binary);
    bytes = drained(pipe, limit);
  } else {
    const std::unique_ptr<ByteSource> file = open_plain_or_gzip(path);
    for (std::string piece; bytes.size() <= limit && !(piece = file->read_text(1 << 16)).empty();
         bytes += piece)
      heed_stop();
  }
  if (bytes.size() > limit)
    throw Error("it is too large: the limit is {}, a tenth of memory", byte_size(limit));
  return bytes;
}

}  // namespace

bool is_drawing_file(const Path& path) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) return false;
  const std::string extension = extension_of(path);
  if (extension == ".dxf" || extension == ".hl" || extension == ".dwg") return true;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  const std::string start = start_of_file(path);
  return start.starts_with(dxf::binary_mark) || format_of(decoded_text(start)) != Format::unknown;
}

planar::Drawing read_drawing(std::string_view bytes, const DrawingOptions& options, Job& job) {
  if (options.tolerance && !(*options.tolerance >= 1e-7 && *options.tolerance <= 1e6))
    throw UsageError("a drawing's tolerance must be from 1e-7 to 1e6 mm");
  if (bytes.empty()) throw Error("it is empty");
  if (bytes.starts_with("AC10")) throw Error("it is a DWG file; save it as DXF");
  job.begin("Reading the drawing");
  const bool binary = bytes.starts_with(dxf::binary_mark);
  const std::string text = binary ? "" : decoded_text(bytes);
  const Format format = binary ? Format::dxf : format_of(text);
  if (format == Format::hl) return read_hl(text, options, job);
  if (format == Format::unknown) {
    throw Error("line 1: it is neither DXF, which begins with a SECTION, nor HL, with 'hl 1'");
  }
  return planar::extract(read_dxf(binary ? bytes : text, options, job),
                         {options.tolerance.value_or(planar::default_tolerance)}, job);
}

planar::Drawing open_drawing(const Path& path, const DrawingOptions& options, Job& job) {
  try {
    return read_drawing(bytes_of(path), options, job);
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    throw Error("{}: {}", path == "-" ? "standard input" : path.string(), error.what());
  }
}

}  // namespace octavo
