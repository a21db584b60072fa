#include "io/bind/cuts.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "base/weighted_log.h"
#include "io/sheet/amounts.h"

namespace costwise {
namespace {

/// How many cases each outcome has.
class OutcomeTally {
 public:
  OutcomeTally(std::size_t outcomeCount, std::span<const Measured> cases) : counts_(outcomeCount) {
    for (const Measured& one : cases) add(one, 1);
  }

  void add(const Measured& one, double sign) {
    double& count = counts_[one.outcome];
    logs_ -= weightedLog(count);
    count += sign * one.count;
    logs_ += weightedLog(count);
    total_ += sign * one.count;
  }

  double total() const { return total_; }
  /// The entropy, times the total.
  double bits() const { return weightedLog(total_) - logs_; }
  double kinds() const {
    return static_cast<double>(counts_.size() - std::count(counts_.begin(), counts_.end(), 0.0));
  }
  double codeBits() const { return kinds() * bits() / total_; }

 private:
  std::vector<double> counts_;
  double total_ = 0;
  double logs_ = 0;
};

/// How many of the cases lie below the best cut, or 0 if it does not pay.
std::size_t casesBelowCut(std::span<const Measured> cases, std::size_t outcomeCount) {
  const OutcomeTally all(outcomeCount, cases);
  if (all.kinds() < 2 || all.total() <= 1) return 0;
  OutcomeTally below(outcomeCount, {});
  OutcomeTally above = all;
  std::size_t best = 0;
  double least = all.bits();
  for (std::size_t at = 1; at < cases.size(); ++at) {
    below.add(cases[at - 1], 1);
    above.add(cases[at - 1], -1);
    if (cases[at - 1].number == cases[at].number || below.bits() + above.bits() >= least) continue;
    least = below.bits() + above.bits();
    best = at;
  }
  if (best == 0) return 0;
  // log(3^k - 2), without a power that could overflow.
  double power = 1;
  for (int kind = 0; kind < std::min(all.kinds(), 40.0); ++kind) power *= 3;
  const double choices = all.kinds() * binaryLog(3) + binaryLog(1 - 2 / power);
  const double price = binaryLog(all.total() - 1) + choices - all.codeBits() +
                       OutcomeTally(outcomeCount, cases.first(best)).codeBits() +
                       OutcomeTally(outcomeCount, cases.subspan(best)).codeBits();
  return all.bits() - least > price ? best : 0;
}

/// The number with the fewest digits in the middle half between the two.
double roundBetween(double low, double high) {
  const double middle = low / 2 + high / 2;
  for (int decimals = -12; decimals <= 15; ++decimals) {
    const double round = scaled(std::round(scaled(middle, decimals)), -decimals) + 0.0;
    if (round > low && std::abs(round - middle) <= (high - low) / 4) return round;
  }
  return high;
}

}  // namespace

std::vector<double> cutsByEntropy(std::vector<Measured> cases, std::size_t most) {
  std::erase_if(cases, [](const Measured& one) { return one.count <= 0; });
  std::sort(cases.begin(), cases.end(), [](const Measured& one, const Measured& other) {
    return std::tie(one.number, one.outcome, one.count) <
           std::tie(other.number, other.outcome, other.count);
  });
  std::size_t outcomeCount = 0;
  for (const Measured& one : cases)
    outcomeCount = std::max<std::size_t>(outcomeCount, one.outcome + 1);
  std::vector<double> cuts;
  std::vector<std::span<const Measured>> parts{cases};
  for (std::size_t next = 0; next < parts.size() && cuts.size() < most; ++next) {
    const std::span<const Measured> part = parts[next];
    const std::size_t below = casesBelowCut(part, outcomeCount);
    if (below == 0) continue;
    cuts.push_back(roundBetween(part[below - 1].number, part[below].number));
    parts.insert(parts.end(), {part.first(below), part.subspan(below)});
  }
  std::sort(cuts.begin(), cuts.end());
  return cuts;
}

}  // namespace costwise
