#include "octavo/arrays.h"

#include "api/access.h"
#include "commands/opened_voxels.h"
#include "voxels/octree/build.h"
#include "voxels/octree/mask.h"

namespace octavo::v1 {
namespace {

static_assert(static_cast<int>(SampleType::f64) == static_cast<int>(octavo::SampleType::f64));

Samples samples_of(const std::shared_ptr<const Volume>& scan) {
  const ScanHeader& header = scan->header();
  return {outer(header.grid),   static_cast<SampleType>(header.type),
          scan->bytes(),        scan,
          header.rescale.slope, header.rescale.intercept};
}

Samples painted(const Octree& octree, const Labels* labels, octavo::Job& job) {
  return samples_of(std::make_shared<Volume>(read_volume(octavo::mask_of(octree, labels), job)));
}

Object plain_voxels(Octree octree) {
  return Access::object({"voxels", VoxelObject{std::make_shared<const Octree>(std::move(octree))}});
}

/// Throws unless the node is a true one, within the grid, and begins at or after `free`.
LocationCode checked_code(std::uint64_t bits, const glm::ivec3& size, Morton free) {
  const auto node = std::bit_cast<LocationCode>(bits);
  const bool sound = node.level() <= max_depth && node.first() < voxels_at_level(max_depth) &&
                     node.first() % node.voxels() == 0 &&
                     smallest(size - node.least_corner()) >= node.side();
  if (!sound) throw octavo::Error("{} is not the location code of a node of this grid", bits);
  if (node.first() < free) throw octavo::Error("the location codes overlap, or do not rise");
  return node;
}

}  // namespace

Volume borrowed(const Samples& samples, bool labelled) {
  const ScanHeader header{inner(samples.grid),
                          static_cast<octavo::SampleType>(samples.type),
                          {samples.slope, samples.intercept},
                          labelled};
  const std::size_t size = sample_size(header.type);
  if (samples.bytes.size() != header.bytes()) {
    throw octavo::Error("the grid has {} voxels, but there are {} samples", header.grid.voxels(),
                        samples.bytes.size() / size);
  }
  if (reinterpret_cast<std::uintptr_t>(samples.bytes.data()) % size != 0)
    throw octavo::UsageError("the samples are not aligned; copy them");
  if (samples.slope == 0 || !std::isfinite(samples.slope + samples.intercept))
    throw octavo::UsageError("the slope and the intercept must be finite, and the slope not zero");
  return {header, samples.bytes, samples.owner};
}

Object borrow_scan(const Samples& samples, const std::optional<Range>& range, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    const auto threshold = range ? std::optional(inner(*range)) : std::nullopt;
    return Access::object({"scan", object_of(voxels_of_scan(borrowed(samples), threshold, work))});
  });
}

Object borrow_labels(const Samples& samples, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    Voxels voxels = voxels_of_scan(borrowed(samples, true), std::nullopt, work);
    if (!voxels.labels && !voxels.octree.empty())
      throw octavo::Error("these are no labels; give whole numbers, with 0 for the background");
    return Access::object({"labels", object_of(std::move(voxels))});
  });
}

Object select_voxels(const Samples& samples, const Range& range, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    return plain_voxels(build_octree(borrowed(samples), inner(range), work));
  });
}

Samples scan_of(const Object& voxels) {
  return guarded([&] {
    const VoxelObject& held = voxels_behind(voxels, "scan");
    if (held.scan) return samples_of(held.scan);
    throw octavo::Error("'{}' has no scan behind it; name voxels that came from one",
                        Access::state(voxels).named.name);
  });
}

Samples mask_of(const Object& voxels, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    return painted(*voxels_behind(voxels, "mask").octree, nullptr, work);
  });
}

Samples labels_of(const Object& voxels, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    const VoxelObject& held = voxels_behind(voxels, "labels");
    if (held.labels && !held.labels->covered().empty())
      work.warn("its segments overlap, and there each voxel has just one of their labels");
    return painted(*held.octree, held.labels.get(), work);
  });
}

std::vector<std::uint64_t> location_codes(const Object& voxels, const std::array<int, 3>& corner) {
  return guarded([&] {
    const Octree& octree = *voxels_behind(voxels, "nodes").octree;
    const auto side = static_cast<int>(std::bit_ceil<unsigned>(largest(octree.grid().size)));
    if (!std::ranges::all_of(corner,
                             [&](int i) { return i >= 0 && i < max_grid_side && i % side == 0; }))
      throw octavo::UsageError("the corner must lie in a grid, at a multiple of {}", side);
    const Morton first = encode({corner[0], corner[1], corner[2]});
    std::vector<std::uint64_t> codes(octree.nodes().size());
    std::ranges::transform(octree.nodes(), codes.begin(), [&](LocationCode node) {
      return std::bit_cast<std::uint64_t>(node.moved_by(first));
    });
    return codes;
  });
}

Object join_codes(const Grid& grid, std::vector<std::span<const std::uint64_t>> lists,
                  const Job& job) {
  return guarded(job, [&](octavo::Job& /*work*/) {
    const octavo::Grid whole = inner(grid);
    std::erase_if(lists, [](auto list) { return list.empty(); });
    std::ranges::sort(lists, {}, [](auto list) { return list.front(); });
    std::size_t count = 0;
    for (const std::span list : lists) count += list.size();
    check_node_count(count);
    NodeList nodes;
    nodes.reserve(count);
    Morton free = 0;
    for (const std::span list : lists) {
      heed_stop();
      for (const std::uint64_t bits : list) {
        const LocationCode node = checked_code(bits, whole.size, free);
        nodes.append(node);
        free = node.end();
      }
    }
    return plain_voxels(Octree(whole, std::move(nodes)));
  });
}

}  // namespace octavo::v1
