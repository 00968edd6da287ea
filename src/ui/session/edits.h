// The edits that the window's tools make. Each is one step of undo.
#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// Runs `NAME = COMMAND NAME KEYS` on the chosen object.
void apply(Session& session, const std::string& command, const std::string& keys = "");

/// The same for a command that picks other voxels. A scan is left whole: the result is a new
/// object, which is shown in its place. `used` is hidden too, if it is given.
void apply_to_voxels(Session& session, const std::string& command, const std::string& keys = "",
                     const std::string& used = "");

/// Runs `pose` on the chosen voxels. If the slices show their scan, that stays where it is, as an
/// object of its own.
void pose_voxels(Session& session, const std::string& keys);

void rename_object(Session& session, const std::string& name, const std::string& new_name);
void duplicate_object(Session& session, const std::string& name);
/// Titles the latest object by its own name, if it is a segment that bears the title of its source.
void title_by_name(Document& document, Job& job);
void delete_object(Session& session, const std::string& name);

/// The number of the latest step that `accepts`, among that which made the object, that which made
/// its first operand, and so on.
std::optional<std::size_t> origin_of(const Document& document, const std::string& name,
                                     const std::function<bool(const Step&)>& accepts);

/// See Document::revise and Document::set_tolerance.
void revise_step(Session& session, std::size_t step, const std::string& line,
                 const Session::Failed& failed = {});
void set_tolerance(Session& session, std::optional<double> tolerance,
                   const Session::Failed& failed = {});

}  // namespace octavo::ui
