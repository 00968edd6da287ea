#pragma once

#include "commands/command.h"

namespace octavo {

/// The first operand, with one more key. Throws UsageError unless it is later than all the others.
Object with_key(const Call& call, const Key& key);

/// The lines that give this movement to an object at rest.
std::vector<std::string> movement_lines(const std::string& name, const Movement& movement);

/// The object as it lies at that time, with no movement of its own; or if it is a clearance, the
/// distance between its nearest points. A crowd stands as the one object that it copies.
Object frozen_at(const NamedObject& named, double time);

}  // namespace octavo
