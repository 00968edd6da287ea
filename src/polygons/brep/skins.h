// The closed surfaces that the sides of a body's faces make, and which lies within which.
#pragma once

#include "polygons/brep/walls.h"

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

  explicit Skins(Walls walls);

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
  struct Estimate {
    double value = 0;
    double error = 0;
  };

  void number_skins();
  void choose_outsides();
  [[nodiscard]] std::vector<Estimate> estimated_volumes() const;
  [[nodiscard]] std::vector<double> signed_volumes() const;
  [[nodiscard]] std::vector<glm::dvec3> cluster_samples() const;

  template <class Visit>
  void each_face(Visit&& visit) const;
  /// Calls visit(front skin, back skin, triangles) for the faces that part two skins.
  template <class Visit>
  void each_wall(std::size_t begin, std::size_t end, Visit&& visit) const;
  /// Runs work(begin, end) on stretches of the faces, in parallel, and returns what it returns.
  template <class Work>
  auto in_batches(Work work) const;

  Walls walls_;
  std::vector<Index> skin_of_;
  std::vector<Skin> skins_;
  std::vector<Index> outsides_;
};

}  // namespace octavo
