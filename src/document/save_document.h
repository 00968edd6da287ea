#pragma once

#include "document/document.h"

namespace octavo {

/// The whole file, with paths as they were given.
std::string text_of(const Document& document);

/// Writes the file whole or not at all, with paths that lead from its folder. Throws Error, and
/// writes nothing, if the file would not open again as the same document.
void save_document(const Document& document, const Path& path);

}  // namespace octavo
