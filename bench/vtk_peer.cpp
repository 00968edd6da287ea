// VTK's fixed-point ray caster, which 3D Slicer uses with no GPU: shaded or MIP, with one ray a
// pixel and one sample a voxel.
#include <vtkAutoInit.h>
#include <vtkCamera.h>
#include <vtkColorTransferFunction.h>
#include <vtkFixedPointVolumeRayCastMapper.h>
#include <vtkImageImport.h>
#include <vtkNew.h>
#include <vtkPiecewiseFunction.h>
#include <vtkRenderWindow.h>
#include <vtkRenderer.h>
#include <vtkVolume.h>
#include <vtkVolumeProperty.h>

#include <memory>

#include "volume_peer.h"

VTK_MODULE_INIT(vtkRenderingOpenGL2)
VTK_MODULE_INIT(vtkRenderingVolumeOpenGL2)

namespace octavo::bench {
namespace {

void set_look(const PeerTask& task, vtkVolumeProperty& look) {
  const vtkNew<vtkColorTransferFunction> colours;
  const vtkNew<vtkPiecewiseFunction> opacities;
  for (const auto& [value, red, green, blue, opacity] : task.points) {
    colours->AddRGBPoint(value, red, green, blue);
    opacities->AddPoint(value, opacity);
  }
  look.SetColor(colours);
  look.SetScalarOpacity(opacities);
  look.SetInterpolationTypeToLinear();
  look.SetShade(task.mode == "mip" ? 0 : 1);
}

std::pair<double, double> time_vtk(PeerTask& task) {
  const auto [x, y, z] = task.size;
  const vtkNew<vtkImageImport> scan;
  scan->SetImportVoidPointer(task.samples.data());
  scan->SetDataScalarType(task.bytes == 1 ? VTK_UNSIGNED_CHAR : VTK_SHORT);
  scan->SetWholeExtent(0, x - 1, 0, y - 1, 0, z - 1);
  scan->SetDataExtentToWholeExtent();
  scan->SetDataSpacing(task.spacing, task.spacing, task.spacing);
  scan->SetDataOrigin((1 - x) * task.spacing / 2, (1 - y) * task.spacing / 2,
                      (1 - z) * task.spacing / 2);
  const vtkNew<vtkFixedPointVolumeRayCastMapper> mapper;
  mapper->SetInputConnection(scan->GetOutputPort());
  mapper->AutoAdjustSampleDistancesOff();
  mapper->SetSampleDistance(static_cast<float>(task.spacing));
  mapper->IntermixIntersectingGeometryOff();
  if (task.mode == "mip") mapper->SetBlendModeToMaximumIntensity();
  const vtkNew<vtkVolume> volume;
  volume->SetMapper(mapper);
  set_look(task, *volume->GetProperty());

  const vtkNew<vtkRenderer> renderer;
  renderer->AddVolume(volume);
  const vtkNew<vtkRenderWindow> window;
  window->AddRenderer(renderer);
  window->SetSize(peer_picture_side, peer_picture_side);
  window->SetMultiSamples(0);
  vtkCamera& camera = *renderer->GetActiveCamera();
  camera.ParallelProjectionOn();
  camera.SetParallelScale(task.height / 2);
  // Only the casting is counted, and not software OpenGL's showing of its picture.
  double seconds = 0;
  std::ignore = PeerTask::seconds_a_frame([&](int view) {
    const auto [from, up] = peer_view(view);
    camera.SetPosition(task.eye(from).data());
    camera.SetViewUp(up.data());
    renderer->ResetCameraClippingRange();
    window->Render();
    seconds = (view == 0 ? 0 : seconds) + mapper->GetTimeToDraw() / peer_views;
  });
  constexpr int last = peer_picture_side - 1;
  const std::unique_ptr<unsigned char[]> pixels(window->GetRGBACharPixelData(0, 0, last, last, 1));
  return {seconds, lit_share(pixels.get())};
}

}  // namespace
}  // namespace octavo::bench

int main(int count, char** words) {
  return octavo::bench::run_peer(count, words, octavo::bench::time_vtk);
}
