// DXF's lowest level: pairs of a group code and a value, as text or binary, in records that each
// begin at code 0.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/geometry.h"
#include "io/text_file.h"

namespace octavo::dxf {

inline constexpr std::string_view binary_mark("AutoCAD Binary DXF\r\n\x1A\0", 22);

struct Tag {
  int code = 0;
  /// Empty if the code calls for a number.
  std::string_view text{};
  /// Not a number if the file's text spells none.
  double value = 0;

  /// Throws Error unless it is finite.
  [[nodiscard]] double number() const;
};

struct Record {
  std::string_view type;
  /// A line of a text file, or a byte of a binary one.
  std::size_t place = 0;
  std::vector<Tag> tags;

  /// Each reads the first tag with the code.
  [[nodiscard]] const Tag* find(int code) const;
  [[nodiscard]] std::string_view text(int code) const;
  [[nodiscard]] double number(int code, double otherwise = 0) const;
  [[nodiscard]] int whole(int code, int otherwise = 0) const;
  /// From the codes `code`, `code` + 10 and `code` + 20.
  [[nodiscard]] glm::dvec3 point(int code, const glm::dvec3& otherwise = glm::dvec3(0)) const;
  /// Each reads all the tags with the code.
  [[nodiscard]] std::vector<double> numbers(int code) const;
  [[nodiscard]] std::vector<glm::dvec3> points(int code) const;
};

class RecordReader {
 public:
  /// Text must be decoded already, and must outlive the records, as the reader must.
  explicit RecordReader(std::string_view contents);

  /// Returns false after the last. Throws Error, with the place, at a bad group code.
  bool next(Record& record);
  /// Such as "line 12".
  [[nodiscard]] std::string place_name(std::size_t place) const;
  [[nodiscard]] std::size_t place() const;
  [[nodiscard]] double share_read() const;
  /// Whether the record last read ran into the end of the file.
  [[nodiscard]] bool exhausted() const { return !ahead_; }

 private:
  std::optional<Tag> next_tag();
  std::optional<Tag> text_tag();
  std::optional<Tag> binary_tag();
  /// Keywords are read in any letter case.
  std::string_view in_capitals(std::string_view keyword);

  std::string_view contents_;
  bool binary_;
  Lines lines_;
  std::string_view unread_;
  /// Up to R12, a binary group code takes one byte.
  bool short_codes_ = false;
  std::optional<Tag> ahead_;
  std::set<std::string> capitals_;
};

/// A name as UTF-8, with escapes such as \U+AC00 undone. `code_page` is $DWGCODEPAGE.
std::string decoded_name(std::string_view name, std::string_view code_page);

}  // namespace octavo::dxf
