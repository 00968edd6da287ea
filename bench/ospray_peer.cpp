// OSPRay's scivis renderer: unshaded, with one ray a pixel and one sample a voxel.
#include <ospray/ospray_util.h>

#include <algorithm>

#include "volume_peer.h"

namespace octavo::bench {
namespace {

void set_vector(OSPObject object, const char* name, const std::array<double, 3>& vector) {
  ospSetVec3f(object, name, static_cast<float>(vector[0]), static_cast<float>(vector[1]),
              static_cast<float>(vector[2]));
}

OSPTransferFunction transfer_of(const PeerTask& task) {
  constexpr int entries = 256;
  static std::array<float, 3 * entries> colours;
  static std::array<float, entries> extinctions;
  const std::array<float, 2> range{static_cast<float>(task.points.front()[0]),
                                   static_cast<float>(task.points.back()[0])};
  for (int i = 0, above = 1; i < entries; ++i) {
    const double value = std::lerp(range[0], range[1], static_cast<float>(i) / (entries - 1));
    while (above + 1 < std::ssize(task.points) && task.points[above][0] < value) ++above;
    const std::array<double, 5>& low = task.points[above - 1];
    const std::array<double, 5>& high = task.points[above];
    const auto at = [&](int k) {
      return std::lerp(low[k], high[k], (value - low[0]) / (high[0] - low[0]));
    };
    for (int k = 0; k < 3; ++k) colours[3 * i + k] = static_cast<float>(at(k + 1));
    extinctions[i] = static_cast<float>(std::max(-std::log1p(-at(4)), 0.0));
  }
  OSPTransferFunction transfer = ospNewTransferFunction("piecewiseLinear");
  ospSetObject(transfer, "color", ospNewSharedData1D(colours.data(), OSP_VEC3F, entries));
  ospSetObject(transfer, "opacity", ospNewSharedData1D(extinctions.data(), OSP_FLOAT, entries));
  ospSetParam(transfer, "value", OSP_BOX1F, range.data());
  ospCommit(transfer);
  return transfer;
}

OSPWorld world_of(const PeerTask& task) {
  const auto [x, y, z] = task.size;
  OSPVolume volume = ospNewVolume("structuredRegular");
  ospSetObject(
      volume, "data",
      ospNewSharedData3D(task.samples.data(), task.bytes == 1 ? OSP_UCHAR : OSP_SHORT, x, y, z));
  set_vector(volume, "gridSpacing", {task.spacing, task.spacing, task.spacing});
  set_vector(volume, "gridOrigin",
             {(1 - x) * task.spacing / 2, (1 - y) * task.spacing / 2, (1 - z) * task.spacing / 2});
  ospCommit(volume);
  OSPVolumetricModel model = ospNewVolumetricModel(volume);
  ospSetObject(model, "transferFunction", transfer_of(task));
  ospCommit(model);
  OSPGroup group = ospNewGroup();
  ospSetObjectAsData(group, "volume", OSP_VOLUMETRIC_MODEL, model);
  ospCommit(group);
  OSPInstance instance = ospNewInstance(group);
  ospCommit(instance);
  OSPWorld world = ospNewWorld();
  ospSetObjectAsData(world, "instance", OSP_INSTANCE, instance);
  ospCommit(world);
  return world;
}

std::pair<double, double> time_ospray(const PeerTask& task) {
  if (ospInit() != OSP_NO_ERROR) throw std::runtime_error("OSPRay did not start");
  OSPWorld world = world_of(task);
  OSPRenderer renderer = ospNewRenderer("scivis");
  ospSetFloat(renderer, "volumeSamplingRate", 1);
  ospCommit(renderer);
  const bool in_perspective = task.mode == "perspective";
  OSPCamera camera = ospNewCamera(in_perspective ? "perspective" : "orthographic");
  ospSetFloat(camera, in_perspective ? "fovy" : "height",
              static_cast<float>(in_perspective ? peer_field_of_view : task.height));
  OSPFrameBuffer frame = ospNewFrameBuffer(peer_picture_side, peer_picture_side, OSP_FB_RGBA8);
  const double seconds = PeerTask::seconds_a_frame([&](int view) {
    const auto [from, up] = peer_view(view);
    set_vector(camera, "position", task.eye(from));
    set_vector(camera, "direction", {-from[0], -from[1], -from[2]});
    set_vector(camera, "up", up);
    ospCommit(camera);
    ospRenderFrameBlocking(frame, renderer, camera, world);
  });
  return {seconds, lit_share(static_cast<const unsigned char*>(ospMapFrameBuffer(frame)))};
}

}  // namespace
}  // namespace octavo::bench

int main(int count, char** words) {
  return octavo::bench::run_peer(count, words, octavo::bench::time_ospray);
}
