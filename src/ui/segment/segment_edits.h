// The edits of the Segment workspace. Each is one step of undo.
#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// Plain voxels: no scan, segmentation or group. Null if it is of another kind.
const VoxelObject* as_segment(const Object& object);
/// The chosen object, if it is a segment.
const VoxelObject* chosen_segment(const Session& session);
/// What the user calls it.
const std::string& title_of(const NamedObject& named);

struct SegmentAt {
  std::string object;
  std::string title;
  /// If the object is a segmentation.
  Label label = 0;
};
/// Of the shown segments that hold the point, the chosen one, or else the latest.
std::optional<SegmentAt> segment_at(const Session& session, const glm::dvec3& point);

/// Runs `NAME = COMMAND NAME REST` on the chosen object for each "COMMAND REST". If they change no
/// voxel, no step is kept, and the user is told.
void change_segment(Session& session, const std::vector<std::string>& changes);
/// The line of one of those.
std::string line_of_change(const std::string& name, const std::string& change);

/// Adds an empty segment for the scan behind the slices, named after `stem`, and chooses it.
void add_segment(Session& session, const std::string& stem);
/// Adds one that has the chosen scan's voxels, and shows it in the scan's place.
void add_thresholded_segment(Session& session);

/// Moves a segment out of a segmentation into an object of its own, which can be edited.
void take_out(Session& session, const std::string& segmentation, const LabelName& segment);

/// Gives it the title, and a name like that.
void rename_segment(Session& session, const std::string& name, const std::string& title);

/// The next of a round of colours that are easily told apart.
std::string next_colour(const Document& document);

/// A list of the other objects that `accepts`. `name` stays one of them, or is empty if there are
/// none or `may_be_none`.
void choose_other(const char* label, const char* tip, const Session& session, std::string& name,
                  const std::function<bool(const Object&)>& accepts, bool may_be_none = false);

}  // namespace octavo::ui
