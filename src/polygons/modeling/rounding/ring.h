// The second way to blend, for a ring along which two curved surfaces meet, as at a pipe's branch.
// Their facets lie any way across each other, and cannot be cut back one by one. So the blend is
// made as a solid of its own, and is added or taken away by a Boolean.
#pragma once

#include "core/job.h"
#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {

/// Whether it is such a ring, on a solid, with no corner.
bool is_curved_ring(const Blend& blend, const Chain& chain);

/// `body` is the blend's own, or what other blends have made of it. Throws Misfit.
Body with_ring_blended(const Body& body, const Blend& blend, const Chain& ring, Job& job);

}  // namespace octavo::rounding
