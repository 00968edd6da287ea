// The names and colours of a label map's numbers, as files give them.
#pragma once

#include "core/job.h"
#include "io/byte_source.h"
#include "voxels/volume/legend.h"

namespace octavo {

/// Any bytes as a segment's name: one line of valid UTF-8, of 200 bytes at most.
std::string segment_name(std::string_view bytes);

/// From red, green and blue between 0 and 1.
Colour colour_from_shares(const glm::dvec3& shares);

/// Lines of a number and a name, with or without a colour, as MRIcron, FreeSurfer, 3D Slicer,
/// ITK-SNAP and BIDS write them. Nothing if the text is not such a table.
std::optional<std::vector<LabelName>> parse_label_table(std::string_view bytes);

/// The file beside a label map that may hold its table, such as aal.nii.txt beside aal.nii.gz.
std::optional<Path> label_table_beside(const Path& map);

/// The table of that file; empty if there is none, with a warning if it cannot be read.
std::vector<LabelName> read_table_beside(const Path& map, Job& job);

/// Connectome Workbench's XML, which NIfTI files hold in an extension. Any other text gives none.
std::vector<LabelName> parse_label_xml(std::string_view text);
std::string label_xml(std::span<const LabelName> names);

}  // namespace octavo
