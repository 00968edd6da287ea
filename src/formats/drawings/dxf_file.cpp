#include "formats/drawings/dxf_file.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "formats/drawings/dxf_bends.h"

namespace octavo::dxf {
namespace {

/// For each value of $INSUNITS.
constexpr std::array<double, 25> millimetres_in_unit{
    1,         25.4,         304.8,      1609344,        1,
    10,        1e3,          1e6,        25.4e-6,        0.0254,
    914.4,     1e-7,         1e-6,       1e-3,           100,
    1e4,       1e5,          1e12,       1.495978707e14, 9.4607e18,
    3.0857e19, 1.2e6 / 3937, 1e5 / 3937, 3.6e6 / 3937,   6.336e9 / 3937};

class Parser {
 public:
  explicit Parser(Job& job) : job_(job) {}

  void take(const Record& record) {
    if (record.type == "SECTION") {
      section_ = lowered(record.text(2));
      block_ = section_ == "entities" ? &file.model : nullptr;
      if (section_ == "header") read_header(record);
    } else if (record.type == "ENDSEC") {
      complete = complete || section_ == "entities";
      section_ = "";
      block_ = nullptr;
    } else if (record.type == "BLOCK" && section_ == "blocks") {
      constexpr int external = 4;
      block_ = &file.blocks[lowered(record.text(2))];
      *block_ = {.name = name(record.text(2)),
                 .base = record.point(10),
                 .external = (record.whole(70) & external) != 0};
    } else if (section_ == "tables") {
      read_table_entry(record);
    } else if (record.type == "ENDBLK") {
      block_ = nullptr;
    } else if (block_ != nullptr) {
      return add_entity(record);
    }
    polyline_.reset();
  }

  File file;
  /// Whether the entities have been read to their end.
  bool complete = false;

 private:
  void read_header(const Record& header) {
    for (std::size_t i = 0; i + 1 < header.tags.size(); ++i) {
      const Tag& value = header.tags[i + 1];
      if (header.tags[i].text == "$DWGCODEPAGE") code_page_ = value.text;
      if (header.tags[i].text == "$MEASUREMENT") file.is_imperial = value.value == 0;
      if (header.tags[i].text != "$INSUNITS" || value.value == 0) continue;
      if (value.value > 0 && value.value < millimetres_in_unit.size()) {
        file.unit = millimetres_in_unit[static_cast<std::size_t>(value.value)];
      } else {
        job_.warn("$INSUNITS names no unit, so lengths are taken as millimetres");
      }
    }
  }

  void read_table_entry(const Record& record) {
    if (record.type == "LTYPE") {
      // Gaps have negative lengths.
      line_type(record.text(2)).dashed = std::ranges::any_of(
          record.tags, [](const Tag& tag) { return tag.code == 49 && tag.value < 0; });
    }
    if (record.type != "LAYER") return;
    // A flaw in a table is no reason to refuse the drawing.
    const auto number = [&](int code) {
      return record.find(code) ? record.find(code)->value : std::nan("");
    };
    Layer& entry = layer(record.text(2));
    entry.frozen = std::fmod(number(70), 2) == 1;
    entry.off = number(62) < 0;
    if (number(290) == 0) entry.plots = false;
    entry.line_type = &line_type(record.text(6));
  }

  Layer& layer(std::string_view stored) {
    Layer*& known = layers_[stored];
    if (known) return *known;
    const std::string& shown = name(stored);
    const std::string key = lowered(shown);
    known = &file.layers.try_emplace(key, Layer{shown, names_bend_layer(key), key != "defpoints"})
                 .first->second;
    return *known;
  }

  LineType& line_type(std::string_view stored) {
    const auto [entry, added] = file.line_types.try_emplace(lowered(stored));
    if (added) entry->second.dashed = names_dashes(stored);
    return entry->second;
  }

  void add_entity(const Record& record) {
    if (record.type == "VERTEX") {
      if (polyline_)
        add_vertex(std::get<Polyline>(block_->entities.back().shape), *polyline_, record);
      return;
    }
    polyline_.reset();
    if (record.type == "SEQEND") return;
    if (block_ == &file.model && record.whole(67) != 0) return skip("in paper space");
    if (record.whole(60) != 0) return skip("invisible");
    std::optional<Shape> shape = shape_of(record);
    if (!shape) return skip(record.type == "POLYLINE" ? "polygon mesh" : printable(record.type));
    if (record.type == "POLYLINE") polyline_ = record;
    const std::string_view layer_name = record.text(8).empty() ? "0" : record.text(8);
    const std::string type = lowered(record.text(6));
    const bool inherits = type.empty() || type == "bylayer" || type == "byblock";
    block_->entities.push_back({std::move(*shape), static_cast<planar::Index>(file.sources.size()),
                                record.place, &layer(layer_name),
                                inherits ? nullptr : &line_type(type), type == "byblock"});
    const std::string_view handle = record.text(5);
    const bool plain = !handle.empty() &&
                       handle.find_first_not_of("0123456789ABCDEFabcdef") == std::string_view::npos;
    file.sources.push_back({std::string(record.type),
                            plain ? std::string(handle) : fmt::format("@{}", record.place),
                            name(layer_name)});
  }

  void skip(const std::string& what) { ++block_->skipped[what]; }

  const std::string& name(std::string_view stored) {
    const auto [entry, added] = names_.try_emplace(stored);
    if (added) entry->second = decoded_name(stored, code_page_);
    return entry->second;
  }

  Job& job_;
  std::string section_;
  std::string_view code_page_;
  Block* block_ = nullptr;
  /// The header of the last entity, while its vertices follow.
  std::optional<Record> polyline_;
  std::map<std::string_view, std::string> names_;
  std::map<std::string_view, Layer*> layers_;
};

}  // namespace

File read_file(RecordReader& reader, Job& job) {
  Parser parser(job);
  Record record;
  for (std::size_t count = 0; reader.next(record); ++count) {
    if (record.type == "EOF") return std::move(parser.file);
    if (reader.exhausted() && record.type != "ENDSEC") break;
    if (count % 4096 == 0) job.advance(reader.share_read());
    try {
      parser.take(record);
    } catch (const Error& error) {
      throw Error("{}: {}: {}", reader.place_name(record.place), printable(record.type),
                  error.what());
    }
  }
  if (!parser.complete || record.type != "ENDSEC") {
    throw Error("{}: the file is truncated: it stops before its EOF mark; copy or export it again",
                reader.place_name(reader.place()));
  }
  job.warn("the file has no EOF mark, but its entities are complete");
  return std::move(parser.file);
}

}  // namespace octavo::dxf
