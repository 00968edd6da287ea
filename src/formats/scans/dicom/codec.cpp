#include "formats/scans/dicom/codec.h"

#include <gdcmImage.h>
#include <gdcmSequenceOfFragments.h>

#include "core/error.h"
#include "core/text.h"
#include "io/binary.h"

namespace octavo::dicom {
namespace {

using GdcmSyntax = gdcm::TransferSyntax;

std::optional<GdcmSyntax::TSType> syntax_of(const File& file) {
  const std::string uid = file.attributes.text(Tag::transfer_syntax);
  // High-throughput JPEG 2000 is newer than GDCM, but not than the codec behind it.
  if (uid.starts_with("1.2.840.10008.1.2.4.20")) return GdcmSyntax::JPEG2000;
  for (const auto syntax :
       {GdcmSyntax::JPEGBaselineProcess1, GdcmSyntax::JPEGExtendedProcess2_4,
        GdcmSyntax::JPEGExtendedProcess3_5, GdcmSyntax::JPEGSpectralSelectionProcess6_8,
        GdcmSyntax::JPEGFullProgressionProcess10_12, GdcmSyntax::JPEGLosslessProcess14,
        GdcmSyntax::JPEGLosslessProcess14_1, GdcmSyntax::JPEGLSLossless,
        GdcmSyntax::JPEGLSNearLossless, GdcmSyntax::JPEG2000Lossless, GdcmSyntax::JPEG2000,
        GdcmSyntax::JPEG2000Part2Lossless, GdcmSyntax::JPEG2000Part2, GdcmSyntax::RLELossless}) {
    if (uid == GdcmSyntax::GetTSString(syntax)) return syntax;
  }
  return std::nullopt;
}

/// What a JPEG, JPEG-LS or JPEG 2000 picture says of itself, which the file's header may not.
struct Coding {
  glm::ivec2 size{0};
  int channels = 0;
  int precision = 0;
  bool is_signed = false;

  /// The bytes that a codec gives for each sample.
  [[nodiscard]] std::size_t sample_bytes() const {
    return precision <= 8 ? 1 : precision <= 16 ? 2 : 4;
  }

