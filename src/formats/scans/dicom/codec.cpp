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

/// The columns and rows that a JPEG, JPEG-LS or JPEG 2000 picture gives for itself.
glm::ivec2 stated_size(std::string_view picture) {
  const auto number = [&]<class T>(std::size_t at, T) {
    return number_from<T>(picture.substr(std::min(at, picture.size())), std::endian::big);
  };
  if (!picture.starts_with("\xFF\xD8")) {
    const std::size_t at = std::min(picture.find("\xFF\x4F\xFF\x51"), picture.size());
    return {number(at + 8, 0U) - number(at + 16, 0U), number(at + 12, 0U) - number(at + 20, 0U)};
  }
  constexpr std::uint16_t half = 0;
  for (std::size_t at = 2; at < picture.size();) {
    const unsigned marker = number(at, half);
    const bool frame_header =
        marker == 0xFFF7 || ((marker & 0xFFF0) == 0xFFC0 && (marker % 4 != 0 || marker == 0xFFC0));
    if (frame_header) return {number(at + 7, half), number(at + 5, half)};
    at += marker == 0xFFFF ? 1 : 2 + number(at + 2, half);
  }
  return {0, 0};
}

/// The codecs fill out a picture that ends early, and GDCM takes any size for the header's.
bool is_whole(std::string_view picture, const PixelLayout& layout) {
  constexpr std::size_t most_padding = 8;
  const std::size_t content = picture.find_last_not_of('\0') + 1;
  const std::size_t end_marker = picture.rfind("\xFF\xD9");
  return end_marker != std::string_view::npos && content - end_marker <= 2 + most_padding &&
         stated_size(picture) == layout.size;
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

}  // namespace

std::size_t decoded_bytes(const PixelLayout& layout) {
  return layout.pixels() * layout.channels * sample_size(layout.type);
}

void check_codec(const Slice& slice) {
  const std::optional syntax = syntax_of(*slice.file);
  if (!syntax || slice.layout.bits_allocated == 1) {
    throw Error("its compression, {}, cannot be read; export the scan uncompressed",
                printable(slice.file->attributes.text(Tag::transfer_syntax)));
  }
  constexpr std::uint64_t greatest_rle_expansion = 64;
  const bool whole =
      syntax == GdcmSyntax::RLELossless
          ? slice.fragments[0].bytes * greatest_rle_expansion >= decoded_bytes(slice.layout)
          : stated_size(read_fragment(*slice.file, slice.fragments[0])) == slice.layout.size ||
                slice.fragments.size() > 1;
  if (!whole) throw Error("it is corrupt: its compressed pixels are not of the size expected");
}

std::string decode_frame(const Slice& slice) {
  const PixelLayout& layout = slice.layout;
  const GdcmSyntax::TSType syntax = syntax_of(*slice.file).value();
  std::string picture;
  for (const Fragment& fragment : slice.fragments) picture += read_fragment(*slice.file, fragment);
  if (syntax != GdcmSyntax::RLELossless && !is_whole(picture, layout))
    throw Error("it is cut short");

  const bool is_signed = slice.file->attributes.whole_number(Tag::pixel_representation) == 1;
  gdcm::Image image;
  image.SetNumberOfDimensions(2);
  image.SetDimension(0, layout.size.x);
  image.SetDimension(1, layout.size.y);
  image.SetPixelFormat(gdcm::PixelFormat(layout.channels, layout.bits_allocated, layout.bits_stored,
                                         layout.high_bit, is_signed ? 1 : 0));
  image.SetPhotometricInterpretation(photometric_of(layout));
  image.SetTransferSyntax(syntax);
  image.SetDataElement(encapsulated(picture));
  std::string samples(decoded_bytes(layout), '\0');
  if (!image.GetBuffer(samples.data()) || image.GetBufferLength() != samples.size()) {
    throw Error("it cannot be decoded");
  }
  return samples;
}

}  // namespace octavo::dicom
