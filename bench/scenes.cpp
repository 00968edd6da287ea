#include "scenes.h"

#include <cmath>

#include "bridge/body_mesh.h"
#include "bridge/voxelise.h"
#include "core/parallel.h"
#include "document/open_document.h"
#include "formats/demo.h"
#include "formats/scans/scan_formats.h"
#include "voxels/octree/build.h"

namespace octavo::bench {
namespace {

/// Linear resampling that keeps the first and last voxels along each axis.
std::shared_ptr<const Volume> resampled(const Volume& scan, const Grid& grid) {
  auto result =
      std::make_shared<Volume>(ScanHeader{grid, scan.header().type, scan.header().rescale});
  const glm::dvec3 step = glm::dvec3(scan.grid().size - 1) / glm::dvec3(grid.size - 1);
  with_sample_type(scan.header().type, [&]<class T>(T) {
    parallel_for(grid.size.z, [&](std::size_t z) {
      T* out = &result->samples<T>()[result->offset({0, 0, z})];
      for (int y = 0; y < grid.size.y; ++y) {
        for (int x = 0; x < grid.size.x; ++x)
          *out++ = static_cast<T>(std::rint(scan.interpolated<T>(step * glm::dvec3(x, y, z))));
      }
    });
  });
  return result;
}

Grid tenth_of(const Grid& grid) {
  const double shrink = std::cbrt(10.0);
  return {glm::round(glm::dvec3(grid.size) / shrink),
          grid.index_to_patient * glm::dmat4(glm::dmat3(shrink))};
}

Scene scene_of_part(std::string name, const Path& path) {
  Job job;
  const Document document = open_document(path, {}, KeepScan::no, job);
  const MixedMesh shape = mesh_of(*std::get<BodyObject>(document.result()->object).body);
  const Grid grid = grid_round(shape.mesh, 9);
  constexpr double pixels_per_voxel = 1.9;
  return {std::move(name),
          {},
          grid.spacing().x / pixels_per_voxel,
          std::make_shared<const Model>(voxelise(shape, grid, Fill::solid, job)),
          nullptr};
}

Volume read_scan(const Path& path) {
  Job job;
  return read_volume(open_scan(path, {}, job), job);
}

}  // namespace

std::vector<View> Scene::turn(double zoom, bool perspective) const {
  Turntable turntable(model->octree(), glm::ivec2(1024));
  turntable.camera.pixel_size = pixel_size / zoom;
  turntable.camera.perspective = perspective;
  std::vector<View> views;
  for (int degrees = 7; degrees < 360; degrees += 30)
    views.push_back(turntable.view(model->grid(), degrees));
  return views;
}

Scene scene_of(std::string name, const std::shared_ptr<const Volume>& scan,
               const Threshold& threshold) {
  const Grid& grid = scan->grid();
  const auto small = resampled(*scan, tenth_of(grid));
  Job job;
  constexpr double pixels_per_voxel = 2.13;
  return {std::move(name), threshold, grid.spacing().x / pixels_per_voxel,
          std::make_shared<const Model>(build_octree(*scan, threshold, job), scan, threshold),
          std::make_shared<const Model>(build_octree(*small, threshold, job), small)};
}

std::shared_ptr<const Volume> head_512() {
  const std::optional skull = dataset("skull.nhdr");
  return skull ? resampled(read_scan(*skull), {{512, 512, 324}, diagonal({0.5, -0.5, 0.5})})
               : nullptr;
}

std::vector<Scene> load_scenes() {
  std::vector<Scene> scenes;
  if (const auto head = head_512()) scenes.push_back(scene_of("head-512", head, {300}));
  const Path brain = "/usr/share/mricron/templates/ch2better.nii.gz";
  if (std::filesystem::exists(brain)) {
    scenes.push_back(scene_of("ch2better", std::make_shared<const Volume>(read_scan(brain)), {60}));
  }
  if (const std::optional gear = dataset("gear.octavo"))
    scenes.push_back(scene_of_part("gear-512", *gear));
  return scenes;
}

}  // namespace octavo::bench
