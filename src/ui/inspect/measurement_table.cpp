#include "ui/inspect/measurement_table.h"

#include <cmath>
#include <numeric>

#include "core/quantities.h"
#include "core/text.h"
#include "document/measurement_table.h"
#include "io/output_file.h"
#include "ui/widgets/widgets.h"
#include "voxels/paged/paged_scan.h"

namespace octavo::ui {
namespace {

struct Profile {
  std::vector<ProfilePoint> points;
  /// Whether they are an overview's.
  bool is_coarse = false;
};

/// Null unless it is a distance that is shown, over a scan.
std::shared_ptr<const Measurement> profiled_line(const Stage& stage, const MeasureTools& tools) {
  const auto own = std::ranges::find(stage.meshes, tools.chosen, &MeshInstance::owner);
  if (own == stage.meshes.end() || !own->measurement || !tools.source_in(stage).scan)
    return nullptr;
  return own->measurement->shape == Measurement::Shape::distance && own->measurement->value() != 0
             ? own->measurement
             : nullptr;
}

Profile profile_of(const Volume& scan, const Measurement& line, Fetch fetch) {
  const PagedScan* original = scan.original();
  if (const std::optional fine =
          original != nullptr ? profile_along(*original, line.points[0], line.points[1], fetch)
                              : std::nullopt)
    return {*fine};
  return {profile_along(scan, line.points[0], line.points[1]), original != nullptr};
}

std::string with_unit(double value, std::string_view unit) {
  return fmt::format("{}{}{}", plain_number(value), unit.empty() ? "" : " ", unit);
}

void show_profile(std::span<const ProfilePoint> profile, std::string_view unit) {
  glm::dvec2 ends(infinity, -infinity);
  for (const ProfilePoint& point : profile) {
    if (std::isfinite(point.value))
      ends = {std::min(ends[0], point.value), std::max(ends[1], point.value)};
  }
  if (ends[0] > ends[1]) return paragraph(tr("The line lies outside the scan."));
  const Rect rect{vec(ImGui::GetCursorScreenPos()),
                  glm::max(vec(ImGui::GetContentRegionAvail()), 1.F)};
  ImGui::InvisibleButton("profile", im(rect.size));
  describe("Profile", "");
  const Rect plot{rect.corner + glm::vec2(px(4), px(22)), rect.size - glm::vec2(px(8), px(44))};
  const double length = profile.back().distance;
  const auto place_of = [&](const ProfilePoint& point) {
    const double height = ends[1] > ends[0] ? (point.value - ends[0]) / (ends[1] - ends[0]) : 0.5;
    return im(plot.corner + plot.size * glm::vec2(point.distance / length, 1 - height));
  };
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(im(rect.corner), im(rect.end()), ink::view);
  for (std::size_t i = 1; i < profile.size(); ++i) {
    if (std::isfinite(profile[i - 1].value + profile[i].value))
      canvas.AddLine(place_of(profile[i - 1]), place_of(profile[i]), ink::marker, px(1.5F));
  }
  overlay_text(rect.corner + px(3), with_unit(ends[1], unit), ink::faint);
  overlay_text({rect.corner.x + px(3), rect.end().y - px(3)}, with_unit(ends[0], unit), ink::faint,
               {0, 1});
  overlay_text(rect.end() - px(3), length_text(length), ink::faint, {1, 1});
  if (!ImGui::IsItemHovered()) return;
  const float share =
      std::clamp((ImGui::GetIO().MousePos.x - plot.corner.x) / plot.size.x, 0.F, 1.F);
  const ProfilePoint& point = profile[std::lround(share * static_cast<float>(profile.size() - 1))];
  if (!std::isfinite(point.value)) return;
  canvas.AddCircleFilled(place_of(point), px(4), ink::text);
  overlay_text({rect.end().x - px(3), rect.corner.y + px(3)},
               fmt::format("{}: {}", length_text(point.distance, 3), with_unit(point.value, unit)),
               ink::text, {1, 0});
}

/// Returns whether it was clicked.
bool show_row(const std::string& name, const Measurement& measured, bool is_chosen) {
  ImGui::TableNextColumn();
  const bool clicked =
      ImGui::Selectable(name.c_str(), is_chosen, ImGuiSelectableFlags_SpanAllColumns);
  describe("Row " + name, "");
  std::array<std::string, 7> cells{measured.reading(), measured.scan};
  if (const std::optional<RegionValues>& values = measured.values; values && values->count > 0) {
    cells = {cells[0],
             cells[1],
             plain_number(values->mean),
             plain_number(values->deviation),
             plain_number(values->least),
             plain_number(values->greatest),
             with_commas(values->count)};
  }
  for (const std::string& cell : cells) {
    ImGui::TableNextColumn();
    right_aligned(cell);
  }
  return clicked;
}

void show_rows(Session& session, std::string& chosen) {
  constexpr std::array titles{"Name",      "Size",  "Values of", "Mean",
                              "Deviation", "Least", "Greatest",  "Voxels"};
  if (!ImGui::BeginTable("measurements", titles.size(),
                         ImGuiTableFlags_ScrollY | ImGuiTableFlags_SizingStretchProp))
    return;
  ImGui::TableSetupScrollFreeze(0, 1);
  for (const char* title : titles) {
    ImGui::TableNextColumn();
    title == titles[0] ? text(tr(title), ink::faint) : right_aligned(tr(title), ink::faint);
  }
  for (const NamedObject* named : measurements_among(session.objects())) {
    const auto& measured = std::get<Measurement>(named->object);
    if (!show_row(named->name, measured, named->name == chosen)) continue;
    chosen = named->name;
    session.scene().crosshair =
        std::reduce(measured.points.begin(), measured.points.end(), glm::dvec3(0)) /
        static_cast<double>(measured.points.size());
  }
  ImGui::EndTable();
}

}  // namespace

void show_measurement_table(Session& session, const Stage& stage, MeasureTools& tools, Rect area) {
  if (const std::shared_ptr<const Measurement> line = profiled_line(stage, tools)) {
    const Profile profile = profile_of(*tools.source_in(stage).scan, *line, Fetch::resident);
    const Pane pane("profile", area.cut_right(std::round(0.3F * area.size.x)), Pane::Kind::fixed);
    if (profile.is_coarse) text(tr("From the overview"), ink::warning);
    show_profile(profile.points, tools.source_in(stage).unit);
  }
  const Pane pane("measurements", area, Pane::Kind::fixed);
  if (measurements_among(session.objects()).empty())
    return paragraph(
        tr("Measurements are listed here, and a distance shows the scan's profile along it."));
  show_rows(session, tools.chosen);
}

void show_table_export(Session& session, const MeasureTools& tools) {
  heading("Save as CSV");
  const float width = share_of_line(2);
  {
    const DisabledIf none(measurements_among(session.objects()).empty());
    if (button("The table", "A row for each measurement", width))
      session.export_file("Save the measurements", "measurements.csv",
                          [table = measurement_table(session.objects())](const Path& path, Job&) {
                            write_file(path, table);
                          });
  }
  ImGui::SameLine();
  const std::shared_ptr<const Measurement> line = profiled_line(session.stage(), tools);
  const DisabledIf no_line(!line);
  if (!button("The profile", "The scan's values along the chosen distance", width)) return;
  session.export_file(
      "Save the profile", tools.chosen + ".csv",
      [line, scan = tools.source_in(session.stage()).scan](const Path& path, Job& job) {
        const Profile profile = profile_of(*scan, *line, Fetch::and_keep);
        if (profile.is_coarse)
          job.warn(
              "the profile is that of a coarse overview; a pyramid gives it at full resolution");
        write_file(path, profile_table(profile.points));
      });
}

}  // namespace octavo::ui
