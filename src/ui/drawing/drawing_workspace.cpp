#include "ui/drawing/drawing_workspace.h"

#include <utility>

#include "core/quantities.h"
#include "core/text.h"
#include "polygons/planar/properties.h"
#include "ui/drawing/drawing_view.h"
#include "ui/drawing/picture.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_picked(const DrawingView& view) {
  const planar::Face& face = view.drawing()->faces[view.picked];
  const planar::Properties measures = properties_of(face);
  const planar::Point centroid = glm::round(measures.centroid * 1e3) / 1e3 + 0.0;
  const auto moment = [](double value) { return plain_number(value, 5) + " mm^4"; };
  heading(tr(face.solid ? "Part {}" : "Hole {}", view.picked + 1).c_str());
  if (face.solid && view.preview() != nullptr) {
    const PartFacts& facts = *view.preview()->parts;
    const std::size_t shape = facts.shape_of[view.picked];
    fact("Shape", tr("{}, × {}", planar::name_of_shape(shape), facts.shapes[shape].size()),
         "Parts that one turn and shift lay on each other have one letter");
  }
  fact("Area", area_text(measures.area), "Less its holes");
  fact("Perimeter", length_text(measures.perimeter, 6), "With that of its holes");
  fact("Centroid", tr("{:.3f}, {:.3f} mm", centroid.x, centroid.y));
  fact("Ixx", moment(measures.ixx), "The second moment of area about the centroid's x axis");
  fact("Iyy", moment(measures.iyy), "The second moment of area about the centroid's y axis");
  fact("Ixy", moment(measures.ixy), "The product of area about the centroid");
}

void show_legend(const Rect& rect, DrawingMode mode) {
  using Key = std::pair<const char*, Colour>;
  std::vector<Key> keys{{"Part", ink::part}, {"Hole", ink::hole}};
  if (mode == DrawingMode::loops)
    keys.insert(keys.end(), {{"Dangling", ink::dangling}, {"Duplicate", ink::duplicate}});
  if (mode == DrawingMode::offset) keys.emplace_back("Offset", ink::path);
  if (mode == DrawingMode::cut)
    keys.insert(keys.end(), {{"Cut", ink::path}, {"Lead-in", ink::marker}, {"Rapid", ink::faint}});
  glm::vec2 place = rect.corner + px(10);
  for (const auto& [name, colour] : keys) {
    overlay_text(place, tr(name), colour);
    place.x += text_width(tr(name)) + px(14);
  }
}

}  // namespace

DrawingWorkspace::DrawingWorkspace() : view_(std::make_unique<DrawingView>()) {}
DrawingWorkspace::~DrawingWorkspace() = default;

void DrawingWorkspace::show_details(Session& session) {
  view_->follow(session);
  const planar::Drawing* drawing = view_->drawing();
  if (drawing == nullptr) return;
  fact("Parts", with_commas(drawing->parts().size()));
  fact("Holes", with_commas(drawing->holes().size()));
  fact("Open ends", with_commas(drawing->open_ends), "Vertices with only one edge");
  if (view_->picked != planar::none) return show_picked(*view_);
  if (!drawing->faces.empty()) paragraph(tr("Click a part or a hole to measure it."));
}

void DrawingWorkspace::show_tools(Session& session) {
  view_->drawing() != nullptr ? show_drawing_tools(session, *view_)
                              : show_ways_to_a_drawing(session);
}

void DrawingWorkspace::show_views(Session& session, Rect area) {
  const Pane pane("drawing", area, Pane::Kind::bare);
  if (view_->drawing() == nullptr) {
    const std::string hint =
        session.chosen_body()
            ? tr("'{}' is a body. See it in Model, or draw it on the right.", session.chosen_name())
            : tr("Open a DXF or HL file, or choose a drawing on the left.");
    return overlay_text(area.middle(), hint, ink::faint, {0.5, 0.5});
  }
  if (Window::current().pressed('f')) view_->fit();
  view_->show(area);
  show_legend(area, view_->settings.mode);
}

std::string DrawingWorkspace::hint() const {
  return tr("Drag pans, the wheel zooms, F fits. Arrows run with the material on their left.");
}

bool DrawingWorkspace::animating() const {
  return view_->drawing() != nullptr && !view_->up_to_date();
}

}  // namespace octavo::ui
