#include "ui/tools/readings.h"

#include "scene/marks.h"

namespace octavo::ui {

void show_readings(const Stage& stage, const Camera& camera, const Overlay& overlay) {
  for (const MeshInstance& mesh : stage.meshes) {
    if (!mesh.measurement) continue;
    overlay.label(*marks_of(*mesh.measurement, camera, infinity).label,
                  caption_of(*mesh.measurement), ink::marker);
  }
}

}  // namespace octavo::ui
