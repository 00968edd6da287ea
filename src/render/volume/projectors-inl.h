// Projections, which give each ray one value: the greatest or least that it meets, or an integral.
#if defined(OCTAVO_RENDER_PROJECTORS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_PROJECTORS_INL_H
#undef OCTAVO_RENDER_PROJECTORS_INL_H
#else
#define OCTAVO_RENDER_PROJECTORS_INL_H
#endif

#include "render/volume/volume_brick-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Keeps the values of the rays that met the volume, and their greys.
HWY_INLINE void store_projected(const VolumeTask& task, const glm::ivec2& pixel, Lanes met,
                                Floats values) {
  RayPicture& picture = task.picture;
  const Contrast& window = task.layer.look.window;
  const Floats grey = hn::Min(
      hn::MulAdd(values - splat(window.level), splat(1 / window.window), splat(0.5F)), splat(1));
  const auto veils = load_packet(floats, picture.depth, pixel) < splat(far_away);
  const Floats alpha =
      hn::IfThenElseZero(met, hn::IfThenElse(veils, splat(projection_veil), splat(1)));
  const Floats shown = grey * alpha;
  store_packet(packed_colour({shown, shown, shown}, alpha), words, picture.colours, pixel);
  if (!picture.values.empty())
    store_packet(hn::IfThenElse(met, values, splat(std::nanf(""))), floats, picture.values, pixel);
}

/// MIP, and MinIP as the MIP of the values' negatives. Nodes are taken from the greatest down, so
/// most are found to be outdone already, and are never read.
class PeakProjector {
 public:
  PeakProjector(const VolumeTask& task, const View& view, const glm::ivec2& corner)
      : task_(task),
        corner_(corner),
        sign_(task.layer.look.mode == Mode::mip ? 1 : -1),
        wanted_(signed_range(wanted_values(task))),
        floor_(signed_range(task.layer.ranges->whole()).least),
        tolerance_(
            task.sampling.tolerance *
            std::min(static_cast<float>(task.layer.look.window.window),
                     task.layer.ranges->whole().greatest - task.layer.ranges->whole().least)),
        brick_(task, floor_, 0, sign_),
        tile_(view) {
    open_within(task, corner, tile_, tile_.used(), [&](Packet& packet, Floats) HWY_ATTR {
      packet.peak = hn::IfThenElse(packet.near < packet.far, splat(floor_), splat(far_away));
    });
  }

  [[nodiscard]] HWY_INLINE float priority(const glm::ivec3& corner, int level) const {
    return signed_range(task_.layer.ranges->at(corner, level)).greatest;
  }

  [[nodiscard]] HWY_INLINE bool holds(const glm::ivec3& corner, int level) const {
    return priority(corner, level) > std::max(floor_, wanted_.least) + tolerance_;
  }

  [[nodiscard]] HWY_INLINE bool wants(const SeenNode& node) const {
    return tile_.any_open(node.box, outdone_by(node)) &&
           !task_.range(node.corner, node.level).empty();
  }

  void paint(const SeenNode& node) {
    brick_.move_to(node.corner);
    const Floats bar = splat(bar_of(node));
    const auto step = static_cast<float>(task_.sampling.step * tile_.view().depth_unit());
    const auto follow = [&](std::span<const Crossing> crossings) HWY_ATTR {
      std::array<std::pair<const Crossing*, Samples::Run>, batch_size> runs;
      std::size_t count = 0;
      samples_.clear();
      for (const Crossing& crossing : crossings) {
        if (!none(hn::And(crossing.meets, crossing.packet->peak < bar)))
          runs[count++] = {&crossing, samples_.add(crossing, step)};
      }
      if (count > 0) samples_.evaluate(brick_.lattice());
      for (const auto& [crossing, run] : std::span(runs).first(count)) {
        Floats peak = crossing->packet->peak;
        for (int i = 0; i <= run.steps; ++i) peak = hn::Max(peak, samples_[run.first + i]);
        crossing->packet->peak = hn::IfThenElse(crossing->meets, peak, crossing->packet->peak);
      }
    };
    tile_.cross(node, BrickPart(), outdone_by(node), follow);
  }

  void finish() const {
    if (task_.layer.ranges->whole().empty()) return;
    tile_.for_each_opened([&](const Packet& packet, const glm::ivec2& pixel) HWY_ATTR {
      store_projected(task_, corner_ + pixel, packet.near < packet.far, packet.peak * splat(sign_));
    });
  }

 private:
  struct Gathered {
    Floats peak;
  };
  using Packet = PacketTile<Gathered>::Packet;
  using Crossing = PacketTile<Gathered>::Crossing;

  /// Tells whether a packet has a ray whose peak is below a bar.
  struct Below {
    float bar;
    HWY_INLINE bool operator()(const Packet& packet) const {
      return !none(packet.peak < splat(bar));
    }
  };

