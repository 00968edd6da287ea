#pragma once

#include "cli/render_request.h"
#include "cli/subject.h"

namespace octavo::cli {

/// What `octavo render` draws: all that the request's scene shows if that was `saved`, and
/// otherwise the subject alone. Leaves the request's planes as they suit the scan.
Stage stage_to_render(const Subject& subject, RenderRequest& request, bool saved,
                      const std::string& file, Job& job);

}  // namespace octavo::cli
