// Finds where rays first cross a model's smooth surface: even steps through each brick until the
// field turns positive, and then false position between the last two.
#if defined(OCTAVO_RENDER_SURFACE_PAINTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_SURFACE_PAINTER_INL_H
#undef OCTAVO_RENDER_SURFACE_PAINTER_INL_H
#else
#define OCTAVO_RENDER_SURFACE_PAINTER_INL_H
#endif

#include "render/rays/samples-inl.h"
#include "render/surface/surface_field-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// One pass over a picture.
struct SurfacePass {
  const SurfaceTask& task;
  /// With more than one, rays lie that many to a pixel's side. Only pixels on edges get any, and
  /// take their mean.
  int subsamples = 1;
};

class SurfacePainter {
 public:
  SurfacePainter(const SurfacePass& pass, const View& view, const glm::ivec2& corner)
      : task_(pass.task),
        subsamples_(pass.subsamples),
        step_(still_step(view.voxel_pixels() / subsamples_) *
              static_cast<float>(view.depth_unit())),
        corner_(corner),
        lighting_(view, view.size() / 2),
        field_(task_),
        tile_(view) {
    if (subsamples_ > 1) open_edges();
  }

  [[nodiscard]] HWY_INLINE bool holds(const glm::ivec3& corner, int level) const {
    return level > brick_level || !task_.note_of(corner).is_empty();
  }

  [[nodiscard]] HWY_INLINE bool wants(const SeenNode& node) const {
    if (!tile_.any_open(node.box)) return false;
    const bool is_noted = node.level == brick_level && task_.notes != nullptr;
    if (is_noted && task_.note_of(node.corner).is_known()) return true;
    // Beside a cut, a brick may hold only voxels that were carried on past it.
    const int margin = task_.cuts.empty() ? 0 : 1;
    const int closeness = node.level == brick_level ? 0 : node.level - 2;
    if (touches_black(task_.layer.model->index(), node.corner - 1 - margin,
                      node.corner + (1 << node.level) - 1 + margin, closeness))
      return true;
    if (is_noted) task_.notes->set(node.corner, BrickNote::of_nothing());
    return false;
  }

  void paint(const SeenNode& node) {
    if (subsamples_ == 1) open_pixels(node.box);
    const BrickPart part = field_.move_to(node.corner);
    if (part.empty()) return;
    tile_.cross(
        node, part, [](const Packet&) { return true; },
        [&](std::span<const Crossing> crossings) HWY_ATTR { follow(node, crossings); });
  }

  void finish() const {
    if (subsamples_ > 1) return average_edges();
    RayPicture& picture = task_.picture;
    tile_.for_each_opened([&](const Packet& packet, const glm::ivec2& pixel) HWY_ATTR {
      const auto hit = hn::RebindMask(floats, packet.colour != hn::Zero(words));
      if (none(hit)) return;
      store_packet(packet.colour, words, picture.colours, corner_ + pixel);
      store_packet(
          hn::IfThenElse(hit, packet.far, load_packet(floats, picture.depth, corner_ + pixel)),
          floats, picture.depth, corner_ + pixel);
    });
  }

 private:
  /// A ray that has hit has its colour, and both its ends at the hit's depth.
  struct Gathered {
    Words colour;
  };
  using Packet = PacketTile<Gathered>::Packet;
  using Crossing = PacketTile<Gathered>::Crossing;

  /// The field at two places along chords, with the surface between them.
  struct Bracket {
    Floats before, after, outside, inside;

    [[nodiscard]] HWY_INLINE Floats root() const {
      const Floats share = outside / hn::Min(outside - inside, splat(-1e-30F));
      return lerp(before, after, hn::Min(hn::ZeroIfNegative(share), splat(1)));
    }
    /// Moves one end of each lane to a place between them, where the field has this value.
    HWY_INLINE void narrow(Floats place, Floats value) {
      const auto entered = value >= splat(0);
      after = hn::IfThenElse(entered, place, after);
      inside = hn::IfThenElse(entered, value, inside);
      before = hn::IfThenElse(entered, before, place);
      outside = hn::IfThenElse(entered, outside, value);
    }
  };

  struct Hit : Bracket {
    const Crossing* crossing;
    Lanes rays;
    Floats place;
    Lattice::Cell cell;
    Vector3 inward;

    HWY_INLINE void aim() {
      place = root();
      cell.locate(crossing->at(place));
    }
  };

