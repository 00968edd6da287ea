// The Drawing workspace's panel. Every change that it makes is a command.
#include "core/quantities.h"
#include "core/text.h"
#include "formats/drawings/save_drawing.h"
#include "io/output_file.h"
#include "ui/drawing/drawing_view.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

using namespace planar;

/// Runs `STEM = COMMAND OPERAND KEYS`, under a name that is still free.
void make(Session& session, const char* stem, const std::string& rest) {
  session.run(fmt::format("{} = {}", session.document().unused_name(stem), rest));
}

/// A list of which only the rows in view are made, as there may be a million.
void long_list(const char* name, std::size_t rows, const std::function<void(std::size_t)>& row) {
  const auto shown = static_cast<float>(std::min<std::size_t>(rows, 10));
  ImGui::BeginChild(name, {0, shown * ImGui::GetTextLineHeightWithSpacing()});
  ImGuiListClipper clipper;
  clipper.Begin(static_cast<int>(rows), ImGui::GetTextLineHeightWithSpacing());
  while (clipper.Step()) {
    for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
      ImGui::PushID(i);
      row(i);
      ImGui::PopID();
    }
  }
  ImGui::EndChild();
}

std::string short_name(const Fault& fault) {
  const std::string place = fmt::format("{:.1f}, {:.1f}", fault.place.x, fault.place.y);
  if (fault.kind == Fault::Kind::gap)
    return tr("Gap of {} at {}", length_text(fault.size, 3), place);
  return tr(fault.kind == Fault::Kind::open_end ? "Open end at {}" : "Duplicate at {}", place);
}

void show_faults(Session& session, DrawingView& view) {
  const std::vector<Fault>& faults = view.drawing()->faults;
  heading("Faults");
  if (faults.empty()) return paragraph(tr("None: every line is part of a closed loop."));
  long_list("faults", faults.size(), [&](std::size_t i) {
    if (entry(short_name(faults[i]), view.chosen_fault == i, "Zoom to it")) view.zoom_to(i);
  });
  if (faults[0].kind != Fault::Kind::gap) return;
  size_slider("Up to", view.widest_gap, 0.001, 10, "%.3f mm", "The widest gap to close");
  if (button("Close gaps", "Bridge each gap up to that width with a line", share_of_line(1)))
    apply(session, "close", "gaps=" + spelled(view.widest_gap, 4));
}

void show_notes(const DrawingView& view) {
  if (view.preview() == nullptr || view.preview()->request.mode != view.settings.mode) return;
  for (const std::string& note : view.preview()->notes) paragraph(tr_message(note), ink::warning);
}

void show_offset(Session& session, DrawingView& view) {
  enum class Way { inward, outward };
  PreviewRequest& settings = view.settings;
  heading("Offset");
  choose(settings.which, {{"Parts", "Move all of the material's boundary"},
                          {"Holes", "Move only the holes, within their parts"},
                          {"Punches", "Make parts of the holes, and leave the rest"}});
  Way way = settings.distance < 0 ? Way::inward : Way::outward;
  double distance = std::abs(settings.distance);
  choose(way, {{"Inward", "Shrink them"}, {"Outward", "Grow them"}});
  size_slider("Distance", distance, 0.001, 100, "%.3f mm", "Ctrl+click to type it");
  settings.distance = way == Way::inward ? -distance : distance;
  if (button("Apply offset", "Make this a new drawing", share_of_line(1))) {
    make(session, settings.which == OffsetOf::punches ? "punches" : "offset",
         fmt::format("offset {} by={} of={}", session.chosen_name(), spelled(settings.distance, 6),
                     name_of(offset_names, settings.which)));
    settings.mode = DrawingMode::loops;
  }
  show_notes(view);
}

void show_explode(Session& session, DrawingView& view) {
  heading("Explode");
  if (slider("Apart", view.exploded, 0, 100, "%.0f %%", "From assembled to laid out")) view.fit();
  if (view.preview() != nullptr && !view.drawing()->parts().empty()) {
    const std::vector<Shape>& shapes = view.preview()->parts->shapes;
    long_list("shapes", shapes.size(), [&](std::size_t i) {
      const std::string words = tr("Shape {}:  {} × {}", name_of_shape(i), shapes[i].size(),
                                   area_text(view.drawing()->faces[shapes[i][0]].area(), 5));
      if (entry(words, std::ranges::count(shapes[i], view.picked) > 0)) view.picked = shapes[i][0];
    });
  }
  if (button("Lay out the parts", "Make a new drawing of them, apart", share_of_line(1)))
    make(session, "layout", "explode " + session.chosen_name());
}

