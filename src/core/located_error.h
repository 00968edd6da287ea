#pragma once

#include <optional>
#include <string>

#include "core/error.h"
#include "core/geometry.h"

namespace octavo {

/// An edge, or a point if its ends are the same.
struct Spot {
  glm::dvec3 from{0};
  glm::dvec3 to{0};

  bool operator==(const Spot&) const = default;
};

/// An error that may say where in space its cause lies, so that the window can point there.
class LocatedError : public Error {
 public:
  LocatedError(const std::optional<Spot>& where, const std::string& message)
      : Error("{}", message), spot(where) {}

  std::optional<Spot> spot;
};

inline std::optional<Spot> spot_of(const std::exception& error) {
  const auto* located = dynamic_cast<const LocatedError*>(&error);
  return located != nullptr ? located->spot : std::nullopt;
}

}  // namespace octavo
