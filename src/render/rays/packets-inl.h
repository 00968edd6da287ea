// A tile's rays, in packets that fill one vector each, and their chords through a brick.
#if defined(OCTAVO_RENDER_PACKETS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_PACKETS_INL_H
#undef OCTAVO_RENDER_PACKETS_INL_H
#else
#define OCTAVO_RENDER_PACKETS_INL_H
#endif

#include "render/octree/tile.h"
#include "render/rays/lattice-inl.h"
#include "render/rays/ray_picture.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Packets are as nearly square as they can be, so that their rays meet the same bricks.
inline constexpr int packet_width = lanes >= 8 ? 4 : lanes >= 4 ? 2 : 1;
inline constexpr int packet_height = lanes / packet_width;

/// Packets of a tile, counted as a PixelBox counts pixels.
using PacketBox = PixelBox;
using Lanes = hn::Mask<decltype(floats)>;

/// So many chords are followed together.
inline constexpr int batch_size = 8;
/// The most rays along a tile's side, since a row of packets is one word of bits.
inline constexpr int widest_tile = std::min(64 * packet_width, 128);

inline constexpr float far_away = 1e30F;

HWY_INLINE float greatest_of(Floats values) {
  return hn::GetLane(hn::MaxOfLanes(floats, values));
}

HWY_INLINE bool none(Lanes mask) {
  return hn::AllFalse(floats, mask);
}

HWY_INLINE Vector3 zeros() {
  return {splat(0), splat(0), splat(0)};
}

HWY_INLINE Vector3 scaled(const Vector3& vector, Floats factor) {
  return {vector[0] * factor, vector[1] * factor, vector[2] * factor};
}

HWY_INLINE Vector3 stepped(const Vector3& from, const Vector3& step, Floats count) {
  return {hn::MulAdd(step[0], count, from[0]), hn::MulAdd(step[1], count, from[1]),
          hn::MulAdd(step[2], count, from[2])};
}

/// The parts of a packet's rays that lie in one brick. Rays that miss it have chords of no length.
struct Chord {
  Lanes meets;
  /// From the brick's least corner to where each ray enters; and from there to where it leaves.
  Vector3 start, way;
  /// The depth at the start, and that which the chord adds.
  Floats depth, extent;
  /// The greatest of those extents.
  float deepest;

  /// `share` runs from 0 to 1.
  [[nodiscard]] HWY_INLINE Vector3 at(Floats share) const { return stepped(start, way, share); }
};

/// A node of the tree that is being walked.
struct SeenNode {
  glm::ivec3 corner;
  int level;
  /// That of its least corner.
  double depth;
  /// The packets that may see it.
  PacketBox box;
};

/// `State` is what a packet has gathered so far.
template <class State>
class PacketTile {
 public:
  static constexpr int columns = widest_tile / packet_width;
  static constexpr int rows = widest_tile / packet_height;

  struct Packet : State {
    /// The depths between which each ray is followed.
    Floats near, far;
  };

  struct Crossing : Chord {
    Packet* packet;
  };

  /// The view's picture is just this tile. A packet counts as open until `open` has looked at it,
  /// so those that no brick reaches need never be made.
  explicit PacketTile(const View& view)
      : view_(view),
        used_{0, 0, (view.size().x - 1) / packet_width + 1,
              (view.size().y - 1) / packet_height + 1},
        rays_(view.rays_near({0, 0}, glm::dvec3(0), 0)),
        eye_(static_cast<float>(std::max(-0.999 * view.eye_distance(), -1e30))) {
    std::fill_n(unseen_.begin(), used_.bottom, used_.columns());
    open_ = unseen_;
    const Ints lane = hn::Iota(ints, 0);
    column_ = hn::ConvertTo(floats, lane & hn::Set(ints, packet_width - 1));
    row_ = (hn::ConvertTo(floats, lane) - column_) * splat(1.F / packet_width);
  }

  [[nodiscard]] const View& view() const { return view_; }
  [[nodiscard]] const PacketBox& used() const { return used_; }

  /// Looks at those packets of a box that it has not seen yet, and opens each that has a ray inside
  /// all the planes. bound(packet, pixel) narrows the rays' depths, where `pixel` is the packet's
  /// first. start(packet, gaze) sets their state; a gaze is a ray's step in voxels for each
  /// millimetre of depth.
  template <class Bound, class Start>
  HWY_INLINE void open(const PacketBox& box, std::span<const glm::dvec4> planes, Bound bound,
                       Start start, std::span<const glm::dvec4> walls = {}) {
    for (int y = box.top; y < box.bottom; ++y) {
      const std::uint64_t wanted = unseen_[y] & box.columns();
      unseen_[y] &= ~wanted;
      open_[y] &= ~wanted;
      for (std::uint64_t left = wanted; left != 0; left &= left - 1) {
        const int x = std::countr_zero(left);
        Packet& packet = packets_[y * columns + x];
        packet.near = splat(eye_);
        packet.far = splat(far_away);
        bound(packet, first_pixel(x, y));
        const std::array axes = axes_of(rays_, x, y);
        const Vector3 origin{axes[0].start, axes[1].start, axes[2].start};
        const Vector3 gaze = scaled({axes[0].direction, axes[1].direction, axes[2].direction},
                                    splat(1 / static_cast<float>(view_.depth_unit())));
        for (const glm::dvec4& plane : planes) clip(origin, gaze, plane, packet);
        if (none(packet.near < packet.far)) continue;
        start(packet, gaze);
        // These only share a ray out among the pieces of a scan, so `start` does not see them.
        for (const glm::dvec4& wall : walls) clip(origin, gaze, wall, packet);
        if (none(packet.near < packet.far)) continue;
        opened_[y] |= std::uint64_t{1} << x;
      }
      open_[y] |= opened_[y] & wanted;
    }
  }

