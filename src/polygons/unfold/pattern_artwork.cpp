#include "polygons/unfold/pattern_artwork.h"

#include <fmt/format.h>

#include "polygons/unfold/plane.h"

namespace octavo {
namespace {

using namespace unfolding;

enum LayerIndex { cuts, mountains, valleys, tab_folds, labels, angles, overlaps, frames };

Artwork empty_layers() {
  using enum Artwork::Dashes;
  return {.layers = {{"CUT", rgb(0x000000)},
                     {"MOUNTAIN", rgb(0xD02020), dash_dot},
                     {"VALLEY", rgb(0x2040D0), dashed},
                     {"TAB_FOLD", rgb(0x808080), dashed},
                     {"LABELS", rgb(0x109030)},
                     {"ANGLES", rgb(0x808080)},
                     {"OVERLAP", rgb(0xF000F0)},
                     {"SHEET", rgb(0x30C0C0)}}};
}

void drop_unused_layers(Artwork& artwork) {
  const auto is_empty = [](const Artwork::Layer& layer) {
    return layer.lines.empty() && layer.polylines.empty() && layer.texts.empty();
  };
  auto& layers = artwork.layers;
  layers.erase(std::remove_if(layers.begin() + tab_folds, layers.end(), is_empty), layers.end());
}

/// With a full stop if it would read as another number upside down.
std::string seam_number(Index number) {
  std::string digits = std::to_string(number);
  if (digits.find_first_of("23457") != std::string::npos || digits.ends_with('0')) return digits;
  std::string turned(digits.rbegin(), digits.rend());
  for (char& digit : turned) digit = digit == '6' ? '9' : (digit == '9' ? '6' : digit);
  if (turned != digits) digits += '.';
  return digits;
}

/// Along a line, on its left, as large as the line and the room there allow.
Artwork::Text text_beside(std::string text, const glm::dvec2& from, const glm::dvec2& to,
                          double room, double tallest) {
  const double length = glm::distance(from, to);
  const glm::dvec2 way = (to - from) / length;
  const double letters = plain_letters(text).size();
  const double height = std::min({tallest, 0.36 * room, 0.7 * length / (letters + 0.3)});
  return {std::move(text), (from + to) / 2.0 + 0.8 * height * left_of(way), height,
          glm::degrees(std::atan2(way.y, way.x))};
}

/// In the largest circle that one of its triangles holds.
Artwork::Text piece_number(const FlatPiece& piece, Index number, double tallest) {
  Artwork::Text text{fmt::format("P{}", number), {}, 0};
  double best = 0;
  for (const FlatFace& face : piece.faces) {
    for (const FlatTriangle& at : face.triangles) {
      const glm::dvec3 sides(glm::distance(at[1], at[2]), glm::distance(at[2], at[0]),
                             glm::distance(at[0], at[1]));
      const double perimeter = sides.x + sides.y + sides.z;
      const double radius = 2 * area_of(at) / perimeter;
      if (radius <= best * (1 + 1e-6)) continue;
      best = radius;
      text.centre = (sides.x * at[0] + sides.y * at[1] + sides.z * at[2]) / perimeter;
    }
  }
  text.height = std::min(tallest, best / (text.text.size() + 0.5));
  return text;
}

/// Only some formats can hold circles.
enum class Circles { as_polygons, as_they_are };

void add_piece(Artwork& artwork, const FlatPattern& pattern, Index index, const glm::dvec2& shift,
               Circles circles) {
  const FlatPiece& piece = pattern.pieces[index];
  const auto add_ring = [&](LayerIndex layer, std::span<const glm::dvec2> ring) {
    auto& points = artwork.layers[layer].polylines.emplace_back().points;
    for (const glm::dvec2& point : ring) points.push_back(point + shift);
  };
  // Holes come first, while the piece is still held by the sheet.
  for (const bool hole : {true, false}) {
    for (std::size_t i = 0; i < piece.outlines.size(); ++i) {
      if ((ring_area(piece.outlines[i]) < 0) != hole) continue;
      if (circles == Circles::as_they_are && piece.circles.contains(i)) {
        artwork.layers[cuts].circles.push_back(
            {piece.circles.at(i).centre + shift, piece.circles.at(i).radius});
      } else {
        add_ring(cuts, piece.outlines[i]);
      }
    }
  }
  for (const FlatBend& bend : piece.bends)
    artwork.layers[bend.degrees > 0 ? mountains : valleys].lines.push_back(
        {bend.from + shift, bend.to + shift});
  for (const FlatFold& fold : piece.folds) {
    if (fold.degrees == 0 || fold.in_bend) continue;
    auto& lines = artwork.layers[fold.degrees > 0 ? mountains : valleys].lines;
    lines.push_back({fold.from + shift, fold.to + shift});
  }
  for (const FlatCut& cut : piece.cuts) {
    if (!cut.tab.empty())
      artwork.layers[tab_folds].lines.push_back({cut.from + shift, cut.to + shift});
  }
  for (const FlatFace& face : piece.faces) {
    if (!face.overlaps) continue;
    for (const FlatTriangle& triangle : face.triangles) add_ring(overlaps, triangle);
  }
  if (!pattern.labelled) return;
  for (PatternLabel& label : labels_of(pattern, index)) {
    label.text.centre += shift;
    artwork.layers[label.is_angle ? angles : labels].texts.push_back(std::move(label.text));
  }
}

}  // namespace

std::vector<PatternLabel> labels_of(const FlatPattern& pattern, Index piece_index) {
  const FlatPiece& piece = pattern.pieces[piece_index];
  const double tallest = std::max(2.5, std::max(pattern.sheet_size.x, pattern.sheet_size.y) / 120);
  std::vector<PatternLabel> found;
  for (const FlatCut& cut : piece.cuts) {
    if (cut.number == 0) continue;
    const double room = piece.faces[cut.face].room;
    found.push_back({text_beside(seam_number(cut.number), cut.from, cut.to, room, tallest)});
  }
  for (const FlatFold& fold : piece.folds) {
    const double room = piece.faces[fold.faces[0]].room;
    const double degrees = std::round(10 * std::abs(fold.degrees)) / 10;
    if (degrees > 0 && !fold.in_bend) {
      const std::string angle = fmt::format("{:g}°", degrees);
      found.push_back({text_beside(angle, fold.from, fold.to, 0.8 * room, 0.8 * tallest), true});
    }
    if (fold.number == 0) continue;
    found.push_back({text_beside(seam_number(fold.number), fold.to, fold.from,
                                 piece.faces[fold.faces[1]].room, tallest)});
  }
  std::size_t number = 0;
  for (const FlatPiece& earlier : std::span(pattern.pieces).first(piece_index))
    number += earlier.bends.size();
  for (const FlatBend& bend : piece.bends) {
    const std::string words =
        fmt::format("B{} {} {:g}° R{:.4g}", ++number, bend.degrees > 0 ? "down" : "up",
                    std::round(10 * std::abs(bend.degrees)) / 10, bend.radius);
    found.push_back({text_beside(words, bend.from, bend.to, 0.8 * bend.room, 0.8 * tallest), true});
  }
  if (pattern.pieces.size() > 1)
    found.push_back({piece_number(piece, piece_index + 1, 1.5 * tallest)});
  return found;
}

Artwork pattern_artwork(const FlatPattern& pattern) {
  Artwork artwork = empty_layers();
  for (Index piece = 0; piece < pattern.pieces.size(); ++piece) {
    add_piece(artwork, pattern, piece, glm::dvec2(0), Circles::as_they_are);
  }
  const glm::dvec2 size = pattern.sheet_size;
  for (const glm::dvec2& at : pattern.sheets) {
    if (!pattern.has_sheet_size) break;
    artwork.layers[frames].polylines.push_back(
        {{at, at + glm::dvec2(size.x, 0), at + size, at + glm::dvec2(0, size.y)}});
  }
  drop_unused_layers(artwork);
  return artwork;
}

Artwork sheet_artwork(const FlatPattern& pattern, Index sheet) {
  Artwork artwork = empty_layers();
  for (Index piece = 0; piece < pattern.pieces.size(); ++piece) {
    if (pattern.pieces[piece].sheet == sheet)
      add_piece(artwork, pattern, piece, -pattern.sheets[sheet], Circles::as_polygons);
  }
  drop_unused_layers(artwork);
  return artwork;
}

}  // namespace octavo
