// The brick of a volume that a tile's rays are crossing. It is read only if some ray needs samples.
#if defined(OCTAVO_RENDER_VOLUME_BRICK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_VOLUME_BRICK_INL_H
#undef OCTAVO_RENDER_VOLUME_BRICK_INL_H
#else
#define OCTAVO_RENDER_VOLUME_BRICK_INL_H
#endif

#include "render/rays/brick_reader-inl.h"
#include "render/rays/samples-inl.h"
#include "render/volume/volume_task.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class VolumeBrick {
 public:
  /// `absent` stands for what is not finite or lies outside the mask. Other values are multiplied
  /// by `factor`. A margin of 1 allows gradients.
  VolumeBrick(const VolumeTask& task, float absent, int margin, double factor = 1)
      : mask_(task.layer.mask.get()),
        reader_(*task.layer.scan, absent, factor),
        absent_(absent),
        margin_(margin) {}

  void move_to(const glm::ivec3& corner) {
    corner_ = corner;
    is_read_ = false;
    is_whole_ = true;
    if (mask_ == nullptr) return;
    window_ = MaskWindow(mask_->index(), corner - window_margin).grown();
    for (int z = 0; z <= brick_side; ++z) {
      for (int y = 0; y <= brick_side; ++y)
        is_whole_ &=
            (~window_.rows[z + window_margin][y + window_margin] >> window_margin & 0x1FF) == 0;
    }
  }

  /// Whether the mask leaves all its values as they are.
  [[nodiscard]] bool is_whole() const { return is_whole_; }

  HWY_INLINE const Lattice& lattice() {
    if (!is_read_) read();
    return lattice_;
  }

 private:
  static constexpr int window_margin = 4;

  HWY_NOINLINE void read() {
    is_read_ = true;
    if (mask_ == nullptr)
      return reader_.read(corner_, BrickRows(margin_), lattice_,
                          [](Floats value) HWY_ATTR { return value; });
    BrickValues values;
    reader_.read(corner_, BrickRows(margin_), values);
    lattice_.fill(BrickRows(margin_), [&](int x, int y, int z) HWY_ATTR {
      constexpr int shift = window_margin - 1;
      const auto kept = mask_of(floats, window_.rows[z + shift][y + shift] >> (shift + x));
      return hn::IfThenElse(kept, values.at(x, y, z), splat(absent_));
    });
  }

  const Model* mask_;
  BrickReader reader_;
  float absent_;
  int margin_;
  glm::ivec3 corner_{0};
  bool is_read_ = false;
  bool is_whole_ = true;
  MaskWindow window_;
  Lattice lattice_;
};

/// Opens some of a tile's rays within the volume's box and cuts, and in front of what is drawn
/// already. start(packet, stretch) is told the millimetres of the scan in each one of depth.
template <class State, class Start>
HWY_INLINE void open_within(const VolumeTask& task, const glm::ivec2& corner,
                            PacketTile<State>& tile, const PacketBox& box, Start start) {
  tile.open(
      box, task.planes,
      [&](auto& packet, const glm::ivec2& pixel) HWY_ATTR {
        packet.far = hn::Min(packet.far, load_packet(floats, task.picture.depth, corner + pixel));
      },
      [&](auto& packet, const Vector3& gaze) HWY_ATTR {
        const Vector3 mm{dot(gaze, task.to_millimetres[0]), dot(gaze, task.to_millimetres[1]),
                         dot(gaze, task.to_millimetres[2])};
        start(packet, hn::Sqrt(dot(mm, mm)));
      },
      task.walls);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
