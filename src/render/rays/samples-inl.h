// Samples along a batch of chords. One sample is a long chain of steps that wait on each other, so
// each step is done for the whole batch before the next, and the processor overlaps them.
#if defined(OCTAVO_RENDER_SAMPLES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_SAMPLES_INL_H
#undef OCTAVO_RENDER_SAMPLES_INL_H
#else
#define OCTAVO_RENDER_SAMPLES_INL_H
#endif

#include "render/rays/packets-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class Samples {
 public:
  /// A chord has no more, however short they are asked to be.
  static constexpr int most_steps = 95;
  static constexpr int capacity = batch_size * (most_steps + 1);

  /// Which of them belong to one chord.
  struct Run {
    int first;
    int steps;
    /// Of the chord, in each step.
    float share;
  };

  void clear() { count_ = 0; }

  /// At both ends of each of some equal steps, none deeper than `longest`; or with `middles`, at
  /// the middle of each.
  HWY_INLINE Run add(const Chord& chord, float longest, bool middles = false) {
    const int steps = std::min(1 + static_cast<int>(chord.deepest * (1 / longest)), most_steps);
    const Run run{count_, steps, 1 / static_cast<float>(steps)};
    Floats place = splat(middles ? run.share / 2 : 0);
    count_ += middles ? steps : steps + 1;
    for (int i = run.first; i < count_; ++i, place = place + splat(run.share))
      cells_[i].locate(chord.at(place));
    return run;
  }

  HWY_INLINE void evaluate(const Lattice& lattice) {
    for (int i = 0; i < count_; ++i) values_[i] = lattice.value(cells_[i]);
  }

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] HWY_INLINE Floats operator[](int index) const { return values_[index]; }

 private:
  int count_ = 0;
  std::array<Lattice::Cell, capacity> cells_;
  std::array<Floats, capacity> values_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
