#pragma once

#include "core/job.h"
#include "io/byte_source.h"
#include "polygons/brep/body.h"

namespace octavo {

/// In the format that the extension names, with a warning of whatever that cannot hold. The file
/// appears whole or not at all. Throws Error.
void save_body(const Path& path, const Body& body, Job& job);

}  // namespace octavo
