#include "compare/timing.h"

#include "core/statistics.h"

namespace octavo {

std::vector<Spread> time_interleaved(const std::vector<Trial>& trials, int rounds,
                                     const std::function<void(double)>& after_each) {
  std::vector<std::vector<double>> times(trials.size());
  const auto total = static_cast<double>(rounds * trials.size());
  double done = 0;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t turn = 0; turn < trials.size(); ++turn) {
      const std::size_t i = (turn + round) % trials.size();
      times[i].push_back(trials[i]());
      after_each(++done / total);
    }
  }
  std::vector<Spread> spreads;
  spreads.reserve(times.size());
  for (const auto& runs : times)
    spreads.push_back({median(runs), quantile(runs, 0.25), quantile(runs, 0.75), rounds});
  return spreads;
}

}  // namespace octavo
