// The Unfold workspace's panels.
#include "commands/paper_sizes.h"
#include "core/text.h"
#include "formats/drawings/save_pattern.h"
#include "ui/unfold/unfold_workspace.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

enum class Material { paper, metal };

std::string length_text(double length) {
  return length < 10'000 ? tr("{:.1f} mm", length) : tr("{:.2f} m", length / 1000);
}

std::string sheet_name(const std::optional<glm::dvec2>& size) {
  if (!size) return tr("Any size");
  const auto* named = std::ranges::find(paper_sizes, *size, &Named<glm::dvec2>::value);
  return named != paper_sizes.end() ? std::string(named->name) : tr("Other");
}

std::string material_keys(const UnfoldOptions& options) {
  if (!options.metal) return "thickness=0 tabs=" + spelled(options.tab_height, 6);
  const SheetMetal& metal = *options.metal;
  return fmt::format("thickness={} radius={} k={} dimensions={} tabs=0",
                     spelled(metal.thickness, 6), spelled(metal.bend_radius, 6),
                     spelled(metal.k_factor, 6), name_of(dimension_names, metal.dimensions));
}

/// The first few. The file has them all.
void show_bends(Session& session, const std::shared_ptr<const FlatPattern>& pattern,
                const std::string& name) {
  constexpr int most_shown = 12;
  int number = 0;
  for (const FlatPiece& piece : pattern->pieces) {
    for (const FlatBend& bend : piece.bends) {
      if (++number == 1) heading("Bends");
      if (number > most_shown) break;
      text(fmt::format("B{}", number), ink::faint);
      ImGui::SameLine();
      right_aligned(tr(bend.degrees > 0 ? "{:.4g}° down, R {:.3g}, {:.4g} mm long"
                                        : "{:.4g}° up, R {:.3g}, {:.4g} mm long",
                       std::abs(bend.degrees), bend.radius, glm::distance(bend.from, bend.to)));
    }
  }
  if (number > 0 && button("Save the bend table…", "As CSV, for a spreadsheet", share_of_line(1)))
    session.export_file("Save the table", name + "-bends.csv",
                        [pattern](const Path& path, Job&) { save_pattern(*pattern, "", path); });
}

}  // namespace

void UnfoldWorkspace::send_when_left(Session& session, const char* key) {
  if (ImGui::IsItemActive()) return;
  if (const auto edit = unsent_.extract(key))
    change(session, fmt::format("{}={}", key, edit.mapped()));
}

void UnfoldWorkspace::setting(Session& session, const char* label, const char* key, double& value,
                              double least, const char* format, const char* tip) {
  if (drag(label, {&value, 1}, 0.01 * std::max(value, 0.5), format, tip)) {
    value = std::max(value, least);
    unsent_[key] = spelled(value, 6);
  }
  send_when_left(session, key);
}

void UnfoldWorkspace::show_start(Session& session) {
  constexpr std::size_t many_faces = 2000;
  heading("Unfold");
  paragraph(tr("Makes a flat pattern that can be cut out and folded into the chosen object."));
  const auto body = session.chosen_body();
  const auto start = [&](const std::string& keys) {
    session.run(fmt::format("{} = unfold {}{}", session.document().unused_name("pattern"),
                            session.chosen_name(), keys));
  };
  if (body && button("Make the pattern", "Of every face as it is", share_of_line(1))) start("");
  if (body && button("Unfold one side only",
                     "For a sheet-metal part that is modelled with its thickness: the side on "
                     "which its largest face lies",
                     share_of_line(1)))
    start(" skin=*");
  if (body && body->body->face_count() <= many_faces) return;
  slider("Faces", scan_faces_, 20, 5000, "%d", "A few hundred suit a model that is built by hand");
  if (button("Simplify and unfold", "Holes are closed only if so few faces cannot keep them",
             share_of_line(1)))
    start(fmt::format(" faces={}", scan_faces_));
}

void UnfoldWorkspace::show_clicks(Session& session) {
  heading("Clicking");
  choose(click_, {{"Cut or join", "Click a fold to cut it, or a cut to fold it"},
                  {"First face", "Click the face to begin with"},
                  {"Leave out", "Click a face that is not wanted"}});
  menu(
      "Start again…", "Forget some of your choices",
      [&] {
        if (entry(tr("Forget cuts and joins"))) change(session, "reset=edges");
        if (entry(tr("Pack the pieces again"))) change(session, "reset=places");
        if (entry(tr("Bring back every face"))) change(session, "reset=faces");
      },
      share_of_line(1));
  const auto flag = [&](const char* label, const char* key, bool& value, const char* tip) {
    if (checkbox(label, value, tip))
      change(session, fmt::format("{}={}", key, value ? "yes" : "no"));
  };
  if (!draft_.metal)
    flag("Keep curved surfaces in strips", "strips", draft_.strips, "Even if the seam is longer");
  flag("Shortest seam, even if it overlaps", "plain", draft_.plain,
       "The method of 1989, with overlaps marked");
  flag("Edge numbers and angles", "labels", draft_.labels, "Edges with the same number meet");
}

