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

struct ShellVolume {
  /// Volumes are measured from here, so that a far shell loses no digits.
  glm::dvec3 origin{0};
  double held = 0;
  double wanted = 0;
  /// How quickly the volume grows as the vertices slide outward.
  double rate = 0;
};

class ShellSlider {
 public:
  ShellSlider(Mesh& mesh, Job& job)
      : mesh_(mesh), job_(job), shell_of_(mesh.vertices.size()), axes_(sliding_axes(mesh)) {
    Partition partition(mesh.vertices.size());
    for_each_triangle([&](const glm::uvec3& triangle) {
      partition.join(triangle[0], triangle[1]);
      partition.join(triangle[0], triangle[2]);
    });
    for (std::uint32_t i = 0; i < mesh.vertices.size(); ++i) {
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
    for (std::size_t i = 0; i < rates_.size(); ++i) {
      if (axes_[i] == hub) continue;
      const ShellVolume& shell = shells_[shell_of_[i]];
      const double step = std::copysign(1, rates_[i]) * (shell.wanted - shell.held) / shell.rate;
      slide_vertex(mesh_.vertices[i], axes_[i], step);
    }
    centre_hubs(mesh_, axes_);
  }

 private:
  template <class Visit>
  void for_each_triangle(Visit visit) {
    for (std::size_t i = 0; i < mesh_.triangles.size(); ++i) {
      if (i % 65536 == 0) job_.advance(job_.fraction());
      visit(mesh_.triangles[i]);
    }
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
