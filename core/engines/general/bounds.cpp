#include "engines/general/bounds.h"

#include <algorithm>
#include <limits>

#include "base/invariant.h"

namespace costwise::general {

double BoundRules::meanLower(const Branching& branching) const {
  double sum = 0;
  for (const Arc& arc : branching.arcs()) sum += arc.chance * states_[arc.next].lower;
  return sum;
}

double BoundRules::meanUpper(const Branching& branching) const {
  double sum = 0;
  for (const Arc& arc : branching.arcs()) sum += arc.chance * states_[arc.next].upper;
  return sum;
}

double BoundRules::credit(const State& state, const Branching& branching) const {
  const TestSet owed = catalogue_.upTo(branching.test) & state.live();
  double sum = 0;
  for (const Arc& arc : branching.arcs()) {
    sum +=
        arc.chance * (1 - double{arc.spared}) * catalogue_.costOf(owed & ~states_[arc.next].live());
  }
  return sum;
}

/// Where stopping without an ever pivotal test costs more than all tests, it is better to go on.
bool BoundRules::isIndispensable(const State& state, const Branching& branching) const {
  const std::span<const Arc> arcs = branching.arcs();
  return std::all_of(arcs.begin(), arcs.end(), [](Arc arc) { return arc.spared == 0; }) &&
         (!catalogue_.isPriced() ||
          catalogue_.skippingPrice(branching.test) >= states_.costOfAll(state));
}

void BoundRules::settle(State& state) const {
  COSTWISE_ASSERT(state.lower <= state.upper * (1 + 1e-9));
  if (state.lower < state.upper * (1 - States::kTolerance)) return;
  state.lower = state.upper;
  state.isSolved = true;
}

/// A strategy can meet a gift's needs and then do at least as well as if they were unmet.
void BoundRules::offer(State& state, const Branching& branching) const {
  if (catalogue_.hasHidden(only(branching.test))) return;
  offer(state, branching.test,
        catalogue_.price(branching.test, state.pending) + meanUpper(branching));
}

void BoundRules::offer(State& state, TestId first, double cost) const {
  if (state.isSolved || cost >= state.upper) return;
  state.upper = cost;
  state.best = catalogue_.firstToDo(catalogue_.upTo(first) & state.telling);
  settle(state);
}

void BoundRules::lift(State& state, double lower) const {
  if (catalogue_.isPriced()) lower = std::min(lower, state.upper);
  const double rise = lower - state.lower;
  if (state.isSolved || rise <= 0) return;
  for (const TestId test : MembersOf(state.live())) {
    Regret& regret = state.regrets()[test];
    regret = states_.toRegret(test, regret * states_.regretUnit(test) - rise);
  }
  state.lower = lower;
  settle(state);
}

/// How far the bound on starting with `first` lies above the mean and the credit.
double BoundRules::inheritedRegret(const State& state, const Branching& branching, TestId first,
                                   bool hasCredit) const {
  const TestSet owed = catalogue_.upTo(branching.test);
  const TestSet needs = catalogue_.before(first) & state.pending;
  double sum = 0;
  for (const Arc& arc : branching.arcs()) {
    const State& next = states_[arc.next];
    const TestSet skipped = (needs | only(first)) & ~next.live();
    double regret = 0;
    for (const TestId paid : MembersOf((needs | only(first)) & next.live())) {
      regret = std::max(regret, next.regrets()[paid] * states_.regretUnit(paid));
    }
    regret += catalogue_.costOf(skipped & ~owed) +
              (hasCredit ? arc.spared : 1) * catalogue_.costOf(skipped & owed);
    sum += arc.chance * regret;
  }
  return sum;
}

void BoundRules::tighten(State& state, const Branching& branching) const {
  if (state.isSolved) return;
  meter_.count(1);
  const TestSet live = state.live();
  // For all other tests the stored regrets say it all, whether these are still live or not.
  const TestSet involved =
      only(branching.test) | state.pending | catalogue_.needing(live, state.pending);
  std::array<double, kMostExactTests> regrets;
  for (const TestId test : MembersOf(live & ~involved)) regrets[test] = 0;
  for (const Arc& arc : branching.arcs()) {
    const Regret* stored = states_[arc.next].regrets();
    for (const TestId test : MembersOf(live & ~involved))
      regrets[test] += arc.chance * stored[test];
  }

  const double mean = meanLower(branching);
  const double credited = mean + credit(state, branching);
  const bool hasCredit = !catalogue_.isPriced() || isIndispensable(state, branching);
  const double lead = (hasCredit ? credited : mean) - state.lower;
  double share = 0;  // Of the credited bound, what holds although the test may be skipped.
  if (!hasCredit && credited > mean) {
    const double skipping = catalogue_.skippingPrice(branching.test);
    share = skipping / (skipping + catalogue_.price(branching.test, state.pending));
  }
  const TestSet candidates = states_.candidates(state);
  double rise =
      catalogue_.isPriced() ? state.upper - state.lower : std::numeric_limits<double>::infinity();
  for (const TestId test : MembersOf(live)) {
    const double unit = states_.regretUnit(test);
    const double inherited = contains(involved, test)
                                 ? inheritedRegret(state, branching, test, hasCredit)
                                 : regrets[test] * unit;
    regrets[test] = std::max(state.regrets()[test] * unit, lead + inherited);
    if (share > 0 && !contains(involved, test)) {
      regrets[test] = std::max(regrets[test], share * (credited + inherited) - state.lower);
    }
    if (contains(candidates, test)) rise = std::min(rise, regrets[test]);
  }
  for (const TestId test : MembersOf(live)) {
    state.regrets()[test] = states_.toRegret(test, regrets[test] - rise);
  }
  COSTWISE_ASSERT(rise >= 0 && candidates != 0);
  state.lower += rise;
  offer(state, branching);
  settle(state);
}

}  // namespace costwise::general
