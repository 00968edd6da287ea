// Values as users type them. Each parser throws UsageError, quoting the text and the wanted form.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo {

/// As many finite numbers as `form` has names, such as three for "X,Y,Z".
std::vector<double> parse_numbers(std::string_view text, std::string_view form,
                                  char separator = ',');

glm::dvec3 parse_vector(std::string_view text);
double parse_positive(std::string_view text);
int parse_whole_number(std::string_view text, int least, int most);

/// Both use RRGGBB, in hexadecimal.
Colour parse_colour(std::string_view text);
std::string spelled_colour(Colour colour);

}  // namespace octavo
