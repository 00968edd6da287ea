#include "formats/drawings/save_drawing.h"

#include "formats/drawings/drawing_formats.h"
#include "formats/drawings/dxf_writer.h"
#include "formats/drawings/svg_writer.h"
#include "io/output_file.h"
#include "polygons/planar/parts.h"

namespace octavo {
namespace {

using namespace planar;

void add_chain(Artwork::Layer& layer, const Chain& chain, double tolerance) {
  const bool closed = chain.front().from == chain.back().to;
  if (closed && is_circle(chain, tolerance / 100))
    return layer.circles.push_back({chain[0].centre(), chain[0].radius()});
  Artwork::Polyline& line = layer.polylines.emplace_back();
  line.closed = closed;
  for (const Curve& curve : chain) {
    line.points.push_back(curve.from);
    line.bulges.push_back(curve.bulge);
  }
  if (closed) return;
  line.points.push_back(chain.back().to);
  line.bulges.push_back(0);
}

Artwork::Text label_on(const Face& face, const std::string& label) {
  const Point place = label_place(face);
  double room = infinity;
  for (const Curve& curve : face.curves()) room = std::min(room, curve.distance(place));
  return {label, place, std::min(room, 2 * room / static_cast<double>(label.size()))};
}

Artwork artwork_of(const Drawing& drawing, std::span<const std::string> labels) {
  Artwork::Layer parts{"PARTS"};
  Artwork::Layer holes{"HOLES", rgb(0x0000FF)};
  Artwork::Layer open{"OPEN", rgb(0xFF0000)};
  Artwork::Layer numbers{"NUMBERS", rgb(0x808080)};
  for (const Face& part : drawing.parts()) {
    add_chain(parts, part.outer, drawing.tolerance);
    for (const Ring& ring : part.inner) add_chain(holes, ring, drawing.tolerance);
  }
  for (const Chain& chain : drawing.strays) add_chain(open, chain, drawing.tolerance);
  for (std::size_t i = 0; i < labels.size(); ++i)
    numbers.texts.push_back(label_on(drawing.faces[i], labels[i]));
  // Holes come first, as some cutters follow the file's order.
  Artwork artwork{.layers = {std::move(holes), std::move(parts)}};
  if (!drawing.strays.empty()) artwork.layers.push_back(std::move(open));
  if (!labels.empty()) artwork.layers.push_back(std::move(numbers));
  return artwork;
}

}  // namespace

std::optional<DrawingFormat> drawing_format_of(const Path& path) {
  for (const auto& [name, format] : drawing_formats) {
    if (extension_of(path) == fmt::format(".{}", name)) return format;
  }
  return std::nullopt;
}

std::string drawing_text(const Drawing& drawing, DrawingFormat format,
                         std::span<const std::string> labels) {
  if (format == DrawingFormat::hl) return hl_text(drawing);
  const Artwork artwork = artwork_of(drawing, labels);
  return format == DrawingFormat::dxf ? dxf_text(artwork) : svg_text(artwork);
}

void save_drawing(const Path& path, const Drawing& drawing) {
  const std::optional<DrawingFormat> format = drawing_format_of(path);
  if (!format) throw UsageError("{}: a drawing is written as .hl, .dxf or .svg", path.string());
  write_file(path, drawing_text(drawing, *format));
}

}  // namespace octavo
