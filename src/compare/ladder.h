// Where a frame's whole gain comes from: one change at a time, from the paper's baseline.
#pragma once

#include <array>
#include <numeric>

#include "compare/tally.h"
#include "render/technique.h"

namespace octavo {

struct Rung {
  /// What has changed since the rung before.
  const char* title;
  Contender contender;
};

inline constexpr std::array<Rung, 4> rungs{{
    {"A matrix at every node", {Method::matrix, {Pipeline::published, Tuning::stated}}},
    {"The formula in its place", {Method::basis, {Pipeline::published, Tuning::stated}}},
    {"Tuned code", {Method::basis, {Pipeline::published, Tuning::tuned}}},
    {"Skipping hidden nodes", {Method::basis, {Pipeline::front_to_back}}},
}};

struct Ladder {
  /// How many times as quick each rung is as the one before. The first has 1.
  std::array<double, rungs.size()> gains{1, 1, 1, 1};
  /// What the formula still gains over the matrix on the last rung.
  Lead formula_at_top{};

  /// Of the rungs before this one; by default of all.
  [[nodiscard]] double gain_before(std::size_t rung = rungs.size()) const {
    return std::accumulate(gains.data(), gains.data() + rung, 1.0, std::multiplies());
  }
};

}  // namespace octavo
