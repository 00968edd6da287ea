#include "formats/scans/dicom/dicom.h"

#include <atomic>
#include <set>

#include "core/parallel.h"
#include "formats/scans/dicom/provenance.h"
#include "formats/scans/dicom/segmentation.h"
#include "formats/scans/dicom/series.h"
#include "formats/scans/dicom/stream.h"
#include "formats/scans/stored_samples.h"
#include "io/folder.h"

namespace octavo {
namespace dicom {
namespace {

/// What one file of a folder turned out to hold. The file is null if it is not DICOM.
struct Finding {
  std::shared_ptr<File> file;
  std::vector<Slice> slices;
};

bool is_index(const File& file) {
  return file.attributes.text(Tag::media_class) == "1.2.840.10008.1.3.10";
}

Finding examine(const Path& path) {
  Finding finding{std::make_shared<File>(read_file(path)), {}};
  File& file = *finding.file;
  if (!file.damage.empty()) return finding;
  try {
    if (!file.fragments.empty()) {
      finding.slices = slices_of(finding.file);
    } else if (file.attributes.number(Tag::bits_allocated)) {
      file.damage = "the file is truncated before its pixels; copy it again";
    }
  } catch (const Error& error) {
    file.damage = error.what();
  }
  return finding;
}

std::vector<Finding> examine_all(std::span<const Path> paths, Job& job) {
  job.begin("Looking through the folder");
  std::vector<Finding> findings(paths.size());
  std::atomic<std::size_t> done = 0;
  parallel_for(paths.size(), [&](std::size_t i) {
    job.advance(static_cast<double>(done++) / static_cast<double>(paths.size()));
    if (is_dicom(start_of_file(paths[i]))) findings[i] = examine(paths[i]);
  });
  std::erase_if(findings,
                [](const Finding& found) { return !found.file || is_index(*found.file); });
  return findings;
}

/// The number is part of it, since some anonymisers give all files one UID.
std::string identity_of(const File& file) {
  const std::string number = file.attributes.text(Tag::instance_number);
  return file.attributes.text(Tag::instance_uid) + (number.empty() ? "" : '/' + number);
}

/// A damaged slice of the chosen series stops the work, unless there is a sound copy of it.
void check_damage(const std::vector<Finding>& findings, const File& chosen, Job& job) {
  std::set<std::string> sound;
  for (const auto& [file, slices] : findings) {
    if (slices.empty()) continue;
    sound.insert(identity_of(*file));
    sound.insert(file->attributes.text(Tag::instance_uid));  // for a copy cut before its number
  }
  sound.erase("");
  int passed_over = 0;
  for (const auto& [file, slices] : findings) {
    if (!slices.empty() || sound.contains(identity_of(*file))) continue;
    const bool in_series = series_key(*file) == series_key(chosen);
    if (in_series && !file->damage.empty()) {
      throw Error("{}: {}, or remove it to open the series without it", label_of(*file),
                  file->damage);
    }
    // A file that is cut between two elements looks whole, but lacks pixels.
    const bool cut = in_series || file->attributes.text(Tag::series_uid).empty();
    if (cut || !file->damage.empty()) ++passed_over;
  }
  if (passed_over == 0) return;
  job.warn(fmt::format("passed over {} truncated or corrupt DICOM file{}", passed_over,
                       passed_over == 1 ? "" : "s"));
}

ScanStream open_findings(const std::vector<Finding>& findings, const ReadOptions& options,
                         Job& job) {
  std::vector<Slice> all;
  for (const Finding& found : findings)
    all.insert(all.end(), found.slices.begin(), found.slices.end());
  if (all.empty()) {
    for (const Finding& found : findings) {
      if (!found.file->damage.empty()) throw Error("{}", found.file->damage);
    }
    if (findings.size() == 1 && findings[0].file->attributes.text(Tag::modality) == "RTSTRUCT") {
      throw Error(
          "it is an RT Structure Set, whose contours need their scan; open that and add this file, "
          "or give --scan");
    }
    throw Error("it holds DICOM data but no image: it is truncated, or a report or a plan");
  }
  std::vector<Slice> chosen = choose_series(std::move(all), options.series, job);
  check_damage(findings, *chosen.front().file, job);
  place_by_location(chosen, job);
  const bool segmented = is_segmentation(*chosen.front().file);
  if (segmented) check_frame(options.frame, 1);
  ScanStream stream = segmented ? stream_segmentation(chosen, options.threshold.has_value(), job)
                                : stream_stack(stack_of(chosen, options.frame, job), job);
  stream.header.grid = scaled(stream.header.grid, options.unit.value_or(1));
  if (!options.unit && !options.spacing)
    stream.header.provenance = std::make_shared<const Provenance>(provenance_of(chosen));
  return stream;
}

}  // namespace
}  // namespace dicom

bool is_dicom(std::string_view start) {
  return dicom::begins_file(start);
}

bool is_dicom_index(const Path& path) {
  return dicom::is_index(dicom::read_file(path));
}

ScanStream open_dicom(const Path& path, const ReadOptions& options, Job& job) {
  const dicom::Finding finding = dicom::examine(path);
  if (!dicom::is_index(*finding.file)) return dicom::open_findings({finding}, options, job);
  const std::vector<Path> paths = files_under(std::filesystem::absolute(path).parent_path(), job);
  return dicom::open_findings(dicom::examine_all(paths, job), options, job);
}

std::optional<ScanStream> open_dicom_among(std::span<const Path> paths, const ReadOptions& options,
                                           Job& job) {
  const std::vector findings = dicom::examine_all(paths, job);
  if (findings.empty()) return std::nullopt;
  return dicom::open_findings(findings, options, job);
}

}  // namespace octavo
