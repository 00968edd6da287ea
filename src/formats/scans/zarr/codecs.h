// What turns a chunk's bytes into those of its file, and back.
#pragma once

#include <span>

#include "core/buffer.h"
#include "core/names.h"

namespace octavo::zarr {

enum class Codec { blosc, zstd, deflate, bzip2, crc32c };

inline constexpr Names<Codec, 6> codec_names{{{"blosc", Codec::blosc},
                                              {"zstd", Codec::zstd},
                                              {"gzip", Codec::deflate},
                                              {"zlib", Codec::deflate},
                                              {"bz2", Codec::bzip2},
                                              {"crc32c", Codec::crc32c}}};

std::uint32_t crc32c(std::span<const std::byte> bytes);

/// Undoes the codecs, of which at most one compresses, from the last to the first. False unless
/// that gives just enough bytes to fill `plain`, and every checksum is right.
[[nodiscard]] bool decode(std::span<const Codec> codecs, std::span<const std::byte> stored,
                          std::span<std::byte> plain);

/// Blosc's settings for what we write: LZ4, after the samples' bytes have been shuffled.
inline constexpr int blosc_level = 5;
Buffer<std::byte> blosc_encoded(std::span<const std::byte> plain, std::size_t sample_bytes);

}  // namespace octavo::zarr
