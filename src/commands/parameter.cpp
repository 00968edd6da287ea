#include "commands/parameter.h"

#include <charconv>
#include <cmath>

#include "commands/statement.h"
#include "core/text.h"
#include "core/values.h"

namespace octavo {
namespace {

template <class T>
T checked(const T& value, bool good, std::string_view text, std::string_view wanted) {
  if (!good) throw UsageError("'{}' is not {}", printable(text), wanted);
  return value;
}

std::string parse_choice(const Parameter& parameter, std::string_view text) {
  if (std::ranges::find(parameter.choices, text) == parameter.choices.end()) {
    throw UsageError("'{}' is unknown; {}", printable(text), suggestion(text, parameter.choices));
  }
  return std::string(text);
}

/// One number stands for all `count` of them.
glm::dvec3 parse_lengths(std::string_view text, int count) {
  const bool one = split(text, ',').size() == 1;
  const std::vector<double> given =
      parse_numbers(text, one ? "LENGTH" : (count == 2 ? "X,Y" : "X,Y,Z"));
  glm::dvec3 lengths(0);
  for (int k = 0; k < count; ++k) lengths[k] = given[one ? 0 : k];
  return checked(lengths, std::ranges::min(given) > 0, text, "above zero");
}

glm::dvec3 parse_flat_point(std::string_view text) {
  const std::vector<double> numbers = parse_numbers(text, "X,Y");
  return {numbers[0], numbers[1], 0};
}

std::vector<glm::dvec3> parse_points(std::string_view text) {
  std::vector<glm::dvec3> points;
  for (const std::string_view piece : split(text, ';')) {
    points.push_back(split(piece, ',').size() == 2 ? parse_flat_point(piece) : parse_vector(piece));
  }
  return points;
}

std::vector<double> parse_list(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view piece : split(text, ',')) {
    const double number = parse_number(piece).value_or(infinity);
    numbers.push_back(checked(number, std::isfinite(number), piece, "a number"));
  }
  return numbers;
}

bool parse_flag(std::string_view text) {
  const std::string word = lowered(text);
  const bool yes = word == "yes" || word == "true" || word == "on" || parse_number(word) > 0;
  return checked(yes, yes || word == "no" || word == "false" || word == "off" || word == "0", text,
                 "yes or no");
}

Value parse_typed(const Parameter& parameter, std::string_view text) {
  const double number = parse_number(text).value_or(infinity);
  switch (parameter.type) {
    case ValueType::degrees:
      return checked(number, std::isfinite(number), text, "a number of degrees");
    case ValueType::share:
      return checked(number, number >= 0 && number <= 1, text, "a number from 0 to 1");
    case ValueType::whole:
      return checked(number, number >= 0 && number <= 1e15 && number == std::trunc(number), text,
                     "a whole number, 0 or more");
    case ValueType::integer:
      return static_cast<double>(parse_whole_number(text, std::numeric_limits<int>::min(),
                                                    std::numeric_limits<int>::max()));
    case ValueType::number:
    case ValueType::distance:
      return checked(number, std::isfinite(number), text, "a number");
    case ValueType::length:
      return checked(number, number > 0 && std::isfinite(number), text, "a length above zero");
    case ValueType::offset:
      return parse_flat_point(text);
    case ValueType::widths:
      return parse_lengths(text, 2);
    case ValueType::lengths:
      return parse_lengths(text, 3);
    case ValueType::points:
      return parse_points(text);
    case ValueType::numbers:
      return parse_list(text);
    case ValueType::flag:
      return parse_flag(text);
    case ValueType::point:
      return parse_vector(text);
    case ValueType::direction: {
      const glm::dvec3 vector = parse_vector(text);
      return checked(vector, vector != glm::dvec3(0), text, "a direction, such as 0,0,1");
    }
    case ValueType::sizes: {
      const glm::dvec3 vector = parse_vector(text);
      return checked(vector, smallest(vector) > 0, text, "three sizes above zero");
    }
    case ValueType::factors:
      return std::isfinite(number) ? glm::dvec3(number) : parse_vector(text);
    case ValueType::range:
      return parse_threshold(text);
    case ValueType::colour:
      return parse_colour(text);
    case ValueType::choice:
      return parse_choice(parameter, text);
    case ValueType::vertices:
    case ValueType::edges:
    case ValueType::faces:
    case ValueType::cells:
    case ValueType::name:
      break;
  }
  return std::string(text);
}

}  // namespace

std::string_view form_of(ValueType type) {
  constexpr Names<ValueType, 25> forms{{
      {"NUMBER", ValueType::number},    {"MM", ValueType::distance},
      {"MM", ValueType::length},        {"X,Y", ValueType::offset},
      {"X[,Y]", ValueType::widths},     {"X[,Y,Z]", ValueType::lengths},
      {"X,Y,Z;...", ValueType::points}, {"yes/no", ValueType::flag},
      {"REF;...", ValueType::vertices}, {"REF;...", ValueType::edges},
      {"REF;...", ValueType::faces},    {"DEGREES", ValueType::degrees},
      {"0..1", ValueType::share},       {"N", ValueType::whole},
      {"N", ValueType::integer},        {"X,Y,Z", ValueType::point},
      {"X,Y,Z", ValueType::direction},  {"X,Y,Z", ValueType::sizes},
      {"F[,F,F]", ValueType::factors},  {"LO[:HI]", ValueType::range},
      {"RRGGBB", ValueType::colour},    {"NAME", ValueType::choice},
      {"NAME", ValueType::name},        {"CELL;...", ValueType::cells},
      {"N,...", ValueType::numbers},
  }};
  return name_of(forms, type);
}

Value parse_value(const Parameter& parameter, std::string_view text) {
  try {
    return parse_typed(parameter, text);
  } catch (const UsageError& error) {
    throw UsageError("{}=: {}", parameter.key, error.what());
  }
}

}  // namespace octavo
