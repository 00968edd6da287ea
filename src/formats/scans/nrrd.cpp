#include "formats/scans/nrrd.h"

#include <cmath>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/nrrd_fields.h"
#include "formats/scans/slicer_layers.h"
#include "formats/scans/stored_samples.h"
#include "io/text_file.h"

namespace octavo {
namespace {

double millimetres_in(std::string_view unit) {
  if (const std::optional millimetres = millimetres_in_unit(unit)) return *millimetres;
  throw Error("its unit of length, '{}', is unknown; name one with --units", printable(unit));
}

/// The axes that run through space: up to three in a row. Those before are channels, and those
/// after are frames.
std::span<const NrrdAxis> space_axes(const NrrdFields& nrrd) {
  const std::span<const NrrdAxis> all(nrrd.axes);
  const auto directed = [&](const NrrdAxis& axis) {
    const bool only_in_time = nrrd.space.dimensions > 3 && axis.direction == glm::dvec3(0);
    return axis.direction && !only_in_time;
  };
  const auto spaced = [](const NrrdAxis& axis) {
    return !std::isnan(axis.spacing) || !std::isnan(axis.greatest - axis.least);
  };
  // Where there are axes to spare, one that alone has no spacing is not in space.
  const bool by_spacing = all.size() > 3 && std::ranges::count_if(all, spaced) >= 3;
  const bool any_directed = std::ranges::any_of(all, directed);
  const auto in_space = [&](const NrrdAxis& axis) {
    if (any_directed) return directed(axis);
    if (by_spacing && !spaced(axis)) return false;
    return axis.kind == NrrdKind::space;
  };
  const auto first = std::ranges::find_if(all, in_space);
  const auto end = std::find_if_not(first, std::min(first + 3, all.end()), in_space);
  if (first == end || (end - first < 3 && std::any_of(end, all.end(), in_space))) {
    throw Error("its axes in space are missing or not adjacent; reorder them");
  }
  return {first, end};
}

/// Older headers give each axis a spacing, or a least and greatest place. Returns whether it has
/// either.
bool place_by_spacing(const NrrdAxis& axis, int i, double unit, glm::dmat4& map) {
  const bool cells = !axis.node_centred;
  const auto steps = static_cast<double>(axis.size - (cells ? 0 : 1));
  const double stated =
      std::isnan(axis.spacing) ? (axis.greatest - axis.least) / steps : axis.spacing;
  const double spacing = std::isfinite(stated) ? stated : 1;
  const double start = std::isfinite(axis.least) ? axis.least : axis.greatest - steps * spacing;
  map[i][i] = spacing * unit;
  if (std::isfinite(start)) map[3][i] = (start + (cells ? spacing / 2 : 0)) * unit;
  return std::isfinite(stated);
}

Grid grid_of(const NrrdFields& nrrd, std::span<const NrrdAxis> axes, const ReadOptions& options,
             Job& job) {
  const auto unit = [&](std::string_view name) {
    return options.unit ? *options.unit : millimetres_in(name);
  };
  const glm::dvec3 units(unit(nrrd.space_units[0]), unit(nrrd.space_units[1]),
                         unit(nrrd.space_units[2]));
  glm::i64vec3 size(1);
  glm::dmat4 map(1);
  bool spaced = true;
  for (int i = 0; i < std::ssize(axes); ++i) {
    size[i] = static_cast<std::int64_t>(axes[i].size);
    if (const std::optional direction = axes[i].direction) {
      map[i] = {*direction * units, 0};
    } else {
      spaced &= place_by_spacing(axes[i], i, axes[i].unit ? unit(*axes[i].unit) : units[i], map);
    }
  }
  if (!spaced)
    job.warn("the header gives no spacing; 1 mm is used, unless --spacing says otherwise");
  if (axes.size() == 2)
    map[2] = {glm::normalize(glm::cross(glm::dvec3(map[0]), glm::dvec3(map[1]))), 0};
  if (nrrd.origin) map[3] = {*nrrd.origin * units, 1};
  return checked_grid(size, glm::dmat4(diagonal(nrrd.space.signs_to_lps)) * map);
}

void count_frames(const NrrdFields& nrrd, std::span<const NrrdAxis> axes, StoredSamples& stored) {
  double channels = 1;
  double frames = 1;
  for (const NrrdAxis& axis : nrrd.axes) {
    if (&axis < &axes.front()) channels *= static_cast<double>(axis.size);
    if (&axis > &axes.back()) frames *= static_cast<double>(axis.size);
  }
  if (channels > 65536 || frames > 1e9)
    throw Error("the header is corrupt: its sizes are too large");
  stored.channels = static_cast<int>(channels);
  stored.frames = static_cast<std::uint64_t>(frames);
  stored.colour = channels >= 3 && nrrd.axes[0].kind == NrrdKind::colour;
}

void warn_of_unapplied(const NrrdFields& nrrd, Job& job) {
  if (std::isfinite(nrrd.old_least) && std::isfinite(nrrd.old_greatest) &&
      nrrd.type < SampleType::f32) {
    job.warn(fmt::format(
        "its values were quantised from the range {:g} to {:g}; thresholds count in stored values",
        nrrd.old_least, nrrd.old_greatest));
  }
  if (nrrd.space.left_handed) {
    job.warn("its space is left-handed, but is read as right-handed, so the scan is mirrored");
  }
  if (nrrd.axes[0].kind == NrrdKind::other_parts) {
    job.warn(
        "its voxels are complex, or colours other than RGB; --frame chooses one of their parts");
  }
}

}  // namespace

bool is_nrrd(std::string_view start) {
  return lowered(decoded_text(start)).starts_with("nrrd");
}

ScanStream open_nrrd(const Path& path, const ReadOptions& options, Job& job) {
  const NrrdText text = read_nrrd_text(path);
  const NrrdFields nrrd = parse_nrrd_fields(text.fields);

  StoredSamples stored;
  stored.detached = !text.data_files.empty();
  stored.files = stored.detached ? text.data_files : std::vector{path};
  stored.encoding = nrrd.encoding;
  stored.byte_order = nrrd.byte_order;
  stored.skipped_file_bytes = text.bytes;
  stored.skipped_lines = nrrd.line_skip;
  stored.skipped_decoded_bytes = std::max<std::int64_t>(nrrd.byte_skip, 0);
  stored.at_end = nrrd.byte_skip < 0;
  if (stored.at_end && (stored.encoding == Encoding::text || stored.encoding == Encoding::hex)) {
    throw Error("a negative byte skip cannot be read with text or hex encoding");
  }
  const std::span axes = space_axes(nrrd);
  count_frames(nrrd, axes, stored);
  choose_frame(options.frame, stored);
  warn_of_unapplied(nrrd, job);
  const ScanHeader header{grid_of(nrrd, axes, options, job), nrrd.type, {}, text.labelled};
  if (!text.segments.empty() && options.frame == 0) {
    if (stored.frames > 1)
      job.warn("only its first layer of segments is read; --frame chooses another");
    if (stored.channels > 1 && !stored.colour)
      return stream_layers(header, stored, text.segments, job);
    ScanStream stream = stream_samples(header, stored, job);
    stream.legend = std::make_shared<const Legend>(legend_of_one_layer(text.segments));
    return stream;
  }
  return stream_samples(header, stored, job);
}

}  // namespace octavo
