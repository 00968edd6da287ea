// Most of a large operand is far from everything else. The other pieces are marked in a coarse grid
// of bits, and those of its own that meet no mark are passed over.
#include "polygons/modeling/boolean/vicinity.h"

#include <mutex>
#include <numeric>
#include <optional>

#include "core/parallel.h"

namespace octavo::booleans {
namespace {

/// Along each axis, so that a row is one word.
constexpr int cells = 64;
using Marks = std::array<std::uint64_t, std::size_t{cells} * cells>;

/// The first cells along x, y and z, and the last. Those are counted from the far end, so that one
/// minimum makes the union of two blocks.
using Block = std::uint8_t __attribute__((vector_size(8)));

constexpr std::size_t chunk = 8192;

/// Those from `first` to `last`, which count as one.
struct Groups {
  Index first;
  Index last;

  [[nodiscard]] bool hold(const Piece& piece) const { return piece.group - first <= last - first; }
};

class Grid {
 public:
  Grid(std::span<const glm::dvec3> points, const Extent& whole, double reach)
      : blocks_(points.size()) {
    const glm::dvec3 origin = whole.least - reach;
    const glm::dvec3 scale = (cells - 0.5) / (whole.greatest + reach - origin + 1e-300);
    const auto cell = [&](const glm::dvec3& point) { return glm::ivec3((point - origin) * scale); };
    parallel_chunks(points.size(), chunk, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const glm::vec<3, std::uint8_t> first = cell(points[i] - reach);
        const glm::vec<3, std::uint8_t> last = cells - 1 - cell(points[i] + reach);
        blocks_[i] = Block{first.x, first.y, first.z, last.x, last.y, last.z};
      }
    });
  }

  /// Keeps the other groups' pieces, and those of these that share a cell with them.
  void thin_out(const Groups& groups, std::span<const Piece> pieces, Buffer<Index>& places) const {
    const Marks marks = marks_of_others(groups, pieces, places);
    Buffer<std::uint8_t> stays(places.size());
    parallel_chunks(places.size(), chunk, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        const Piece& piece = pieces[places[i]];
        stays[i] = static_cast<std::uint8_t>(!groups.hold(piece) || meets(piece, marks));
      }
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < places.size(); kept += stays[i++]) places[kept] = places[i];
    places.resize(kept);
  }

 private:
  [[nodiscard]] Marks marks_of_others(const Groups& groups, std::span<const Piece> pieces,
                                      std::span<const Index> places) const {
    Marks all{};
    std::mutex mutex;
    parallel_chunks(places.size(), chunk, [&](std::size_t begin, std::size_t end) {
      Marks some{};
      for (const Index place : places.subspan(begin, end - begin)) {
        if (groups.hold(pieces[place])) continue;
        each_row(pieces[place], [&](int row, std::uint64_t bits) { some[row] |= bits; });
      }
      const std::scoped_lock lock(mutex);
      std::ranges::transform(all, some, all.begin(), std::bit_or());
    });
    return all;
  }

  [[nodiscard]] bool meets(const Piece& piece, const Marks& marks) const {
    std::uint64_t met = 0;
    each_row(piece, [&](int row, std::uint64_t bits) { met |= marks[row] & bits; });
    return met != 0;
  }

  /// Some rows twice, which spares a small piece the loops.
  template <class Visit>
  void each_row(const Piece& piece, Visit&& visit) const {
    const auto join = [](Block one, Block other) { return one < other ? one : other; };
    const glm::uvec3& at = piece.corners;
    const Block block = join(join(blocks_[at[0]], blocks_[at[1]]), blocks_[at[2]]);
    const glm::ivec3 first(block[0], block[1], block[2]);
    const glm::ivec3 last = cells - 1 - glm::ivec3(block[3], block[4], block[5]);
    const std::uint64_t bits = (std::uint64_t{2} << last.x) - (std::uint64_t{1} << first.x);
    for (const int z : {first.z, last.z}) {
      for (const int y : {first.y, last.y}) visit(z * cells + y, bits);
    }
    if (std::max(last.y - first.y, last.z - first.z) < 2) return;
    for (int z = first.z; z <= last.z; ++z) {
      for (int y = first.y; y <= last.y; ++y) visit(z * cells + y, bits);
    }
  }

  /// By point: the cells within reach of it.
  Buffer<Block> blocks_;
};

/// Judged by a sample, since it only decides what is worth the time.
bool is_large(const Groups& groups, std::span<const Piece> pieces) {
  constexpr std::size_t samples = 64;
  std::size_t members = 0;
  for (std::size_t i = 0; i < samples; ++i) {
    if (groups.hold(pieces[pieces.size() * i / samples])) ++members;
  }
  return members >= samples / 4;
}

}  // namespace

Buffer<Index> pieces_near_others(std::span<const glm::dvec3> points, const Extent& whole,
                                 std::span<const Piece> pieces, double reach, Index unchanged) {
  Buffer<Index> places(pieces.size());
  std::iota(places.begin(), places.end(), Index{0});
  std::optional<Grid> grid;
  // These are the first two operands, or later on the pieces that have not changed.
  for (const Groups& groups : unchanged > 0 ? std::vector<Groups>{{0, unchanged - 1}}
                                            : std::vector<Groups>{{0, 0}, {1, 1}}) {
    if (pieces.size() < 1024 || !is_large(groups, pieces)) continue;
    if (!grid) grid.emplace(points, whole, reach);
    grid->thin_out(groups, pieces, places);
  }
  return places;
}

}  // namespace octavo::booleans
