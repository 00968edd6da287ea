#include "ui/rotate/duel_figures.h"

#include <cmath>

#include "compare/chart.h"
#include "core/text.h"
#include "ui/tools/ladder_view.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_graph(const Duel::Side& side, Colour colour, double top_ms) {
  const Rect rect{vec(ImGui::GetCursorScreenPos()),
                  glm::max(vec(ImGui::GetContentRegionAvail()), 1.F)};
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRect(im(rect.corner), im(rect.end()), ink::line);
  const std::vector<FrameStats>& frames = side.tally.frames();
  for (std::size_t i = 0; i < frames.size(); ++i) {
    const glm::vec2 back(static_cast<double>(frames.size() - 1 - i) / 119,
                         std::min(frames[i].total_ms / top_ms, 1.0));
    canvas.PathLineTo(im(rect.end() - 1.F - back * (rect.size - 2.F)));
  }
  canvas.PathStroke(colour, 0, px(1.5F));
  overlay_text(rect.corner + glm::vec2(px(5), px(3)), tr("{:g} ms", top_ms), ink::faint);
  ImGui::Dummy(im(rect.size));
  describe("Graph", "The time of each of the last 120 frames, from zero");
}

std::string standing(const Duel::Side& side, const Duel::Side& rival, bool racing) {
  if (racing)
    return tr("{} frames, {:+.0f}°", with_commas(side.race_frames), side.degrees - rival.degrees);
  if (lead_of(side.tally, rival.tally).is_tie) return tr("a tie, within the noise");
  // Of the very rates that are shown, so that it can be checked by eye.
  const double ratio = rival.tally.frame_ms() / side.tally.frame_ms();
  return ratio > 1 ? tr("{} as fast", times_text(ratio)) : "";
}

const char* title_of(const Technique& technique) {
  if (technique.pipeline == Pipeline::front_to_back) return "front to back";
  if (technique.pipeline == Pipeline::gl) return "every node, by OpenGL";
  return technique.tuning == Tuning::stated ? "every node, as stated" : "every node, tuned";
}

}  // namespace

std::array<Rect, 2> duel_views(Rect area) {
  const float gap = std::round(px(2));
  const glm::vec2 size = glm::max(glm::ivec2((area.size.x - gap) / 2, area.size.y), 16) /
                         glm::ivec2(16, 1) * glm::ivec2(16, 1);
  area.cut_left(std::floor((area.size.x - 2 * size.x - gap) / 2));
  return {{{area.corner, size}, {area.corner + glm::vec2(size.x + gap, 0), size}}};
}

void show_contender(const Contender& contender, bool presenting) {
  const Fonts& fonts = Window::current().fonts();
  glm::vec2 place = vec(ImGui::GetWindowPos()) + glm::vec2(px(12), px(10));
  const auto line = [&](const char* words, Colour colour, ImFont* font) {
    ImGui::PushFont(font);
    overlay_text(place, tr(words), colour);
    place.y += ImGui::GetTextLineHeightWithSpacing();
    ImGui::PopFont();
  };
  line(octavo::title_of(contender.method), method_colour(contender.method),
       presenting ? fonts.large : fonts.bold);
  line(title_of(contender.technique), ink::faint, presenting ? fonts.lead : nullptr);
}

void show_overview_note(const Model& model, const Rect& rect) {
  if (!model.scan() || model.scan()->original() == nullptr) return;
  const long reduction =
      std::lround(largest(model.grid().spacing() / model.scan()->full_header().grid.spacing()));
  overlay_text(rect.end() - glm::vec2(px(12), px(36)), tr("1/{} resolution", reduction),
               ink::warning, {1, 1});
}

void show_figures(const Duel::Side& side, const Duel::Side& rival, const Contender& contender,
                  bool racing, bool presenting) {
  const Tally& tally = side.tally;
  if (tally.frames().empty()) return;
  const double rate = 1000 / tally.frame_ms();
  const Fonts& fonts = Window::current().fonts();
  const Colour colour = method_colour(contender.method);
  text(fmt::format("{:.{}f}", rate, rate < 10 ? 1 : 0), colour,
       presenting ? fonts.huge : fonts.large);
  describe("Rate",
           "Frames a second if this method ran alone: from the median of its last 120 frames");
  ImGui::SameLine();
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(presenting ? 32 : 9));
  ImGui::PushFont(presenting ? fonts.large : nullptr);
  ImGui::BeginGroup();
  text(tr("frames/s"), ink::faint);
  ImGui::SameLine(0, px(16));
  text(standing(side, rival, racing), racing ? ink::text : ink::faint);
  ImGui::EndGroup();
  ImGui::PopFont();
  if (presenting) return;

  fact("Time per frame", tr("{:.2f} ms", tally.frame_ms()), "The median, for this view alone");
  if (contender.technique.pipeline == Pipeline::published) {
    fact("Transform + drawing",
         tr("{:.2f} + {:.2f} ms", tally.transform_ms(), tally.frame_ms() - tally.transform_ms()),
         "Computing the corners, and then the rasteriser that both methods share");
  }
  const FrameStats& last = tally.frames().back();
  fact("Nodes visited", with_commas(last.nodes_visited),
       "Nodes whose place in the picture was worked out in the last frame");
  fact("Matrix products", with_commas(last.matrix_products),
       "Matrix times point, counted in the last frame");
  show_graph(
      side, colour,
      std::exp2(std::ceil(std::log2(1.5 * std::max(tally.frame_ms(), rival.tally.frame_ms())))));
}

}  // namespace octavo::ui
