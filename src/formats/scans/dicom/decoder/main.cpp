#include <gdcmImage.h>
#include <gdcmSequenceOfFragments.h>

#include <optional>

#include "formats/scans/dicom/decoder/request.h"
#include "io/system/system.h"

namespace octavo::dicom {
namespace {

constexpr unsigned seconds_for_a_frame = 120;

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

std::optional<std::string> decoded(const DecodeRequest& request, const std::string& picture) {
  gdcm::Image image;
  image.SetNumberOfDimensions(2);
  image.SetDimension(0, request.columns);
  image.SetDimension(1, request.rows);
  image.SetPixelFormat(gdcm::PixelFormat(request.channels, request.bits_allocated,
                                         request.bits_stored, request.high_bit, request.is_signed));
  image.SetPhotometricInterpretation(
      gdcm::PhotometricInterpretation::GetPIType(request.photometric.data()));
  image.SetTransferSyntax(gdcm::TransferSyntax::GetTSType(request.transfer_syntax.data()));
  image.SetDataElement(encapsulated(picture));
  std::string samples(request.answer_bytes(), '\0');
  if (image.GetBufferLength() != samples.size() || !image.GetBuffer(samples.data()) ||
      image.GetBufferLength() != samples.size())
    return std::nullopt;
  return samples;
}

bool answer(const DecodeRequest& request, std::FILE* output) {
  std::string picture(request.picture_bytes, '\0');
  if (std::fread(picture.data(), 1, picture.size(), stdin) != picture.size()) return false;
  end_after(seconds_for_a_frame);
  const std::optional<std::string> samples = decoded(request, picture);
  end_after(0);
  return samples && std::fwrite(samples->data(), 1, samples->size(), output) == samples->size() &&
         std::fflush(output) == 0;
}

}  // namespace
}  // namespace octavo::dicom

int main() {
  using namespace octavo;
  if (is_terminal(stdin)) {
    std::fputs("octavo-dicom is run by octavo, to decode compressed DICOM frames\n", stderr);
    return 2;
  }
  forbid_core_dumps();
  std::FILE* output = take_standard_output();
  for (dicom::DecodeRequest request; std::fread(&request, sizeof request, 1, stdin) == 1;) {
    if (!dicom::answer(request, output)) return 1;
  }
  return std::fclose(output);
}
