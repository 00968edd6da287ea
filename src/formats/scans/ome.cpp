// OME-XML has an Image for each stack. Its Pixels give the sizes of z, channels and time, and their
// order; its TiffData say which pages of which files hold runs of those planes.
#include <pugixml.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "core/error.h"
#include "formats/scans/tiff_description.h"
#include "io/text_file.h"

namespace octavo {
namespace {

/// Whatever prefix its namespace has.
bool is_named(const pugi::xml_node& node, std::string_view name) {
  const std::string_view full = node.name();
  return full.substr(full.find(':') + 1) == name;
}

std::vector<pugi::xml_node> children_named(const pugi::xml_node& parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node& child : parent) {
    if (is_named(child, name)) found.push_back(child);
  }
  return found;
}

std::optional<double> ome_number(const pugi::xml_node& node, const std::string& name) {
  const std::optional<double> value = parse_local_number(node.attribute(name.c_str()).value());
  return value && std::isfinite(*value) ? value : std::nullopt;
}

[[noreturn]] void refuse_ome_counts() {
  throw Error("its OME description is corrupt, or has more than the limit of {} planes",
              max_tiff_planes);
}

std::size_t ome_count(const pugi::xml_node& node, const std::string& name, std::size_t otherwise) {
  const std::optional<double> value = ome_number(node, name);
  if (value && (*value < 0 || *value > max_tiff_planes)) refuse_ome_counts();
  return value ? static_cast<std::size_t>(*value) : otherwise;
}

/// Numbers an image's planes in the order of its dimensions.
class PlaneOrder {
 public:
  PlaneOrder(const pugi::xml_node& pixels, int page_samples) {
    std::string order = pixels.attribute("DimensionOrder").value();
    if (!std::ranges::is_permutation(order, std::string_view("XYZCT"))) order = "XYZCT";
    // SizeC counts samples, of which one page may hold several.
    const std::vector<pugi::xml_node> channels = children_named(pixels, "Channel");
    const std::size_t samples = ome_count(channels.empty() ? pugi::xml_node() : channels[0],
                                          "SamplesPerPixel", page_samples);
    for (const char axis : order) {
      if (axis == 'X' || axis == 'Y') continue;
      const std::size_t stated = ome_count(pixels, std::string("Size") + axis, 1);
      const std::size_t size =
          std::max<std::size_t>(axis == 'C' && samples > 1 ? stated / samples : stated, 1);
      axes_[axis] = {count_, size};
      count_ *= size;
    }
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] bool time_first() const { return axes_.at('T').stride < axes_.at('C').stride; }

  [[nodiscard]] std::size_t first_of(const pugi::xml_node& run) const {
    std::size_t number = 0;
    for (const auto& [letter, axis] : axes_)
      number += axis.stride * ome_count(run, std::string("First") + letter, 0);
    return number;
  }

  [[nodiscard]] TiffPlane plane(std::size_t number, std::size_t page,
                                const std::string& file) const {
    const auto along = [&](char letter) {
      return number / axes_.at(letter).stride % axes_.at(letter).size;
    };
    return {along('Z'), along('C'), along('T'), page, file};
  }

 private:
  struct Axis {
    std::size_t stride = 1;
    std::size_t size = 1;
  };

  std::map<char, Axis> axes_;
  std::size_t count_ = 1;
};

class OmeReader {
 public:
  OmeReader(const pugi::xml_node& root, const TiffFacts& facts) : root_(root), facts_(facts) {}

  TiffDescription read() && {
    for (const pugi::xml_node& image : children_named(root_, "Image")) {
      for (const pugi::xml_node& pixels : children_named(image, "Pixels")) add_image(pixels);
    }
    if (description_.images.empty()) {
      description_.log.warn(
          "its OME description is in another file, which is not read; all pages are stacked as "
          "slices");
    }
    return std::move(description_);
  }

