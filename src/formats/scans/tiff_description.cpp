#include "formats/scans/tiff_description.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "core/text.h"
#include "formats/read_options.h"
#include "io/text_file.h"

namespace octavo {
namespace {

class ImagejFields {
 public:
  explicit ImagejFields(const std::string& text) {
    Lines lines(text);
    while (const std::optional line = lines.next()) {
      const std::vector<std::string_view> parts = split(*line, '=');
      if (parts.size() == 2) values_.emplace(parts[0], parts[1]);
    }
  }

  [[nodiscard]] std::string text(const std::string& key) const {
    const auto found = values_.find(key);
    return found == values_.end() ? "" : found->second;
  }

  [[nodiscard]] double number(const std::string& key, double otherwise) const {
    const double value = parse_local_number(text(key)).value_or(otherwise);
    return std::isfinite(value) ? value : otherwise;
  }

  [[nodiscard]] std::size_t count(const std::string& key) const {
    const double value = number(key, 1);
    return value >= 1 && value <= max_tiff_planes ? static_cast<std::size_t>(value) : 1;
  }

  /// Letters beyond ASCII are escaped as in Java, or else in Latin-1.
  [[nodiscard]] std::string unit(const std::string& key) const {
    const std::string name = text(key);
    const std::string plain = lowered(name);
    if (plain == "\\u00b5m" || plain == "\\u03bcm" || plain == "\xB5m") return "um";
    return plain == "\\u00c5" || plain == "\\u212b" || plain == "\xC5" ? "angstrom" : name;
  }

 private:
  std::map<std::string, std::string> values_;
};

/// The origin is the pixel at which lengths are zero. The other axes may have units of their own.
std::optional<Placement> imagej_placement(const ImagejFields& fields, const TiffFacts& facts,
                                          TiffDescription& description) {
  if (fields.unit("unit").empty() && !facts.unit) return std::nullopt;
  Placement placement;
  placement.spacing.z = std::abs(fields.number("spacing", 1));
  // A stack leaves out a spacing of 1, but a single slice leaves out any.
  placement.gives_depth = fields.count("slices") > 1 || !fields.text("spacing").empty();
  for (int axis = 0; axis < 3; ++axis) {
    const std::string letter(1, "xyz"[axis]);
    const std::string own = fields.unit(letter + "unit");
    const std::optional<double> unit =
        described_unit(facts, own.empty() ? fields.unit("unit") : own, description);
    if (!unit) return std::nullopt;
    if (axis < 2 && facts.resolution[axis] > 0)
      placement.spacing[axis] = 1 / facts.resolution[axis];
    placement.spacing[axis] *= *unit;
    placement.origin[axis] -= fields.number(letter + "origin", 0) * placement.spacing[axis];
  }
  return smallest(placement.spacing) > 0 ? std::optional(placement) : std::nullopt;
}

/// The function that ImageJ knows by this number, with these coefficients; null if we do not.
std::function<double(double)> imagej_curve(double function, const std::array<double, 5>& c) {
  if (function >= 0 && function <= 3) {
    return [c](double x) { return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4]))); };
  }
  if (function == 4) return [c](double x) { return c[0] * std::exp(c[1] * x); };
  if (function == 5) return [c](double x) { return c[0] * std::pow(x, c[1]); };
  if (function == 6) return [c](double x) { return c[0] * (x == 0 ? -1000 : std::log(c[1] * x)); };
  if (function == 7)
    return [c](double x) { return c[3] + (c[0] - c[3]) / (1 + std::pow(x / c[2], c[1])); };
  return nullptr;
}

