#pragma once

#include <cstdint>
#include <numeric>
#include <span>

#include "core/buffer.h"

namespace octavo {

/// The numbers below `items`, sorted into groups by a key below `groups`, in linear time.
class Groups {
 public:
  template <class KeyOf>
  Groups(std::size_t groups, std::size_t items, KeyOf key_of)
      : starts_(groups + 1, 0), items_(items) {
    for (std::size_t item = 0; item < items; ++item) ++starts_[key_of(item)];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t item = items; item-- > 0;) items_[--starts_[key_of(item)]] = item;
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  /// In rising order.
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t group) const {
    return std::span(items_).subspan(starts_[group], starts_[group + 1] - starts_[group]);
  }

 private:
  Buffer<std::uint32_t> starts_;
  Buffer<std::uint32_t> items_;
};

}  // namespace octavo
