#pragma once

#include <array>
#include <cmath>

#include "core/names.h"
#include "voxels/transform/stated.h"

namespace octavo {

enum class Method { basis, matrix };

inline constexpr Names<Method, 2> method_names{
    {{"basis", Method::basis}, {"matrix", Method::matrix}}};

/// The basis vectors of one octree under one map, in homogeneous coordinates. The tuned code and
/// the renderers use them as steps: a child's place is its parent's plus one step.
class Basis {
 public:
  Basis(const glm::dmat4& map, int depth) : depth_(depth) {
    CountingMatrix<double> matrix(map);
    const BasisVectors<double, 4> vectors(matrix, depth);
    for (int k = 0; k < 8; ++k)
      u_[k] = {vectors[k][0], vectors[k][1], vectors[k][2], vectors[k][3]};
    products_ = matrix.products();
  }

  /// U(k).
  [[nodiscard]] const glm::dvec4& operator[](int k) const { return u_[k]; }

  /// From corner 0 to corner k of any node of this level, which is also from a parent's corner 0
  /// to that of its child k.
  [[nodiscard]] glm::dvec4 step(int k, int level) const {
    return (u_[k] - u_[0]) * std::ldexp(1.0, level - depth_);
  }

  /// The matrix products that making the vectors took.
  [[nodiscard]] std::uint64_t products() const { return products_; }

 private:
  int depth_;
  std::array<glm::dvec4, 8> u_{};
  std::uint64_t products_ = 0;
};

}  // namespace octavo
