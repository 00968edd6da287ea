#include "ui/unfold/unfold_workspace.h"

#include "polygons/brep/references.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

constexpr double folding_ms = 2500;

/// The patterns that are up to date, each with the name of what it was made from, the latest last.
std::vector<std::pair<std::string, std::string>> patterns_of(const Document& document) {
  std::vector<std::pair<std::string, std::string>> patterns;
  for (const Document::Entry& entry : document.entries()) {
    const Statement& step = entry.step->statement;
    if (step.is_renaming()) {
      for (auto& [name, made_from] : patterns) {
        if (name == step.operands[0]) name = step.name;
        if (made_from == step.operands[0]) made_from = step.name;
      }
      continue;
    }
    std::string source;
    if (step.command == "unfold" || step.command == "arrange") source = step.operands[0];
    for (const auto& [name, made_from] : patterns) {
      if (name == source) source = made_from;
    }
    std::erase_if(patterns, [&](const auto& old) {
      return old.first == step.name || old.second == step.name;
    });
    if (!source.empty()) patterns.emplace_back(step.name, source);
  }
  return patterns;
}

bool is_folded(const FlatPattern& pattern, EdgeId edge) {
  return std::ranges::any_of(pattern.pieces, [&](const FlatPiece& piece) {
    return std::ranges::count(piece.folds, edge, &FlatFold::edge) > 0;
  });
}

}  // namespace

void UnfoldWorkspace::follow(Session& session) {
  if (object_ && !session.busy() && !ImGui::IsAnyItemActive() && unsent_.empty())
    draft_ = *object_->options;
  const bool edited = std::exchange(followed_edition_, session.edition()) != session.edition();
  if (!edited && followed_choice_ == session.chosen_name()) return;
  const Document& document = session.document();
  const auto patterns = patterns_of(document);
  const bool opened = std::exchange(followed_opening_, session.opening()) != session.opening();
  const auto has_source = [&](const auto& pattern) {
    return pattern.second == session.chosen_name();
  };
  if (opened && !patterns.empty() &&
      (!session.restored_view() || std::ranges::none_of(patterns, has_source)))
    session.choose(patterns.back().second);
  followed_choice_ = session.chosen_name();
  const std::string before = std::exchange(name_, "");
  object_.reset();
  for (const auto& [name, source] : patterns) {
    if (source != session.chosen_name()) continue;
    name_ = name;
    object_ = std::get<PatternObject>(document.at(name).object);
    draft_ = *object_->options;
  }
  if (name_ == before && !opened) return;
  folding_.fit_again();
  flat_.fit_again();
  folded_ = 1;
  if (opened && session.restored_view()) folding_.framing = session.scene().framing;
}

void UnfoldWorkspace::record(Scene& scene) const {
  if (!object_) return;
  scene.focus = name_;
  scene.framing = folding_.framing;
}

void UnfoldWorkspace::change(Session& session, const std::string& keys) const {
  session.run(fmt::format("{0} = unfold {0} {1}", name_, keys));
}

void UnfoldWorkspace::act_on(Session& session, const PatternPart& part) const {
  const Body& body = *object_->body;
  if (part.edge) {
    const char* key = is_folded(*object_->pattern, part.edge) ? "cut" : "join";
    change(session, fmt::format("{}={}", key, reference_to(body, part.edge)));
  } else if (part.face && click_ != Click::edge) {
    const char* key = click_ == Click::first_face ? "first" : "without";
    change(session, fmt::format("{}={}", key, reference_to(body, part.face)));
  }
}

std::string UnfoldWorkspace::hint() const {
  if (!object_) return tr("Choose an object on the left, then Make the pattern.");
  if (click_ == Click::first_face) return tr("Click the face that the pattern should begin with.");
  if (click_ == Click::leave_out) return tr("Click a face to leave it out of the pattern.");
  return tr(
      "Click an edge in either view to cut or join it. Drag a piece to move it; R and Shift+R turn "
      "it.");
}

void UnfoldWorkspace::show_view_bar(const Rect& rect) {
  const Pane pane("unfold bar", rect, Pane::Kind::bare);
  ImGui::SetCursorPos({px(6), px(4)});
  const double step = since_step_.lap_ms() / folding_ms;
  if (heading_for_) {
    folded_ += std::clamp(*heading_for_ - folded_, -step, step);
    if (folded_ == *heading_for_) heading_for_.reset();
  }
  const bool opens = heading_for_ ? *heading_for_ > 0 : folded_ > 0.5;
  if (button(opens ? "Open out" : "Fold up", "Play the folding", px(84)))
    heading_for_ = opens ? 0 : 1;
  ImGui::SameLine();
  ImGui::SetNextItemWidth(std::clamp(rect.size.x - px(300), px(60), px(320)));
  float percent = static_cast<float>(100 * folded_);
  if (ImGui::SliderFloat("##folded", &percent, 0, 100, tr("%.0f%% folded"),
                         ImGuiSliderFlags_AlwaysClamp)) {
    folded_ = std::isfinite(percent) ? percent / 100.0 : 1;
    heading_for_.reset();
  }
  describe("Folded", "From the flat pattern to the body");
  ImGui::SameLine(rect.size.x - px(192));
  if (button("Fit", "Show all of both", px(50))) {
    folding_.fit_again();
    flat_.fit_again();
  }
  ImGui::SameLine();
  if (button("Second window", "Move the pattern to a window of its own", px(128),
             in_second_window_))
    in_second_window_ = !in_second_window_;
}

Pointed UnfoldWorkspace::show_flat(Session& session, const Rect& rect) {
  const Pane pane("flat", rect, Pane::Kind::bare);
  const auto [pointed, placed] = flat_.show(object_->pattern, marked_, click_ == Click::edge, rect);
  if (placed) {
    session.run(fmt::format("{0} = arrange {0} face={1} at={2},{3} angle={4}", name_,
                            reference_to(*object_->body, placed->face), spelled(placed->at.x, 7),
                            spelled(placed->at.y, 7),
                            spelled(std::round(placed->degrees * 1e6) / 1e6 + 0.0, 9)));
  }
  return pointed;
}

void UnfoldWorkspace::show_views(Session& session, Rect area) {
  follow(session);
  if (!object_) {
    const Pane pane("folded", area, Pane::Kind::bare);
    const Stage stage = session.live_stage();
    Scene& scene = session.scene();
    navigate(scene.framing, sense("Folded view", area), area,
             stage.ball().value_or(Sphere{{}, 55}).radius);
    scene_picture_.show(stage, scene.shot(scene.framing.size), area.corner);
    return;
  }
  show_view_bar(area.cut_top(px(34)));
  Pointed pointed;
  if (in_second_window_) {
    try {
      in_second_window_ = Window::current().in_second_window(
          tr("Pattern - Octavo"), [&](const Rect& rect) { pointed = show_flat(session, rect); });
    } catch (const Error& error) {
      session.report(error);
      in_second_window_ = false;
    }
  } else {
    pointed = show_flat(session, area.cut_right(0.56F * area.size.x));
    area.cut_right(px(2));
  }
  const Pane pane("folded", area, Pane::Kind::bare);
  const Pointed in_space =
      folding_.show(object_->pattern, folded_, marked_, click_ == Click::edge, area);
  if (in_space.part) pointed = in_space;
  marked_ = pointed.part;
  if (pointed.clicked) act_on(session, pointed.part);
}

}  // namespace octavo::ui