  /// Closes those that `open` has not looked at.
  void close_unseen() {
    for (int y = 0; y < used_.bottom; ++y) open_[y] &= ~std::exchange(unseen_[y], 0);
  }

  [[nodiscard]] HWY_INLINE bool any_open(const PacketBox& box) const {
    std::uint64_t open = 0;
    for (int y = box.top; y < box.bottom; ++y) open |= open_[y];
    return (open & box.columns()) != 0;
  }

  /// `open` must have looked at all of the box.
  template <class Test>
  [[nodiscard]] HWY_INLINE bool any_open(const PacketBox& box, Test test) const {
    for (int y = box.top; y < box.bottom; ++y) {
      for (std::uint64_t open = open_[y] & box.columns(); open != 0; open &= open - 1) {
        if (test(packets_[y * columns + std::countr_zero(open)])) return true;
      }
    }
    return false;
  }

  /// Calls follow(crossings) with the chords of the open packets that wants(packet), through a
  /// part of a brick. It may end rays, by making `far` no more than
  /// `near`.
  template <class Wants, class Follow>
  HWY_INLINE void cross(const SeenNode& brick, const BrickPart& part, Wants wants, Follow follow) {
    const PacketBox& box = brick.box;
    const glm::vec3 least = part.least;
    const glm::vec3 greatest = part.greatest;
    const LocalRays rays =
        view_.rays_near(first_pixel(box.left, box.top), brick.corner, brick.depth);
    const std::array first = axes_of(rays, 0, 0);
    std::array<Crossing, batch_size> batch;
    std::size_t count = 0;
    for (int y = box.top; y < box.bottom; ++y) {
      for (std::uint64_t open = open_[y] & box.columns(); open != 0; open &= open - 1) {
        const int x = std::countr_zero(open);
        Packet& packet = packets_[y * columns + x];
        if (!wants(packet)) continue;
        batch[count].packet = &packet;
        if (!find_chord(view_.parallel() ? shifted(first, rays, x - box.left, y - box.top)
                                         : axes_of(rays, x - box.left, y - box.top),
                        packet, static_cast<float>(brick.depth), least, greatest, batch[count]))
          continue;
        if (++count == batch_size)
          follow_and_close(std::span(batch).first(std::exchange(count, 0)), follow);
      }
    }
    if (count > 0) follow_and_close(std::span(batch).first(count), follow);
  }

  /// Calls visit(packet, pixel) for each packet that was ever open, with its first pixel.
  template <class Visit>
  HWY_INLINE void for_each_opened(Visit visit) const {
    for (int y = 0; y < used_.bottom; ++y) {
      for (std::uint64_t left = opened_[y]; left != 0; left &= left - 1)
        visit(packets_[y * columns + std::countr_zero(left)],
              first_pixel(std::countr_zero(left), y));
    }
  }

 private:
  static glm::ivec2 first_pixel(int x, int y) { return {x * packet_width, y * packet_height}; }

  template <class Follow>
  HWY_NOINLINE HWY_FLATTEN void follow_and_close(std::span<const Crossing> crossings,
                                                 Follow& follow) {
    follow(crossings);
    for (const Crossing& crossing : crossings) {
      const std::size_t number = crossing.packet - packets_.data();
      const std::uint64_t ended = none(crossing.packet->near < crossing.packet->far) ? 1 : 0;
      open_[number / columns] &= ~(ended << number % columns);
    }
  }

  [[nodiscard]] HWY_INLINE std::array<RayAxis, 3> axes_of(const LocalRays& rays, int x,
                                                          int y) const {
    const Floats column = column_ + splat(static_cast<float>(x * packet_width));
    const Floats row = row_ + splat(static_cast<float>(y * packet_height));
    return {RayAxis(rays, 0, column, row), RayAxis(rays, 1, column, row),
            RayAxis(rays, 2, column, row)};
  }

