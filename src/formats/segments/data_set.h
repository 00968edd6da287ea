#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace gdcm {
class DataSet;
}

namespace octavo::dicom {

/// Attributes to be written. A tag has its group in the high half; `vr` names its representation.
class DataSet {
 public:
  DataSet();

  DataSet& text(std::uint32_t tag, const char* vr, std::string value);
  /// As decimal strings.
  DataSet& numbers(std::uint32_t tag, std::initializer_list<double> values);
  /// US, UL or AT. An attribute's tag is its two halves.
  DataSet& whole_numbers(std::uint32_t tag, const char* vr,
                         std::initializer_list<std::uint32_t> values);
  DataSet& sequence(std::uint32_t tag, const std::vector<DataSet>& items);

  /// A whole file, in explicit little-endian.
  [[nodiscard]] std::string encoded() const;

 private:
  std::shared_ptr<gdcm::DataSet> elements_;
};

std::string new_uid();

}  // namespace octavo::dicom
