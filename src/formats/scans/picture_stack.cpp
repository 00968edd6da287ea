#include "formats/scans/picture_stack.h"

#include <map>

#include "core/error.h"
#include "core/parallel.h"
#include "core/text.h"
#include "formats/scans/png.h"
#include "formats/scans/stored_samples.h"
#include "formats/scans/tiff.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr std::string_view digits = "0123456789";

Pictures pictures_in(const Path& path, int frame, Job& job) {
  if (is_tiff(open_file(path)->read_text(4))) return tiff_pictures(path, frame, job);
  check_frame(frame, 1);
  return {{png_picture(path)}};
}

/// A slice that is cut too short to be told by its content must not go missing unnoticed.
bool is_picture(const Path& path) {
  const std::string start = start_of_file(path);
  const std::string extension = extension_of(path);
  return is_tiff(start) || is_png(start) ||
         (start.size() < 8 && (extension == ".png" || extension.starts_with(".tif")));
}

/// The folder, and the name without its numbers.
Path family_of(const Path& path) {
  std::string name = lowered(path.stem().string());
  std::erase_if(name, [](char letter) { return digits.find(letter) != std::string_view::npos; });
  return path.parent_path() / (name + '#');
}

template <class Key>
std::vector<Path> largest_group(const std::vector<Path>& paths, Key key) {
  std::map<Path, std::vector<Path>> groups;
  for (const Path& path : paths) groups[key(path)].push_back(path);
  return std::ranges::max_element(groups, {}, [](const auto& group) { return group.second.size(); })
      ->second;
}

std::vector<Path> slice_files(const std::vector<Path>& pictures, Job& job) {
  std::vector<Path> files = largest_group(pictures, family_of);
  if (files.size() == 1)
    files = largest_group(pictures, [](const Path& path) { return path.parent_path(); });
  if (files.size() < pictures.size()) {
    job.warn(
        fmt::format("passed over {} of the pictures, for another kind of name or another folder",
                    pictures.size() - files.size()));
  }
  return files;
}

std::optional<double> last_number(const Path& path) {
  const std::string name = path.stem().string();
  const std::size_t last = name.find_last_of(digits);
  if (last == std::string::npos) return std::nullopt;
  const std::size_t first = name.find_last_not_of(digits, last) + 1;
  return parse_number(name.substr(first, last + 1 - first));
}

void check_numbering(const std::vector<Path>& files, Job& job) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < files.size(); ++i) {
    steps.push_back(last_number(files[i]).value_or(0) - last_number(files[i - 1]).value_or(0));
  }
  if (std::ranges::adjacent_find(steps, std::not_equal_to()) == steps.end()) return;
  job.warn("the files' numbers have gaps, so slices may be missing; they are stacked without gaps");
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

ScanStream stream_pictures(Pictures pictures, const ReadOptions& options, Job& job) {
  const Picture& first = pictures.slices.front();
  for (const Picture& slice : pictures.slices) check_alike(first, slice);
  if (std::ranges::any_of(pictures.slices, &Picture::colour)) {
    job.warn("the voxels are colours; their brightness is used");
  }
  if (!pictures.spacing && !options.spacing && !options.unit) {
    job.warn("the pictures give no spacing; 1 mm is used, unless --spacing says otherwise");
  }
  const glm::dvec3 spacing = pictures.spacing.value_or(glm::dvec3(options.unit.value_or(1)));
  const ScanHeader header{checked_grid({first.size, pictures.slices.size()}, diagonal(spacing)),
                          first.type};
  const auto slices = std::make_shared<std::vector<Picture>>(std::move(pictures.slices));
  return {header, [slices, bytes = header.slice_bytes(),
                   next = std::make_shared<std::size_t>(0)](std::span<std::byte> out) {
            parallel_for(out.size() / bytes, [&](std::size_t i) {
              (*slices)[*next + i].decode(out.subspan(i * bytes, bytes));
            });
            *next += out.size() / bytes;
          }};
}

void append_file(const Path& path, int frame, Pictures& all, Job& job) {
  Pictures pictures = pictures_in(path, frame, job);
  if (all.slices.empty()) all.spacing = pictures.spacing;
  for (Picture& slice : pictures.slices) {
    if (!all.slices.empty()) check_alike(all.slices.front(), slice);
    slice.decode = [path, decode = std::move(slice.decode)](std::span<std::byte> samples) {
      on_file(path, [&] { decode(samples); });
    };
    all.slices.push_back(std::move(slice));
  }
}

}  // namespace

ScanStream open_picture_file(const Path& path, const ReadOptions& options, Job& job) {
  if (is_gzip_file(path)) throw Error("it is a gzipped picture; unpack it first");
  return stream_pictures(pictures_in(path, options.frame, job), options, job);
}

std::vector<Path> slice_pictures_among(std::span<const Path> paths, Job& job) {
  std::vector<Path> pictures;
  std::ranges::copy_if(paths, std::back_inserter(pictures), is_picture);
  return pictures.empty() ? pictures : slice_files(pictures, job);
}

std::optional<ScanStream> open_pictures_among(std::span<const Path> paths,
                                              const ReadOptions& options, Job& job) {
  const std::vector<Path> files = slice_pictures_among(paths, job);
  if (files.empty()) return std::nullopt;
  check_numbering(files, job);
  Pictures all;
  for (std::size_t i = 0; i < files.size(); ++i) {
    job.advance(static_cast<double>(i) / static_cast<double>(files.size()));
    on_file(files[i], [&] { append_file(files[i], options.frame, all, job); });
  }
  return stream_pictures(std::move(all), options, job);
}

}  // namespace octavo