  /// In a parallel view, another packet's rays differ only in where they start.
  static HWY_INLINE std::array<RayAxis, 3> shifted(std::array<RayAxis, 3> axes,
                                                   const LocalRays& rays, int x, int y) {
    const Floats across = splat(static_cast<float>(x * packet_width));
    const Floats down = splat(static_cast<float>(y * packet_height));
    for (int i = 0; i < 3; ++i)
      axes[i].start = hn::MulAdd(across, splat(rays.start_per_column[i]),
                                 hn::MulAdd(down, splat(rays.start_per_row[i]), axes[i].start));
    return axes;
  }

  /// Keeps the part of each ray where the plane's product with (point, 1) is negative.
  static HWY_INLINE void clip(const Vector3& start, const Vector3& gaze, const glm::vec4& plane,
                              Packet& packet) {
    const Floats slope = dot(gaze, plane);
    const auto leaves = slope >= splat(0);
    const Floats pace = hn::Max(hn::Abs(slope), splat(1e-20F));
    const Floats beyond = (dot(start, plane) + splat(plane.w)) / pace;
    packet.near = hn::IfThenElse(leaves, packet.near, hn::Max(packet.near, beyond));
    packet.far = hn::IfThenElse(leaves, hn::Min(packet.far, hn::Neg(beyond)), packet.far);
  }

  /// Returns whether any ray meets the box.
  HWY_INLINE bool find_chord(const std::array<RayAxis, 3>& axes, const Packet& packet, float depth,
                             const glm::vec3& least, const glm::vec3& greatest,
                             Chord& chord) const {
    const auto unit = static_cast<float>(view_.depth_unit());
    Floats enter = (packet.near - splat(depth)) * splat(1 / unit);
    Floats leave = (packet.far - splat(depth)) * splat(1 / unit);
    for (int i = 0; i < 3; ++i) {
      const Floats low = axes[i].crossing(splat(least[i]));
      const Floats high = axes[i].crossing(splat(greatest[i]));
      enter = hn::Max(enter, hn::Min(low, high));
      leave = hn::Min(leave, hn::Max(low, high));
    }
    // Far enough from the walls that no rounding takes a sample through one.
    const auto inside = [&](int i, Floats place) HWY_ATTR {
      return hn::Min(hn::Max(place, splat(least[i] + 1e-4F)), splat(greatest[i] - 1e-4F));
    };
    chord.meets = enter < leave;
    if (none(chord.meets)) return false;
    const Floats length = hn::IfThenElseZero(chord.meets, leave - enter);
    enter = hn::IfThenElseZero(chord.meets, enter);
    for (int i = 0; i < 3; ++i) {
      chord.start[i] = inside(i, axes[i].at(enter));
      chord.way[i] =
          inside(i, hn::MulAdd(axes[i].direction, length, chord.start[i])) - chord.start[i];
    }
    chord.depth = hn::MulAdd(enter, splat(unit), splat(depth));
    chord.extent = length * splat(unit);
    chord.deepest = greatest_of(chord.extent);
    return true;
  }

  const View& view_;
  PacketBox used_;
  LocalRays rays_;
  /// The least depth that is seen.
  float eye_;
  /// Of each lane, within its packet.
  Floats column_, row_;
  std::array<std::uint64_t, rows> unseen_{};
  std::array<std::uint64_t, rows> open_{};
  std::array<std::uint64_t, rows> opened_{};
  std::array<Packet, columns * rows> packets_;
};

/// A packet's values, from a raster whose sides are whole numbers of packets.
template <class D>
HWY_INLINE hn::Vec<D> load_packet(D d, const Raster<hn::TFromD<D>>& raster,
                                  const glm::ivec2& pixel) {
  if constexpr (hn::MaxLanes(D()) == packet_width) {
    return hn::LoadU(d, &raster.at(pixel.x, pixel.y));
  } else {
#if HWY_TARGET != HWY_SCALAR
    constexpr hn::Half<D> half;
    const glm::ivec2 lower(pixel.x, pixel.y + hn::MaxLanes(half) / packet_width);
    return hn::Combine(d, load_packet(half, raster, lower), load_packet(half, raster, pixel));
#endif
  }
}

template <class D>
HWY_INLINE void store_packet(hn::Vec<D> packet, D d, Raster<hn::TFromD<D>>& raster,
                             const glm::ivec2& pixel) {
  alignas(64) std::array<hn::TFromD<D>, lanes> values;
  hn::Store(packet, d, values.data());
  for (int y = 0; y < packet_height; ++y)
    std::memcpy(&raster.at(pixel.x, pixel.y + y), &values[y * packet_width], 4 * packet_width);
}

/// From channels of 0 to 1.
HWY_INLINE Words packed_colour(const Vector3& colour, Floats alpha) {
  const auto byte = [&](Floats share) HWY_ATTR {
    return hn::BitCast(words,
                       hn::NearestInt(hn::Min(hn::ZeroIfNegative(share), alpha) * splat(255)));
  };
  return byte(colour[0]) | hn::ShiftLeft<8>(byte(colour[1])) | hn::ShiftLeft<16>(byte(colour[2])) |
         hn::ShiftLeft<24>(byte(alpha));
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