void show_cut(Session& session, DrawingView& view) {
  Cutting& cutting = view.settings.cutting;
  heading("Tool path");
  choose(view.machining.cutter,
         {{"Laser", "Switched by M3 and M5"}, {"Wire EDM", "Threaded by M60 and cut by M50"}});
  size_slider("Kerf", cutting.kerf, 0, 2, "%.3f mm", "The width of the cut");
  size_slider("Lead-in", cutting.lead, 0, 10, "%.2f mm", "How far from the path each cut starts");
  double feed = view.machining.feed_or_usual();
  if (size_slider("Feed", feed, 0.1, 20000, "%.1f mm/min", "The speed of the cut"))
    view.machining.feed = feed;
  const std::vector<Pass> no_passes;
  const std::vector<Pass>& passes = view.preview() != nullptr ? view.preview()->passes : no_passes;
  double length = 0;
  for (const Pass& pass : passes) length += length_of(pass.path);
  fact("Cuts", with_commas(passes.size()), "Each part's holes come before its outline");
  fact("Length", tr("{:.1f} mm, {:.1f} min", length, length / feed));
  show_notes(view);
  const DisabledIf unready(passes.empty() || !view.up_to_date());
  if (!button("Save G-code…", "With the kerf in its coordinates", share_of_line(1))) return;
  session.export_file("Save the tool path", session.chosen_name() + ".nc",
                      [passes, machining = view.machining](const Path& path, Job&) {
                        write_file(path, gcode_text(passes, machining));
                      });
}

void show_results(Session& session, DrawingView& view) {
  const std::string& name = session.chosen_name();
  heading("Solid");
  {
    const DisabledIf nothing_closed(view.drawing()->parts().empty());
    size_slider("Thickness", view.thickness, 0.01, 1000, "%.2f mm", "Along +z");
    if (button("Extrude", "Make a body of the parts. Model has the other sweeps", share_of_line(2)))
      make(session, "solid", fmt::format("extrude {} by=0,0,{}", name, spelled(view.thickness, 6)));
  }
  {
    ImGui::SameLine();
    const DisabledIf nothing_picked(view.picked == none);
    if (button("Take picked", "Make a drawing of the picked part or hole alone", share_of_line(1)))
      make(session, "part", fmt::format("parts {} numbers={}", name, view.picked + 1));
  }
  heading("File");
  if (!button("Export…", "As .dxf, .svg or .hl", share_of_line(1))) return;
  session.export_file(
      "Export the drawing", name + ".dxf",
      [drawing = view.settings.drawing](const Path& path, Job&) { save_drawing(path, *drawing); });
}

void offer_drawings_of_body(Session& session) {
  const std::string name = session.chosen_name();
  const MassProperties& mass = session.chosen_body()->mass;
  if (mass.volume == 0) {
    if (button("Draw this flat body", "Its faces become parts", share_of_line(1)))
      make(session, "drawing", "drawing " + name);
    return;
  }
  paragraph(tr("A section through the middle of '{}':", name));
  const float width = share_of_line(3);
  for (int axis = 0; axis < 3; ++axis) {
    if (axis > 0) ImGui::SameLine();
    if (!button(std::array{"Across x", "Across y", "Across z"}[axis], "", width)) continue;
    const std::string section = session.document().unused_name("section");
    session.run(fmt::format("{} = section {} normal={} through={}", section, name,
                            spelled(glm::dmat3(1)[axis]),
                            spelled((mass.least + mass.greatest) / 2.0, 6)));
    session.run(fmt::format("{0} = drawing {0}", section));
  }
}

}  // namespace

void show_drawing_tools(Session& session, DrawingView& view) {
  DrawingMode& mode = view.settings.mode;
  const bool was_apart = mode == DrawingMode::explode && view.exploded > 0;
  if (choose(mode, {{"Loops", "The loops, and the drawing's faults"},
                    {"Offset", "Grow or shrink parts or holes"},
                    {"Explode", "Take an assembly apart, and count equal parts"},
                    {"Cut", "The path of a laser or a wire"}}) &&
      (was_apart || (mode == DrawingMode::explode && view.exploded > 0)))
    view.fit();
  constexpr std::array panels{show_faults, show_offset, show_explode, show_cut};
  panels[static_cast<int>(mode)](session, view);
  show_results(session, view);
  heading("View");
  if (button("Fit the view", "F", share_of_line(1))) view.fit();
}

void show_ways_to_a_drawing(Session& session) {
  heading("Make a drawing");
  if (session.chosen_body()) {
    offer_drawings_of_body(session);
  } else {
    paragraph(tr("Choose a body to draw its section, or open a DXF file."));
  }
  for (const NamedObject& named : session.objects()) {
    if (std::holds_alternative<PatternObject>(named.object) &&
        entry(tr("Draw the flat pattern '{}'", named.name)))
      make(session, "drawing", "drawing " + named.name);
  }
}

}  // namespace octavo::ui
