#include "polygons/unfold/nest.h"

#include "core/job.h"

namespace octavo::unfolding {
namespace {

/// In cells. Without it, rounding would decide for shapes that end just on a cell's border.
constexpr double sheet_slack = 1e-5;
constexpr double most_rows = 1 << 20;

int cell_below(double at) {
  return static_cast<int>(std::clamp(std::floor(at + sheet_slack), -most_rows, most_rows));
}
int cell_above(double at) {
  return static_cast<int>(std::clamp(std::ceil(at - sheet_slack), -most_rows, most_rows));
}

/// The bits at which a run of `length` set bits begins.
template <class Row>
Row run_starts(Row row, int length) {
  for (int have = 1; have < length;) {
    const int step = std::min(have, length - have);
    row &= row >> step;
    have += step;
  }
  return row;
}

template <class Row>
int longest_run(Row row) {
  int length = row.any() ? 1 : 0;
  for (int step = 1; step > 0;) {
    const Row longer = row & row >> step;
    if (longer.none()) {
      step /= 2;
      continue;
    }
    row = longer;
    length += step;
    if (length == 2 * step) step *= 2;
  }
  return length;
}

}  // namespace

Nest::Nest(const glm::dvec2& size, double gap)
    : gap_(gap),
      row_count_(cell_above(std::clamp(columns * (size.y + gap) / (size.x + gap), 1.0, most_rows))),
      free_cells_(long{columns} * row_count_) {
  cell_ = (size + gap) / glm::dvec2(columns, row_count_);
}

Nest::Footprint Nest::footprint(std::span<const glm::dvec2> outline, const Pose& pose) const {
  Footprint print;
  const glm::dvec2 gap = gap_ / cell_;
  glm::dvec2 last = pose(outline.back()) / cell_;
  for (const glm::dvec2& point : outline) {
    glm::dvec2 low = last;
    glm::dvec2 high = last = pose(point) / cell_;
    if (low.y > high.y) std::swap(low, high);
    const double rise = high.y - low.y;
    const int end_row = std::clamp(cell_above(high.y + gap.y), 0, row_count_);
    if (end_row > std::ssize(print.rows)) print.rows.resize(end_row);
    for (int row = std::max(cell_below(low.y), 0); row < end_row; ++row) {
      const bool level = rise < sheet_slack;
      const double enter = level ? 0 : std::clamp((row - gap.y - low.y) / rise, 0.0, 1.0);
      const double leave = level ? 1 : std::clamp((row + 1 - low.y) / rise, 0.0, 1.0);
      const double one = glm::mix(low.x, high.x, enter);
      const double other = glm::mix(low.x, high.x, leave);
      Footprint::Run& run = print.rows[row];
      run.begin = std::clamp(cell_below(std::min(one, other)), 0, run.begin);
      run.end = std::clamp(cell_above(std::max(one, other) + gap.x), run.end, columns);
    }
  }
  if (print.rows.empty()) print.rows.push_back({0, 1});
  for (int row = 0, widest = 0; row < std::ssize(print.rows); ++row) {
    Footprint::Run& run = print.rows[row];
    run.begin = std::min(run.begin, run.end);
    if (run.end - run.begin > widest) print.widest_row = row;
    widest = std::max(widest, run.end - run.begin);
    print.width = std::max(print.width, run.end);
    print.cells += run.end - run.begin;
  }
  return print;
}

std::optional<glm::ivec2> Nest::find_room(const Footprint& footprint) const {
  if (footprint.cells > free_cells_) return std::nullopt;
  const int height = std::ssize(footprint.rows);
  const int used = std::ssize(free_);
  const Row within = ~Row() >> std::max(footprint.width - 1, 0);
  for (int y = 0; y + height <= row_count_; ++y) {
    heed_stop();
    // Most heights are refused by the lengths of their runs alone.
    int passed = 0;
    const int rows_in_use = std::min(height, used - y);
    const auto is_too_long = [&](int row) {
      return footprint.rows[row].end - footprint.rows[row].begin > longest_run_[y + row];
    };
    while (passed < rows_in_use && !is_too_long(passed)) ++passed;
    if (passed < rows_in_use) continue;
    Row starts = within;
    // Begins at the widest row, which is the likeliest to fail.
    for (int i = 0; i < height && starts.any(); ++i) {
      const int row = (footprint.widest_row + i) % height;
      if (y + row >= used) continue;
      const auto [begin, end] = footprint.rows[row];
      starts &= run_starts(free_[y + row], end - begin) >> begin;
    }
    if (starts.none()) continue;
    int x = 0;
    while (!starts[x]) ++x;
    return glm::ivec2(x, y);
  }
  return std::nullopt;
}

void Nest::take(const Footprint& footprint, const glm::ivec2& at) {
  const std::size_t top = std::max(free_.size(), at.y + footprint.rows.size());
  free_.resize(top, ~Row());
  longest_run_.resize(top, columns);
  for (int row = at.y; const auto [begin, end] : footprint.rows) {
    const Row taken = (~Row() >> (columns - (end - begin)) << (at.x + begin)) & free_[row];
    free_cells_ -= static_cast<long>(taken.count());
    free_[row] ^= taken;
    longest_run_[row] = longest_run(free_[row]);
    ++row;
  }
}

}  // namespace octavo::unfolding
