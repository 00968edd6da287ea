#include "ui/unfold/pattern_view.h"

#include "polygons/unfold/plane.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

using unfolding::Box;
using unfolding::Pose;

constexpr double turn_step_degrees = 15;

template <class Line>
double distance_to(const Line& line, const glm::dvec2& point) {
  const glm::dvec2 way = line.to - line.from;
  const double share = std::clamp(glm::dot(point - line.from, way) / glm::dot(way, way), 0.0, 1.0);
  return glm::distance(point, line.from + share * way);
}

EdgeId edge_near(const FlatPattern& pattern, const glm::dvec2& point, double reach) {
  EdgeId nearest;
  const auto search = [&](const auto& lines) {
    for (const auto& line : lines) {
      const double distance = distance_to(line, point);
      if (distance >= reach) continue;
      reach = distance;
      nearest = line.edge;
    }
  };
  for (const FlatPiece& piece : pattern.pieces) {
    search(piece.folds);
    search(piece.cuts);
  }
  return nearest;
}

struct FaceHit {
  FaceId face{};
  std::optional<std::size_t> piece{};
};

FaceHit face_at(const FlatPattern& pattern, const glm::dvec2& point) {
  const auto holds_point = [&](const FlatTriangle& at) {
    return unfolding::area_of({at[0], at[1], point}) >= 0 &&
           unfolding::area_of({at[1], at[2], point}) >= 0 &&
           unfolding::area_of({at[2], at[0], point}) >= 0;
  };
  for (std::size_t piece = 0; piece < pattern.pieces.size(); ++piece) {
    for (const FlatFace& face : pattern.pieces[piece].faces) {
      if (std::ranges::any_of(face.triangles, holds_point)) return {face.face, piece};
    }
  }
  return {};
}

PiecePlace place_after(const FlatPiece& piece, const Pose& motion) {
  const FlatFace& face = piece.faces[0];
  const glm::dvec2 heading = motion.along(face.heading);
  return {face.face, motion(face.corner), glm::degrees(std::atan2(heading.y, heading.x))};
}

void paint_piece(Painter& painter, const FlatPiece& piece, Colour colour) {
  painter.fill(piece.outlines, colour);
  for (const FlatFace& face : piece.faces) {
    if (!face.overlaps) continue;
    for (const FlatTriangle& at : face.triangles)
      painter.fill({at[0], at[1], at[2]}, pattern_ink::overlap);
  }
  for (const FlatCut& cut : piece.cuts) {
    if (cut.tab.empty()) continue;
    painter.fill({cut.from, cut.tab[0], cut.tab[1], cut.to}, pattern_ink::tab);
    painter.line(cut.from, cut.to, {pattern_ink::angle, 1});
  }
  for (const FlatFold& fold : piece.folds) {
    // Lines that lie close together would drown the piece's colour.
    const double apart = piece.faces[fold.faces[0]].room / painter.pixel_size();
    const Colour ink = fold.degrees > 0 ? pattern_ink::mountain : pattern_ink::valley;
    const auto strength = static_cast<float>(std::clamp(apart / 12, 0.25, 1.0));
    if (fold.degrees == 0 || fold.in_bend) continue;
    painter.line(fold.from, fold.to, {mix(colour, ink, strength), 1, fold.degrees > 0 ? 0.F : 4.F});
  }
  for (const FlatBend& bend : piece.bends)
    painter.line(
        bend.from, bend.to,
        bend.degrees > 0 ? Pen{pattern_ink::mountain, 1.3F} : Pen{pattern_ink::valley, 1.3F, 4});
  for (const auto& ring : piece.outlines) painter.polyline(ring, true, {pattern_ink::cut, 1.3F});
}

}  // namespace

void PatternView::adopt(const std::shared_ptr<const FlatPattern>& pattern) {
  pattern_ = pattern;
  grip_.reset();
  canvas_.repaint();
  wants_fit_ |= canvas_.is_fitted();
  labels_.clear();
  for (Index piece = 0; pattern->labelled && piece < pattern->pieces.size(); ++piece) {
    std::ranges::move(labels_of(*pattern, piece), std::back_inserter(labels_));
  }
}

void PatternView::paint(Painter& painter) const {
  const glm::dvec2 size = pattern_->sheet_size;
  for (const glm::dvec2& at : pattern_->sheets) {
    painter.fill({at, at + glm::dvec2(size.x, 0), at + size, at + glm::dvec2(0, size.y)},
                 pattern_->has_sheet_size ? pattern_ink::sheet : ink::control);
  }
  for (std::size_t piece = 0; piece < pattern_->pieces.size(); ++piece) {
    paint_piece(painter, pattern_->pieces[piece], pattern_ink::of_piece(piece));
  }
}

