#include "formats/open.h"

#include <chrono>
#include <thread>

#include "core/error.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/several_series.h"
#include "formats/segments/label_table.h"
#include "voxels/octree/build.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/label_tools.h"
#include "voxels/volume/histogram.h"
#include "voxels/volume/phantom.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

std::optional<int> phantom_side(const Path& path) {
  const std::vector<std::string_view> parts = split(path.native(), ':');
  std::error_code error;
  if (parts[0] != "phantom" || parts.size() > 2 || std::filesystem::exists(path, error))
    return std::nullopt;
  const double side = parts.size() == 1 ? 256 : parse_number(parts[1]).value_or(0);
  return side >= 0 && side <= max_grid_side ? static_cast<int>(side) : 0;
}

/// With the names that the file gives, or else a table beside it. Both may be null.
std::shared_ptr<const Labels> named(const std::shared_ptr<const Labels>& labels,
                                    const Legend* legend, const Path& path, Job& job) {
  if (!labels) return nullptr;
  const Legend beside{legend == nullptr ? read_table_beside(path, job) : std::vector<LabelName>()};
  if (legend == nullptr && beside.names.empty()) return labels;
  return std::make_shared<const Labels>(with_legend(*labels, legend != nullptr ? *legend : beside));
}

Voxels stream_voxels(const Path& path, const ReadOptions& options, const Threshold& threshold,
                     Job& job) {
  const Stopwatch whole;
  const ScanStream stream = open_scan(path, options, job);
  double read_ms = whole.elapsed_ms();
  LabelFinder finder(stream.header);
  const auto timed_read = [&](std::span<std::byte> slices) {
    const Stopwatch watch;
    stream.read_slices(slices);
    finder.add(slices);
    read_ms += watch.elapsed_ms();
  };
  Octree octree = build_octree({stream.header, timed_read}, threshold, job);
  return {std::move(octree),
          nullptr,
          threshold,
          read_ms,
          whole.elapsed_ms() - read_ms,
          named(finder.finish(job), stream.legend.get(), path, job)};
}

/// Reads the scan for as long as it might be a label map. That is a job of its own, so that no
/// warning is given twice, but it stops when `job` does.
Meaning meaning_of_scan(const Path& path, const ReadOptions& options, Job& job) {
  job.begin("Reading the scan");
  Job quiet;
  const std::jthread relay([&](const std::stop_token& done) {
    try {
      for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(20)))
        job.advance(quiet.fraction());
    } catch (const Cancelled&) {
      quiet.cancel();
    }
  });
  const ScanStream stream = open_scan(path, options, quiet);
  LabelFinder finder(stream.header, 0);
  finder.add_all(stream, quiet);
  return finder.meaning();
}

/// Returns the factor. Labels and masks must not be averaged, and most files do not say that they
/// hold them.
int reduce_to_fit(const Path& path, const ReadOptions& options, ScanStream& stream, Job& job) {
  const ScanHeader whole = stream.header;
  const int factor = reduction_to_fit(whole, options.scan_budget.value_or(memory_limit() / 3));
  if (factor == 1) return factor;
  const Meaning meaning = whole.labelled ? Meaning::labels : meaning_of_scan(path, options, job);
  stream.header.labelled = meaning != Meaning::measures;
  stream = reduced(std::move(stream), factor);
  stream.header.labelled = meaning == Meaning::labels;
  const glm::ivec3 size = stream.header.grid.size;
  job.warn(
      fmt::format("the scan takes {}, too much for memory, so it is reduced by a factor of {} to "
                  "{}x{}x{} voxels",
                  byte_size(static_cast<double>(whole.bytes())), factor, size.x, size.y, size.z));
  return factor;
}

/// Fills in the scan, its labels and its reduction; and the threshold, if it is a label map.
void load_scan(const Path& path, const ReadOptions& options, KeepScan keep, Voxels& voxels,
               Job& job) {
  ScanStream stream = open_scan(path, options, job);
  std::shared_ptr<const Legend> legend = stream.legend;
  if (keep == KeepScan::reduced_if_needed) {
    voxels.reduction = reduce_to_fit(path, options, stream, job);
  } else if (keep == KeepScan::no && stream.header.bytes() > memory_limit() / 4 * 3) {
    throw Error(
        "its {} are too large to choose a threshold from; give --threshold, and it is streamed",
        byte_size(static_cast<double>(stream.header.bytes())));
  }
  voxels.scan = std::make_shared<const Volume>(read_volume(stream, job));
  LabelFinder finder(stream.header);
  finder.add_all(*voxels.scan, job);
  if (finder.meaning() == Meaning::labels) voxels.threshold = not_zero;
  if (finder.is_doubtful() && !options.threshold) {
    job.warn(
        "it may be a label map, but a threshold is chosen as for a scan; give --threshold 1 for "
        "all labels");
  }
  if (legend && !legend->covered.empty() && voxels.reduction > 1) {
    job.warn(
        "some segments overlap; in the reduced scan, the voxels that they share go to the last of "
        "them");
    legend = std::make_shared<const Legend>(Legend{legend->names, true});
  }
  voxels.labels = named(finder.finish(job), legend.get(), path, job);
}

Voxels load_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  Stopwatch watch;
  Voxels voxels;
  if (const std::optional<int> side = phantom_side(path)) {
    voxels.scan = std::make_shared<const Volume>(head_phantom(*side, job));
  } else {
    load_scan(path, options, keep, voxels, job);
  }
  if (options.threshold) voxels.threshold = options.threshold;
  if (!voxels.threshold) voxels.threshold = automatic_threshold(histogram_of(*voxels.scan));
  voxels.read_ms = watch.lap_ms();
  voxels.octree = build_octree(*voxels.scan, *voxels.threshold, job);
  voxels.build_ms = watch.lap_ms();
  return voxels;
}

Voxels read_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  const Stopwatch watch;
  if (std::optional stored = read_stored_voxels(path, options, job)) {
    if (options.threshold)
      job.warn("the file holds voxels and no scan, so the threshold is not used");
    return {std::move(stored->octree), nullptr, std::nullopt,
            watch.elapsed_ms(),        0,       stored->labels};
  }
  return keep == KeepScan::no && options.threshold && !phantom_side(path)
             ? stream_voxels(path, options, *options.threshold, job)
             : load_voxels(path, options, keep, job);
}

[[noreturn]] void refuse_empty(const Voxels& voxels) {
  if (!voxels.threshold) throw Error("it is empty: it holds no voxels");
  std::string advice = "choose another, or leave it out to have one chosen";
  if (voxels.scan) {
    const Histogram histogram = histogram_of(*voxels.scan);
    advice = fmt::format("the values run from {:g} to {:g}", histogram.lowest, histogram.highest);
  }
  throw Error("the selection is empty: no voxel is within the threshold {}; {}",
              to_string(*voxels.threshold), advice);
}

}  // namespace

Voxels open_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  try {
    Voxels voxels = read_voxels(path, options, keep, job);
    if (voxels.octree.empty()) refuse_empty(voxels);
    return voxels;
  } catch (const UsageError&) {
    throw;
  } catch (const SeveralSeries& choice) {
    throw SeveralSeries(path.string() + ": " + choice.what(), choice.series());
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw Error("{}: it is too large for the memory that is free", path.string());
  }
}

}  // namespace octavo
