// Teem parses and checks the fields. The samples are read here, since it allocates whatever the
// header claims and cannot stream.
#include "formats/scans/nrrd.h"

#include <teem/nrrd.h>

#include <clocale>
#include <cmath>
#include <mutex>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/nrrd_header.h"
#include "formats/scans/slicer_layers.h"
#include "formats/scans/stored_samples.h"
#include "io/text_file.h"

namespace octavo {
namespace {

/// The innermost of Teem's stacked messages, without the name of its function.
std::string teem_message() {
  const std::unique_ptr<char, void (*)(void*)> stack(biffGetDone(NRRD), &std::free);
  const std::string_view last = split(trimmed(stack.get()), '\n').back();
  return printable(last.substr(last.find(": ") + 2), 160);
}

/// Teem reads numbers with sscanf, which under a locale with a decimal comma takes 1.5 for 1.
class PlainLocale {
 public:
  PlainLocale() = default;
  ~PlainLocale() { freelocale(uselocale(outer_)); }
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;

 private:
  locale_t outer_ = uselocale(newlocale(LC_ALL_MASK, "C", nullptr));
};

struct TeemHeader {
  explicit TeemHeader(const std::string& text) {
    static std::mutex teem_keeps_errors_in_globals;
    const std::scoped_lock lock(teem_keeps_errors_in_globals);
    const PlainLocale locale;
    nrrdStateVerboseIO = 0;
    nrrdIoStateSet(io.get(), nrrdIoStateSkipData, 1);
    if (nrrdStringRead(nrrd.get(), text.c_str(), io.get()) != 0) {
      throw Error("the header is incomplete or corrupt: {}", teem_message());
    }
  }

