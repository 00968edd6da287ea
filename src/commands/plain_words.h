// Documents are terse: their keys are such as `by` and `at`, and their help calls operands A and B.
// Forms say the same in words.
#pragma once

#include <span>

#include "commands/parameter.h"

namespace octavo {

/// In lower case, such as "distance" for a length `by`.
std::string_view word_for(const Parameter& parameter);

/// Help in any language, with these names in place of A and B.
std::string with_operands_named(const std::string& text, std::span<const std::string> operands);

}  // namespace octavo
