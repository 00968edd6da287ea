// From a file's name to a document. Opening one never writes a file or runs a program.
#pragma once

#include "commands/openable.h"
#include "document/document.h"

namespace octavo {

inline constexpr std::size_t max_document_bytes = 4'000'000;
inline constexpr int max_document_commands = 10'000;
/// Of documents that open documents: how deep, and how many in all.
inline constexpr std::size_t max_document_depth = 16;
inline constexpr int max_nested_documents = 256;

/// Runs a document's lines. Any other file gives one line that opens it, and fails as open_voxels
/// or open_mesh does. A document always keeps its scans, and its own reading options but for the
/// tolerance. Throws Error, beginning with the path and any line's number.
Document open_document(const Path& path, const ReadOptions& options, KeepScan keep, Job& job);

/// Runs a document's lines on behalf of another's `open`, and with any tolerance in place of its
/// own.
Document read_document(const Path& path, const Surroundings& outer, std::optional<double> tolerance,
                       Job& job);

}  // namespace octavo
