#include "polygons/modeling/boolean/refine.h"

#include "core/exact.h"
#include "core/extent.h"
#include "core/simplex.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/drawing.h"

namespace octavo::booleans {
namespace {

class Refiner {
 public:
  Refiner(const Soup& soup, const Cuts& cuts, Refinement& result)
      : soup_(soup), cuts_(cuts), result_(result) {}

  void add(std::span<const Index> triangles, std::span<const glm::uvec2> marks) {
    // A lone triangle with exact cuts is its own frame, and all that is in it has its
    // multiplicities.
    const Piece& first = soup_.pieces[triangles[0]];
    const bool alone = triangles.size() == 1 && !cuts_.snapped;
    const int axis = viewing_axis(triangles);
    borders_.clear();
    if (!alone) list_borders(triangles);
    draw(marks, axis, alone ? &first.corners : nullptr);
    number_new_points();

    const std::size_t begin = result_.pieces.size();
    if (alone) {
      const bool turned = points_[1] != first.corners[1];
      drawing_.mesh().for_each_triangle([&](const glm::uvec3& at, Index /*side*/) {
        add_piece({at[0], at[turned ? 2 : 1], at[turned ? 1 : 2]}, first.multiplicities);
      });
    } else {
      add_covered_triangles();
    }
    const std::size_t end = result_.pieces.size();
    if (cuts_.snapped) add_fillers();
    const bool flat = (alone || all_sites_are_exact()) && stay_unfolded(axis);
    for (std::size_t i = begin; i < result_.pieces.size(); ++i) {
      result_.pieces[i].group =
          flat && i > begin && i < end ? result_.groups - 1 : result_.groups++;
    }
  }

 private:
  /// A stretch of a triangle's outline, between two of the soup's points.
  struct Border {
    Index from;
    Index to;
    const Piece* piece;
  };

  /// One along which the largest triangle is seen well, and is never seen as a line.
  [[nodiscard]] int viewing_axis(std::span<const Index> triangles) const {
    const auto normal = [&](Index piece) {
      return glm::abs(area_normal(soup_.points, soup_.pieces[piece].corners));
    };
    const Index largest_piece =
        std::ranges::max(triangles, {}, [&](Index piece) { return largest(normal(piece)); });
    const glm::dvec3 size = normal(largest_piece);
    const int best = size.x == largest(size) ? 0 : (size.y == largest(size) ? 1 : 2);
    for (const int axis : {best, 0, 1, 2}) {
      if (facing(soup_.pieces[largest_piece].corners, axis) != 0) return axis;
    }
    return best;
  }

  [[nodiscard]] int facing(const glm::uvec3& at, int axis) const {
    return normal_sign(soup_.points[at[0]], soup_.points[at[1]], soup_.points[at[2]], axis);
  }

  void list_borders(std::span<const Index> triangles) {
    for (const Index triangle : triangles) {
      const Piece& piece = soup_.pieces[triangle];
      for (int side = 0; side < 3; ++side) {
        const auto bend = cuts_.bends.find(side_key(piece.corners, side));
        if (bend == cuts_.bends.end()) {
          borders_.push_back({piece.corners[side], piece.corners[(side + 1) % 3], &piece});
          continue;
        }
        const std::vector<Index>& run = bend->second;
        const bool forward = run[0] == piece.corners[side];
        for (std::size_t i = 1; i < run.size(); ++i) {
          borders_.push_back({run[forward ? i - 1 : i], run[forward ? i : i - 1], &piece});
        }
      }
    }
  }

  void draw(std::span<const glm::uvec2> marks, int axis, const glm::uvec3* frame) {
    points_.assign(3, no_index);
    for (const Border& border : borders_) points_.push_back(border.from);
    for (const glm::uvec2& ends : marks) points_.insert(points_.end(), {ends[0], ends[1]});
    std::sort(points_.begin() + 3, points_.end());
    points_.erase(std::unique(points_.begin() + 3, points_.end()), points_.end());

    drawing_.clear(Axes(axis));
    if (frame != nullptr) {
      std::erase_if(points_, [&](Index point) { return has_corner(*frame, point); });
      const bool turned = facing(*frame, axis) < 0;
      for (int k = 0; k < 3; ++k) points_[k] = (*frame)[turned ? (3 - k) % 3 : k];
    } else {
      add_wide_frame(Axes(axis));
    }
    for (std::size_t i = drawing_.site_count(); i < points_.size(); ++i) add_site(points_[i]);
    for (const Border& border : borders_) drawing_.add_stroke(site(border.from), site(border.to));
    for (const glm::uvec2& ends : marks) drawing_.add_stroke(site(ends[0]), site(ends[1]));
    drawing_.triangulate();
  }

  void add_wide_frame(Axes axes) {
    Extent extent;
    for (const Index point : std::span(points_).subspan(3)) extent.add(soup_.points[point]);
    const double size = extent.diagonal() + soup_.tolerance;
    for (const glm::dvec2 arm : {glm::dvec2(-2, -1), glm::dvec2(2, -1), glm::dvec2(0, 2)}) {
      glm::dvec3 corner = extent.centre();
      corner[axes.first] += arm.x * size;
      corner[axes.second] += arm.y * size;
      drawing_.add_site({corner});
    }
  }

  void add_site(Index point) {
    const std::size_t first_crossing = soup_.points.size() - cuts_.crossings.size();
    if (point < first_crossing) {
      drawing_.add_site({soup_.points[point]}, point);
    } else {
      const Cuts::Crossing& crossing = cuts_.crossings[point - first_crossing];
      drawing_.add_site(crossing.site, point, crossing.side);
    }
  }

