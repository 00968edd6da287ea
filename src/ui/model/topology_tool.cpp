#include "ui/model/topology_tool.h"

#include <fmt/format.h>

#include "core/quantities.h"
#include "polygons/brep/flat.h"
#include "ui/session/edits.h"

namespace octavo::ui {
namespace {

/// A row of buttons that pick each entity.
template <class Kind>
void show_row(const char* label, const char* tip, const std::vector<Kind>& entities,
              ModelState& state) {
  if (entities.empty()) return;
  constexpr std::size_t most = 9;
  const float start = ImGui::GetCursorPosX() + px(76);
  label_for_next(label);
  ImGui::PushID(label);
  const float width = share_of_line(5);
  for (std::size_t i = 0; i < std::min(entities.size(), most); ++i) {
    i % 5 == 0 ? ImGui::SetCursorPosX(start) : ImGui::SameLine();
    ImGui::PushID(static_cast<int>(i));
    if (ImGui::Button(std::to_string(entities[i].index).c_str(), {width, 0}))
      state.picks = {entities[i]};
    describe(fmt::format("{} {}", label, i), tip);
    ImGui::PopID();
  }
  if (entities.size() > most) {
    ImGui::SameLine();
    text(fmt::format("+{}", entities.size() - most), ink::faint);
  }
  ImGui::PopID();
}

std::string region_text(const Body& body, ShellId shell) {
  const RegionId region = body.region(shell);
  if (region == infinite_region) return tr("shell {}, outside", shell.index);
  return tr(body.is_filled(region) ? "shell {}, filled region {}" : "shell {}, empty region {}",
            shell.index, region.index);
}

void inspect(const Body& body, VertexId vertex, ModelState& state) {
  heading(tr("Vertex {}", vertex.index).c_str());
  fact("Place", tr("{} mm", place_text(body.point(vertex))));
  fact("Partial vertices", std::to_string(body.partial_vertices(vertex).size()),
       "The fans of faces and edges that meet only here: its disc cycle");
  show_row("Edges", "Pick it", adjacent<EdgeId>(body, vertex), state);
  show_row("Faces", "Pick it", adjacent<FaceId>(body, vertex), state);
}

void inspect(const Body& body, EdgeId edge, ModelState& state) {
  heading(tr("Edge {}", edge.index).c_str());
  fact("Length", length_text(length_of(body, edge), 6));
  fact("Partial edges", std::to_string(body.radial_cycle(edge).size()),
       "One for each use by a face");
  if (is_wire(body, edge)) fact("Wire of", region_text(body, adjacent<ShellId>(body, edge)[0]));
  std::vector<FaceId> faces;
  for (const PartialEdgeId use : body.radial_cycle(edge)) faces.push_back(body.face(use));
  show_row("Vertices", "Pick it", std::vector{body.ends(edge)[0], body.ends(edge)[1]}, state);
  show_row("Faces", "In the order of the radial cycle", faces, state);
}

void inspect(const Body& body, FaceId face, ModelState& state) {
  heading(tr("Face {}", face.index).c_str());
  fact("Called", body.label(face).name.text(), "How a document refers to it");
  fact("Area", area_text(area_of(body, face)));
  fact("Normal", place_text(normal_of(body, face)));
  fact("Front", region_text(body, body.shell({face, true})));
  fact("Back", region_text(body, body.shell({face, false})));
  fact("Hole loops", std::to_string(body.hole_loops(face).size()));
  std::vector<EdgeId> edges;
  body.each_use(face, [&](PartialEdgeId use) { edges.push_back(body.edge(use)); });
  show_row("Edges", "In the order of the loop cycles", edges, state);
  show_row("Vertices", "Pick it", adjacent<VertexId>(body, face), state);
}

struct Picked {
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t faces = 0;
};

bool suits(const EulerRule& rule, const Picked& picked, bool has_point) {
  const auto [vertices, edges, faces] = picked;
  const bool has_place = has_point || faces == 1;
  switch (rule.operands) {
    case EulerOperands::point:
      return vertices + edges == 0 && (rule.op == EulerOperator::mvs ? has_point : has_place);
    case EulerOperands::vertex:
      return vertices == 1 && edges + faces == 0;
    case EulerOperands::vertex_and_point:
      return vertices == 1 && edges == 0 && has_place;
    case EulerOperands::two_vertices:
      return faces == 0 &&
             (rule.change[1] > 0 ? vertices == 2 && edges == 0 : vertices == 0 && edges == 1);
    case EulerOperands::edge_and_point:
      return edges == 1 && vertices + faces == 0;
    case EulerOperands::loop:
      break;
  }
  return vertices >= 3 && edges + faces == 0;
}

std::string tip_for(const EulerRule& rule) {
  constexpr std::array needs{"a face, or a point", "a vertex", "a vertex and a point",
                             "two vertices",       "an edge",  "the corners, in order"};
  const bool kills_edge = rule.operands == EulerOperands::two_vertices && rule.change[1] < 0;
  const char* need =
      needs[static_cast<std::size_t>(kills_edge ? EulerOperands::edge_and_point : rule.operands)];
  std::string tip = tr("To {}. It takes {}.", tr(rule.meaning),
                       tr(rule.op == EulerOperator::mvs ? "a point" : need));
  if (!rule.masuda_names.empty()) tip += tr(" Masuda's {}.", rule.masuda_names);
  return tip;
}

}  // namespace

void TopologyTool::show_operators(Session& session, const ModelState& state) {
  heading("Euler operators");
  checkbox("At a point", point_given_, "Otherwise they work within the picked edge or face");
  if (point_given_) drag("Point", {&point_.x, 3}, 0.1, "%.9g mm", "");
  Picked picked;
  for (const Entity& pick : state.picks) {
    ++(std::holds_alternative<VertexId>(pick) ? picked.vertices
       : std::holds_alternative<EdgeId>(pick) ? picked.edges
                                              : picked.faces);
  }
  const float width = share_of_line(4);
  for (const EulerRule& rule : euler_rules()) {
    if (static_cast<int>(rule.op) % 4 != 0) ImGui::SameLine();
    const DisabledIf unsuited(!suits(rule, picked, point_given_));
    if (!button(std::string(rule.name).c_str(), tip_for(rule).c_str(), width)) continue;
    std::string keys = fmt::format("op={}", rule.name);
    for (const Parameter& parameter : command_named("euler").parameters) {
      if (parameter.type == ValueType::choice || parameter.type == ValueType::point) continue;
      const std::string list = spelled_picks(*session.chosen_body()->body, state, parameter.type);
      if (!list.empty()) keys += fmt::format(" {}={}", parameter.key, list);
    }
    if (point_given_ && rule.takes_a_point()) keys += " at=" + spelled(point_, 9);
    apply(session, "euler", keys);
  }
}

void TopologyTool::show_panel(Session& session, ModelState& state) {
  const auto chosen = session.chosen_body();
  if (!chosen) return paragraph(tr("Choose a body."));
  if (player_.show(session, state)) return;
  show_operators(session, state);
  if (state.picks.empty())
    return paragraph(tr("Click a vertex, an edge or a face to see what adjoins it."));
  std::visit(
      [&](auto entity) {
        if constexpr (requires { inspect(*chosen->body, entity, state); })
          inspect(*chosen->body, entity, state);
      },
      state.picks.back());
}

}  // namespace octavo::ui