  HWY_INLINE void follow(const SeenNode& node, std::span<const Crossing> crossings) {
    std::array<Samples::Run, batch_size> runs;
    samples_.clear();
    for (std::size_t i = 0; i < crossings.size(); ++i) runs[i] = samples_.add(crossings[i], step_);
    const Lattice& field = field_.field();
    samples_.evaluate(field);

    std::array<Hit, batch_size> found;
    std::size_t count = 0;
    for (std::size_t i = 0; i < crossings.size(); ++i) {
      bracket(crossings[i], runs[i], found[count]);
      count += none(found[count].rays) ? 0 : 1;
    }
    const std::span hits = std::span(found).first(count);
    for (Hit& hit : hits) hit.aim();
    for (Hit& hit : hits) hit.narrow(hit.place, field.value(hit.cell));
    for (Hit& hit : hits) hit.aim();
    for (Hit& hit : hits) hit.inward = field_.relief().gradient(hit.cell);
    for (const Hit& hit : hits) keep(node, hit);
  }

  /// Runs back along the chord, so that the first step into the surface is the last to be kept.
  HWY_INLINE void bracket(const Crossing& crossing, const Samples::Run& run, Hit& hit) const {
    Floats entered_at = splat(-1);
    Floats outside = splat(0);
    Floats inside = splat(0);
    for (int i = run.steps; i >= 0; --i) {
      const auto is_inside = samples_[run.first + i] >= splat(0);
      entered_at = hn::IfThenElse(is_inside, splat(static_cast<float>(i)), entered_at);
      inside = hn::IfThenElse(is_inside, samples_[run.first + i], inside);
      outside = hn::IfThenElse(is_inside, samples_[run.first + std::max(i - 1, 0)], outside);
    }
    hit.crossing = &crossing;
    hit.rays = hn::And(crossing.meets, entered_at >= splat(0));
    hit.before = hn::Max(entered_at - splat(1), splat(0)) * splat(run.share);
    hit.after = hn::Max(entered_at, splat(0)) * splat(run.share);
    hit.outside = outside;
    hit.inside = inside;
  }

  HWY_INLINE void keep(const SeenNode& node, const Hit& hit) {
    const Crossing& crossing = *hit.crossing;
    Packet& packet = *crossing.packet;
    const Floats depth = hn::MulAdd(hit.place, crossing.extent, crossing.depth);
    const Words own = own_colours(hit);
    Words colour = lit(hit.inward, -1, own);
    const auto hair = static_cast<float>(1e-2 * tile_.view().depth_unit());
    const Lanes bare =
        hn::And(hit.rays, hn::And(hit.place == splat(0), depth < packet.near + splat(hair)));
    if (!none(bare))
      colour = hn::IfThenElse(hn::RebindMask(words, bare), cut_colours(node, hit, own), colour);
    packet.colour = hn::IfThenElse(hn::RebindMask(words, hit.rays), colour, packet.colour);
    packet.near = hn::IfThenElse(hit.rays, depth, packet.near);
    packet.far = hn::IfThenElse(hit.rays, depth, packet.far);
  }

  [[nodiscard]] HWY_INLINE Words lit(const Vector3& direction, float sign, Words colour) const {
    if (!task_.shaded) return colour;
    const Vector3 normal = scaled(direction, splat(sign));
    return lighting_.lit(lighting_.facing(normal), colour);
  }

  [[nodiscard]] HWY_INLINE Words own_colours(const Hit& hit) const {
    const Look& look = task_.layer.look;
    if (!look.labels) return hn::Set(words, look.colour);
    const Vector3 point = hit.crossing->at(hit.place);
    alignas(64) std::array<std::array<float, lanes>, 3> places;
    for (int axis = 0; axis < 3; ++axis) hn::Store(point[axis], floats, places[axis].data());
    alignas(64) std::array<Colour, lanes> colours{};
    for_each_bit(bits_of(floats, hit.rays), [&](int lane) {
      const Label label =
          field_.label_at(*look.labels, {places[0][lane], places[1][lane], places[2][lane]});
      colours[lane] = label != 0 ? look.labels->colour_of(label) : look.colour;
    });
    return hn::Load(words, colours.data());
  }

