// Numbers in groups.
#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "brep/ids.h"
#include "core/buffer.h"

namespace octavo {

/// Groups that grow by joining. Each is known by its least member.
class Partition {
 public:
  explicit Partition(std::size_t members) : parents_(members) {
    std::iota(parents_.begin(), parents_.end(), Index{0});
  }

  Index find(Index member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }

  /// Whether they were apart.
  bool join(Index one, Index other) {
    one = find(one);
    other = find(other);
    parents_[std::max(one, other)] = std::min(one, other);
    return one != other;
  }

 private:
  Buffer<Index> parents_;
};

/// The numbers below `members`, sorted by key(member), which is below `keys`. Takes linear time.
class Buckets {
 public:
  Buckets() = default;

  template <class Key>
  Buckets(std::size_t members, std::size_t keys, Key key) : starts_(keys + 2), members_(members) {
    for (Index member = 0; member < members; ++member) ++starts_[key(member) + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Index member = 0; member < members; ++member)
      members_[starts_[key(member) + 1]++] = member;
  }

  [[nodiscard]] Index size() const { return static_cast<Index>(starts_.size() - 2); }
  std::span<const Index> operator[](Index key) const {
    return {members_.data() + starts_[key], members_.data() + starts_[key + 1]};
  }

 private:
  std::vector<Index> starts_{0, 0};
  std::vector<Index> members_;
};

/// Keeps one of each number that comes an odd number of times, in order.
inline void keep_odd(std::vector<Index>& numbers) {
  std::ranges::sort(numbers);
  std::size_t kept = 0;
  for (const Index number : numbers) {
    if (kept > 0 && numbers[kept - 1] == number) {
      --kept;
    } else {
      numbers[kept++] = number;
    }
  }
  numbers.resize(kept);
}

}  // namespace octavo
