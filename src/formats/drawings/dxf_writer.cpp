#include "formats/drawings/dxf_writer.h"

#include <fmt/format.h>

#include <array>
#include <iterator>
#include <numeric>
#include <utility>

#include "core/text.h"

namespace octavo {
namespace {

using Dashes = Artwork::Dashes;

/// The handles of records that others point to. The rest are numbered as they are written.
enum Handle : unsigned {
  nobody,
  model_space,
  paper_space,
  root_dictionary,
  group_dictionary,
  plot_style_dictionary,
  plot_style,
  first_free_handle
};

constexpr std::array line_type_names{"Continuous", "DASHED", "DASHDOT"};

/// Percent signs, carets and backslashes begin DXF's own codes.
std::string escaped(std::string_view text) {
  const bool has_percent_code = text.find("%%") != std::string_view::npos;
  std::string result;
  for (const char32_t letter : plain_letters(text)) {
    const auto code = static_cast<unsigned>(letter);
    if (letter == '%' && has_percent_code) {
      result += "%%%";
    } else if (letter == '^') {
      result += "^ ";
    } else if (code > 0xFFFF) {
      result += fmt::format("\\U+{:04X}\\U+{:04X}", 0xD7C0 + (code >> 10), 0xDC00 + (code & 0x3FF));
    } else if (letter == '\\' || code > 0x7E) {
      result += fmt::format("\\U+{:04X}", code);
    } else {
      result += static_cast<char>(letter);
    }
  }
  return result;
}

std::string layer_name(std::string name) {
  constexpr std::string_view forbidden = "<>/\\\":;?*|=`,^%";
  name = plain_text(name);
  std::ranges::replace_if(
      name, [&](char letter) { return forbidden.find(letter) != std::string_view::npos; }, '_');
  return name.empty() ? "0" : escaped(name);
}

/// The nearest of AutoCAD's first colours. Number 7 is black on white, and white on black.
int colour_number(Colour colour) {
  constexpr std::array palette{rgb(0xFF0000), rgb(0xFFFF00), rgb(0x00FF00), rgb(0x00FFFF),
                               rgb(0x0000FF), rgb(0xFF00FF), rgb(0x000000), rgb(0x808080)};
  const auto distance = [&](Colour other) {
    int sum = 0;
    for (int i = 0; i < 3; ++i) sum += std::abs(int(channel(colour, i)) - int(channel(other, i)));
    return sum;
  };
  return 1 + static_cast<int>(std::ranges::min_element(palette, {}, distance) - palette.begin());
}

class DxfText {
 public:
  explicit DxfText(const Artwork& artwork) {
    section("TABLES", [&] { tables(artwork); });
    section("BLOCKS", [&] { blocks(); });
    section("ENTITIES", [&] {
      for (const Artwork::Layer& layer : artwork.layers) entities(layer);
    });
    section("OBJECTS", [&] { objects(); });
    tag(0, "EOF");
    // The header comes first, but must know the last handle.
    const std::string rest = std::exchange(text_, {});
    section("HEADER", [&] { header(bounds_of(artwork)); });
    section("CLASSES", [] {});
    text_ += rest;
  }

  std::string take() { return std::move(text_); }

 private:
  template <class Value>
  void tag(int code, const Value& value) {
    fmt::format_to(std::back_inserter(text_), "{:>3}\n{}\n", code, value);
  }
  void tag(int code, double value) { tag(code, fmt::format("{:.9f}", value + 0.0)); }
  void tag(int code, Handle handle) { tag(code, fmt::format("{:X}", unsigned{handle})); }
  void tag(int code, const glm::dvec2& point) {
    tag(code, point.x);
    tag(code + 10, point.y);
  }
  /// Takes a code, its value, the next code, and so on.
  template <class Value, class... Rest>
  void tags(int code, const Value& value, const Rest&... rest) {
    tag(code, value);
    if constexpr (sizeof...(rest) > 0) tags(rest...);
  }
  Handle new_handle() { return Handle{next_handle_++}; }

  template <class Write>
  void section(std::string_view name, Write write) {
    tags(0, "SECTION", 2, name);
    write();
    tag(0, "ENDSEC");
  }

  void header(const Artwork::Line& bounds) {
    tags(9, "$ACADVER", 1, "AC1015", 9, "$DWGCODEPAGE", 3, "ANSI_1252");
    tags(9, "$HANDSEED", 5, new_handle(), 9, "$INSUNITS", 70, 4, 9, "$MEASUREMENT", 70, 1);
    tags(9, "$EXTMIN", 10, bounds.from, 30, 0.0, 9, "$EXTMAX", 10, bounds.to, 30, 0.0);
  }

  template <class Write>
  void table(std::string_view name, std::size_t count, Write write) {
    table_ = new_handle();
    tags(0, "TABLE", 2, name, 5, table_, 330, nobody, 100, "AcDbSymbolTable", 70, count);
    write();
    tag(0, "ENDTAB");
  }

  void record(std::string_view type, std::string_view kind, std::string_view name,
              Handle handle = nobody) {
    tags(0, type, type == "DIMSTYLE" ? 105 : 5, handle == nobody ? new_handle() : handle);
    tags(330, table_, 100, "AcDbSymbolTableRecord");
    tags(100, fmt::format("AcDb{}TableRecord", kind), 2, name, 70, 0);
  }

