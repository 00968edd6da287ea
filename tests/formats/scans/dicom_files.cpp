#include "formats/scans/dicom_files.h"

#include <gdcmImage.h>
#include <gdcmImageChangeTransferSyntax.h>
#include <gdcmSequenceOfFragments.h>

#include "core/text.h"
#include "io/binary.h"

namespace octavo::test {
namespace {

constexpr std::uint32_t undefined = 0xFFFFFFFF;

std::string compressed_frame(const std::string& samples, const DicomStyle& style) {
  const gdcm::SmartPointer<gdcm::Image> image = new gdcm::Image;
  image->SetNumberOfDimensions(2);
  image->SetDimension(0, style.frame_size.x);
  image->SetDimension(1, style.frame_size.y);
  image->SetPixelFormat(style.frame_type == SampleType::u8 ? gdcm::PixelFormat::UINT8
                                                           : gdcm::PixelFormat::UINT16);
  image->SetPhotometricInterpretation(gdcm::PhotometricInterpretation::MONOCHROME2);
  image->SetTransferSyntax(gdcm::TransferSyntax::ExplicitVRLittleEndian);
  gdcm::DataElement pixels(gdcm::Tag(0x7FE0, 0x0010));
  pixels.SetByteValue(samples.data(), static_cast<std::uint32_t>(samples.size()));
  image->SetDataElement(pixels);
  gdcm::ImageChangeTransferSyntax change;
  change.SetTransferSyntax(gdcm::TransferSyntax::GetTSType(style.syntax.c_str()));
  change.SetInput(*image);
  if (!change.Change()) throw std::runtime_error("GDCM cannot compress as " + style.syntax);
  const gdcm::ByteValue* bytes =
      change.GetOutput().GetDataElement().GetSequenceOfFragments()->GetFragment(0).GetByteValue();
  return {bytes->GetPointer(), bytes->GetLength()};
}

class Writer {
 public:
  explicit Writer(const DicomStyle& style)
      : style_(style),
        order_(style.syntax == explicit_big ? std::endian::big : std::endian::little) {}

  [[nodiscard]] std::string data_set(const DataSet& data) const {
    std::map<Tag, std::string> elements;
    for (const auto& [tag, value] : data.values) elements[tag] = simple(tag, value);
    for (const auto& [tag, items] : data.sequences) {
      std::string content;
      for (const DataSet& item : items)
        content += nested(Tag::item, "", data_set(item), Tag::item_end);
      elements[tag] = nested(tag, "SQ", content, Tag::sequence_end);
    }
    for (const auto& [tag, bytes] : data.bytes) elements[tag] = element(tag, "OB", bytes);
    if (!data.pixels.empty()) elements[Tag::pixels] = pixels(data);
    std::string bytes;
    for (const auto& [tag, one] : elements) bytes += one;
    return bytes;
  }

 private:
  [[nodiscard]] std::string head(Tag tag, std::string_view representation,
                                 std::uint32_t length) const {
    std::string bytes;
    append_number<std::uint16_t>(bytes, static_cast<std::uint32_t>(tag) >> 16, order_);
    append_number(bytes, static_cast<std::uint16_t>(tag), order_);
    if (style_.syntax == implicit_little) representation = "";
    bytes += representation;
    const bool is_short =
        representation == "US" || representation == "FD" || representation == "LO";
    if (!representation.empty()) append_number<std::uint16_t>(bytes, is_short ? length : 0, order_);
    if (!is_short) append_number(bytes, length, order_);
    return bytes;
  }

  [[nodiscard]] std::string element(Tag tag, std::string_view representation,
                                    std::string value) const {
    if (value.size() % 2 != 0) value += representation == "LO" ? ' ' : '\0';
    return head(tag, representation, value.size()) + value;
  }

