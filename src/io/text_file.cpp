#include "io/text_file.h"

#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "core/error.h"
#include "core/text.h"

namespace octavo {

std::string to_utf8(std::string_view bytes, const char* encoding) {
  std::string input(bytes);
  std::string output(4 * bytes.size(), '\0');
  char* in = input.data();
  char* out = output.data();
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return "";
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  output.resize(output.size() - out_left);
  return output;
}

std::string decoded_text(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF"))
    return to_utf8(bytes, "UTF-16");
  if (bytes.size() >= 4) {
    // Our formats all begin in ASCII, which gives away UTF-16 without a mark.
    const auto zero = [&](int i) { return bytes[i] == '\0'; };
    if (!zero(0) && zero(1) && !zero(2) && zero(3)) return to_utf8(bytes, "UTF-16LE");
    if (zero(0) && !zero(1) && zero(2) && !zero(3)) return to_utf8(bytes, "UTF-16BE");
  }
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return std::string(bytes);
}

std::string with_plain_spaces(std::string text) {
  constexpr std::string_view no_break = "\u00A0";
  std::size_t kept = std::min(text.find(no_break), text.size());
  for (std::size_t i = kept; i < text.size(); ++kept) {
    const bool found = text.compare(i, no_break.size(), no_break) == 0;
    text[kept] = found ? ' ' : text[i];
    i += found ? no_break.size() : 1;
  }
  text.resize(kept);
  return text;
}

std::optional<double> parse_local_number(std::string_view word) {
  if (const std::optional<double> number = parse_number(word)) return number;
  std::string pointed(word);
  std::ranges::replace(pointed, ',', '.');
  return parse_number(pointed);
}

Lines::Lines(std::string_view text) : text_(text) {
  if (text.ends_with('\x1A')) text_.remove_suffix(1);  // as DOS ended a file
  // The first line decides, since binary data may follow a header and begin with either byte.
  const std::size_t first = text.find_first_of("\r\n");
  if (first == std::string_view::npos || text[first] == '\n') return;
  const std::size_t after = text.find_first_not_of('\r', first);
  if (after == std::string_view::npos || text[after] != '\n') line_end_ = '\r';
}

std::optional<std::string_view> Lines::next() {
  if (place_ == text_.size()) return std::nullopt;
  std::string_view line = text_.substr(place_, text_.find(line_end_, place_) - place_);
  place_ = std::min(place_ + line.size() + 1, text_.size());
  ++number_;
  while (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

std::size_t offset_in_file(std::string_view bytes, std::string_view text, const Lines& lines) {
  if (!bytes.ends_with(text))
    throw Error("the file was saved as UTF-16; save it as UTF-8 or ASCII");
  return bytes.size() - text.size() + lines.consumed();
}

}  // namespace octavo
