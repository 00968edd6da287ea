#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>

struct z_stream_s;

namespace octavo {

using ByteSink = std::function<void(std::span<const std::byte>)>;

/// Compresses what it is given, and passes the result on in pieces.
class Deflater {
 public:
  enum class Wrapping { zlib, gzip };

  /// `level` is zlib's, from 1 (fast) to 9 (small).
  Deflater(ByteSink sink, Wrapping wrapping, int level);
  ~Deflater();
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;

  void write(std::span<const std::byte> bytes);
  void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
  /// Starts a new code, for data of another kind than what went before.
  void end_block();
  void finish();

 private:
  void drain(int flush);

  ByteSink sink_;
  std::unique_ptr<z_stream_s> stream_;
};

}  // namespace octavo
