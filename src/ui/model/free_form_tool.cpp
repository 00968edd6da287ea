#include "ui/model/free_form_tool.h"

#include "commands/free_form_object.h"
#include "core/motion.h"
#include "core/quantities.h"
#include "core/text.h"
#include "polygons/nurbs/evaluate.h"
#include "ui/session/edits.h"

namespace octavo::ui {
namespace {

constexpr double first_tolerance = 0.02;

std::string vector_text(const glm::dvec3& vector) {
  const glm::dvec3 clean = vector * glm::step(1e-9 * glm::length(vector), glm::abs(vector)) + 0.0;
  return fmt::format("{}, {}, {}", plain_number(clean.x), plain_number(clean.y),
                     plain_number(clean.z));
}

std::string radius_text(double curvature) {
  return std::abs(curvature) < 1e-9 ? tr("straight") : length_text(1 / curvature, 5);
}

/// The parameter that the slider stands at.
double parameter_slider(const char* name, const nurbs::Basis& basis, double& share) {
  const double first = basis.knots.front();
  const double last = basis.knots.back();
  double parameter = basis.at_share(share);
  if (slider(name, parameter, first, last, "%.4g", "Where the shape is examined"))
    share = std::clamp((parameter - first) / (last - first), 0.0, 1.0);
  return std::clamp(parameter, first, last);
}

/// A stretch of the circle that fits a curve, as long as `length` or else whole.
std::vector<glm::dvec3> fitting_arc(const nurbs::CurvePoint& at, double length) {
  const double curvature = glm::length(at.curvature);
  if (glm::length(at.first) == 0) return {};
  const glm::dvec3 tangent = glm::normalize(at.first);
  if (curvature * length < 1e-3)
    return {at.point - tangent * (length / 2), at.point + tangent * (length / 2)};
  const double degrees = std::min(360.0, glm::degrees(curvature * length));
  std::vector<glm::dvec3> arc;
  for (int i = -32; i <= 32; ++i) {
    const glm::dvec2 turn = cosine_and_sine(degrees * i / 64);
    arc.push_back(at.point +
                  (tangent * turn.y + at.curvature / curvature * (1 - turn.x)) / curvature);
  }
  return arc;
}

/// The line with other `points=`.
std::string with_points(const std::string& line, const ControlNet& net) {
  const Statement statement = parse_statement(line);
  std::string changed = fmt::format("{} = {}", statement.name, statement.command);
  for (const auto& [key, value] : statement.settings)
    changed += fmt::format(" {}={}", key, key == "points" ? net.text() : value);
  return changed + line.substr(without_comment(line).size());
}

const Object* chosen_object(const Session& session) {
  return session.chosen_body() ? &session.chosen_object() : nullptr;
}

}  // namespace

FreeFormTool::FreeFormTool()
    : ShelfTool({"Free-form", "NURBS curves and surfaces"},
                {{"New", Shelf::free_form}, {"From the chosen one", Shelf::reshape}}) {}

void FreeFormTool::show_tolerance(Session& session) {
  const std::optional<double> tolerance = session.document().tolerance();
  bool is_set = tolerance.has_value();
  if (checkbox("Tolerance", is_set, "How far facets may stray from free-form shapes and fillets"))
    set_tolerance(session, is_set ? std::optional(first_tolerance) : std::nullopt);
  ImGui::SameLine();
  if (!tolerance) return text(tr("by each shape's size"), ink::faint);
  double value = new_tolerance_.value_or(*tolerance);
  ImGui::SetNextItemWidth(-1);
  if (ImGui::DragScalar("##tolerance", ImGuiDataType_Double, &value,
                        static_cast<float>(value / 100), nullptr, nullptr, "%.3g mm")) {
    new_tolerance_ = std::clamp(value, 1e-5, 1e3);
  }
  describe("tolerance=", "Drag, or double-click to type. Every step is run again");
  if (new_tolerance_ && !ImGui::IsItemActive())
    set_tolerance(session, parse_number(spelled(*std::exchange(new_tolerance_, {}), 3)));
}

void FreeFormTool::show_curve(const nurbs::Curve& curve) {
  heading("NURBS curve");
  fact("Degree", std::to_string(curve.basis.degree));
  fact("Control points", with_commas(curve.points.size()));
  const nurbs::CurvePoint at =
      nurbs::evaluate(curve, parameter_slider("u", curve.basis, shares_.x));
  fact("Point", vector_text(at.point));
  fact("Derivative", vector_text(at.first));
  fact("Second", vector_text(at.second), "The second derivative");
  fact("Radius", radius_text(glm::length(at.curvature)), "Of the circle that fits the curve there");
  marks_ = {{at.point}, fitting_arc(at, extent_of(curve.points).diagonal() / 2)};
}

void FreeFormTool::show_surface(const nurbs::Surface& surface) {
  const auto& [along, across] = surface.bases;
  heading("NURBS surface");
  fact("Degree", fmt::format("{} × {}", along.degree, across.degree));
  fact("Control points", fmt::format("{} × {}", surface.columns(), surface.rows()));
  const double u = parameter_slider("u", along, shares_.x);
  const double v = parameter_slider("v", across, shares_.y);
  const nurbs::SurfacePoint at = nurbs::evaluate(surface, {u, v});
  fact("Point", vector_text(at.point));
  fact("Normal", vector_text(at.normal));
  fact("Radii", fmt::format("{}, {}", radius_text(at.curvatures[0]), radius_text(at.curvatures[1])),
       "The principal radii of curvature, negative where it bends away from the normal");
  marks_ = {{at.point},
            {at.point, at.point + at.normal * (extent_of(surface.points).diagonal() / 8)}};
}

void FreeFormTool::show_panel(Session& session, ModelState& state) {
  show_tolerance(session);
  ShelfTool::show_panel(session, state);
  marks_.clear();
  const Object* object = chosen_object(session);
  if (form().command() != nullptr || object == nullptr) return;
  if (const nurbs::Curve* curve = curve_of(*object)) show_curve(*curve);
  if (const nurbs::Surface* surface = surface_of(*object)) show_surface(*surface);
}

void FreeFormTool::follow_chosen(const Session& session) {
  const std::pair wanted(session.chosen_name(), session.edition());
  if (std::exchange(followed_, wanted) == wanted) return;
  net_.reset();
  step_.reset();
  const Object* object = chosen_object(session);
  if (object == nullptr) return;
  const std::vector<std::string> lines = session.document().lines();
  std::size_t step = lines.size() - 1;
  while (parse_statement(lines[step]).name != session.chosen_name()) --step;
  net_ = net_in(lines[step]);
  if (net_) {
    step_ = step;
  } else if (const nurbs::Curve* curve = curve_of(*object)) {
    net_ = {curve->points, curve->points.size()};
  } else if (const nurbs::Surface* surface = surface_of(*object)) {
    net_ = {surface->points, surface->columns()};
  }
}

void FreeFormTool::drag_chosen(Session& session, ModelState& state, const Rect& rect,
                               Gesture& gesture) {
  if (drag_ && (!drag_->has_ended || !session.busy())) drag_.reset();
  follow_chosen(session);
  if (!net_) return;
  has_net_ = true;
  ControlNet net = *net_;
  const bool is_waiting = drag_ && drag_->point < net.points.size();
  if (is_waiting) net.points[drag_->point] = drag_->to;
  Gesture none;
  const auto drag = handles_.show(net, state.shot, rect, session.busy() ? none : gesture);
  if (!is_waiting) drag_ = drag;
  if (!drag_) return preview_.clear();

  net.points[drag_->point] = drag_->to;
  const std::string line =
      step_ ? with_points(session.document().lines()[*step_], net)
            : fmt::format("{0} = pull {0} point={1} to={2}", session.chosen_name(), drag_->point,
                          spelled(drag_->to, 14));
  if (!is_waiting) preview_.follow(line, session);
  if (preview_.body()) state.preview = {preview_.body(), {session.chosen_name()}};
  if (!preview_.problem().empty())
    overlay_text(rect.corner + px(12), tr_message(preview_.problem()), ink::warning);
  if (drag && drag->has_ended) step_ ? revise_step(session, *step_, line) : session.run(line);
}

void FreeFormTool::show_over_bodies(Session& session, ModelState& state, const Rect& rect,
                                    Gesture& gesture) {
  has_net_ = false;
  if (form().command() != nullptr) {
    std::optional<ControlNet> net = net_in(form().line(session));
    if (!net) return;
    has_net_ = true;
    if (const auto drag = handles_.show(*net, state.shot, rect, gesture)) {
      net->points[drag->point] = drag->to;
      form().set("points", net->text());
    }
    return;
  }
  if (!session.scene().shows(session.chosen_name())) return;
  drag_chosen(session, state, rect, gesture);
  if (drag_) return;
  const View view = state.shot.patient_view();
  const Overlay overlay(view, rect);
  for (const std::vector<glm::dvec3>& mark : marks_) {
    if (mark.size() == 1) overlay.dot(mark[0], ink::axes[1]);
    for (std::size_t i = 1; i < mark.size(); ++i) overlay.line(mark[i - 1], mark[i], ink::axes[1]);
  }
}

std::string FreeFormTool::hint() const {
  return has_net_ ? tr("Drag a white point to reshape · With Ctrl, it leaves a flat shape's plane")
                  : "";
}

}  // namespace octavo::ui
