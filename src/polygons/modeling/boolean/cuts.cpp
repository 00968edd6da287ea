#include "polygons/modeling/boolean/cuts.h"

#include "core/parallel.h"
#include "core/partition.h"
#include "core/simplex.h"
#include "polygons/modeling/boolean/refine.h"

namespace octavo::booleans {
namespace {

/// Gives every piece that is to be cut a set: its overlay, or one of its own.
class Sets {
 public:
  Sets(const Cuts& cuts, const Soup& soup) : set_of_(soup.pieces.size(), no_index) {
    for (const std::vector<Index>& overlay : cuts.overlays) {
      for (const Index piece : overlay) enter(piece);
      ++count_;
    }
    for (const Cuts::Mark& mark : cuts.marks) enter_alone(mark.piece);
    if (!cuts.bends.empty()) enter_bent(cuts, soup);
    members_ = Buckets(entered_.size(), count_, [&](Index i) { return set_of_[entered_[i]]; });
    mark_places_ = Buckets(cuts.marks.size(), count_,
                           [&](Index mark) { return set_of_[cuts.marks[mark].piece]; });
    marks_.reserve(cuts.marks.size());
    for (Index set = 0; set < count_; ++set) {
      const std::span<const Index> members = members_[set];
      const std::size_t first = marks_.size();
      for (const Index mark : mark_places_[set]) marks_.push_back(cuts.marks[mark].ends);
      all.push_back({std::span(entered_).subspan(members[0], members.size()),
                     std::span(marks_).subspan(first)});
    }
  }

  /// A segment counts as a set too.
  std::vector<Overlay> all;

 private:
  void enter(Index piece) {
    set_of_[piece] = count_;
    entered_.push_back(piece);
  }

  void enter_alone(Index piece) {
    if (set_of_[piece] != no_index) return;
    enter(piece);
    ++count_;
  }

  void enter_bent(const Cuts& cuts, const Soup& soup) {
    std::vector<std::uint8_t> is_end(soup.points.size());
    for (const auto& [side, run] : cuts.bends) is_end[side.first] = is_end[side.second] = 1;
    for (Index piece = 0; piece < soup.pieces.size(); ++piece) {
      const glm::uvec3& at = soup.pieces[piece].corners;
      if (is_end[at[0]] + is_end[at[1]] + is_end[at[2]] < 2) continue;
      for (int k = 0; k < 3; ++k) {
        if (cuts.bends.contains(side_key(at, k))) enter_alone(piece);
      }
    }
  }

  Index count_ = 0;
  std::vector<Index> set_of_;
  std::vector<Index> entered_;
  Buckets members_;
  Buckets mark_places_;
  std::vector<glm::uvec2> marks_;
};

void split_segment(const Soup& soup, const Cuts& cuts, const Overlay& set, Refinement& result) {
  const Piece& piece = soup.pieces[set.triangles[0]];
  const EdgeKey side = side_key(piece.corners, 0);
  std::vector<Index> run{side.first, side.second};
  if (cuts.snapped) run = cuts.bends.at(side);
  for (const glm::uvec2& ends : set.marks) run.insert(run.end(), {ends[0], ends[1]});
  if (!cuts.snapped) sort_along(run, soup.points, side);
  for (std::size_t i = 1; i < run.size(); ++i) {
    result.pieces.push_back({{run[i - 1], run[i], run[i]}, result.groups++, piece.multiplicities});
  }
}

/// Of about equal work. They do not depend on the threads, so neither do the numbers of new points.
std::vector<std::span<const Overlay>> batches_of(std::span<const Overlay> overlays) {
  std::vector<std::span<const Overlay>> batches;
  for (std::size_t i = 0, begin = 0, work = 0; i < overlays.size(); ++i) {
    work += overlays[i].triangles.size() + overlays[i].marks.size();
    if (work < 256 && i + 1 < overlays.size()) continue;
    batches.push_back(overlays.subspan(begin, i + 1 - begin));
    begin = i + 1;
    work = 0;
  }
  return batches;
}

/// The soup had this many points and multiplicities when the refinement was made.
void append(const Refinement& refinement, Index points, Index multiplicities, Soup& soup) {
  const auto point_shift = static_cast<Index>(soup.points.size()) - points;
  const auto multiplicity_shift = static_cast<Index>(soup.multiplicities.size()) - multiplicities;
  const Index first_group = soup.new_group(refinement.groups);
  soup.points.insert(soup.points.end(), refinement.points.begin(), refinement.points.end());
  soup.multiplicities.insert(soup.multiplicities.end(), refinement.multiplicities.begin(),
                             refinement.multiplicities.end());
  for (Piece piece : refinement.pieces) {
    for (int k = 0; k < 3; ++k) {
      if (piece.corners[k] >= points) piece.corners[k] += point_shift;
    }
    if (piece.multiplicities.first >= multiplicities)
      piece.multiplicities.first += multiplicity_shift;
    piece.group += first_group;
    soup.pieces.push_back(piece);
  }
}

}  // namespace

void sort_along(std::vector<Index>& run, std::span<const glm::dvec3> points, const EdgeKey& way) {
  const glm::dvec3& from = points[way.first];
  const glm::dvec3 direction = points[way.second] - from;
  std::ranges::sort(run, {}, [&](Index point) {
    if (point == way.first) return std::pair(-infinity, point);
    if (point == way.second) return std::pair(infinity, point);
    return std::pair(glm::dot(points[point] - from, direction), point);
  });
  run.erase(std::unique(run.begin(), run.end()), run.end());
}

void apply(const Cuts& cuts, Soup& soup) {
  const Sets sets(cuts, soup);
  std::vector<Overlay> overlays;
  Refinement segments;
  for (const Overlay& set : sets.all) {
    if (corner_count(soup.pieces[set.triangles[0]].corners) == 3) {
      overlays.push_back(set);
    } else {
      split_segment(soup, cuts, set, segments);
    }
  }
  const std::vector<std::span<const Overlay>> batches = batches_of(overlays);
  std::vector<Refinement> refinements(batches.size());
  parallel_for(batches.size(), [&](std::size_t batch) {
    refinements[batch] = refine_triangles(soup, cuts, batches[batch]);
  });
  refinements.push_back(std::move(segments));

  for (const Overlay& set : sets.all) {
    for (const Index piece : set.triangles) soup.pieces[piece].multiplicities = {};
  }
  const auto points = static_cast<Index>(soup.points.size());
  const auto multiplicities = static_cast<Index>(soup.multiplicities.size());
  const std::size_t first_new = soup.pieces.size();
  for (const Refinement& refinement : refinements) append(refinement, points, multiplicities, soup);
  std::vector<std::uint8_t> touched(soup.points.size());
  for (const Piece& piece : std::span(soup.pieces).subspan(first_new)) {
    for (int k = 0; k < 3; ++k) touched[piece.corners[k]] = 1;
  }
  soup.compact(touched);
}

}  // namespace octavo::booleans
