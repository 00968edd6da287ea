#include "polygons/unfold/pieces.h"

#include <numeric>
#include <unordered_map>

#include "core/job.h"

namespace octavo::unfolding {
namespace {

class PieceMaker {
 public:
  PieceMaker(const Surface& surface, const Forest& forest, bool mark_overlaps)
      : surface_(surface),
        forest_(forest),
        overlapping_(mark_overlaps ? forest.overlapping_panels()
                                   : std::vector<bool>(surface.panels.size())),
        poses_(surface.panels.size()),
        place_(surface.panels.size()),
        fold_of_(surface.hinges.size(), no_index),
        cut_of_(surface.sides.size(), no_index) {}

  void add_piece(Index root) {
    FlatPiece& piece = pieces_.emplace_back();
    const std::vector<Forest::Step> steps = forest_.walk(root);
    piece.faces.reserve(steps.size());
    for (const Forest::Step& step : steps) {
      if (step.hinge != no_index) {
        const Index parent = steps[step.from].panel;
        poses_[step.panel] = poses_[parent] * surface_.hinges[step.hinge].into(parent);
      }
      place_[step.panel] = piece.faces.size();
      piece.faces.push_back(face_of(step.panel));
    }
    for (const Forest::Step& step : steps) {
      for (const Index side : surface_.panels[step.panel].sides()) {
        if (is_folded(side)) add_fold(piece, surface_.sides[side].hinge);
      }
      if (step.hinge != no_index) piece.faces[place_[step.panel]].fold = fold_of_[step.hinge];
    }
    loop_ends_.emplace_back();
    for (const Forest::Step& step : steps) {
      for (const Index side : surface_.panels[step.panel].sides()) {
        if (cut_of_[side] == no_index && !is_folded(side)) add_cuts_from(piece, side);
      }
    }
  }

  std::vector<FlatPiece> finish(double tab_height) {
    if (tab_height > 0) add_tabs(pieces_, tab_height, surface_.tolerance);
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      trace_outlines(pieces_[i], loop_ends_[i]);
      for (FlatFold& fold : pieces_[i].folds) {
        if (numbers_.contains(fold.edge.index)) fold.number = numbers_[fold.edge.index];
      }
    }
    return std::move(pieces_);
  }

 private:
  [[nodiscard]] bool is_folded(Index side) const {
    return surface_.mate_of(side) != no_index && forest_.is_folded(surface_.sides[side].hinge);
  }

  [[nodiscard]] FlatFace face_of(Index index) const {
    heed_stop();
    const Panel& panel = surface_.panels[index];
    const Pose& pose = poses_[index];
    FlatFace face{.face = panel.face,
                  .to_body = panel.to_body * pose.inverse().in_space(),
                  .corner = pose.shift,
                  .heading = pose.turn,
                  .overlaps = overlapping_[index]};
    double area = 0;
    for (const Index tile : panel.tiles()) {
      area += area_of(face.triangles.emplace_back(pose(surface_.tiles[tile].corners)));
    }
    double perimeter = 0;
    for (const Index side : panel.sides()) {
      perimeter += glm::distance(surface_.sides[side].from, surface_.sides[side].to);
    }
    face.room = 2 * area / perimeter;
    return face;
  }

  /// In metal its two sides differ in length, and it is what they share.
  void add_fold(FlatPiece& piece, Index index) {
    if (fold_of_[index] != no_index) return;
    const Hinge& hinge = surface_.hinges[index];
    const Side& one = surface_.sides[hinge.sides[0]];
    const Side& other = surface_.sides[hinge.sides[1]];
    const auto along = [&](int end, const glm::dvec2& point) {
      return glm::dot(point - hinge.anchors[end].shift, hinge.anchors[end].turn);
    };
    const Pose line = poses_[one.panel] * hinge.anchors[0];
    fold_of_[index] = piece.folds.size();
    piece.folds.push_back({hinge.edge,
                           line(glm::dvec2(std::max(along(0, one.from), along(1, other.to)), 0)),
                           line(glm::dvec2(std::min(along(0, one.to), along(1, other.from)), 0)),
                           {place_[one.panel], place_[other.panel]},
                           glm::degrees(hinge.angle)});
  }

