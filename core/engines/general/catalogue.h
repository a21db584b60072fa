#pragma once

#include <array>
#include <vector>

#include "engines/engine.h"
#include "model/needs.h"
#include "model/problem.h"

namespace costwise::general {

/// One bit a test.
using TestSet = VariableSet;

/// A problem's tests, renumbered so that the first of a set is its cheapest, where a test that many
/// rules mention counts as cheaper. Hidden tests follow the others. Those in the evidence come
/// last, and are in no set.
class Catalogue {
 public:
  Catalogue(const Problem& original, const Parameters& parameters);

  const Parameters& parameters() const { return parameters_; }
  const Problem& problem() const { return problem_; }
  const NeedSets& originalNeeds() const { return originalNeeds_; }
  TestId originalOf(TestId test) const { return originals_[test]; }
  /// Of the tests that are not in the evidence.
  std::uint32_t count() const { return count_; }
  TestSet all() const { return count_ == 0 ? 0 : ~TestSet{0} >> (kMostExactTests - count_); }
  /// Those of `tests` that are not hidden.
  TestSet runnable(TestSet tests) const { return tests & ~hidden_; }
  bool hasHidden(TestSet tests) const { return (tests & hidden_) != 0; }
  /// Whether a strategy may stop anywhere, and pay for its mistakes.
  bool isPriced() const { return problem_.mistakes.has_value(); }
  /// Whether mistakes have a price, or the cases have uncertain cells.
  bool isUncertain() const {
    return isPriced() || (problem_.cases && problem_.cases->isUncertain());
  }
  /// Whether some cases do not count, as they are impossible or not confirmed.
  bool isWeighted() const { return isWeighted_; }

  double cost(TestId test) const { return costs_[test]; }
  double costOf(TestSet tests) const {
    double sum = 0;
    for (const TestId test : MembersOf(tests)) sum += costs_[test];
    return sum;
  }
  /// With those of its needs that are `pending`.
  double price(TestId test, TestSet pending) const {
    return costs_[test] + costOf(before_[test] & pending);
  }

  /// With mistakes and independent tests, the least that it costs to stop where the test is pivotal
  /// and not done: the outcome that is named is wrong for at least one of its answers.
  double skippingPrice(TestId test) const { return skippingPrices_[test]; }

  /// All that the test needs, directly or not.
  TestSet before(TestId test) const { return before_[test]; }
  TestSet upTo(TestId test) const { return before_[test] | only(test); }
  TestSet neededBy(TestSet tests) const {
    TestSet needed = 0;
    for (const TestId test : MembersOf(tests & needy_)) needed |= before_[test];
    return needed;
  }
  /// Those of `tests` that need one of `needs`.
  TestSet needing(TestSet tests, TestSet needs) const {
    TestSet found = 0;
    for (const TestId test : MembersOf(needs == 0 ? 0 : tests & needy_)) {
      if ((before_[test] & needs) != 0) found |= only(test);
    }
    return found;
  }
  /// The cheapest of `tests` that needs none of the others.
  TestId firstToDo(TestSet tests) const { return firstOf(tests & ~needing(tests, tests)); }

 private:
  TestSet closeNeeds(TestId test);

  const Parameters& parameters_;
  NeedSets originalNeeds_;
  std::vector<TestId> originals_;
  Problem problem_;
  std::uint32_t count_ = 0;
  bool isWeighted_;
  std::array<double, kMostExactTests> costs_{};
  std::array<double, kMostExactTests> skippingPrices_{};
  std::array<TestSet, kMostExactTests> before_{};
  TestSet needy_ = 0;
  TestSet hidden_ = 0;
};

}  // namespace costwise::general
