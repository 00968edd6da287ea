#include <gif_lib.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/error.h"
#include "core/geometry.h"
#include "formats/pictures/film.h"
#include "io/output_file.h"

namespace octavo {
namespace {

/// Up to 256 colours for one frame, by median cut (Heckbert, 1982). giflib's own quantiser keeps
/// five bits a channel, which shows as bands on smooth shading.
class Palette {
 public:
  explicit Palette(const Image& image) : index_of_bin_(1 << 21) {
    std::vector<std::uint32_t> counts(index_of_bin_.size());
    std::vector<Entry> entries;
    for (const Colour colour : image.values()) {
      if (counts[bin(colour)]++ == 0) entries.push_back({colour, 0});
    }
    for (Entry& entry : entries) entry.count = counts[bin(entry.colour)];
    std::vector<Box> boxes{box_of(entries)};
    while (boxes.size() < colours_.size()) {
      Box& widest = *std::ranges::max_element(boxes, {}, &Box::spread);
      if (widest.spread == 0) break;
      boxes.push_back(split_off(widest));
    }
    for (std::size_t i = 0; i < boxes.size(); ++i) {
      const glm::vec<3, GifByteType> mean = boxes[i].mean + 0.5;
      colours_[i] = {mean.r, mean.g, mean.b};
      for (const Entry& entry : boxes[i].entries) index_of_bin_[bin(entry.colour)] = i;
    }
  }

  [[nodiscard]] GifPixelType index(Colour colour) const { return index_of_bin_[bin(colour)]; }
  [[nodiscard]] ColorMapObject map() { return {256, 8, false, colours_.data()}; }

 private:
  struct Entry {
    Colour colour;
    std::uint32_t count;
  };
  struct Box {
    std::span<Entry> entries;
    glm::dvec3 mean{0};
    int axis = 0;
    double spread = 0;
  };

  static std::uint32_t bin(Colour colour) {
    return channel(colour, 0) / 2 | channel(colour, 1) / 2 << 7 | channel(colour, 2) / 2 << 14;
  }

  static Box box_of(std::span<Entry> entries) {
    glm::dvec3 sum(0);
    glm::dvec3 squares(0);
    double count = 0;
    for (const Entry& entry : entries) {
      const glm::dvec3 value(channel(entry.colour, 0), channel(entry.colour, 1),
                             channel(entry.colour, 2));
      sum += value * static_cast<double>(entry.count);
      squares += value * value * static_cast<double>(entry.count);
      count += entry.count;
    }
    const glm::dvec3 spread = squares - sum * sum / count;
    const int axis = spread.x == largest(spread) ? 0 : spread.y == largest(spread) ? 1 : 2;
    return {entries, sum / count, axis, entries.size() > 1 ? spread[axis] : 0};
  }

  static Box split_off(Box& box) {
    const auto upper = std::ranges::partition(box.entries, [&](const Entry& entry) {
      return channel(entry.colour, box.axis) <= box.mean[box.axis];
    });
    box = box_of(box.entries.first(box.entries.size() - upper.size()));
    return box_of(upper);
  }

  std::array<GifColorType, 256> colours_{};
  std::vector<GifPixelType> index_of_bin_;
};

class GifWriter final : public FilmWriter {
 public:
  explicit GifWriter(const Path& path) : file_(path) {}
  ~GifWriter() override {
    if (gif_ != nullptr) EGifCloseFile(gif_, nullptr);
  }

  void add(const Image& frame) override {
    constexpr int hundredths = 100 / frames_per_second;
    if (gif_ == nullptr) start(frame);
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, hundredths, NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    require(EGifPutExtension(gif_, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));

    Palette palette(frame);
    const ColorMapObject colours = palette.map();
    require(EGifPutImageDesc(gif_, 0, 0, frame.width(), frame.height(), false, &colours));
    std::vector<GifPixelType> row(frame.width());
    for (int y = 0; y < frame.height(); ++y) {
      for (int x = 0; x < frame.width(); ++x) row[x] = palette.index(frame.at(x, y));
      require(EGifPutLine(gif_, row.data(), frame.width()));
    }
    file_.write(std::exchange(encoded_, {}));
  }

  void finish() override {
    require(EGifCloseFile(std::exchange(gif_, nullptr), nullptr));
    file_.write(encoded_);
    file_.commit();
  }

 private:
  /// No exception may pass through giflib, so its bytes are gathered here and written later.
  static int collect(GifFileType* gif, const GifByteType* bytes, int count) {
    static_cast<GifWriter*>(gif->UserData)->encoded_.append(bytes, bytes + count);
    return count;
  }

  static void require(int status) {
    if (status == GIF_ERROR) throw Error("cannot make the GIF");
  }

  void start(const Image& frame) {
    gif_ = EGifOpen(this, collect, nullptr);
    if (gif_ == nullptr) throw std::bad_alloc();
    EGifSetGifVersion(gif_, true);
    require(EGifPutScreenDesc(gif_, frame.width(), frame.height(), 8, 0, nullptr));
    constexpr std::array<GifByteType, 3> loop_for_ever{1, 0, 0};
    require(EGifPutExtensionLeader(gif_, APPLICATION_EXT_FUNC_CODE));
    require(EGifPutExtensionBlock(gif_, 11, "NETSCAPE2.0"));
    require(EGifPutExtensionBlock(gif_, loop_for_ever.size(), loop_for_ever.data()));
    require(EGifPutExtensionTrailer(gif_));
  }

  OutputFile file_;
  std::string encoded_;
  GifFileType* gif_ = nullptr;
};

}  // namespace

std::unique_ptr<FilmWriter> gif_writer(const Path& path) {
  return std::make_unique<GifWriter>(path);
}

}  // namespace octavo