 private:
  void add_image(const pugi::xml_node& pixels) {
    const PlaneOrder order(pixels, facts_.samples);
    TiffImage image{{}, order.time_first()};
    const std::vector<pugi::xml_node> runs = children_named(pixels, "TiffData");
    // Without any, each image's pages follow those of the one before.
    if (runs.empty()) add_run(order, 0, order.count(), planes_, "", image);
    for (const pugi::xml_node& run : runs) {
      const std::size_t first = std::min(order.first_of(run), order.count());
      const std::size_t count =
          ome_count(run, "PlaneCount", run.attribute("IFD") ? 1 : order.count());
      add_run(order, first, std::min(count, order.count() - first), ome_count(run, "IFD", 0),
              file_of(run), image);
    }
    const std::vector<pugi::xml_node> channels = children_named(pixels, "Channel");
    image.true_channels = !channels.empty() && channels[0].attribute("Name");
    image.placement = placement_of(pixels);
    description_.images.push_back(std::move(image));
  }

  void add_run(const PlaneOrder& order, std::size_t first, std::size_t count, std::size_t page,
               const std::string& file, TiffImage& image) {
    if (count > max_tiff_planes - planes_) refuse_ome_counts();
    planes_ += count;
    for (std::size_t i = 0; i < count; ++i)
      image.planes.push_back(order.plane(first + i, page + i, file));
  }

  /// A file is known by its UUID, since it may have been renamed. Others must lie beside it.
  [[nodiscard]] std::string file_of(const pugi::xml_node& run) const {
    const std::vector<pugi::xml_node> uuid = children_named(run, "UUID");
    if (uuid.empty() ||
        std::string_view(uuid[0].child_value()) == root_.attribute("UUID").as_string("-"))
      return "";
    const std::string_view path = uuid[0].attribute("FileName").value();
    const std::string_view name = path.substr(path.find_last_of("/\\") + 1).substr(0, 255);
    return std::string(name == facts_.file_name ? "" : name);
  }

  std::optional<double> length(const pugi::xml_node& node, const std::string& name) {
    const std::optional<double> value = ome_number(node, name);
    if (!value) return std::nullopt;
    const std::optional<double> unit = described_unit(
        facts_, node.attribute((name + "Unit").c_str()).as_string("um"), description_);
    return unit ? std::optional(*value * *unit) : std::nullopt;
  }

  std::optional<Placement> placement_of(const pugi::xml_node& pixels) {
    const double across = length(pixels, "PhysicalSizeX").value_or(0);
    const double down = length(pixels, "PhysicalSizeY").value_or(across);
    const double depth = std::abs(length(pixels, "PhysicalSizeZ").value_or(0));
    for (const pugi::xml_node& plane : children_named(pixels, "Plane")) {
      if (ome_number(plane, "PositionX").value_or(0) == 0 &&
          ome_number(plane, "PositionY").value_or(0) == 0)
        continue;
      description_.log.warn(
          "the positions of the microscope's stage are not applied; the first voxel is at the "
          "origin");
    }
    if (across <= 0 || down <= 0) return std::nullopt;
    return Placement{{across, down, depth > 0 ? depth : across}, glm::dvec3(0), depth > 0};
  }

  pugi::xml_node root_;
  const TiffFacts& facts_;
  TiffDescription description_;
  std::size_t planes_ = 0;
};

}  // namespace

std::optional<TiffDescription> ome_description(const TiffFacts& facts) {
  if (facts.text.find("OME") == std::string::npos) return std::nullopt;
  pugi::xml_document document;
  const pugi::xml_parse_result parsed = document.load_buffer(facts.text.data(), facts.text.size());
  if (!is_named(document.document_element(), "OME")) return std::nullopt;
  TiffDescription description = OmeReader(document.document_element(), facts).read();
  if (!parsed)
    description.log.warn(
        "its OME description is damaged, so its spacing and channels may be wrong");
  return description;
}

}  // namespace octavo
