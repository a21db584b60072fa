#include "engines/boolean/guards.h"

#include <algorithm>

#include "base/stable_sort.h"

namespace costwise::boolean {

Literals::Literals(const Levels& levels) {
  for (Level level = 0; level < levels.variable.size(); ++level) {
    const double cost = levels.cost[level];
    for (const int value : {0, 1}) {
      const double ratio = cost == 0 ? 0 : levels.costPerChance(level, 1 - value);
      byRank_.push_back({level, value == 1, cost, levels.chance[level][value],
                         levels.chance[level][1 - value], ratio, 1 / (ratio + 1e-300)});
    }
  }
  stableSort(byRank_.begin(), byRank_.end(), [](const Literal& first, const Literal& second) {
    return first.ratio < second.ratio;
  });
  for (Rank rank = 0; rank < byRank_.size(); ++rank) {
    passing_[byRank_[rank].level][byRank_[rank].passesWhen ? 1 : 0] = Guards(rank);
  }
}

}  // namespace costwise::boolean
