#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include "core/parallel.h"
#include "peers.h"
#include "render/light.h"
#include "render/octree/shader.h"
#include "voxels/octree/neighbours.h"

namespace octavo::bench {
namespace {

/// The rays of 4x4 pixels from `corner`, but for those beyond `size`.
RTCRayHit16 trace_square(RTCScene scene, const LocalRays& rays, const glm::ivec2& corner,
                         const glm::ivec2& size) {
  RTCRayHit16 packet;
  alignas(64) std::array<int, 16> valid{};
  RTCRay16& ray = packet.ray;
  for (int i = 0; i < 16; ++i) {
    const glm::ivec2 pixel = corner + glm::ivec2(i % 4, i / 4);
    const glm::vec2 place = pixel;
    const glm::vec3 start =
        rays.start + place.x * rays.start_per_column + place.y * rays.start_per_row;
    const glm::vec3 way =
        rays.direction + place.x * rays.direction_per_column + place.y * rays.direction_per_row;
    std::tie(ray.org_x[i], ray.org_y[i], ray.org_z[i]) = std::tuple(start.x, start.y, start.z);
    std::tie(ray.dir_x[i], ray.dir_y[i], ray.dir_z[i]) = std::tuple(way.x, way.y, way.z);
    ray.tnear[i] = ray.time[i] = 0;
    ray.tfar[i] = 1e30F;
    ray.mask[i] = ~0U;
    ray.flags[i] = 0;
    packet.hit.instID[0][i] = packet.hit.geomID[i] = RTC_INVALID_GEOMETRY_ID;
    valid[i] = -static_cast<int>(pixel.x < size.x) & -static_cast<int>(pixel.y < size.y);
  }
#if RTC_VERSION_MAJOR >= 4
  RTCIntersectArguments arguments;
  rtcInitIntersectArguments(&arguments);
  arguments.flags = RTC_RAY_QUERY_FLAG_COHERENT;
  rtcIntersect16(valid.data(), scene, &packet, &arguments);
#else
  RTCIntersectContext context;
  rtcInitIntersectContext(&context);
  context.flags = RTC_INTERSECT_CONTEXT_FLAG_COHERENT;
  rtcIntersect16(valid.data(), scene, &context, &packet);
#endif
  return packet;
}

class EmbreeScene {
 public:
  explicit EmbreeScene(const Octree& octree) : faces_(exposed_faces(octree)) {
    RTCGeometry quads = rtcNewGeometry(device_.get(), RTC_GEOMETRY_TYPE_QUAD);
    auto* corners = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
        quads, RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), 4 * faces_.size()));
    auto* indices = static_cast<unsigned*>(rtcSetNewGeometryBuffer(
        quads, RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT4, 4 * sizeof(unsigned), faces_.size()));
    for (unsigned next = 0; const ExposedFace& face : faces_) {
      cubes_.push_back(face.cube);
      for (const glm::ivec3& corner : face.corners()) {
        corners[next] = corner;
        indices[next] = next;
        ++next;
      }
    }
    rtcCommitGeometry(quads);
    rtcAttachGeometry(scene_.get(), quads);
    rtcReleaseGeometry(quads);
    rtcSetSceneBuildQuality(scene_.get(), RTC_BUILD_QUALITY_HIGH);
    rtcCommitScene(scene_.get());
  }

  [[nodiscard]] RTCDevice device() const { return device_.get(); }
  [[nodiscard]] RTCScene scene() const { return scene_.get(); }
  [[nodiscard]] const std::vector<ExposedFace>& faces() const { return faces_; }

  void fill(const View& view, Tile& tile) const {
    const LocalRays rays =
        view.rays_near(tile.corner, glm::dvec3(0), std::max(-view.eye_distance(), -1000.0));
    for (int y = 0; y < tile.size.y; y += 4) {
      for (int x = 0; x < tile.size.x; x += 4) trace_packet(rays, {x, y}, tile);
    }
  }

 private:
  void trace_packet(const LocalRays& rays, const glm::ivec2& corner, Tile& tile) const {
    const RTCRayHit16 packet = trace_square(scene_.get(), rays, corner, tile.size);
    for (int i = 0; i < 16; ++i) {
      if (packet.hit.geomID[i] != RTC_INVALID_GEOMETRY_ID)
        tile.paint(corner.x + i % 4, corner.y + i / 4, voxel_hit(packet, i));
    }
  }

  [[nodiscard]] Morton voxel_hit(const RTCRayHit16& packet, int i) const {
    const LocationCode cube = cubes_[packet.hit.primID[i]];
    if (cube.level() == 0) return cube.first();
    const RTCRay16& ray = packet.ray;
    const glm::vec3 point = glm::vec3(ray.org_x[i], ray.org_y[i], ray.org_z[i]) +
                            ray.tfar[i] * glm::vec3(ray.dir_x[i], ray.dir_y[i], ray.dir_z[i]);
    return cube.first() +
           encode(glm::clamp(glm::ivec3(point) - cube.least_corner(), 0, cube.side() - 1));
  }

  std::vector<ExposedFace> faces_;
  std::vector<LocationCode> cubes_;
  std::shared_ptr<RTCDeviceTy> device_{rtcNewDevice(nullptr), rtcReleaseDevice};
  std::shared_ptr<RTCSceneTy> scene_{rtcNewScene(device_.get()), rtcReleaseScene};
};