  [[nodiscard]] std::string simple(Tag tag, const std::string& value) const {
    using enum dicom::ValueKind;
    const dicom::ValueKind kind = dicom::kind_of(tag);
    if (kind == text || kind == unwanted) return element(tag, "LO", value);
    std::vector<double> numbers;
    for (const std::string_view part : split(value, '\\')) numbers.push_back(*parse_number(part));
    if (kind == real_number) return element(tag, "FD", stored_as(SampleType::f64, numbers, order_));
    return element(tag, "US", stored_as(SampleType::u16, numbers, order_));
  }

  [[nodiscard]] std::string nested(Tag tag, const char* representation, const std::string& content,
                                   Tag end) const {
    if (style_.defined_lengths) return element(tag, representation, content);
    return head(tag, representation, undefined) + content + head(end, "", 0);
  }

  [[nodiscard]] std::string pixels(const DataSet& data) const {
    const bool words =
        data.values.at(Tag::bits_allocated) == "16" && style_.frame_type == SampleType::u16;
    const std::string all =
        stored_as(words ? SampleType::u16 : SampleType::u8, data.pixels, order_);
    if (!contains(style_.syntax, ".2.4.") && style_.syntax != run_lengths && data.fragments.empty())
      return element(Tag::pixels, "OW", all);
    std::string bytes = head(Tag::pixels, "OB", undefined) + head(Tag::item, "", 0);
    for (const std::string& fragment : data.fragments) bytes += element(Tag::item, "", fragment);
    const std::size_t frame_bytes =
        sample_size(style_.frame_type) * style_.frame_size.x * style_.frame_size.y;
    for (std::size_t at = 0; at < all.size() && data.fragments.empty(); at += frame_bytes) {
      const std::string frame = compressed_frame(all.substr(at, frame_bytes), style_);
      for (std::size_t i = 0; i < frame.size(); i += style_.fragment_bytes) {
        bytes += element(Tag::item, "", frame.substr(i, style_.fragment_bytes));
      }
    }
    return bytes + head(Tag::sequence_end, "", 0);
  }

