// Numbers as files store them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <string>
#include <string_view>

#include "core/error.h"

namespace octavo {

/// The number at the start of `bytes`, which must be long enough.
template <class T>
T number_from(std::string_view bytes, std::endian order = std::endian::little) {
  std::array<char, sizeof(T)> copy{};
  bytes.copy(copy.data(), copy.size());
  if (order != std::endian::native) std::ranges::reverse(copy);
  return std::bit_cast<T>(copy);
}

template <class T>
void append_number(std::string& bytes, T number, std::endian order = std::endian::little) {
  auto copy = std::bit_cast<std::array<char, sizeof(T)>>(number);
  if (order != std::endian::native) std::ranges::reverse(copy);
  bytes.append(copy.data(), copy.size());
}

/// Changes the byte order of numbers of this size.
template <std::size_t Size>
void reverse_each(std::span<std::byte> bytes) {
  for (std::size_t i = 0; i < bytes.size(); i += Size) std::reverse(&bytes[i], &bytes[i] + Size);
}

/// Takes little-endian values from bytes in memory, and throws Error at their end.
class ByteCursor {
 public:
  explicit ByteCursor(std::string_view bytes) : rest_(bytes) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw Error("the file is truncated or corrupt; copy it again");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  template <class T>
  T number() {
    return number_from<T>(take(sizeof(T)));
  }

 private:
  std::string_view rest_;
};

}  // namespace octavo
