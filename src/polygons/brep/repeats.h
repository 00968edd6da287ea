#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "polygons/brep/ids.h"

namespace octavo {

/// The places of the hashes that come more than once, by hash and then by place. It takes about
/// linear time if they are few.
std::vector<Index> repeats(std::span<const std::uint64_t> hashes);

}  // namespace octavo
