#include "io/byte_source.h"

#include <bzlib.h>
#include <zlib.h>

#include <cerrno>
#include <cstdio>
#include <system_error>
#include <vector>

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

constexpr std::size_t chunk_bytes = std::size_t{1} << 16;

class FileSource final : public ByteSource {
 public:
  explicit FileSource(const Path& path)
      : unread_(size_of_file(path)), file_(std::fopen(path.c_str(), "rb"), &std::fclose) {
    if (!file_) throw Error("cannot open it: {}", std::generic_category().message(errno));
  }

  std::size_t read(std::span<std::byte> bytes) override {
    const std::size_t count = std::fread(bytes.data(), 1, bytes.size(), file_.get());
    if (std::ferror(file_.get()) != 0) {
      throw Error("cannot read it: {}", std::generic_category().message(errno));
    }
    unread_ -= std::min<std::uint64_t>(count, unread_);
    return count;
  }

  std::uint64_t skip(std::uint64_t count) override {
    count = std::min(count, unread_);
    if (fseeko(file_.get(), static_cast<off_t>(count), SEEK_CUR) != 0) return 0;
    unread_ -= count;
    return count;
  }

 private:
  std::uint64_t unread_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

class MemorySource final : public ByteSource {
 public:
  explicit MemorySource(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<std::byte> bytes) override {
    const std::size_t count = rest_.copy(reinterpret_cast<char*>(bytes.data()), bytes.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

/// zlib and bzip2 share the names of their streams' fields; each codec supplies the calls.
struct Zlib {
  static constexpr char magic = '\x1F';
  using Stream = z_stream;
  using Byte = Bytef;
  static bool start(Stream& stream) { return inflateInit2(&stream, 32 + MAX_WBITS) == Z_OK; }
  static void stop(Stream& stream) { inflateEnd(&stream); }
  static int advance(Stream& stream) { return inflate(&stream, Z_NO_FLUSH); }
  static bool ended(int status) { return status == Z_STREAM_END; }
  static bool failed(int status) {
    return status < 0 ? status != Z_BUF_ERROR : status == Z_NEED_DICT;
  }
};

struct BareDeflate : Zlib {
  static bool start(Stream& stream) { return inflateInit2(&stream, -MAX_WBITS) == Z_OK; }
};

struct Bzip2 {
  static constexpr char magic = 'B';
  using Stream = bz_stream;
  using Byte = char;
  static bool start(Stream& stream) { return BZ2_bzDecompressInit(&stream, 0, 0) == BZ_OK; }
  static void stop(Stream& stream) { BZ2_bzDecompressEnd(&stream); }
  static int advance(Stream& stream) { return BZ2_bzDecompress(&stream); }
  static bool ended(int status) { return status == BZ_STREAM_END; }
  static bool failed(int status) { return status < 0; }
};

template <class Codec>
class Decompressor final : public ByteSource {
 public:
  explicit Decompressor(std::unique_ptr<ByteSource> source) : source_(std::move(source)) {
    if (!Codec::start(stream_)) throw std::bad_alloc();
  }
  ~Decompressor() override { Codec::stop(stream_); }
  Decompressor(const Decompressor&) = delete;
  Decompressor& operator=(const Decompressor&) = delete;

  std::size_t read(std::span<std::byte> bytes) override {
    std::size_t filled = 0;
    while (filled < bytes.size() && !finished_) {
      const bool had_input = refill();
      const auto room =
          static_cast<unsigned>(std::min<std::size_t>(bytes.size() - filled, 1U << 30));
      stream_.next_out = reinterpret_cast<Codec::Byte*>(&bytes[filled]);
      stream_.avail_out = room;
      const int status = Codec::advance(stream_);
      filled += room - stream_.avail_out;
      if (Codec::failed(status)) throw Error("the compressed data is corrupt; copy the file again");
      if (Codec::ended(status)) {
        start_next_member();
      } else if (!had_input && stream_.avail_out == room) {
        throw Error("the compressed data is truncated; copy the file again");
      }
    }
    return filled;
  }

 private:
  bool refill() {
    if (stream_.avail_in == 0) {
      stream_.next_in = reinterpret_cast<Codec::Byte*>(input_.data());
      stream_.avail_in = source_->read(input_);
    }
    return stream_.avail_in > 0;
  }

  void start_next_member() {
    finished_ = !refill() || static_cast<char>(*stream_.next_in) != Codec::magic;
    if (finished_) return;
    const auto [next, available] = std::pair(stream_.next_in, stream_.avail_in);
    Codec::stop(stream_);
    if (!Codec::start(stream_)) throw std::bad_alloc();
    stream_.next_in = next;
    stream_.avail_in = available;
  }

  std::unique_ptr<ByteSource> source_;
  std::vector<std::byte> input_ = std::vector<std::byte>(chunk_bytes);
  Codec::Stream stream_{};
  bool finished_ = false;
};

}  // namespace

std::uint64_t ByteSource::skip(std::uint64_t count) {
  std::vector<std::byte> dropped(chunk_bytes);
  std::uint64_t skipped = 0;
  while (skipped < count) {
    const std::size_t got = read(std::span(dropped).first(std::min(count - skipped, chunk_bytes)));
    if (got == 0) break;
    skipped += got;
  }
  return skipped;
}

std::string ByteSource::read_text(std::size_t count) {
  std::string text(count, '\0');
  text.resize(read(std::as_writable_bytes(std::span(text))));
  return text;
}

std::unique_ptr<ByteSource> open_file(const Path& path) {
  return std::make_unique<FileSource>(path);
}

std::uint64_t size_of_file(const Path& path) {
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  if (error == std::errc::no_such_file_or_directory) throw Error("no such file; check the path");
  if (error == std::errc::not_supported) throw Error("it is not an ordinary file");
  if (error) throw Error("cannot open it: {}", error.message());
  return size;
}

std::unique_ptr<ByteSource> open_bytes(std::string_view bytes) {
  return std::make_unique<MemorySource>(bytes);
}

std::string read_all(ByteSource& source, std::uint64_t most) {
  std::string all;
  while (true) {
    const std::string more = source.read_text(std::min(most - all.size(), chunk_bytes));
    if (more.empty()) return all;
    all += more;
  }
}

std::unique_ptr<ByteSource> inflated(std::unique_ptr<ByteSource> compressed) {
  return std::make_unique<Decompressor<Zlib>>(std::move(compressed));
}

std::unique_ptr<ByteSource> inflated_bare(std::unique_ptr<ByteSource> compressed) {
  return std::make_unique<Decompressor<BareDeflate>>(std::move(compressed));
}

std::unique_ptr<ByteSource> bunzipped(std::unique_ptr<ByteSource> compressed) {
  return std::make_unique<Decompressor<Bzip2>>(std::move(compressed));
}

bool is_gzip_file(const Path& path) {
  return open_file(path)->read_text(3) == "\x1F\x8B\x08";
}

std::unique_ptr<ByteSource> open_plain_or_gzip(const Path& path) {
  return is_gzip_file(path) ? inflated(open_file(path)) : open_file(path);
}

std::string start_of_file(const Path& path) {
  try {
    return open_plain_or_gzip(path)->read_text(256);
  } catch (const Error&) {
    return "";
  }
}

Path in_any_case(const Path& path) {
  std::error_code error;
  if (std::filesystem::exists(path, error)) return path;
  std::vector<Path> matches;
  const Path folder = path.has_parent_path() ? path.parent_path() : ".";
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (lowered(entry.path().filename().string()) == lowered(path.filename().string())) {
      matches.push_back(entry.path());
    }
  }
  return matches.size() == 1 ? matches.front() : path;
}

}  // namespace octavo
