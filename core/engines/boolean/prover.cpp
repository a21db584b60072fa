#include "engines/boolean/prover.h"

#include "base/invariant.h"
#include "engines/stepped_search.h"

namespace costwise::boolean {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

/// How far a lower bound can be expected to rise for a given effort.
double roomOf(const Outlook& outlook, double chance) {
  if (outlook.solved) return 0;
  return std::abs(outlook.upper - outlook.lower) * std::sqrt(chance * outlook.chanceToPass);
}

/// By a hair at least.
double raisedBy(const State& state, double rise) {
  return std::max(state.lower + rise, state.lower * kOvershoot + 1e-300);
}

/// The first tests that are still in the running at one state.
struct Contest {
  LevelSet open = 0;
  LevelSet expanded = 0;  ///< Those whose `outcomes` are known.
  std::array<double, kMostExactTests> lower;
  std::array<Outcomes, kMostExactTests> outcomes;
};

// If two tests share an outcome, the function sees them only through "this one ends so, or that one
// does". Then the one that is dearer for its chance of ending so is never needed first: any
// strategy that starts with it is no worse with the two swapped, both postponed, or both done at
// once.
void dropOutrankedSiblings(Contest& contest, Level test, const Levels& levels) {
  for (const Level other : MembersOf(contest.expanded)) {
    for (const int value : {0, 1}) {
      for (const int otherValue : {0, 1}) {
        if (contest.outcomes[test][value] != contest.outcomes[other][otherValue]) continue;
        const std::pair rank(levels.costPerChance(test, value), test);
        const std::pair otherRank(levels.costPerChance(other, otherValue), other);
        contest.open &= ~only(rank < otherRank ? other : test);
      }
    }
  }
}

}  // namespace

// Let one outcome of x settle the function, at a cost per chance r. Moving x to the front of any
// strategy adds cost(x) where that strategy would have stopped without x, and saves the earlier
// tests where x settles it. If stopping without x costs at least r per chance, the saving is at
// least the addition. It does if the rest has such a price, or if no other test is cheaper than r
// for the chance of either outcome, as each stops on at most one.
bool Prover::goesFirst(Level test, const Outlook& no, const Outlook& yes, LevelSet support) const {
  const Levels& levels = rules_.levels();
  for (const int value : {0, 1}) {
    const Outlook& outcome = value == 0 ? no : yes;
    if (outcome.support != 0) continue;
    if ((support & levels.betterBargains[test][value]) == 0) return true;
    const bool isUsual = outcome.state == &store_[rules_.usual()];
    if (isUsual && levels.costPerChance(test, value) <= (value == 0 ? yes : no).price) return true;
  }
  return false;
}

double Prover::guessedOptimum(double lower, double upper, LevelSet support) const {
  const double share =
      parameters_.booleanGuess - parameters_.booleanGuessPerVariable * std::popcount(support);
  return lower + std::max(parameters_.booleanLeastGuess, share) * (upper - lower);
}

Outcomes Prover::recalled(const Outcomes& outcomes) const {
  return {store_.recalled(outcomes[0]), store_.recalled(outcomes[1])};
}

void Prover::resume() {
  // Passing what has been gained up to the root keeps the reported bound moving.
  for (std::size_t depth = depth_; depth-- > 0;) {
    const auto& [id, target, split] = calls_[depth];
    State& state = store_[id];
    if (state.solved != 0) continue;
    Regrets regrets;
    rules_.scale().load(state.regrets(), regrets);
    if (split) {
      rules_.tighten(state, regrets, split->test, store_.outlook(split->outcomes[0]),
                     store_.outlook(split->outcomes[1]));
    } else if (rules_.isGuarded(state)) {
      rules_.tighten(state, regrets, store_.outlook(store_.functionOf(id)));
    }
  }
  while (depth_ > 0) {
    Call& call = calls_[depth_ - 1];
    if (call.split && call.split->secondIsDue) raiseSecond(*call.split);
    --depth_;
    raise(call.id, call.target);
  }
}

void Prover::solve(StateId id) {
  resume();
  const State& state = store_[id];
  while (state.solved == 0) {
    raise(id, std::max(state.lower * parameters_.booleanTargetGrowth,
                       double{state.upper} * parameters_.booleanFirstTarget));
  }
}

