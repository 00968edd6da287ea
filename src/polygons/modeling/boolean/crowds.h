// Unions of many operands that all lie in each other's way.
#pragma once

#include "core/job.h"
#include "polygons/modeling/boolean/operand.h"

namespace octavo::booleans {

/// Whether each face meets so many others that one merge of them all would be slow.
bool is_crowd(std::span<const Operand> operands);

Body united_by_halves(std::span<const Operand> operands, Job& job);

}  // namespace octavo::booleans
