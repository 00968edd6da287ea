// Paths in a document lead from its folder, so that it can be moved together with its files.
#pragma once

#include "io/byte_source.h"

namespace octavo {

/// That of the file itself, if the path is a link to it.
Path folder_of_document(const Path& path);

/// Where a path in a document of that folder leads.
Path resolved(const Path& given, const Path& folder);

/// The same place, for a document in another folder: relative, unless the two have only the root
/// in common.
Path rebased(const Path& given, const Path& from, const Path& to);

}  // namespace octavo
