#include "formats/scans/tiff.h"

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "formats/scans/tiff_page.h"
#include "io/text_file.h"

namespace octavo {
namespace {

using namespace std::string_view_literals;

/// The first page's description, which is "key=value" lines from ImageJ and XML from OME.
class Description {
 public:
  explicit Description(const TiffFile& file) {
    const char* text = file.field<const char*>(TIFFTAG_IMAGEDESCRIPTION);
    if (text != nullptr) text_ = text;
  }

  [[nodiscard]] bool by_imagej() const { return text_.starts_with("ImageJ="); }
  [[nodiscard]] bool by_ome() const { return text_.find("<OME") != std::string::npos; }

  [[nodiscard]] std::string text(const std::string& key) const {
    const std::string opening = by_imagej() ? '\n' + key + '=' : ' ' + key + "=\"";
    const std::size_t found = text_.find(opening);
    if (found == std::string::npos || !(by_imagej() || by_ome())) return "";
    const std::size_t begin = found + opening.size();
    return text_.substr(begin, text_.find_first_of("\"\r\n", begin) - begin);
  }

  [[nodiscard]] std::size_t count(const std::string& key) const {
    const double value = parse_number(text(key)).value_or(1);
    return value >= 1 && value <= 1e6 ? static_cast<std::size_t>(value) : 1;
  }

 private:
  std::string text_;
};

/// Resolution tags alone are not trusted: most hold a printer's 72 or 300 dots an inch.
std::optional<glm::dvec3> spacing_of(const TiffFile& file, const Description& description) {
  glm::dvec3 spacing(0);
  if (description.by_imagej() && !description.text("unit").empty()) {
    const std::string unit = description.text("unit");
    spacing = glm::dvec3(1 / file.field<float>(TIFFTAG_XRESOLUTION),
                         1 / file.field<float>(TIFFTAG_YRESOLUTION),
                         std::abs(parse_local_number(description.text("spacing")).value_or(1))) *
              millimetres_in_unit(unit == "\\u00B5m" ? "um" : unit).value_or(0);
  } else if (description.by_ome()) {
    for (int axis = 0; axis < 3; ++axis) {
      const std::string key = std::string("PhysicalSize") + "XYZ"[axis];
      const std::string unit = description.text(key + "Unit");
      const std::optional<double> size = parse_local_number(description.text(key));
      spacing[axis] =
          size ? *size * millimetres_in_unit(unit.empty() ? "um" : unit).value_or(0) : spacing.x;
    }
  }
  if (smallest(spacing) > 0 && std::isfinite(glm::length(spacing))) return spacing;
  return std::nullopt;
}

/// Thumbnails and masks are left out, unless there is nothing else.
std::vector<Picture> pages_of(const Path& path, const TiffFile& file, Job& job) {
  std::vector<Picture> pages;
  while (true) {
    job.advance(job.fraction());
    const bool aside = (file.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) &
                        (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) != 0;
    const bool last = TIFFLastDirectory(file.get()) != 0;
    if (!aside || (last && pages.empty())) pages.push_back(tiff_page(path, file));
    if (last) return pages;
    file.require(TIFFReadDirectory(file.get()) != 0);
  }
}

/// In a file above 4 GB, ImageJ describes one page, and the pixels of the others just follow it.
std::vector<Picture> following_pages(const Path& path, const TiffFile& file, const Picture& first,
                                     std::size_t count, Job& job) {
  const ScanHeader header{checked_grid({first.size, 1}, glm::dmat4(1)), first.type};
  StoredSamples stored;
  stored.files = {path};
  stored.may_have_more = true;
  stored.byte_order = TIFFIsBigEndian(file.get()) != 0 ? std::endian::big : std::endian::little;
  stored.skipped_file_bytes = TIFFGetStrileOffset(file.get(), 0);
  file.require(file.field<std::uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_NONE &&
               !first.colour &&
               (file.size() - stored.skipped_file_bytes) / header.bytes() >= count);
  std::vector<Picture> pages(count, first);
  for (Picture& page : pages) {
    page.decode = [header, stored, &job](std::span<std::byte> samples) {
      stream_samples(header, stored, job).read_slices(samples);
    };
    stored.skipped_file_bytes += header.bytes();
  }
  return pages;
}

/// The slices of a hyperstack, and how many pages of other frames lie from one to the next.
std::pair<std::size_t, std::size_t> depth_and_stride(const Description& description,
                                                     std::size_t pages) {
  const bool ome = description.by_ome();
  const std::size_t channels = description.count(ome ? "SizeC" : "channels");
  const std::size_t times = description.count(ome ? "SizeT" : "frames");
  const std::size_t depth = description.count(ome ? "SizeZ" : "slices");
  if (channels * times * depth != pages) return {pages, 1};
  const std::string order = ome ? description.text("DimensionOrder") : "XYCZT";
  const auto before_z = [&](char axis) { return order.find(axis) < order.find('Z'); };
  // Plain stacks are often saved as if their slices were channels or time points.
  if (depth == 1)
    return times > 1 && before_z('C') ? std::pair(times, channels)
                                      : std::pair(pages, std::size_t{1});
  return {depth, (before_z('C') ? channels : 1) * (before_z('T') ? times : 1)};
}

}  // namespace

bool is_tiff(std::string_view start) {
  return start.starts_with("II*\0"sv) || start.starts_with("MM\0*"sv) ||
         start.starts_with("II+\0"sv) || start.starts_with("MM\0+"sv);
}

Pictures tiff_pictures(const Path& path, int frame, Job& job) {
  const TiffFile file(path);
  const Description description(file);
  Pictures pictures{{}, spacing_of(file, description)};
  std::vector<Picture> pages = pages_of(path, file, job);
  if (pages.size() == 1 && description.count("images") > 1) {
    pages = following_pages(path, file, pages.front(), description.count("images"), job);
  }
  const auto [depth, stride] = depth_and_stride(description, pages.size());
  check_frame(frame, pages.size() / depth);
  const std::size_t first = frame / stride * stride * depth + frame % stride;
  for (std::size_t z = 0; z < depth; ++z)
    pictures.slices.push_back(std::move(pages[first + z * stride]));
  return pictures;
}

}  // namespace octavo