void Prover::raise(StateId id, double target) {
  State& state = store_[id];
  if (state.solved != 0 || state.lower >= target) return;
  COSTWISE_ASSERT(depth_ < calls_.size());
  Call& call = calls_[depth_++];
  call.id = id;
  call.target = target;
  call.split.reset();
  const std::uint64_t workBefore = meter_.total();
  Regrets regrets;
  rules_.scale().load(state.regrets(), regrets);
  const LevelSet tests = rules_.isGuarded(state) ? prepareGuarded(id, regrets, target)
                                                 : preparePlain(id, regrets, target);
  if (state.lower < target) compareTests(id, tests, regrets, target);
  const auto effort = std::bit_width(std::min<std::uint64_t>(meter_.total() - workBefore, 1 << 30));
  state.effort = std::max<std::uint32_t>(state.effort, effort);
  --depth_;
  meter_.checkpoint();
}

// Giving the top variable away for free has two branches where a full comparison has two for each
// variable, and the top variable is the cheapest, so little is lost.
LevelSet Prover::preparePlain(StateId id, Regrets& regrets, double target) {
  State& state = store_[id];
  const Level top = state.top();
  const Outcomes children = recalled(store_.children(id));
  const Outlook no = store_.outlook(children[0]);
  const Outlook yes = store_.outlook(children[1]);
  rules_.tighten(state, regrets, top, no, yes);
  if (goesFirst(top, no, yes, state.support)) return only(top);
  const double credit = rules_.credit(top, no, yes).total;
  const double needed = target - credit;
  const double margin = parameters_.booleanFreeStepMargin * (rules_.levels().cost[top] - credit);
  const double guess =
      guessedOptimum(rules_.meanLower(top, no, yes), rules_.meanUpper(top, no, yes), state.support);
  if (state.lower < target && needed + margin <= guess) {
    const Outcomes raised = raiseMean(top, children, needed * kOvershoot, false);
    rules_.tighten(state, regrets, top, store_.outlook(raised[0]), store_.outlook(raised[1]));
  }
  return rules_.levels().candidates(state.support);
}

// The free step of a guarded state raises its plain one, which many share. It gives the guards'
// shortfall away, so it is tried with more caution. Its guards are siblings,
// so only the best of them can be needed first.
LevelSet Prover::prepareGuarded(StateId id, Regrets& regrets, double target) {
  State& state = store_[id];
  const Residual function = store_.functionOf(id);
  const State& plain = store_[function.state];
  const Outlook same = store_.outlook(function);
  rules_.tighten(state, regrets, same);
  if (state.lower < target && same.chanceToPass > 0) {
    const double needed = raisedBy(plain, (target * kOvershoot - same.lower) / same.chanceToPass);
    if (needed <= (plain.lower + guessedOptimum(plain.lower, plain.upper, plain.support)) / 2) {
      raise(function.state, needed);
      rules_.tighten(state, regrets, store_.outlook(function));
    }
  }
  const Literal& best = rules_.literals()[function.guards.best()];
  if (best.ratio <= plain.price.value()) return only(best.level);
  return only(best.level) | rules_.levels().candidates(plain.support);
}

