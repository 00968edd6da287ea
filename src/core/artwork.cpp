#include "core/artwork.h"

#include <bit>

namespace octavo {
namespace {

struct Bounds {
  glm::dvec2 least{infinity};
  glm::dvec2 greatest{-infinity};

  void add(const glm::dvec2& point, const glm::dvec2& reach = glm::dvec2(0)) {
    least = glm::min(least, point - reach);
    greatest = glm::max(greatest, point + reach);
  }

  /// An arc reaches past its ends only where it is level or upright.
  void add_arc(const glm::dvec2& from, const glm::dvec2& to, double bulge) {
    const glm::dvec2 left(from.y - to.y, to.x - from.x);
    const glm::dvec2 centre = (from + to) / 2.0 + left * (1 - bulge * bulge) / (4 * bulge);
    const double radius = glm::distance(centre, from);
    for (const glm::dvec2 way : {glm::dvec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      const glm::dvec2 point = centre + radius * way;
      if (glm::dot(point - from, left) * bulge < 0) add(point);
    }
  }

  void add(const Artwork::Polyline& line) {
    const std::size_t count = line.points.size();
    for (const glm::dvec2& point : line.points) add(point);
    for (std::size_t i = 0; i < line.bulges.size() && (line.closed || i + 1 < count); ++i) {
      if (line.bulges[i] != 0)
        add_arc(line.points[i], line.points[(i + 1) % count], line.bulges[i]);
    }
  }

  void add(const Artwork::Text& text) {
    const glm::dvec2 half = text.height / 2 * glm::dvec2(plain_letters(text.text).size(), 1);
    const double cosine = std::abs(std::cos(glm::radians(text.degrees)));
    const double sine = std::abs(std::sin(glm::radians(text.degrees)));
    add(text.centre, {half.x * cosine + half.y * sine, half.x * sine + half.y * cosine});
  }
};

/// Takes one letter from the front.
char32_t take_letter(std::string_view& text) {
  const auto first = static_cast<unsigned char>(text[0]);
  const std::size_t length = std::countl_one(first);
  text.remove_prefix(1);
  if (length == 0) return first;
  if (length == 1 || length > 4) return '?';
  char32_t letter = first & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (text.empty() || (text[0] & 0xC0) != 0x80) return '?';
    letter = letter << 6 | (text[0] & 0x3F);
    text.remove_prefix(1);
  }
  const bool legal = letter < 0xD800 || (letter >= 0xE000 && letter < 0xFFFE) ||
                     (letter >= 0x10000 && letter < 0x110000);
  return legal ? letter : '?';
}

}  // namespace

std::vector<double> dash_lengths(Artwork::Dashes dashes) {
  if (dashes == Artwork::Dashes::dashed) return {1.5, 1};
  if (dashes == Artwork::Dashes::dash_dot) return {3, 0.8, 0.4, 0.8};
  return {};
}

Artwork::Line bounds_of(const Artwork& artwork) {
  Bounds bounds;
  for (const Artwork::Layer& layer : artwork.layers) {
    for (const Artwork::Line& line : layer.lines) {
      bounds.add(line.from);
      bounds.add(line.to);
    }
    for (const Artwork::Polyline& line : layer.polylines) bounds.add(line);
    for (const auto& [centre, radius] : layer.circles) bounds.add(centre, glm::dvec2(radius));
    for (const Artwork::Text& text : layer.texts) bounds.add(text);
  }
  if (bounds.least.x > bounds.greatest.x) return {glm::dvec2(0), glm::dvec2(0)};
  return {bounds.least, bounds.greatest};
}

std::u32string plain_letters(std::string_view text) {
  std::u32string letters;
  while (!text.empty()) {
    const char32_t letter = take_letter(text);
    letters += letter < ' ' || (letter >= 0x7F && letter < 0xA0) ? U' ' : letter;
  }
  return letters;
}

std::string plain_text(std::string_view text) {
  std::string plain;
  for (const char32_t letter : plain_letters(text)) {
    const int more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
    plain += static_cast<char>((more > 0 ? 0xFF80 >> more : 0) | letter >> 6 * more);
    for (int i = more; i-- > 0;) plain += static_cast<char>(0x80 | (letter >> 6 * i & 0x3F));
  }
  return plain;
}

}  // namespace octavo