  [[nodiscard]] Index site(Index point) const {
    for (Index corner = 0; corner < 3; ++corner) {
      if (points_[corner] == point) return corner;
    }
    return static_cast<Index>(std::lower_bound(points_.begin() + 3, points_.end(), point) -
                              points_.begin());
  }

  /// Those where strokes cross. They sort after the soup's.
  void number_new_points() {
    for (auto index = static_cast<Index>(points_.size()); index < drawing_.site_count(); ++index) {
      points_.push_back(static_cast<Index>(soup_.points.size() + result_.points.size()));
      result_.points.push_back(drawing_.site(index).place);
    }
  }

  void add_piece(const glm::uvec3& sites, MultiplicityRange multiplicities) {
    result_.pieces.push_back(
        {{points_[sites[0]], points_[sites[1]], points_[sites[2]]}, 0, multiplicities});
  }

  /// Spreads inwards from the frame. To pass an outline is to gain or lose its triangle's
  /// multiplicities.
  void add_covered_triangles() {
    const Subdivision& mesh = drawing_.mesh();
    gates_.clear();
    for (Index stroke = 0; stroke < borders_.size(); ++stroke) {
      for (const Index side : drawing_.path(stroke)) gates_.emplace_back(side, stroke);
    }
    std::ranges::sort(gates_);
    covers_.clear();
    seen_.assign(mesh.sides(), false);
    const Index entry = mesh.leaving(0);
    pending_.assign(1, {mesh.outside(entry) ? Subdivision::twin(entry) : entry, {}});
    while (!pending_.empty()) {
      const auto [first, before] = pending_.back();
      pending_.pop_back();
      if (seen_[first] || mesh.outside(first)) continue;
      const MultiplicityRange cover =
          mesh.fixed(first) ? pass(pass(before, first, 1), first ^ 1, -1) : before;
      if (cover.size > 0) add_covered({mesh.from(first), mesh.to(first), mesh.apex(first)}, cover);
      for (Index side = first; !seen_[side]; side = mesh.next(side)) {
        seen_[side] = true;
        if (side != first) pending_.emplace_back(Subdivision::twin(side), cover);
      }
    }
  }

  /// Adds `sign` times the multiplicities of the outlines that run along the side.
  MultiplicityRange pass(MultiplicityRange cover, Index side, int sign) {
    for (auto gate = std::ranges::lower_bound(gates_, std::pair(side, Index{0}));
         gate != gates_.end() && gate->first == side; ++gate) {
      spare_.assign(covers_.begin() + cover.first, covers_.begin() + cover.first + cover.size);
      cover =
          append_sum(covers_, spare_, soup_.multiplicities_of(*borders_[gate->second].piece), sign);
    }
    return cover;
  }

  void add_covered(const glm::uvec3& sites, MultiplicityRange cover) {
    const auto multiplicities = std::span(covers_).subspan(cover.first, cover.size);
    add_piece(sites, append_sum(result_.multiplicities, multiplicities, {}, 1));
    face_forward(result_.pieces.back(), result_.multiplicities);
    result_.pieces.back().multiplicities.first += static_cast<Index>(soup_.multiplicities.size());
  }

  /// A border may be seen to run through points that its neighbour knows nothing of. Slivers
  /// close the gap between the two.
  void add_fillers() {
    std::vector<Index> loop;
    for (Index stroke = 0; stroke < borders_.size(); ++stroke) {
      const Border& border = borders_[stroke];
      loop.assign({site(border.from), drawing_.stand_in(site(border.from))});
      for (const Index side : drawing_.path(stroke)) loop.push_back(drawing_.mesh().to(side));
      loop.push_back(site(border.to));
      // Both sides of a border fan out from the same end, so that their fillers can cancel.
      const bool forward = border.from < border.to;
      for (std::size_t i = 1; i < loop.size(); ++i) {
        const glm::uvec3 at(forward ? loop.front() : loop.back(), loop[i], loop[i - 1]);
        if (at[0] != at[1] && at[1] != at[2] && at[2] != at[0])
          add_piece(at, border.piece->multiplicities);
      }
    }
  }

  [[nodiscard]] bool all_sites_are_exact() const {
    for (Index index = 0; index < drawing_.site_count(); ++index) {
      if (drawing_.site(index).exact) return false;
    }
    return true;
  }

  /// Whether the triangles still run anticlockwise once their corners are rounded.
  [[nodiscard]] bool stay_unfolded(int axis) const {
    bool unfolded = true;
    drawing_.mesh().for_each_triangle([&](const glm::uvec3& at, Index /*side*/) {
      unfolded = unfolded && normal_sign(drawing_.site(at[0]).place, drawing_.site(at[1]).place,
                                         drawing_.site(at[2]).place, axis) > 0;
    });
    return unfolded;
  }

  const Soup& soup_;
  const Cuts& cuts_;
  Refinement& result_;
  Drawing drawing_;
  /// By site: the frame's three, then the rest in order.
  std::vector<Index> points_;
  /// By stroke.
  std::vector<Border> borders_;
  /// A side of the drawing, and a border that runs along it.
  std::vector<std::pair<Index, Index>> gates_;
  std::vector<std::pair<Index, MultiplicityRange>> pending_;
  std::vector<Multiplicity> covers_;
  std::vector<Multiplicity> spare_;
  std::vector<bool> seen_;
};

}  // namespace

Refinement refine_triangles(const Soup& soup, const Cuts& cuts, std::span<const Overlay> overlays) {
  Refinement result;
  Refiner refiner(soup, cuts, result);
  for (const Overlay& overlay : overlays) refiner.add(overlay.triangles, overlay.marks);
  return result;
}

}  // namespace octavo::booleans