  /// For rays that begin inside the model, at a cut or at the eye.
  HWY_NOINLINE Words cut_colours(const SeenNode& node, const Hit& hit, Words own) {
    const Look& look = task_.layer.look;
    if (task_.layer.model->scan() && !look.labels && !task_.cuts.empty()) {
      // The scan's values are left unlit, so that they read as they do on a slice.
      const Floats grey = hn::MulAdd(field_.values().value(hit.cell) - splat(look.contrast.level),
                                     splat(1 / look.contrast.window), splat(0.5F));
      return packed_colour({grey, grey, grey}, splat(1));
    }
    Vector3 normal = zeros();
    for (const glm::dvec4& cut : task_.cuts) {
      const Floats beyond = dot(hit.crossing->start, glm::vec3(cut)) +
                            splat(glm::dot(cut, glm::dvec4(node.corner, 1)));
      const auto on_it = beyond > splat(-0.02 * glm::length(glm::dvec3(cut)));
      for (int i = 0; i < 3; ++i) normal[i] = hn::IfThenElse(on_it, splat(cut[i]), normal[i]);
    }
    return lit(normal, 1, own);
  }

  template <class Bound>
  HWY_INLINE void open(const PacketBox& box, Bound bound) {
    tile_.open(box, task_.cuts, bound,
               [](Packet& packet, const Vector3&) HWY_ATTR { packet.colour = hn::Zero(words); });
  }

  HWY_INLINE void open_pixels(const PacketBox& box) {
    open(box, [&](Packet& packet, const glm::ivec2& pixel) HWY_ATTR {
      packet.far = hn::Min(packet.far, load_packet(floats, task_.picture.depth, corner_ + pixel));
    });
  }

  /// Calls visit(pixel, its first ray within the tile) for each of the tile's pixels on an edge.
  template <class Visit>
  HWY_INLINE void for_each_edge(Visit visit) const {
    const glm::ivec2 least = corner_ / subsamples_;
    task_.edges.for_each(least, least + tile_.view().size() / subsamples_,
                         [&](const glm::ivec2& pixel)
                             HWY_ATTR { visit(pixel, (pixel - least) * subsamples_); });
  }

  /// How far the rays of the packet that begins at this one may go. Only edges' rays go anywhere.
  [[nodiscard]] HWY_INLINE Floats stops_at_edges(const glm::ivec2& ray) const {
    const int shift = std::countr_zero(static_cast<unsigned>(subsamples_));
    unsigned lanes_of_first = 0;
    for (int y = 0; y < std::min(subsamples_, packet_height); ++y)
      lanes_of_first |= ((1U << std::min(subsamples_, packet_width)) - 1) << y * packet_width;
    Floats stops = splat(-far_away);
    for (int y = 0; y < packet_height; y += subsamples_) {
      for (int x = 0; x < packet_width; x += subsamples_) {
        const glm::ivec2 pixel = (ray + glm::ivec2(x, y)) >> shift;
        if (!task_.edges.holds(pixel)) continue;
        stops = hn::IfThenElse(mask_of(floats, lanes_of_first << (y * packet_width + x)),
                               splat(task_.behind.at(pixel.x, pixel.y)), stops);
      }
    }
    return stops;
  }

  void open_edges() {
    const auto bound = [&](Packet& packet, const glm::ivec2& ray) HWY_ATTR {
      packet.far = hn::Min(packet.far, stops_at_edges(corner_ + ray));
    };
    for_each_edge([&](const glm::ivec2&, const glm::ivec2& first) HWY_ATTR {
      const glm::ivec2 last = first + subsamples_ - 1;
      open({first.x / packet_width, first.y / packet_height, last.x / packet_width + 1,
            last.y / packet_height + 1},
           bound);
    });
    tile_.close_unseen();
  }

  void average_edges() const {
    Image rays;
    for_each_edge([&](const glm::ivec2& place, const glm::ivec2& first) HWY_ATTR {
      if (rays.empty()) rays = gathered_colours();
      Colour& pixel = task_.picture.colours.at(place.x, place.y);
      pixel = mean_colour(pixel, rays, first, subsamples_);
    });
  }

  [[nodiscard]] Image gathered_colours() const {
    Image rays(widest_tile, widest_tile, transparent);
    tile_.for_each_opened([&](const Packet& packet, const glm::ivec2& ray)
                              HWY_ATTR { store_packet(packet.colour, words, rays, ray); });
    return rays;
  }

  const SurfaceTask& task_;
  int subsamples_;
  /// The longest, in depth.
  float step_;
  glm::ivec2 corner_;
  Lighting lighting_;
  SurfaceField field_;
  PacketTile<Gathered> tile_;
  Samples samples_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
