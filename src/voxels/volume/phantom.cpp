// The head is modelled with signed distances in millimetres, negative inside, in patient space:
// the face looks along -y and the crown is at +z. It is symmetric, so shapes describe x >= 0 only.
#include "voxels/volume/phantom.h"

#include <atomic>
#include <cmath>

#include "core/error.h"
#include "core/parallel.h"

namespace octavo {
namespace {

using Point = glm::vec3;

constexpr double field_of_view = 240;

float ellipsoid(const Point& p, const Point& centre, const Point& radii) {
  const Point unit = (p - centre) / radii;
  const float reach = glm::length(unit);
  return reach * (reach - 1) / std::max(glm::length(unit / radii), 1e-6F);
}

float rod(const Point& p, const Point& from, const Point& to, float radius) {
  const Point along = to - from;
  const float share = glm::clamp(glm::dot(p - from, along) / glm::dot(along, along), 0.F, 1.F);
  return glm::length(p - from - share * along) - radius;
}

/// A union with a fillet of about `blend` millimetres.
float join(float a, float b, float blend) {
  const float overlap = std::max(blend - std::abs(a - b), 0.F) / blend;
  return std::min(a, b) - overlap * overlap * blend / 4;
}

float carve(float shape, float tool, float blend) {
  return -join(-shape, tool, blend);
}

/// A rod squeezed from the sides into a plate.
float plate(const Point& p, const Point& from, const Point& to, float radius) {
  const Point squeeze(2.4F, 1, 1);
  return rod(p * squeeze, from * squeeze, to * squeeze, radius) / 1.8F;
}

float vault(const Point& p) {
  const float dome =
      join(ellipsoid(p, {0, 16, 36}, {70, 78, 62}), ellipsoid(p, {0, -30, 38}, {55, 52, 54}), 14);
  return join(dome, ellipsoid(p, {0, 32, 0}, {48, 48, 32}), 14);
}

float orbit(const Point& p) {
  return rod(p, {31, -80, 2}, {24, -50, 2}, 17);
}

float sinuses(const Point& p) {
  const float nose =
      join(rod(p, {0, -92, -14}, {0, -45, -20}, 5), rod(p, {6, -92, -31}, {6, -30, -31}, 7), 12);
  const float cavity = carve(nose, p.x - 0.8F, 1);  // less the septum
  return std::min(
      {cavity, ellipsoid(p, {25, -57, -30}, {9, 12, 10}), ellipsoid(p, {9, -76, 26}, {8, 3, 7})});
}

float face_bones(const Point& p) {
  float bone = ellipsoid(p, {0, -52, -8}, {50, 27, 36});
  bone = join(bone, ellipsoid(p, {0, -58, -44}, {29, 28, 17}), 14);  // upper jaw
  bone = join(bone, rod(p, {8, -78, 22}, {43, -66, 21}, 6), 8);      // brow
  bone = join(bone, rod(p, {0, -79, 10}, {0, -89, -9}, 4), 8);       // bridge of the nose
  bone = join(bone, ellipsoid(p, {46, -60, -18}, {12, 13, 12}), 8);  // cheek
  bone = join(bone, rod(p, {53, -55, -17}, {62, -28, -14}, 4), 5);   // zygomatic arch
  bone = join(bone, rod(p, {62, -28, -14}, {56, 2, -8}, 3.5F), 2);
  bone = join(bone, rod(p, {50, 16, -5}, {49, 12, -28}, 7), 8);  // mastoid
  return carve(bone, p.z + 55, 3);
}

float lower_jaw(const Point& p) {
  float bone = rod(p, {0, -75, -88}, {20, -66, -87}, 8);
  bone = join(bone, rod(p, {0, -76, -78}, {19, -68, -77}, 5.5F), 7);
  bone = join(bone, plate(p, {23, -62, -83}, {42, -18, -72}, 13), 5);
  bone = join(bone, plate(p, {43, -17, -70}, {48, -16, -38}, 13), 5);
  return join(bone, rod(p, {48, -12, -36}, {50, -6, -21}, 4.5F), 6);
}

float teeth(const Point& p) {
  if (std::abs(p.z + 63) > 20) return 8;
  constexpr float pitch = 0.235F;  // radians of the dental arch for each tooth
  const float around = std::atan2(p.x / 26, (-p.y - 50) / 33);
  const float angle = (glm::clamp(std::floor(around / pitch), 0.F, 7.F) + 0.5F) * pitch;
  const Point place(26 * std::sin(angle), -50 - 33 * std::cos(angle), 0);
  const float radius = 3 + 0.6F * angle;
  return std::min(rod(p, place + Point(0, 0, -52), place + Point(0, 0, -59.5F), radius),
                  rod(p, place + Point(0, 1.5F, -67), place + Point(0, 2.5F, -75), radius));
}

float spine(const Point& p) {
  const float level = glm::clamp(std::round((p.z + 40) / 16), -4.F, 0.F) * 16 - 40;
  const Point q(p.x, p.y - 18, p.z - level);
  const float ring = glm::length(glm::vec2(glm::length(glm::vec2(q)) - 13, q.z)) - 4;
  const float processes =
      std::min(rod(q, {0, 14, 0}, {0, 27, -4}, 3), rod(q, {12, -4, 0}, {25, -4, 0}, 3));
  return join(join(ring, processes, 4), ellipsoid(q, {0, -15, 0}, {12, 9, 7}), 4);
}

float skin(const Point& p, float to_vault) {
  float flesh = join(to_vault - 6, ellipsoid(p, {0, -38, -34}, {66, 58, 72}), 16);
  flesh = join(flesh, rod(p, {0, 10, -30}, {0, 14, -140}, 48), 14);    // neck
  flesh = join(flesh, ellipsoid(p, {0, -68, -84}, {30, 22, 20}), 12);  // chin
  flesh = join(flesh, rod(p, {0, -84, 6}, {3, -102, -26}, 8), 10);     // nose
  return join(flesh, ellipsoid(p, {73, 6, -4}, {5, 14, 25}), 4);       // ear
}

/// The value at a point, with each boundary blurred over `blur` millimetres as a scanner does.
float hounsfield(const Point& p, float blur) {
  float value = -1000;
  const auto fill = [&](float distance, float tissue) {
    value = glm::mix(tissue, value, glm::smoothstep(-blur, blur, distance));
  };
  const float to_vault = vault(p);
  const float to_skin = skin(p, to_vault);
  if (to_skin > blur + 8) return value;
  fill(to_skin, -80);
  fill(to_skin + 4, 45);
  const float cranium = carve(join(to_vault, face_bones(p), 6), orbit(p), 5);
  fill(carve(cranium, rod(p, {0, 18, -10}, {0, 18, -40}, 12), 3), 1100);
  fill(std::min(lower_jaw(p), spine(p)), 1000);
  fill(teeth(p), 2200);
  fill(carve(to_vault + 6.5F, orbit(p) - 3, 3), 30);  // brain
  fill(rod(p, {8, -22, 40}, {16, 34, 34}, 6), 5);     // ventricles
  fill(std::max(sinuses(p), to_skin + 3), -1000);
  return value;
}

/// Bell-shaped, with a deviation of about 9 HU, and a function of the voxel alone.
float noise(std::uint64_t voxel) {
  std::uint64_t bits = (voxel + 1) * 0x9E3779B97F4A7C15;
  bits = (bits ^ bits >> 31) * 0xD6E8FEB86659FD93;
  const std::uint64_t sum =
      (bits >> 60) + (bits >> 56 & 15) + (bits >> 52 & 15) + (bits >> 48 & 15);
  return static_cast<float>(sum) - 30;
}

}  // namespace

Volume head_phantom(int side, Job& job) {
  if (side < min_phantom_side || side > max_phantom_side) {
    throw UsageError("the phantom's size must be from {} to {} voxels a side", min_phantom_side,
                     max_phantom_side);
  }
  job.begin("Making the phantom");
  const double spacing = field_of_view / side;
  const glm::dvec3 first_voxel((spacing - field_of_view) / 2);
  Volume volume({{glm::ivec3(side), affine(glm::dmat3(spacing), first_voxel)}, SampleType::i16});
  const auto blur = static_cast<float>(std::max(1.3 * spacing, 0.8));
  const std::span samples = volume.samples<std::int16_t>();
  std::atomic<int> slices_done = 0;
  parallel_for(side, [&](std::size_t z) {
    for (int y = 0; y < side; ++y) {
      for (int x = side / 2; x < side; ++x) {
        const float value = hounsfield(first_voxel + spacing * glm::dvec3(x, y, z), blur);
        for (const int column : {x, side - 1 - x}) {
          const std::size_t offset = volume.offset({column, y, z});
          samples[offset] = static_cast<std::int16_t>(std::lrint(value + noise(offset)));
        }
      }
    }
    job.advance(static_cast<double>(++slices_done) / side);
  });
  return volume;
}

}  // namespace octavo
