#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace octavo {

/// Groups that grow by joining. Each is known by its least member.
class Partition {
 public:
  explicit Partition(std::size_t members) : parents_(members) {
    std::iota(parents_.begin(), parents_.end(), 0U);
  }

  std::uint32_t find(std::uint32_t member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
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

}  // namespace octavo
