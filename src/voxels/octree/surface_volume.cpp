// Marching cubes cuts the corners off voxels, which costs a small or thin part much of its volume:
// a lone voxel keeps a sixth. Each vertex stands for one face of a voxel, and may slide along that
// face's axis without changing how the surface is connected. So each shell's vertices slide by one
// distance, which Newton's method finds, until it holds what those faces do.
#include <algorithm>
#include <cmath>
#include <vector>

#include "core/partition.h"
#include "voxels/octree/surface_patch.h"

namespace octavo {
namespace {

constexpr int max_slides = 8;
constexpr double close_enough = 1e-4;
/// In place of an axis, for a vertex in the middle of a polygon.
constexpr std::uint8_t hub = 3;

struct ShellVolume {
  /// Volumes are measured from here, so that a far shell loses no digits.
  glm::dvec3 origin{0};
  double held = 0;
  double wanted = 0;
  /// How quickly the volume grows as the vertices slide outward.
  double rate = 0;
};

/// A vertex lies between the centres of two voxels, so only one of its coordinates is not a half.
std::uint8_t sliding_axis(const glm::dvec3& vertex) {
  const glm::ivec3 off_centre = glm::notEqual(glm::fract(vertex), glm::dvec3(0.5));
  return off_centre.x + off_centre.y + off_centre.z == 1 ? off_centre.y + 2 * off_centre.z : hub;
}

class ShellSlider {
 public:
  ShellSlider(Mesh& mesh, Job& job) : mesh_(mesh), job_(job), shell_of_(mesh.vertices.size()) {
    Partition partition(mesh.vertices.size());
    for_each_triangle([&](const glm::uvec3& triangle) {
      partition.join(triangle[0], triangle[1]);
      partition.join(triangle[0], triangle[2]);
    });
    axes_.reserve(mesh.vertices.size());
    for (std::uint32_t i = 0; i < mesh.vertices.size(); ++i) {
      axes_.push_back(sliding_axis(mesh.vertices[i]));
      const std::uint32_t first = partition.find(i);
      shell_of_[i] = first == i ? shells_.size() : shell_of_[first];
      if (first == i) shells_.push_back({glm::round(mesh.vertices[i])});
    }
  }

  /// Returns whether any shell is still too large or small.
  bool measure() {
    for (ShellVolume& shell : shells_) shell = {shell.origin};
    rates_.assign(mesh_.vertices.size(), 0);
    for_each_triangle([&](const glm::uvec3& triangle) {
      const glm::dvec3 corner = mesh_.vertices[triangle[0]];
      const glm::dvec3 share =
          glm::cross(mesh_.vertices[triangle[1]] - corner, mesh_.vertices[triangle[2]] - corner) /
          6.0;
      ShellVolume& shell = shells_[shell_of_[triangle[0]]];
      shell.held += glm::dot(corner - shell.origin, share);
      for (int i = 0; i < 3; ++i) {
        if (axes_[triangle[i]] != hub) rates_[triangle[i]] += share[axes_[triangle[i]]];
      }
    });
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      ShellVolume& shell = shells_[shell_of_[i]];
      shell.rate += std::abs(rates_[i]);
      // Each row of voxels is as long as from the face where it starts to the one where it ends.
      if (axes_[i] == 0)
        shell.wanted += std::copysign(1, rates_[i]) * std::round(mesh_.vertices[i].x);
    }
    return std::ranges::any_of(shells_, [](const ShellVolume& shell) {
      return std::abs(shell.wanted - shell.held) > close_enough * std::abs(shell.wanted);
    });
  }

  void slide() {
    constexpr double furthest = 0.5 - centre_clearance;
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      if (axes_[i] == hub) continue;
      const ShellVolume& shell = shells_[shell_of_[i]];
      double& place = mesh_.vertices[i][axes_[i]];
      const double face = std::round(place);
      const double step = std::copysign(1, rates_[i]) * (shell.wanted - shell.held) / shell.rate;
      place = std::clamp(place + step, face - furthest, face + furthest);
    }
    centre_hubs();
  }

 private:
  template <class Visit>
  void for_each_triangle(Visit visit) {
    for (std::size_t i = 0; i < mesh_.triangles.size(); ++i) {
      if (i % 65536 == 0) job_.advance(job_.fraction());
      visit(mesh_.triangles[i]);
    }
  }

  /// The triangles round a hub follow one another, and each begins at it.
  void centre_hubs() {
    int spokes = 0;
    std::uint32_t last = ~0U;
    for_each_triangle([&](const glm::uvec3& triangle) {
      if (axes_[triangle[0]] != hub) return;
      spokes = triangle[0] == last ? spokes + 1 : 1;
      last = triangle[0];
      mesh_.vertices[last] =
          glm::mix(mesh_.vertices[last], mesh_.vertices[triangle[1]], 1.0 / spokes);
    });
  }

  Mesh& mesh_;
  Job& job_;
  std::vector<std::uint32_t> shell_of_;
  std::vector<ShellVolume> shells_;
  std::vector<std::uint8_t> axes_;
  /// How quickly the volume grows as each vertex moves up its axis.
  std::vector<double> rates_;
};

}  // namespace

void restore_volumes(Mesh& mesh, Job& job) {
  ShellSlider slider(mesh, job);
  for (int slides = 0; slides < max_slides && slider.measure(); ++slides) slider.slide();
}

}  // namespace octavo
