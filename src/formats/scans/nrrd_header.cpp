#include "formats/scans/nrrd_header.h"

#include <algorithm>

#include "core/error.h"
#include "core/geometry.h"
#include "core/text.h"
#include "formats/segments/label_table.h"
#include "io/numbered_files.h"
#include "io/text_file.h"

namespace octavo {
namespace {

constexpr std::size_t max_header_bytes = std::size_t{4} << 20;

/// One name, "LIST" with a name on each further line, or "PATTERN FIRST LAST STEP".
std::vector<std::string> data_file_names(std::string_view value, Lines& lines) {
  const std::vector<std::string_view> parts = words(value);
  if (parts.empty()) throw Error("line {} of the header names no data file", lines.number());
  if (parts[0] == "LIST") return listed_files(lines);
  if (parts.size() < 4 || !is_numbered(parts[0])) return {std::string(value)};
  const auto number = [&](int i) { return parse_number(parts[i]).value_or(infinity); };
  return numbered_series(parts[0], number(1), number(2), number(3));
}

bool only_describes(std::string_view field) {
  return std::ranges::count(words("content labels sampleunits measurementframe thicknesses number "
                                  "min max blocksize"),
                            field) > 0;
}

/// In a pair, \\ stands for a backslash and \n for a line's end.
std::string unescaped(std::string_view value) {
  std::string text;
  for (std::size_t i = 0; i < value.size(); ++i) {
    const std::string_view pair = value.substr(i, 2);
    text += pair == R"(\n)" ? '\n' : value[i];
    if (pair == R"(\n)" || pair == R"(\\)") ++i;
  }
  return text;
}

std::optional<Colour> colour_among(const std::vector<std::string_view>& shares) {
  if (shares.size() < 3) return std::nullopt;
  const auto share = [&](int i) { return parse_local_number(shares[i]).value_or(0); };
  return colour_from_shares({share(0), share(1), share(2)});
}

/// Notes what a pair such as "Segment3_Layer:=1" says. All others mean nothing to us.
void read_pair(std::string_view key, std::string_view value, NrrdText& header) {
  if (key == "intent" && value == "labels") header.labelled = true;
  const std::size_t end = key.find('_');
  if (!key.starts_with("Segment") || end == std::string_view::npos) return;
  const double number = parse_number(key.substr(7, end - 7)).value_or(-1);
  if (!(number >= 0 && number < 65535)) return;
  header.labelled = true;
  SlicerSegment& segment = header.segments[static_cast<int>(number)];
  if (key.substr(end) == "_Layer") segment.layer = parse_number(value);
  if (key.substr(end) == "_LabelValue") segment.value = parse_number(value);
  if (key.substr(end) == "_Name") segment.name = segment_name(unescaped(value));
  if (key.substr(end) == "_Color") segment.colour = colour_among(words(value));
}

}  // namespace

std::string nrrd_spelling(std::string_view text) {
  std::string spelling = lowered(text);
  std::erase_if(spelling,
                [](char letter) { return letter == ' ' || letter == '-' || letter == '_'; });
  return spelling;
}

NrrdText read_nrrd_text(const Path& path) {
  const std::string bytes = open_file(path)->read_text(max_header_bytes);
  const std::string text = decoded_text(bytes);
  Lines lines(text);
  lines.next();
  NrrdText header;
  bool ended = false;
  while (const std::optional whole_line = lines.next()) {
    const std::string plain = with_plain_spaces(std::string(*whole_line));
    const std::string_view line = trimmed(plain);
    const std::size_t colon = line.find(':');
    ended = line.empty();
    if (ended) break;
    if (line.starts_with('#')) continue;
    // A key may hold colons of its own.
    if (const std::size_t mark = line.find(":="); mark != std::string_view::npos) {
      read_pair(line.substr(0, mark), trimmed(line.substr(mark + 2)), header);
      continue;
    }
    if (colon == std::string_view::npos) {
      throw Error("the header is truncated or corrupt: line {} is not 'field: value'",
                  lines.number());
    }
    const std::string field = nrrd_spelling(trimmed(line.substr(0, colon)));
    const std::string_view value = trimmed(line.substr(colon + 1));
    if (field == "datafile") {
      for (const std::string& name : data_file_names(value, lines)) {
        header.data_files.push_back(data_file_beside(path, name));
      }
    } else if (!only_describes(field) && !header.fields.emplace(field, value).second) {
      throw Error("the header is incomplete or corrupt: {}",
                  fmt::format("line {} repeats a field", lines.number()));
    }
  }
  if (!ended && bytes.size() == max_header_bytes)
    throw Error("the header exceeds the limit of 4 MiB");
  if (!header.data_files.empty()) return header;
  if (!ended) throw Error("the header is truncated: neither voxels nor a data file follow it");
  header.bytes = offset_in_file(bytes, text, lines);
  return header;
}

}  // namespace octavo
