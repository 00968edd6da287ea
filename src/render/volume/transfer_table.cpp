#include "render/volume/transfer_table.h"

#include <cmath>

namespace octavo {
namespace {

/// The values that the bins cover: the scan's, unless outliers would leave the function few bins.
glm::dvec2 binned_range(const Transfer& transfer, const ValueRange& values) {
  if (values.empty()) return {0, 1};
  const double margin = transfer.span() > 0 ? 4 * transfer.span() : infinity;
  const auto within_scan = [&](double value) {
    return std::clamp<double>(value, values.least, values.greatest);
  };
  const double least = within_scan(transfer.points.front().value - margin);
  const double greatest = within_scan(transfer.points.back().value + margin);
  return {least, std::max(greatest, least + 1e-4 * std::abs(least) + 1e-30)};
}

}  // namespace

TransferTable::TransferTable(const Transfer& transfer, const ValueRange& values, double finest_mm)
    : sums_(2 * bins + 1), variation_(bins) {
  const glm::dvec2 range = binned_range(transfer, values);
  const double width = (range[1] - range[0]) / (bins - 1);
  scale_ = static_cast<float>(1 / width);
  offset_ = static_cast<float>(-range[0] / width);

  const double densest = std::max(10.0, 10 / finest_mm);
  std::vector<glm::dvec4> terms(bins);
  for (int bin = 0; bin < bins; ++bin) {
    const glm::dvec4 material = transfer.at(range[0] + bin * width);
    terms[bin] = glm::dvec4(glm::dvec3(material), 1) * std::min(-std::log1p(-material.a), densest);
  }
  const auto extinction = [](const glm::dvec4& term) { return term.a; };
  const auto [clearest, darkest] = std::ranges::minmax_element(terms, {}, extinction);
  clearest_ = static_cast<float>(range[0] + static_cast<double>(clearest - terms.begin()) * width);
  unit_ = static_cast<float>(std::max(darkest->a, 1e-20) * 2 * bins / 2e9);

  for (int bin = 0; bin < bins; ++bin) {
    const glm::ivec4 half = terms[bin] / double{unit_} + 0.5;
    for (int entry = 2 * bin; entry < 2 * bin + 2; ++entry) {
      for (int i = 0; i < 4; ++i) sums_[entry + 1][i] = sums_[entry][i] + half[i];
    }
    if (sums_[2 * bin + 2][3] > 0) first_visible_ = std::min(first_visible_, bin);
    if (bin == 0) continue;
    const glm::dvec4 change = glm::abs(terms[bin] - terms[bin - 1]);
    variation_[bin] =
        variation_[bin - 1] + static_cast<float>(std::max(largest(glm::dvec3(change)), change.a));
  }
}

glm::vec4 TransferTable::at(float value) const {
  const int bin = bin_of(value);
  glm::vec4 terms;
  for (int i = 0; i < 4; ++i)
    terms[i] = static_cast<float>(sums_[2 * bin + 1][i] - sums_[2 * bin][i]);
  return terms * unit_;
}

}  // namespace octavo
