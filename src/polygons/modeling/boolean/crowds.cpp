// One merge of n operands that overlap each other makes some n^2 cells, nearly all of them inside
// the union. Uniting each half first drops those before they are cut.
#include "polygons/modeling/boolean/crowds.h"

#include "core/extent_tree.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/modeling/boolean/selection.h"

namespace octavo::booleans {
namespace {

constexpr std::size_t crowded_neighbours = 16;
/// With fewer close pairs, one merge takes no more than a few seconds.
constexpr std::size_t crowded_pairs = 30'000;

bool boxes_are_crowded(std::span<const Operand> operands) {
  std::vector<Extent> extents(operands.size());
  std::ranges::transform(operands, extents.begin(),
                         [](const Operand& operand) { return extent_of(*operand.body); });
  const ExtentTree tree(extents);
  std::size_t meetings = 0;
  return std::ranges::any_of(extents, [&](const Extent& extent) {
    tree.for_each_meeting(extent, [&](Index) { ++meetings; });
    return meetings > crowded_neighbours * extents.size();
  });
}

}  // namespace

bool is_crowd(std::span<const Operand> operands) {
  if (operands.size() <= crowded_neighbours || !boxes_are_crowded(operands)) return false;
  // The pairs of a large crowd would not fit in memory, and a part of it tells as much.
  constexpr std::size_t most_surveyed = 256;
  if (operands.size() > most_surveyed) {
    const std::size_t half = operands.size() / 2;
    return is_crowd(operands.first(half)) || is_crowd(operands.subspan(half));
  }
  const Soup soup(operands);
  return close_pairs(soup.points, soup.pieces, soup.tolerance).size() >
         std::max(crowded_pairs, crowded_neighbours * soup.pieces.size());
}

Body united_by_halves(std::span<const Operand> operands, Job& job) {
  if (operands.size() <= 4) return combine(BooleanOperation::unite, operands, job);
  const Body first = united_by_halves(operands.first(operands.size() / 2), job);
  const Body second = united_by_halves(operands.subspan(operands.size() / 2), job);
  return united_by_halves(std::array{Operand{&first, true}, Operand{&second, true}}, job);
}

}  // namespace octavo::booleans
