#pragma once

#include <cstddef>
#include <vector>

namespace costwise {

/// A total that a strategy may end up paying, and its chance.
struct CostChance {
  double cost = 0;
  double chance = 0;
};

/// Collects the chances of totals in bounded memory. Past `kMostTotals` different totals it pools
/// close ones at their mean, which keeps the overall chance, the mean and both extremes exact.
class CostTally {
 public:
  static constexpr std::size_t kMostTotals = 512;

  /// The certainty of having paid nothing.
  static CostTally nothingPaid();

  /// Adds the totals of `other`, each raised by `cost` and weighted by `chance`.
  void add(const CostTally& other, double cost, double chance);
  /// Sorts the totals and joins equal ones.
  void tidy();

  /// Ascending after `tidy`. Totals of chance zero are left out.
  const std::vector<CostChance>& totals() const { return totals_; }
  double chance() const;
  double least() const { return least_; }
  double most() const { return most_; }
  bool pooled() const { return pooled_; }

 private:
  void joinWithin(double width);

  std::vector<CostChance> totals_;
  double least_ = 0;
  double most_ = 0;
  bool pooled_ = false;
};

}  // namespace costwise
