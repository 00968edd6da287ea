#include "formats/scans/tiff.h"

#include <algorithm>
#include <map>

#include "core/error.h"
#include "core/text.h"
#include "formats/scans/stored_samples.h"
#include "formats/scans/tiff_description.h"
#include "formats/scans/tiff_page.h"

namespace octavo {
namespace {

using namespace std::string_view_literals;

/// The slices of each page of a file. Thumbnails and masks have none, unless there is nothing else.
using Pages = std::vector<std::vector<Picture>>;

Pages pages_of(const Path& path, const TiffFile& file, int channel, Job& job) {
  Pages pages;
  for (std::size_t slices = 0;; file.require(TIFFReadDirectory(file.get()) != 0)) {
    job.advance(job.fraction());
    const bool aside = (file.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) &
                        (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) != 0;
    const bool last = TIFFLastDirectory(file.get()) != 0;
    pages.emplace_back();
    if (!aside || (last && slices == 0)) pages.back() = tiff_page(path, file, channel);
    slices += pages.back().size();
    if (slices > max_tiff_planes)
      throw Error("it has more than the limit of {} pages", max_tiff_planes);
    if (last) return pages;
  }
}

/// All but the count of pages. Resolution tags alone are not trusted: most hold a printer's 72 or
/// 300 dots an inch.
TiffFacts facts_of(const Path& path, const TiffFile& file, std::optional<double> unit) {
  const char* text = file.field<const char*>(TIFFTAG_IMAGEDESCRIPTION);
  return {text != nullptr ? text : "",
          path.filename(),
          0,
          file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL),
          file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE),
          {file.field<float>(TIFFTAG_XRESOLUTION), file.field<float>(TIFFTAG_YRESOLUTION)},
          unit};
}

/// Leaves in `pages` those that the description counts: only OME counts thumbnails.
TiffDescription describe_pages(TiffFacts facts, Pages& pages) {
  std::optional<TiffDescription> ome = ome_description(facts);
  if (ome && !ome->images.empty()) return std::move(*ome);
  std::erase_if(pages, [](const std::vector<Picture>& page) { return page.empty(); });
  facts.pages = pages.size();
  if (facts.text.starts_with("ImageJ=")) return imagej_description(facts);
  return ome ? std::move(*ome) : shaped_description(facts);
}

/// In a file above 4 GB, ImageJ describes one page, and the pixels of the others just follow it.
Pages following_pages(const Path& path, const TiffFile& file, const Picture& first,
                      std::size_t count) {
  const ScanHeader header{checked_grid({first.size, 1}, glm::dmat4(1)), first.type};
  StoredSamples stored;
  stored.files = {path};
  stored.may_have_more = true;
  stored.byte_order = TIFFIsBigEndian(file.get()) != 0 ? std::endian::big : std::endian::little;
  stored.skipped_file_bytes = TIFFGetStrileOffset(file.get(), 0);
  file.require(file.field<std::uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_NONE &&
               file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL) == 1 &&
               (file.size() - stored.skipped_file_bytes) / header.bytes() >= count);
  Pages pages(count, {first});
  for (std::vector<Picture>& page : pages) {
    page[0].decode = [header, stored](std::span<std::byte> samples) {
      Job quiet;
      stream_samples(header, stored, quiet).read_slices(samples);
    };
    page[0].stored = {path, stored.skipped_file_bytes, stored.byte_order};
    stored.skipped_file_bytes += header.bytes();
  }
  return pages;
}

/// Plain stacks are often saved as if their slices were time points, or many channels.
void recover_slices(TiffImage& image, WarningLog& log) {
  constexpr std::size_t most_usual_channels = 4;
  const auto extent = [&](std::size_t TiffPlane::*axis) {
    const auto [least, greatest] = std::ranges::minmax(image.planes, {}, axis);
    return greatest.*axis - least.*axis + 1;
  };
  if (image.planes.empty() || extent(&TiffPlane::z) > 1) return;
  const bool timed = extent(&TiffPlane::time) > 1;
  if (!timed && (image.true_channels || extent(&TiffPlane::channel) <= most_usual_channels)) return;
  for (TiffPlane& plane : image.planes) std::swap(plane.z, timed ? plane.time : plane.channel);
  log.warn("its pages are marked as channels or time points, but are stacked as slices");
}

