#include "ui/drawing/drawing_view.h"

#include <utility>

#include "polygons/planar/properties.h"
#include "ui/drawing/picture.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {

using namespace planar;

void DrawingView::follow(const Session& session) {
  const auto* chosen = std::get_if<DrawingObject>(&session.chosen_object());
  const std::shared_ptr<const Drawing> wanted = chosen != nullptr ? chosen->drawing : nullptr;
  if (wanted != settings.drawing) {
    settings.drawing = wanted;
    preview_.reset();
    picked = none;
    chosen_fault.reset();
    exploded = 0;
    canvas.repaint();
    // After a small change, such as a closed gap, the user is still looking at the right place.
    const Box before = std::exchange(box_, wanted ? wanted->box() : Box());
    const double change =
        glm::distance(before.least, box_.least) + glm::distance(before.greatest, box_.greatest);
    const bool reopened = std::exchange(opening_, session.opening()) != session.opening();
    if (reopened || !(change < glm::length(box_.size()) / 20) || box_.empty()) fit();
  }
  task_.poll();
  if (!wanted || task_.running() || up_to_date()) return;
  task_.start([this, request = settings,
               known = preview_ ? preview_->parts : nullptr](Job& job) -> Task::Finish {
    return
        [this, made = std::make_shared<const DrawingPreview>(make_preview(request, known, job))] {
          if (made->request.drawing == settings.drawing) preview_ = made;
          canvas.repaint();
        };
  });
}

void DrawingView::fit() {
  Box box = box_;
  if (preview_ && settings.mode == DrawingMode::explode && !preview_->parts->exploded_box.empty()) {
    const Box& apart = preview_->parts->exploded_box;
    box = {glm::mix(box.least, apart.least, exploded / 100),
           glm::mix(box.greatest, apart.greatest, exploded / 100)};
  }
  canvas.fit(box.least, box.greatest);
}

void DrawingView::zoom_to(std::size_t fault) {
  chosen_fault = fault;
  const Fault& shown = drawing()->faults[fault];
  const double overview = glm::length(box_.size()) / 8;
  canvas.look_at((shown.place + shown.other_place) / 2.0,
                 shown.kind == Fault::Kind::gap ? std::min(12 * shown.size, overview) : overview);
}

Point DrawingView::shift_of(std::size_t part) const {
  if (!preview_ || settings.mode != DrawingMode::explode) return Point(0);
  return exploded / 100 * preview_->parts->shifts[part];
}

void DrawingView::paint(Painter& painter) const {
  const DrawingMode mode = settings.mode;
  const bool behind = mode == DrawingMode::offset || mode == DrawingMode::cut;
  for (std::size_t i = 0; const Face& part : drawing()->parts()) {
    const Emphasis emphasis = behind        ? Emphasis::behind
                              : i == picked ? Emphasis::picked
                                            : Emphasis::plain;
    const Point shift = shift_of(i++);
    if (shift == Point(0)) {
      paint_part(painter, part, emphasis);
    } else {
      paint_part(painter, moved(part, {.shift = shift}), emphasis);
    }
  }
  if (mode != DrawingMode::explode) paint_rest(painter, *drawing(), behind ? none : picked);
  if (preview_ && mode == DrawingMode::offset) paint_proposal(painter, preview_->offset);
  if (preview_ && mode == DrawingMode::cut) paint_passes(painter, preview_->passes);
}

void DrawingView::pick(const Point& point) {
  picked = settings.mode == DrawingMode::explode ? none : face_at(*drawing(), point);
  for (Index i = 0; picked == none && i < drawing()->parts().size(); ++i) {
    if (contains(drawing()->faces[i], point - shift_of(i))) picked = i;
  }
}

void DrawingView::show_labels() const {
  constexpr std::size_t most_labels = 500;
  if (settings.mode == DrawingMode::loops && chosen_fault) {
    const Fault& fault = drawing()->faults[*chosen_fault];
    canvas.label(glm::max(fault.place, fault.other_place) + Point(0, px(28) * canvas.pixel_size()),
                 tr_message(describe(fault, *drawing())), ink::marker);
  }
  if (!preview_ || settings.mode != DrawingMode::explode) return;
  const PartFacts& facts = *preview_->parts;
  for (std::size_t i = 0; i < std::min(facts.shape_of.size(), most_labels); ++i) {
    if (glm::length(box_of(drawing()->faces[i].outer).size()) < px(40) * canvas.pixel_size())
      continue;
    canvas.label(facts.label_places[i] + shift_of(i),
                 fmt::format("{}{}", i + 1, name_of_shape(facts.shape_of[i])), ink::text);
  }
}

void DrawingView::show(const Rect& rect) {
  const std::tuple state(settings.mode, exploded, picked);
  if (std::exchange(painted_, state) != state) canvas.repaint();
  const Gesture gesture = canvas.show("Drawing view", rect, [this](Painter& on) { paint(on); });
  if (gesture.clicked && canvas.pointer()) pick(*canvas.pointer());
  show_labels();
}

}  // namespace octavo::ui
