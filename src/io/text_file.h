// The one place where text that people may have saved from any editor is decoded.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace octavo {

/// The encoding is named as for iconv. Stops at the first sequence that is not valid.
std::string to_utf8(std::string_view bytes, const char* encoding);

/// UTF-8 from bytes that may begin with a byte-order mark or be UTF-16. Other bytes pass through.
std::string decoded_text(std::string_view bytes);

/// Web pages and word processors put no-break spaces in place of plain ones.
std::string with_plain_spaces(std::string text);

/// As parse_number, but a comma may stand for the point, as some programs write under their user's
/// locale. Only for formats in which commas part nothing.
std::optional<double> parse_local_number(std::string_view word);

/// Steps through the lines of a text, whichever of LF, CR LF and CR ends them.
class Lines {
 public:
  explicit Lines(std::string_view text);

  /// Without its end; nothing after the last.
  std::optional<std::string_view> next();
  /// Of the line last returned, from 1.
  [[nodiscard]] int number() const { return number_; }
  /// The bytes up to the end of that line.
  [[nodiscard]] std::size_t consumed() const { return place_; }

 private:
  std::string_view text_;
  char line_end_ = '\n';
  std::size_t place_ = 0;
  int number_ = 0;
};

/// Where in a file's `bytes` the lines read so far from their decoded `text` end. Throws Error for
/// UTF-16, which no binary data survives.
std::size_t offset_in_file(std::string_view bytes, std::string_view text, const Lines& lines);

}  // namespace octavo
