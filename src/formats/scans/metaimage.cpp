#include "formats/scans/metaimage.h"

#include <map>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "io/numbered_files.h"
#include "io/text_file.h"

namespace octavo {
namespace {

constexpr std::size_t max_metaimage_header_bytes = std::size_t{4} << 20;

/// The fields, by their names in lower case. Only those of the geometry are ever quoted.
class Fields {
 public:
  /// Reads up to ElementDataFile, which ends a header.
  explicit Fields(Lines& lines) {
    while (const std::optional typed = lines.next()) {
      const std::string line = with_plain_spaces(std::string(*typed));
      const std::size_t equals = line.find_first_of("=:");
      if (equals == std::string::npos) continue;
      const std::string name = lowered(trimmed(line.substr(0, equals)));
      values_[name] = trimmed(line.substr(equals + 1));
      if (name == "elementdatafile") return;
    }
    throw Error("the header is truncated: it has no ElementDataFile line");
  }

  [[nodiscard]] std::string text(const char* name) const {
    const auto found = values_.find(lowered(name));
    return found == values_.end() ? "" : found->second;
  }

  [[nodiscard]] bool flag(const char* name, bool otherwise = false) const {
    const std::string value = lowered(text(name));
    if (value.empty()) return otherwise;
    if (value == "true" || value == "t" || value == "1") return true;
    if (value == "false" || value == "f" || value == "0") return false;
    throw Error("{} is '{}'; it must be True or False", name, printable(value));
  }

  /// Those of the first of the synonyms that is there, or none.
  [[nodiscard]] std::vector<double> numbers(std::initializer_list<const char*> synonyms,
                                            std::size_t count) const {
    for (const char* name : synonyms) {
      const std::string value = text(name);
      if (value.empty()) continue;
      std::vector<double> result;
      for (const auto word : words(value))
        result.push_back(parse_local_number(word).value_or(infinity));
      const auto usable = [](double number) { return std::abs(number) < 1e15; };
      if (result.size() >= count && std::ranges::all_of(result, usable)) return result;
      throw Error("the header is corrupt: {} is '{}', where {} numbers are expected", name,
                  printable(value), count);
    }
    return {};
  }

  [[nodiscard]] std::int64_t whole_number(const char* name, double least, double most,
                                          double otherwise) const {
    const std::vector<double> found = numbers({name}, 1);
    const double value = found.empty() ? otherwise : found.front();
    if (value < least || value > most || value != std::trunc(value)) {
      throw Error("the header is corrupt: {} must be a whole number from {} to {}", name, least,
                  most);
    }
    return static_cast<std::int64_t>(value);
  }

