// Rounding the exact cuts can make pieces cross anew, so they are cut again. Nearly always one
// more look finds nothing. When crossings linger, their corners are put on a grid, as in Lazard
// and Valque's snap rounding (2025).
#include "core/error.h"
#include "core/side_by_side.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

constexpr int most_cuts = 6;
/// Bending one edge may bring it near another point, and so on without end.
constexpr int most_bends = 2;
/// In tolerances.
constexpr std::array later_reaches{1.0 / 64, 1.0 / 4096, 4.0};

class Arranger {
 public:
  Arranger(Soup& soup, const Attempt& attempt, Job& job)
      : soup_(soup),
        reach_(attempt.tolerances * soup.tolerance),
        patience_(attempt.patience),
        job_(job) {}

  Layout run() {
    weld_and_survey();
    const bool snapped = snap(soup_, reach_);
    if (snapped) weld_and_survey();
    for (int cuts = 1; const std::optional<glm::dvec3> place = cut(soup_); ++cuts) {
      if (cuts % most_cuts == 0) change_reach(cuts / most_cuts - 1, *place);
      weld_and_survey(/*likely_last=*/cuts == 1 && !snapped);
      collapse_all_slivers();
      if (cuts > 1 && round_to_grid(soup_, std::exp2(std::ilogb(reach_) - 3))) weld_and_survey();
    }
    return layout_ ? std::move(*layout_) : Layout(soup_);
  }

 private:
  void collapse_all_slivers() {
    Index since = 0;
    for (int bends = 0; bends < most_bends; ++bends) {
      if (!collapse_slivers(soup_, reach_, std::exchange(since, soup_.next_group()))) return;
      weld_and_survey(/*likely_last=*/bends + 1 == most_bends);
    }
  }

  /// A few crossings that linger are not worth starting a large soup again: it goes on as it is.
  void change_reach(std::size_t times_before, const glm::dvec3& place) {
    if (!soup_.is_large() || times_before == later_reaches.size()) give_up(place);
    reach_ = later_reaches[times_before] * soup_.tolerance;
  }

  /// Follows every change. While it surveys a soup that is likely to stay, it lays that out too.
  void weld_and_survey(bool likely_last = false) {
    do {
      job_.advance(surveys_ / (surveys_ + 2.0));
      layout_.reset();
      const auto survey = [&] { soup_.survey(reach_); };
      if (std::exchange(likely_last, false) && are_worth_threads(soup_.pieces.size())) {
        side_by_side(soup_.pieces.size(), survey, [&] { layout_.emplace(soup_); });
      } else {
        survey();
      }
      if (surveys_++ == 0) ordinary_pairs_ = 8 * soup_.pairs.size() + 2000;
      // In a bundle of needles each is close to all, and every cut would multiply them.
      if (soup_.pairs.size() > patience_ * (ordinary_pairs_ + 12 * soup_.pieces.size())) {
        give_up(soup_.points[soup_.pieces[soup_.pairs[soup_.pairs.size() / 2][0]].corners[0]]);
      }
    } while (weld(soup_, reach_));
  }

  [[noreturn]] static void give_up(const glm::dvec3& place) {
    throw Error("the surfaces are too tangled to be held in doubles near {}", place_text(place));
  }

  Soup& soup_;
  double reach_;
  std::size_t patience_;
  Job& job_;
  std::optional<Layout> layout_;
  std::size_t ordinary_pairs_ = 0;
  int surveys_ = 0;
};

}  // namespace

Layout arrange(Soup& soup, const Attempt& attempt, Job& job) {
  return Arranger(soup, attempt, job).run();
}

}  // namespace octavo::booleans
