// Each grey block is split into its own parts, and a black cube is one part. Union-find then joins
// the parts that touch. Blocks come in Morton order, so each meets its three lower neighbours after
// them, and a face is kept only until the block beyond it has come.
#include "voxels/octree/components.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/error.h"
#include "core/parallel.h"
#include "voxels/octree/block_parts.h"
#include "voxels/octree/neighbours.h"
#include "voxels/octree/probe.h"

namespace octavo {
namespace {

using TreePieces = std::span<const BlockTree::Piece>;

/// What joining needs to know of a piece.
struct Survey {
  std::vector<std::uint64_t> voxels;
  /// In the order of all_sides. They are unset for a black cube.
  std::array<BlockParts::Face, 6> faces;
};

void survey(const BlockTree::Piece& piece, Survey& found) {
  found.voxels.assign(1, piece.cube.voxels());
  if (piece.bricks == nullptr) return;
  const BlockParts parts(rows_of(*piece.bricks));
  found.voxels.assign(parts.count(), 0);
  parts.for_each_run([&](int part, int, int, unsigned bits) {
    found.voxels[part] += std::bit_width(bits) - std::countr_zero(bits);
  });
  found.faces = parts.faces();
}

class Joiner {
 public:
  explicit Joiner(TreePieces pieces) : pieces_(pieces) {}

  /// The pieces come in their order.
  void add(std::size_t piece, const Survey& found) {
    if (parents.size() + found.voxels.size() >= ~std::uint32_t{0})
      throw Error("there are too many parts to tell apart; choose a threshold clear of the noise");
    const auto first = static_cast<std::uint32_t>(parents.size());
    firsts.push_back(first);
    for (const std::uint64_t count : found.voxels) {
      parents.push_back(parents.size());
      voxels.push_back(count);
    }
    for (std::size_t i = 0; i < all_sides.size(); ++i) {
      const std::optional<std::size_t> other = piece_beyond(piece, all_sides[i]);
      if (!other) continue;
      if (pieces_[piece].bricks == nullptr) {
        // A smaller or a grey neighbour finds this one itself.
        if (pieces_[*other].bricks == nullptr) touch_cube(first, *other);
      } else if (pieces_[*other].bricks == nullptr) {
        for_each_change(found.faces[i], found.faces[i],
                        [&](int part, int) { touch_cube(first + part, *other); });
      } else if (all_sides[i].upper) {
        waiting_[3 * *other + all_sides[i].axis] = found.faces[i];
      } else {
        const auto before = waiting_.extract(3 * piece + all_sides[i].axis);
        for_each_change(found.faces[i], before.mapped(),
                        [&](int part, int theirs) { join(first + part, firsts[*other] + theirs); });
      }
    }
    for (const std::uint32_t part : awaited_[piece]) join(part, first);
    awaited_.erase(piece);
  }

  std::vector<std::uint32_t> firsts;
  /// Of each part. The root of a component is its least part, and a parent precedes its child.
  SpillVector<std::uint32_t> parents;
  SpillVector<std::uint64_t> voxels;

 private:
  /// Calls touch(part, other part) for the pairs that face each other, but not twice in a row.
  template <class Touch>
  static void for_each_change(const BlockParts::Face& one, const BlockParts::Face& other,
                              Touch touch) {
    std::pair<int, int> last;
    for (std::size_t i = 0; i < one.size(); ++i) {
      const std::pair<int, int> pair(one[i], other[i]);
      if (pair == last || pair.first == 0 || pair.second == 0) continue;
      touch(pair.first - 1, pair.second - 1);
      last = pair;
    }
  }

  /// The one that holds the voxel just beyond a side, at that side's least corner.
  [[nodiscard]] std::optional<std::size_t> piece_beyond(std::size_t piece, Side side) const {
    const LocationCode cube = pieces_[piece].cube;
    glm::ivec3 beyond = cube.least_corner();
    beyond[side.axis] += side.upper ? cube.side() : -1;
    if (beyond[side.axis] < 0 || beyond[side.axis] >= max_grid_side) return std::nullopt;
    const Morton voxel = encode(beyond);
    const auto found = std::ranges::upper_bound(
        pieces_, voxel, {}, [](const BlockTree::Piece& other) { return other.cube.end(); });
    if (found == pieces_.end() || !found->cube.holds(voxel)) return std::nullopt;
    return found - pieces_.begin();
  }

  void touch_cube(std::uint32_t part, std::size_t cube) {
    cube < firsts.size() ? join(part, firsts[cube]) : awaited_[cube].push_back(part);
  }

  void join(std::uint32_t one, std::uint32_t other) {
    for (std::uint32_t* part : {&one, &other}) {
      while (parents[*part] != *part) *part = parents[*part] = parents[parents[*part]];
    }
    parents[std::max(one, other)] = std::min(one, other);
  }

