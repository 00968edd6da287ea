// Growing leaves scraps: small pieces that collide at every hinge. A collision lies on a path of
// folds through that hinge, so one of those is cut instead. If what then comes loose can be joined
// on anywhere else, there is one piece fewer.
#include "polygons/unfold/forest.h"

namespace octavo::unfolding {
namespace {

/// The most panels that are moved at once. It keeps each attempt cheap.
constexpr std::size_t scrap_size = 48;

class ScrapGatherer {
 public:
  ScrapGatherer(Forest& forest, const Surface& surface, const Ranking& ranking)
      : forest_(forest),
        surface_(surface),
        ranking_(ranking),
        place_(surface.hinges.size(), no_index) {
    for (Index i = 0; i < ranking.order.size(); ++i) place_[ranking.order[i]] = i;
  }

  /// One panel of each.
  [[nodiscard]] std::vector<Index> scraps() const {
    std::vector<Index> panels;
    std::vector<bool> seen(surface_.panels.size());
    for (Index panel = 0; panel < seen.size(); ++panel) {
      if (seen[forest_.piece_of(panel)]) continue;
      seen[forest_.piece_of(panel)] = true;
      if (forest_.walk(panel, scrap_size).size() <= scrap_size) panels.push_back(panel);
    }
    return panels;
  }

  void gather(Index panel) {
    const std::vector<Forest::Step> scrap = forest_.walk(panel, scrap_size);
    if (scrap.size() > scrap_size || join_anywhere(panel)) return;
    for (const Index hinge : hinges_round(scrap)) {
      for (const Index fold : folds_in_the_way(hinge)) {
        if (exchange(fold, hinge)) return;
      }
    }
  }

 private:
  /// Those that lead to other pieces, the best first.
  [[nodiscard]] std::vector<Index> hinges_round(std::span<const Forest::Step> piece) const {
    std::vector<Index> hinges;
    for (const Forest::Step& step : piece) {
      for (const Index side : surface_.panels[step.panel].sides()) {
        const Index hinge = surface_.sides[side].hinge;
        if (hinge == no_index || place_[hinge] == no_index) continue;
        const auto [one, other] = surface_.hinges[hinge].panels;
        if (forest_.piece_of(one) != forest_.piece_of(other)) hinges.push_back(hinge);
      }
    }
    std::sort(hinges.begin(), hinges.end(),
              [&](Index a, Index b) { return place_[a] < place_[b]; });
    hinges.resize(std::min(hinges.size(), scrap_size + 2));
    return hinges;
  }

  bool join_anywhere(Index panel) {
    const std::vector<Forest::Step> piece = forest_.walk(panel, scrap_size);
    return piece.size() <= scrap_size &&
           std::ranges::any_of(hinges_round(piece), [&](Index h) { return forest_.try_join(h); });
  }

  /// Those between the hinge and a collision, the nearest to the collision first.
  [[nodiscard]] std::vector<Index> folds_in_the_way(Index hinge) const {
    std::vector<Index> folds;
    const auto clash = forest_.clash_at(hinge);
    for (int end = 0; end < 2 && clash; ++end) {
      const auto steps = forest_.walk(surface_.hinges[hinge].panels[end], 2 * scrap_size);
      Index at = std::ranges::find(steps, (*clash)[end], &Forest::Step::panel) - steps.begin();
      for (; at > 0 && at < steps.size(); at = steps[at].from) {
        if (ranking_.wishes[steps[at].hinge] == Wish::any) folds.push_back(steps[at].hinge);
      }
    }
    return folds;
  }

  /// Cuts the fold and joins the hinge. That is undone unless it saves a piece.
  bool exchange(Index fold, Index hinge) {
    if (forest_.try_cut(fold, scrap_size).empty()) return false;
    if (forest_.try_join(hinge)) {
      const std::array<Index, 2>& ends = surface_.hinges[fold].panels;
      if (join_anywhere(ends[0]) || join_anywhere(ends[1])) return true;
      forest_.try_cut(hinge, scrap_size);
    }
    forest_.join(fold);
    return false;
  }

  Forest& forest_;
  const Surface& surface_;
  const Ranking& ranking_;
  std::vector<Index> place_;  ///< of each hinge in the ranking's order
};

}  // namespace

void gather_scraps(Forest& forest, const Surface& surface, const Ranking& ranking, Job& job) {
  ScrapGatherer gatherer(forest, surface, ranking);
  for (const Index panel : gatherer.scraps()) {
    job.advance(1);
    gatherer.gather(panel);
  }
}

}  // namespace octavo::unfolding
