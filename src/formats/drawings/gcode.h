#pragma once

#include <span>
#include <string>

#include "core/names.h"
#include "polygons/planar/toolpath.h"

namespace octavo {

enum class Cutter { laser, wire };

inline constexpr Names<Cutter, 2> cutter_names{{{"laser", Cutter::laser}, {"edm", Cutter::wire}}};

struct Machining {
  Cutter cutter = Cutter::laser;
  /// In millimetres a minute; by default 1,000 for a laser and 3 for a wire.
  std::optional<double> feed{};
  /// A laser's S word.
  double power = 1000;

  [[nodiscard]] double feed_or_usual() const {
    return feed.value_or(cutter == Cutter::laser ? 1000 : 3);
  }
};

/// Absolute millimetres, with the kerf already in the coordinates. A laser is switched by M3 and
/// M5. A wire is threaded by M60, led back to its start hole, and cut by M50.
std::string gcode_text(std::span<const planar::Pass> passes, const Machining& machining);

/// The passes as curves, lead-ins included, for a picture of them.
planar::Drawing drawing_of_passes(std::span<const planar::Pass> passes);

}  // namespace octavo