  TreePieces pieces_;
  /// Upper faces, by the piece that they face and the axis.
  std::unordered_map<std::size_t, BlockParts::Face> waiting_;
  /// The parts that touch each black cube that has yet to come.
  std::unordered_map<std::size_t, std::vector<std::uint32_t>> awaited_;
};

Octree filtered_at(const Octree& octree, const glm::dvec3& point, bool keep, Job& job) {
  const std::optional<LocationCode> node = node_near(octree, point, 2);
  if (!node) {
    throw Error("there is no selected voxel at {:g},{:g},{:g}; give a point on the part, in mm",
                point.x, point.y, point.z);
  }
  const Components components(octree, job);
  std::vector<bool> kept = components.meeting(BlockTree({&*node, 1}));
  if (!keep) kept.flip();
  return components.chosen(kept);
}

}  // namespace

Components::Components(Octree octree, Job& job) : octree_(std::move(octree)) {
  job.begin("Finding connected parts");
  pieces_ = octree_.blocks().pieces();
  Joiner joiner(pieces_);
  std::vector<Survey> surveys(std::min<std::size_t>(pieces_.size(), 512));
  for (std::size_t first = 0; first < pieces_.size(); first += surveys.size()) {
    job.advance(static_cast<double>(first) / static_cast<double>(pieces_.size()));
    const std::size_t count = std::min(surveys.size(), pieces_.size() - first);
    parallel_chunks(count, 16, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) survey(pieces_[first + i], surveys[i]);
    });
    for (std::size_t i = 0; i < count; ++i) joiner.add(first + i, surveys[i]);
  }
  first_parts_ = std::move(joiner.firsts);
  numbers_ = std::move(joiner.parents);
  first_parts_.push_back(numbers_.size());
  // A parent's entry is already a number when its child reads it.
  for (std::size_t part = 0; part < numbers_.size(); ++part) {
    const bool is_root = numbers_[part] == part;
    numbers_[part] = is_root ? voxels_.size() : numbers_[numbers_[part]];
    if (is_root) voxels_.push_back(0);
    voxels_[numbers_[part]] += joiner.voxels[part];
  }
}

void Components::add_parts(std::size_t piece, const std::function<bool(std::uint32_t)>& keeps,
                           BlockTree::Builder& builder) const {
  const auto& [cube, bricks] = pieces_[piece];
  std::vector<char> kept;
  std::ranges::transform(numbers_in(piece), std::back_inserter(kept), keeps);
  const auto count = std::ranges::count(kept, 1);
  if (count == 0) return;
  if (bricks == nullptr) return builder.add_black(cube);
  if (count == std::ssize(kept)) return builder.add_block(cube.least_corner(), *bricks);
  BlockRows rows{};
  BlockParts(rows_of(*bricks)).for_each_run([&](int part, int y, int z, unsigned bits) {
    rows[z][y] |= bits * kept[part];
  });
  builder.add_block(cube.least_corner(), bricks_of(rows));
}

// What is dropped is mostly far less than what is kept, and the rest is then shared with the
// octree.
Octree Components::chosen(const std::vector<bool>& kept) const {
  constexpr std::size_t chunk = 64;
  std::vector<BlockTree::Builder> dropped(pieces_.size() / chunk + 1);
  parallel_chunks(pieces_.size(), chunk, [&](std::size_t begin, std::size_t end) {
    for (std::size_t piece = begin; piece < end; ++piece)
      add_parts(
          piece, [&](std::uint32_t number) { return !kept[number]; }, dropped[begin / chunk]);
  });
  BlockTree::Builder all;
  for (BlockTree::Builder& some : dropped) all.add(std::move(some));
  return octree_.alike(octree_.blocks() - all.finish());
}

std::vector<Octree> Components::each_chosen(const std::vector<bool>& kept) const {
  std::map<std::uint32_t, BlockTree::Builder> builders;
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
    heed_stop();
    const std::span numbers = numbers_in(piece);
    for (auto number = numbers.begin(); number != numbers.end(); ++number) {
      if (kept[*number] && std::find(numbers.begin(), number, *number) == number)
        add_parts(
            piece, [&](std::uint32_t other) { return other == *number; }, builders[*number]);
    }
  }
  std::vector<Octree> each;
  each.reserve(builders.size());
  for (auto& [number, builder] : builders) each.push_back(octree_.alike(builder.finish()));
  return each;
}

std::vector<bool> Components::meeting(const BlockTree& voxels) const {
  std::vector<bool> meets(voxels_.size());
  for (std::size_t piece = 0; piece < pieces_.size(); ++piece) {
    heed_stop();
    const auto& [cube, bricks] = pieces_[piece];
    if (voxels.fill(VoxelBox::of(cube)) == Occupancy::white) continue;
    const std::span numbers = numbers_in(piece);
    if (bricks == nullptr) {
      meets[numbers[0]] = true;
      continue;
    }
    const BlockRows others = voxels.rows(cube.least_corner());
    BlockParts(rows_of(*bricks)).for_each_run([&](int part, int y, int z, unsigned bits) {
      if ((others[z][y] & bits) != 0) meets[numbers[part]] = true;
    });
  }
  return meets;
}

std::vector<bool> Components::only_largest() const {
  std::vector<bool> kept(voxels_.size());
  if (!kept.empty()) kept[std::ranges::max_element(voxels_) - voxels_.begin()] = true;
  return kept;
}

Octree largest_component(const Octree& octree, Job& job) {
  const Components components(octree, job);
  return components.chosen(components.only_largest());
}

Octree component_at(const Octree& octree, const glm::dvec3& point, Job& job) {
  return filtered_at(octree, point, true, job);
}

Octree without_component_at(const Octree& octree, const glm::dvec3& point, Job& job) {
  return filtered_at(octree, point, false, job);
}

}  // namespace octavo
