#include "formats/scans/text_samples.h"

#include <charconv>
#include <cmath>
#include <cstring>
#include <utility>

#include "core/error.h"
#include "core/text.h"

namespace octavo {
namespace {

class WordReader {
 public:
  explicit WordReader(std::unique_ptr<ByteSource> text) : text_(std::move(text)) {}

  /// The next word, or as much of it as `limit` allows; empty at the end.
  std::string next(std::size_t limit) {
    constexpr std::string_view separators = " \t\r\n\v\f,\x1A";
    std::string word;
    while (word.size() < limit) {
      if (place_ == buffer_.size()) {
        buffer_ = text_->read_text(1 << 16);
        place_ = std::exchange(at_start_, false) && buffer_.starts_with("\xEF\xBB\xBF") ? 3 : 0;
        if (place_ == buffer_.size()) break;
      }
      const char letter = buffer_[place_++];
      if (separators.find(letter) == std::string_view::npos) {
        word += letter;
      } else if (!word.empty()) {
        break;
      }
    }
    return word;
  }

 private:
  std::unique_ptr<ByteSource> text_;
  std::string buffer_;
  std::size_t place_ = 0;
  bool at_start_ = true;
};

template <class T>
bool fits(double number) {
  using Limits = std::numeric_limits<T>;
  if constexpr (std::is_floating_point_v<T>)
    return !std::isfinite(number) || std::abs(number) <= Limits::max();
  return number == std::trunc(number) && number >= static_cast<double>(Limits::lowest()) &&
         number < static_cast<double>(Limits::max()) + 1;
}

template <class T>
class TextSamples final : public ByteSource {
 public:
  explicit TextSamples(std::unique_ptr<ByteSource> text) : words_(std::move(text)) {}

  std::size_t read(std::span<std::byte> bytes) override {
    std::size_t filled = 0;
    for (; filled + sizeof(T) <= bytes.size(); filled += sizeof(T)) {
      const std::string word = words_.next(400);
      if (word.empty()) break;
      ++count_;
      const std::optional<double> number = parse_number(word);
      if (!number || !fits<T>(*number)) {
        throw Error("value {} is '{}', which is no number of the header's type",
                    with_commas(count_), printable(word));
      }
      const auto sample = static_cast<T>(*number);
      std::memcpy(&bytes[filled], &sample, sizeof sample);
    }
    return filled;
  }

 private:
  WordReader words_;
  std::uint64_t count_ = 0;
};

class HexBytes final : public ByteSource {
 public:
  explicit HexBytes(std::unique_ptr<ByteSource> text) : words_(std::move(text)) {}

  std::size_t read(std::span<std::byte> bytes) override {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      std::string pair = words_.next(1);
      pair += words_.next(1);
      if (pair.size() < 2) return i;
      unsigned value = 0;
      if (std::from_chars(pair.data(), pair.data() + 2, value, 16).ptr != pair.data() + 2) {
        throw Error("the data is corrupt: '{}' is not hexadecimal", printable(pair));
      }
      bytes[i] = static_cast<std::byte>(value);
    }
    return bytes.size();
  }

 private:
  WordReader words_;
};

}  // namespace

std::unique_ptr<ByteSource> samples_from_text(std::unique_ptr<ByteSource> text, SampleType type) {
  return with_sample_type(type, [&]<class T>(T) -> std::unique_ptr<ByteSource> {
    return std::make_unique<TextSamples<T>>(std::move(text));
  });
}

std::unique_ptr<ByteSource> bytes_from_hex(std::unique_ptr<ByteSource> text) {
  return std::make_unique<HexBytes>(std::move(text));
}

}  // namespace octavo
