#include <cairo-pdf.h>

#include <memory>

#include "core/error.h"
#include "formats/drawings/page_writers.h"

namespace octavo {
namespace {

constexpr double points_per_mm = 72 / 25.4;
constexpr double line_width_mm = 0.15;
/// Text is set at this size and then scaled, since cairo rounds the measures of tiny fonts.
constexpr double font_size = 100;

cairo_status_t append(void* bytes, const unsigned char* data, unsigned length) {
  static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(data), length);
  return CAIRO_STATUS_SUCCESS;
}

void draw_text(cairo_t* pen, const Artwork::Text& text) {
  const double scale = text.height / capital_height / font_size;
  if (!(scale > 1e-6)) return;
  const std::string plain = plain_text(text.text);
  cairo_save(pen);
  cairo_translate(pen, text.centre.x, text.centre.y);
  cairo_rotate(pen, glm::radians(text.degrees));
  cairo_scale(pen, scale, -scale);
  cairo_text_extents_t extents{};
  cairo_text_extents(pen, plain.c_str(), &extents);
  cairo_move_to(pen, -extents.x_advance / 2, capital_height * font_size / 2);
  cairo_show_text(pen, plain.c_str());
  cairo_restore(pen);
  cairo_new_path(pen);
}

void draw_layer(cairo_t* pen, const Artwork::Layer& layer) {
  const auto share = [&](int index) { return channel(layer.colour, index) / 255.0; };
  cairo_set_source_rgb(pen, share(0), share(1), share(2));
  const std::vector<double> dashes = dash_lengths(layer.dashes);
  cairo_set_dash(pen, dashes.data(), static_cast<int>(dashes.size()), 0);
  for (const auto& [from, to] : layer.lines) {
    cairo_move_to(pen, from.x, from.y);
    cairo_line_to(pen, to.x, to.y);
  }
  for (const Artwork::Polyline& line : layer.polylines) {
    cairo_new_sub_path(pen);
    for (const glm::dvec2& point : line.points) cairo_line_to(pen, point.x, point.y);
    if (line.closed) cairo_close_path(pen);
  }
  cairo_stroke(pen);
  for (const Artwork::Text& text : layer.texts) draw_text(pen, text);
}

}  // namespace

std::string pdf_bytes(std::span<const Artwork> pages, const glm::dvec2& corner,
                      const glm::dvec2& size) {
  std::string bytes;
  const std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface(
      cairo_pdf_surface_create_for_stream(append, &bytes, size.x * points_per_mm,
                                          size.y * points_per_mm),
      cairo_surface_destroy);
  const std::string title = plain_text(pages.front().title);
  cairo_pdf_surface_set_metadata(surface.get(), CAIRO_PDF_METADATA_TITLE, title.c_str());
  const std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen(cairo_create(surface.get()),
                                                               cairo_destroy);
  cairo_scale(pen.get(), points_per_mm, -points_per_mm);
  cairo_translate(pen.get(), -corner.x, -corner.y - size.y);
  cairo_set_line_width(pen.get(), line_width_mm);
  cairo_set_line_join(pen.get(), CAIRO_LINE_JOIN_ROUND);
  cairo_select_font_face(pen.get(), "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(pen.get(), font_size);
  for (const Artwork& page : pages) {
    for (const Artwork::Layer& layer : page.layers) draw_layer(pen.get(), layer);
    cairo_show_page(pen.get());
  }
  cairo_surface_finish(surface.get());
  for (const cairo_status_t status :
       {cairo_status(pen.get()), cairo_surface_status(surface.get())}) {
    if (status != CAIRO_STATUS_SUCCESS)
      throw Error("cannot make the PDF: {}", cairo_status_to_string(status));
  }
  return bytes;
}

}  // namespace octavo
