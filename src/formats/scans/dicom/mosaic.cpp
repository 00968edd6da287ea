// Tiles run along rows, in as many columns as the square root of their count, rounded up. Siemens
// has as many rows as columns, and United Imaging only as many as it needs.
#include "formats/scans/dicom/mosaic.h"

#include <cmath>

#include "core/text.h"
#include "io/binary.h"

namespace octavo::dicom {
namespace {

constexpr int max_tiles = 4096;

/// The numbers of one field of Siemens' CSA header; none if it is absent. The header is a count of
/// fields, each a name of 64 bytes and a count of items, which are text padded to four bytes.
std::vector<double> csa_numbers(std::string_view header, std::string_view wanted) {
  if (header.empty()) return {};
  const auto text = [](std::string_view bytes) { return bytes.substr(0, bytes.find('\0')); };
  const bool second_version = header.starts_with("SV10");
  ByteCursor cursor(header);
  cursor.take(second_version ? 8 : 0);
  const auto fields = number_from<std::uint32_t>(cursor.take(8));
  std::uint32_t first_count = 0;
  for (std::uint32_t field = 0; field < fields; ++field) {
    const std::string_view name = text(cursor.take(64));
    const auto items = number_from<std::uint32_t>(cursor.take(20).substr(12));
    if (field == 0) first_count = items;
    std::vector<double> numbers;
    for (std::uint32_t item = 0; item < items; ++item) {
      const std::string_view head = cursor.take(16);
      // The first version adds the first field's count of items to every length.
      const std::uint32_t length = second_version ? number_from<std::uint32_t>(head.substr(4))
                                                  : number_from<std::uint32_t>(head) - first_count;
      const std::optional<double> number = parse_number(trimmed(text(cursor.take(length))));
      if (number && std::isfinite(*number)) numbers.push_back(*number);
      cursor.take((4 - length % 4) % 4);
    }
    if (name == wanted) return numbers;
  }
  return {};
}

/// Tiles that are not yet placed; none if so many cannot share the picture.
std::vector<Slice> cut_into_tiles(const Slice& picture, double count, bool square) {
  if (count < 1 || count > max_tiles) return {};
  const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
  const glm::ivec2 tiling(columns, square ? columns : std::ceil(count / columns));
  if (picture.size % tiling != glm::ivec2(0)) return {};
  std::vector<Slice> tiles(static_cast<std::size_t>(count), picture);
  for (int i = 0; Slice & tile : tiles) {
    tile.is_tile = true;
    tile.size = picture.size / tiling;
    tile.corner = tile.size * glm::ivec2(i % columns, i / columns);
    ++i;
  }
  return tiles;
}

/// Puts the tiles a step apart, from the first one's position.
void line_up(std::vector<Slice>& tiles, const glm::dvec3& first, const glm::dvec3& direction) {
  const double step =
      std::abs(tiles[0].file->attributes.number(Tag::spacing_between_slices).value_or(0));
  for (double i = 0; Slice & tile : tiles) {
    if (step > 0) tile.depth = step;
    tile.position = first + direction * (i++ * tile.depth.value_or(1));
  }
}

std::vector<Slice> siemens_tiles(const Slice& picture) {
  const File& file = *picture.file;
  const std::vector<double> count = csa_numbers(file.siemens_header, "NumberOfImagesInMosaic");
  std::vector<Slice> tiles = cut_into_tiles(
      picture,
      count.empty() ? file.attributes.number(Tag::siemens_tile_count).value_or(0) : count[0], true);
  if (tiles.empty()) return tiles;
  // The position is that of a slice as large as the mosaic, with the first tile's centre.
  const glm::dvec2 margin =
      glm::dvec2(picture.size - tiles[0].size) / 2.0 * picture.spacing.value_or(glm::dvec2(1));
  const glm::dvec3 first = picture.position.value_or(glm::dvec3(0)) + picture.across * margin.x +
                           picture.down * margin.y;
  const std::vector<double> way = csa_numbers(file.siemens_header, "SliceNormalVector");
  const bool backwards =
      way.size() >= 3 && glm::dot(glm::dvec3(way[0], way[1], way[2]), picture.normal()) < 0;
  line_up(tiles, first, backwards ? -picture.normal() : picture.normal());
  return tiles;
}

std::vector<Slice> united_imaging_tiles(const Slice& picture) {
  const File& file = *picture.file;
  const auto listed = static_cast<double>(file.per_tile.size());
  std::vector<Slice> tiles =
      cut_into_tiles(picture, file.attributes.number(Tag::uih_tile_count).value_or(listed), false);
  if (tiles.empty()) return tiles;
  line_up(tiles, picture.position.value_or(glm::dvec3(0)), picture.normal());
  for (std::size_t i = 0; i < std::min(tiles.size(), file.per_tile.size()); ++i) {
    const std::vector<double> place = file.per_tile[i].numbers(Tag::position);
    if (place.size() == 3) tiles[i].position = {place[0], place[1], place[2]};
  }
  return tiles;
}

}  // namespace

std::vector<Slice> tiles_of(const Slice& picture) {
  std::vector<Slice> tiles;
  if (is_siemens_mosaic(*picture.file)) tiles = siemens_tiles(picture);
  if (!picture.file->per_tile.empty()) tiles = united_imaging_tiles(picture);
  if (tiles.empty()) tiles.push_back(picture);
  return tiles;
}

}  // namespace octavo::dicom
