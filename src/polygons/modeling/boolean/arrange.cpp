// Rounding the exact cuts can make pieces cross anew, so they are cut again. Nearly always one
// more look finds nothing. When crossings linger, their corners are put on a grid, as in Lazard
// and Valque's snap rounding (2025).
#include "core/error.h"
#include "core/side_by_side.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/boolean/close_pairs.h"
#include "polygons/modeling/boolean/steps.h"

namespace octavo::booleans {
namespace {

constexpr int most_cuts = 6;
/// Bending one edge may bring it near another point, and so on without end.
constexpr int most_bends = 2;

class Arranger {
 public:
  Arranger(Soup& soup, const Attempt& attempt, Job& job)
      : soup_(soup),
        reach_(attempt.tolerances * soup.tolerance),
        patience_(attempt.patience),
        job_(job) {}

  Layout run() {
    weld_and_survey();
    if (snap(soup_, pairs_, reach_, job_)) weld_and_survey();
    for (int cuts = 1; const std::optional<glm::dvec3> place = cut(soup_, pairs_, job_); ++cuts) {
      if (cuts == most_cuts) give_up(*place);
      weld_and_survey(/*likely_last=*/cuts == 1);
      for (int i = 0; i < most_bends && collapse_slivers(soup_, pairs_, reach_, job_); ++i) {
        weld_and_survey();
      }
      if (cuts > 1 && round_to_grid(soup_, pairs_, std::exp2(std::ilogb(reach_) - 3)))
        weld_and_survey();
    }
    return layout_ ? std::move(*layout_) : Layout(soup_);
  }

 private:
  /// Follows every change. While it surveys a soup that is likely to stay, it lays that out too.
  void weld_and_survey(bool likely_last = false) {
    do {
      job_.advance(surveys_ / (surveys_ + 2.0));
      layout_.reset();
      const auto survey = [&] { pairs_ = close_pairs(soup_.points, soup_.pieces, reach_); };
      if (std::exchange(likely_last, false) && are_worth_threads(soup_.pieces.size())) {
        side_by_side(soup_.pieces.size(), survey, [&] { layout_.emplace(soup_); });
      } else {
        survey();
      }
      if (surveys_++ == 0) ordinary_pairs_ = 8 * pairs_.size() + 2000;
      // In a bundle of needles each is close to all, and every cut would multiply them.
      if (pairs_.size() > patience_ * (ordinary_pairs_ + 12 * soup_.pieces.size())) {
        give_up(soup_.points[soup_.pieces[pairs_[pairs_.size() / 2][0]].corners[0]]);
      }
    } while (weld(soup_, pairs_, reach_));
  }

  [[noreturn]] static void give_up(const glm::dvec3& place) {
    throw Error("the surfaces are too tangled to be held in doubles near {}", place_text(place));
  }

  Soup& soup_;
  double reach_;
  std::size_t patience_;
  Job& job_;
  std::vector<PiecePair> pairs_;
  std::optional<Layout> layout_;
  std::size_t ordinary_pairs_ = 0;
  int surveys_ = 0;
};

}  // namespace

Layout arrange(Soup& soup, const Attempt& attempt, Job& job) {
  return Arranger(soup, attempt, job).run();
}

}  // namespace octavo::booleans