class EmbreeCrowd {
 public:
  EmbreeCrowd(const Model& model, std::size_t count)
      : grid_(model.grid()), own_(model.octree()), to_eye_(count) {
    for (const ExposedFace& face : own_.faces()) {
      const PackedVoxel voxel =
          pack(face.corners()[0] - (face.side.upper ? face.side.outwards() : glm::ivec3(0)));
      glm::vec3& normal = normals_.emplace_back();
      model.field().gradients({&voxel, 1}, {&normal.x, &normal.y, &normal.z});
      if (normal == glm::vec3(0)) normal = face.side.outwards();
    }
    rtcSetSceneFlags(crowd_.get(), RTC_SCENE_FLAG_DYNAMIC);
    for (std::size_t i = 0; i < count; ++i) {
      RTCGeometry instance = rtcNewGeometry(own_.device(), RTC_GEOMETRY_TYPE_INSTANCE);
      rtcSetGeometryInstancedScene(instance, own_.scene());
      rtcAttachGeometry(crowd_.get(), instance);
      rtcReleaseGeometry(instance);
    }
  }

  void draw(std::span<const glm::dmat4> poses, const Shot& shot, Frame& frame) {
    for (unsigned i = 0; i < poses.size(); ++i) {
      const glm::mat4 map = poses[i] * grid_.voxel_to_patient();
      RTCGeometry instance = rtcGetGeometry(crowd_.get(), i);
      rtcSetGeometryTransform(instance, 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &map[0].x);
      rtcCommitGeometry(instance);
      to_eye_[i] = shot.view(grid_, poses[i]).normal_to_eye();
    }
    rtcCommitScene(crowd_.get());
    frame.prepare(shot.size, {});
    const View view = shot.patient_view();
    const LocalRays rays =
        view.rays_near({0, 0}, glm::dvec3(0),
                       std::max(-view.eye_distance(), -shot.size.x * 2.0 * shot.camera.pixel_size));
    parallel_chunks(shot.size.y, 16, [&](std::size_t begin, std::size_t end) {
      for (int x = 0; x < shot.size.x; x += 4) {
        for (auto y = static_cast<int>(begin); y < static_cast<int>(end); y += 4) {
          const RTCHit16 hit = trace_square(crowd_.get(), rays, {x, y}, shot.size).hit;
          for (int i = 0; i < 16; ++i)
            frame.colours.at(x + i % 4, y + i / 4) = colour_of(hit, i, shot.style);
        }
      }
    });
  }

 private:
  [[nodiscard]] Colour colour_of(const RTCHit16& hit, int i, const Style& style) const {
    if (hit.geomID[i] == RTC_INVALID_GEOMETRY_ID) return style.background;
    const glm::vec2 lit =
        light::reflected(glm::normalize(to_eye_[hit.instID[0][i]] * normals_[hit.primID[i]]));
    return mix(mix(rgb(0), style.look.colour, std::min(lit.x, 1.F)), rgb(0xFFFFFF), lit.y);
  }

  Grid grid_;
  EmbreeScene own_;
  std::vector<glm::vec3> normals_;
  std::vector<glm::mat3> to_eye_;
  std::shared_ptr<RTCSceneTy> crowd_{rtcNewScene(own_.device()), rtcReleaseScene};
};

}  // namespace

DrawCrowd embree_crowd(const Model& model, std::size_t count) {
  return [crowd = std::make_shared<EmbreeCrowd>(model, count)](std::span<const glm::dmat4> poses,
                                                               const Shot& shot, Frame& frame) {
    crowd->draw(poses, shot, frame);
  };
}

std::function<void(const View&, Frame&)> embree_renderer(const Model& model) {
  return [&model, scene = std::make_shared<const EmbreeScene>(model.octree())](const View& view,
                                                                               Frame& frame) {
    const Style style;
    const Shader shader(model, view, style, frame);
    for_each_tile(view.size(), [&](Tile& tile) {
      scene->fill(view, tile);
      shader.shade(tile);
    });
  };
}

}  // namespace octavo::bench
