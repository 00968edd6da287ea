#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo {

/// Whose scan it is, and which images it was made of. It stays in memory, and goes into no file but
/// a DICOM one.
struct Provenance {
  struct Image {
    std::string class_uid;
    std::string instance_uid;
    /// From 1; 0 if the file has only one.
    int frame;
    std::optional<glm::dvec3> position;
  };

  /// The patient, the study and the frame of reference, in UTF-8.
  dicom::Attributes identity;
  /// Both are empty for a segmentation, which is no image.
  std::string series_uid;
  std::vector<Image> images;
};

namespace dicom {

/// The attributes of Provenance::identity, with their value representations.
inline constexpr std::array<std::pair<Tag, const char*>, 12> identity_tags{
    {{Tag::study_date, "DA"},
     {Tag::study_time, "TM"},
     {Tag::accession_number, "SH"},
     {Tag::referring_physician, "PN"},
     {Tag::patient_name, "PN"},
     {Tag::patient_id, "LO"},
     {Tag::birth_date, "DA"},
     {Tag::patient_sex, "CS"},
     {Tag::study_uid, "UI"},
     {Tag::study_id, "SH"},
     {Tag::frame_of_reference, "UI"},
     {Tag::position_reference, "LO"}}};

/// There is at least one slice.
Provenance provenance_of(std::span<const Slice> slices);

}  // namespace dicom
}  // namespace octavo
