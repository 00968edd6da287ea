// The tour's words, and how its page is laid out.
#include <SDL_keycode.h>

#include "compare/chart.h"
#include "ui/rotate/duel_figures.h"
#include "ui/rotate/tour.h"
#include "ui/tools/ladder_view.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

struct StopWords {
  const char* title;
  const char* sentence;
};

constexpr std::array<StopWords, Tour::stop_count> stop_words{{
    {"What an octree is",
     "A cube is cut in eight again and again, and only the full pieces, its black nodes, are kept; "
     "the four vectors to its corners are enough to place them all."},
    {"The paper's experiment",
     "To turn every node, the formula adds up those vectors, where the usual way decodes each "
     "corner and multiplies it by a matrix."},
    {"Both tuned",
     "With equal care in the code the formula's lead goes, because both then make corners as fast "
     "as memory can take them."},
    {"Front to back",
     "The great gain comes of the formula's idea, which a matrix can borrow: a child lies one step "
     "from its parent, so a walk from the nearest node can skip all that is hidden."},
    {"A scene in motion",
     "Nothing is resampled when an octree moves, so a thousand copies can share one, each with "
     "four vectors of its own."},
}};

constexpr std::array<Choice, 4> tour_terms{{
    {"Voxel", "One cell of a scan, as a pixel is of a picture."},
    {"Node", "A cube of the tree. A black one is wholly filled."},
    {"Basis vectors", "U(0), U(1), U(2) and U(4): four corners of the first cube."},
    {"The paper", "Heo, Park and Kim, 1995, who gave the formula."},
}};

void show_root(const Overlay& overlay, int depth) {
  const auto corner = [&](int k) { return glm::dvec3(octant(k) << depth); };
  overlay.box(corner(0), corner(7), ink::faint);
  for (int axis = 0; axis < 3; ++axis)
    overlay.arrow(corner(0), corner(4 >> axis), fmt::format("U({})", 4 >> axis), ink::axes[axis]);
  overlay.dot(corner(0), ink::text);
  overlay.label(corner(0), "U(0)", ink::text, true);
}

}  // namespace

std::string Tour::hint() const {
  return tr("← → for the steps · Drag to orbit · Wheel to zoom · Space to pause · F5 to present");
}

void Tour::take_keys(Session& /*session*/) {
  const Window& window = Window::current();
  // A presenter's remote control sends the page keys.
  if (window.pressed(SDLK_RIGHT) || window.pressed(SDLK_PAGEDOWN))
    go_to(static_cast<int>(stop_) + 1);
  if (window.pressed(SDLK_LEFT) || window.pressed(SDLK_PAGEUP)) go_to(static_cast<int>(stop_) - 1);
  if (window.pressed(SDLK_HOME)) go_to(0);
  if (window.pressed(SDLK_SPACE)) playing_ = !playing_;
}

void Tour::show_tools(Session& /*session*/) {
  for (int i = 0; i < stop_count; ++i) {
    if (entry(fmt::format("{}  {}", i + 1, tr(stop_words[i].title)), stop_ == static_cast<Stop>(i)))
      go_to(i);
  }
  show_ladder();
}

void Tour::show_ladder() const {
  if (!rung_setting_) return;
  ImGui::Dummy({0, px(8)});
  ui::show_ladder(ladder(),
                  is_duel() ? std::optional(static_cast<std::size_t>(stop_)) : std::nullopt);
}

void Tour::show_details(Session& /*session*/) {
  heading("Words");
  for (const auto& [term, meaning] : tour_terms) {
    text(tr(term));
    paragraph(tr(meaning));
  }
}

void Tour::show_sentence(Rect& area) const {
  const Fonts& fonts = Window::current().fonts();
  const auto& [title, sentence] = stop_words[static_cast<int>(stop_)];
  // As high for every step, so that the pictures keep their size.
  ImGui::PushFont(presenting ? fonts.large : fonts.lead);
  float height = 0;
  for (const StopWords& words : stop_words)
    height = std::max(
        height, ImGui::CalcTextSize(tr(words.sentence), nullptr, false, area.size.x - px(24)).y);
  {
    const Pane pane("sentence", area.cut_top(std::round(height + px(56))), Pane::Kind::fixed);
    text(fmt::format("{}  {}", static_cast<int>(stop_) + 1, tr(title)), ink::accent, fonts.large);
    paragraph(tr(sentence), ink::text);
  }
  ImGui::PopFont();
}

void Tour::show_figure(const Rect& whole) {
  const Fonts& fonts = Window::current().fonts();
  Rect rect = whole;
  {
    const Pane pane("steps", rect.cut_right(px(112)), Pane::Kind::fixed);
    const int place = static_cast<int>(stop_);
    const bool is_last = place + 1 == stop_count;
    if (button(is_last ? "Again" : "Next", "Right arrow", -1, true)) go_to(is_last ? 0 : place + 1);
    const DisabledIf at_start(place == 0);
    if (button("Previous", "Left arrow", -1)) go_to(place - 1);
  }
  const Pane pane("figure", rect, Pane::Kind::fixed);
  const auto [number, caption, detail] = figure();
  text(number, method_colour(Method::basis), fonts.huge);
  describe("Headline", "Measured now, on this machine and this object");
  ImGui::SameLine(0, px(16));
  ImGui::SetCursorPosY(px(presenting ? 14 : 22));
  ImGui::BeginGroup();
  text(caption, ink::text, presenting ? fonts.large : fonts.lead);
  text(detail, ink::faint, presenting ? fonts.lead : nullptr);
  ImGui::EndGroup();
}

void Tour::show_view(std::size_t index, const Rect& rect) {
  const char* name = index == 0 ? "tour" : "rival";
  const Pane pane(name, rect, Pane::Kind::bare);
  Window::current().place(pictures_[index], rect.corner);
  navigate(framing_, sense(name, rect), rect, ball_.radius);
  if (is_duel()) show_contender(setting_.contenders[index], presenting);
  if (subject_.model) show_overview_note(*subject_.model, rect);
  if (stop_ != Stop::octree) return;
  const Octree& octree = subject_.model->octree();
  show_root(Overlay(setting_.shot(degrees_).view(octree.grid()), rect), octree.depth());
}

void Tour::show_views(Session& session, Rect area) {
  follow(session);
  show_sentence(area);
  const Rect foot = area.cut_bottom(px(88));
  if (presenting) {
    const Pane pane("ladder", area.cut_right(px(380)), Pane::Kind::fixed);
    ImGui::PushFont(Window::current().fonts().lead);
    show_ladder();
    ImGui::PopFont();
  }
  area.size = glm::max(glm::floor(area.size), 16.F);
  const std::array views = is_duel() ? duel_views(area) : std::array{area, area};
  try {
    draw(views[0].size);
  } catch (const Error& error) {
    session.report(error);
    playing_ = false;
    framing_.aim = Framing::Aim::none;
    return;
  }
  for (std::size_t i = 0; i < (is_duel() ? 2 : 1); ++i) show_view(i, views[i]);
  show_figure(foot);
}

}  // namespace octavo::ui
