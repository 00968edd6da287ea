#include "voxels/paged/paged_scan.h"

#include "core/error.h"
#include "core/memory.h"
#include "core/text.h"
#include "voxels/octree/build.h"
#include "voxels/octree/probe.h"
#include "voxels/octree/resample.h"
#include "voxels/paged/chunks.h"
#include "voxels/volume/resample.h"

namespace octavo {
namespace {

constexpr std::uint64_t most_overview_voxels = 256 * 256 * 256;

using WindowVisit = std::function<void(const VoxelBox&, const Volume&)>;

ScanHeader header_of_box(ScanHeader header, const Grid& grid, const VoxelBox& box) {
  header.grid = grid_of_box(grid, box);
  header.provenance.reset();
  return header;
}

double bytes_in(const PagedScan& scan, const VoxelBox& box) {
  return static_cast<double>(Grid{box.size()}.voxels() * sample_size(scan.header.type));
}

void visit_slabs(const PagedScan& scan, const VoxelBox& box, const WindowVisit& visit) {
  // Its warnings have all been given.
  Job quiet;
  const ScanStream stream = cropped(scan.pages->stream(quiet), box);
  for (int z = box.least.z; z <= box.greatest.z; z += block_side) {
    const VoxelBox slab =
        box & VoxelBox{{0, 0, z}, {max_grid_side, max_grid_side, z + block_side - 1}};
    Volume window(header_of_box(scan.header, scan.header.grid, slab));
    stream.read_slices(window.bytes());
    visit(slab, window);
  }
}

/// Covers a box of whole blocks with windows of the finest level, which follow its chunks as far as
/// blocks can.
void visit_windows(const PagedScan& scan, const VoxelBox& box, const WindowVisit& visit) {
  if (box.empty()) return;
  if (scan.pages->levels().empty()) return visit_slabs(scan, box, visit);
  const glm::ivec3 chunk = scan.pages->levels()[0].chunk_size;
  glm::ivec3 size = (chunk + block_side - 1) & -block_side;
  const bool shares_chunks = glm::any(glm::notEqual(size % chunk, glm::ivec3(0)) &&
                                      glm::lessThan(size, scan.header.grid.size));
  for (int axis = 0; axis < 3; ++axis) {
    while (size[axis] < scan.header.grid.size[axis] && Grid{size}.voxels() < (1 << 21))
      size[axis] *= 2;
  }
  for_each_place({box.least / size, box.greatest / size}, [&](const glm::ivec3& place) {
    const VoxelBox window = box & VoxelBox{place * size, (place + 1) * size - 1};
    visit(window, *read_box(scan, 0, window, shares_chunks ? Fetch::and_keep : Fetch::once));
  });
}

}  // namespace

bool is_too_large(const ScanHeader& header) {
  return header.bytes() > memory_budget() / 3 * 2 &&
         header.grid.voxels() > voxels_at_level(block_level);
}

Volume read_overview(ScanStream stream, Job& job) {
  int factor = 2;
  if (stream.levels.size() > 1) {
    const auto level = std::find_if(
        stream.levels.begin() + 1, stream.levels.end() - 1,
        [](const ChunkedLevel& one) { return Grid{one.size}.voxels() <= most_overview_voxels; });
    const PagedScan scan{stream.header, std::make_shared<const ScanPages>(stream, nullptr)};
    const auto index = static_cast<int>(level - stream.levels.begin());
    ScanHeader header = stream.header;
    header.grid = level_grid(scan, index);
    job.begin("Reading the scan");
    if (header.grid.voxels() <= most_overview_voxels)
      return *read_box(scan, index, VoxelBox::of(header.grid), Fetch::once);
    stream = stream_of_levels(header, {*level});
  }
  while (stream.header.grid.coarsened(factor).voxels() > most_overview_voxels) factor *= 2;
  return read_volume(reduced(std::move(stream), factor), job);
}

Grid level_grid(const PagedScan& scan, int level) {
  if (level == 0) return scan.header.grid;
  const ChunkedLevel& own = scan.pages->levels()[level];
  return {own.size, scan.header.grid.index_to_patient * own.to_finest};
}

int reduction_of(const PagedScan& scan, const Grid& coarser) {
  return static_cast<int>(
      std::ceil(largest(coarser.spacing() / scan.header.grid.spacing()) - 0.25));
}

std::optional<Volume> read_box(const PagedScan& scan, int level, const VoxelBox& box, Fetch fetch) {
  const ChunkedLevel& chunks = scan.pages->levels()[level];
  Volume window(header_of_box(scan.header, level_grid(scan, level), box));
  std::atomic<bool> is_whole = true;
  const auto copy_chunk = [&](const glm::ivec3& place) {
    const ScanPages::Chunk chunk = is_whole ? scan.pages->chunk(level, place, fetch) : nullptr;
    if (!chunk) return void(is_whole = false);
    copy_shared(box_of_chunk(chunks, place), chunk->data(), box, window.bytes().data(),
                sample_size(scan.header.type));
  };
  // Copying alone is not worth another thread.
  fetch == Fetch::resident
      ? for_each_place({box.least / chunks.chunk_size, box.greatest / chunks.chunk_size},
                       copy_chunk)
      : for_each_chunk(chunks, box, copy_chunk);
  return is_whole ? std::optional(window) : std::nullopt;
}

bool fits_in_memory(const PagedScan& scan, const VoxelBox& box) {
  return bytes_in(scan, box) <= static_cast<double>(memory_limit()) / 3;
}

Volume read_finest(const PagedScan& scan, const VoxelBox& box, Job& job) {
  if (!fits_in_memory(scan, box)) {
    throw Error("this needs {} of the scan in memory, and only {} may be; choose a smaller region",
                byte_size(bytes_in(scan, box)), byte_size(static_cast<double>(memory_limit()) / 3));
  }
  const StopScope scope(&job);
  const bool is_small = Grid{box.size()}.voxels() <= most_overview_voxels;
  if (is_small && !scan.pages->levels().empty()) return *read_box(scan, 0, box, Fetch::and_keep);
  job.begin("Reading the scan");
  Volume values(header_of_box(scan.header, scan.header.grid, box));
  visit_windows(
      scan, in_whole_blocks(box, scan.header.grid),
      [&](const VoxelBox& place, const Volume& window) {
        job.advance(std::max(place.least.z - box.least.z, 0) / static_cast<double>(box.size().z));
        copy_shared(place, window.bytes().data(), box, values.bytes().data(),
                    sample_size(scan.header.type));
      });
  return values;
}

std::optional<double> finest_value(const PagedScan& scan, const glm::dvec3& index, Fetch fetch) {
  if (scan.pages->levels().empty()) return std::nullopt;
  const glm::ivec3 before =
      glm::clamp(glm::floor(index), glm::dvec3(0), glm::dvec3(scan.header.grid.size - 1));
  const glm::ivec3 after =
      glm::clamp(glm::ceil(index), glm::dvec3(0), glm::dvec3(scan.header.grid.size - 1));
  const std::optional<Volume> cell = read_box(scan, 0, {before, after}, fetch);
  return cell ? std::optional(cell->value_between(index - glm::dvec3(before))) : std::nullopt;
}

std::optional<std::vector<ProfilePoint>> profile_along(const PagedScan& scan,
                                                       const glm::dvec3& from, const glm::dvec3& to,
                                                       Fetch fetch) {
  bool is_whole = true;
  std::vector<ProfilePoint> profile =
      profile_along(scan.header.grid, from, to, [&](const glm::dvec3& index) {
        const std::optional<double> value =
            is_whole ? finest_value(scan, index, fetch) : std::nullopt;
        is_whole = value.has_value();
        return value.value_or(0);
      });
  return is_whole ? std::optional(std::move(profile)) : std::nullopt;
}

ScanStream full_stream_of(const Volume& scan, Job& job) {
  if (scan.original() == nullptr) return stream_of(scan);
  ScanStream stream = scan.original()->pages->stream(job);
  stream.header = scan.full_header();
  return stream;
}

Octree build_octree(const PagedScan& scan, const VoxelBox& box, const Threshold& threshold,
                    Job& job) {
  if (box.empty()) return {scan.header.grid, {}};
  const StopScope scope(&job);
  const VoxelBox blocks = in_whole_blocks(box, scan.header.grid);
  OctreeBuilder builder(scan.header, threshold, Grid{blocks.size()}.voxels(), job);
  visit_windows(scan, blocks, [&](const VoxelBox& place, const Volume& window) {
    builder.add(place, window.bytes());
  });
  return builder.finish();
}

RegionValues value_statistics(const Octree& octree, const PagedScan& scan, Job& job) {
  job.begin("Reading the scan");
  const StopScope scope(&job);
  RegionValues all;
  if (octree.empty()) return all;
  const VoxelBox box = in_whole_blocks(octree.blocks().bounds(), scan.header.grid);
  visit_windows(scan, box, [&](const VoxelBox& place, const Volume& window) {
    job.advance((place.least.z - box.least.z) / static_cast<double>(box.size().z));
    all = pooled(all, value_statistics(part_in(octree, place), window));
  });
  return all;
}

VoxelBox in_whole_blocks(const VoxelBox& box, const Grid& grid) {
  return VoxelBox{box.least & -block_side, box.greatest | (block_side - 1)} & VoxelBox::of(grid);
}

Octree part_in(const Octree& octree, const VoxelBox& box) {
  BlockTree::Builder builder;
  for_each_place({box.least / block_side, box.greatest / block_side}, [&](const glm::ivec3& place) {
    builder.add_block(block_side * place - box.least, octree.blocks().bricks(block_side * place));
  });
  return Octree::of_blocks(grid_of_box(octree.grid(), box), builder.finish());
}

}  // namespace octavo
