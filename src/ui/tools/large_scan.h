// What the panels show and offer for a scan that is too large for memory.
#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// Put before a figure of the chosen object: "≈ " if that is an overview, and otherwise nothing.
std::string roughly(const Session& session);

/// The value at a point, marked as rough if only the overview has it at hand. Nothing outside the
/// scan.
std::optional<std::string> value_text(const Volume& scan, const glm::dvec3& point, int digits);

/// A button that takes the chosen overview to full resolution.
void offer_refining(Session& session);

/// Nothing unless the chosen object's scan stays in its files. Then it offers to refine the object,
/// and to make a pyramid of the scan, as far as those are wanting.
void show_large_scan_tools(Session& session);

}  // namespace octavo::ui
