#include "ui/segment/seed_tool.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "scene/drawables.h"
#include "ui/segment/filling_tools.h"
#include "ui/segment/segment_edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// The segments that are shown and not locked, other than the region.
std::vector<std::string> seeds_in(const Session& session, const std::string& region) {
  std::vector<std::string> names;
  for (const auto& [name, object] : session.objects()) {
    if (as_segment(object) != nullptr && name != region && session.scene().shows(name) &&
        !session.scene().locked.contains(name))
      names.push_back(name);
  }
  return names;
}

/// The largest segment, if it dwarfs all others; seeds are small.
std::string likely_region(const Session& session) {
  std::vector<std::pair<double, std::string>> by_volume{{0, ""}, {0, ""}};
  for (const std::string& name : seeds_in(session, "")) {
    if (const PreparedVoxels* known =
            session.prepared(*as_segment(session.document().at(name).object)))
      by_volume.emplace_back(known->measures.volume_mm3, name);
  }
  std::ranges::sort(by_volume, std::greater());
  return by_volume[0].first > 20 * by_volume[1].first ? by_volume[0].second : "";
}

}  // namespace

void SeedTool::show_region(const Session& session) {
  const std::string before = region_.value_or("?");
  if (!region_ || (!region_->empty() && !session.document().has(*region_)))
    region_ = likely_region(session);
  const std::string box = tr("a box round the seeds");
  std::vector<std::string> names{box};
  for (const auto& [name, object] : session.objects()) {
    if (as_segment(object) != nullptr && as_segment(object)->scan) names.push_back(name);
  }
  if (const std::optional chosen = name_list("Region", region_->empty() ? box : *region_, names,
                                             "What the seeds share out among them"))
    region_ = *chosen == box ? "" : *chosen;
  if (*region_ != before) frontier_ = region_->empty() ? Frontier::edges : Frontier::dark;
  label_for_next("Meet at");
  choose(frontier_, {{"Dark", "Where values are lowest, as in the joints between bones"},
                     {"Bright", "Where values are highest, as in the walls between air spaces"},
                     {"Edges", "Where values change most quickly, as between soft tissues"}});
}

void SeedTool::show_seeds(Session& session, std::span<const std::string> seeds) {
  heading("Seeds");
  for (const std::string& name : seeds) {
    const NamedObject& named = session.document().at(name);
    const glm::vec2 corner = vec(ImGui::GetCursorScreenPos());
    ImGui::GetWindowDrawList()->AddCircleFilled(
        im(corner + glm::vec2(px(7), ImGui::GetFontSize() / 2)), px(5),
        layer_look(*as_segment(named.object)).colour);
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + px(22));
    if (entry(tr("Paint {}", title_of(named)), name == session.chosen_name())) session.choose(name);
  }
  if (button("Add a seed", "One for each part; in a box, one for the background too",
             share_of_line(1)))
    add_segment(session, "part");
  paints_ = std::ranges::count(seeds, session.chosen_name()) > 0;
  if (paints_) brush_.show_shape(session);
}

void SeedTool::show(Session& session) {
  paragraph(
      tr("Paint a little of each part. The parts grow until they meet; where that is wrong, paint "
         "more."));
  if (session.anatomy_name().empty())
    return paragraph(tr("This needs a scan's values. Add the scan's file first."));
  show_region(session);
  std::vector<std::string> seeds = seeds_in(session, *region_);
  show_seeds(session, seeds);
  std::erase_if(
      seeds, [&](const std::string& name) { return is_empty(session.document().at(name).object); });
  if (seeds.size() < 2) {
    trial_.clear();
    return paragraph(tr("Paint two seeds or more, to see them grow."));
  }
  const std::string command =
      fmt::format("grow {} {} meet={}{}", region_->empty() ? session.anatomy_name() : *region_,
                  fmt::join(seeds, " "), name_of(frontier_names, frontier_),
                  region_->empty()
                      ? " margin=" + spelled(largest(session.stage().slice_grid().extent()) / 25, 2)
                      : "");
  trial_.follow(fmt::format("{} {}", session.edition(), command), [&] {
    return trying(session, session.document().unused_name("grown") + " = " + command);
  });
  if (!trial_.problem().empty()) paragraph(tr_message(trial_.problem()), ink::warning);
  const DisabledIf not_ready(!trial_.result());
  if (button("Keep the parts", "Each seed becomes the part that has grown from it",
             share_of_line(1), true))
    apply(session, command, seeds);
}

void SeedTool::apply(Session& session, const std::string& command,
                     const std::vector<std::string>& seeds) {
  session.edit([command, seeds, region = *region_](Document& document, Job& job) {
    const std::string grown = document.unused_name("grown");
    document.run(grown + " = " + command, job);
    for (int label = 1; const std::string& seed : seeds)
      document.run(fmt::format("{} = take {} label={}", seed, grown, label++), job);
    document.run(fmt::format("{} {}", delete_word, grown), job);
    if (!region.empty()) document.scene->hidden.insert(region);
    document.scene->focus = seeds[0];
  });
  is_done = true;
}

void SeedTool::preview(const Session& session, Stage& stage) {
  brush_.preview(session, stage);
  if (!trial_.result()) return;
  std::erase_if(stage.voxels, [&](const VoxelInstance& shown) { return shown.owner == region_; });
  // A box would hide all that is in it.
  stage.voxels.emplace_back(*trial_.result()).opacity = region_->empty() ? 0.5 : 1;
}

void SeedTool::respond(Session& session, const Sight& sight, Gesture& gesture) {
  brush_.erases = brush_.is_limited = false;
  if (paints_) brush_.respond(session, sight, gesture);
}

void SeedTool::draw(const Sight& sight) const {
  if (paints_) brush_.draw(sight);
}

void SeedTool::forget() {
  brush_.forget();
  trial_.clear();
  region_.reset();
  paints_ = false;
}

}  // namespace octavo::ui
