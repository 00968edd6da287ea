// Triangles in fixed-point voxel space, where every test is exact.
#pragma once

#include <array>

#include "voxels/volume/grid.h"

namespace octavo {

/// Voxels from `first` to `last`, inclusive.
struct VoxelRange {
  glm::ivec3 first;
  glm::ivec3 last;
};

/// A triangle; or with corners repeated, a segment or a point. A voxel is 2^bits units a side, and
/// no coordinate passes 2^28, so that products of two lengths fit in 64 bits.
class Facet {
 public:
  Facet(const std::array<glm::ivec3, 3>& corners, int bits)
      : corners_{corners[0], corners[1], corners[2]},
        least_(glm::min(corners[0], glm::min(corners[1], corners[2]))),
        greatest_(glm::max(corners[0], glm::max(corners[1], corners[2]))),
        bits_(bits) {
    const glm::i64vec3 u = corners_[1] - corners_[0];
    const glm::i64vec3 v = corners_[2] - corners_[0];
    normal_ = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
  }

  [[nodiscard]] const glm::i64vec3& normal() const { return normal_; }

  /// Whether it enters the inside of the box that these voxels fill.
  [[nodiscard]] bool enters(const VoxelRange& voxels) const {
    return enters(glm::i64vec3(voxels.first) * unit(), glm::i64vec3(voxels.last + 1) * unit());
  }

  /// Whether it touches the least box round these voxels' centres.
  [[nodiscard]] bool parts(const VoxelRange& voxels) const {
    const std::int64_t one = 1;
    return enters(centre(voxels.first) - one, centre(voxels.last) + one);
  }

  /// Takes the rows of centres that run along an axis through a range. For each that the facet cuts
  /// within the range, calls visit(voxel, rise) with the first voxel beyond it, and the change in
  /// the winding number. Centres are taken to lie further along x by a trifle, along y by a far
  /// smaller one, and along z by less still, so no row meets an edge.
  template <class Visit>
  void for_each_cut(int axis, const VoxelRange& voxels, Visit&& visit) const {
    if (normal_[axis] == 0) return;
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    const int sign = normal_[axis] > 0 ? 1 : -1;
    const std::int64_t half = unit() / 2;
    const glm::ivec3 first = glm::max(voxels.first, glm::ivec3((least_ + half - 1L) >> shift()));
    const glm::ivec3 last = glm::min(voxels.last, glm::ivec3((greatest_ - half) >> shift()));
    glm::ivec3 voxel;
    for (voxel[v] = first[v]; voxel[v] <= last[v]; ++voxel[v]) {
      for (voxel[u] = first[u]; voxel[u] <= last[u]; ++voxel[u]) {
        voxel[axis] = voxels.first[axis];
        const glm::i64vec3 start = centre(voxel);
        if (!covers(start, u, v, sign)) continue;
        const __int128_t steps = steps_past(start, axis, sign);
        if (steps < 1 || steps > voxels.last[axis] - voxels.first[axis]) continue;
        voxel[axis] += static_cast<int>(steps);
        visit(voxel, -sign);
      }
    }
  }

  /// Calls visit(voxel) for each voxel of the range that it enters.
  template <class Visit>
  void for_each_entered(const VoxelRange& voxels, Visit&& visit) const {
    const glm::dvec3 size = glm::abs(glm::dvec3(normal_));
    const int axis = size.x == largest(size) ? 0 : (size.y >= size.z ? 1 : 2);
    const int u = (axis + 1) % 3;
    const int v = (axis + 2) % 3;
    const VoxelRange near{glm::max(voxels.first, glm::ivec3(least_ >> shift())),
                          glm::min(voxels.last, glm::ivec3(greatest_ >> shift()))};
    glm::ivec3 voxel = near.first;
    for (voxel[v] = near.first[v]; voxel[v] <= near.last[v]; ++voxel[v]) {
      for (voxel[u] = near.first[u]; voxel[u] <= near.last[u]; ++voxel[u]) {
        if (clear_of_edges(axis, 2L * centre(voxel), glm::i64vec3(unit()))) continue;
        const glm::ivec2 depths = depths_near_plane(voxel, axis, near);
        for (voxel[axis] = depths[0]; voxel[axis] <= depths[1]; ++voxel[axis]) {
          if (enters({voxel, voxel})) visit(voxel);
        }
      }
    }
  }

 private:
  [[nodiscard]] std::int64_t shift() const { return bits_; }
  [[nodiscard]] std::int64_t unit() const { return std::int64_t{1} << bits_; }
  [[nodiscard]] glm::i64vec3 centre(const glm::ivec3& voxel) const {
    return glm::i64vec3(voxel) * unit() + unit() / 2;
  }
  [[nodiscard]] __int128_t along_normal(const glm::i64vec3& offset) const {
    return __int128_t{normal_.x} * offset.x + __int128_t{normal_.y} * offset.y +
           __int128_t{normal_.z} * offset.z;
  }

  /// Whether the shadow on the (u, v) plane, which turns as `sign` says, holds the nudged point.
  [[nodiscard]] bool covers(const glm::i64vec3& point, int u, int v, int sign) const {
    for (int i = 0; i < 3; ++i) {
      const glm::i64vec3& from = corners_[i];
      const glm::i64vec3& to = corners_[i == 2 ? 0 : i + 1];
      const std::int64_t per_u = from[v] - to[v];
      const std::int64_t per_v = to[u] - from[u];
      std::int64_t side = per_u * (point[u] - from[u]) + per_v * (point[v] - from[v]);
      if (side == 0) side = (u < v && per_u != 0) || per_v == 0 ? per_u : per_v;
      if (side * sign < 0) return false;
    }
    return true;
  }

  /// How many voxels along the axis take the nudged point past the plane; 0 if it is past already.
  [[nodiscard]] __int128_t steps_past(const glm::i64vec3& point, int axis, int sign) const {
    const std::int64_t nudge = normal_.x != 0 ? normal_.x : normal_[normal_.y != 0 ? 1 : 2];
    const __int128_t gap = along_normal(corners_[0] - point) * sign - (nudge * sign > 0 ? 1 : 0);
    return gap < 0 ? 0 : (gap >> bits_) / (normal_[axis] * sign) + 1;
  }

  [[nodiscard]] bool enters(const glm::i64vec3& least, const glm::i64vec3& greatest) const;
  /// Whether, seen along an axis, a line parallel to one of its edges parts it from a box.
  [[nodiscard]] bool clear_of_edges(int axis, const glm::i64vec3& twice_middle,
                                    const glm::i64vec3& size) const;
  /// Bounds on the voxels that it may enter, in the row through `voxel` along its longest axis.
  [[nodiscard]] glm::ivec2 depths_near_plane(const glm::ivec3& voxel, int axis,
                                             const VoxelRange& near) const;

  std::array<glm::i64vec3, 3> corners_;
  glm::i64vec3 least_;
  glm::i64vec3 greatest_;
  glm::i64vec3 normal_;
  int bits_;
};

}  // namespace octavo
