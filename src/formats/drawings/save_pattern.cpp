#include "formats/drawings/save_pattern.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/drawings/dxf_writer.h"
#include "formats/drawings/page_writers.h"
#include "formats/drawings/svg_writer.h"
#include "formats/drawings/tiles.h"
#include "io/output_file.h"
#include "polygons/unfold/pattern_artwork.h"

namespace octavo {
namespace {

/// The strip at the foot of a page that the ruler needs, in millimetres.
constexpr double footer_height = 10;

/// A ruler, by which to see that the printer has not scaled the page, and a caption.
Artwork::Layer footer(const glm::dvec2& corner, double width, const std::string& caption) {
  Artwork::Layer layer{"RULER"};
  const int length = width >= 190 ? 100 : (width >= 110 ? 50 : 10);
  const glm::dvec2 start = corner + glm::dvec2(10, 6);
  layer.lines.push_back({start, start + glm::dvec2(length, 0)});
  for (int mm = 0; mm <= length; ++mm) {
    const double tick = mm % 10 == 0 ? 2.6 : (mm % 5 == 0 ? 1.8 : 1);
    layer.lines.push_back({start + glm::dvec2(mm, 0), start + glm::dvec2(mm, tick)});
  }
  layer.texts.push_back({fmt::format("{} mm", length), start + glm::dvec2(length + 7, 1.1), 1.8});
  const double from = start.x + length + 15;
  const double room = corner.x + width - 5 - from;
  const double height = std::min(1.8, room / (0.8 * plain_letters(caption).size()));
  layer.texts.push_back({caption, {from + room / 2, start.y + 1.1}, height});
  return layer;
}

std::string pattern_pdf(const FlatPattern& pattern, std::string_view title) {
  constexpr double least_width = 110;
  // The ruler lies in the margin, or below the sheet if that is too narrow.
  const glm::dvec2 corner(0, std::min(0.0, pattern.margin - footer_height));
  glm::dvec2 size = pattern.sheet_size - corner;
  size.x = std::max(size.x, pattern.has_sheet_size ? least_width / 2 : least_width);
  std::vector<Artwork> pages;
  for (Index sheet = 0; sheet < pattern.sheets.size(); ++sheet) {
    std::string caption =
        fmt::format("{}, sheet {} of {}", printable(title, 60), sheet + 1, pattern.sheets.size());
    if (pattern.scale != 1) caption += fmt::format(", scale {:g}", pattern.scale);
    Artwork& page = pages.emplace_back(sheet_artwork(pattern, sheet));
    page.title = title;
    page.layers.push_back(footer(corner, size.x, caption));
  }
  return pdf_bytes(pages, corner, size);
}

std::string tiled_pdf(const FlatPattern& pattern, std::string_view title) {
  const glm::dvec2 page = best_turned(*pattern.tile, pattern.sheet_size);
  std::vector<Artwork> pages;
  for (Index sheet = 0; sheet < pattern.sheets.size(); ++sheet) {
    for (auto& [name, artwork] :
         tiles_of(sheet_artwork(pattern, sheet), pattern.sheet_size, page)) {
      artwork.title = title;
      artwork.layers.push_back(
          footer({0, 0}, page.x,
                 fmt::format("{}, sheet {}, page {}", printable(title, 60), sheet + 1, name)));
      pages.push_back(std::move(artwork));
    }
  }
  return pdf_bytes(pages, {0, 0}, page);
}

std::string bend_table(const FlatPattern& pattern) {
  std::string table =
      "bend,piece,direction,degrees,inside_radius_mm,length_mm,from_x,from_y,to_x,to_y\n";
  for (std::size_t number = 0, piece = 0; piece < pattern.pieces.size(); ++piece) {
    for (const auto& [from, to, degrees, radius, room] : pattern.pieces[piece].bends) {
      table += fmt::format("B{},{},{},{:.2f},{:.3f},{:.3f},{:.3f},{:.3f},{:.3f},{:.3f}\n", ++number,
                           piece + 1, degrees > 0 ? "down" : "up", std::abs(degrees), radius,
                           glm::distance(from, to), from.x, from.y, to.x, to.y);
    }
  }
  return table;
}

std::string pattern_bytes(const FlatPattern& pattern, std::string_view title,
                          std::string_view extension) {
  if (extension == ".csv") return bend_table(pattern);
  if (extension == ".pdf") return (pattern.tile ? tiled_pdf : pattern_pdf)(pattern, title);
  if (extension == ".dxf" || extension == ".svg") {
    Artwork artwork = pattern_artwork(pattern);
    artwork.title = title;
    return extension == ".dxf" ? dxf_text(artwork) : svg_text(artwork);
  }
  std::vector<Artwork> pages;
  pages.reserve(pattern.sheets.size());
  for (Index sheet = 0; sheet < pattern.sheets.size(); ++sheet) {
    pages.push_back(sheet_artwork(pattern, sheet));
  }
  return hpgl_text(pages);
}

}  // namespace

bool is_pattern_format(const Path& path) {
  constexpr std::array<std::string_view, 6> extensions{".dxf",  ".svg", ".pdf",
                                                       ".hpgl", ".plt", ".csv"};
  return std::ranges::count(extensions, extension_of(path)) > 0;
}

void check_pattern_format(const Path& path) {
  if (is_pattern_format(path)) return;
  throw UsageError(
      "{}: a pattern is saved as .dxf, .svg, .pdf, .hpgl or .plt, and its bends as .csv",
      path.string());
}

void save_pattern(const FlatPattern& pattern, std::string_view title, const Path& path) {
  check_pattern_format(path);
  const double longest = std::max(pattern.sheet_size.x, pattern.sheet_size.y);
  if (extension_of(path) == ".pdf" && !pattern.tile && longest > longest_pdf_page - footer_height) {
    throw Error(
        "{}: a PDF page cannot be {:.0f} mm long; give a sheet size of at most 5 m, or a "
        "smaller scale",
        path.string(), longest);
  }
  write_file(path, pattern_bytes(pattern, title, extension_of(path)));
}

}  // namespace octavo
