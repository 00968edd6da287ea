#include "render/volume/transfer.h"

#include <cmath>

#include "core/text.h"
#include "core/values.h"
#include "voxels/volume/contrast.h"

namespace octavo {
namespace {

glm::dvec4 as_numbers(const TransferPoint& point) {
  const auto share = [&](int index) { return channel(point.colour, index) / 255.0; };
  return {share(0), share(1), share(2), point.opacity};
}

TransferPoint parse_point(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  const std::optional<double> value = parts.size() == 3 ? parse_number(parts[0]) : std::nullopt;
  if (!value || !(std::abs(*value) < 1e30)) {
    throw UsageError("'{}' is not VALUE:RRGGBB:OPACITY, such as 300:E6D2AA:0.5", printable(text));
  }
  const std::optional<double> opacity = parse_number(parts[2]);
  if (!opacity || !(*opacity >= 0 && *opacity <= 1))
    throw UsageError("the opacity in '{}' must be from 0 to 1", printable(text));
  return {*value, parse_colour(parts[1]), *opacity};
}

}  // namespace

glm::dvec4 Transfer::at(double value) const {
  const auto above = std::ranges::upper_bound(points, value, {}, &TransferPoint::value);
  if (above == points.begin()) return as_numbers(points.front());
  if (above == points.end()) return as_numbers(points.back());
  const TransferPoint& below = above[-1];
  return glm::mix(as_numbers(below), as_numbers(*above),
                  (value - below.value) / (above->value - below.value));
}

Colour Transfer::colour_at(double value) const {
  const glm::uvec4 bytes = at(value) * 255.0 + 0.5;
  return rgb(bytes.r << 16 | bytes.g << 8 | bytes.b);
}

Transfer Transfer::shifted(double by) const {
  Transfer moved = *this;
  for (TransferPoint& point : moved.points) point.value += by;
  return moved;
}

Transfer parse_transfer(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() > Transfer::max_points)
    throw UsageError("a transfer function may have {} points at most", Transfer::max_points);
  Transfer transfer{std::vector<TransferPoint>(parts.size())};
  std::ranges::transform(parts, transfer.points.begin(), parse_point);
  const auto fall = std::ranges::is_sorted_until(transfer.points, {}, &TransferPoint::value);
  if (fall != transfer.points.end()) {
    throw UsageError("the value {} follows {}; list the points from the lowest value up",
                     fall->value, fall[-1].value);
  }
  return transfer;
}

std::string to_string(const Transfer& transfer) {
  std::string text;
  for (const auto& [value, colour, opacity] : transfer.points) {
    text += fmt::format("{}{:.9g}:{}:{:.6g}", text.empty() ? "" : ",", value,
                        spelled_colour(colour), opacity);
  }
  return text;
}

Transfer TransferPreset::fitted_to(const Histogram& histogram) const {
  Transfer transfer = parse_transfer(points);
  if (in_hounsfield_units) return transfer;
  const Contrast range = automatic_contrast(histogram);
  for (TransferPoint& point : transfer.points)
    point.value = range.level + (point.value - 0.5) * range.window;
  return transfer;
}

Transfer automatic_transfer(const Histogram& histogram) {
  if (histogram.lowest == histogram.highest) return {{{histogram.lowest, rgb(0xE8CCB4), 0.2}}};
  return value_named(transfer_presets, looks_like_ct(histogram) ? "bone" : "mri")
      .fitted_to(histogram);
}

}  // namespace octavo
