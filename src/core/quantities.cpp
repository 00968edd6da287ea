#include "core/quantities.h"

#include <fmt/format.h>

#include <cmath>

#include "core/text.h"

namespace octavo {
namespace {

struct LengthUnit {
  const char* name;
  double per_mm;
};

LengthUnit unit_for(double mm) {
  const double size = std::abs(mm);
  if (size == 0 || size >= 0.1) return {"mm", 1};
  return size >= 1e-4 ? LengthUnit{"µm", 1e3} : LengthUnit{"nm", 1e6};
}

std::string with_decimals(double value, int decimals) {
  const std::string text = fmt::format("{:.{}f}", value, decimals);
  const bool is_zero = text.find_first_not_of("-0.") == std::string::npos;
  return is_zero && text.starts_with('-') ? text.substr(1) : text;
}

}  // namespace

int decimals_for(double step) {
  return step > 0 ? static_cast<int>(std::clamp(std::ceil(-std::log10(step) - 1e-9), 0.0, 15.0))
                  : 0;
}

std::string plain_number(double value, int digits) {
  if (!std::isfinite(value)) return fmt::format("{}", value);
  const double size = std::abs(value);
  const double last_digit = size > 0 ? std::pow(10, std::floor(std::log10(size)) + 1 - digits) : 1;
  std::string text = with_decimals(value, decimals_for(last_digit));
  std::size_t point = std::min(text.find('.'), text.size());
  if (point < text.size()) text.erase(std::max(text.find_last_not_of("0.") + 1, point));
  const std::size_t first_digit = text.starts_with('-') ? 1 : 0;
  if (point - first_digit <= 4) return text;
  for (; point > first_digit + 3; point -= 3) text.insert(point - 3, 1, ',');
  return text;
}

std::string length_text(double mm, int digits) {
  const auto [name, per_mm] = unit_for(mm);
  return fmt::format("{} {}", plain_number(mm * per_mm, digits), name);
}

std::string lengths_text(const glm::dvec3& mm, int digits) {
  const LengthUnit unit = unit_for(largest(mm));
  const auto along = [&](int axis) { return plain_number(mm[axis] * unit.per_mm, digits); };
  return fmt::format("{} × {} × {} {}", along(0), along(1), along(2), unit.name);
}

std::string place_text(double mm, double step_mm) {
  const auto [name, per_mm] = unit_for(10 * step_mm);
  return fmt::format("{} {}", with_decimals(mm * per_mm, decimals_for(step_mm * per_mm)), name);
}

std::string place_text(const glm::dvec3& mm, double step_mm) {
  const auto bare = [&](int axis) {
    const std::string text = place_text(mm[axis], step_mm);
    return text.substr(0, text.find(' '));
  };
  return fmt::format("{}, {}, {}", bare(0), bare(1), place_text(mm.z, step_mm));
}

std::string area_text(double mm2, int digits) {
  const bool small = mm2 != 0 && std::abs(mm2) < 1e-2;
  return plain_number(small ? mm2 * 1e6 : mm2, digits) + (small ? " µm²" : " mm²");
}

std::string volume_text(double mm3, int digits) {
  const bool small = mm3 != 0 && std::abs(mm3) < 1e-3;
  return plain_number(small ? mm3 * 1e9 : mm3, digits) + (small ? " µm³" : " mm³");
}

std::string tissue_volume_text(double mm3) {
  return mm3 >= 1000 ? plain_number(mm3 / 1000, 5) + " ml" : volume_text(mm3, 5);
}

}  // namespace octavo
