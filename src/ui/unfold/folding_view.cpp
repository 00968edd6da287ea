#include "ui/unfold/folding_view.h"

#include <glm/gtc/quaternion.hpp>

#include "polygons/unfold/unfold.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr Colour seam_colour = rgb(0x00C2A8);

/// Between two rigid motions, such that `pivot` travels straight.
glm::dmat4 between(const glm::dmat4& from, const glm::dmat4& to, const glm::dvec3& pivot,
                   double share) {
  const glm::dmat3 turn =
      glm::mat3_cast(glm::slerp(glm::quat_cast(from), glm::quat_cast(to), share));
  return affine(turn, glm::mix(map_point(from, pivot), map_point(to, pivot), share) - turn * pivot);
}

}  // namespace

void FoldingView::add_piece(std::size_t index) {
  const FlatPiece& piece = pattern_->pieces[index];
  // When all is flat, it lies in the plane of the very first face.
  const glm::dmat4 base = between(pattern_->pieces[0].faces[0].to_body, piece.faces[0].to_body,
                                  {piece.faces[0].corner, 0}, folded_);
  std::vector<glm::dmat4> motions = folding_motions(piece, folded_);
  for (glm::dmat4& motion : motions) motion = base * motion;
  const auto vertex = [&](Index face, const glm::dvec2& point) {
    scene_.mesh.vertices.push_back(map_point(motions[face], {point, 0}));
    return static_cast<Index>(scene_.mesh.vertices.size() - 1);
  };
  for (Index i = 0; i < piece.faces.size(); ++i) {
    const FlatFace& face = piece.faces[i];
    for (const FlatTriangle& at : face.triangles) {
      scene_.mesh.triangles.emplace_back(vertex(i, at[0]), vertex(i, at[1]), vertex(i, at[2]));
      scene_.colours.push_back(face.overlaps ? pattern_ink::overlap : pattern_ink::of_piece(index));
      faces_.push_back(face.face);
    }
  }
  for (const FlatFold& fold : piece.folds) {
    const Colour colour = fold.degrees > 0 ? pattern_ink::mountain : pattern_ink::valley;
    scene_.lines.push_back(
        {{vertex(fold.faces[0], fold.from), vertex(fold.faces[0], fold.to)},
         mix(colour, pattern_ink::of_piece(index), fold.degrees == 0 ? 0.9F : 0.45F),
         px(1)});
    edges_.push_back(fold.edge);
  }
  const float width = px(pattern_->figures.faces > 1000 ? 1.2F : 2.4F);
  for (const FlatCut& cut : piece.cuts) {
    scene_.lines.push_back(
        {{vertex(cut.face, cut.from), vertex(cut.face, cut.to)}, seam_colour, width});
    edges_.push_back(cut.edge);
  }
}

void FoldingView::build() {
  scene_ = {};
  faces_.clear();
  edges_.clear();
  for (std::size_t piece = 0; piece < pattern_->pieces.size(); ++piece) add_piece(piece);
  unmarked_colours_ = scene_.colours;
  follow(extent_of(scene_.mesh.vertices));
}

void FoldingView::mark() {
  for (std::size_t i = 0; i < faces_.size(); ++i) {
    scene_.colours[i] = faces_[i] == marked_.face ? pattern_ink::pointed : unmarked_colours_[i];
  }
  marks_ = {};
  for (std::size_t i = 0; i < edges_.size() && marked_.edge; ++i) {
    if (edges_[i] != marked_.edge) continue;
    const auto first = static_cast<Index>(marks_.mesh.vertices.size());
    for (int k = 0; k < 2; ++k)
      marks_.mesh.vertices.push_back(scene_.mesh.vertices[scene_.lines[i].ends[k]]);
    marks_.lines.push_back({{first, first + 1}, pattern_ink::pointed, px(4), true});
  }
}

PatternPart FoldingView::part_at(const glm::vec2& pixel, bool picks_edges) const {
  const MeshPick hit = pick(scene_, shot(), {}, pixel, px(6));
  if (picks_edges && hit.line) return {.edge = edges_[hit.line->index]};
  return {.face = hit.triangle ? faces_[hit.triangle->index] : FaceId{}};
}

Pointed FoldingView::show(const std::shared_ptr<const FlatPattern>& pattern, double folded,
                          const PatternPart& marked, bool picks_edges, const Rect& rect) {
  const bool reshaped = pattern != pattern_ || folded != folded_;
  if (folded != folded_ && pattern == pattern_) fit_again();
  pattern_ = pattern;
  folded_ = folded;
  if (reshaped) build();
  const Gesture gesture = sense("Folded view", rect);
  steer(gesture, rect);
  const bool changed = std::exchange(marked_, marked) != marked || reshaped;
  if (changed) mark();
  MeshView::show({&scene_, &marks_}, changed, rect);
  axis_triad(rect, framing.camera.axes);
  if (!gesture.hover || ImGui::IsMouseDragging(0)) return {};
  return {part_at(*gesture.hover, picks_edges), gesture.clicked};
}

}  // namespace octavo::ui
