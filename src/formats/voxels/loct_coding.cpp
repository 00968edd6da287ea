#include "formats/voxels/loct_coding.h"

#include <utility>

#include "core/error.h"
#include "io/binary.h"

namespace octavo {
namespace {

void require(bool sound) {
  if (!sound) throw Error("the file is corrupt: its parts contradict each other; save it again");
}

void set_bit(std::string& masks, int child) {
  masks.back() = static_cast<char>(masks.back() | 1 << child);
}

/// A walk in Morton order meets the grey nodes of each level in the order of their masks.
class MaskWalk {
 public:
  MaskWalk(const Grid& grid, const std::vector<ChildMasks>& masks, std::uint64_t nodes, Job& job)
      : grid_(grid), masks_(masks), expected_(nodes), job_(job), next_(masks.size()) {
    if (is_listed()) nodes_.reserve(nodes);
  }

  Octree run() {
    visit({0, static_cast<int>(masks_.size())});
    require(count_ == expected_);
    if (is_listed()) return {grid_, std::move(nodes_)};
    return Octree::of_blocks(grid_, blocks_ | BlockTree(nodes_.codes()));
  }

 private:
  [[nodiscard]] bool is_listed() const { return expected_ <= most_nodes_to_list(); }

  void visit(LocationCode node) {
    const ChildMasks& level = masks_[node.level() - 1];
    const std::size_t index = next_[node.level() - 1]++;
    const auto black = static_cast<std::uint8_t>(level.black[index]);
    const auto grey = static_cast<std::uint8_t>(level.grey.empty() ? 0 : level.grey[index]);
    const bool above_root = node.level() == std::ssize(masks_);
    require((black & grey) == 0 && black != 0xFF &&
            (above_root ? (black | grey) <= 1 : (black | grey) != 0));
    if (node.level() == 6) {
      job_.advance(static_cast<double>(count_) / static_cast<double>(expected_ + 1));
      if (!is_listed()) blocks_ = blocks_ | BlockTree(std::exchange(nodes_, {}).codes());
    }
    for (int digit = 0; digit < 8; ++digit) {
      const LocationCode child = node.child(digit);
      if ((grey >> digit & 1) != 0) visit(child);
      if ((black >> digit & 1) == 0) continue;
      require(count_++ < expected_ && grid_.contains(decode(child.end() - 1)));
      nodes_.append(child);
    }
  }

  const Grid& grid_;
  const std::vector<ChildMasks>& masks_;
  std::uint64_t expected_;
  Job& job_;
  std::vector<std::size_t> next_;
  std::uint64_t count_ = 0;
  NodeList nodes_;
  /// Those that have left the list, if there are too many for one.
  BlockTree blocks_;
};

/// Seven bits a byte, lowest first; the top bit says that more follow.
void append_varint(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes += static_cast<char>(number | 0x80);
  bytes += static_cast<char>(number);
}

std::uint64_t take_varint(ByteCursor& bytes) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    require(shift < 56);
    const std::uint64_t byte = bytes.number<std::uint8_t>();
    number |= (byte & 0x7F) << shift;
    if (byte < 0x80) return number;
  }
}

}  // namespace

std::vector<ChildMasks> child_masks(const Octree& octree) {
  const int top = octree.depth() + 1;
  std::vector<ChildMasks> masks(top);
  const auto begin_node = [&](int level) {
    masks[level - 1].black += '\0';
    if (level > 1) masks[level - 1].grey += '\0';
  };
  begin_node(top);
  std::optional<Morton> previous;
  for_each_node(octree, [&](LocationCode node) {
    // The ancestors below the one that it shares with the previous node are new.
    const int shared =
        previous ? (static_cast<int>(std::bit_width(*previous ^ node.first())) + 2) / 3 : top;
    for (int level = shared - 1; level > node.level(); --level) {
      set_bit(masks[level].grey, node.digit(level));
      begin_node(level);
    }
    set_bit(masks[node.level()].black, node.digit(node.level()));
    previous = node.first();
  });
  return masks;
}

Octree octree_from_masks(const Grid& grid, const std::vector<ChildMasks>& masks,
                         std::uint64_t nodes, Job& job) {
  std::uint64_t black = 0;
  std::uint64_t grey = 1;
  for (std::size_t level = masks.size(); level > 0; --level) {
    const ChildMasks& here = masks[level - 1];
    require(here.black.size() == grey && here.grey.size() == (level > 1 ? grey : 0));
    black += count_children(here.black);
    grey = count_children(here.grey);
  }
  require(black == nodes);
  return MaskWalk(grid, masks, nodes, job).run();
}

std::uint64_t count_children(std::string_view masks) {
  std::uint64_t count = 0;
  for (const char mask : masks) count += std::popcount(static_cast<std::uint8_t>(mask));
  return count;
}

std::string packed_labels(const Octree& octree, const Labels& labels) {
  std::string packed;
  std::uint64_t count = 0;
  Label current = 0;
  const auto flush = [&] {
    if (count == 0) return;
    append_varint(packed, std::exchange(count, 0));
    append_varint(packed, current);
  };
  std::span runs = labels.runs();
  for_each_node(octree, [&](LocationCode node) {
    for (Morton at = node.first(); at < node.end();) {
      while (!runs.empty() && runs.front().end <= at) runs = runs.subspan(1);
      LabelRun here{at, node.end(), 0};
      if (!runs.empty())
        here = runs.front().first <= at ? runs.front() : LabelRun{at, runs.front().first, 0};
      if (here.value != current) flush();
      current = here.value;
      const Morton end = std::min(here.end, node.end());
      count += end - std::exchange(at, end);
    }
  });
  flush();
  return packed;
}

std::vector<LabelRun> unpacked_labels(const Octree& octree, std::string_view packed) {
  ByteCursor bytes(packed);
  std::vector<LabelRun> runs;
  std::uint64_t count = 0;
  std::uint64_t value = 0;
  for_each_node(octree, [&](LocationCode node) {
    for (Morton at = node.first(); at < node.end();) {
      if (count == 0) {
        count = take_varint(bytes);
        value = take_varint(bytes);
        require(count > 0 && value <= std::numeric_limits<Label>::max());
      }
      const std::uint64_t here = std::min(count, node.end() - at);
      append_run(runs, {at, at + here, static_cast<Label>(value)});
      at += here;
      count -= here;
    }
  });
  require(count == 0 && bytes.empty());
  return runs;
}

}  // namespace octavo
