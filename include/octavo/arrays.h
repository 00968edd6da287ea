// Scans, masks and octrees as arrays, in both directions.
#pragma once

#include <cstddef>
#include <optional>

#include "octavo/object.h"

namespace octavo::v1 {

enum class SampleType { u8, i8, u16, i16, u32, i32, u64, i64, f32, f64 };

/// A number for each voxel of a grid, along rows, then columns, then slices.
struct Samples {
  Grid grid{};
  SampleType type = SampleType::i16;
  /// In this machine's byte order, and aligned as the type requires.
  std::span<const std::byte> bytes{};
  /// Keeps the bytes alive. It may be null if they outlive all that is made of them.
  std::shared_ptr<const void> owner{};
  /// A voxel's value is its sample times the slope, plus the intercept.
  double slope = 1;
  double intercept = 0;
};

/// A scan, as `load` would give it for a file of these samples. They are not copied, and must not
/// change afterwards. Without a range, one is chosen from the values.
OCTAVO_API Object borrow_scan(const Samples& samples, const std::optional<Range>& range = {},
                              const Job& job = {});
/// The same for a label map: each whole number above zero is a segment.
OCTAVO_API Object borrow_labels(const Samples& samples, const Job& job = {});
/// The voxels whose values are in the range, with no scan behind them. The samples are not kept.
OCTAVO_API Object select_voxels(const Samples& samples, const Range& range, const Job& job = {});

/// The scan that voxels came from, without a copy.
OCTAVO_API Samples scan_of(const Object& voxels);
/// One byte for each voxel of the grid: 1 if the object has it, and otherwise 0.
OCTAVO_API Samples mask_of(const Object& voxels, const Job& job = {});
/// The same with each voxel's label in place of 1, in the least unsigned type that holds them.
OCTAVO_API Samples labels_of(const Object& voxels, const Job& job = {});

/// The black nodes as location codes, in rising order. A code is 32 times the Morton number of the
/// node's least voxel, plus the base-2 logarithm of its side. A Morton number interleaves the bits
/// of x, y and z, with those of z lowest.
///
/// With `corner`, they are the codes that the nodes have as a block at that voxel of a larger grid.
/// The block's side is the least power of two that holds the object's grid, and must divide the
/// corner. So each block has a range of codes to itself.
OCTAVO_API std::vector<std::uint64_t> location_codes(const Object& voxels,
                                                     const std::array<int, 3>& corner = {});
/// The voxels of such codes. The lists may come in any order, but their ranges must not overlap.
/// Eight black siblings are merged, also from different lists.
OCTAVO_API Object join_codes(const Grid& grid, std::vector<std::span<const std::uint64_t>> lists,
                             const Job& job = {});

/// Whether `pack` takes the object: it is voxels, and has no motion or cutaway.
OCTAVO_API bool can_pack(const Object& object);
/// The object, with its scan, as bytes for another process. A DICOM scan's patient and study are
/// left out.
OCTAVO_API std::string pack(const Object& object);
/// It notices damage, but trusts whoever made the bytes.
OCTAVO_API Object unpack(std::string_view bytes);

}  // namespace octavo::v1
