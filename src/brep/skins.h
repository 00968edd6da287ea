// The closed surfaces that the sides of a body's faces make, and which lies within which.
#pragma once

#include "brep/body.h"

namespace octavo {

/// A skin is all the partial faces that can be reached from one another across edges, keeping to
/// the same space. A cluster is all the faces that hang together by edges. One of a cluster's
/// skins is its outside, and each of the others encloses a region.
class Skins {
 public:
  struct Skin {
    PartialFace sample;
    Index cluster;
  };

  /// Needs the radial and disc cycles, but not the shells.
  explicit Skins(const Body& body);

  [[nodiscard]] Index size() const { return static_cast<Index>(skins_.size()); }
  const Skin& operator[](Index skin) const { return skins_[skin]; }
  [[nodiscard]] Index of(PartialFace side) const { return skin_of_[side.index()]; }
  [[nodiscard]] Index cluster_count() const { return static_cast<Index>(outsides_.size()); }
  [[nodiscard]] Index outside_of(Index cluster) const { return outsides_[cluster]; }
  [[nodiscard]] bool encloses(Index skin) const { return outside_of(skins_[skin].cluster) != skin; }

  /// For each cluster, and then for each of the points: the skins round it, the innermost first.
  [[nodiscard]] std::vector<std::vector<Index>> surroundings(
      std::span<const glm::dvec3> points) const;

 private:
  void number_skins();
  void choose_outsides();
  [[nodiscard]] std::vector<double> signed_volumes() const;
  [[nodiscard]] std::vector<glm::dvec3> cluster_samples() const;

  /// Calls visit(front skin, back skin, corners) for the triangles that part two skins.
  template <class Visit>
  void each_wall(Visit&& visit) const;

  const Body& body_;
  std::vector<Index> skin_of_;
  std::vector<Skin> skins_;
  std::vector<Index> outsides_;
};

}  // namespace octavo