  /// GDCM takes any picture for the one in the header, and leaves unset what it does not fill.
  [[nodiscard]] bool fits(const PixelLayout& layout) const {
    return size == layout.size && channels == layout.channels &&
           sample_bytes() <= sample_size(layout.type);
  }
};

Coding coding_of(std::string_view picture) {
  const auto number = [&]<class T>(std::size_t at, T) {
    return number_from<T>(picture.substr(std::min(at, picture.size())), std::endian::big);
  };
  constexpr std::uint8_t byte = 0;
  constexpr std::uint16_t half = 0;
  if (!picture.starts_with("\xFF\xD8")) {
    const std::size_t at = std::min(picture.find("\xFF\x4F\xFF\x51"), picture.size());
    const int depth = number(at + 42, byte);
    return {{number(at + 8, 0U) - number(at + 16, 0U), number(at + 12, 0U) - number(at + 20, 0U)},
            number(at + 40, half),
            depth % 128 + 1,
            depth >= 128};
  }
  for (std::size_t at = 2; at < picture.size();) {
    const unsigned marker = number(at, half);
    const bool frame_header =
        marker == 0xFFF7 || ((marker & 0xFFF0) == 0xFFC0 && (marker % 4 != 0 || marker == 0xFFC0));
    if (frame_header)
      return {
          {number(at + 7, half), number(at + 5, half)}, number(at + 9, byte), number(at + 4, byte)};
    at += marker == 0xFFFF ? 1 : 2 + number(at + 2, half);
  }
  return {};
}

/// The codecs fill out a picture that ends early.
bool is_whole(std::string_view picture) {
  constexpr std::size_t most_padding = 8;
  const std::size_t content = picture.find_last_not_of('\0') + 1;
  const std::size_t end_marker = picture.rfind("\xFF\xD9");
  return end_marker != std::string_view::npos && content - end_marker <= 2 + most_padding;
}

/// GDCM has no run lengths of single bits. Their one segment holds eight to a byte, or one.
std::string decode_bit_runs(std::string_view picture, std::size_t pixels) {
  ByteCursor runs(picture);
  runs.take(number_from<std::uint32_t>(ByteCursor(picture).take(8).substr(4)));
  std::string bytes;
  while (runs.rest().size() > 1 && bytes.size() < pixels) {
    const int count = runs.number<std::uint8_t>();
    if (count < 128) bytes += runs.take(count + 1);
    if (count > 128) bytes.append(257 - count, runs.number<char>());
  }
  if (bytes.size() >= pixels) return bytes.substr(0, pixels);
  if (bytes.size() * 8 < pixels) throw Error("it is cut short");
  std::string bits(pixels, '\0');
  for (std::size_t i = 0; i < pixels; ++i) bits[i] = static_cast<char>(bytes[i / 8] >> i % 8 & 1);
  return bits;
}

/// Samples of the codec's size, in the larger one that the header allots them.
std::string widened(std::string_view samples, const Coding& coding, SampleType type) {
  std::string wide;
  with_sample_type(type, [&]<class T>(T) {
    const auto append_all = [&]<class Narrow>(Narrow) {
      for (std::size_t at = 0; at < samples.size(); at += sizeof(Narrow)) {
        const double value = number_from<Narrow>(samples.substr(at), std::endian::native);
        append_number(wide, static_cast<T>(static_cast<int>(value)), std::endian::native);
      }
    };
    if (coding.sample_bytes() == 1)
      return coding.is_signed ? append_all(std::int8_t{}) : append_all(std::uint8_t{});
    return coding.is_signed ? append_all(std::int16_t{}) : append_all(std::uint16_t{});
  });
  return wide;
}

gdcm::DataElement encapsulated(const std::string& picture) {
  gdcm::Fragment fragment;
  fragment.SetByteValue(picture.data(), static_cast<std::uint32_t>(picture.size()));
  gdcm::DataElement element(gdcm::Tag(0x7FE0, 0x0010));
  auto* fragments = new gdcm::SequenceOfFragments;  // the element counts references to it
  element.SetValue(*fragments);
  fragments->AddFragment(fragment);
  element.SetVLToUndefined();
  return element;
}

gdcm::PhotometricInterpretation photometric_of(const PixelLayout& layout) {
  using Photometric = gdcm::PhotometricInterpretation;
  if (layout.channels == 1) return Photometric::MONOCHROME2;
  return Photometric::GetPIType(layout.photometric.c_str());
}

std::string decode_with_gdcm(const Slice& slice, const std::string& picture,
                             const gdcm::PixelFormat& format) {
  const PixelLayout& layout = slice.layout;
  gdcm::Image image;
  image.SetNumberOfDimensions(2);
  image.SetDimension(0, layout.size.x);
  image.SetDimension(1, layout.size.y);
  image.SetPixelFormat(format);
  image.SetPhotometricInterpretation(photometric_of(layout));
  image.SetTransferSyntax(syntax_of(*slice.file).value());
  image.SetDataElement(encapsulated(picture));
  std::string samples(layout.pixels() * format.GetPixelSize(), '\0');
  if (!image.GetBuffer(samples.data()) || image.GetBufferLength() != samples.size()) {
    throw Error("it cannot be decoded");
  }
  return samples;
}

}  // namespace

std::size_t decoded_bytes(const PixelLayout& layout) {
  return layout.pixels() * layout.channels * sample_size(layout.type);
}

void check_codec(const Slice& slice) {
  const std::optional syntax = syntax_of(*slice.file);
  if (!syntax) {
    throw Error("its compression, {}, cannot be read; export the scan uncompressed",
                printable(slice.file->attributes.text(Tag::transfer_syntax)));
  }
  constexpr std::uint64_t greatest_rle_expansion = 64;
  const bool whole =
      syntax == GdcmSyntax::RLELossless
          ? slice.fragments[0].bytes * greatest_rle_expansion * 8 >=
                slice.layout.pixels() * slice.layout.channels * slice.layout.bits_allocated
          : coding_of(read_fragment(*slice.file, slice.fragments[0])).fits(slice.layout) ||
                slice.fragments.size() > 1;
  if (!whole) throw Error("it is corrupt: its compressed pixels are not of the size expected");
}

std::string decode_frame(const Slice& slice) {
  const PixelLayout& layout = slice.layout;
  std::string picture;
  for (const Fragment& fragment : slice.fragments) picture += read_fragment(*slice.file, fragment);
  const bool is_signed = slice.file->attributes.whole_number(Tag::pixel_representation) == 1;
  const gdcm::PixelFormat stated(layout.channels, layout.bits_allocated, layout.bits_stored,
                                 layout.high_bit, is_signed ? 1 : 0);
  if (syntax_of(*slice.file) == GdcmSyntax::RLELossless) {
    return layout.bits_allocated == 1 ? decode_bit_runs(picture, layout.pixels())
                                      : decode_with_gdcm(slice, picture, stated);
  }
  const Coding coding = coding_of(picture);
  if (!is_whole(picture) || !coding.fits(layout)) throw Error("it is cut short");
  const auto bits = static_cast<int>(8 * coding.sample_bytes());
  if (bits == layout.bits_allocated) return decode_with_gdcm(slice, picture, stated);
  const gdcm::PixelFormat coded(layout.channels, bits, bits, bits - 1, coding.is_signed ? 1 : 0);
  return widened(decode_with_gdcm(slice, picture, coded), coding, layout.type);
}

}  // namespace octavo::dicom
