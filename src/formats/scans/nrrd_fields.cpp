#include "formats/scans/nrrd_fields.h"

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

constexpr int most_nrrd_axes = 16;

/// One field's text. Each question throws Error if the text does not answer it.
class NrrdField {
 public:
  NrrdField(std::string_view name, std::string_view text) : name_(name), text_(text) {}

  [[noreturn]] void refuse(std::string_view fault) const {
    throw Error("the header is incomplete or corrupt: {}",
                fmt::format("'{}: {}' {}", name_, printable(text_), fault));
  }

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string word() const { return nrrd_spelling(text_); }
  [[nodiscard]] bool is_none() const { return word() == "none" || text_ == "???"; }

  [[nodiscard]] double number() const {
    std::string pointed(text_);
    std::ranges::replace(pointed, ',', '.');
    const std::optional<double> number = parse_number(pointed);
    if (!number) refuse("is not a number");
    return *number;
  }

  [[nodiscard]] std::int64_t whole(double least, double most = 0x1p62) const {
    const double value = number();
    if (!(value >= least && value <= most) || value != std::trunc(value)) refuse("is out of range");
    return static_cast<std::int64_t>(value);
  }

  /// The first three numbers of "(X,Y,Z)"; nothing for "none", or if all are NaN.
  [[nodiscard]] std::optional<glm::dvec3> vector(int dimensions) const {
    if (is_none()) return std::nullopt;
    if (dimensions == 0) refuse("needs the field 'space'");
    if (!text_.starts_with('(') || !text_.ends_with(')')) refuse("is not a vector in brackets");
    const std::vector parts = split(text_.substr(1, text_.size() - 2), ',');
    if (std::ssize(parts) != dimensions) refuse("does not have the dimensions of its space");
    glm::dvec3 vector(0);
    for (int i = 0; i < std::min(dimensions, 3); ++i)
      vector[i] = NrrdField(name_, parts[i]).number();
    return std::isnan(vector.x) ? std::nullopt : std::optional(vector);
  }

  /// Its words, vectors and quoted strings, of which there must be so many.
  [[nodiscard]] std::vector<NrrdField> items(std::size_t count) const {
    std::vector<NrrdField> found;
    for (std::string_view left = text_; !left.empty();) {
      const bool quoted = left[0] == '"';
      const bool closed = quoted || left[0] == '(';
      const std::size_t end = left.find_first_of(quoted ? "\"" : closed ? ")" : " \t", 1);
      if (closed && end == std::string_view::npos) refuse("is cut short");
      const std::string_view item = left.substr(0, closed ? end + 1 : end);
      found.emplace_back(name_, quoted ? item.substr(1, item.size() - 2) : item);
      left = trimmed(left.substr(item.size()));
    }
    if (found.size() != count) refuse(fmt::format("has {} entries, not {}", found.size(), count));
    return found;
  }

 private:
  std::string_view name_;
  std::string_view text_;
};

bool is_among(std::string_view word, std::string_view spellings) {
  return std::ranges::count(words(spellings), word) > 0;
}

SampleType nrrd_type(const NrrdField& field) {
  // In the order of SampleType.
  constexpr std::array spellings{
      "uint8 uint8t uchar unsignedchar",
      "int8 int8t signedchar",
      "uint16 uint16t ushort unsignedshort unsignedshortint",
      "int16 int16t short shortint signedshort signedshortint",
      "uint32 uint32t uint unsignedint",
      "int32 int32t int signedint",
      "uint64 uint64t ulonglong unsignedlonglong unsignedlonglongint",
      "int64 int64t longlong longlongint signedlonglong signedlonglongint",
      "float",
      "double"};
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    if (is_among(field.word(), spellings[i])) return static_cast<SampleType>(i);
  }
  if (field.word() == "block") throw Error("its samples are opaque blocks, not numbers");
  field.refuse("is no type of sample");
}

Encoding nrrd_encoding(const NrrdField& field) {
  const std::string word = field.word();
  if (word == "raw") return Encoding::raw;
  if (word == "hex") return Encoding::hex;
  if (is_among(word, "gz gzip")) return Encoding::deflate;
  if (is_among(word, "bz2 bzip2")) return Encoding::bzip2;
  if (is_among(word, "txt text ascii")) return Encoding::text;
  throw Error("its encoding, {}, cannot be read; save it as raw or gzip", printable(field.text()));
}

std::endian nrrd_byte_order(const NrrdField& field) {
  if (!is_among(field.word(), "little big")) field.refuse("is neither little nor big");
  return field.word() == "big" ? std::endian::big : std::endian::little;
}

NrrdSpace nrrd_space(const NrrdField& field) {
  std::string word = field.word();
  if (is_among(word, "rightup rightdown")) return {2};
  if (is_among(word, "rast last lpst scannerxyzt")) word += "ime";
  const bool timed = word.ends_with("time");
  if (timed) word.resize(word.size() - 4);
  const int dimensions = timed ? 4 : 3;
  if (is_among(word, "ras rightanteriorsuperior")) return {dimensions, {-1, -1, 1}};
  if (is_among(word, "las leftanteriorsuperior")) return {dimensions, {1, -1, 1}};
  if (is_among(word, "lps leftposteriorsuperior scannerxyz 3drighthanded 3dlefthanded"))
    return {dimensions, glm::dvec3(1), word == "3dlefthanded"};
  field.refuse("is no known space");
}

