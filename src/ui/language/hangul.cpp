#include "ui/language/hangul.h"

#include <algorithm>

#include "io/text_file.h"

namespace octavo::ui {
namespace {

/// The character of three bytes that ends there, or 0.
int code_before(std::string_view text, std::size_t end) {
  if (end < 3 || (text[end - 3] & 0xF0) != 0xE0) return 0;
  return (text[end - 3] & 0x0F) << 12 | (text[end - 2] & 0x3F) << 6 | (text[end - 1] & 0x3F);
}

/// The syllable that two characters make, as in section 3.12 of the Unicode standard, or 0.
int syllable_of(int first, int second) {
  constexpr int syllables = 0xAC00, leads = 0x1100, vowels = 0x1161, tails = 0x11A7;
  const auto among = [](int code, int start, int count) {
    return code >= start && code < start + count;
  };
  if (among(first, leads, 19) && among(second, vowels, 21))
    return syllables + 28 * (21 * (first - leads) + second - vowels);
  const bool lacks_tail = among(first, syllables, 19 * 21 * 28) && (first - syllables) % 28 == 0;
  return lacks_tail && among(second, tails + 1, 27) ? first + second - tails : 0;
}

std::string composed(std::string_view text) {
  std::string whole;
  for (const char byte : text) {
    whole += byte;
    const std::size_t end = whole.size();
    const int code =
        end < 6 ? 0 : syllable_of(code_before(whole, end - 3), code_before(whole, end));
    if (code == 0) continue;
    whole.resize(end - 6);
    for (const int part : {0xE0 | code >> 12, 0x80 | (code >> 6 & 0x3F), 0x80 | (code & 0x3F)})
      whole += static_cast<char>(part);
  }
  return whole;
}

}  // namespace

std::string legible(std::string_view text) {
  if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; }))
    return std::string(text);
  if (to_utf8(text, "UTF-8") == text) return composed(text);
  // A message may mix UTF-8 with a name in CP949, where no letter holds a blank or a slash.
  std::string whole;
  while (!text.empty()) {
    const std::string_view word =
        text.substr(0, std::min(text.find_first_of(" /"), text.size() - 1) + 1);
    text.remove_prefix(word.size());
    // Conversion stops at a fault, and so loses the mark.
    const std::string marked = std::string(word) + '.';
    const std::string converted = to_utf8(marked, "CP949");
    const bool from_windows = to_utf8(marked, "UTF-8") != marked && converted.ends_with('.');
    whole += from_windows ? converted.substr(0, converted.size() - 1) : composed(word);
  }
  return whole;
}

}  // namespace octavo::ui