  std::unique_ptr<Nrrd, Nrrd* (*)(Nrrd*)> nrrd{nrrdNew(), &nrrdNuke};
  std::unique_ptr<NrrdIoState, NrrdIoState* (*)(NrrdIoState*)> io{nrrdIoStateNew(),
                                                                  &nrrdIoStateNix};
};

SampleType sample_type(int type) {
  constexpr std::array types{SampleType::i8,  SampleType::u8,  SampleType::i16, SampleType::u16,
                             SampleType::i32, SampleType::u32, SampleType::i64, SampleType::u64,
                             SampleType::f32, SampleType::f64};
  if (type < nrrdTypeChar || type > nrrdTypeDouble)
    throw Error("its samples are opaque blocks, not numbers");
  return types[type - nrrdTypeChar];
}

Encoding encoding_of(const NrrdEncoding* encoding) {
  if (encoding == nrrdEncodingRaw) return Encoding::raw;
  if (encoding == nrrdEncodingGzip) return Encoding::deflate;
  if (encoding == nrrdEncodingBzip2) return Encoding::bzip2;
  if (encoding == nrrdEncodingAscii) return Encoding::text;
  if (encoding == nrrdEncodingHex) return Encoding::hex;
  throw Error("its encoding, {}, cannot be read; save it as raw or gzip", encoding->name);
}

glm::dvec3 signs_to_lps(int space) {
  if (space == nrrdSpaceRightAnteriorSuperior || space == nrrdSpaceRightAnteriorSuperiorTime)
    return {-1, -1, 1};
  if (space == nrrdSpaceLeftAnteriorSuperior || space == nrrdSpaceLeftAnteriorSuperiorTime)
    return {1, -1, 1};
  return {1, 1, 1};
}

double millimetres_in(const char* unit) {
  const std::string_view name = unit != nullptr ? unit : "";
  if (const std::optional millimetres = millimetres_in_unit(name)) return *millimetres;
  throw Error("its unit of length, '{}', is unknown; name one with --units", printable(name));
}

/// The header's vector, in three dimensions; nothing if it is "none".
std::optional<glm::dvec3> space_vector(const Nrrd& nrrd, const double* numbers) {
  glm::dvec3 vector(0);
  for (unsigned i = 0; i < std::min(nrrd.spaceDim, 3U); ++i)
    vector[static_cast<int>(i)] = numbers[i];
  if (nrrd.spaceDim == 0 || std::isnan(vector.x)) return std::nullopt;
  return vector;
}

/// The axes that run through space: up to three in a row. Those before are channels, and those
/// after are frames.
std::span<const NrrdAxisInfo> space_axes(const Nrrd& nrrd) {
  const std::span<const NrrdAxisInfo> all(nrrd.axis, nrrd.dim);
  const auto directed = [&](const NrrdAxisInfo& axis) {
    const std::optional<glm::dvec3> direction = space_vector(nrrd, axis.spaceDirection);
    return direction && (nrrd.spaceDim <= 3 || *direction != glm::dvec3(0));  // or just in time
  };
  const auto spaced = [](const NrrdAxisInfo& axis) {
    return !std::isnan(axis.spacing) || !std::isnan(axis.max - axis.min);
  };
  // Where there are axes to spare, one that alone has no spacing is not in space.
  const bool by_spacing = all.size() > 3 && std::ranges::count_if(all, spaced) >= 3;
  const bool any_directed = std::ranges::any_of(all, directed);
  const auto in_space = [&](const NrrdAxisInfo& axis) {
    if (any_directed) return directed(axis);
    if (by_spacing && !spaced(axis)) return false;
    return axis.kind == nrrdKindUnknown || axis.kind == nrrdKindDomain ||
           axis.kind == nrrdKindSpace;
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
bool place_by_spacing(const NrrdAxisInfo& axis, int i, double unit, glm::dmat4& map) {
  const bool cells = axis.center != nrrdCenterNode;
  const auto steps = static_cast<double>(axis.size - (cells ? 0 : 1));
  const double stated = std::isnan(axis.spacing) ? (axis.max - axis.min) / steps : axis.spacing;
  const double spacing = std::isfinite(stated) ? stated : 1;
  const double start = std::isfinite(axis.min) ? axis.min : axis.max - steps * spacing;
  map[i][i] = spacing * unit;
  if (std::isfinite(start)) map[3][i] = (start + (cells ? spacing / 2 : 0)) * unit;
  return std::isfinite(stated);
}

Grid grid_of(const Nrrd& nrrd, std::span<const NrrdAxisInfo> axes, const ReadOptions& options,
             Job& job) {
  const auto unit = [&](const char* name) {
    return options.unit ? *options.unit : millimetres_in(name);
  };
  const glm::dvec3 units(unit(nrrd.spaceUnits[0]), unit(nrrd.spaceUnits[1]),
                         unit(nrrd.spaceUnits[2]));
  glm::i64vec3 size(1);
  glm::dmat4 map(1);
  bool spaced = true;
  for (int i = 0; i < std::ssize(axes); ++i) {
    size[i] = static_cast<std::int64_t>(std::min<std::size_t>(axes[i].size, 1ULL << 62));
    if (const std::optional direction = space_vector(nrrd, axes[i].spaceDirection)) {
      map[i] = {*direction * units, 0};
    } else {
      spaced &= place_by_spacing(axes[i], i,
                                 axes[i].units != nullptr ? unit(axes[i].units) : units[i], map);
    }
  }
  if (!spaced)
    job.warn("the header gives no spacing; 1 mm is used, unless --spacing says otherwise");
  if (axes.size() == 2)
    map[2] = {glm::normalize(glm::cross(glm::dvec3(map[0]), glm::dvec3(map[1]))), 0};
  if (const std::optional origin = space_vector(nrrd, nrrd.spaceOrigin))
    map[3] = {*origin * units, 1};
  return checked_grid(size, glm::dmat4(diagonal(signs_to_lps(nrrd.space))) * map);
}

void count_frames(const Nrrd& nrrd, std::span<const NrrdAxisInfo> axes, StoredSamples& stored) {
  double channels = 1;
  double frames = 1;
  for (const NrrdAxisInfo& axis : std::span(nrrd.axis, nrrd.dim)) {
    if (&axis < &axes.front()) channels *= static_cast<double>(axis.size);
    if (&axis > &axes.back()) frames *= static_cast<double>(axis.size);
  }
  if (channels > 65536 || frames > 1e9)
    throw Error("the header is corrupt: its sizes are too large");
  const int kind = nrrd.axis[0].kind;
  stored.channels = static_cast<int>(channels);
  stored.frames = static_cast<std::uint64_t>(frames);
  stored.colour = channels >= 3 && (kind == nrrdKindRGBColor || kind == nrrdKindRGBAColor ||
                                    kind == nrrdKind3Color || kind == nrrdKind4Color);
}

void warn_of_unapplied(const Nrrd& nrrd, Job& job) {
  if (std::isfinite(nrrd.oldMin) && std::isfinite(nrrd.oldMax) && nrrd.type < nrrdTypeFloat) {
    job.warn(fmt::format(
        "its values were quantised from the range {:g} to {:g}; thresholds count in stored values",
        nrrd.oldMin, nrrd.oldMax));
  }
  if (nrrd.space == nrrdSpace3DLeftHanded || nrrd.space == nrrdSpace3DLeftHandedTime) {
    job.warn("its space is left-handed, but is read as right-handed, so the scan is mirrored");
  }
  const int kind = nrrd.axis[0].kind;
  if (kind == nrrdKindComplex || kind == nrrdKindHSVColor || kind == nrrdKindXYZColor) {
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
  const TeemHeader fields(text.fields);
  const Nrrd& nrrd = *fields.nrrd;
  const NrrdIoState& io = *fields.io;

  StoredSamples stored;
  stored.detached = !text.data_files.empty();
  stored.files = stored.detached ? text.data_files : std::vector{path};
  stored.encoding = encoding_of(io.encoding);
  stored.byte_order = io.endian == airEndianBig ? std::endian::big : std::endian::little;
  stored.skipped_file_bytes = text.bytes;
  stored.skipped_lines = io.lineSkip;
  stored.skipped_decoded_bytes = std::max(io.byteSkip, 0L);
  stored.at_end = io.byteSkip < 0;
  if (stored.at_end && (stored.encoding == Encoding::text || stored.encoding == Encoding::hex)) {
    throw Error("a negative byte skip cannot be read with text or hex encoding");
  }
  const std::span axes = space_axes(nrrd);
  count_frames(nrrd, axes, stored);
  choose_frame(options.frame, stored);
  warn_of_unapplied(nrrd, job);
  const ScanHeader header{
      grid_of(nrrd, axes, options, job), sample_type(nrrd.type), {}, text.labelled};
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