NrrdKind nrrd_kind(const NrrdField& field) {
  const std::string word = field.word();
  if (field.is_none() || is_among(word, "domain space")) return NrrdKind::space;
  if (is_among(word, "rgb rgbcolor rgba rgbacolor 3color 4color")) return NrrdKind::colour;
  if (is_among(word, "complex hsv hsvcolor xyzcolor")) return NrrdKind::other_parts;
  const auto ends = [&](std::string_view ending) { return word.ends_with(ending); };
  if (is_among(word, "time list point stub scalar quaternion") ||
      std::ranges::any_of(words("vector normal gradient matrix tensor"), ends))
    return NrrdKind::list;
  field.refuse("is no known kind");
}

bool is_node_centred(const NrrdField& field) {
  if (!field.is_none() && !is_among(field.word(), "node cell"))
    field.refuse("is neither node nor cell");
  return field.word() == "node";
}

/// Hands out each field once, so that those left over are the unknown ones.
class NrrdFieldSet {
 public:
  explicit NrrdFieldSet(const NrrdFieldTexts& texts) : left_(texts.begin(), texts.end()) {}

  std::optional<NrrdField> find(std::string_view name) {
    const auto entry = left_.extract(nrrd_spelling(name));
    return entry ? std::optional(NrrdField(name, entry.mapped())) : std::nullopt;
  }

  NrrdField get(std::string_view name) {
    if (const std::optional field = find(name)) return *field;
    throw Error("the header is incomplete or corrupt: {}", fmt::format("it has no '{}'", name));
  }

  void refuse_any_left() const {
    for (const auto& [name, text] : left_) NrrdField(printable(name), text).refuse("is no field");
  }

 private:
  std::map<std::string_view, std::string_view> left_;
};

std::vector<NrrdAxis> nrrd_axes(NrrdFieldSet& set, int space_dimensions) {
  std::vector<NrrdAxis> axes(set.get("dimension").whole(1, most_nrrd_axes));
  const auto fill = [&](const std::optional<NrrdField>& field, auto member, const auto& read) {
    if (!field) return;
    const std::vector items = field->items(axes.size());
    for (std::size_t i = 0; i < axes.size(); ++i) axes[i].*member = std::invoke(read, items[i]);
  };
  fill(set.get("sizes"), &NrrdAxis::size, [](const NrrdField& item) { return item.whole(1); });
  fill(set.find("spacings"), &NrrdAxis::spacing, &NrrdField::number);
  fill(set.find("axis mins"), &NrrdAxis::least, &NrrdField::number);
  fill(set.find("axis maxs"), &NrrdAxis::greatest, &NrrdField::number);
  fill(set.find("centers"), &NrrdAxis::node_centred, is_node_centred);
  fill(set.find("centerings"), &NrrdAxis::node_centred, is_node_centred);
  fill(set.find("kinds"), &NrrdAxis::kind, nrrd_kind);
  fill(set.find("units"), &NrrdAxis::unit, &NrrdField::text);
  fill(set.find("space directions"), &NrrdAxis::direction,
       [&](const NrrdField& item) { return item.vector(space_dimensions); });
  return axes;
}

void read_nrrd_space(NrrdFieldSet& set, NrrdFields& fields) {
  if (const std::optional field = set.find("space dimension"))
    fields.space.dimensions = static_cast<int>(field->whole(1, most_nrrd_axes));
  if (const std::optional field = set.find("space")) fields.space = nrrd_space(*field);
  if (const std::optional field = set.find("space origin"))
    fields.origin = field->vector(fields.space.dimensions);
  if (const std::optional field = set.find("space units")) {
    const std::vector units = field->items(fields.space.dimensions);
    for (std::size_t i = 0; i < std::min<std::size_t>(units.size(), 3); ++i)
      fields.space_units[i] = units[i].text();
  }
}

}  // namespace

NrrdFields parse_nrrd_fields(const NrrdFieldTexts& texts) {
  NrrdFieldSet set(texts);
  NrrdFields fields{nrrd_type(set.get("type")), nrrd_encoding(set.get("encoding"))};
  const bool ordered = sample_size(fields.type) > 1 && fields.encoding != Encoding::text;
  if (const std::optional field = ordered ? set.get("endian") : set.find("endian"))
    fields.byte_order = nrrd_byte_order(*field);
  if (const std::optional field = set.find("line skip")) fields.line_skip = field->whole(0);
  if (const std::optional field = set.find("byte skip")) fields.byte_skip = field->whole(-0x1p62);
  if (const std::optional field = set.find("old min")) fields.old_least = field->number();
  if (const std::optional field = set.find("old max")) fields.old_greatest = field->number();
  read_nrrd_space(set, fields);
  fields.axes = nrrd_axes(set, fields.space.dimensions);
  set.refuse_any_left();
  return fields;
}

}  // namespace octavo
