// The target for documents, which both reads their lines and runs them.
#pragma once

#include "targets.h"

namespace octavo::fuzz {

void parse_document(const Input& input);

/// Short documents that end in each command, with each of its keys, on each kind of object.
std::vector<std::string> document_seeds();

}  // namespace octavo::fuzz
