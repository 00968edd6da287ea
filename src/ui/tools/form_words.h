// Documents are terse: their keys are such as `by` and `at`, and their help calls operands A and B.
// Forms say the same in words.
#pragma once

#include <span>

#include "commands/parameter.h"

namespace octavo::ui {

/// In English and in lower case, such as "distance" for a length `by`.
std::string_view word_for(const Parameter& parameter);
/// The same as a form shows it.
std::string label_for(const Parameter& parameter);

/// Translated, and with these names in place of A and B.
std::string help_naming(std::string_view help, std::span<const std::string> operands);

}  // namespace octavo::ui
