// The lines of a document that hold its scene. Each begins with a word and has no NAME =.
#pragma once

#include "document/document.h"

namespace octavo {

bool is_scene_line(std::string_view line);

/// Throws UsageError.
void read_scene_line(std::string_view line, Scene& scene);

/// Of the document's scene, which it must have. Names that stand for nothing are left out.
std::string scene_lines(const Document& document);

}  // namespace octavo
