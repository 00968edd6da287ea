#include "formats/scans/zarr/codecs.h"

#include <blosc.h>
#include <zstd.h>

#include "io/binary.h"
#include "io/byte_source.h"

namespace octavo::zarr {
namespace {

constexpr std::size_t crc_bytes = 4;

std::string_view as_text(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

bool decompress(Codec codec, std::span<const std::byte> stored, std::span<std::byte> plain) {
  if (codec == Codec::zstd)
    return ZSTD_decompress(plain.data(), plain.size(), stored.data(), stored.size()) ==
           plain.size();
  if (codec == Codec::blosc) {
    std::size_t claimed = 0;
    return blosc_cbuffer_validate(stored.data(), stored.size(), &claimed) == 0 &&
           claimed == plain.size() &&
           blosc_decompress_ctx(stored.data(), plain.data(), plain.size(), 1) == std::ssize(plain);
  }
  try {
    const auto source =
        (codec == Codec::deflate ? inflated : bunzipped)(open_bytes(as_text(stored)));
    return source->read(plain) == plain.size() && source->skip(1) == 0;
  } catch (const Error&) {
    return false;
  }
}

/// Checks the sum at their end, and takes it off.
bool take_checksum(std::span<const std::byte>& bytes) {
  if (bytes.size() < crc_bytes) return false;
  const auto stated = number_from<std::uint32_t>(as_text(bytes.last(crc_bytes)));
  bytes = bytes.first(bytes.size() - crc_bytes);
  return stated == crc32c(bytes);
}

}  // namespace

std::uint32_t crc32c(std::span<const std::byte> bytes) {
  static constexpr auto remainders = [] {
    std::array<std::uint32_t, 256> table{};
    for (std::uint32_t byte = 0; byte < 256; ++byte) {
      table[byte] = byte;
      for (int bit = 0; bit < 8; ++bit)
        table[byte] = table[byte] >> 1 ^ (table[byte] & 1) * 0x82F63B78;
    }
    return table;
  }();
  std::uint32_t crc = ~0U;
  for (const std::byte byte : bytes)
    crc = crc >> 8 ^ remainders[(crc ^ std::to_integer<std::uint32_t>(byte)) & 0xFF];
  return ~crc;
}

bool decode(std::span<const Codec> codecs, std::span<const std::byte> stored,
            std::span<std::byte> plain) {
  if (codecs.empty()) {
    if (stored.size() == plain.size()) std::ranges::copy(stored, plain.begin());
    return stored.size() == plain.size();
  }
  const std::span earlier = codecs.first(codecs.size() - 1);
  if (codecs.back() == Codec::crc32c)
    return take_checksum(stored) && decode(earlier, stored, plain);
  if (earlier.empty()) return decompress(codecs.back(), stored, plain);
  Buffer<std::byte> summed(plain.size() + crc_bytes * earlier.size());
  return decompress(codecs.back(), stored, summed) && decode(earlier, summed, plain);
}

Buffer<std::byte> blosc_encoded(std::span<const std::byte> plain, std::size_t sample_bytes) {
  Buffer<std::byte> stored(plain.size() + BLOSC_MAX_OVERHEAD);
  const int size =
      blosc_compress_ctx(blosc_level, BLOSC_SHUFFLE, sample_bytes, plain.size(), plain.data(),
                         stored.data(), stored.size(), BLOSC_LZ4_COMPNAME, 0, 1);
  if (size <= 0) throw std::bad_alloc();
  stored.resize(size);
  return stored;
}

}  // namespace octavo::zarr
