// Small text tools that do not depend on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace octavo {

std::string_view trimmed(std::string_view text);
/// With the ASCII letters in lower case.
std::string lowered(std::string_view text);
/// The trimmed pieces between separators, empty ones too.
std::vector<std::string_view> split(std::string_view text, char separator);
/// The pieces between runs of white space.
std::vector<std::string_view> words(std::string_view text);

/// The start of text from a file, made safe to quote in a one-line message.
std::string printable(std::string_view text, std::size_t limit = 40);

/// The number that the whole of `text` spells, with a decimal point. "nan" and "inf" count.
std::optional<double> parse_number(std::string_view text);

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);
/// 1500000 as "1.5 MB".
std::string byte_size(double bytes);

}  // namespace octavo
