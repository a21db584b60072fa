#pragma once

#include <vector>

#include "engines/general/odds.h"

namespace costwise::general {

/// Picks the test that, for its price, is expected to move the chances of the outcomes most. It
/// takes each test's own chances given the knowledge, and for this estimate alone treats the tests
/// as independent. That is the optimal rule for independent conjunctions and disjunctions.
class GreedyChoice {
 public:
  GreedyChoice(const Context& context, const Mdd& mdd, Odds& odds);

  /// One of the function's tests. It may need others first.
  TestId choose(MddId function, Knowledge knowledge, TestSet pending);
  /// The one of `tests` that tells most about the outcome for its price. This is slower, but sees
  /// what hints say about hidden tests.
  TestId mostTelling(MddId function, Knowledge knowledge, TestSet pending, TestSet tests);

 private:
  /// Outcomes share these few places, in turn.
  using Masses = std::array<double, 8>;

  struct Node {
    MddId function = 0;
    Masses masses{};
    double reach = 0;
  };

  void takeChances(TestId test, Knowledge knowledge);
  std::uint32_t collect(MddId function);
  void addEffects();
  double shiftBy(TestId test) const;

  const Context& context_;
  const Mdd& mdd_;
  Odds& odds_;
  std::array<std::vector<double>, kMostExactTests> chances_;
  /// By test and answer, what that answer adds to the masses of the function at hand.
  std::array<std::vector<Masses>, kMostExactTests> effects_;
  std::vector<Node> nodes_;        ///< Of the function at hand, each after its children.
  Pool<std::uint32_t> positions_;  ///< In `nodes_`, by function. May be stale.
  std::vector<Fork> forks_;
  std::vector<double> before_;  ///< The chance of each outcome.
};

}  // namespace costwise::general
