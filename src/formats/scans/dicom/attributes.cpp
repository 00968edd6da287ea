#include "formats/scans/dicom/attributes.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/names.h"
#include "core/text.h"
#include "io/text_file.h"

namespace octavo::dicom {
namespace {

const char* encoding_of(const std::string& character_set) {
  constexpr Names<const char*, 12> encodings{{
      {"IR 192", "UTF-8"},
      {"IR 101", "ISO-8859-2"},
      {"IR 144", "ISO-8859-5"},
      {"IR 127", "ISO-8859-6"},
      {"IR 126", "ISO-8859-7"},
      {"IR 138", "ISO-8859-8"},
      {"IR 148", "ISO-8859-9"},
      {"IR 149", "EUC-KR"},
      {"IR 166", "TIS-620"},
      {"IR 87", "ISO-2022-JP"},
      {"IR 13", "SHIFT_JIS"},
      {"GB", "GB18030"},
  }};
  for (const auto& [term, encoding] : encodings) {
    if (character_set.find(term) != std::string::npos) return encoding;
  }
  return "ISO-8859-1";
}

}  // namespace

ValueKind kind_of(Tag tag) {
  using enum Tag;
  const auto among = [&](std::initializer_list<Tag> tags) {
    return std::ranges::find(tags, tag) != tags.end();
  };
  if (among({meta_length, temporal_index, samples_per_pixel, planar_configuration, rows, columns,
             bits_allocated, bits_stored, high_bit, pixel_representation, padding, padding_limit,
             siemens_tile_count, slide_columns, segment_number, own_segment_number,
             greatest_fraction})) {
    return ValueKind::whole_number;
  }
  if (among({table_descriptor, energy_window_vector, slice_vector, segment_colour}))
    return ValueKind::whole_numbers;
  if (among({float_padding, double_padding, float_padding_limit, double_padding_limit,
             real_world_intercept, real_world_slope})) {
    return ValueKind::real_number;
  }
  if (among({frame_content, plane_position, plane_orientation, pixel_measures, value_transformation,
             detector_information, shared_groups, per_frame_groups, modality_table,
             real_world_mapping, segment_identification})) {
    return ValueKind::sequence;
  }
  if (among({segments, referenced_frames, referenced_studies, referenced_series, contour_images,
             regions, region_contours, contours}))
    return ValueKind::items;
  // clang-format off
  const bool text = among({
      media_class, transfer_syntax, character_set, image_type, instance_uid, modality,
      series_description, patient_name, patient_id, slice_thickness, echo_number,
      spacing_between_slices, imager_pixel_spacing, series_uid, series_number, instance_number,
      position, orientation, temporal_position, photometric, number_of_frames, pixel_spacing,
      rescale_intercept, rescale_slope, frame_offsets, dose_scaling, frame_time, frame_times,
      slice_location, slice_locations, scanned_pixel_spacing, study_uid, frame_of_reference,
      segmentation_type, uih_creator, uih_tile_count, class_uid, study_date, study_time,
      accession_number, referring_physician, referenced_instance, birth_date, patient_sex, study_id,
      position_reference, segment_label, region_number, region_frame, region_name, region_colour,
      contour_type, contour_points, referenced_region});
  // clang-format on
  return text ? ValueKind::text : ValueKind::unwanted;
}

void Attributes::set(Tag tag, std::string_view value) {
  value = trimmed(value.substr(0, value.find('\0')));
  if (!value.empty()) values_.emplace(tag, value);
}

void Attributes::fill_from(const Attributes& others) {
  values_.insert(others.values_.begin(), others.values_.end());
}

std::string Attributes::text(Tag tag) const {
  const auto found = values_.find(tag);
  return found == values_.end() ? "" : found->second;
}

std::vector<double> Attributes::numbers(Tag tag) const {
  std::string all = text(tag);
  std::ranges::replace(all, ',', '.');  // some writers follow their locale
  std::vector<double> result;
  for (const std::string_view part : split(all, '\\')) {
    const std::optional<double> value = parse_number(part);
    if (!value || !std::isfinite(*value)) return {};
    result.push_back(*value);
  }
  return result;
}

std::optional<double> Attributes::number(Tag tag) const {
  const std::vector<double> all = numbers(tag);
  return all.empty() ? std::nullopt : std::optional(all.front());
}

std::optional<int> Attributes::whole_number(Tag tag) const {
  const std::optional<double> value = number(tag);
  if (!value || std::abs(*value) > std::numeric_limits<int>::max()) return std::nullopt;
  return static_cast<int>(*value);
}

std::span<const Attributes> Attributes::items(Tag tag) const {
  const auto found = items_.find(tag);
  return found == items_.end() ? std::span<const Attributes>() : found->second;
}

bool names_patient(const Attributes& attributes, std::string_view text) {
  std::string secrets =
      lowered(attributes.text(Tag::patient_name) + ' ' + attributes.text(Tag::patient_id));
  for (const char separator : {'^', '=', ',', '\\'}) std::ranges::replace(secrets, separator, ' ');
  const std::string shown = lowered(text);
  return std::ranges::any_of(words(secrets), [&](std::string_view secret) {
    return secret.size() > 1 && shown.find(secret) != std::string::npos;
  });
}

std::string decoded(const Attributes& file, std::string text) {
  // Korean text announces itself with an escape sequence that EUC-KR does not have.
  for (std::size_t at = 0; (at = text.find("\x1B$)C")) != std::string::npos;) text.erase(at, 4);
  return to_utf8(text, encoding_of(file.text(Tag::character_set)));
}

std::string shown_text(const Attributes& attributes, Tag tag) {
  if (names_patient(attributes, attributes.text(tag))) return "";
  constexpr std::size_t longest = 64;
  const std::string text = decoded(attributes, attributes.text(tag).substr(0, longest));
  return printable(text, text.size());
}

}  // namespace octavo::dicom
