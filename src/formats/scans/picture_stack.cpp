#include "formats/scans/picture_stack.h"

#include <algorithm>

#include "core/error.h"
#include "core/parallel.h"
#include "formats/scans/bmp.h"
#include "formats/scans/jpeg.h"
#include "formats/scans/picture_files.h"
#include "formats/scans/png.h"
#include "formats/scans/stored_samples.h"
#include "formats/scans/tiff.h"
#include "io/output_file.h"

namespace octavo {
namespace {

Pictures pictures_in(const Path& path, const TiffChoice& choice, Job& job) {
  const std::string start = open_file(path)->read_text(32);
  if (is_tiff(start)) return tiff_pictures(path, choice, job);
  check_frame(choice.frame, 1);
  if (is_png(start)) return {{png_picture(path)}};
  const std::string extension = extension_of(path);
  if (is_bmp(start) || extension == ".bmp") return {{bmp_picture(path)}};
  return {
      {is_jpeg(start) || extension.starts_with(".jp") ? jpeg_picture(path) : png_picture(path)}};
}

template <class Work>
void on_file(const Path& path, Work work) {
  try {
    work();
  } catch (const Error& error) {
    throw Error("{}: {}", path.filename().string(), error.what());
  }
}

void check_alike(const Picture& first, const Picture& other) {
  if (other.size == first.size && other.type == first.type) return;
  throw Error("a slice is {}x{} {}, but the first is {}x{} {}; remove it or save all alike",
              other.size.x, other.size.y, name_of(sample_types, other.type), first.size.x,
              first.size.y, name_of(sample_types, first.type));
}

/// The same picture as floats that need no calibration.
Picture calibrated(const Picture& picture) {
  const auto decode = [picture](std::span<std::byte> bytes) {
    const std::span<float> values = as_samples<float>(bytes);
    const Calibration& calibration = picture.calibration;
    with_sample_type(picture.type, [&]<class T>(T) {
      Buffer<T> stored(values.size());
      picture.decode(std::as_writable_bytes(std::span(stored)));
      std::ranges::transform(stored, values.begin(), [&](double sample) {
        return static_cast<float>(calibration.curve ? calibration.curve(sample)
                                                    : calibration.line(sample));
      });
    });
  };
  return {picture.size, SampleType::f32, picture.colour, decode};
}

bool share_a_line(const std::vector<Picture>& slices) {
  const Rescale first = slices.front().calibration.line;
  return std::ranges::all_of(slices, [&](const Picture& slice) {
    const auto& [line, curve] = slice.calibration;
    return !curve && line.slope == first.slope && line.intercept == first.intercept;
  });
}

Grid grid_of(const Pictures& pictures, const ReadOptions& options, Job& job) {
  const Placement placement =
      pictures.placement.value_or(Placement{glm::dvec3(options.unit.value_or(1))});
  if (!pictures.placement && !options.spacing && !options.unit) {
    job.warn("the pictures give no spacing; 1 mm is used, unless --spacing says otherwise");
  }
  if (!placement.gives_depth && !options.spacing && pictures.slices.size() > 1) {
    job.warn(
        fmt::format("the pictures give no distance between slices; {:g} mm is used, unless "
                    "--spacing says otherwise",
                    placement.spacing.z));
  }
  return checked_grid({pictures.slices.front().size, pictures.slices.size()},
                      affine(diagonal(placement.spacing), placement.origin));
}

std::vector<ChunkedLevel> levels_of(const ScanHeader& header,
                                    const std::shared_ptr<std::vector<Picture>>& slices) {
  if (std::ranges::all_of(*slices, [](const Picture& slice) { return slice.stored.has_value(); }))
    return levels_in_files(header, [slices](int z) { return *(*slices)[z].stored; });
  return levels_by_slice(
      header, [slices](int z, std::span<std::byte> samples) { (*slices)[z].decode(samples); });
}

ScanStream stream_pictures(Pictures pictures, const ReadOptions& options, Job& job) {
  const Picture& first = pictures.slices.front();
  for (const Picture& slice : pictures.slices) check_alike(first, slice);
  for (const std::string& warning : pictures.log.warnings) job.warn(warning);
  if (std::ranges::any_of(pictures.slices, &Picture::colour)) {
    job.warn("the voxels are colours; their brightness is used");
  }
  if (!share_a_line(pictures.slices))
    std::ranges::transform(pictures.slices, pictures.slices.begin(), calibrated);
  const ScanHeader header{grid_of(pictures, options, job), first.type, first.calibration.line,
                          false, pictures.frames};
  const auto slices = std::make_shared<std::vector<Picture>>(std::move(pictures.slices));
  return {header,
          [slices, bytes = header.slice_bytes(),
           next = std::make_shared<std::size_t>(0)](std::span<std::byte> out) {
            parallel_for(out.size() / bytes, [&](std::size_t i) {
              (*slices)[*next + i].decode(out.subspan(i * bytes, bytes));
            });
            *next += out.size() / bytes;
          },
          nullptr, levels_of(header, slices)};
}

void append_file(const Path& path, const TiffChoice& choice, Pictures& all, Job& job) {
  Pictures pictures = pictures_in(path, choice, job);
  if (all.slices.empty()) {
    all.placement = pictures.placement;
    all.frames *= pictures.frames;
  }
  all.log.warnings.merge(pictures.log.warnings);
  for (Picture& slice : pictures.slices) {
    if (!all.slices.empty()) check_alike(all.slices.front(), slice);
    slice.decode = [path, decode = std::move(slice.decode)](std::span<std::byte> samples) {
      on_file(path, [&] { decode(samples); });
    };
    all.slices.push_back(std::move(slice));
  }
}

/// The files of the chosen frame. Leaves in `choice` the frame to take from each of them, and
/// in `all` the number of frames that the names mark.
std::vector<Path> files_of_frame(const std::vector<Path>& files, TiffChoice& choice, Pictures& all,
                                 Job& job) {
  Pictures first;
  on_file(files[0], [&] { first = pictures_in(files[0], {0, choice.unit, true}, job); });
  if (first.whole_set) return {files[0]};
  std::vector<std::vector<Path>> frames = frames_by_name(files, first.slices.size() > 1);
  if (frames.size() == 1) return files;
  all.frames = static_cast<int>(frames.size());
  if (choice.frame == 0) {
    job.warn(
        fmt::format("the files' names mark {} channels or time points; the first is used, unless "
                    "--frame says otherwise",
                    frames.size()));
  }
  if (!is_tiff(start_of_file(files[0]))) check_frame(choice.frame, frames.size());
  const std::size_t among = choice.frame % frames.size();
  choice.frame /= static_cast<int>(frames.size());
  return std::move(frames[among]);
}

}  // namespace

ScanStream open_picture_file(const Path& path, const ReadOptions& options, Job& job) {
  if (is_gzip_file(path)) throw Error("it is a gzipped picture; unpack it first");
  return stream_pictures(pictures_in(path, {options.frame, options.unit}, job), options, job);
}

std::optional<ScanStream> open_pictures_among(std::span<const Path> paths,
                                              const ReadOptions& options, Job& job) {
  std::vector<Path> files = slice_pictures_among(paths, job);
  if (files.empty()) return std::nullopt;
  TiffChoice choice{options.frame, options.unit, true};
  Pictures all;
  files = files_of_frame(files, choice, all, job);
  if (!evenly_numbered(files)) {
    job.warn(
        "the files' numbers have gaps, so slices may be missing; they are stacked without gaps");
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    job.advance(static_cast<double>(i) / static_cast<double>(files.size()));
    on_file(files[i], [&] { append_file(files[i], choice, all, job); });
  }
  return stream_pictures(std::move(all), options, job);
}

}  // namespace octavo
