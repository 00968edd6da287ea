#include "polygons/brep/unstitch.h"

#include "polygons/brep/patches.h"

namespace octavo {
namespace {

/// Corners are numbered as the sides that start at them.
class Stitcher {
 public:
  explicit Stitcher(const Complex& complex)
      : complex_(complex),
        patches_(complex.triangles, complex.points.size(), {}),
        fans_(patches_.side_count()),
        pieces_(complex.triangles.size()),
        stitched_(patches_.side_count()) {}

  /// Plain edges come first, so that at the others a piece can be closed upon itself.
  Partition run() {
    for (Index side = 0; side < patches_.side_count(); ++side) {
      if (patches_.is_plain(side)) try_stitch(side, patches_.along(side));
    }
    for (const bool same_piece : {true, false}) {
      for (Index side = 0; side < patches_.side_count(); ++side) {
        if (!is_solid(side)) continue;
        for (Index other = patches_.along(side); other != side && !stitched_[side];
             other = patches_.along(other)) {
          if (!same_piece || pieces_.find(side / 3) == pieces_.find(other / 3))
            try_stitch(side, other);
        }
      }
    }
    return std::move(fans_);
  }

 private:
  [[nodiscard]] bool is_solid(Index side) const {
    const Complex::Face& face = complex_.faces[complex_.triangles[side / 3].face];
    return face.front_filled != face.back_filled;
  }

  void try_stitch(Index one, Index other) {
    if (stitched_[one] || stitched_[other] || is_solid(one) != is_solid(other) ||
        patches_.from(one) == patches_.from(other)) {
      return;
    }
    stitched_[one] = stitched_[other] = true;
    fans_.join(one, Patches::next(other));
    fans_.join(other, Patches::next(one));
    pieces_.join(one / 3, other / 3);
  }

  const Complex& complex_;
  Patches patches_;
  Partition fans_;
  Partition pieces_;
  std::vector<bool> stitched_;
};

}  // namespace

Complex unstitched(Complex complex) {
  Partition fans = Stitcher(complex).run();
  const auto point_of = [&](Index corner) -> Index& {
    return complex.triangles[corner / 3].corners[corner % 3];
  };
  for (Index corner = 0; corner < 3 * complex.triangles.size(); ++corner) {
    const Index first = fans.find(corner);
    point_of(corner) = first == corner
                           ? complex.add_point(glm::dvec3(complex.points[point_of(corner)]))
                           : point_of(first);
  }
  return complex;
}

}  // namespace octavo