// Best first: the test with the least bound is worked on until another has the least. Regrets stand
// in for a test until then, so most tests never have their cofactors built.
void Prover::compareTests(StateId id, LevelSet tests, Regrets& regrets, double target) {
  State& state = store_[id];
  const Levels& levels = rules_.levels();
  const Residual function = store_.functionOf(id);
  Contest contest;
  contest.open = tests;
  for (const Level test : MembersOf(contest.open)) contest.lower[test] = 0;
  double settledCost = kInfinity;
  Level settledTest = 0;
  for (;;) {
    double least = kInfinity;
    double runnerUp = settledCost;
    Level leader = 0;
    for (const Level test : MembersOf(contest.open)) {
      const double bound =
          std::max(contest.lower[test], state.lower + rules_.scale().toCost(regrets[test]));
      runnerUp = std::min(runnerUp, std::max(least, bound));
      leader = bound < least ? test : leader;
      least = std::min(least, bound);
    }
    if (least >= settledCost * (1 - kRelativeTolerance)) {
      return rules_.markSolved(state, regrets, settledTest, settledCost);
    }
    if (least >= target) return rules_.liftLower(state, regrets, least);

    COSTWISE_ASSERT(contains(contest.open & state.support, leader));
    const bool isNew = !contains(contest.expanded, leader);
    if (isNew) {
      contest.outcomes[leader] = store_.cofactors(function, leader);
      dropOutrankedSiblings(contest, leader, levels);
      contest.expanded |= only(leader);
    }
    Outcomes outcomes = recalled(contest.outcomes[leader]);
    if (!isNew) {
      const double goal = std::min({target, settledCost, double{state.upper},
                                    std::max(runnerUp, least * parameters_.booleanOvertaking)});
      outcomes = raiseMean(leader, outcomes,
                           std::max(goal, least) * kOvershoot - levels.cost[leader], true);
    }
    const Outlook no = store_.outlook(outcomes[0]);
    const Outlook yes = store_.outlook(outcomes[1]);
    if (isNew && goesFirst(leader, no, yes, state.support)) contest.open = only(leader);
    rules_.tighten(state, regrets, leader, no, yes);
    const double bound = levels.cost[leader] + rules_.meanLower(leader, no, yes);
    contest.lower[leader] = std::max(bound, least);
    if (rules_.settled(leader, no, yes)) {
      contest.open &= ~only(leader);
      if (bound < settledCost) {
        settledCost = bound;
        settledTest = leader;
      }
    }
  }
}

// The outcome whose state is likelier to be reached goes first and takes its share of the deficit,
// and the other gets what is still missing. Asking an unlikely outcome for everything would solve
// it exactly for nothing.
Outcomes Prover::raiseMean(Level test, const Outcomes& outcomes, double target, bool mustReach) {
  const std::array outlooks{store_.outlook(outcomes[0]), store_.outlook(outcomes[1])};
  const double deficit = target - rules_.meanLower(test, outlooks[0], outlooks[1]);
  if (deficit < 0 && !mustReach) return outcomes;
  const std::array<double, 2>& chance = rules_.levels().chance[test];
  const bool yesFirst =
      chance[0] == 0 || chance[1] * outlooks[1].chanceToPass > chance[0] * outlooks[0].chanceToPass;
  const std::size_t likely = yesFirst ? 1 : 0;
  const Outlook& first = outlooks[likely];
  const double firstRoom = roomOf(first, chance[likely]) + 1e-200;
  const double secondRoom = roomOf(outlooks[1 - likely], chance[1 - likely]);
  const double share =
      firstRoom / (chance[likely] * firstRoom + chance[1 - likely] * secondRoom + 1e-300);
  Split& split = calls_[depth_ - 1].split.emplace(
      Split{test, outcomes, 1 - likely, target, mustReach, !first.solved, true});
  raiseBy(split.outcomes[likely], first, deficit * share);
  raiseSecond(split);
  return split.outcomes;
}

void Prover::raiseSecond(Split& split) {
  split.secondIsDue = false;
  const std::array outlooks{store_.outlook(split.outcomes[0]), store_.outlook(split.outcomes[1])};
  const double deficit = split.target - rules_.meanLower(split.test, outlooks[0], outlooks[1]);
  const double chance = rules_.levels().chance[split.test][split.second];
  if (chance == 0 || (split.firstWasOpen && deficit <= 0)) return;
  const Outlook& second = outlooks[split.second];
  if (split.mustReach || second.lower + deficit / chance <= second.upper) {
    raiseBy(split.outcomes[split.second], second, deficit / chance);
  }
}

// Cheap guards go first, so all of the rise has to come from the state behind them.
void Prover::raiseBy(Residual& function, const Outlook& before, double rise) {
  if (before.solved) return;
  function = store_.resolved(function);
  const Outlook now = store_.outlook(function);
  if (now.solved) return;
  COSTWISE_ASSERT(rules_.literals().dearAmong(function.guards, now.state->cheapUpTo()).empty());
  const double missing = before.lower + rise - now.lower;
  raise(function.state, raisedBy(*now.state, missing / std::max(now.chanceToPass, 1e-300)));
}

}  // namespace costwise::boolean
