#include "io/deflater.h"

#include <zlib.h>

#include <array>

namespace octavo {

Deflater::Deflater(ByteSink sink, Wrapping wrapping, int level)
    : sink_(std::move(sink)), stream_(std::make_unique<z_stream>()) {
  const int window_bits = MAX_WBITS + (wrapping == Wrapping::gzip ? 16 : 0);
  if (deflateInit2(stream_.get(), level, Z_DEFLATED, window_bits, MAX_MEM_LEVEL,
                   Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
}

Deflater::~Deflater() {
  deflateEnd(stream_.get());
}

void Deflater::write(std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    stream_->next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_->avail_in = std::min<std::size_t>(bytes.size(), 1U << 30);
    bytes = bytes.subspan(stream_->avail_in);
    drain(Z_NO_FLUSH);
  }
}

void Deflater::end_block() {
  drain(Z_BLOCK);
}

void Deflater::finish() {
  drain(Z_FINISH);
}

void Deflater::drain(int flush) {
  std::array<std::byte, 1 << 16> output;
  do {
    stream_->next_out = reinterpret_cast<Bytef*>(output.data());
    stream_->avail_out = output.size();
    deflate(stream_.get(), flush);
    sink_(std::span(output).first(output.size() - stream_->avail_out));
  } while (stream_->avail_out == 0);
}

}  // namespace octavo
