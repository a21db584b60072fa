#include "analysis/cost_tally.h"

#include <algorithm>
#include <tuple>

#include "analysis/tolerance.h"

namespace costwise {

CostTally CostTally::nothingPaid() {
  CostTally tally;
  tally.totals_.push_back({0, 1});
  return tally;
}

void CostTally::add(const CostTally& other, double cost, double chance) {
  if (chance <= 0 || other.totals_.empty()) return;
  least_ = totals_.empty() ? other.least_ + cost : std::min(least_, other.least_ + cost);
  most_ = std::max(most_, other.most_ + cost);
  pooled_ = pooled_ || other.pooled_;
  for (const CostChance& total : other.totals_) {
    totals_.push_back({total.cost + cost, total.chance * chance});
  }
  if (totals_.size() > 4 * kMostTotals) tidy();
}

void CostTally::tidy() {
  std::sort(totals_.begin(), totals_.end(), [](const CostChance& left, const CostChance& right) {
    return std::tie(left.cost, left.chance) < std::tie(right.cost, right.chance);
  });
  joinWithin(0);
  if (totals_.size() <= kMostTotals) return;
  joinWithin((most_ - least_) / (kMostTotals - 1));
  pooled_ = true;
}

void CostTally::joinWithin(double width) {
  std::vector<CostChance> joined;
  double groupStart = 0;
  for (const CostChance& total : totals_) {
    if (total.chance <= 0) continue;
    if (joined.empty() || (total.cost > groupStart + width && !sameCost(total.cost, groupStart))) {
      joined.push_back(total);
      groupStart = total.cost;
      continue;
    }
    CostChance& group = joined.back();
    group.chance += total.chance;
    group.cost += (total.cost - group.cost) * (total.chance / group.chance);
  }
  totals_ = std::move(joined);
}

double CostTally::chance() const {
  double sum = 0;
  for (const CostChance& total : totals_) sum += total.chance;
  return sum;
}

}  // namespace costwise
