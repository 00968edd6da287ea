#include <openvdb/openvdb.h>
#include <openvdb/tools/Dense.h>

#include "core/parallel.h"
#include "peers.h"

namespace octavo::bench {
namespace {

using Mask = openvdb::tools::Dense<bool>;

template <class T>
void fill_mask(std::span<const T> samples, T least, bool* mask) {
  parallel_chunks(samples.size(), 1 << 18, [=](std::size_t begin, std::size_t end) {
    std::transform(samples.data() + begin, samples.data() + end, mask + begin,
                   [least](T sample) { return sample >= least; });
  });
}

}  // namespace

std::function<std::uint64_t()> openvdb_builder(const Volume& scan, const Threshold& threshold) {
  openvdb::initialize();
  // OpenVDB is quickest when its z runs along our rows. The mask's memory is reused.
  const glm::ivec3 size = scan.grid().size;
  const auto mask = std::make_shared<Mask>(openvdb::Coord(size.z, size.y, size.x));
  return [&scan, threshold, mask] {
    with_sample_type(scan.header().type, [&]<class T>(T) {
      fill_mask(scan.samples<T>(), static_cast<T>(threshold.low), mask->data());
    });
    openvdb::BoolTree tree(false);
    openvdb::tools::copyFromDense(*mask, tree, false);
    return tree.activeVoxelCount();
  };
}

}  // namespace octavo::bench