  /// Follows the boundary round, turning about each corner through the folds that end there.
  void add_cuts_from(FlatPiece& piece, Index at) {
    heed_stop();
    while (cut_of_[at] == no_index) {
      const Side& side = surface_.sides[at];
      const Pose& pose = poses_[side.panel];
      const Index number =
          side.shared ? numbers_.try_emplace(side.edge.index, numbers_.size() + 1).first->second
                      : 0;
      cut_of_[at] = piece.cuts.size();
      piece.cuts.push_back({side.edge, pose(side.from), pose(side.to), place_[side.panel], number});
      for (at = side.next; is_folded(at);) at = surface_.sides[surface_.mate_of(at)].next;
    }
    loop_ends_.back().push_back(piece.cuts.size());
  }

  void trace_outlines(FlatPiece& piece, std::span<const Index> loop_ends) const {
    const double near = 4 * surface_.tolerance;
    for (Index begin = 0; const Index end : loop_ends) {
      std::vector<glm::dvec2> ring;
      const auto add = [&](const glm::dvec2& point) {
        if (ring.empty() || glm::distance(point, ring.back()) > near) ring.push_back(point);
      };
      for (; begin < end; ++begin) {
        add(piece.cuts[begin].from);
        for (const glm::dvec2& corner : piece.cuts[begin].tab) add(corner);
        add(piece.cuts[begin].to);
      }
      if (glm::distance(ring.front(), ring.back()) <= near) ring.pop_back();
      // Two points are a slit, which the user has asked for.
      if (ring.size() > 1) piece.outlines.push_back(std::move(ring));
    }
    const auto has_area = [](const std::vector<glm::dvec2>& ring) { return ring.size() > 2; };
    if (std::ranges::none_of(piece.outlines, has_area)) piece.outlines.clear();
  }

  const Surface& surface_;
  const Forest& forest_;
  std::vector<bool> overlapping_;             ///< by panel
  std::vector<Pose> poses_;                   ///< by panel
  std::vector<Index> place_;                  ///< by panel, in its piece's faces
  std::vector<Index> fold_of_;                ///< by hinge
  std::vector<Index> cut_of_;                 ///< by side
  std::unordered_map<Index, Index> numbers_;  ///< by edge
  std::vector<FlatPiece> pieces_;
  std::vector<std::vector<Index>> loop_ends_;  ///< by piece: where each loop of its cuts ends
};

/// One panel of each piece, in the order of the pattern.
std::vector<Index> roots_of(const Surface& surface, const Forest& forest, Index first_panel) {
  std::vector<Index> place(surface.panels.size(), no_index);
  std::vector<Index> roots{first_panel};
  std::vector<double> sizes{0};
  place[forest.piece_of(first_panel)] = 0;
  for (const Tile& tile : surface.tiles) {
    Index& own = place[forest.piece_of(tile.panel)];
    if (own == no_index) {
      own = roots.size();
      roots.push_back(tile.panel);
      sizes.push_back(0);
    }
    sizes[own] += area_of(tile.corners);
  }
  for (double& size : sizes) size = std::sqrt(std::abs(size));
  const std::vector<Index> ranks = tolerant_ranks(sizes, surface.tolerance);
  const auto key = [&](Index root) { return std::pair(ranks[place[forest.piece_of(root)]], root); };
  std::sort(roots.begin() + 1, roots.end(), [&](Index a, Index b) { return key(a) < key(b); });
  return roots;
}

}  // namespace

std::vector<FlatPiece> pieces_of(const Surface& surface, const Forest& forest, Index first_panel,
                                 double tab_height, bool mark_overlaps) {
  PieceMaker maker(surface, forest, mark_overlaps);
  for (const Index root : roots_of(surface, forest, first_panel)) maker.add_piece(root);
  return maker.finish(tab_height);
}

}  // namespace octavo::unfolding
