#pragma once

#include <cstdint>

namespace octavo {

/// A place in an array.
using Index = std::uint32_t;
inline constexpr Index no_index = 0xFFFF'FFFF;

}  // namespace octavo