/// Leaves out the planes that are not to be read, or are missing, as after an interrupted run.
void keep_planes_at_hand(const Path& path, const Pages& pages, bool with_others,
                         TiffDescription& description, Job& job) {
  std::size_t dropped = 0;
  for (TiffImage& image : description.images) {
    dropped += std::erase_if(image.planes, [&](const TiffPlane& plane) {
      if (plane.file.empty()) return plane.page >= pages.size() || pages[plane.page].empty();
      job.advance(job.fraction());
      std::error_code error;
      return !with_others ||
             !std::filesystem::is_regular_file(path.parent_path() / plane.file, error);
    });
    recover_slices(image, description.log);
  }
  if (dropped == 0) return;
  description.log.warn(
      "some of the planes that it describes are missing or in other files; open the folder that "
      "holds them all");
}

struct TiffFrame {
  const TiffImage* image;
  /// By their slice numbers.
  std::map<std::size_t, const TiffPlane*> planes;
};

std::vector<TiffFrame> frames_of(const TiffDescription& description) {
  std::vector<TiffFrame> frames;
  for (const TiffImage& image : description.images) {
    std::map<std::pair<std::size_t, std::size_t>, TiffFrame> ordered;
    for (const TiffPlane& plane : image.planes) {
      TiffFrame& frame = ordered[image.time_first ? std::pair(plane.channel, plane.time)
                                                  : std::pair(plane.time, plane.channel)];
      frame.image = &image;
      frame.planes.emplace(plane.z, &plane);
    }
    for (auto& [place, frame] : ordered) frames.push_back(std::move(frame));
  }
  return frames;
}

/// One image of all the pages.
TiffImage plain_stack(const Pages& pages) {
  TiffImage image;
  for (std::size_t page = 0; page < pages.size(); ++page) {
    if (!pages[page].empty()) image.planes.push_back({page, 0, 0, page});
  }
  return image;
}

/// `files` has the pages of the file at `path` under an empty name, and gains those of others.
std::vector<Picture> slices_of_frame(const Path& path, const TiffFrame& frame, int channel,
                                     std::map<std::string, Pages> files, Job& job) {
  std::vector<Picture> slices;
  for (const auto& [z, plane] : frame.planes) {
    if (!files.contains(plane->file)) {
      const Path other = path.parent_path() / plane->file;
      files[plane->file] = pages_of(other, TiffFile(other), channel, job);
    }
    const Pages& pages = files[plane->file];
    if (plane->page >= pages.size() || pages[plane->page].empty()) {
      throw Error("{} lacks a page that the description names; copy it again",
                  printable(plane->file));
    }
    slices.insert(slices.end(), pages[plane->page].begin(), pages[plane->page].end());
    checked_grid({1, 1, slices.size()}, glm::dmat4(1));
  }
  return slices;
}

}  // namespace

bool is_tiff(std::string_view start) {
  return start.starts_with("II*\0"sv) || start.starts_with("MM\0*"sv) ||
         start.starts_with("II+\0"sv) || start.starts_with("MM\0+"sv);
}

Pictures tiff_pictures(const Path& path, const TiffChoice& choice, Job& job) {
  const TiffFile file(path);
  const TiffFacts facts = facts_of(path, file, choice.unit);
  const int channels = channels_of_page(file);
  const bool turned = file.field<std::uint16_t>(TIFFTAG_ORIENTATION) > ORIENTATION_TOPLEFT;
  Pages pages = pages_of(path, file, choice.frame % channels, job);
  TiffDescription description = describe_pages(facts, pages);
  if (description.following > 0)
    pages = following_pages(path, file, pages[0][0], description.following + 1);
  keep_planes_at_hand(path, pages, choice.with_others, description, job);
  std::erase_if(description.images, [](const TiffImage& image) { return image.planes.empty(); });
  if (description.images.empty()) description.images.push_back(plain_stack(pages));

  const std::vector<TiffFrame> frames = frames_of(description);
  check_frame(choice.frame, frames.size() * channels);
  const TiffFrame& frame = frames[choice.frame / channels];
  Pictures pictures{
      slices_of_frame(path, frame, choice.frame % channels, {{"", std::move(pages)}}, job),
      frame.image->placement, std::move(description.log)};
  for (Picture& slice : pictures.slices) slice.calibration = description.calibration;
  pictures.frames = static_cast<int>(frames.size()) * channels;
  pictures.whole_set = std::ranges::any_of(description.images, [](const TiffImage& image) {
    return std::ranges::any_of(image.planes,
                               [](const TiffPlane& plane) { return !plane.file.empty(); });
  });
  if (turned)
    pictures.log.warn("its Orientation tag is not applied, so the scan may be turned or mirrored");
  if (description.images.size() > 1 && choice.frame == 0) {
    pictures.log.warn(
        fmt::format("it holds {} images; the first is used, unless --frame says otherwise",
                    description.images.size()));
  }
  return pictures;
}

}  // namespace octavo
