// From a file's name to a document. Opening one never writes a file.
#pragma once

#include "commands/openable.h"
#include "document/document.h"
#include "document/limits.h"

namespace octavo {

/// What a document is opened for, which decides what is kept in memory.
struct Purpose {
  /// Set for editing, which keeps every object. Otherwise a large one is released after the last
  /// step that uses it, unless it is wanted, shown in a scene, or the last to be made.
  std::shared_ptr<RecentResults> recent{};
  std::string wanted{};
  /// Of the object of a file that is no document; by default as name_for says.
  std::string name{};
  Overrides numbers{};
};

/// In the header of a later version, it keeps the circles of version 1. See Segments.
inline constexpr std::string_view fixed_segments_line = "segments 32";

/// An empty one, for editing.
Document new_document();

/// Runs a document's lines. Any other file gives one line that opens it, and fails as open_voxels
/// or open_mesh does. A document always keeps its scans, and its own reading options but for the
/// tolerance. Throws Error, beginning with the path and any line's number.
Document open_document(const Path& path, const ReadOptions& options, KeepScan keep, Job& job,
                       const Purpose& purpose = {});

/// Runs a document's lines within other surroundings, and with any tolerance in place of its own.
Document read_document(const Path& path, const Surroundings& outer, std::optional<double> tolerance,
                       Job& job, const Purpose& purpose = {});

/// The one with that name, or else the result. Throws Error if there is none.
const NamedObject& chosen_object(const Document& document, const std::optional<std::string>& name);

/// What `open` gives for a document: its result, or the object that the call names.
Object open_nested(const Call& call, const Path& path);

/// Throws Error if that is more than may be opened.
void check_nesting(const Nesting& nesting);

/// UTF-8, with plain blanks for no-break spaces but in paths. Throws Error if it is not text.
std::string plain_document_text(std::string_view bytes);

/// What follows the word in a line "tolerance MM" or "tolerance auto"; nothing for any other line.
std::optional<std::string_view> tolerance_in(std::string_view line);
/// Nothing for "auto". Throws UsageError.
std::optional<double> parse_tolerance(std::string_view text);

}  // namespace octavo
