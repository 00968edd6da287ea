#include "io/numbered_files.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

struct Placeholder {
  std::size_t begin;
  std::size_t end;
  std::string_view width;
};

/// The pattern never goes to printf, as it comes from a file or a user.
std::optional<Placeholder> find_placeholder(std::string_view pattern) {
  for (std::size_t begin = pattern.find('%'); begin != std::string_view::npos;
       begin = pattern.find('%', begin + 1)) {
    const std::size_t letter = pattern.find_first_not_of("0123456789", begin + 1);
    if (letter != std::string_view::npos && pattern[letter] == 'd' && letter - begin <= 3) {
      return Placeholder{begin, letter + 1, pattern.substr(begin + 1, letter - begin - 1)};
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_numbered(std::string_view pattern) {
  return find_placeholder(pattern).has_value();
}

std::string numbered(std::string_view pattern, int number) {
  const std::optional<Placeholder> place = find_placeholder(pattern);
  if (!place) return std::string(pattern);
  const auto width = static_cast<int>(parse_number(place->width).value_or(0));
  const std::string digits = place->width.starts_with('0') ? fmt::format("{:0{}}", number, width)
                                                           : fmt::format("{:{}}", number, width);
  return fmt::format("{}{}{}", pattern.substr(0, place->begin), digits, pattern.substr(place->end));
}

std::vector<std::string> numbered_series(std::string_view pattern, double first, double last,
                                         double step) {
  const double count = std::floor((last - first) / step) + 1;
  const bool sensible = count >= 1 && count <= 1e6 && std::abs(first) < 1e9 && std::abs(last) < 1e9;
  if (!sensible) {
    throw Error("the header is corrupt: data files cannot be numbered from {} to {} by {}", first,
                last, step);
  }
  std::vector<std::string> names;
  names.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i)
    names.push_back(numbered(pattern, static_cast<int>(first + i * step)));
  return names;
}

std::vector<std::string> listed_files(Lines& lines) {
  std::vector<std::string> names;
  while (const std::optional line = lines.next()) {
    if (!trimmed(*line).empty()) names.emplace_back(trimmed(*line));
  }
  if (names.empty()) throw Error("the header is truncated: its list of data files is empty");
  return names;
}

Path data_file_beside(const Path& header, std::string name) {
  std::error_code error;
  Path stated = in_any_case(header.parent_path() / name);
  if (std::filesystem::exists(stated, error)) return stated;
  std::erase(name, '"');
  std::ranges::replace(name, '\\', '/');
  const bool absolute = name.starts_with('/') || name.find(":/") == 1;
  return in_any_case(header.parent_path() / (absolute ? Path(name).filename() : Path(name)));
}

}  // namespace octavo
