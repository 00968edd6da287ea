#include "ui/inspect/cut_tools.h"

#include <cmath>

#include "scene/overview.h"
#include "ui/session/edits.h"
#include "ui/widgets/widgets.h"

namespace octavo::ui {
namespace {

/// Degrees round the head from the front towards the left, and degrees upwards.
glm::dvec2 angles_of(const glm::dvec3& normal) {
  return glm::degrees(glm::dvec2(std::atan2(normal.x, -normal.y),
                                 std::atan2(normal.z, std::hypot(normal.x, normal.y))));
}

glm::dvec3 normal_at(const glm::dvec2& degrees) {
  const glm::dvec2 angles = glm::radians(degrees);
  const glm::dvec3 normal(std::sin(angles.x) * std::cos(angles.y),
                          -std::cos(angles.x) * std::cos(angles.y), std::sin(angles.y));
  return glm::round(normal * 1e12) / 1e12 + 0.0;  // so that a right angle is saved as plain zeros
}

std::string keys_of(const CutShape& shape) {
  std::string keys;
  if (const auto& plane = shape.plane)
    keys +=
        fmt::format("normal={} through={}", spelled(plane->normal, 6), spelled(plane->through, 7));
  if (const auto& box = shape.box)
    keys += fmt::format("{}min={} max={}", keys.empty() ? "" : " ", spelled(box->least, 7),
                        spelled(box->greatest, 7));
  return keys;
}

/// Cutting more nodes than this would not keep up with the pointer.
constexpr std::size_t most_previewed_nodes = 4'000'000;

}  // namespace

void CutTools::show(Session& session, const Camera& camera, const glm::dvec3& crosshair) {
  const VoxelObject& voxels = session.chosen();
  if (!changed_ && !session.busy()) shape_ = cutaway_shape(voxels);
  const Grid& grid = voxels.octree->grid();
  const bool plane_moved = show_plane(grid, camera, crosshair);
  const bool moved = show_box(grid) || plane_moved;
  changed_ |= moved;
  if (moved && ImGui::IsAnyItemActive() &&
      uncut(voxels).octree->node_count() <= most_previewed_nodes) {
    const VoxelObject cut = cut_away(voxels, shape_);
    Layer layer = session.chosen_layer();
    layer.model = std::make_shared<const Model>(cut.octree, values_on_grid(cut), cut.threshold);
    layer.look.cuts = cut.cuts;
    layer.look.contrast = session.stage().backdrop.contrast;
    session.preview = layer;
  }
  if (changed_ && !ImGui::IsAnyItemActive()) {
    apply_to_voxels(session, "cutaway", keys_of(shape_));
    changed_ = false;
  }
}

bool CutTools::show_plane(const Grid& grid, const Camera& camera, const glm::dvec3& crosshair) {
  heading("Clip plane");
  bool on = shape_.plane.has_value();
  bool changed =
      checkbox("Cut by a plane", on,
               "It starts at the crosshair, facing you. The cut face shows the scan's values.");
  CutShape::Plane plane = shape_.plane.value_or(CutShape::Plane{-camera.axes[2], crosshair});
  const DisabledIf off(!on);
  glm::dvec2 angles = angles_of(plane.normal);
  const bool turned = slider("Turn", angles.x, -180, 180, "%.0f°",
                             "Round the head, from the front towards the left");
  if (slider("Tilt", angles.y, -90, 90, "%.0f°", "Upwards") || turned) {
    plane.normal = normal_at(angles);
    changed = true;
  }
  const glm::dvec3 unit = glm::normalize(plane.normal);
  const double reach = glm::dot(glm::abs(unit), grid.extent()) / 2;
  const double before = glm::dot(plane.through - grid.centre(), unit);
  if (double place = before; slider("Place", place, -reach, reach, length_format(reach).c_str(),
                                    "From the middle of the scan")) {
    plane.through += (place - before) * unit;
    changed = true;
  }
  const float width = share_of_line(3);
  const CutShape::Plane slid = plane;
  if (button("Face me", "Turn the plane to face the 3D view", width))
    plane.normal = -camera.axes[2];
  ImGui::SameLine();
  if (button("Flip", "Keep the other side", width)) plane.normal = -plane.normal;
  ImGui::SameLine();
  if (button("To crosshair", "", width)) plane.through = crosshair;
  shape_.plane = on ? std::optional(plane) : std::nullopt;
  return changed || plane != slid;
}

bool CutTools::show_box(const Grid& grid) {
  heading("Clip box");
  bool on = shape_.box.has_value();
  bool changed = checkbox("Cut to a box", on, "Its sides follow the patient's axes");
  const CutShape::Box whole{grid.centre() - grid.extent() / 2.0,
                            grid.centre() + grid.extent() / 2.0};
  CutShape::Box box = shape_.box.value_or(whole);
  const DisabledIf off(!on);
  constexpr std::array labels{"R to L", "A to P", "I to S"};
  for (int axis = 0; axis < 3; ++axis) {
    const glm::dvec2 limits(whole.least[axis], whole.greatest[axis]);
    glm::dvec2 ends(box.least[axis], box.greatest[axis]);
    if (!drag_range(labels[axis], ends, limits, grid.extent()[axis] / 250,
                    length_format(grid.extent()[axis]).c_str()))
      continue;
    box.least[axis] = std::clamp(ends[0], limits[0], limits[1]);
    box.greatest[axis] = std::clamp(ends[1], limits[0], limits[1]);
    changed = true;
  }
  shape_.box = on ? std::optional(box) : std::nullopt;
  return changed;
}

void CutTools::outline(const Overlay& overlay) const {
  if (const auto& box = shape_.box)
    overlay.box(box->least, box->greatest - box->least, ink::accent & 0xA0FFFFFF);
}

}  // namespace octavo::ui