 private:
  std::map<std::string, std::string> values_;
};

SampleType sample_type(const Fields& fields) {
  using enum SampleType;
  // clang-format off
  constexpr Names<SampleType, 12> types{{
      {"met_uchar", u8}, {"met_char", i8}, {"met_ushort", u16}, {"met_short", i16},
      {"met_uint", u32}, {"met_int", i32}, {"met_ulong", u32}, {"met_long", i32},
      {"met_ulong_long", u64}, {"met_long_long", i64}, {"met_float", f32}, {"met_double", f64}}};
  // clang-format on
  const std::string stated = lowered(fields.text("ElementType"));
  for (const auto& [name, type] : types) {
    if (stated == name || stated == std::string(name) + "_array") return type;
  }
  throw Error("its ElementType, '{}', is unknown; write one such as MET_SHORT",
              printable(fields.text("ElementType")));
}

std::vector<double> sizes_of(const Fields& fields) {
  const auto dimensions = static_cast<std::size_t>(fields.whole_number("NDims", 2, 4, 3));
  std::vector<double> sizes = fields.numbers({"DimSize"}, dimensions);
  const auto whole = [](double size) { return size >= 1 && size == std::trunc(size); };
  if (sizes.size() != dimensions || !std::ranges::all_of(sizes, whole)) {
    throw Error("the header is corrupt: DimSize must be {} whole numbers above zero", dimensions);
  }
  return sizes;
}

/// AnatomicalOrientation is left aside, as ITK leaves it: the matrix already says the same.
Grid grid_of(const Fields& fields, const std::vector<double>& sizes, Job& job) {
  const std::size_t n = sizes.size();
  const std::vector spacing = fields.numbers({"ElementSpacing", "ElementSize"}, n);
  const std::vector origin =
      fields.numbers({"ElementOrigin", "Offset", "Position", "Origin", "ImagePosition"}, n);
  const std::vector axes =
      fields.numbers({"ElementDirection", "TransformMatrix", "Rotation", "Orientation"}, n * n);
  if (spacing.empty()) {
    job.warn("the header gives no spacing; 1 mm is used, unless --spacing says otherwise");
  }
  const std::string letters = lowered(fields.text("AnatomicalOrientation"));
  if (axes.empty() && !letters.starts_with('?') &&
      !std::string_view("rai").starts_with(letters.substr(0, 3))) {
    job.warn(
        "its AnatomicalOrientation is not applied; give the header a TransformMatrix if the scan "
        "lies wrongly");
  }
  glm::i64vec3 size(1);
  glm::dmat4 map(1);
  const int in_space = std::min(static_cast<int>(n), 3);
  for (int axis = 0; axis < in_space; ++axis) {
    size[axis] = static_cast<std::int64_t>(sizes[axis]);
    for (int i = 0; i < in_space && !axes.empty(); ++i) map[axis][i] = axes[axis * n + i];
    if (!spacing.empty()) map[axis] *= spacing[axis];
    if (!origin.empty()) map[3][axis] = origin[axis];
  }
  return checked_grid(size, map);
}

double unit_of(const Fields& fields) {
  const std::string name = fields.text("DistanceUnits");
  if (const std::optional unit = millimetres_in_unit(name == "?" ? "" : name)) return *unit;
  throw Error("its unit of length, '{}', is unknown; name one with --units", printable(name));
}

Rescale intensity_of(const Fields& fields) {
  const std::vector slope = fields.numbers({"ElementToIntensityFunctionSlope"}, 1);
  const std::vector offset = fields.numbers({"ElementToIntensityFunctionOffset"}, 1);
  return {slope.empty() || slope[0] == 0 ? 1 : slope[0], offset.empty() ? 0 : offset[0]};
}

/// One name, "LIST" with a name on each further line, or "PATTERN [FIRST [LAST [STEP]]]".
std::vector<std::string> data_file_names(const std::string& value, Lines& lines, double slices) {
  const std::vector<std::string_view> parts = words(value);
  if (parts.empty()) throw Error("the header is truncated: it names no data file");
  if (parts[0] == "LIST") return listed_files(lines);
  if (!is_numbered(value)) return {value};
  std::vector<double> range;
  std::string_view pattern = value;
  for (auto part = parts.rbegin(); range.size() < 3 && parse_number(*part); ++part) {
    range.insert(range.begin(), *parse_number(*part));
    pattern = trimmed(pattern.substr(0, pattern.size() - part->size()));
  }
  const double first = range.empty() ? 1 : range[0];
  return numbered_series(pattern, first, range.size() > 1 ? range[1] : first + slices - 1,
                         range.size() > 2 ? range[2] : 1);
}

/// None if the samples are attached.
std::vector<Path> data_files(const Path& header, const Fields& fields, Lines& lines) {
  const std::string value = fields.text("ElementDataFile");
  std::vector<Path> files;
  if (lowered(value) == "local") return files;
  for (const std::string& name : data_file_names(value, lines, sizes_of(fields).back()))
    files.push_back(data_file_beside(header, name));
  return files;
}

void describe_storage(const Fields& fields, StoredSamples& stored) {
  if (!fields.flag("BinaryData", true)) stored.encoding = Encoding::text;
  if (fields.flag("CompressedData")) stored.encoding = Encoding::deflate;
  if (fields.flag("BinaryDataByteOrderMSB", fields.flag("ElementByteOrderMSB"))) {
    stored.byte_order = std::endian::big;
  }
  const std::int64_t header_size = fields.whole_number("HeaderSize", -1, 1e15, 0);
  stored.at_end = header_size < 0 && stored.encoding == Encoding::raw;
  if (header_size > 0) stored.skipped_file_bytes = header_size;
  stored.channels = static_cast<int>(fields.whole_number("ElementNumberOfChannels", 1, 65536, 1));
}

}  // namespace

bool is_metaimage(std::string_view start) {
  const std::string text = lowered(with_plain_spaces(decoded_text(start)));
  Lines lines(text);
  while (const std::optional line = lines.next()) {
    const std::string_view name = trimmed(line->substr(0, line->find_first_of("=:")));
    if (name == "objecttype" || name == "ndims" || name == "dimsize") return true;
  }
  return false;
}

std::vector<Path> metaimage_data_files(const Path& header) {
  const std::string text = decoded_text(open_file(header)->read_text(max_metaimage_header_bytes));
  Lines lines(text);
  const Fields fields(lines);
  return data_files(header, fields, lines);
}

ScanStream open_metaimage(const Path& path, const ReadOptions& options, Job& job) {
  const std::string bytes = open_file(path)->read_text(max_metaimage_header_bytes);
  const std::string text = decoded_text(bytes);
  Lines lines(text);
  const Fields fields(lines);
  const std::vector<double> sizes = sizes_of(fields);
  const ScanHeader header{
      scaled(grid_of(fields, sizes, job), options.unit ? *options.unit : unit_of(fields)),
      sample_type(fields), intensity_of(fields)};

  StoredSamples stored;
  const std::string data_file = fields.text("ElementDataFile");
  if (text.ends_with(data_file) && std::string_view("LOCAL").starts_with(data_file)) {
    throw Error("the file is truncated inside its header; copy it again");
  }
  stored.files = data_files(path, fields, lines);
  stored.detached = !stored.files.empty();
  if (!stored.detached) {
    stored.files = {path};
    stored.skipped_file_bytes = offset_in_file(bytes, text, lines);
  }
  describe_storage(fields, stored);
  stored.colour = header.type == SampleType::u8 && (stored.channels == 3 || stored.channels == 4);
  stored.frames = sizes.size() > 3 ? static_cast<std::uint64_t>(sizes[3]) : 1;
  choose_frame(options.frame, stored);
  return stream_samples(header, stored, job);
}

}  // namespace octavo
