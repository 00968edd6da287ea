#include "ui/rotate/node_panel.h"

#include "ui/widgets/widgets.h"
#include "voxels/transform/stated.h"

namespace octavo::ui {
namespace {

template <class Vector>
void show_row(const std::string& name, const Vector& vector, Colour colour) {
  ImGui::TableNextColumn();
  text(name, colour);
  for (int axis = 0; axis < 3; ++axis) {
    ImGui::TableNextColumn();
    right_aligned(fmt::format("{:.{}f}", vector[axis], std::abs(vector[axis]) < 1000 ? 1 : 0),
                  colour);
  }
}

}  // namespace

void show_node(LocationCode node, int depth, const glm::dmat4& map, int& corner) {
  const glm::ivec3 least = node.least_corner();
  const int digits = depth - node.level();
  fact("Code", digits > 0 ? node.digits(depth) : tr("the root"),
       "The octal digits from the root down, each 4x + 2y + z");
  fact("Level", tr("{} (side {})", node.level(), node.side()),
       "A node of level d is 2^d voxels a side");
  fact("Voxel", fmt::format("{}, {}, {}", least.x, least.y, least.z), "Its least corner, decoded");
  slider("Corner k", corner, 0, 7, "%d", "Corners are numbered as children are");

  CountingMatrix<double> matrix(map);
  const BasisVectors<double, 3> basis(matrix, depth);
  ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {0, px(1)});
  if (ImGui::BeginTable("formula", 4)) {
    ImGui::TableSetupColumn("term", ImGuiTableColumnFlags_WidthFixed, px(78));
    for (const char* title : {"U in mm", "x", "y", "z"}) {
      ImGui::TableNextColumn();
      ImGui::TableGetColumnIndex() == 0 ? text(tr(title), ink::faint)
                                        : right_aligned(title, ink::faint);
    }
    show_row(fmt::format("U({})", corner), basis[corner], ink::text);
    for (int place = digits - 1; place >= 0; --place) {
      const int digit = node.digit(node.level() + place);
      show_row(fmt::format("+ {} U({})", 1 << place, digit), basis[digit], ink::text);
    }
    show_row(tr("Sum ÷ {}", 1 << digits), basis.corner(node, corner), ink::marker);
    show_row(tr("By matrix"), corner_by_matrix(matrix, depth, node, corner), ink::faint);
    ImGui::EndTable();
  }
  ImGui::PopStyleVar();
}

}  // namespace octavo::ui
