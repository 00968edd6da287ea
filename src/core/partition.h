// Numbers in groups.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "core/buffer.h"

namespace octavo {

/// Groups that grow by joining. Each is known by its least member.
class Partition {
 public:
  explicit Partition(std::size_t members) : parents_(members) {
    std::iota(parents_.begin(), parents_.end(), 0U);
  }

  std::uint32_t find(std::uint32_t member) {
    // Two steps nearly always reach the root, and cost less than a branch that is not foreseen.
    std::uint32_t root = parents_[parents_[member]];
    while (parents_[root] != root) root = parents_[root] = parents_[parents_[root]];
    return parents_[member] = root;
  }

  /// Whether they were apart.
  bool join(std::uint32_t one, std::uint32_t other) {
    one = find(one);
    other = find(other);
    parents_[std::max(one, other)] = std::min(one, other);
    return one != other;
  }

 private:
  std::vector<std::uint32_t> parents_;
};

/// The numbers below `members`, sorted by key(member), which is below `keys`. Takes linear time.
class Buckets {
 public:
  Buckets() = default;

  template <class Key>
  Buckets(std::size_t members, std::size_t keys, Key key) : starts_(keys + 2), members_(members) {
    for (std::uint32_t member = 0; member < members; ++member) ++starts_[key(member) + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::uint32_t member = 0; member < members; ++member)
      members_[starts_[key(member) + 1]++] = member;
  }

  [[nodiscard]] std::uint32_t size() const {
    return static_cast<std::uint32_t>(starts_.size() - 2);
  }
  std::span<const std::uint32_t> operator[](std::uint32_t key) const {
    return {members_.data() + starts_[key], members_.data() + starts_[key + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_{0, 0};
  Buffer<std::uint32_t> members_;
};

/// Keeps one of each number that comes an odd number of times, in order.
inline void keep_odd(std::vector<std::uint32_t>& numbers) {
  std::ranges::sort(numbers);
  std::size_t kept = 0;
  for (const std::uint32_t number : numbers) {
    if (kept > 0 && numbers[kept - 1] == number) {
      --kept;
    } else {
      numbers[kept++] = number;
    }
  }
  numbers.resize(kept);
}

}  // namespace octavo
