#pragma once

#include <functional>
#include <vector>

#include "core/geometry.h"
#include "core/job.h"

namespace octavo {

/// Thrown where an edit folds over or runs into something. Whoever knows what was asked turns it
/// into an Error.
struct Misfit {
  glm::dvec3 place;
  /// Any further places that were found in the same step.
  std::vector<glm::dvec3> others{};
};

/// Lets a step try all its parts before it fails, so that one attempt finds many misfits.
class Misfits {
 public:
  /// blame(place) gives the place that is at fault for a misfit of this part.
  template <class Part, class Blame = std::identity>
  void attempt(const Part& part, const Blame& blame = {}) {
    heed_stop();
    try {
      part();
    } catch (const Misfit& misfit) {
      add(blame(misfit.place));
      for (const glm::dvec3& place : misfit.others) add(blame(place));
    }
  }
  void add(const glm::dvec3& place) { places_.push_back(place); }
  [[nodiscard]] bool any() const { return !places_.empty(); }
  void throw_any() const {
    if (!places_.empty()) throw Misfit{places_[0], {places_.begin() + 1, places_.end()}};
  }

 private:
  std::vector<glm::dvec3> places_;
};

}  // namespace octavo
