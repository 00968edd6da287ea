// The typed keys of commands. A form in the window picks its widget by the type.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "core/geometry.h"
#include "core/image.h"
#include "core/names.h"
#include "core/values.h"
#include "voxels/volume/threshold.h"

namespace octavo {

enum class ValueType {
  degrees,    ///< double
  share,      ///< double, from 0 to 1
  whole,      ///< double, whole and not negative
  integer,    ///< double, whole and of either sign
  number,     ///< double
  distance,   ///< double, in millimetres
  length,     ///< double, in millimetres and above zero
  offset,     ///< dvec3, from x and y
  widths,     ///< dvec3, from one length for x and y, or two
  lengths,    ///< dvec3, from one length or three
  points,     ///< vector of dvec3
  numbers,    ///< vector of double
  flag,       ///< bool
  vertices,   ///< string: references to parts of the first operand, with ; between them
  edges,      ///< the same
  faces,      ///< the same
  cells,      ///< string: names of the cells of a merged set, with ; between them
  point,      ///< dvec3, in millimetres
  direction,  ///< dvec3, not zero
  sizes,      ///< dvec3, each above zero
  factors,    ///< dvec3, from one number or three
  range,      ///< Threshold
  colour,     ///< Colour
  choice,     ///< string, one of the parameter's choices
  name,       ///< string
};

inline bool holds_references(ValueType type) {
  return type == ValueType::vertices || type == ValueType::edges || type == ValueType::faces;
}

inline bool holds_numbers(ValueType type) {
  using enum ValueType;
  return !holds_references(type) && type != flag && type != cells && type != colour &&
         type != choice && type != name;
}

using Value = std::variant<double, glm::dvec3, Threshold, Colour, std::string, bool,
                           std::vector<glm::dvec3>, std::vector<double>>;

enum class Need { required, optional };

struct Parameter {
  std::string_view key;
  ValueType type;
  Need need;
  std::string_view help;
  std::vector<std::string_view> choices{};
  /// What a form offers at first.
  std::string_view example{};
  /// The first version of the document format that has it.
  int since = 1;
};

template <class T, std::size_t N>
std::vector<std::string_view> choices_of(const Names<T, N>& names) {
  std::vector<std::string_view> choices(N);
  std::ranges::transform(names, choices.begin(), &Named<T>::name);
  return choices;
}

/// How help shows a value of the type, such as "X,Y,Z".
std::string_view form_of(ValueType type);

/// Throws UsageError, beginning with the key.
Value parse_value(const Parameter& parameter, std::string_view text);

}  // namespace octavo
