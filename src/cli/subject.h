// The object that a verb works on: a file or document, an object of it, and the tools applied.
#pragma once

#include "cli/verb.h"
#include "document/document.h"
#include "render/layers.h"

namespace octavo::cli {

/// A verb's own options, followed by --object, the tools and the options for reading.
std::vector<Option> with_subject_options(std::vector<Option> options);

struct Subject {
  Document document;
  std::string name;

  [[nodiscard]] const NamedObject& named() const { return document.at(name); }
  [[nodiscard]] const Object& object() const { return named().object; }
  /// Runs `NAME = COMMAND NAME KEYS`. Errors begin with `source`.
  void apply(std::string_view command, std::string_view keys, std::string_view source, Job& job);
};

/// The subject's voxels, ready to draw. Throws Error if it has none.
std::vector<Layer> layers_of(const Subject& subject, const std::string& file);

/// Whether a drawing becomes a sheet, or a body voxels, even if no option asks for that.
enum class Wanted { as_it_is, not_a_drawing, voxels };

/// Opens the first file, chooses the object, and runs the tools on it as commands.
Subject open_subject(const Arguments& arguments, KeepScan keep, Job& job,
                     Wanted kind = Wanted::as_it_is);

}  // namespace octavo::cli
