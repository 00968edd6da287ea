// The Model workspace's panes on either side.
#include "core/quantities.h"
#include "core/text.h"
#include "document/save_object.h"
#include "formats/voxels/save_voxels.h"
#include "ui/model/boolean_tool.h"
#include "ui/model/free_form_tool.h"
#include "ui/model/model_workspace.h"
#include "ui/model/number_tool.h"
#include "ui/model/part_list.h"
#include "ui/model/sketch_tool.h"
#include "ui/model/topology_tool.h"

namespace octavo::ui {
namespace {

class ExportTool : public ModelTool {
 public:
  [[nodiscard]] Choice tab() const override { return {"Files", "Export the chosen body"}; }

  void show_panel(Session& session, ModelState& /*state*/) override {
    const auto chosen = session.chosen_body();
    if (!chosen && session.has_voxels())
      paragraph(tr("This is no body. Export voxels from Inspect, and segments from Segment."),
                ink::marker);
    const DisabledIf nothing(!chosen || chosen->body->empty());
    heading("Export the body");
    if (const char* extension = pressed_format({{"STL", ".stl"},
                                                {"OBJ", ".obj"},
                                                {"PLY", ".ply"},
                                                {"OFF", ".off"},
                                                {"3MF", ".3mf"},
                                                {"glTF", ".glb"},
                                                {"STEP", ".step"},
                                                {"IGES", ".iges"}})) {
      session.export_file("Export the body", session.chosen_name() + extension,
                          [named = session.document().at(session.chosen_name())](
                              const Path& path, Job& job) { save_object(path, named, job); });
    }
    heading("Export its voxels");
    const DisabledIf not_yet(!chosen || session.chosen().octree->empty());
    if (const char* extension =
            pressed_format({{"NIfTI", ".nii.gz"}, {"VOX", ".vox"}, {"LOCT", ".loct"}})) {
      session.export_file("Export the voxels", session.chosen_name() + extension,
                          [octree = session.chosen().octree](const Path& path, Job& job) {
                            save_voxels(path, *octree, nullptr, job);
                          });
    }
  }