void UnfoldWorkspace::show_material(Session& session) {
  heading("Material");
  Material material = draft_.metal ? Material::metal : Material::paper;
  if (choose(material,
             {{"Paper", "No thickness; glue tabs"}, {"Sheet metal", "With bend allowances"}}))
    change(session, material == Material::metal ? metal_keys_ : paper_keys_);
  (draft_.metal ? metal_keys_ : paper_keys_) = material_keys(draft_);
  setting(session, "Scale", "scale", draft_.scale, 0.001, "× %.3f", "Of the pattern to the body");
  if (!draft_.metal) {
    return setting(session, "Tabs", "tabs", draft_.tab_height, 0, "%.1f mm",
                   "The height of glue tabs; 0 for none. Drag, or double-click to type");
  }
  SheetMetal& metal = *draft_.metal;
  setting(session, "Thickness", "thickness", metal.thickness, 0.01, "%.3f mm", "Of the metal");
  setting(session, "Fold radius", "radius", metal.bend_radius, 0, "%.2f mm",
          "On the inside of each sharp fold. A bend that is modelled round keeps its own");
  setting(session, "K-factor", "k", metal.k_factor, 0, "%.3f",
          "How deep the layer that keeps its length lies, from the inside of a bend");
  if (choose(metal.dimensions, {{"Outside", "The body is the metal's outer surface"},
                                {"Inside", "The body is the metal's inner surface"},
                                {"Neutral", "The body is the layer that keeps its length"}}))
    change(session, fmt::format("dimensions={}", name_of(dimension_names, metal.dimensions)));
}

void UnfoldWorkspace::show_sheets(Session& session) {
  heading("Sheets");
  label_for_next("Sheet");
  const bool open =
      ImGui::BeginCombo("##sheet", sheet_name(draft_.sheet).c_str(), ImGuiComboFlags_HeightLarge);
  if (open) {
    if (entry(tr("Any size"))) change(session, "sheet=none");
    for (const auto& [name, size] : paper_sizes) {
      if (entry(std::string(name))) change(session, fmt::format("sheet={}", name));
    }
    if (entry(tr("2000 × 1000 mm"))) change(session, "sheet=2000x1000");
    ImGui::EndCombo();
  }
  describe("Sheet", "Pieces that do not fit are split");
  if (draft_.sheet) {
    if (drag("Size", {&draft_.sheet->x, 2}, 1, "%.1f mm", "Width and height"))
      unsent_["sheet"] = fmt::format("{:g}x{:g}", draft_.sheet->x, draft_.sheet->y);
    send_when_left(session, "sheet");
    setting(session, "Margin", "margin", draft_.margin, 0, "%.1f mm", "Round each sheet");
  }
  setting(session, "Gap", "gap", draft_.gap, 0.1, "%.1f mm", "Between pieces");
}

void UnfoldWorkspace::show_export(Session& session) {
  heading("Export at true size");
  if (bool tiles = draft_.tile.has_value();
      checkbox("Spread the PDF over A4 pages", tiles, "With marks by which to join them"))
    change(session, tiles ? "tile=A4" : "tile=none");
  constexpr std::array<Choice, 4> formats{{{"PDF", "To print, with a test ruler on each page"},
                                           {"SVG", "For a drawing program or a craft cutter"},
                                           {"DXF", "For CAD, a laser or a punch"},
                                           {"HPGL", "For a plotter"}}};
  const float width = share_of_line(formats.size());
  for (const Choice& format : formats) {
    if (&format != formats.data()) ImGui::SameLine();
    if (!button(format.label, format.tip, width)) continue;
    session.export_file("Export the pattern", fmt::format("{}.{}", name_, lowered(format.label)),
                        [pattern = object_->pattern](const Path& path, Job&) {
                          save_pattern(*pattern, path.stem().string(), path);
                        });
  }
}

void UnfoldWorkspace::show_tools(Session& session) {
  follow(session);
  if (!object_) return show_start(session);
  show_clicks(session);
  show_material(session);
  show_sheets(session);
  show_export(session);
}

void UnfoldWorkspace::show_details(Session& session) {
  follow(session);
  if (!object_) return;
  const FlatPattern& pattern = *object_->pattern;
  const PatternFigures& figures = pattern.figures;
  heading("Pattern");
  fact("Pieces", with_commas(pattern.pieces.size()));
  fact("Faces", with_commas(figures.faces));
  fact("Seam", length_text(figures.seam_length), "To glue or weld, each seam once");
  fact("Over the shortest", length_text(figures.seam_excess),
       "What avoiding overlaps, the sheet and your choices add to the seam");
  fact("Folds", length_text(figures.fold_length));
  fact("Cuts", length_text(figures.cut_length));
  if (object_->options->tab_height > 0) {
    fact("Tabs", with_commas(figures.tabs));
    fact("Seams without one", with_commas(figures.seams_without_tab), "No tab fits on either side");
  }
  if (pattern.has_sheet_size) {
    fact("Sheets", with_commas(pattern.sheets.size()));
  } else {
    const glm::dvec2 size = pattern.sheet_size - 2 * pattern.margin;
    fact("Size", tr("{:.1f} × {:.1f} mm", size.x, size.y));
  }
  fact("Waste", tr("{:.0f}%", 100 * figures.waste),
       "The share of the material that is thrown away");
  if (figures.overlapping_faces > 0)
    paragraph(tr("{} faces overlap, so this cannot be cut out.", figures.overlapping_faces),
              ink::warning);
  show_bends(session, object_->pattern, name_);
  ImGui::Separator();
  text(tr("Red lines are mountain folds."), ink::faint);
  text(tr("Blue dashes are valley folds."), ink::faint);
  text(tr("Green lines on the body are cuts."), ink::faint);
}

}  // namespace octavo::ui
