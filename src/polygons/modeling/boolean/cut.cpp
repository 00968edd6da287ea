#include "core/exact.h"
#include "core/extent.h"
#include "core/parallel.h"
#include "core/partition.h"
#include "core/simplex.h"
#include "polygons/modeling/boolean/cuts.h"
#include "polygons/modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

/// A point that two pieces have in common, told by the corners that fix it: where a side passes
/// through a triangle or another side, or, if the side has no length, a corner.
struct Recipe {
  EdgeKey side;
  std::array<Index, 3> through{};

  [[nodiscard]] bool is_corner() const { return side.first == side.second; }
  auto operator<=>(const Recipe&) const = default;
};

/// Two triangles in one plane that overlap have no recipes: their overlay finds its own points.
struct Meeting {
  PiecePair pair;
  bool overlap = false;
  /// The ends of a segment, some perhaps told twice.
  std::vector<Recipe> recipes{};
};

class Surveyor {
 public:
  explicit Surveyor(const Soup& soup) : soup_(soup), geometry_(soup.points) {}

  [[nodiscard]] Meeting meeting(const PiecePair& pair) const {
    Meeting found{pair};
    if (soup_.pieces[pair[0]].multiplicities.size == 0 ||
        soup_.pieces[pair[1]].multiplicities.size == 0)
      return found;
    const glm::uvec3& one = soup_.pieces[pair[0]].corners;
    const glm::uvec3& other = soup_.pieces[pair[1]].corners;
    const glm::ivec3 heights = sides_of(other, one);
    if (corner_count(one) == 3 && corner_count(other) == 3 && heights == glm::ivec3(0)) {
      found.overlap = geometry_.cross(one, other);
      return found;
    }
    add_recipes(other, one, heights, found.recipes);
    add_recipes(one, other, sides_of(one, other), found.recipes);
    for (int k = 0; k < corner_count(one) && !found.recipes.empty(); ++k) {
      if (has_corner(other, one[k])) found.recipes.push_back({{one[k], one[k]}});
    }
    return found;
  }

  [[nodiscard]] ImplicitPoint site_of(const Recipe& recipe) const {
    const std::vector<glm::dvec3>& at = soup_.points;
    const auto [p, q] = recipe.side;
    const auto [a, b, c] = recipe.through;
    if (b != c) return line_meets_plane(at[p], at[q], at[a], at[b], at[c]);
    int axis = 0;
    while (normal_sign(at[p], at[q], at[a], axis) == 0) ++axis;
    return line_meets_line({at[p]}, {at[q]}, {at[a]}, {at[b]}, Axes(axis));
  }

 private:
  /// On which side of the triangle's plane each corner lies; all 0 if it is no triangle.
  [[nodiscard]] glm::ivec3 sides_of(const glm::uvec3& corners, const glm::uvec3& triangle) const {
    glm::ivec3 sides(0);
    for (int k = 0; k < 3 && corner_count(triangle) == 3; ++k) {
      sides[k] = geometry_.side(triangle, corners[k]);
    }
    return sides;
  }

  void add_recipes(const glm::uvec3& own, const glm::uvec3& other, const glm::ivec3& heights,
                   std::vector<Recipe>& recipes) const {
    for (int k = 0; k < corner_count(own); ++k) {
      if (heights[k] == 0 && !has_corner(other, own[k]) && geometry_.lies_in(own[k], other)) {
        recipes.push_back({{own[k], own[k]}});
      }
    }
    for (int k = 0; k < side_count(own); ++k) {
      const Index from = own[k];
      const Index to = own[(k + 1) % 3];
      if (heights[k] * heights[(k + 1) % 3] < 0 && geometry_.pierces(from, to, heights[k], other)) {
        recipes.push_back({side_key(own, k), {other[0], other[1], other[2]}});
      }
      if (heights[k] != 0 || heights[(k + 1) % 3] != 0 || corner_count(own) == 3) continue;
      for (int j = 0; j < side_count(other); ++j) {
        const auto [a, b] = side_key(other, j);
        if (geometry_.segments_cross(from, to, a, b))
          recipes.push_back({side_key(own, k), {a, b, b}});
      }
    }
  }

  const Soup& soup_;
  SimplexGeometry geometry_;
};

/// Their neighbours then meet along a side, and are divided like any others.
std::optional<glm::dvec3> drop_triangles_of_no_area(Soup& soup) {
  std::optional<glm::dvec3> place;
  for (Piece& piece : soup.pieces) {
    const glm::uvec3& at = piece.corners;
    if (!soup.is_fresh(piece) || corner_count(at) < 3) continue;
    if (!are_collinear(soup.points[at[0]], soup.points[at[1]], soup.points[at[2]])) continue;
    piece.multiplicities = {};
    place = soup.points[at[0]];
  }
  return place;
}

