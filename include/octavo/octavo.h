// Octavo's library: scans, bodies, flat patterns and drawings, with no window and no OpenGL.
// Lengths are millimetres and angles degrees, in patient space: +x left, +y back, +z up.
#pragma once

#include "octavo/job.h"
#include "octavo/object.h"
#include "octavo/render.h"
#include "octavo/values.h"
