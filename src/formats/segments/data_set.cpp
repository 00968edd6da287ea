#include "formats/segments/data_set.h"

#include <fmt/format.h>
#include <gdcmSequenceOfItems.h>
#include <gdcmWriter.h>

#include <random>
#include <sstream>

#include "core/error.h"

namespace octavo::dicom {

DataSet::DataSet() : elements_(std::make_shared<gdcm::DataSet>()) {}

DataSet& DataSet::text(std::uint32_t tag, const char* vr, std::string value) {
  const gdcm::VR representation = gdcm::VR::GetVRType(vr);
  if (value.size() % 2 != 0)
    value += representation == gdcm::VR::UI || representation == gdcm::VR::OB ? '\0' : ' ';
  gdcm::DataElement element(gdcm::Tag(tag), 0, representation);
  element.SetByteValue(value.data(), static_cast<std::uint32_t>(value.size()));
  elements_->Replace(element);
  return *this;
}

DataSet& DataSet::numbers(std::uint32_t tag, std::initializer_list<double> values) {
  std::string all;
  // Nine digits fit the 16 letters that each may have.
  for (const double value : values)
    all += fmt::format("{}{:.9g}", all.empty() ? "" : "\\", value + 0.0);
  return text(tag, "DS", all);
}

DataSet& DataSet::whole_numbers(std::uint32_t tag, const char* vr,
                                std::initializer_list<std::uint32_t> values) {
  std::string bytes;
  for (const std::uint32_t value : values) {
    for (int i = 0; i < (std::string_view(vr) == "UL" ? 4 : 2); ++i)
      bytes += static_cast<char>(value >> 8 * i);
  }
  return text(tag, vr, bytes);
}

DataSet& DataSet::sequence(std::uint32_t tag, const std::vector<DataSet>& items) {
  const gdcm::SmartPointer<gdcm::SequenceOfItems> list = gdcm::SequenceOfItems::New();
  for (const DataSet& inner : items) {
    gdcm::Item item;
    item.SetVLToUndefined();
    item.SetNestedDataSet(*inner.elements_);
    list->AddItem(item);
  }
  gdcm::DataElement element(gdcm::Tag(tag), 0, gdcm::VR::SQ);
  element.SetValue(*list);
  element.SetVLToUndefined();
  elements_->Replace(element);
  return *this;
}

std::string DataSet::encoded() const {
  std::ostringstream bytes;
  gdcm::Writer writer;
  writer.GetFile().SetDataSet(*elements_);
  writer.GetFile().GetHeader().SetDataSetTransferSyntax(
      gdcm::TransferSyntax::ExplicitVRLittleEndian);
  writer.SetStream(bytes);
  if (!writer.Write()) throw Error("the DICOM file could not be made; save it as .seg.nrrd");
  return std::move(bytes).str();
}

// Under 2.25, an identifier is a random UUID in decimal.
std::string new_uid() {
  std::random_device random;
  std::array<__uint128_t, 4> parts{random(), (random() & 0xFFFF0FFF) | 0x4000,
                                   random() >> 2 | 0x80000000, random()};
  return fmt::format("2.25.{}", parts[0] << 96 | parts[1] << 64 | parts[2] << 32 | parts[3]);
}

}  // namespace octavo::dicom