std::vector<Meeting> meetings_of(const Soup& soup, std::span<const PiecePair> pairs) {
  const Surveyor surveyor(soup);
  std::vector<Meeting> meetings(pairs.size());
  parallel_chunks(pairs.size(), 256, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) meetings[i] = surveyor.meeting(pairs[i]);
  });
  std::erase_if(meetings, [](const Meeting& one) { return !one.overlap && one.recipes.empty(); });
  return meetings;
}

/// Few begin at the same point, so this takes about linear time.
std::vector<std::pair<Recipe, Recipe*>> in_order(std::span<Recipe* const> uses,
                                                 std::size_t points) {
  const Buckets by_point(uses.size(), points, [&](Index use) { return uses[use]->side.first; });
  std::vector<std::pair<Recipe, Recipe*>> sorted;
  sorted.reserve(uses.size());
  for (Index point = 0; point < by_point.size(); ++point) {
    for (const Index use : by_point[point]) sorted.emplace_back(*uses[use], uses[use]);
    std::sort(sorted.end() - std::ssize(by_point[point]), sorted.end());
  }
  return sorted;
}

/// Makes each point once, and leaves every recipe a corner.
std::vector<Cuts::Crossing> make_crossings(std::span<Meeting> meetings, Soup& soup) {
  std::vector<Recipe*> uses;
  for (Meeting& meeting : meetings) {
    for (Recipe& recipe : meeting.recipes) {
      if (!recipe.is_corner()) uses.push_back(&recipe);
    }
  }
  std::vector<Recipe> distinct;
  for (const auto& [recipe, use] : in_order(uses, soup.points.size())) {
    if (distinct.empty() || distinct.back() != recipe) distinct.push_back(recipe);
    const auto point = static_cast<Index>(soup.points.size() + distinct.size() - 1);
    *use = {{point, point}};
  }
  const Surveyor surveyor(soup);
  std::vector<Cuts::Crossing> crossings(distinct.size());
  parallel_chunks(distinct.size(), 128, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      crossings[i] = {surveyor.site_of(distinct[i]), distinct[i].side};
    }
  });
  for (const Cuts::Crossing& crossing : crossings) soup.add_point(crossing.site.place);
  return crossings;
}

void add_marks(const Meeting& meeting, const Soup& soup, std::vector<Cuts::Mark>& marks) {
  const std::vector<Recipe>& recipes = meeting.recipes;
  for (const Index piece : {meeting.pair[0], meeting.pair[1]}) {
    const glm::uvec3& corners = soup.pieces[piece].corners;
    for (std::size_t i = recipes.size() > 1 ? 1 : 0; i < recipes.size(); ++i) {
      const glm::uvec2 ends(recipes[0].side.first, recipes[i].side.first);
      if (corner_count(corners) == 1) break;
      if (!has_corner(corners, ends[0]) || !has_corner(corners, ends[1]))
        marks.push_back({piece, ends});
    }
  }
}

std::vector<std::vector<Index>> overlays_of(std::span<const Meeting> meetings, const Soup& soup) {
  if (std::ranges::none_of(meetings, &Meeting::overlap)) return {};
  Partition joined(soup.pieces.size());
  for (const Meeting& meeting : meetings) {
    if (meeting.overlap) joined.join(meeting.pair[0], meeting.pair[1]);
  }
  const Buckets sets(soup.pieces.size(), soup.pieces.size(),
                     [&](Index piece) { return joined.find(piece); });
  std::vector<std::vector<Index>> overlays;
  for (Index set = 0; set < sets.size(); ++set) {
    if (sets[set].size() > 1) overlays.emplace_back(sets[set].begin(), sets[set].end());
  }
  return overlays;
}

}  // namespace

std::optional<glm::dvec3> cut(Soup& soup) {
  std::optional<glm::dvec3> place = drop_triangles_of_no_area(soup);
  std::vector<Meeting> meetings = meetings_of(soup, soup.pairs);
  if (!meetings.empty()) {
    const auto extent = [&](int own) {
      return extent_of(soup.points, soup.pieces[meetings[0].pair[own]].corners);
    };
    place = extent(extent(0).diagonal() < extent(1).diagonal() ? 0 : 1).centre();
  }
  if (!place) return std::nullopt;
  Cuts cuts;
  cuts.crossings = make_crossings(meetings, soup);
  cuts.overlays = overlays_of(meetings, soup);
  for (const Meeting& meeting : meetings) add_marks(meeting, soup, cuts.marks);
  soup.settle();
  apply(cuts, soup);
  return place;
}

}  // namespace octavo::booleans
