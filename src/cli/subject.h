// The object that a verb works on: a file or document, an object of it, and the tools applied.
#pragma once

#include "cli/verb.h"
#include "document/document.h"
#include "scene/stage.h"

namespace octavo::cli {

/// A verb's own options, followed by --object, the tools and the options for reading.
std::vector<Option> with_subject_options(std::vector<Option> options);

/// What a verb needs its subject to be.
enum class Wanted {
  as_it_is,
  /// A document's last line, even if that measures something. Others pass over such a line.
  even_a_measurement,
  not_a_drawing,  ///< a drawing becomes a sheet
  voxels,         ///< a body is voxelised, even if no option asks for that
};

/// The name that the file of --scan has in the subject's document.
inline constexpr std::string_view given_scan = "given_scan";

struct Subject {
  Document document;
  std::string name;

  [[nodiscard]] const NamedObject& named() const { return document.at(name); }
  [[nodiscard]] const Object& object() const { return named().object; }
  /// Runs `NAME = COMMAND NAME KEYS`. Errors begin with `source`.
  void apply(std::string_view command, std::string_view keys, std::string_view source, Job& job);
  /// Those that --segments names. Without it, all that a document shows, or else the subject alone.
  [[nodiscard]] std::vector<NamedObject> segment_objects(const Arguments& arguments) const;
  /// Takes it to full resolution, if it is an overview of a large scan.
  void refine(std::string_view source, Job& job);
  /// Makes it what is wanted, if it is a body or a drawing.
  void convert(Wanted kind, std::string_view source, Job& job);
};

/// That of --time, in seconds.
std::optional<double> time_option(const Arguments& arguments);

/// The subject alone, ready to draw. Throws Error if it has no shape, or is empty.
Stage stage_of(const Subject& subject, BodyEdges edges, const std::string& file, Job& job);

/// Opens the first file, chooses the object, and runs the tools on it as commands.
Subject open_subject(const Arguments& arguments, KeepScan keep, Job& job,
                     Wanted kind = Wanted::as_it_is);

}  // namespace octavo::cli
