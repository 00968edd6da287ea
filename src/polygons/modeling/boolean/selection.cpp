#include "polygons/modeling/boolean/selection.h"

#include "core/side_by_side.h"
#include "polygons/modeling/boolean/crowds.h"
#include "polygons/modeling/boolean/finish.h"

namespace octavo {
namespace {

bool satisfies(const Cell& cell, BooleanOperation operation, std::size_t operands) {
  if (cell.owners.empty()) return false;
  switch (operation) {
    case BooleanOperation::intersect:
      return cell.owners.size() == operands;
    case BooleanOperation::subtract:
      return cell.owners.back() == 0;
    case BooleanOperation::reverse_subtract:
      return cell.owners.front() != 0;
    case BooleanOperation::split:
      return cell.owners.front() == 0;
    default:
      return true;
  }
}

/// Inwards from the infinite region, each sheet passed turning empty space to full or back.
void fill_within_sheets(const MergedSet& set, std::vector<bool>& kept) {
  std::vector<bool> known(set.cells.size());
  known[0] = true;
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Cell& cell : set.cells) {
      if (cell.dimension != 2 || known[cell.around[0]] == known[cell.around[1]]) continue;
      const Index outer = cell.around[known[cell.around[0]] ? 0 : 1];
      const Index inner = cell.around[known[cell.around[0]] ? 1 : 0];
      if (cell.thin && !kept[outer]) kept[inner] = true;
      known[inner] = grew = true;
    }
  }
}

class ComplexBuilder {
 public:
  ComplexBuilder(const MergedSet& set, std::size_t simplices) : set_(set) {
    complex.points = set.points;
    complex.tolerance = set.tolerance;
    complex.triangles.reserve(simplices);
    complex.faces.reserve(std::min(simplices, set.labels.size()));
  }

  void add(const Cell& cell, const std::vector<bool>& kept) {
    if (cell.dimension == 2) return add_surface(cell, kept[cell.around[0]], kept[cell.around[1]]);
    for (const Complex::Triangle& simplex : cell.simplices) {
      if (cell.dimension == 0) complex.vertices.push_back(simplex.corners[0]);
      if (cell.dimension == 1) complex.edges.emplace_back(simplex.corners);
    }
  }

  Complex complex;

 private:
  /// A solid's faces look outwards.
  void add_surface(const Cell& cell, bool front_filled, bool back_filled) {
    std::vector<Index>& faces = faces_[2 * int{front_filled} + int{back_filled}];
    faces.resize(set_.labels.size(), no_index);
    for (auto [corners, label] : cell.simplices) {
      if (front_filled && !back_filled) std::swap(corners[1], corners[2]);
      if (faces[label] == no_index) {
        faces[label] = static_cast<Index>(complex.faces.size());
        complex.faces.push_back(
            {set_.labels[label], front_filled && back_filled, front_filled || back_filled});
      }
      complex.triangles.push_back({corners, faces[label]});
    }
  }

  const MergedSet& set_;
  /// By which sides are filled, and by label.
  std::array<std::vector<Index>, 4> faces_;
};

Complex complex_of(const MergedSet& set, const Selection& selection) {
  const std::vector<bool> shown = shown_cells(set, selection);
  std::size_t simplices = 0;
  for (std::size_t i = 0; i < set.cells.size(); ++i) {
    if (shown[i]) simplices += set.cells[i].simplices.size();
  }
  ComplexBuilder builder(set, simplices);
  for (std::size_t i = 0; i < set.cells.size(); ++i) {
    if (shown[i]) builder.add(set.cells[i], selection.kept);
  }
  return std::move(builder.complex);
}

}  // namespace

Selection select(const MergedSet& set, BooleanOperation operation, Contacts contacts) {
  Selection selection;
  selection.inner_walls =
      operation == BooleanOperation::merge || operation == BooleanOperation::split;
  for (const Cell& cell : set.cells) {
    const bool counts = cell.dimension == 3 || cell.thin || selection.inner_walls ||
                        (operation == BooleanOperation::intersect && contacts == Contacts::keep);
    selection.kept.push_back(counts && satisfies(cell, operation, set.operands));
  }
  if (operation == BooleanOperation::join) fill_within_sheets(set, selection.kept);
  return selection;
}

std::vector<bool> shown_cells(const MergedSet& set, const Selection& selection) {
  const std::vector<bool>& kept = selection.kept;
  std::vector<bool> shown(set.cells.size());
  std::vector<bool> in_closure = kept;
  for (std::size_t i = 0; i < set.cells.size(); ++i) {
    const Cell& cell = set.cells[i];
    if (cell.dimension == 3) continue;
    const bool covered = std::ranges::any_of(cell.around, [&](Index at) { return in_closure[at]; });
    const bool bounds = cell.dimension == 2 && kept[cell.around[0]] != kept[cell.around[1]];
    // What only bounded a solid goes with it, even among inner walls.
    const bool stands = selection.inner_walls ? covered || cell.thin : !covered;
    shown[i] = bounds || (kept[i] && stands);
    in_closure[i] = covered || shown[i];
  }
  return shown;
}

Body body_of(const MergedSet& set, const Selection& selection, Job& job) {
  return booleans::finish(complex_of(set, selection), job);
}

Body combine(BooleanOperation operation, std::span<const Operand> operands, Job& job,
             Contacts contacts) {
  job.begin("Merging");
  if (operation == BooleanOperation::unite && booleans::is_crowd(operands))
    return booleans::united_by_halves(operands, job);
  if (operation == BooleanOperation::subtract && booleans::is_crowd(operands.subspan(1))) {
    const Body tools = booleans::united_by_halves(operands.subspan(1), job);
    return combine(operation, std::array{operands[0], Operand{&tools, true}}, job);
  }
  MergedSet set = merged(operands, job);
  Complex complex = complex_of(set, select(set, operation, contacts));
  Body body;
  // To let go of a label for every face takes a while.
  side_by_side(
      set.labels.size(), [&] { body = booleans::finish(std::move(complex), job); },
      [&] { set = {}; });
  return body;
}

}  // namespace octavo
