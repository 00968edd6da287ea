#include "formats/open.h"

#include <chrono>
#include <thread>

#include "core/error.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "formats/scans/scan_formats.h"
#include "formats/scans/several_series.h"
#include "formats/scans/zarr/pyramid_writer.h"
#include "formats/segments/label_table.h"
#include "voxels/octree/build.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/label_tools.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/volume/histogram.h"
#include "voxels/volume/phantom.h"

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

Voxels stream_voxels(const Path& path, const ScanStream& stream, const Threshold& threshold,
                     Job& job) {
  const Stopwatch whole;
  double read_ms = 0;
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
  if (stream.header.labelled) return Meaning::labels;
  LabelFinder finder(stream.header, 0);
  finder.add_all(stream, quiet);
  return finder.meaning();
}

/// Throws what the work does, with the path before it.
template <class Work>
auto naming(const Path& path, Work work) {
  try {
    return work();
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

/// The same stream, for errors that come after it has been opened.
ScanStream with_named_errors(ScanStream stream, const Path& path) {
  const auto name_errors = [&](auto& reader) {
    reader = [path, read = reader](auto... arguments) {
      naming(path, [&] { read(arguments...); });
    };
  };
  name_errors(stream.read_slices);
  for (ChunkedLevel& level : stream.levels) name_errors(level.read_chunk);
  return stream;
}

Voxels thresholded(Volume scan, const std::optional<Threshold>& threshold, Job& job) {
  Voxels voxels;
  voxels.scan = std::make_shared<const Volume>(std::move(scan));
  voxels.threshold = threshold ? *threshold : automatic_threshold(histogram_of(*voxels.scan));
  const Stopwatch watch;
  voxels.octree = build_octree(*voxels.scan, *voxels.threshold, job);
  voxels.build_ms = watch.elapsed_ms();
  return voxels;
}

Voxels load_voxels(const Path& path, const ScanStream& stream,
                   const std::optional<Threshold>& threshold, Job& job) {
  Voxels voxels = voxels_of_scan(read_volume(stream, job), threshold, job);
  voxels.labels = named(voxels.labels, stream.legend.get(), path, job);
  return voxels;
}

Voxels page_voxels(const Path& path, const ReadOptions& options, ScanStream stream, Job& job) {
  const auto reopen = [whole = std::filesystem::absolute(path), options](Job& later) {
    return with_named_errors(naming(whole, [&] { return open_scan(whole, options, later); }),
                             whole);
  };
  const PagedScan original{
      stream.header, std::make_shared<const ScanPages>(with_named_errors(stream, path), reopen)};
  // Labels and masks must not be averaged, and most files do not say that they hold them.
  if (stream.levels.size() < 2)
    stream.header.is_stepped = meaning_of_scan(path, options, job) != Meaning::measures;
  const Volume overview = read_overview(std::move(stream), job).as_overview_of(original);
  LabelFinder finder(overview.header(), 0);
  finder.add_all(overview, job);
  if (finder.meaning() == Meaning::labels) {
    Voxels voxels = stream_voxels(path, open_scan(path, options, job),
                                  options.threshold.value_or(not_zero), job);
    voxels.scan = std::make_shared<const Volume>(overview);
    if (voxels.labels) return voxels;
  }
  Voxels voxels = thresholded(overview, options.threshold, job);
  if (!options.threshold) {
    job.warn(fmt::format(
        "the scan is too large for memory, so its threshold of {} was chosen from a coarse copy",
        to_string(*voxels.threshold)));
  }
  return voxels;
}

Voxels read_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  if (std::optional stored = read_stored_voxels(path, options, job)) {
    if (options.threshold)
      job.warn("the file holds voxels and no scan, so the threshold is not used");
    return {std::move(stored->octree), nullptr, std::nullopt, 0, 0, stored->labels};
  }
  if (const std::optional<int> side = phantom_side(path))
    return thresholded(head_phantom(*side, job), options.threshold, job);
  ScanStream stream = open_scan(path, options, job);
  const bool is_paged = keep != KeepScan::yes && is_too_large(stream.header);
  // With levels, an overview costs next to nothing, and a crop then spares most of the reading.
  if (keep == KeepScan::no && options.threshold && !(is_paged && stream.levels.size() > 1))
    return stream_voxels(path, stream, *options.threshold, job);
  return is_paged ? page_voxels(path, options, std::move(stream), job)
                  : load_voxels(path, stream, options.threshold, job);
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

Voxels voxels_of_scan(const Volume& scan, std::optional<Threshold> threshold, Job& job) {
  LabelFinder finder(scan.header());
  finder.add_all(scan, job);
  if (finder.is_doubtful() && !threshold) {
    job.warn(
        "it may be a label map, but a threshold is chosen as for a scan; give --threshold 1 for "
        "all labels");
  }
  if (finder.meaning() == Meaning::labels && !threshold) threshold = not_zero;
  std::shared_ptr<const Labels> labels = finder.finish(job);
  Voxels voxels = thresholded(scan, threshold, job);
  voxels.labels = std::move(labels);
  return voxels;
}

Voxels open_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  return naming(path, [&] {
    const Stopwatch watch;
    Voxels voxels = read_voxels(path, options, keep, job);
    voxels.read_ms = watch.elapsed_ms() - voxels.build_ms;
    // An overview may miss what is small.
    if (voxels.octree.empty() && !(voxels.scan && voxels.scan->original() != nullptr))
      refuse_empty(voxels);
    return voxels;
  });
}

void convert_to_pyramid(const Path& input, const ReadOptions& options, const Path& output,
                        Job& job) {
  const auto open = [&] {
    ScanStream stream = open_scan(input, options, job);
    const Meaning meaning = meaning_of_scan(input, options, job);
    stream.header.labelled = meaning == Meaning::labels;
    stream.header.is_stepped = meaning != Meaning::measures;
    if (!stream.legend && stream.header.labelled)
      stream.legend = std::make_shared<const Legend>(Legend{read_table_beside(input, job)});
    return stream;
  };
  write_pyramid(
      output, [&] { return with_named_errors(naming(input, open), input); }, job);
}

}  // namespace octavo
