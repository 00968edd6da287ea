#include "formats/open.h"

#include "core/error.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "formats/scan_formats.h"
#include "octree/build.h"
#include "volume/histogram.h"
#include "volume/phantom.h"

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

Voxels stream_voxels(const Path& path, const ReadOptions& options, const Threshold& threshold,
                     Job& job) {
  const Stopwatch whole;
  const ScanStream stream = open_scan(path, options, job);
  double read_ms = whole.elapsed_ms();
  const auto timed_read = [&](std::span<std::byte> slices) {
    const Stopwatch watch;
    stream.read_slices(slices);
    read_ms += watch.elapsed_ms();
  };
  Octree octree = build_octree({stream.header, timed_read}, threshold, job);
  return {std::move(octree), nullptr, threshold, read_ms, whole.elapsed_ms() - read_ms};
}

Voxels load_voxels(const Path& path, const ReadOptions& options, Job& job) {
  Stopwatch watch;
  const std::optional<int> side = phantom_side(path);
  const auto scan = std::make_shared<const Volume>(
      side ? head_phantom(*side, job) : read_volume(open_scan(path, options, job), job));
  const Threshold threshold =
      options.threshold ? *options.threshold : automatic_threshold(histogram_of(*scan));
  const double read_ms = watch.lap_ms();
  Octree octree = build_octree(*scan, threshold, job);
  return {std::move(octree), scan, threshold, read_ms, watch.lap_ms()};
}

[[noreturn]] void refuse_empty(const Voxels& voxels) {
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
    Voxels voxels = keep == KeepScan::no && options.threshold && !phantom_side(path)
                        ? stream_voxels(path, options, *options.threshold, job)
                        : load_voxels(path, options, job);
    if (voxels.octree.empty()) refuse_empty(voxels);
    return voxels;
  } catch (const UsageError&) {
    throw;
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  } catch (const std::bad_alloc&) {
    throw Error("{}: it is too large for the memory that is free", path.string());
  }
}

}  // namespace octavo
