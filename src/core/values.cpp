#include "core/values.h"

#include <charconv>
#include <cmath>

#include "core/error.h"
#include "core/text.h"

namespace octavo {

std::vector<double> parse_numbers(std::string_view text, std::string_view form, char separator) {
  const std::string plain = lowered(text);
  std::vector<double> numbers;
  for (const std::string_view part : split(plain, separator)) {
    numbers.push_back(parse_number(part).value_or(infinity));
  }
  const auto usable = [](double number) { return std::abs(number) < 1e30; };
  if (numbers.size() != split(form, separator).size() || !std::ranges::all_of(numbers, usable)) {
    throw UsageError("'{}' is not {} in numbers", printable(text), form);
  }
  return numbers;
}

glm::dvec3 parse_vector(std::string_view text) {
  const std::vector<double> numbers = parse_numbers(text, "X,Y,Z");
  return {numbers[0], numbers[1], numbers[2]};
}

double parse_positive(std::string_view text) {
  const double number = parse_number(trimmed(text)).value_or(0);
  if (!(number > 0 && number < 1e30))
    throw UsageError("'{}' is not a number above zero", printable(text));
  return number;
}

int parse_whole_number(std::string_view text, int least, int most) {
  const double number = parse_number(trimmed(text)).value_or(infinity);
  if (!(number >= least && number <= most) || number != std::trunc(number)) {
    throw UsageError("'{}' is not a whole number from {} to {}", printable(text), least, most);
  }
  return static_cast<int>(number);
}

Colour parse_colour(std::string_view text) {
  std::uint32_t hex = 0;
  const char* end = text.data() + text.size();
  if (text.size() != 6 ||
      std::from_chars(text.data(), text.data() + text.size(), hex, 16).ptr != end)
    throw UsageError("'{}' is not six hexadecimal digits, such as e8b89a", printable(text));
  return rgb(hex);
}

std::string spelled_colour(Colour colour) {
  return fmt::format("{:02x}{:02x}{:02x}", channel(colour, 0), channel(colour, 1),
                     channel(colour, 2));
}

}  // namespace octavo
