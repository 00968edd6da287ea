// The HL format is specified in docs/hl.md.
#include <fmt/format.h>

#include "formats/drawings/drawing_formats.h"

namespace octavo {
namespace {

using namespace planar;

class HlText {
 public:
  explicit HlText(const Drawing& drawing) : numbers_(drawing.sources.size(), 0) {}

  void add_loop(std::string_view head, const Chain& chain) {
    loops += head;
    loops += '\n';
    for (const Curve& curve : chain) {
      loops += fmt::format("  {} {}", curve.straight() ? "line" : "arc", number_of(curve.source));
      add_numbers({curve.from.x, curve.from.y, curve.to.x, curve.to.y});
      if (!curve.straight()) {
        const Point outward = -std::copysign(1, curve.bulge) * left_of(curve.start_direction());
        const double start = std::round(glm::degrees(std::atan2(outward.y, outward.x)) * 1e9) / 1e9;
        add_numbers({curve.centre().x, curve.centre().y, curve.radius(),
                     start < 0 ? start + 360 : start, glm::degrees(curve.sweep())});
      }
      loops += '\n';
    }
  }

  std::string loops;
  /// The sources that the loops use, in order of first use.
  std::vector<Index> used;

 private:
  Index number_of(Index source) {
    if (source >= numbers_.size()) return 0;
    if (numbers_[source] == 0) {
      used.push_back(source);
      numbers_[source] = static_cast<Index>(used.size());
    }
    return numbers_[source];
  }

  void add_numbers(std::initializer_list<double> numbers) {
    for (const double number : numbers) loops.append(" ").append(decimal(number, 9));
  }

  std::vector<Index> numbers_;
};

}  // namespace

std::string decimal(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", number, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string hl_text(const Drawing& drawing, std::span<const std::string> remarks) {
  HlText body(drawing);
  for (std::size_t number = 0; const Face& face : drawing.faces) {
    body.add_loop(fmt::format("{} {}", face.solid ? "part" : "hole", ++number), face.outer);
    for (const Ring& ring : face.inner) body.add_loop("inner", ring);
  }
  for (const Ring& ring : drawing.outlines) body.add_loop("outline", ring);
  for (const Chain& chain : drawing.strays) body.add_loop("open", chain);

  std::string text = fmt::format("hl {}\n", hl_version);
  for (const std::string& remark : remarks) text += fmt::format("# {}\n", remark);
  text += fmt::format("tolerance {}\n", drawing.tolerance);
  for (std::size_t number = 0; const Index source : body.used) {
    const auto& [type, id, layer] = drawing.sources[source];
    text += fmt::format("entity {} {} {} {}\n", ++number, type, id, layer);
  }
  return text + body.loops + "end\n";
}

}  // namespace octavo
