#pragma once

#include "document/document.h"

namespace octavo {

/// The commands, objects, keys or choices that could replace the last word of an unfinished
/// line. A word begins after a blank or an =, and keys end in =.
std::vector<std::string> completions(std::string_view line, const Document& document);

}  // namespace octavo
