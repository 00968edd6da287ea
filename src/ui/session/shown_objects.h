// Which of a document's objects the window shows, until the user says otherwise.
#pragma once

#include "document/document.h"

namespace octavo::ui {

/// Whether it is voxels, a body or a drawing, and so can be the chosen object.
bool is_drawable(const NamedObject* named);

/// Whether its operands are in the way once it has run. Those of a copy or a move are not.
bool uses_up_operands(const Command& command);

/// The bodies that later lines have made into others.
std::set<std::string> used_up_bodies(const Document& document);

/// The document's result, or a group's members by their own names, so that editing one of them
/// shows. After a measurement, it is the last thing made that can be drawn.
std::vector<std::string> meant_to_be_seen(const Document& document);

}  // namespace octavo::ui
