// Octavo's library: scans, bodies, flat patterns and drawings, with no window and no OpenGL.
// Lengths are millimetres and angles degrees, in patient space: +x left, +y back, +z up.
#pragma once

#include "octavo/arrays.h"
#include "octavo/commands.h"
#include "octavo/document.h"
#include "octavo/figure.h"
#include "octavo/job.h"
#include "octavo/measures.h"
#include "octavo/object.h"
#include "octavo/render.h"
#include "octavo/values.h"
