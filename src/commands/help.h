// What the command table tells people.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "commands/command.h"

namespace octavo {

/// Such as "rotate A axis=X,Y,Z angle=DEGREES [about=X,Y,Z]".
std::string usage_of(const Command& command);

/// Its help, with its choices.
std::string meaning_of(const Parameter& parameter);

/// The usage, the purpose and a line for each key.
std::string help_of(const Command& command);

/// Every command, as a Markdown table.
std::string command_reference();
/// The same as the manual's page: an index, and then a section for each.
std::string command_page();

/// Whether the line begins with NAME =, which the console and the library let users leave out.
bool begins_with_name(std::string_view line);

}  // namespace octavo
