#include "formats/scans/picture_files.h"

#include <algorithm>
#include <map>
#include <optional>

#include "core/text.h"
#include "formats/scans/bmp.h"
#include "formats/scans/jpeg.h"
#include "formats/scans/png.h"
#include "formats/scans/tiff.h"
#include "io/output_file.h"

namespace octavo {
namespace {

constexpr std::string_view digits = "0123456789";

/// Scanners save previews beside their slices, under the same names and in a poorer format.
enum class Quality { tiff_or_png, bmp, jpeg };

struct PictureFile {
  Path path;
  Quality quality;
};

/// A slice that is cut too short to be told by its content must not go missing unnoticed.
std::optional<Quality> quality_of(const Path& path) {
  const std::string start = start_of_file(path);
  const std::string extension = start.size() < 18 ? extension_of(path) : "";
  if (is_tiff(start) || is_png(start) || extension == ".png" || extension.starts_with(".tif"))
    return Quality::tiff_or_png;
  if (is_bmp(start) || extension == ".bmp") return Quality::bmp;
  if (is_jpeg(start) || extension == ".jpg" || extension == ".jpeg") return Quality::jpeg;
  return std::nullopt;
}

/// The folder, and the name without its numbers.
Path family_of(const Path& path) {
  std::string name = lowered(path.stem().string());
  std::erase_if(name, [](char letter) { return digits.find(letter) != std::string_view::npos; });
  return path.parent_path() / (name + '#');
}

template <class Key>
std::vector<Path> largest_group(const std::vector<PictureFile>& pictures, Key key) {
  std::map<std::pair<Quality, Path>, std::vector<Path>> groups;
  for (const auto& [path, quality] : pictures) groups[{quality, key(path)}].push_back(path);
  return std::ranges::max_element(groups, {}, [](const auto& group) { return group.second.size(); })
      ->second;
}

struct NameNumber {
  /// The letters before it, in lower case. A wavelength, as in 480nm, has those of a channel.
  std::string mark;
  double value = 0;
};

std::vector<NameNumber> numbers_in(const Path& path) {
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz";
  const std::string name = lowered(path.stem().string());
  std::vector<NameNumber> numbers;
  for (std::size_t at = 0, begin = 0;
       (begin = name.find_first_of(digits, at)) != std::string::npos;) {
    std::string mark = name.substr(at, begin - at);
    mark.erase(mark.find_last_not_of("_-= ") + 1);
    mark.erase(0, mark.find_last_not_of(letters) + 1);
    at = std::min(name.find_first_not_of(digits, begin), name.size());
    if (name.compare(at, 2, "nm") == 0) mark = "wave";
    numbers.push_back({mark, parse_number(name.substr(begin, at - begin)).value_or(0)});
  }
  return numbers;
}

/// The numbers that tell a file's frame, slowest first. Places on the stage count only beside a
/// number for z.
std::vector<double> frame_numbers(const Path& path) {
  const auto marked = [](const NameNumber& number, std::string_view marks) {
    return std::ranges::count(words(marks), number.mark) > 0;
  };
  const std::vector<NameNumber> numbers = numbers_in(path);
  const bool has_z = std::ranges::count(numbers, "z", &NameNumber::mark) > 0;
  std::vector<double> frame;
  std::vector<double> channel;
  for (const NameNumber& number : numbers) {
    if (marked(number, "c ch chan channel w wave")) {
      channel.push_back(number.value);
    } else if (marked(number, "t tp time timepoint") ||
               (has_z && marked(number, "s p m f xy pos position series tile"))) {
      frame.push_back(number.value);
    }
  }
  frame.insert(frame.end(), channel.begin(), channel.end());
  return frame;
}

}  // namespace

std::vector<Path> slice_pictures_among(std::span<const Path> paths, Job& job) {
  std::vector<PictureFile> pictures;
  for (const Path& path : paths) {
    job.advance(job.fraction());
    if (const std::optional quality = quality_of(path)) pictures.push_back({path, *quality});
  }
  if (pictures.empty()) return {};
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

std::vector<std::vector<Path>> frames_by_name(const std::vector<Path>& files, bool are_stacks) {
  std::map<std::vector<double>, std::vector<Path>> groups;
  for (const Path& file : files) groups[frame_numbers(file)].push_back(file);
  // Single pictures, one for each time and channel: the times are taken for slices.
  if (groups.size() == files.size() && !are_stacks) {
    groups.clear();
    for (const Path& file : files) {
      const std::vector<double> numbers = frame_numbers(file);
      groups[{numbers.size() > 1 ? numbers.back() : 0}].push_back(file);
    }
    if (groups.size() == files.size()) return {files};
  }
  std::vector<std::vector<Path>> frames;
  frames.reserve(groups.size());
  for (auto& [numbers, group] : groups) frames.push_back(std::move(group));
  return frames;
}

bool evenly_numbered(const std::vector<Path>& files) {
  // The step between two names is in the last of their numbers that differs.
  std::vector<double> steps;
  for (std::size_t i = 1; i < files.size(); ++i) {
    const std::vector<NameNumber> before = numbers_in(files[i - 1]);
    const std::vector<NameNumber> after = numbers_in(files[i]);
    const auto [one, other] =
        std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend(),
                      [](const NameNumber& a, const NameNumber& b) { return a.value == b.value; });
    steps.push_back(one == before.rend() || other == after.rend() ? 0 : other->value - one->value);
  }
  return std::ranges::adjacent_find(steps, std::not_equal_to()) == steps.end();
}

}  // namespace octavo
