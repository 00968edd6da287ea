// Named numbers, and the expressions that may stand wherever a number does.
#pragma once

#include <map>

#include "commands/statement.h"

namespace octavo {

using Numbers = std::map<std::string, double, std::less<>>;

/// Of + - * / ^, brackets, names, pi and the usual functions. Angles are degrees. Throws
/// UsageError, saying what is wrong, unless that is one finite number.
double value_of(std::string_view expression, const Numbers& numbers);

/// That of a `let` line. Throws UsageError too if its name cannot be a number's, or is one already.
double value_defined(const Statement& definition, const Numbers& numbers);

/// Puts its value in place of each name or (EXPRESSION) in a command's settings, and returns those
/// values. Throws UsageError, beginning with the key.
std::vector<double> put_numbers_in(Statement& statement, const Numbers& numbers);

}  // namespace octavo
