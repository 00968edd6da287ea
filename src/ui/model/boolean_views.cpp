// The Boolean tool's views: the merged set, and beside it the result as polygons and as voxels.
#include "core/quantities.h"
#include "core/text.h"
#include "ui/model/boolean_tool.h"

namespace octavo::ui {
namespace {

void caption(const Rect& rect, const std::string& title, const std::string& figures) {
  overlay_text(rect.corner + px(12), title, ink::text);
  overlay_text(rect.corner + glm::vec2(px(12), px(36)), figures, ink::faint);
}

std::string owners_text(const Cell& cell, std::span<const std::string> operands) {
  if (cell.owners.empty()) return tr("Enclosed, but in no operand");
  std::string names;
  for (const Index owner : cell.owners) names += (names.empty() ? "" : ", ") + operands[owner];
  return cell.owners.size() == 1 ? tr("Only in {}", names) : tr("In {}", names);
}

}  // namespace

bool BooleanTool::show_views(Session& session, ModelState& /*state*/, const Rect& area) {
  follow(session);
  if (!trial_.merge) return false;
  Rect rest = area;
  Rect results = rest.cut_right(std::floor(0.38F * area.size.x));
  rest.cut_right(px(2));
  result_view_.framing.camera.axes = cell_view_.framing.camera.axes;
  if (trial_.outcome) {
    const float height = std::floor((results.size.y - px(2)) / 2);
    show_body(results.cut_top(height));
    results.cut_top(px(2));
    show_voxels(results);
  }
  cell_view_.framing.camera.axes = result_view_.framing.camera.axes;
  show_cells(rest);
  return true;
}

void BooleanTool::show_cells(const Rect& rect) {
  const Pane pane("cell view", rect, Pane::Kind::bare);
  const Gesture gesture = sense("cell view", rect);
  CellScene& cells = *trial_.cells;
  const bool points =
      gesture.hover && !ImGui::IsMouseDragging(0) && std::get<0>(arranged_) == trial_.cells;
  hovered_ = points ? cells.cell_at(cell_view_.shot(), *gesture.hover) : std::nullopt;
  if (gesture.clicked && hovered_) trial_.toggle(*hovered_);

  const std::tuple wanted(trial_.cells, trial_.choice, spread_, hovered_);
  const bool changed = std::exchange(arranged_, wanted) != wanted;
  if (changed) {
    cells.arrange(trial_.selection().kept, spread_, hovered_);
    cell_view_.follow(extent_of(cells.scene().mesh.vertices));
  }
  cell_view_.steer(gesture, rect);
  cell_view_.show({&cells.scene()}, changed, rect);
  caption(rect, tr("Merged set"),
          hovered_ ? owners_text(trial_.merge->set.cells[*hovered_], operands_)
                   : tr("Green cells are shared; grey ones are dropped"));
  axis_triad(rect, cell_view_.framing.camera.axes);
}

void BooleanTool::show_body(const Rect& rect) {
  const Pane pane("result view", rect, Pane::Kind::bare);
  const PreparedBody& body = *trial_.outcome->body;
  if (!body.body->empty()) result_view_.follow({body.mass.least, body.mass.greatest});
  result_view_.steer(sense("result view", rect), rect);
  body_picture_.show(trial_.outcome->polygons, result_view_.shot(), rect.corner);
  caption(rect, tr("As polygons"),
          body.body->empty() ? tr("Empty")
                             : tr("{}, {} faces", volume_text(body.mass.volume, 7),
                                  with_commas(body.body->face_count())));
}

void BooleanTool::show_voxels(const Rect& rect) {
  const Pane pane("result voxels", rect, Pane::Kind::bare);
  result_view_.steer(sense("result voxels", rect), {rect.corner, result_view_.framing.size});
  const BooleanTrial::Outcome& outcome = *trial_.outcome;
  Shot shot = result_view_.shot();
  shot.size = glm::max(glm::ivec2(rect.size), 1);
  voxel_picture_.show(outcome.voxels, shot, rect.corner);
  std::string figures = volume_text(outcome.voxel_volume, 7);
  if (!trial_.choice.picks.empty()) {
    figures += tr(", without your picks");
  } else if (outcome.body->mass.volume > 0) {
    figures += tr(" ({:+.2f}%)", 100 * (outcome.voxel_volume / outcome.body->mass.volume - 1));
  }
  caption(rect, tr("As voxels"), figures);
}

}  // namespace octavo::ui