  DicomStyle style_;
  std::endian order_;
};

/// Siemens' CSA header, in its second version.
std::string csa_header(const std::map<std::string, std::vector<std::string>>& fields) {
  const auto numbers = [](const std::vector<double>& all) {
    return stored_as(SampleType::u32, all);
  };
  std::string bytes = "SV10\4\3\2\1" + numbers({static_cast<double>(fields.size()), 77});
  for (const auto& [name, items] : fields) {
    const auto count = static_cast<double>(items.size());
    bytes += name + std::string(64 - name.size(), '\0') + numbers({count, 0, 0, count, 77});
    for (const std::string& item : items) {
      const auto length = static_cast<double>(item.size() + 1);
      bytes +=
          numbers({length, length, 77, length}) + item + std::string(4 - item.size() % 4, '\0');
    }
  }
  return bytes;
}

}  // namespace

DataSet ct_slice(int z) {
  DataSet data{{{Tag::instance_uid, fmt::format("1.2.3.{}", z)},
                {Tag::modality, "CT"},
                {Tag::patient_name, "Roe^Jane"},
                {Tag::patient_id, "ID4711"},
                {Tag::slice_thickness, "9"},
                {Tag::series_uid, "1.2.3"},
                {Tag::series_number, "3"},
                {Tag::instance_number, std::to_string(100 - z)},
                {Tag::position, fmt::format(R"(10\20\{})", 30 + 4 * z)},
                {Tag::orientation, R"(1\0\0\0\1\0)"},
                {Tag::rows, "4"},
                {Tag::columns, "6"},
                {Tag::pixel_spacing, R"(3\2)"},
                {Tag::bits_allocated, "16"}}};
  // An icon, whose attributes must not be taken for the picture's.
  data.sequences[Tag{0x00880200}] = {
      {{{Tag::rows, "1"}, {Tag::rescale_slope, "7"}, {Tag::bits_allocated, "8"}}}};
  for (int i = 0; i < 24; ++i) data.pixels.push_back(sample_value({i, 0, z}));
  return data;
}

DataSet enhanced_ct(const std::vector<int>& order) {
  DataSet data = ct_slice(0);
  const auto moved = [&](Tag tag) {
    return std::vector{DataSet{{{tag, data.values.extract(tag).mapped()}}}};
  };
  data.sequences[Tag::shared_groups] = {{{},
                                         {{Tag::pixel_measures, moved(Tag::pixel_spacing)},
                                          {Tag::plane_orientation, moved(Tag::orientation)}}}};
  data.values[Tag::number_of_frames] = std::to_string(order.size());
  data.pixels.clear();
  for (const int z : order) {
    const DataSet slice = ct_slice(z);
    data.values[Tag::position] = slice.values.at(Tag::position);
    data.sequences[Tag::per_frame_groups].push_back(
        {{}, {{Tag::plane_position, moved(Tag::position)}}});
    data.pixels.insert(data.pixels.end(), slice.pixels.begin(), slice.pixels.end());
  }
  return data;
}

DataSet segmentation(const std::string& type, const std::vector<glm::ivec2>& frames) {
  std::vector<int> slices;
  slices.reserve(frames.size());
  for (const glm::ivec2& frame : frames) slices.push_back(frame.x);
  DataSet data = enhanced_ct(slices);
  data.values[Tag::modality] = "SEG";
  data.values[Tag::segmentation_type] = type;
  data.values[Tag::bits_allocated] = "8";
  data.values[Tag::slice_thickness] = "4";
  std::ranges::fill(data.pixels, 0);
  for (int i = 0; i < std::ssize(frames); ++i) {
    const int segment = frames[i].y;
    data.sequences[Tag::per_frame_groups][i].sequences[Tag::segment_identification] = {
        {{{Tag::segment_number, std::to_string(segment)}}}};
    std::fill_n(&data.pixels[24 * i + segment], segment + 1, 200);
  }
  return data;
}

DataSet mosaic(Maker maker) {
  DataSet data = ct_slice(0);
  data.values[Tag::rows] = "8";
  data.values[Tag::columns] = "12";
  data.pixels.assign(96, 0);
  for_each_voxel(sample_size_xyz, [&](const glm::ivec3& voxel) {
    data.pixels[(voxel.z / 2 * 4 + voxel.y) * 12 + voxel.z % 2 * 6 + voxel.x] = sample_value(voxel);
  });
  if (maker == Maker::siemens) {
    data.values[Tag::image_type] = R"(ORIGINAL\PRIMARY\M\MOSAIC)";
    data.values[Tag::position] = R"(4\14\30)";
    data.values[Tag::spacing_between_slices] = "4";
    data.bytes[Tag::siemens_header] =
        csa_header({{"EchoLinePosition", {"32"}},
                    {"NumberOfImagesInMosaic", {"3   "}},
                    {"SliceNormalVector", {"0.0", "0.0", "-1.0", ""}}});
    return data;
  }
  data.values.erase(Tag::position);
  data.values[Tag::uih_creator] = "Image Private Header";
  data.values[Tag::uih_tile_count] = "3";
  for (int z = 0; z < 3; ++z)
    data.sequences[Tag::uih_tiles].push_back(
        {{{Tag::position, fmt::format(R"(10\20\{})", 30 - 4 * z)}}});
  return data;
}

std::string dicom_file(const DataSet& data, const DicomStyle& style) {
  std::string body = Writer(style).data_set(data);
  if (style.syntax == deflated_little) {
    body = gzipped(body);
    body = body.substr(10, body.size() - 18);  // without gzip's header and checksum
  }
  if (!style.preamble) return body;
  const Writer plain{DicomStyle()};
  DataSet meta;
  meta.values[Tag::transfer_syntax] = style.syntax;
  meta.values[Tag::meta_length] = std::to_string(plain.data_set(meta).size());
  return std::string(128, '\0') + "DICM" + plain.data_set(meta) + body;
}

}  // namespace octavo::test
