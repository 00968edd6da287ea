// The words by which users choose among an enum's values, declared once beside the enum.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "core/error.h"

namespace octavo {

template <class T>
struct Named {
  std::string_view name;
  T value;
};

template <class T, std::size_t N>
using Names = std::array<Named<T>, N>;

template <class T, std::size_t N>
std::string listed(const Names<T, N>& names, std::string_view separator = ", ") {
  std::string list;
  for (const Named<T>& entry : names) list.append(list.empty() ? "" : separator).append(entry.name);
  return list;
}

/// Throws UsageError, with the choices, if there is no such name.
template <class T, std::size_t N>
T value_named(const Names<T, N>& names, std::string_view name) {
  const auto found = std::ranges::find(names, name, &Named<T>::name);
  if (found == names.end()) throw UsageError("'{}' is not one of {}", name, listed(names));
  return found->value;
}

template <class T, std::size_t N>
std::string_view name_of(const Names<T, N>& names, T value) {
  return std::ranges::find(names, value, &Named<T>::value)->name;
}

}  // namespace octavo
