#include "compare/tally.h"

#include "core/statistics.h"

namespace octavo {
namespace {

double median_of(const std::vector<FrameStats>& frames, double FrameStats::*time) {
  std::vector<double> times(frames.size());
  std::ranges::transform(frames, times.begin(), time);
  return median(std::move(times));
}

void mark(Image& image, const glm::ivec2& pixel) {
  const glm::ivec2 begin = glm::max(pixel - 1, 0);
  const glm::ivec2 end = glm::min(pixel + 2, {image.width(), image.height()});
  for (int y = begin.y; y < end.y; ++y) {
    for (int x = begin.x; x < end.x; ++x) image.at(x, y) = rgb(0xFF3860);
  }
}

}  // namespace

void Tally::add(const FrameStats& stats) {
  if (frames_.size() == capacity_) frames_.erase(frames_.begin());
  frames_.push_back(stats);
}

double Tally::frame_ms() const {
  return median_of(frames_, &FrameStats::total_ms);
}

double Tally::transform_ms() const {
  return median_of(frames_, &FrameStats::transform_ms);
}

double Tally::mean(std::uint64_t FrameStats::*count) const {
  double sum = 0;
  for (const FrameStats& stats : frames_) sum += static_cast<double>(stats.*count);
  return frames_.empty() ? 0 : sum / static_cast<double>(frames_.size());
}

Lead lead_of(const Tally& one, const Tally& other, double FrameStats::*time) {
  std::vector<double> ratios;
  for (auto own = one.frames().rbegin(), rival = other.frames().rbegin();
       own != one.frames().rend() && rival != other.frames().rend(); ++own, ++rival)
    ratios.push_back(*rival.*time / std::max(*own.*time, 1e-6));
  if (ratios.empty()) return {};
  const double ratio = median(ratios);
  return {ratio, std::abs(ratio - 1) < least_lead ||
                     (quantile(ratios, 0.25) <= 1 && quantile(ratios, 0.75) >= 1)};
}

std::uint64_t differing_pixels(const Image& a, const Image& b) {
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < a.values().size(); ++i)
    count += a.values()[i] != b.values()[i] ? 1 : 0;
  return count;
}

void mark_differences(Image& a, Image& b, Colour background) {
  std::vector<glm::ivec2> pixels;
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x) {
      if (a.at(x, y) != b.at(x, y)) pixels.emplace_back(x, y);
    }
  }
  for (Image* image : {&a, &b}) {
    for (Colour& colour : image->values()) colour = mix(colour, background, 0.7F);
    for (const glm::ivec2& pixel : pixels) mark(*image, pixel);
  }
}

}  // namespace octavo
