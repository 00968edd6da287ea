// The few DICOM attributes that Octavo reads. All others are skipped unread.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace octavo::dicom {

/// The group in the high half, the element in the low. Those of the patient and the study are read
/// only for a Provenance, and to keep them out of what is shown.
enum class Tag : std::uint32_t {
  meta_length = 0x00020000,
  media_class = 0x00020002,
  transfer_syntax = 0x00020010,
  character_set = 0x00080005,
  image_type = 0x00080008,
  class_uid = 0x00080016,
  instance_uid = 0x00080018,
  study_date = 0x00080020,
  study_time = 0x00080030,
  accession_number = 0x00080050,
  modality = 0x00080060,
  referring_physician = 0x00080090,
  series_description = 0x0008103E,
  referenced_instance = 0x00081155,
  patient_name = 0x00100010,
  patient_id = 0x00100020,
  birth_date = 0x00100030,
  patient_sex = 0x00100040,
  slice_thickness = 0x00180050,
  echo_number = 0x00180086,
  spacing_between_slices = 0x00180088,
  frame_time = 0x00181063,
  frame_times = 0x00181065,
  imager_pixel_spacing = 0x00181164,
  slice_locations = 0x00182005,
  scanned_pixel_spacing = 0x00182010,
  siemens_tile_count = 0x0019100A,
  study_uid = 0x0020000D,
  series_uid = 0x0020000E,
  study_id = 0x00200010,
  series_number = 0x00200011,
  instance_number = 0x00200013,
  position = 0x00200032,
  orientation = 0x00200037,
  frame_of_reference = 0x00200052,
  temporal_position = 0x00200100,
  position_reference = 0x00201040,
  slice_location = 0x00201041,
  frame_content = 0x00209111,
  plane_position = 0x00209113,
  plane_orientation = 0x00209116,
  temporal_index = 0x00209128,
  samples_per_pixel = 0x00280002,
  photometric = 0x00280004,
  planar_configuration = 0x00280006,
  number_of_frames = 0x00280008,
  rows = 0x00280010,
  columns = 0x00280011,
  pixel_spacing = 0x00280030,
  bits_allocated = 0x00280100,
  bits_stored = 0x00280101,
  high_bit = 0x00280102,
  pixel_representation = 0x00280103,
  padding = 0x00280120,
  padding_limit = 0x00280121,
  float_padding = 0x00280122,
  double_padding = 0x00280123,
  float_padding_limit = 0x00280124,
  double_padding_limit = 0x00280125,
  rescale_intercept = 0x00281052,
  rescale_slope = 0x00281053,
  modality_table = 0x00283000,
  table_descriptor = 0x00283002,
  pixel_measures = 0x00289110,
  value_transformation = 0x00289145,
  siemens_header = 0x00291010,
  siemens_second_header = 0x00291110,
  real_world_mapping = 0x00409096,
  real_world_intercept = 0x00409224,
  real_world_slope = 0x00409225,
  slide_columns = 0x00480006,
  energy_window_vector = 0x00540010,
  detector_information = 0x00540022,
  slice_vector = 0x00540080,
  segmentation_type = 0x00620001,
  segments = 0x00620002,
  own_segment_number = 0x00620004,
  segment_label = 0x00620005,
  segment_identification = 0x0062000A,
  segment_number = 0x0062000B,
  segment_colour = 0x0062000D,
  greatest_fraction = 0x0062000E,
  uih_creator = 0x00650010,
  uih_tile_count = 0x00651050,
  uih_tiles = 0x00651051,
  frame_offsets = 0x3004000C,
  dose_scaling = 0x3004000E,
  referenced_frames = 0x30060010,
  referenced_studies = 0x30060012,
  referenced_series = 0x30060014,
  contour_images = 0x30060016,
  regions = 0x30060020,
  region_number = 0x30060022,
  region_frame = 0x30060024,
  region_name = 0x30060026,
  region_colour = 0x3006002A,
  region_contours = 0x30060039,
  contours = 0x30060040,
  contour_type = 0x30060042,
  contour_points = 0x30060050,
  referenced_region = 0x30060084,
  shared_groups = 0x52009229,
  per_frame_groups = 0x52009230,
  float_pixels = 0x7FE00008,
  double_pixels = 0x7FE00009,
  pixels = 0x7FE00010,
  item = 0xFFFEE000,
  item_end = 0xFFFEE00D,
  sequence_end = 0xFFFEE0DD,
};

/// A whole number has 16 or 32 bits, and those of a list 16. A real number has 32 or 64. The values
/// in a sequence join those round it, but `items` are kept apart.
enum class ValueKind { unwanted, text, whole_number, whole_numbers, real_number, sequence, items };

ValueKind kind_of(Tag tag);

/// Values as text, with those of nested sequences among them.
class Attributes {
 public:
  /// The first value that is not blank stays.
  void set(Tag tag, std::string_view value);
  /// Takes from `others` whatever is missing here.
  void fill_from(const Attributes& others);

  [[nodiscard]] bool has(Tag tag) const { return values_.contains(tag); }
  /// Empty if it is absent.
  [[nodiscard]] std::string text(Tag tag) const;
  /// Empty unless all are finite numbers.
  [[nodiscard]] std::vector<double> numbers(Tag tag) const;
  [[nodiscard]] std::optional<double> number(Tag tag) const;
  [[nodiscard]] std::optional<int> whole_number(Tag tag) const;

  Attributes& add_item(Tag tag) { return items_[tag].emplace_back(); }
  [[nodiscard]] std::span<const Attributes> items(Tag tag) const;

 private:
  std::map<Tag, std::string> values_;
  std::map<Tag, std::vector<Attributes>> items_;
};

/// Whether text holds part of the patient's name or their identifier, as descriptions and file
/// names may.
bool names_patient(const Attributes& attributes, std::string_view text);

/// Text in the file's character set, as UTF-8.
std::string decoded(const Attributes& file, std::string text);

/// A text attribute in UTF-8, for showing; empty if it names the patient.
std::string shown_text(const Attributes& attributes, Tag tag);

}  // namespace octavo::dicom