 private:
  /// Of labels and extensions. Returns the extension of the one that was pressed, or null.
  static const char* pressed_format(std::initializer_list<std::array<const char*, 2>> formats) {
    const char* pressed = nullptr;
    const float width = share_of_line(3);
    for (int i = 0; const auto& [label, extension] : formats) {
      if (i++ % 3 != 0) ImGui::SameLine();
      if (button(label, "", width)) pressed = extension;
    }
    return pressed;
  }
};

void show_measures(const MassProperties& mass) {
  const glm::dvec3 size = mass.greatest - mass.least;
  fact("Size", lengths_text(size, 4));
  if (mass.volume > 0) fact("Volume", volume_text(mass.volume, 7));
  if (mass.area > 0) fact("Area", area_text(mass.area, 7));
  if (mass.wire_length > 0) fact("Wire length", length_text(mass.wire_length, 7));
}

void show_counts(const EulerCounts& counts) {
  const auto terms = [](const char* label, const char* tip,
                        std::initializer_list<EulerCounts::Count> values) {
    std::string line;
    for (const EulerCounts::Count value : values)
      line += (line.empty() ? "" : "   ") + with_commas(value);
    fact(label, line, tip);
  };
  heading("Euler counts");
  terms("V  E  F", "Vertices, edges and faces", {counts.vertices, counts.edges, counts.faces});
  terms("L  S  C  R", "Hole loops, void shells, cycles and bounded regions",
        {counts.hole_loops, counts.void_shells, counts.cycles, counts.regions});
  terms("Volumes", "Filled regions, the holes through them, and their cavities",
        {counts.volumes, counts.volume_holes, counts.volume_cavities});
  terms("Complexes", "Connected parts, the holes through them, and their cavities",
        {counts.complexes, counts.complex_holes, counts.complex_cavities});
  fact("V−E+F−L = S−C+R",
       fmt::format("{} = {}", counts.alternating_sum(),
                   counts.void_shells - counts.cycles + counts.regions),
       "Each term is counted by itself, so that the two sides are a true check");
}

/// In the colours that mark them in the view.
void show_irregularities(const Irregularities& odd) {
  const auto line = [](const char* label, std::size_t count, Colour colour) {
    if (count == 0) return;
    text(tr(label), colour);
    ImGui::SameLine();
    right_aligned(with_commas(count));
  };
  line("Non-manifold edges", odd.non_manifold_edges, body_ink::non_manifold);
  line("Non-manifold vertices", odd.non_manifold_vertices, body_ink::non_manifold);
  line("Sheet faces", odd.sheet_faces, body_ink::sheet);
  line("Wire edges", odd.wire_edges, body_ink::wire);
  line("Lone vertices", odd.lone_vertices, body_ink::wire);
}

}  // namespace

ModelWorkspace::ModelWorkspace() {
  using Rows = std::vector<ShelfTool::Row>;
  tools_.push_back(std::make_unique<ShelfTool>(
      Choice{"Make", "A new body from numbers"},
      Rows{{"Solids", Shelf::solid}, {"Points, wires and sheets", Shelf::flat}}));
  tools_.push_back(std::make_unique<SketchTool>());
  tools_.push_back(
      std::make_unique<ShelfTool>(Choice{"Change", "Sweep, move or copy the chosen body"},
                                  Rows{{"Sweep", Shelf::sweep},
                                       {"Edit", Shelf::edit},
                                       {"Place", Shelf::place},
                                       {"Counterpart", Shelf::counterpart}}));
  tools_.push_back(std::make_unique<ShelfTool>(
      Choice{"Detail", "Round the chosen body's edges, or edit its faces"},
      Rows{{"Picked edges, or all sharp ones", Shelf::blend},
           {"Holes and lips", Shelf::feature},
           {"Faces and walls", Shelf::local}}));
  tools_.push_back(std::make_unique<NumberTool>());
  tools_.push_back(std::make_unique<FreeFormTool>());
  tools_.push_back(std::make_unique<BooleanTool>());
  tools_.push_back(std::make_unique<TopologyTool>());
  tools_.push_back(std::make_unique<ExportTool>());
}

void ModelWorkspace::show_tools(Session& session) {
  follow(session);
  constexpr std::size_t tabs_in_a_row = 5;
  for (std::size_t first = 0; first < tools_.size(); first += tabs_in_a_row) {
    const std::size_t count = std::min(tabs_in_a_row, tools_.size() - first);
    float spare = share_of_line(static_cast<int>(count));
    for (const auto& tool : std::span(tools_).subspan(first, count))
      spare -= text_width(tr(tool->tab().label)) / static_cast<float>(count);
    for (std::size_t i = first; i < first + count; ++i) {
      const auto [label, tip] = tools_[i]->tab();
      if (i > first) ImGui::SameLine();
      if (button(label, tip, std::floor(text_width(tr(label)) + spare), i == tool_)) tool_ = i;
    }
  }
  ImGui::Separator();
  ImGui::BeginChild("tool");  // scrolls by itself, under the tabs
  tools_[tool_]->show_panel(session, state_);
  ImGui::EndChild();
}

void ModelWorkspace::show_details(Session& session) {
  state_.preview.reset();  // here, since the tools are not shown in every frame
  state_.refusal.reset();
  const auto body = session.chosen_body();
  if (!body) return;
  if (state_.picks_are_whole) measures_.show(picked_body_, state_.picks);
  show_parts(session);
  heading("Body");
  show_measures(body->mass);
  show_irregularities(body->irregularities);
  show_counts(body->counts);
  if (body->fault) paragraph(tr("Not valid: {}", tr_message(*body->fault)), ink::error);
}

}  // namespace octavo::ui