  /// Those that must be told apart. Unless they are to be kept, that is only within the window.
  static ValueRange wanted_values(const VolumeTask& task) {
    const auto [level, width] = task.layer.look.window;
    if (!task.picture.values.empty()) return {-far_away, far_away};
    return {static_cast<float>(level - width / 2), static_cast<float>(level + width / 2)};
  }

  [[nodiscard]] ValueRange signed_range(const ValueRange& range) const {
    return sign_ > 0 ? range : ValueRange{-range.greatest, -range.least};
  }
  [[nodiscard]] float bar_of(const SeenNode& node) const {
    return std::min(priority(node.corner, node.level) - tolerance_, wanted_.greatest);
  }
  [[nodiscard]] Below outdone_by(const SeenNode& node) const { return {bar_of(node)}; }

  const VolumeTask& task_;
  glm::ivec2 corner_;
  float sign_;
  ValueRange wanted_;
  float floor_;
  float tolerance_;
  VolumeBrick brick_;
  PacketTile<Gathered> tile_;
  Samples samples_;
};

/// The mean and the X-ray. Both integrate what lies above a floor: the scan's least value, or air.
class SumProjector {
 public:
  SumProjector(const VolumeTask& task, const View& view, const glm::ivec2& corner)
      : task_(task),
        corner_(corner),
        is_xray_(task.layer.look.mode == Mode::xray),
        floor_(is_xray_ ? air : task.layer.ranges->whole().least),
        brick_(task, floor_, 0),
        tile_(view) {
    const ValueRange& whole = task.layer.ranges->whole();
    const double diagonal = glm::length(task.lattice.extent());
    const double window = task.layer.look.window.window * (is_xray_ ? -air / diagonal : 1);
    // A brick's mean is right on average, so errors along a ray mostly cancel.
    tolerance_ = 8 * task.sampling.tolerance *
                 static_cast<float>(std::min<double>(window, whole.greatest - whole.least));
    open_within(task, corner, tile_, tile_.used(), [](Packet& packet, Floats stretch) HWY_ATTR {
      packet.sum = splat(0);
      packet.stretch = stretch;
    });
  }

  [[nodiscard]] HWY_INLINE bool holds(const glm::ivec3& corner, int level) const {
    return task_.layer.ranges->at(corner, level).greatest > floor_;
  }

  [[nodiscard]] HWY_INLINE bool wants(const SeenNode& node) const {
    return tile_.any_open(node.box) && !task_.range(node.corner, node.level).empty();
  }

  void paint(const SeenNode& node) {
    const ValueRange range = task_.layer.ranges->at(node.corner, brick_level);
    brick_.move_to(node.corner);
    const bool is_uniform = brick_.is_whole() && std::isfinite(range.mean) &&
                            range.greatest - range.least <= tolerance_;
    const auto follow = [&](std::span<const Crossing> crossings) HWY_ATTR {
      if (!is_uniform) return add_samples(crossings);
      for (const Crossing& crossing : crossings)
        add(crossing, splat(std::max(range.mean - floor_, 0.F)));
    };
    tile_.cross(
        node, BrickPart(), [](const Packet&) { return true; }, follow);
  }

  void finish() const {
    if (task_.layer.ranges->whole().empty()) return;
    tile_.for_each_opened([&](const Packet& packet, const glm::ivec2& pixel) HWY_ATTR {
      const Floats value = is_xray_ ? packet.sum * packet.stretch * splat(-1 / air)
                                    : packet.sum / (packet.far - packet.near) + splat(floor_);
      store_projected(task_, corner_ + pixel, packet.near < packet.far, value);
    });
  }

 private:
  static constexpr float air = -1000;

  struct Gathered {
    /// Over depth.
    Floats sum;
    Floats stretch;
  };
  using Packet = PacketTile<Gathered>::Packet;
  using Crossing = PacketTile<Gathered>::Crossing;

  /// `mean` is measured from the floor.
  static HWY_INLINE void add(const Crossing& crossing, Floats mean) {
    crossing.packet->sum = hn::MulAdd(mean, crossing.extent, crossing.packet->sum);
  }

  /// By the midpoint rule.
  HWY_INLINE void add_samples(std::span<const Crossing> crossings) {
    const auto step = static_cast<float>(task_.sampling.step * tile_.view().depth_unit());
    std::array<Samples::Run, batch_size> runs;
    samples_.clear();
    for (std::size_t i = 0; i < crossings.size(); ++i)
      runs[i] = samples_.add(crossings[i], step, true);
    samples_.evaluate(brick_.lattice());
    for (std::size_t i = 0; i < crossings.size(); ++i) {
      Floats sum = splat(0);
      for (int k = 0; k < runs[i].steps; ++k)
        sum = sum + hn::Max(samples_[runs[i].first + k] - splat(floor_), splat(0));
      add(crossings[i], sum * splat(runs[i].share));
    }
  }

  const VolumeTask& task_;
  glm::ivec2 corner_;
  bool is_xray_;
  float floor_;
  float tolerance_ = 0;
  VolumeBrick brick_;
  PacketTile<Gathered> tile_;
  Samples samples_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
