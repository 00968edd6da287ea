// Finds room for shapes on a sheet, on a grid of cells.
#pragma once

#include <bitset>

#include "polygons/unfold/plane.h"

namespace octavo::unfolding {

class Nest {
 public:
  static constexpr int columns = 256;

  /// The cells that a shape takes, with a gap to its right and above: one run in each row.
  struct Footprint {
    struct Run {
      int begin = columns, end = 0;
    };
    std::vector<Run> rows;
    int widest_row = 0;
    int width = 0;
    int cells = 0;
  };

  Nest(const glm::dvec2& size, double gap);

  /// Of an outline under a pose, measured from the sheet's least corner.
  [[nodiscard]] Footprint footprint(std::span<const glm::dvec2> outline, const Pose& pose) const;
  /// The lowest, then leftmost, shift in cells at which it is free.
  [[nodiscard]] std::optional<glm::ivec2> find_room(const Footprint& footprint) const;
  void take(const Footprint& footprint, const glm::ivec2& at);
  [[nodiscard]] const glm::dvec2& cell() const { return cell_; }

 private:
  using Row = std::bitset<columns>;

  double gap_;
  glm::dvec2 cell_;
  int row_count_;
  long free_cells_;
  /// Rows above these are wholly free.
  std::vector<Row> free_;
  std::vector<int> longest_run_;
};

}  // namespace octavo::unfolding
