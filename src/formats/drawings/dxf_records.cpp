#include "formats/drawings/dxf_records.h"

#include <charconv>
#include <cmath>

#include "core/text.h"
#include "io/binary.h"

namespace octavo::dxf {
namespace {

enum class Kind { text, bytes, flag, int16, int32, int64, real };

Kind kind_of(int code) {
  using enum Kind;
  // Each kind lasts up to its code.
  static constexpr std::array<std::pair<int, Kind>, 26> ranges{
      {{9, text},     {59, real},   {79, int16},  {99, int32},  {109, text},  {149, real},
       {169, int64},  {179, int16}, {239, real},  {289, int16}, {299, flag},  {309, text},
       {319, bytes},  {369, text},  {389, int16}, {399, text},  {409, int16}, {419, text},
       {429, int32},  {439, text},  {459, int32}, {469, real},  {1009, text}, {1059, real},
       {1070, int16}, {1071, int32}}};
  if (code == 1004) return bytes;
  for (const auto& [last, kind] : ranges) {
    if (code <= last) return kind;
  }
  return text;
}

std::string encoding_named(std::string_view code_page) {
  const std::string name = lowered(code_page);
  if (name.starts_with("ansi_")) return "CP" + name.substr(5);
  if (name.starts_with("dos")) return "CP" + name.substr(3);
  if (name == "ksc5601") return "CP949";
  return name.empty() ? "CP1252" : name;
}

}  // namespace

double Tag::number() const {
  if (!std::isfinite(value)) throw Error("the value of group {} is not a number", code);
  return value;
}

const Tag* Record::find(int code) const {
  const auto found = std::ranges::find(tags, code, &Tag::code);
  return found == tags.end() ? nullptr : &*found;
}

std::string_view Record::text(int code) const {
  const Tag* tag = find(code);
  return tag ? tag->text : "";
}

double Record::number(int code, double otherwise) const {
  const Tag* tag = find(code);
  return tag ? tag->number() : otherwise;
}

int Record::whole(int code, int otherwise) const {
  return static_cast<int>(std::clamp(number(code, otherwise), -1e9, 1e9));
}

glm::dvec3 Record::point(int code, const glm::dvec3& otherwise) const {
  return {number(code, otherwise.x), number(code + 10, otherwise.y),
          number(code + 20, otherwise.z)};
}

std::vector<double> Record::numbers(int code) const {
  std::vector<double> all;
  for (const Tag& tag : tags) {
    if (tag.code == code) all.push_back(tag.number());
  }
  return all;
}

std::vector<glm::dvec3> Record::points(int code) const {
  std::vector<glm::dvec3> all;
  for (const Tag& tag : tags) {
    if (tag.code == code) all.emplace_back(tag.number(), 0, 0);
    if (tag.code == code + 10 && !all.empty()) all.back().y = tag.number();
    if (tag.code == code + 20 && !all.empty()) all.back().z = tag.number();
  }
  return all;
}

RecordReader::RecordReader(std::string_view contents)
    : contents_(contents), binary_(contents.starts_with(binary_mark)), lines_(contents) {
  if (binary_) {
    unread_ = contents.substr(binary_mark.size());
    short_codes_ = unread_.size() > 1 && unread_[1] != '\0' && unread_[0] != '\xE7';
  }
  do {
    ahead_ = next_tag();
  } while (ahead_ && ahead_->code != 0);
}

bool RecordReader::next(Record& record) {
  if (!ahead_) return false;
  record.type = ahead_->text;
  record.place = place();
  record.tags.clear();
  // Anything may follow the end.
  if (record.type == "EOF") return true;
  while ((ahead_ = next_tag()) && ahead_->code != 0) record.tags.push_back(*ahead_);
  return true;
}

std::size_t RecordReader::place() const {
  return binary_ ? contents_.size() - unread_.size() : lines_.number();
}

std::string RecordReader::place_name(std::size_t place) const {
  return fmt::format("{} {}", binary_ ? "byte" : "line", place);
}

double RecordReader::share_read() const {
  return static_cast<double>(binary_ ? place() : lines_.consumed()) /
         static_cast<double>(contents_.size());
}

std::optional<Tag> RecordReader::next_tag() {
  return binary_ ? binary_tag() : text_tag();
}

std::string_view RecordReader::in_capitals(std::string_view keyword) {
  const auto is_small = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  if (std::ranges::none_of(keyword, is_small)) return keyword;
  std::string text(keyword);
  for (char& letter : text)
    letter = is_small(letter) ? static_cast<char>(letter - 'a' + 'A') : letter;
  return *capitals_.insert(std::move(text)).first;
}

std::optional<Tag> RecordReader::text_tag() {
  std::optional<std::string_view> line;
  do {
    line = lines_.next();
  } while (line && trimmed(*line).empty());
  const std::optional<std::string_view> value = lines_.next();
  if (!value) return std::nullopt;
  const std::string_view digits = trimmed(*line);
  Tag tag;
  if (const auto [end, error] = std::from_chars(digits.begin(), digits.end(), tag.code);
      error != std::errc() || end != digits.end()) {
    throw Error("line {}: '{}' is not a DXF group code; the file is damaged, so export it again",
                lines_.number() - 1, printable(digits));
  }
  const Kind kind = kind_of(tag.code);
  if (kind == Kind::text || kind == Kind::bytes) {
    tag.text = trimmed(*value);
    if (tag.code == 0 || tag.code == 9) tag.text = in_capitals(tag.text);
  } else {
    tag.value = parse_local_number(trimmed(*value)).value_or(std::nan(""));
  }
  return tag;
}

std::optional<Tag> RecordReader::binary_tag() try {
  ByteCursor bytes(unread_);
  Tag tag;
  if (short_codes_) tag.code = bytes.number<std::uint8_t>();
  if (!short_codes_ || tag.code == 255) tag.code = bytes.number<std::uint16_t>();
  switch (kind_of(tag.code)) {
    case Kind::text:
      tag.text = bytes.take(bytes.rest().find('\0'));
      bytes.take(1);
      break;
    case Kind::bytes:
      bytes.take(bytes.number<std::uint8_t>());
      break;
    case Kind::flag:
      tag.value = bytes.number<std::uint8_t>();
      break;
    case Kind::int16:
      tag.value = bytes.number<std::int16_t>();
      break;
    case Kind::int32:
      tag.value = bytes.number<std::int32_t>();
      break;
    case Kind::int64:
      tag.value = static_cast<double>(bytes.number<std::int64_t>());
      break;
    case Kind::real:
      tag.value = bytes.number<double>();
  }
  unread_ = bytes.rest();
  return tag;
} catch (const Error&) {
  return std::nullopt;  // the bytes ran out, which the caller reports with the place
}

std::string decoded_name(std::string_view name, std::string_view code_page) {
  // A file that an editor saved again is UTF-8, whatever its header says.
  std::string text = to_utf8(name, "UTF-8");
  if (text.size() < name.size()) text = to_utf8(name, encoding_named(code_page).c_str());
  if (text.size() < name.size()) text = to_utf8(name, "ISO-8859-1");
  for (std::size_t at = 0; (at = text.find("\\U+", at)) != std::string::npos; ++at) {
    if (at + 7 > text.size()) break;
    std::uint16_t letter = 0;
    if (std::from_chars(&text[at + 3], &text[at + 7], letter, 16).ptr != &text[at + 7]) continue;
    std::string wide;
    append_number(wide, letter);
    text.replace(at, 7, to_utf8(wide, "UTF-16LE"));
  }
  return printable(text, text.size());
}

}  // namespace octavo::dxf
