#include "formats/scans/dicom/slice.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/dicom/mosaic.h"

namespace octavo::dicom {
namespace {

SampleType sample_type(int bits, bool is_signed, bool floating) {
  using enum SampleType;
  if (floating && (bits == 32 || bits == 64)) return bits == 32 ? f32 : f64;
  if (bits == 1) return u8;
  if (bits == 8) return is_signed ? i8 : u8;
  if (bits == 16) return is_signed ? i16 : u16;
  if (bits == 32) return is_signed ? i32 : u32;
  throw Error("pixels of {} bits cannot be read; convert them to 16 bits", bits);
}

std::optional<glm::dvec2> padding_of(const Attributes& attributes, SampleType type) {
  using enum Tag;
  const bool is_signed =
      type == SampleType::i8 || type == SampleType::i16 || type == SampleType::i32;
  const auto stored = [&](double value) {
    return is_signed && value >= 32768 ? value - 65536 : value;
  };
  for (const auto& [one, other] : {std::pair(padding, padding_limit),
                                   {float_padding, float_padding_limit},
                                   {double_padding, double_padding_limit}}) {
    const std::optional<double> value = attributes.number(one);
    if (!value) continue;
    const glm::dvec2 ends(stored(*value), stored(attributes.number(other).value_or(*value)));
    return glm::dvec2(std::min(ends.x, ends.y), std::max(ends.x, ends.y));
  }
  return std::nullopt;
}

PixelLayout layout_of(const File& file) {
  const auto number = [&](Tag tag, int otherwise) {
    return file.attributes.whole_number(tag).value_or(otherwise);
  };
  PixelLayout layout;
  layout.size = {number(Tag::columns, 0), number(Tag::rows, 0)};
  layout.channels = number(Tag::samples_per_pixel, 1);
  if (std::min(layout.size.x, layout.size.y) < 1 ||
      std::max(layout.size.x, layout.size.y) > 65535 ||
      (layout.channels != 1 && layout.channels != 3)) {
    throw Error("the header is corrupt: it gives {}x{} pixels of {} samples", layout.size.x,
                layout.size.y, layout.channels);
  }
  const int bits = layout.bits_allocated = number(Tag::bits_allocated, 16);
  layout.type = sample_type(bits, number(Tag::pixel_representation, 0) == 1, file.floating);
  const int stored = number(Tag::bits_stored, bits);
  layout.bits_stored = stored >= 1 && stored <= bits ? stored : bits;
  // A codec gives its values in the lowest bits, wherever the header puts them.
  const int high_bit = file.compressed ? 0 : number(Tag::high_bit, 0);
  layout.high_bit = std::clamp(high_bit, layout.bits_stored - 1, bits - 1);
  layout.planar = !file.compressed && number(Tag::planar_configuration, 0) == 1;
  layout.photometric = file.attributes.text(Tag::photometric);
  layout.padding = padding_of(file.attributes, layout.type);
  return layout;
}

std::vector<Slice> adjoining_frames(const File& file, const PixelLayout& layout, int frames) {
  const Fragment& all = file.fragments.front();
  const std::uint64_t bits = layout.plain_bits();
  if (std::uint64_t{8} * all.bytes / bits < static_cast<std::uint64_t>(frames)) {
    throw Error(
        "the file is truncated or its header is wrong: {} of pixels are too few for {}x{}x{}",
        byte_size(all.bytes), layout.size.x, layout.size.y, frames);
  }
  std::vector<Slice> slices(frames);
  for (int i = 0; i < frames; ++i) {
    slices[i].first_bit = static_cast<int>(i * bits % 8);
    slices[i].fragments = {{all.offset + i * bits / 8,
                            static_cast<std::uint32_t>((slices[i].first_bit + bits + 7) / 8)}};
  }
  return slices;
}

/// A frame may span fragments. Its start is told by its marker, as offset tables are optional.
std::vector<Slice> encapsulated_frames(const File& file, int frames) {
  std::vector<Slice> slices;
  const bool one_each = std::ssize(file.fragments) == frames;
  for (const Fragment& fragment : file.fragments) {
    if (slices.empty() || one_each || (frames > 1 && fragment.begins_picture))
      slices.emplace_back();
    slices.back().fragments.push_back(fragment);
  }
  if (std::ssize(slices) == frames) return slices;
  throw Error("the file is corrupt or a video: it holds {} of the {} pictures expected",
              slices.size(), frames);
}

void orient(Slice& slice, const Attributes& attributes) {
  const std::vector<double> cosines = attributes.numbers(Tag::orientation);
  if (cosines.size() != 6) return;
  const glm::dvec3 across(cosines[0], cosines[1], cosines[2]);
  const glm::dvec3 down(cosines[3], cosines[4], cosines[5]);
  const double area = glm::length(glm::cross(across, down));
  if (std::isnan(area) || area < 0.1 || area > 10) return;
  slice.across = glm::normalize(across);
  slice.down = glm::normalize(down);
}

void measure(Slice& slice, const Attributes& attributes, bool alone_in_file) {
  for (const Tag tag :
       {Tag::scanned_pixel_spacing, Tag::imager_pixel_spacing, Tag::pixel_spacing}) {
    const std::vector<double> sizes = attributes.numbers(tag);
    if (!sizes.empty() && sizes.front() > 0 && sizes.back() > 0) {
      slice.spacing = {sizes.back(), sizes.front()};
    }
  }
  const double thickness = attributes.number(Tag::slice_thickness).value_or(0);
  const double step = attributes.number(Tag::spacing_between_slices).value_or(0);
  const double depth = step == 0 || (alone_in_file && thickness > 0) ? thickness : step;
  if (depth != 0) slice.depth = depth;
}

Rescale rescale_of(const Attributes& attributes) {
  const double grays = attributes.number(Tag::dose_scaling).value_or(0);
  if (grays != 0) return {grays, 0};
  const double slope = attributes.number(Tag::rescale_slope).value_or(0);
  return {slope != 0 ? slope : 1, attributes.number(Tag::rescale_intercept).value_or(0)};
}

void describe(Slice& slice, const Attributes& attributes) {
  const std::vector<double> place = attributes.numbers(Tag::position);
  if (place.size() == 3) slice.position = {place[0], place[1], place[2]};
  slice.rescale = rescale_of(attributes);
  slice.segment = attributes.whole_number(Tag::segment_number).value_or(1);
  const auto number = [&](Tag tag) { return attributes.whole_number(tag).value_or(0); };
  slice.order = {std::max(number(Tag::temporal_index), number(Tag::temporal_position)),
                 number(Tag::echo_number), number(Tag::instance_number), slice.frame};
}

/// How far along the normal each frame lies; empty if the file does not list that.
std::vector<double> listed_heights(const File& file, std::size_t frames, double depth) {
  for (const Tag tag : {Tag::frame_offsets, Tag::slice_locations, Tag::slice_vector}) {
    std::vector<double> heights = file.attributes.numbers(tag);
    if (heights.size() < frames) continue;
    // Nuclear medicine numbers its slices, which recur for each time slot and energy window.
    for (double& height : heights)
      height = tag == Tag::slice_vector ? (height - 1) * depth : height;
    return heights;
  }
  return {};
}

/// Older multi-frame files, as of doses and nuclear medicine, place only their first frame.
void spread_frames(std::vector<Slice>& slices, const File& file) {
  const double depth = slices.front().depth.value_or(1);
  const std::vector<double> heights = listed_heights(file, slices.size(), depth);
  for (Slice& slice : slices) {
    if (heights.empty()) {
      if (slice.position) *slice.position += slice.normal() * (slice.frame * depth);
    } else if (slice.position || slices.size() > 1) {
      slice.position = slice.position.value_or(slice.normal() * heights[0]) +
                       slice.normal() * (heights[slice.frame] - heights[0]);
    }
  }
}

}  // namespace

std::uint64_t PixelLayout::plain_bits() const {
  const bool halved_colour = channels == 3 && photometric.ends_with("_422");
  return pixels() * (halved_colour ? 2 : channels) * bits_allocated;
}

Attributes attributes_of(const Slice& slice) {
  const File& file = *slice.file;
  Attributes attributes = file.per_frame.empty() ? Attributes() : file.per_frame[slice.frame];
  attributes.fill_from(file.shared);
  attributes.fill_from(file.attributes);
  return attributes;
}

bool lists_frame_places(const File& file) {
  const int frames = file.attributes.whole_number(Tag::number_of_frames).value_or(1);
  return !file.per_frame.empty() || !listed_heights(file, std::max(frames, 1), 1).empty();
}

std::vector<Slice> slices_of(const std::shared_ptr<const File>& file) {
  const PixelLayout layout = layout_of(*file);
  const int frames = std::max(file->attributes.whole_number(Tag::number_of_frames).value_or(1), 1);
  if (frames > 1'000'000) throw Error("the header is corrupt: it claims {} frames", frames);
  if (!file->per_frame.empty() && std::ssize(file->per_frame) < frames) {
    throw Error("the header is corrupt: it describes {} of its {} frames", file->per_frame.size(),
                frames);
  }
  std::vector<Slice> slices = file->encapsulated ? encapsulated_frames(*file, frames)
                                                 : adjoining_frames(*file, layout, frames);
  Attributes attributes;
  for (int i = 0; i < frames; ++i) {
    slices[i].file = file;
    slices[i].layout = layout;
    slices[i].size = layout.size;
    slices[i].frame = i;
    if (i == 0 || !file->per_frame.empty()) attributes = attributes_of(slices[i]);
    orient(slices[i], attributes);
    measure(slices[i], attributes, frames == 1);
    describe(slices[i], attributes);
  }
  if (file->per_frame.empty()) spread_frames(slices, *file);
  return frames == 1 ? tiles_of(slices.front()) : slices;
}

std::string label_of(const File& file) {
  const std::string name = file.path.filename().string();
  // Beyond ASCII, the header may spell the patient's name in another encoding than the file's.
  const bool ascii = std::ranges::all_of(name, [](char letter) { return (letter & 0x80) == 0; });
  if (ascii && !names_patient(file.attributes, name)) return printable(name, 80);
  return fmt::format("image {}", file.attributes.whole_number(Tag::instance_number).value_or(0));
}

}  // namespace octavo::dicom