void PatternView::show_labels(const Rect& rect) const {
  for (const auto& [label, is_angle] : labels_) {
    const auto size = static_cast<float>(label.height / canvas_.pixel_size() / capital_height);
    const glm::vec2 place = canvas_.place_of(label.centre);
    if (size < px(6.5F) || place != glm::clamp(place, rect.corner, rect.end())) continue;
    const float shown = std::min(std::max(1.15F * size, px(11)), ImGui::GetFontSize());
    const glm::vec2 half =
        vec(ImGui::CalcTextSize(label.text.c_str())) * shown / ImGui::GetFontSize() / 2.F;
    ImGui::GetWindowDrawList()->AddText(nullptr, shown, im(place - half),
                                        is_angle ? pattern_ink::angle : pattern_ink::number,
                                        label.text.c_str());
  }
}

void PatternView::show_mark(const PatternPart& marked) const {
  ImDrawList& list = *ImGui::GetWindowDrawList();
  const auto at = [&](const glm::dvec2& point) { return im(canvas_.place_of(point)); };
  const auto mark_lines = [&](const auto& lines) {
    for (const auto& line : lines) {
      if (marked.edge && line.edge == marked.edge)
        list.AddLine(at(line.from), at(line.to), pattern_ink::pointed, px(4));
    }
  };
  for (const FlatPiece& piece : pattern_->pieces) {
    mark_lines(piece.folds);
    mark_lines(piece.cuts);
    const auto face = std::ranges::find(piece.faces, marked.face, &FlatFace::face);
    if (face == piece.faces.end()) continue;
    // Smoothing would show the joins between its triangles.
    const ImDrawListFlags flags = std::exchange(list.Flags, ImDrawListFlags_None);
    for (const auto& [a, b, c] : face->triangles) {
      list.AddTriangleFilled(at(a), at(b), at(c), pattern_ink::pointed & 0x90FFFFFF);
    }
    list.Flags = flags;
  }
}

std::optional<PiecePlace> PatternView::follow_grip(const Gesture& gesture,
                                                   std::optional<std::size_t> under) {
  const std::optional<glm::dvec2>& pointer = canvas_.pointer();
  const Window& window = Window::current();
  if (under && (window.pressed('r') || window.pressed('r', false, true))) {
    const Pose turn =
        Pose::turned(glm::radians(window.pressed('r') ? turn_step_degrees : -turn_step_degrees));
    return place_after(pattern_->pieces[*under], {turn.turn, *pointer - turn(*pointer)});
  }
  if (under && gesture.held && ImGui::IsMouseClicked(0)) grip_ = {*under, *pointer, *pointer};
  canvas_.left_drag_pans = !grip_;
  if (!grip_) return std::nullopt;
  const FlatPiece& piece = pattern_->pieces[grip_->piece];
  if (pointer) grip_->to = *pointer;
  const glm::dvec2 shift = grip_->to - grip_->from;
  const bool moved = glm::length(shift) > px(4) * canvas_.pixel_size();
  if (!gesture.held) {
    grip_.reset();
    return moved ? std::optional(place_after(piece, {{1, 0}, shift})) : std::nullopt;
  }
  for (const auto& ring : piece.outlines) {
    if (!moved) break;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const glm::dvec2& point : ring) list.PathLineTo(im(canvas_.place_of(point + shift)));
    list.PathStroke(pattern_ink::pointed, ImDrawFlags_Closed, px(2));
  }
  return std::nullopt;
}

PatternView::Outcome PatternView::show(const std::shared_ptr<const FlatPattern>& pattern,
                                       const PatternPart& marked, bool picks_edges,
                                       const Rect& rect) {
  if (pattern != pattern_) adopt(pattern);
  if (std::exchange(wants_fit_, false)) {
    const Box corners = unfolding::box_of(pattern->sheets);
    canvas_.fit(corners.least, corners.greatest + pattern->sheet_size);
  }
  const Gesture gesture =
      canvas_.show("Pattern view", rect, [&](Painter& painter) { paint(painter); });
  show_mark(marked);
  show_labels(rect);

  const std::optional<glm::dvec2>& pointer = canvas_.pointer();
  const auto [face, piece] = pointer ? face_at(*pattern, *pointer) : FaceHit{};
  Outcome outcome{.placed = follow_grip(gesture, piece)};
  if (!pointer || ImGui::IsMouseDragging(0)) return outcome;
  const EdgeId edge =
      picks_edges ? edge_near(*pattern, *pointer, px(5) * canvas_.pixel_size()) : EdgeId{};
  outcome.pointed = {{edge, edge ? FaceId{} : face}, gesture.clicked};
  return outcome;
}

}  // namespace octavo::ui