  void line_type(std::string_view name, Dashes dashes) {
    const std::vector<double> lengths = dash_lengths(dashes);
    record("LTYPE", "Linetype", name);
    tags(3, "", 72, 65, 73, lengths.size(), 40, std::reduce(lengths.begin(), lengths.end()));
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      tags(49, i % 2 == 0 ? lengths[i] : -lengths[i], 74, 0);
    }
  }

  void layers(const Artwork& artwork) {
    std::vector<std::string> known;
    const auto declare = [&](const Artwork::Layer& layer) {
      const std::string name = layer_name(layer.name);
      if (std::ranges::count(known, lowered(name)) > 0) return;
      known.push_back(lowered(name));
      record("LAYER", "Layer", name);
      tags(62, colour_number(layer.colour), 6, line_type_names[static_cast<int>(layer.dashes)]);
      tags(370, -3, 390, plot_style);
    };
    for (const Artwork::Layer& layer : artwork.layers) declare(layer);
    declare({"0"});
  }

  void tables(const Artwork& artwork) {
    table("VPORT", 1, [&] {
      const auto [least, greatest] = bounds_of(artwork);
      const glm::dvec2 size = glm::max(greatest - least, 1.0);
      record("VPORT", "Viewport", "*Active");
      tags(10, glm::dvec2(0), 11, glm::dvec2(1), 12, (least + greatest) / 2.0);
      tags(40, 1.1 * size.y, 41, size.x / size.y);
    });
    table("LTYPE", 3, [&] {
      for (const char* name : {"ByBlock", "ByLayer"}) line_type(name, Dashes::none);
      for (int i = 0; i < 3; ++i) line_type(line_type_names[i], static_cast<Dashes>(i));
    });
    table("LAYER", artwork.layers.size() + 1, [&] { layers(artwork); });
    table("STYLE", 1, [&] {
      record("STYLE", "TextStyle", "Standard");
      tags(40, 0.0, 41, 1.0, 50, 0.0, 71, 0, 42, 2.5, 3, "txt", 4, "");
    });
    table("VIEW", 0, [] {});
    table("UCS", 0, [] {});
    table("APPID", 1, [&] { record("APPID", "RegApp", "ACAD"); });
    table("DIMSTYLE", 1, [&] {
      tag(100, "AcDbDimStyleTable");
      record("DIMSTYLE", "DimStyle", "Standard");
    });
    table("BLOCK_RECORD", 2, [&] {
      record("BLOCK_RECORD", "Block", "*Model_Space", model_space);
      record("BLOCK_RECORD", "Block", "*Paper_Space", paper_space);
    });
  }

  void entity(std::string_view type, std::string_view kind, std::string_view layer,
              Handle owner = model_space) {
    tags(0, type, 5, new_handle(), 330, owner, 100, "AcDbEntity", 8, layer, 100, kind);
  }

  void blocks() {
    for (const Handle space : {model_space, paper_space}) {
      const char* name = space == model_space ? "*Model_Space" : "*Paper_Space";
      entity("BLOCK", "AcDbBlockBegin", "0", space);
      tags(2, name, 70, 0, 10, glm::dvec2(0), 30, 0.0, 3, name, 1, "");
      entity("ENDBLK", "AcDbBlockEnd", "0", space);
    }
  }

  void entities(const Artwork::Layer& layer) {
    const std::string name = layer_name(layer.name);
    for (const Artwork::Line& line : layer.lines) {
      entity("LINE", "AcDbLine", name);
      tags(10, line.from, 11, line.to);
    }
    // Circles are mostly holes, which a cutter should make first.
    for (const Artwork::Circle& circle : layer.circles) {
      entity("CIRCLE", "AcDbCircle", name);
      tags(10, circle.centre, 40, circle.radius);
    }
    for (const Artwork::Polyline& line : layer.polylines) {
      entity("LWPOLYLINE", "AcDbPolyline", name);
      tags(90, line.points.size(), 70, line.closed ? 1 : 0);
      for (std::size_t i = 0; i < line.points.size(); ++i) {
        tag(10, line.points[i]);
        if (line.bulges.empty() || line.bulges[i] == 0) continue;
        tag(42, fmt::format("{:.15f}", line.bulges[i]));
      }
    }
    for (const Artwork::Text& text : layer.texts) {
      entity("TEXT", "AcDbText", name);
      tags(10, text.centre, 40, text.height, 1, escaped(text.text), 50, text.degrees);
      tags(72, 1, 11, text.centre, 100, "AcDbText", 73, 2);
    }
  }

  void objects() {
    const auto dictionary = [&](std::string_view type, Handle handle, Handle owner) {
      tags(0, type, 5, handle, 330, owner, 100, "AcDbDictionary", 281, 1);
    };
    dictionary("DICTIONARY", root_dictionary, nobody);
    tags(3, "ACAD_GROUP", 350, group_dictionary);
    tags(3, "ACAD_PLOTSTYLENAME", 350, plot_style_dictionary);
    dictionary("DICTIONARY", group_dictionary, root_dictionary);
    dictionary("ACDBDICTIONARYWDFLT", plot_style_dictionary, root_dictionary);
    tags(3, "Normal", 350, plot_style, 100, "AcDbDictionaryWithDefault", 340, plot_style);
    tags(0, "ACDBPLACEHOLDER", 5, plot_style, 330, plot_style_dictionary);
  }

  std::string text_;
  unsigned next_handle_ = first_free_handle;
  Handle table_ = nobody;
};

}  // namespace

std::string dxf_text(const Artwork& artwork) {
  return DxfText(artwork).take();
}

}  // namespace octavo
