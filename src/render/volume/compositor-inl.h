// Composites a transfer function's colours front to back. Each ray's chord through a brick is cut
// into equal steps, so that it meets cuts and surfaces exactly. A step takes the function's mean
// between the values at its ends, and is lit by the scan's gradient.
#if defined(OCTAVO_RENDER_COMPOSITOR_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_COMPOSITOR_INL_H
#undef OCTAVO_RENDER_COMPOSITOR_INL_H
#else
#define OCTAVO_RENDER_COMPOSITOR_INL_H
#endif

#include "render/volume/transfer_table.h"
#include "render/volume/volume_brick-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class Compositor {
 public:
  struct Setting {
    explicit Setting(const VolumeTask& shared)
        : task(shared),
          table(task.layer.look.transfer, task.layer.ranges->whole(),
                smallest(task.lattice.spacing())),
          faint_gradient(faint_gradient_of(task.layer.look.transfer, task.layer.ranges->whole())) {}

    const VolumeTask& task;
    TransferTable table;
    float faint_gradient;
  };

  Compositor(const Setting& setting, const View& view, const glm::ivec2& corner)
      : task_(setting.task),
        table_(setting.table),
        faint_gradient_(setting.faint_gradient),
        base_light_(task_.shaded ? even_light : 1),
        clear_at_depth_(1 - task_.layer.look.depth_share),
        step_(task_.sampling.step * static_cast<float>(view.depth_unit())),
        corner_(corner),
        lighting_(view, view.size() / 2),
        brick_(task_, table_.clearest(), task_.shaded ? 1 : 0),
        tile_(view) {}

  [[nodiscard]] HWY_INLINE bool holds(const glm::ivec3& corner, int level) const {
    return !table_.hides(task_.layer.ranges->at(corner, level));
  }

  [[nodiscard]] HWY_INLINE bool wants(const SeenNode& node) const {
    return tile_.any_open(node.box) && !task_.range(node.corner, node.level).empty();
  }

  void paint(const SeenNode& node) {
    open_within(task_, corner_, tile_, node.box, [](Packet& packet, Floats stretch) HWY_ATTR {
      packet.colour = zeros();
      packet.clear = splat(1);
      packet.stretch = stretch;
      packet.entry = packet.near;
      packet.depth = splat(std::numeric_limits<float>::infinity());
    });
    const ValueRange range = task_.layer.ranges->at(node.corner, brick_level);
    brick_.move_to(node.corner);
    const bool has_mean = brick_.is_whole() && std::isfinite(range.mean);
    const glm::vec4 mean = has_mean ? table_.at(range.mean) : glm::vec4(0);
    const float unevenness = has_mean ? unevenness_of(range, mean.a) : far_away;
    tile_.cross(
        node, BrickPart(), [](const Packet&) { return true; },
        [&](std::span<const Crossing> crossings) HWY_ATTR { follow(crossings, mean, unevenness); });
  }

  void finish() const {
    RayPicture& picture = task_.picture;
    tile_.for_each_opened([&](const Packet& packet, const glm::ivec2& pixel) HWY_ATTR {
      // A ray that was ended early would have gathered more of much the same colour.
      const Floats stopped = splat(1) - packet.clear;
      const auto ended = packet.clear < splat(task_.sampling.cutoff);
      const Floats gain = hn::IfThenElse(ended, splat(1) / hn::Max(stopped, splat(0.5F)), splat(1));
      store_packet(packed_colour(scaled(packet.colour, gain), stopped * gain), words,
                   picture.colours, corner_ + pixel);
      store_packet(hn::Min(packet.depth, load_packet(floats, picture.depth, corner_ + pixel)),
                   floats, picture.depth, corner_ + pixel);
    });
  }

 private:
  struct Gathered {
    Vector3 colour;
    /// The share of the light from behind that still passes.
    Floats clear;
    /// Millimetres of the scan in each one of depth.
    Floats stretch;
    Floats depth;
    /// The depth at which it enters the scan, within the cuts.
    Floats entry;
  };
  using Packet = PacketTile<Gathered>::Packet;

  using Crossing = PacketTile<Gathered>::Crossing;

  /// Some steps of a chord, which have been gathered in even light and wait for their own.
  struct Unlit {
    Vector3 colour;
    Floats weight;
    /// The sum of their places along the chord, each times its weight.
    Floats moment;
    const Crossing* crossing;
  };

  /// Of what has no gradient to be lit by. It is near a lit surface's mean.
  static constexpr float even_light = 0.8F;

  /// Over two voxels. A gradient much less than this is noise, and lights nothing.
  static float faint_gradient_of(const Transfer& transfer, const ValueRange& values) {
    const double range = values.empty() ? 1 : double{values.greatest} - values.least;
    const double span = transfer.span() > 0 ? std::min(transfer.span(), range) : range;
    return static_cast<float>(std::clamp(0.05 * span, 1e-15, 1e15));
  }

  /// The most that a millimetre of the brick can be out by, if it is taken to be uniform.
  [[nodiscard]] float unevenness_of(const ValueRange& range, float extinction) const {
    const float relief = (range.greatest - range.least) / (4 * faint_gradient_);
    const float lit = task_.shaded ? 1 - 1 / (1 + relief * relief) : 0;
    return table_.variation(range) + 0.5F * lit * extinction;
  }

  /// The share of the light that a step of this optical depth stops: 1 - exp(-depth).
  static HWY_INLINE Floats stopped_by(Floats optical_depth) {
    const Floats x = hn::Min(optical_depth, splat(50));
    const Floats square = x * x;
    // exp(x) - 1 to five terms, which is near enough once it is divided by exp(x).
    const Floats rise =
        hn::MulAdd(hn::MulAdd(square, hn::MulAdd(x, splat(1.F / 120), splat(1.F / 24)),
                              hn::MulAdd(x, splat(1.F / 6), splat(0.5F))),
                   square, x);
    return hn::Min(rise * hn::ApproximateReciprocal(rise + splat(1)), splat(1));
  }

  /// How far through a step of this weight the ray's depth lies: 0 if before it, and 1 if after.
  [[nodiscard]] HWY_INLINE Floats share_before_depth(Floats clear, Floats weight) const {
    const Floats share =
        (clear - splat(clear_at_depth_)) * hn::ApproximateReciprocal(weight + splat(1e-9F));
    return hn::Min(hn::Max(share, splat(0)), splat(1));
  }

  /// `place` is where along the chord the ray's depth lies, if it does.
  HWY_INLINE void settle(const Crossing& crossing, Floats clear, Floats place) const {
    Packet& packet = *crossing.packet;
    const auto passes =
        hn::And(packet.clear > splat(clear_at_depth_), clear <= splat(clear_at_depth_));
    packet.depth =
        hn::IfThenElse(passes, hn::MulAdd(place, crossing.extent, crossing.depth), packet.depth);
    packet.clear = clear;
    packet.far = hn::IfThenElse(clear < splat(task_.sampling.cutoff), packet.near, packet.far);
  }

  HWY_INLINE void follow(std::span<const Crossing> crossings, const glm::vec4& mean,
                         float unevenness) {
    std::array<std::pair<const Crossing*, Samples::Run>, batch_size> uneven;
    std::size_t count = 0;
    samples_.clear();
    for (const Crossing& crossing : crossings) {
      const Packet& packet = *crossing.packet;
      const Floats at_stake = packet.clear * crossing.extent * packet.stretch;
      if (none(at_stake * splat(unevenness) > splat(task_.sampling.tolerance))) {
        cross_uniform(crossing, mean);
        continue;
      }
      // What is mostly hidden can take longer steps.
      const bool is_dim = none(hn::And(crossing.meets, packet.clear > splat(0.25F)));
      uneven[count++] = {&crossing, samples_.add(crossing, is_dim ? 2 * step_ : step_)};
    }
    if (count == 0) return;
    const Lattice& lattice = brick_.lattice();
    samples_.evaluate(lattice);
    for (int i = 0; i < samples_.count(); ++i) bins_[i].set(records_of(samples_[i]));
    unlit_count_ = 0;
    for (const auto& [crossing, run] : std::span(uneven).first(count))
      cross_in_steps(*crossing, run);
    if (task_.shaded) light(lattice);
  }

  HWY_INLINE void cross_uniform(const Crossing& crossing, const glm::vec4& terms) const {
    if (terms.a == 0) return;
    Packet& packet = *crossing.packet;
    const Floats weight =
        packet.clear * stopped_by(crossing.extent * packet.stretch * splat(terms.a));
    const glm::vec3 colour = terms * (base_light_ / terms.a);
    packet.colour =
        stepped(packet.colour, {splat(colour.r), splat(colour.g), splat(colour.b)}, weight);
    settle(crossing, packet.clear - weight, share_before_depth(packet.clear, weight));
  }

  /// Where the sums of the values' bins begin. A bin's two entries are four pairs of numbers.
  [[nodiscard]] HWY_INLINE Floats records_of(Floats values) const {
    const Floats place = hn::MulAdd(values, splat(table_.scale()), splat(table_.offset()));
    const Floats bin = hn::Round(hn::Min(hn::Max(place, splat(0)), splat(TransferTable::bins - 1)));
    return hn::MulAdd(bin, splat(4), splat(rounder));
  }

  /// The samples, from the first to the last, outside which the chord's steps are clear.
  [[nodiscard]] HWY_INLINE std::pair<int, int> visible_part(const Chord& chord,
                                                            const Samples::Run& run) const {
    const Floats bar = hn::IfThenElse(chord.meets, splat(rounder + 4 * table_.first_visible_bin()),
                                      splat(far_away));
    int first = run.steps + 1;
    int last = -1;
    for (int i = 0; i <= run.steps; ++i) {
      const int hidden = -static_cast<int>(none(bins_[run.first + i].places() >= bar));
      first = std::min(first, i | (hidden & 0xFFFF));
      last = std::max(last, i | hidden);
    }
    return {std::max(first - 1, 0), std::min(last + 1, run.steps)};
  }

  HWY_INLINE void cross_in_steps(const Crossing& crossing, const Samples::Run& run) {
    const auto [first, last] = visible_part(crossing, run);
    if (first >= last) return;
    Packet& packet = *crossing.packet;
    const auto* table = reinterpret_cast<const float*>(table_.sums());
    const Floats length = crossing.extent * packet.stretch * splat(2 * run.share * table_.unit());
    const Records* bins = &bins_[run.first];
    Quad before = bins[first].from(table + 4 * (first & 1));
    Floats clear = packet.clear;
    Floats steps_to_depth = splat(first);
    Unlit unlit{zeros(), splat(0), splat(0), &crossing};
    for (int i = first + 1; i <= last; ++i) {
      const Quad after = bins[i].from(table + 4 * (i & 1));
      Quad sums;
      for (int k = 0; k < 4; ++k)
        sums[k] = hn::ConvertTo(floats, hn::BitCast(ints, after[k]) - hn::BitCast(ints, before[k]));
      before = after;
      const Floats pairs =
          bins[i].places() - bins[i - 1].places() + splat(static_cast<float>(4 * (i & 1) - 2));
      const Floats weight = clear * stopped_by(sums[3] * length * hn::ApproximateReciprocal(pairs));
      steps_to_depth = steps_to_depth + share_before_depth(clear, weight);
      clear = clear - weight;
      unlit.colour = stepped(unlit.colour, {sums[0], sums[1], sums[2]},
                             weight * hn::ApproximateReciprocal(sums[3] + splat(1e-3F)));
      unlit.weight = unlit.weight + weight;
      unlit.moment =
          hn::MulAdd(weight, splat((static_cast<float>(i) - 0.5F) * run.share), unlit.moment);
      if (i < last && none(unlit.weight > splat(task_.sampling.weight_per_normal))) continue;
      packet.colour = stepped(packet.colour, unlit.colour, splat(base_light_));
      unlit_[unlit_count_] = unlit;
      unlit_count_ += none(unlit.weight > splat(task_.sampling.tolerance / 4)) ? 0 : 1;
      unlit = {zeros(), splat(0), splat(0), &crossing};
    }
    settle(crossing, clear, steps_to_depth * splat(run.share));
  }

  /// Corrects the waiting steps' even light, by the gradient at their weighted middles.
  HWY_INLINE void light(const Lattice& lattice) {
    const std::span waiting = std::span(unlit_).first(unlit_count_);
    for (std::size_t i = 0; Unlit & unlit : waiting) {
      unlit.moment = unlit.moment / hn::Max(unlit.weight, splat(1e-12F));
      middles_[i++].locate(unlit.crossing->at(unlit.moment));
    }
    for (std::size_t i = 0; i < unlit_count_; ++i)
      outwards_[i] = scaled(lattice.gradient(middles_[i]), splat(-1 / faint_gradient_));
    const Floats per_depth = splat(0.25F / static_cast<float>(tile_.view().depth_unit()));
    for (std::size_t i = 0; const Unlit& unlit : waiting) {
      const Crossing& crossing = *unlit.crossing;
      Packet& packet = *crossing.packet;
      const Lighting::Reflection lit = lighting_.reflected(lighting_.facing(outwards_[i++]));
      // Where a cut lays the inside bare, the gradient is not that of the face that is seen.
      const Floats buried = hn::Min(
          (hn::MulAdd(unlit.moment, crossing.extent, crossing.depth) - packet.entry) * per_depth,
          splat(1));
      const Floats relief =
          hn::IfThenElseZero(crossing.meets, buried * buried * lit.squared *
                                                 hn::ApproximateReciprocal(lit.squared + splat(1)));
      const Floats more = (lit.diffuse - splat(even_light)) * relief;
      const Floats gloss = lit.gloss * relief * unlit.weight;
      for (int k = 0; k < 3; ++k)
        packet.colour[k] = hn::MulAdd(unlit.colour[k], more, packet.colour[k] + gloss);
    }
  }

  const VolumeTask& task_;
  const TransferTable& table_;
  float faint_gradient_;
  float base_light_;
  float clear_at_depth_;
  /// The longest, in depth.
  float step_;
  glm::ivec2 corner_;
  Lighting lighting_;
  VolumeBrick brick_;
  PacketTile<Gathered> tile_;
  Samples samples_;
  std::array<Records, Samples::capacity> bins_;
  std::size_t unlit_count_ = 0;
  std::array<Unlit, Samples::capacity> unlit_;
  std::array<Lattice::Cell, Samples::capacity> middles_;
  std::array<Vector3, Samples::capacity> outwards_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
