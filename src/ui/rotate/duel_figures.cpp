#include "ui/rotate/duel_figures.h"

#include <cmath>

#include "compare/chart.h"
#include "core/text.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

void show_graph(const Duel::Side& side, double top_ms) {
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
  canvas.PathStroke(method_colour(side.method), 0, px(1.5F));
  overlay_text(rect.corner + glm::vec2(px(5), px(3)), tr("{:g} ms", top_ms), ink::faint);
  ImGui::Dummy(im(rect.size));
  describe("Graph", "The time of each of the last 120 frames, from zero");
}

std::string standing(const Duel::Side& side, const Duel::Side& rival, bool racing) {
  if (racing)
    return tr("{} frames, {:+.0f}°", with_commas(side.race_frames), side.degrees - rival.degrees);
  return tr("{:.2f}× the other's speed", rival.tally.frame_ms() / side.tally.frame_ms());
}

}  // namespace

void show_figures(const Duel::Side& side, const Duel::Side& rival, Pipeline pipeline, bool racing) {
  const Tally& tally = side.tally;
  if (tally.frames().empty()) return;
  const double rate = 1000 / tally.frame_ms();
  text(fmt::format("{:.{}f}", rate, rate < 10 ? 1 : 0), method_colour(side.method),
       Window::current().fonts().large);
  describe("Rate",
           "Frames a second if this method ran alone: from the median of its last 120 frames");
  ImGui::SameLine();
  ImGui::SetCursorPosY(ImGui::GetCursorPosY() + px(9));
  ImGui::BeginGroup();
  text(tr("frames/s"), ink::faint);
  ImGui::SameLine();
  right_aligned(standing(side, rival, racing), racing ? ink::text : ink::faint);
  ImGui::EndGroup();

  fact("Time per frame", tr("{:.2f} ms", tally.frame_ms()), "The median, for this view alone");
  if (pipeline == Pipeline::published) {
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
      side,
      std::exp2(std::ceil(std::log2(1.5 * std::max(tally.frame_ms(), rival.tally.frame_ms())))));
}

}  // namespace octavo::ui
