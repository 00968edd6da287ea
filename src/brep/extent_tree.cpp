#include "brep/extent_tree.h"

#include <numeric>

namespace octavo {

ExtentTree::ExtentTree(std::span<const Extent> extents) {
  std::vector<Index> members(extents.size());
  std::iota(members.begin(), members.end(), Index{0});
  nodes_.reserve(2 * extents.size());
  if (!members.empty()) add_nodes(extents, members);
}

void ExtentTree::add_nodes(std::span<const Extent> extents, std::span<Index> members) {
  Extent whole;
  Extent centres;
  for (const Index member : members) {
    whole.add(extents[member].least);
    whole.add(extents[member].greatest);
    centres.add(extents[member].centre());
  }
  const std::size_t place = nodes_.size();
  nodes_.push_back({whole, 0, members.size() == 1 ? members[0] : no_index});
  if (members.size() > 1) {
    const glm::dvec3 spread = centres.greatest - centres.least;
    const int axis = spread.x == largest(spread) ? 0 : (spread.y == largest(spread) ? 1 : 2);
    const std::size_t half = members.size() / 2;
    std::ranges::nth_element(members, members.begin() + half, {}, [&](Index member) {
      return extents[member].least[axis] + extents[member].greatest[axis];
    });
    add_nodes(extents, members.first(half));
    add_nodes(extents, members.subspan(half));
  }
  nodes_[place].after = static_cast<Index>(nodes_.size());
}

}  // namespace octavo
