#include "formats/voxels/binvox.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "io/text_file.h"
#include "voxels/octree/build.h"
#include "voxels/octree/label_finder.h"

namespace octavo {
namespace {

struct BinvoxHeader {
  /// Along x, z and y.
  std::optional<glm::dvec3> cells;
  glm::dvec3 least_corner{0};
  /// Of the longest side.
  std::optional<double> length;
};

glm::dvec3 numbers_after(const std::vector<std::string_view>& parts, std::size_t count, int line) {
  glm::dvec3 numbers(0);
  for (std::size_t i = 0; i < count; ++i) {
    const double number =
        parts.size() == count + 1 ? parse_local_number(parts[i + 1]).value_or(infinity) : infinity;
    if (!(std::abs(number) < 1e15)) {
      throw Error("the header is truncated or corrupt: '{}' on line {} needs {} numbers", parts[0],
                  line, count);
    }
    numbers[static_cast<int>(i)] = number;
  }
  return numbers;
}

BinvoxHeader read_header(Lines& lines) {
  BinvoxHeader header;
  while (const std::optional whole_line = lines.next()) {
    const std::string line = lowered(whole_line->substr(0, whole_line->find('#')));
    const std::vector<std::string_view> parts = words(line);
    if (parts.empty()) continue;
    if (parts[0] == "data") return header;
    if (parts[0] == "dim") header.cells = numbers_after(parts, 3, lines.number());
    if (parts[0] == "translate") header.least_corner = numbers_after(parts, 3, lines.number());
    if (parts[0] == "scale") header.length = numbers_after(parts, 1, lines.number()).x;
  }
  throw Error("the header is truncated: it has no 'data' line");
}

Grid grid_of(const BinvoxHeader& header) {
  if (!header.cells || *header.cells != glm::trunc(*header.cells)) {
    throw Error("the header is corrupt: it needs a 'dim' line of three whole numbers");
  }
  const glm::i64vec3 size(header.cells->z, header.cells->y, header.cells->x);
  const double side = header.length ? *header.length / largest(*header.cells) : 1;
  return checked_grid(
      size, affine({{0, side, 0}, {0, 0, side}, {side, 0, 0}}, header.least_corner + side / 2));
}

/// The runs must cover the grid exactly; a line end may follow them.
void check_runs(std::string_view runs, std::uint64_t voxels) {
  std::uint64_t covered = 0;
  for (; runs.size() >= 2 && covered < voxels; runs.remove_prefix(2)) {
    covered += static_cast<std::uint8_t>(runs[1]);
  }
  if (covered < voxels) {
    throw Error("the file is truncated: it holds {} of the {} cells expected", with_commas(covered),
                with_commas(voxels));
  }
  if (covered > voxels ||
      runs.find_first_not_of(std::string_view("\r\n\x1A\0 ", 5)) != std::string_view::npos) {
    throw Error("the file is corrupt: it holds more cells than its 'dim' line gives");
  }
}

}  // namespace

bool is_binvox(std::string_view start) {
  return trimmed(lowered(decoded_text(start))).starts_with("#binvox");
}

StoredVoxels read_binvox(const Path& path, const ReadOptions& options, Job& job) {
  check_frame(options.frame, 1);
  const std::string bytes = read_all(*open_plain_or_gzip(path));
  const std::string text = decoded_text(bytes.substr(0, 1 << 16));
  Lines lines(text);
  const ScanHeader header{grid_of(read_header(lines)), SampleType::u8, {}, true};
  std::string_view runs =
      std::string_view(bytes).substr(offset_in_file(bytes.substr(0, 1 << 16), text, lines));
  check_runs(runs, header.grid.voxels());

  LabelFinder finder(header);
  std::size_t used = 0;  // of the first run
  const auto expand = [&](std::span<std::byte> slab) {
    for (std::span rest = slab; !rest.empty();) {
      const std::size_t length = static_cast<std::uint8_t>(runs[1]);
      const std::size_t count = std::min(length - used, rest.size());
      std::ranges::fill(rest.first(count), static_cast<std::byte>(runs[0]));
      rest = rest.subspan(count);
      used += count;
      if (used < length) continue;
      used = 0;
      runs.remove_prefix(2);
    }
    finder.add(slab);
  };
  Octree octree = build_octree({header, expand}, not_zero, job);
  // Version 2 gives each cell a value. Ones alone are no labels.
  std::shared_ptr<const Labels> labels = finder.finish(job);
  return {std::move(octree), labels && labels->values().size() > 1 ? labels : nullptr};
}

}  // namespace octavo