/// ImageJ calibrates only samples of 8 and 16 bits. That is also how it stores signed ones.
void read_calibration(const ImagejFields& fields, int bits, TiffDescription& description) {
  constexpr double none = 20;
  const double function = fields.number("cf", none);
  if (function == none || bits > 16) return;
  std::array<double, 5> coefficients{};
  for (int i = 0; i < std::ssize(coefficients); ++i)
    coefficients[i] = fields.number(fmt::format("c{}", i), 0);
  const bool clipped = fields.text("zeroclip") == "true";
  const std::function<double(double)> curve = imagej_curve(function, coefficients);
  if (!curve || fields.text("c1").empty()) {
    description.log.warn(fmt::format(
        "ImageJ's calibration function {} is not applied; thresholds count in stored values",
        function));
  } else if (function == 0 && coefficients[1] != 0 && !clipped) {
    description.calibration.line = {coefficients[1], coefficients[0]};
  } else {
    description.calibration.curve = [=](double x) {
      return clipped ? std::max(curve(x), 0.0) : curve(x);
    };
  }
}

/// The pages in order: through `before` frames, then `depth` slices, then further frames.
std::vector<TiffPlane> planes_in_order(std::size_t pages, std::size_t before, std::size_t depth) {
  std::vector<TiffPlane> planes(pages);
  for (std::size_t i = 0; i < pages; ++i)
    planes[i] = {i / before % depth, i % before, i / before / depth, i};
  return planes;
}

/// What lies between two marks after a key of JSON.
std::string_view json_value(std::string_view text, std::string_view key, char opening,
                            char closing) {
  const std::size_t at = text.find(key);
  const std::size_t begin = at == std::string_view::npos ? at : text.find(opening, at + key.size());
  if (begin == std::string_view::npos) return "";
  return text.substr(begin + 1, text.find(closing, begin + 1) - begin - 1);
}

}  // namespace

std::optional<double> described_unit(const TiffFacts& facts, const std::string& name,
                                     TiffDescription& description) {
  const std::optional<double> unit = facts.unit ? facts.unit : millimetres_in_unit(name);
  if (!unit)
    description.log.warn(fmt::format("its unit of length, '{}', is unknown; name one with --units",
                                     printable(name)));
  return unit;
}

TiffDescription imagej_description(const TiffFacts& facts) {
  const ImagejFields fields(facts.text);
  TiffDescription description;
  read_calibration(fields, facts.bits, description);
  if (facts.pages == 1) description.following = fields.count("images") - 1;
  const std::size_t pages = facts.pages + description.following;
  const std::size_t channels = fields.count("channels");
  const std::size_t times = fields.count("frames");
  const bool counted = channels * fields.count("slices") * times == pages;
  if (!counted && pages > 1 && channels * times > 1) {
    description.log.warn(
        "its pages are not as many as its description says; all are stacked as slices");
  }
  TiffImage image{
      planes_in_order(pages, counted ? channels : 1, counted ? fields.count("slices") : pages)};
  image.true_channels = fields.text("mode") == "composite" || fields.text("mode") == "color";
  image.placement = imagej_placement(fields, facts, description);
  description.images.push_back(std::move(image));
  return description;
}

TiffDescription shaped_description(const TiffFacts& facts) {
  // The first axes run through the pages, and the rest lie within each.
  std::vector<std::size_t> sizes;
  std::size_t pages = 1;
  for (const std::string_view word : split(json_value(facts.text, "\"shape\"", '[', ']'), ',')) {
    const double size = parse_number(word).value_or(0);
    if (pages >= facts.pages || !(size >= 1 && size <= max_tiff_planes)) break;
    pages *= sizes.emplace_back(static_cast<std::size_t>(size));
  }
  TiffDescription description;
  if (pages != facts.pages || sizes.empty() || std::ranges::max(sizes) == pages) return description;
  std::size_t z = json_value(facts.text, "\"axes\"", '"', '"').find('Z');
  if (z >= sizes.size()) {
    z = sizes.rend() - std::max_element(sizes.rbegin(), sizes.rend()) - 1;
    description.log.warn(
        "it has more than three axes and does not name them; the longest is taken for the slices, "
        "and the others for frames");
  }
  std::size_t before = 1;
  for (std::size_t axis = z + 1; axis < sizes.size(); ++axis) before *= sizes[axis];
  description.images.push_back({planes_in_order(pages, before, sizes[z])});
  return description;
}

}  // namespace octavo
