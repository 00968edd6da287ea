// Both methods, step for step as Heo, Park and Kim state them in "Fast Geometric Transformations
// of 3D Images Represented by an Octree" (1995). Equation numbers are theirs. The number type is a
// parameter, so that the same code can be timed on floats and counted on a type that tallies.
#pragma once

#include <array>
#include <cstdint>

#include "voxels/octree/location_code.h"

namespace octavo {

template <class Number, int Size>
using Coordinates = std::array<Number, Size>;

/// A 4x4 matrix that counts its products.
template <class Number>
class CountingMatrix {
 public:
  explicit CountingMatrix(const glm::dmat4& matrix) {
    for (int row = 0; row < 4; ++row) {
      for (int column = 0; column < 4; ++column) rows_[row][column] = Number(matrix[column][row]);
    }
  }

  Coordinates<Number, 4> times(const Coordinates<Number, 4>& point) {
    ++products_;
    Coordinates<Number, 4> result;
    for (int i = 0; i < 4; ++i) {
      const auto& row = rows_[i];
      result[i] = row[0] * point[0] + row[1] * point[1] + row[2] * point[2] + row[3] * point[3];
    }
    return result;
  }

  [[nodiscard]] std::uint64_t products() const { return products_; }

 private:
  std::array<Coordinates<Number, 4>, 4> rows_;
  std::uint64_t products_ = 0;
};

/// The matrix method: decode the corner by equation 1, then multiply.
template <class Number>
Coordinates<Number, 4> corner_by_matrix(CountingMatrix<Number>& matrix, int depth,
                                        LocationCode node, int corner) {
  Coordinates<Number, 4> point{Number(0), Number(0), Number(0), Number(1)};
  for (int axis = 0; axis < 3; ++axis) {
    const auto bit = [&](int digit) { return digit >> (2 - axis) & 1; };
    // The corner adds one to the last digit's bit, as both are worth the node's side.
    point[axis] = Number(bit(node.digit(node.level())) + bit(corner)) * Number(node.side());
    for (int level = node.level() + 1; level < depth; ++level) {
      point[axis] = point[axis] + Number(bit(node.digit(level))) * Number(1 << level);
    }
  }
  return matrix.times(point);
}

/// The basis vectors U(0) to U(7): the root's corners after the map. `Size` is 3 for an affine
/// map, or 4 for homogeneous coordinates.
template <class Number, int Size>
class BasisVectors {
 public:
  using Vector = Coordinates<Number, Size>;

  BasisVectors(CountingMatrix<Number>& matrix, int depth) : depth_(depth) {
    for (const int k : {0, 1, 2, 4}) {
      const glm::ivec3 corner = octant(k) * (1 << depth);
      const auto image =
          matrix.times({Number(corner.x), Number(corner.y), Number(corner.z), Number(1)});
      std::copy_n(image.begin(), Size, u_[k].begin());
    }
    // Equations 5 to 8 leave out U(0), which is right only until the first translation.
    for (const auto [a, b] : {std::array{1, 2}, {1, 4}, {2, 4}, {3, 4}}) {
      for (int i = 0; i < Size; ++i) u_[a + b][i] = u_[a][i] + u_[b][i] - u_[0][i];
    }
  }

  [[nodiscard]] const Vector& operator[](int k) const { return u_[k]; }

  /// Equation 11: F = (U(k) + the sum of U(ci) 2^(j-i)) / 2^j, for the digits c1 to cj.
  [[nodiscard]] Vector corner(LocationCode node, int k) const {
    const int digits = depth_ - node.level();
    Vector sum = u_[k];
    for (int place = 0; place < digits; ++place) {
      const Vector& term = u_[node.digit(node.level() + place)];
      for (int i = 0; i < Size; ++i) {
        sum[i] = sum[i] + (place == 0 ? term[i] : term[i] * Number(1 << place));
      }
    }
    for (Number& coordinate : sum) coordinate = coordinate / Number(1 << digits);
    return sum;
  }

 private:
  int depth_;
  std::array<Vector, 8> u_;
};

}  // namespace octavo
