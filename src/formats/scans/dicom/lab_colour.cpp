#include "formats/scans/dicom/lab_colour.h"

#include <cmath>

#include "formats/segments/label_table.h"

namespace octavo::dicom {
namespace {

/// From linear sRGB to XYZ, adapted to D50 and divided by that white.
glm::dmat3 to_relative_xyz() {
  const glm::dmat3 to_xyz(0.4360747, 0.2225045, 0.0139322, 0.3850649, 0.7168786, 0.0971045,
                          0.1430804, 0.0606169, 0.7141733);
  return diagonal(1.0 / (to_xyz * glm::dvec3(1))) * to_xyz;
}

constexpr double knee = 6.0 / 29;
constexpr glm::dvec3 lab_scale(65535 / 100.0, 257, 257);
constexpr glm::dvec3 lab_offset(0, 128, 128);

}  // namespace

glm::dvec3 lab_of(Colour colour) {
  glm::dvec3 linear;
  for (int i = 0; i < 3; ++i) {
    const double share = channel(colour, i) / 255.0;
    linear[i] = share <= 0.04045 ? share / 12.92 : std::pow((share + 0.055) / 1.055, 2.4);
  }
  glm::dvec3 f = to_relative_xyz() * linear;
  for (int i = 0; i < 3; ++i)
    f[i] = f[i] > knee * knee * knee ? std::cbrt(f[i]) : f[i] / (3 * knee * knee) + 4.0 / 29;
  const glm::dvec3 lab(116 * f.y - 16, 500 * (f.x - f.y), 200 * (f.y - f.z));
  return glm::round(glm::clamp((lab + lab_offset) * lab_scale, 0.0, 65535.0));
}

Colour colour_of_lab(const glm::dvec3& scaled) {
  const glm::dvec3 lab = scaled / lab_scale - lab_offset;
  glm::dvec3 f = (lab.x + 16) / 116 + glm::dvec3(lab.y / 500, 0, -lab.z / 200);
  for (int i = 0; i < 3; ++i)
    f[i] = f[i] > knee ? f[i] * f[i] * f[i] : 3 * knee * knee * (f[i] - 4.0 / 29);
  glm::dvec3 shares = glm::inverse(to_relative_xyz()) * f;
  for (int i = 0; i < 3; ++i)
    shares[i] =
        shares[i] <= 0.0031308 ? 12.92 * shares[i] : 1.055 * std::pow(shares[i], 1 / 2.4) - 0.055;
  return colour_from_shares(shares);
}

}  // namespace octavo::dicom
