#include "formats/drawings/dxf_bends.h"

#include <algorithm>

#include "core/partition.h"
#include "core/text.h"
#include "polygons/planar/cuts.h"

namespace octavo::dxf {
namespace {

/// Dashed lines that are joined end to end.
struct DashedFigure {
  /// Of the other curves.
  int open_ends_met = 0;
  bool meets_others = false;
  bool has_free_end = false;

  [[nodiscard]] bool is_outline() const {
    return open_ends_met >= 2 || (!meets_others && !has_free_end);
  }
};

}  // namespace

bool names_bend_layer(std::string_view name) {
  std::string text = lowered(name);
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < 128 && (letter < 'a' || letter > 'z'); },
      ' ');
  const std::vector<std::string_view> parts = words(text);
  const auto has = [&](std::initializer_list<std::string_view> stems,
                       std::initializer_list<std::string_view> endings) {
    return std::ranges::any_of(parts, [&](std::string_view word) {
      return std::ranges::any_of(stems, [&](std::string_view stem) {
        return word.starts_with(stem) && std::ranges::count(endings, word.substr(stem.size())) > 0;
      });
    });
  };
  if (has({"relief", "cut", "cutout", "outline", "profile", "contour", "hole", "slot"}, {"", "s"}))
    return false;
  // Inventor's tangent lines and Solid Edge's centre lines lie along bends too.
  return has({"bend", "fold", "crease"}, {"", "s", "ing", "line", "lines", "up", "down"}) ||
         has({"biege", "절곡"}, {"linie", "linien", "", "선"}) || text == "iv tangent" ||
         text == "up centerlines" || text == "down centerlines";
}

bool names_dashes(std::string_view line_type) {
  const std::string name = lowered(line_type);
  constexpr std::array stems{"dash", "dot", "hidden", "center", "phantom", "divide", "border"};
  return std::ranges::any_of(stems, [&](const char* stem) { return name.starts_with(stem); });
}

std::size_t drop_dashed_lines(std::vector<planar::Curve>& curves,
                              std::span<const planar::Index> dashed, double tolerance) {
  if (dashed.empty() || dashed.size() == curves.size()) return 0;
  std::vector<planar::Point> points;
  for (const planar::Curve& curve : curves) points.insert(points.end(), {curve.from, curve.to});
  const std::vector<planar::Index> vertex_of_end = planar::weld(points, 0, tolerance);
  std::vector<int> degrees(points.size());
  std::vector<int> dashed_degrees(points.size());
  for (const planar::Index vertex : vertex_of_end) ++degrees[vertex];
  Partition joined(points.size());
  for (const planar::Index line : dashed) {
    for (const planar::Index end : {2 * line, 2 * line + 1}) ++dashed_degrees[vertex_of_end[end]];
    joined.join(vertex_of_end[2 * line], vertex_of_end[2 * line + 1]);
  }
  std::vector<DashedFigure> figures(points.size());
  for (planar::Index vertex = 0; vertex < points.size(); ++vertex) {
    DashedFigure& figure = figures[joined.find(vertex)];
    const int others = degrees[vertex] - dashed_degrees[vertex];
    figure.open_ends_met += others == 1 ? 1 : 0;
    figure.meets_others |= others > 0;
    figure.has_free_end |= degrees[vertex] == 1;
  }
  for (const planar::Index line : dashed) {
    if (!figures[joined.find(vertex_of_end[2 * line])].is_outline())
      curves[line].source = planar::none;
  }
  return std::erase_if(curves, [](const planar::Curve& one) { return one.source == planar::none; });
}

}  // namespace octavo::dxf
