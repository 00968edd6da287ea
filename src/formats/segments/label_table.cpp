#include "formats/segments/label_table.h"

#include <pugixml.hpp>

#include <charconv>
#include <cmath>
#include <sstream>

#include "core/error.h"
#include "core/text.h"
#include "io/output_file.h"
#include "io/text_file.h"

namespace octavo {
namespace {

using Fields = std::vector<std::string>;

constexpr std::size_t max_table_bytes = 16 << 20;

/// A space as the separator stands for any run of blanks. Quotation marks are as in CSV.
Fields fields_of(std::string_view line, char separator) {
  Fields fields(1);
  bool in_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char letter = line[i] == '\t' && separator == ' ' ? ' ' : line[i];
    if (letter == '"' && (in_quotes || trimmed(fields.back()).empty())) {
      const bool is_doubled = in_quotes && line.substr(i + 1).starts_with('"');
      is_doubled ? fields.back().push_back(line[++i]) : void(in_quotes = !in_quotes);
    } else if (letter != separator || in_quotes) {
      fields.back() += letter;
    } else if (separator != ' ' || !fields.back().empty()) {
      fields.emplace_back();
    }
  }
  for (std::string& field : fields) field = std::string(trimmed(field));
  return fields;
}

/// Whichever is in every line. With no header it must follow the number, or it is part of a name.
char separator_of(std::span<const std::string_view> lines) {
  const bool has_header = !lines.empty() && (lines[0][0] < '0' || lines[0][0] > '9');
  for (const char separator : {'\t', ',', ';'}) {
    const auto parts_first = [&](std::string_view line) {
      const std::size_t place = line.find(separator);
      return place != std::string_view::npos &&
             (has_header || words(line.substr(0, place)).size() == 1);
    };
    if (std::ranges::all_of(lines, parts_first)) return separator;
  }
  return ' ';
}

std::optional<Label> label_in(std::string_view field) {
  const double number = parse_number(field).value_or(-1);
  if (!(number >= 0 && number <= 0xFFFFFFFF && number == std::trunc(number))) return std::nullopt;
  return static_cast<Label>(number);
}

/// From three whole numbers up to 255, or from #RRGGBB.
std::optional<Colour> colour_in(std::span<const std::string> fields) {
  std::uint32_t hex = 0;
  if (!fields.empty() && fields[0].size() == 7 && fields[0][0] == '#') {
    const char* end = fields[0].data() + 7;
    return std::from_chars(end - 6, end, hex, 16).ptr == end ? std::optional(rgb(hex))
                                                             : std::nullopt;
  }
  for (std::size_t i = 0; i < 3; ++i) {
    const Label part = i < fields.size() ? label_in(fields[i]).value_or(256) : 256;
    if (part > 255) return std::nullopt;
    hex = hex << 8 | part;
  }
  return rgb(hex);
}

/// Not blank, nor a comment, nor what a spreadsheet adds. A row may begin with a colour.
bool is_row(std::string_view line) {
  const std::string first(line.substr(0, line.find_first_of("\t,;")));
  if (line.starts_with('#')) return first != line && colour_in({&first, 1});
  return line.find_first_not_of("\t,;") != std::string_view::npos && !line.starts_with("sep=");
}

struct Columns {
  std::size_t label = 0;
  std::size_t name = 1;
  std::size_t colour = 2;
};

Columns columns_named_in(const Fields& header) {
  const auto find = [&](std::initializer_list<std::string_view> titles, std::size_t otherwise) {
    for (const std::string_view title : titles) {
      const auto found =
          std::ranges::find(header, title, [](const std::string& field) { return lowered(field); });
      if (found != header.end()) return static_cast<std::size_t>(found - header.begin());
    }
    return otherwise;
  };
  const std::size_t label = find({"index", "labelvalue", "id", "value", "number", "label"}, 0);
  return {label, find({"name"}, label == 0 ? 1 : 0),
          find({"color", "colour", "color_r", "red", "r"}, header.size())};
}

/// Between blanks, a name takes all the words up to the columns of numbers that every row ends in.
void join_names(std::vector<Fields>& rows) {
  std::ptrdiff_t numbers = std::numeric_limits<std::ptrdiff_t>::max();
  for (const Fields& row : rows) {
    const auto is_word = [](const std::string& field) { return !parse_number(field); };
    numbers = std::min(numbers, std::find_if(row.rbegin(), row.rend() - 2, is_word) - row.rbegin());
  }
  for (Fields& row : rows) {
    for (const std::string& word : std::span(row.begin() + 2, row.end() - numbers))
      row[1] += ' ' + word;
    row.erase(row.begin() + 2, row.end() - numbers);
  }
}

/// ITK-SNAP gives the number, the colour, three flags and then the name.
bool is_snap_row(const Fields& row) {
  return row.size() == 8 && std::all_of(row.begin(), row.end() - 1, [](auto& field) {
           return parse_number(field).has_value();
         });
}

}  // namespace

