// A stage at rest, posed for some time.
#pragma once

#include "scene/scene.h"
#include "scene/stage.h"
#include "voxels/collide/clearance.h"

namespace octavo {

inline constexpr Colour overlap_ink = rgb(0xFF3B30);

/// Whether anything that is shown or measured moves, or the camera does.
bool is_in_motion(const Stage& stage, const Scene& scene);

/// The scene's own, or else the time of the last key, or else ten seconds.
double end_time_of(const Stage& stage, const Scene& scene);

/// The scene's time so many seconds later, in a time line that starts again at its end.
double time_after(double seconds, const Stage& stage, const Scene& scene);

/// Whatever moves is posed, with an instance for each copy. Clearances are left as they are.
Stage posed_at(Stage stage, double time);

/// The least gap between any instance of one party and any of the other.
GapSearch gap_at(const StagedClearance& clearance, double time, Method method = Method::basis);

/// Draws a clearance into a posed stage: its gap as a measurement, and any overlap in red.
void mark_gap(const StagedClearance& clearance, const Gap& gap, double time, Stage& stage);

/// Posed, and with every clearance marked.
Stage stage_at(const Stage& at_rest, double time, Method method = Method::basis);

/// The shot, with its camera where the scene's path has it.
Shot shot_at(Shot shot, const Stage& stage, const Scene& scene, double time);

/// Round all that is shown, from time 0 to the end; nothing if nothing is.
std::optional<Sphere> ball_in_motion(const Stage& stage, double end_time);

}  // namespace octavo
