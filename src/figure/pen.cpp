#include "figure/pen.h"

#include <cairo.h>

#include <numbers>

#include "core/text.h"

namespace octavo {

namespace {

constexpr double leading = 1.25;
constexpr double text_margin = 0.2;

}  // namespace

struct Pen::Context {
  std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface;
  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> cairo{cairo_create(surface.get()),
                                                           cairo_destroy};
};

bool is_light(Colour colour) {
  return 3 * channel(colour, 0) + 6 * channel(colour, 1) + channel(colour, 2) > 1400;
}

Colour Pen::shade_behind(Colour ink) const {
  const bool suits = channel(paper_, 3) == 255 && is_light(paper_) != is_light(ink);
  return suits ? paper_ : is_light(ink) ? rgb(0) : rgb(0xFFFFFF);
}

Pen::Pen(Image& image, double type_height, Colour paper)
    : context_(
          new Context{{cairo_image_surface_create_for_data(
                           reinterpret_cast<unsigned char*>(image.values().data()),
                           CAIRO_FORMAT_ARGB32, image.width(), image.height(), 4 * image.width()),
                       cairo_surface_destroy}}),
      unit_(type_height),
      paper_(paper) {
  cairo_t* cairo = context_->cairo.get();
  cairo_select_font_face(cairo, "Inter", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(cairo, unit_);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
}

Pen::~Pen() = default;

void Pen::use(Colour colour, double alpha) {
  // Cairo keeps blue where an Image keeps red.
  cairo_set_source_rgba(context_->cairo.get(), channel(colour, 2) / 255.0,
                        channel(colour, 1) / 255.0, channel(colour, 0) / 255.0, alpha);
}

void Pen::rim(Colour colour, double width) {
  use(shade_behind(colour), 0.7);
  cairo_set_line_width(context_->cairo.get(), (width + 0.2) * unit_);
  cairo_stroke_preserve(context_->cairo.get());
  use(colour);
}

void Pen::polyline(std::span<const glm::dvec2> points, Colour colour, double width) {
  cairo_t* cairo = context_->cairo.get();
  for (const glm::dvec2& point : points) cairo_line_to(cairo, point.x, point.y);
  rim(colour, width - 0.1);
  cairo_set_line_width(cairo, width * unit_);
  cairo_stroke(cairo);
}

void Pen::dot(const glm::dvec2& centre, Colour colour) {
  cairo_arc(context_->cairo.get(), centre.x, centre.y, 0.2 * unit_, 0, 2 * std::numbers::pi);
  rim(colour, 0);
  cairo_fill(context_->cairo.get());
}

void Pen::rectangle(const glm::dvec2& corner, const glm::dvec2& size, Colour colour) {
  cairo_rectangle(context_->cairo.get(), corner.x, corner.y, size.x, size.y);
  use(colour);
  cairo_fill(context_->cairo.get());
}

glm::dvec2 Pen::size_of(const std::string& words) const {
  glm::dvec2 size(0);
  for (const std::string_view line : split(words, '\n')) {
    cairo_text_extents_t extents{};
    cairo_text_extents(context_->cairo.get(), std::string(line).c_str(), &extents);
    size = {std::max(size.x, extents.x_advance + 2 * text_margin * unit_),
            size.y + leading * unit_};
  }
  return size;
}

void Pen::text(const glm::dvec2& place, const std::string& words, Colour colour,
               const glm::dvec2& anchor) {
  constexpr double baseline = 0.98;
  cairo_t* cairo = context_->cairo.get();
  const glm::dvec2 size = size_of(words);
  glm::dvec2 corner = place - anchor * size;
  use(shade_behind(colour), 0.7);
  cairo_rectangle(cairo, corner.x, corner.y, size.x, size.y);
  cairo_fill(cairo);
  use(colour);
  for (const std::string_view line : split(words, '\n')) {
    cairo_move_to(cairo, corner.x + text_margin * unit_, corner.y + baseline * unit_);
    cairo_text_path(cairo, std::string(line).c_str());
    corner.y += leading * unit_;
  }
  cairo_fill(cairo);
}

}  // namespace octavo
