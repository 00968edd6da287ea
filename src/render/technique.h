#pragma once

#include "voxels/transform/corners.h"

namespace octavo {

enum class Pipeline { front_to_back, published, gl };

/// How a frame is drawn, apart from the method.
struct Technique {
  Pipeline pipeline = Pipeline::front_to_back;
  /// Of the corners in Pipeline::published.
  Tuning tuning = Tuning::stated;

  auto operator<=>(const Technique&) const = default;
};

/// One side of a comparison.
struct Contender {
  Method method = Method::basis;
  Technique technique{};

  auto operator<=>(const Contender&) const = default;
};

}  // namespace octavo
