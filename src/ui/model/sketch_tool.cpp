#include "ui/model/sketch_tool.h"

#include "bridge/sketch.h"
#include "core/text.h"
#include "polygons/brep/whole_faces.h"
#include "polygons/brep/whole_measures.h"
#include "ui/session/edits.h"
#include "ui/tools/value_fields.h"

namespace octavo::ui {
namespace {

/// The corners of a face, and the centres of its round edges.
std::vector<SketchPoint> anchors_on(const Body& body, FaceId face, const glm::dmat4& frame) {
  std::vector<SketchPoint> anchors;
  const auto add = [&, back = glm::inverse(frame)](const glm::dvec3& point) {
    const glm::dvec3 flat = map_point(back, point);
    anchors.push_back(
        {Written::plain(on_grid(flat.x, 1e-7)), Written::plain(on_grid(flat.y, 1e-7))});
  };
  body.each_use(face, [&](PartialEdgeId use) {
    if (is_true_corner(body, body.start(use))) add(body.point(body.start(use)));
    if (whole_entity(body, body.edge(use)) != Entity(body.edge(use))) return;
    if (const WholeMeasures rim = measure_whole(body, body.edge(use)); rim.radius)
      add(rim.datum->point);
  });
  return anchors;
}

/// Null unless the chosen object is a sketch.
const Step* chosen_sketch(const Session& session) {
  const std::vector<Document::Entry>& entries = session.document().entries();
  const auto last =
      std::find_if(entries.rbegin(), entries.rend(), [&](const Document::Entry& entry) {
        return entry.step->statement.name == session.chosen_name();
      });
  const bool is_fresh =
      session.chosen_body() && last != entries.rend() && last->step->statement.command == "sketch";
  return is_fresh ? last->step.get() : nullptr;
}

/// That on which it was drawn, or else the last solid that is shown; "" if there is none.
std::string body_under(const Session& session, const Step& sketch) {
  if (!sketch.statement.operands.empty() && session.document().has(sketch.statement.operands[0]))
    return sketch.statement.operands[0];
  std::string found;
  for (const auto& [name, object] : session.objects()) {
    const auto* body = std::get_if<BodyObject>(&object);
    if (body != nullptr && session.scene().shows(name) && body->body->face_count() > 0 &&
        !is_sheet(*body->body, *body->body->faces().begin()))
      found = name;
  }
  return found;
}

void draw_draft(const SketchDraft& draft, const glm::dmat4& frame, const Overlay& overlay,
                Colour colour) {
  const auto in_space = [&](const glm::dvec2& point) { return map_point(frame, {point, 0}); };
  for (const planar::Curve& curve : draft.curves()) {
    const int pieces = curve.straight() ? 1 : 48;
    const auto at = [&](int i) {
      return in_space(curve.point_at(static_cast<double>(i) / pieces));
    };
    // A dark border shows it against a light face.
    for (const auto& [shade, width] : {std::pair(ink::view, 4.5F), {colour, 2.F}}) {
      for (int i = 0; i < pieces; ++i) overlay.line(at(i), at(i + 1), shade, width);
    }
  }
  for (const SketchPoint& point : draft.points()) overlay.dot(in_space(point.place()), colour);
}

}  // namespace

void SketchTool::begin(Session& session, const glm::dmat4& frame, std::string place,
                       std::vector<SketchPoint> anchors) {
  drafts_ = {SketchDraft(std::move(anchors))};
  frame_ = frame;
  place_ = std::move(place);
  edition_ = session.edition();
  length_.clear();
  height_ = "10";
  glm::dmat3& axes = session.scene().framing.camera.axes;
  earlier_axes_ = axes;
  axes = {frame[0], frame[1], glm::dvec3(frame[2]) * glm::determinant(axes)};
}

void SketchTool::show_planes(Session& session, ModelState& state) {
  heading("A new sketch");
  const float width = share_of_line(3);
  for (const auto& [label, plane, normal] : {std::tuple("Ground", "xy", glm::dvec3(0, 0, 1)),
                                             {"Front plane", "xz", {0, -1, 0}},
                                             {"Side plane", "yz", {1, 0, 0}}}) {
    if (normal.z == 0) ImGui::SameLine();
    if (button(label, "On a plane through the origin", width))
      begin(session, sketch_frame(normal, {}), fmt::format("plane={}", plane));
  }
  const auto chosen = session.chosen_body();
  const FaceId* face =
      chosen && state.picks.size() == 1 ? std::get_if<FaceId>(state.picks.data()) : nullptr;
  const bool is_flat = face != nullptr && is_flat_whole(*chosen->body, *face);
  if (const DisabledIf no_face(!is_flat); button("On the picked face", "", share_of_line(1))) {
    const glm::dmat4 frame = sketch_frame(*chosen->body, *face);
    begin(session, frame,
          fmt::format("{} face={}", session.chosen_name(),
                      spelled_picks(*chosen->body, state, ValueType::faces)),
          anchors_on(*chosen->body, *face, frame));
    state.picks.clear();
  }
  if (!is_flat && chosen) paragraph(tr("Click a flat face to draw on it."));
}

std::optional<Written> SketchTool::typed(const Session& session) const {
  const std::string text(trimmed(length_));
  try {
    const double value = text.empty() ? 0 : value_of(text, session.document().numbers());
    if (value > 0)
      return Written{value, parse_number(text) || session.document().numbers().contains(text)
                                ? text
                                : "(" + text + ")"};
  } catch (const UsageError&) {
    return std::nullopt;  // the panel says so
  }
  return std::nullopt;
}

void SketchTool::show_drawing(Session& session) {
  heading("Sketch");
  if (const DisabledIf mid_stroke(drafts_.back().is_mid_stroke());
      choose(stroke_, {{"Line", "Click each corner"},
                       {"Arc", "Click its end, and then a point of it"},
                       {"Circle", "Click its centre, and then its size"}}))
    wants_focus_ = true;
  label_for_next(stroke_ == SketchDraft::Stroke::circle ? "Diameter" : "Length");
  if (std::exchange(wants_focus_, false)) ImGui::SetKeyboardFocusHere();
  is_entered_ = ImGui::InputTextWithHint("##length", tr("as pointed, or type one"), &length_,
                                         ImGuiInputTextFlags_EnterReturnsTrue);
  describe("Typed length", "In millimetres, or a named number. Click or press Enter to place it");
  if (!trimmed(length_).empty() && !typed(session))
    paragraph(tr("That is no length above zero."), ink::warning);
  const float width = share_of_line(3);
  bool ends = false;
  if (const DisabledIf open(!drafts_.back().is_complete());
      button("Finish", "Add the sketch to the document", width, true)) {
    session.run(fmt::format("{} = sketch {}{}", session.document().unused_name("sketch"), place_,
                            drafts_.back().keys()));
    ends = true;
  }
  ImGui::SameLine();
  if (const DisabledIf empty(drafts_.size() == 1);
      button("Step back", "Take back the last click", width))
    drafts_.pop_back();
  ImGui::SameLine();
  ends = button("Cancel", "", width) || ends;
  paragraph(tr("End each loop where it began. A loop within a loop is a hole."));
  if (!ends) return;
  drafts_.clear();
  session.scene().framing.camera.axes = earlier_axes_;
}

std::string SketchTool::line_of_use(const Session& session, const std::string& body) const {
  const std::string& sketch = session.chosen_name();
  if (use_ == Use::cut)
    return fmt::format("{0} = pocket {0} {1}{2}", body, sketch,
                       cuts_through_ ? "" : " depth=" + height_);
  if (use_ == Use::extrude && !body.empty())
    return fmt::format("{0} = pad {0} {1} height={2}", body, sketch, height_);
  const std::string name = session.document().unused_name("part");
  if (use_ == Use::extrude) return fmt::format("{} = extrude {} height={}", name, sketch, height_);
  const Body& profile = *session.chosen_body()->body;
  const glm::dmat4 frame = sketch_frame(profile, *profile.faces().begin());
  return fmt::format("{} = revolve {} axis={} about={} angle={}", name, sketch,
                     spelled(glm::dvec3(frame[axis_ == Axis::upright ? 1 : 0])),
                     spelled(glm::dvec3(frame[3])), degrees_);
}

void SketchTool::show_use(Session& session, ModelState& state, const Step& sketch) {
  const std::string body = body_under(session, sketch);
  heading("Use this sketch");
  choose(use_, {{"Extrude", "Raise it into a solid, joined to the body that it lies on"},
                {"Cut out", "Take it out of that body"},
                {"Revolve", "Turn it about one of its plane's axes"}});
  if (use_ == Use::cut && body.empty()) return paragraph(tr("There is no solid to cut yet."));
  if (use_ == Use::cut) checkbox("Through all", cuts_through_, "However thick the body becomes");
  if (use_ == Use::revolve)
    choose(axis_, {{"Upright axis", "Through the origin"}, {"Level axis", "Through the origin"}});
  if (use_ != Use::cut || !cuts_through_) {
    label_for_next(use_ == Use::revolve ? "Angle" : use_ == Use::cut ? "Depth" : "Height");
    value_field(
        {"", use_ == Use::revolve ? ValueType::degrees : ValueType::distance, Need::required, ""},
        use_ == Use::revolve ? degrees_ : height_);
    describe("Amount", "Drag it, or right-click to type a number or an expression");
  }
  const std::string line = line_of_use(session, body);
  preview_.follow(line, session);
  if (preview_.body())
    state.preview = {preview_.body(), {session.chosen_name(), use_ == Use::revolve ? "" : body}};
  const std::string& problem = preview_.problem();
  if (const DisabledIf wrong(!problem.empty());
      button("Apply", "Add this step to the document", share_of_line(1), true))
    session.run(line);
  paragraph(problem.empty() ? line : capitalised(tr_message(problem)),
            problem.empty() ? ink::faint : ink::warning);
}

void SketchTool::show_panel(Session& session, ModelState& state) {
  // The face that it lies on may have gone.
  if (edition_ != session.edition() && !place_.starts_with("plane=")) drafts_.clear();
  const Step* sketch = is_drawing() ? nullptr : chosen_sketch(session);
  if (std::exchange(is_using_, sketch != nullptr) && !is_using_) preview_.clear();
  if (is_drawing()) return show_drawing(session);
  if (sketch != nullptr) show_use(session, state, *sketch);
  show_planes(session, state);
}

void SketchTool::show_over_bodies(Session& session, ModelState& state, const Rect& rect,
                                  Gesture& gesture) {
  if (!is_drawing()) return;
  const View view = state.shot.patient_view();
  const Overlay overlay(view, rect);
  const double pixel_size = state.shot.camera.pixel_size;
  const glm::dvec3 origin = frame_[3];
  for (int k = 0; k < 2; ++k)
    overlay.line(origin - 4000 * pixel_size * glm::dvec3(frame_[k]),
                 origin + 4000 * pixel_size * glm::dvec3(frame_[k]), ink::faint, 1);
  const bool clicks = std::exchange(gesture.clicked, false) || is_entered_;
  const glm::vec2 pixel = vec(ImGui::GetIO().MousePos) - rect.corner;
  const glm::dmat4 back = glm::inverse(frame_);
  const glm::dvec3 start = map_point(back, view.unproject(pixel - 0.5F, 0));
  const glm::dvec3 gaze = glm::normalize(glm::dmat3(back) * view.gaze(pixel - 0.5F));
  if (pixel != glm::clamp(pixel, glm::vec2(0), rect.size) || std::abs(gaze.z) < 0.05)
    return draw_draft(drafts_.back(), frame_, overlay, ink::marker);
  SketchDraft next = drafts_.back();
  const auto [point, words] =
      next.click(stroke_, {start - gaze * (start.z / gaze.z), px(1) * pixel_size, typed(session)});
  draw_draft(next, frame_, overlay, ink::accent);
  draw_draft(drafts_.back(), frame_, overlay, ink::marker);
  overlay.label(map_point(frame_, {point, 0}), words, ink::text);
  if (!clicks) return;
  if (next.curves().size() > drafts_.back().curves().size()) length_.clear();
  drafts_.push_back(std::move(next));
  wants_focus_ = true;
}

std::string SketchTool::hint() const {
  return is_drawing() ? tr("Click to draw · Type a length first to fix it · Shift+drag to pan · "
                           "Wheel to zoom")
                      : "";
}

}  // namespace octavo::ui