std::string segment_name(std::string_view bytes) {
  constexpr std::size_t longest = 200;
  std::string name = to_utf8(bytes, "UTF-8");
  if (name.size() < bytes.size()) name = to_utf8(bytes, "WINDOWS-1252");
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, ' ');
  return std::string(trimmed(to_utf8(name.substr(0, longest), "UTF-8")));
}

Colour colour_from_shares(const glm::dvec3& shares) {
  std::uint32_t hex = 0;
  for (int i = 0; i < 3; ++i)
    hex = hex << 8 | std::lround(255 * (shares[i] > 0 ? std::min(shares[i], 1.0) : 0));
  return rgb(hex);
}

std::optional<std::vector<LabelName>> parse_label_table(std::string_view bytes) {
  const std::string text = with_plain_spaces(decoded_text(bytes));
  std::vector<std::string_view> lines;
  for (Lines reader(text); const std::optional line = reader.next();) {
    if (is_row(trimmed(*line))) lines.push_back(trimmed(*line));
  }
  const char separator = separator_of(lines);
  std::vector<Fields> rows(lines.size());
  std::ranges::transform(lines, rows.begin(),
                         [&](std::string_view line) { return fields_of(line, separator); });
  if (rows.empty() || std::ranges::min(rows, {}, &Fields::size).size() < 2) return std::nullopt;
  Columns columns;
  if (!label_in(rows[0][0])) {
    columns = columns_named_in(rows[0]);
    rows.erase(rows.begin());
    if (rows.empty()) return std::nullopt;
  }
  if (std::ranges::all_of(rows, is_snap_row)) {
    columns = {0, 7, 1};
  } else if (separator == ' ' && columns.name == 1) {
    join_names(rows);
  }
  std::vector<LabelName> names;
  for (const Fields& row : rows) {
    if (std::max(columns.label, columns.name) >= row.size() || !label_in(row[columns.label]))
      return std::nullopt;
    names.push_back({*label_in(row[columns.label]), segment_name(row[columns.name]),
                     colour_in(std::span(row).subspan(std::min(columns.colour, row.size())))});
  }
  return names;
}

std::optional<Path> label_table_beside(const Path& map) {
  const Path unpacked = extension_of(map) == ".gz" ? Path(map).replace_extension() : map;
  for (const Path& stem : {map, unpacked, Path(unpacked).replace_extension()}) {
    for (const char* ending : {".txt", ".tsv", ".csv", ".ctbl", ".label"}) {
      Path table = Path(stem) += ending;
      if (std::error_code error; std::filesystem::is_regular_file(table, error)) return table;
    }
  }
  return std::nullopt;
}

std::vector<LabelName> read_table_beside(const Path& map, Job& job) {
  const std::optional<Path> table = label_table_beside(map);
  if (!table) return {};
  std::optional<std::vector<LabelName>> names;
  try {
    if (size_of_file(*table) <= max_table_bytes)
      names = parse_label_table(read_all(*open_file(*table)));
  } catch (const Error&) {
    names.reset();
  }
  if (!names) {
    job.warn(
        fmt::format("{} gives the labels no names: each of its lines should be a number and a name",
                    printable(table->filename().string(), 80)));
  }
  return names.value_or(std::vector<LabelName>());
}

std::vector<LabelName> parse_label_xml(std::string_view text) {
  pugi::xml_document xml;
  text = text.substr(0, text.find('\0'));
  if (!xml.load_buffer(text.data(), text.size())) return {};
  std::vector<LabelName> names;
  const auto is_table = [](pugi::xml_node node) {
    return std::string_view(node.name()) == "LabelTable";
  };
  for (const pugi::xml_node entry : xml.find_node(is_table).children("Label")) {
    const std::optional<Label> label =
        label_in(entry.attribute("Key").as_string(entry.attribute("Index").value()));
    if (!label) continue;
    const auto share = [&](const char* name) {
      return parse_number(entry.attribute(name).value()).value_or(0);
    };
    LabelName& named = names.emplace_back(LabelName{*label, segment_name(entry.text().get())});
    if (!entry.attribute("Red").empty())
      named.colour = colour_from_shares({share("Red"), share("Green"), share("Blue")});
  }
  return names;
}

std::string label_xml(std::span<const LabelName> names) {
  pugi::xml_document xml;
  pugi::xml_node volume = xml.append_child("CaretExtension").append_child("VolumeInformation");
  volume.append_attribute("Index") = 0;
  pugi::xml_node table = volume.append_child("LabelTable");
  for (const LabelName& named : names) {
    pugi::xml_node entry = table.append_child("Label");
    entry.append_attribute("Key") = named.label;
    for (int i = 0; const char* part : {"Red", "Green", "Blue", "Alpha"})
      entry.append_attribute(part) =
          fmt::format("{:.6g}", channel(named.colour.value_or(rgb(0)), i++) / 255.0).c_str();
    entry.text() = named.name.c_str();
  }
  volume.append_child("VolumeType").text() = "Label";
  std::ostringstream text;
  xml.save(text);
  return text.str();
}

}  // namespace octavo
