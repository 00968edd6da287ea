// Transfer functions, which give each of a scan's values a colour and an opacity.
#pragma once

#include <string>
#include <vector>

#include "core/image.h"
#include "core/names.h"
#include "voxels/volume/histogram.h"

namespace octavo {

struct TransferPoint {
  double value = 0;
  Colour colour = rgb(0xFFFFFF);
  /// Of one millimetre of material, from 0 to 1.
  double opacity = 0;

  bool operator==(const TransferPoint&) const = default;
};

/// Linear between its points, and constant beyond them.
struct Transfer {
  static constexpr std::size_t max_points = 256;

  /// At least one, in rising order. Two of one value make a step.
  std::vector<TransferPoint> points{{}};

  /// Red, green, blue and opacity, each from 0 to 1.
  [[nodiscard]] glm::dvec4 at(double value) const;
  [[nodiscard]] Colour colour_at(double value) const;
  [[nodiscard]] double span() const { return points.back().value - points.front().value; }
  [[nodiscard]] Transfer shifted(double by) const;

  bool operator==(const Transfer&) const = default;
};

/// Reads VALUE:RRGGBB:OPACITY,... Throws UsageError, naming the point at fault.
Transfer parse_transfer(std::string_view text);
std::string to_string(const Transfer& transfer);

struct TransferPreset {
  std::string_view points;
  /// If not, its values are shares of the way from a scan's darkest to its brightest.
  bool in_hounsfield_units = true;

  [[nodiscard]] Transfer fitted_to(const Histogram& histogram) const;
};

inline constexpr Names<TransferPreset, 8> transfer_presets{{
    {"bone", {"150:8C4026:0,400:E6D2AA:0.6,1200:FFFFFF:0.9"}},
    {"skin",
     {"-600:D9A084:0,-450:E8B498:0.5,-150:E8B498:0.5,-60:D08068:0,180:C09070:0,"
      "400:F0E4C8:0.7,1200:FFFFFF:0.9"}},
    {"vessels", {"120:A01810:0,200:E03020:0.25,300:F08060:0.45,420:F8ECD8:0.8,1200:FFFFFF:0.9"}},
    {"muscle", {"-20:702018:0,30:A8382C:0.35,90:D0604C:0.6,250:E8C8A0:0.7,1000:FFFFFF:0.9"}},
    {"lung",
     {"-920:80B8FF:0,-850:A0D0FF:0.02,-760:B0D0F8:0.03,-640:FFB8A8:0.14,-560:FFE0D0:0.1,-520:"
      "FFF0E8:0"}},
    {"glass", {"-400:C08060:0,-100:D09070:0.015,150:C05040:0.015,400:E6D2AA:0.3,1200:FFFFFF:0.8"}},
    {"mri", {"0.14:603828:0,0.3:C09078:0.25,0.55:E8CCB4:0.7,1:FFFFFF:0.9", false}},
    {"bright", {"0.45:801800:0,0.7:F08020:0.1,1:FFF8D0:0.6", false}},
}};

/// The bone preset for CT, and otherwise that for MRI. A constant scan gets one even colour.
Transfer automatic_transfer(const Histogram& histogram);

}  // namespace octavo
