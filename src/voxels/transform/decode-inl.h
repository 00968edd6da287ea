#if defined(OCTAVO_TRANSFORM_DECODE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_TRANSFORM_DECODE_INL_H
#undef OCTAVO_TRANSFORM_DECODE_INL_H
#else
#define OCTAVO_TRANSFORM_DECODE_INL_H
#endif

#include <hwy/highway.h>

#include "voxels/octree/location_code.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// decode(), with the bit-extract instruction that comes with AVX2.
HWY_INLINE glm::ivec3 quick_decode(Morton morton) {
#if HWY_ARCH_X86_64 && HWY_TARGET <= HWY_AVX2
  return {_pext_u64(morton, morton_z_bits << 2), _pext_u64(morton, morton_z_bits << 1),
          _pext_u64(morton, morton_z_bits)};
#else
  return decode(morton);
#endif
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
