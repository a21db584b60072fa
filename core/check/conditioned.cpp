// P(answer | belief, C) is in proportion to P(answer | belief) · P(C | belief, answer). The chance
// of the condition C comes from splitting what remains of it on one test after another, or
// where mistakes are priced under cases, from their rows.
#include "check/conditioned.h"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "base/hash.h"
#include "base/interner.h"
#include "base/work_meter.h"
#include "check/circuit_store.h"
#include "check/row_counter.h"

namespace costwise {
namespace {

constexpr std::size_t kMostChancesOfAnOutcome = 400'000;
constexpr std::uint32_t kDeepestSplit = 1000;

class Conditioned final : public Distribution {
 public:
  Conditioned(const Problem& problem, std::unique_ptr<Distribution> inner,
              std::optional<OutcomeId> outcome)
      : outcomeCount_(problem.outcomes.size()),
        coding_(problem),
        inner_(std::move(inner)),
        isLimited_(outcome.has_value()) {
    if (problem.cases && problem.mistakes) rowCounter_.emplace(problem, coding_, store_);
    start_.condition = store_.add(coding_.condition(outcome));
    if (problem.mistakes) start_.subject = store_.add(coding_.subject());
    beliefOf(start_);
  }

  std::vector<Prospect> prospects(Belief belief, TestId test) override {
    const State state = states_[belief];
    std::vector<Prospect> prospects = inner_->prospects(state.inner, test);
    std::vector<double> masses(prospects.size());
    double whole = 0;
    bool bearsOnCondition = false;
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      const State next = after(state, {test, answer}, prospects[answer]);
      bearsOnCondition = bearsOnCondition || !(next == state);
      if (prospects[answer].chance > 0)
        masses[answer] = prospects[answer].chance * chanceOf({next.inner, next.condition}, 0);
      whole += masses[answer];
      prospects[answer].after = beliefOf(next);
    }
    for (AnswerId answer = 0; bearsOnCondition && whole > 0 && answer < masses.size(); ++answer) {
      prospects[answer].chance = masses[answer] / whole;
    }
    return prospects;
  }

  Belief relevantPart(Belief belief, const std::function<bool(TestId)>& isTarget) override {
    const State state = states_[belief];
    const auto matters = [&](TestId test) { return isTarget(test) || mentions(state, test); };
    return beliefOf({inner_->relevantPart(state.inner, matters), state.condition, state.subject});
  }

  std::vector<double> outcomeChances(Belief belief) override {
    const State state = states_[belief];
    std::vector<double> chances(outcomeCount_);
    double whole = 0;
    for (OutcomeId outcome = 0; outcome < outcomeCount_; ++outcome) {
      const Term isWrong = !coding_.isPlain()
                               ? store_.restrict(state.subject, coding_.claiming(outcome))
                           : outcome == 0 ? state.subject
                                          : !state.subject;
      whole += chances[outcome] =
          chanceOf({state.inner, store_.both(state.condition, !isWrong)}, 0);
    }
    for (double& chance : chances) chance = whole > 0 ? chance / whole : 0;
    return chances;
  }

  std::optional<std::vector<double>> outcomeChancesWithin(Belief belief,
                                                          std::uint64_t most) override {
    std::optional<std::vector<double>> chances;
    pauseAt_ = work() + most;
    try {
      chances = outcomeChances(belief);
    } catch (const StepEnded&) {
      // What is counted so far is kept in `chances_`.
    }
    pauseAt_ = UINT64_MAX;
    return chances;
  }

  Belief unforeseen() override {
    return beliefOf({inner_->unforeseen(), start_.condition, start_.subject});
  }

  std::uint64_t work() const override {
    return inner_->work() + store_.work() + (rowCounter_ ? rowCounter_->work() : 0);
  }

  double chanceAtStart() override {
    return inner_->chanceAtStart() * chanceOf({kAtStart, start_.condition}, 0);
  }

 private:
  struct State {
    Belief inner = kAtStart;
    Term condition;
    Term subject = {};  ///< Where mistakes are allowed, what remains of `Coding::subject`.

    bool operator==(const State&) const = default;
    std::uint64_t key() const { return packPair(inner, CircuitStore::codeOf(condition)); }
  };

  bool mentions(State state, TestId test) const {
    const Setting setting = coding_.of({test, 0});
    return store_.mayMention(state.condition, setting) || store_.mayMention(state.subject, setting);
  }

  State after(State state, Answered answered, Prospect prospect) {
    const Setting setting = coding_.of(answered);
    return {prospect.after, store_.restrict(state.condition, setting),
            store_.restrict(state.subject, setting)};
  }

  double chanceOf(State state, std::uint32_t depth) {
    if (state.condition.isConstant()) return state.condition == Term::constant(true) ? 1 : 0;
    state.inner =
        inner_->relevantPart(state.inner, [&](TestId test) { return mentions(state, test); });
    if (const auto known = chances_.find(state.key()); known != chances_.end())
      return known->second;
    if (const std::optional<double> chance = chanceByRows(state)) return keep(state, *chance);
    if (depth > kDeepestSplit || (isLimited_ && chances_.size() > kMostChancesOfAnOutcome)) {
      throw std::length_error(
          "This problem is too large to work out each test's chances once the verdict is known.");
    }
    const TestId test = nextToSplit(state.condition);
    const std::vector<Prospect> prospects = inner_->prospects(state.inner, test);
    double sum = 0;
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      const Prospect prospect = prospects[answer];
      if (prospect.chance <= 0) continue;
      sum += prospect.chance * chanceOf(after(state, {test, answer}, prospect), depth + 1);
    }
    return keep(state, sum);
  }

  double keep(State state, double chance) {
    chances_[state.key()] = chance;
    if (work() >= pauseAt_) throw StepEnded{};
    return chance;
  }

  /// Nothing where no row remains.
  std::optional<double> chanceByRows(State state) {
    if (!rowCounter_) return std::nullopt;
    const std::vector<RowChance> rows = inner_->rowChances(state.inner);
    if (rows.empty()) return std::nullopt;
    if (std::exchange(lastByRows_, state.key()) != state.key()) progress_ = {};
    rowCounter_->add(state.condition, rows, progress_, pauseAt_ - std::min(pauseAt_, work()));
    return progress_.chance;
  }

  /// A unit literal has an answer that decides, so it adds no case to count. Where tests depend on
  /// each other, taking it out of order would multiply the beliefs.
  TestId nextToSplit(Term condition) const {
    const VariableSet units = inner_->isMemoryless() ? store_.literalsOf(condition).known : 0;
    return coding_.testOf(units != 0 ? firstOf(units) : store_.firstVariable(condition));
  }

  Belief beliefOf(State state) {
    if (state.condition.isConstant()) state.condition = Term::constant(true);
    const auto isSame = [&](Belief belief) { return states_[belief] == state; };
    return beliefs_.intern(hashPair(state.key(), CircuitStore::codeOf(state.subject)), isSame, [&] {
      states_.push_back(state);
      return static_cast<Belief>(states_.size() - 1);
    });
  }

  std::size_t outcomeCount_;
  Coding coding_;
  std::unique_ptr<Distribution> inner_;
  bool isLimited_;
  CircuitStore store_;
  State start_;
  std::vector<State> states_;  ///< By belief.
  Interner beliefs_;
  std::unordered_map<std::uint64_t, double> chances_;
  std::optional<RowCounter> rowCounter_;
  std::uint64_t lastByRows_ = 0;  ///< The key of the state that `progress_` is for.
  RowCounter::Progress progress_;
  std::uint64_t pauseAt_ = UINT64_MAX;  ///< The work at which counting ends the step.
};

}  // namespace

std::unique_ptr<Distribution> conditionedDistribution(const Problem& problem,
                                                      std::span<const TestId> tests,
                                                      std::optional<OutcomeId> outcome) {
  const bool followsRules = problem.mistakes && !problem.isTable();
  if (!problem.hasGiven() && !outcome && !followsRules) return makeDistribution(problem, tests);
  std::vector<TestId> asked = mentionedTests(problem);
  asked.insert(asked.end(), tests.begin(), tests.end());
  return std::make_unique<Conditioned>(problem, makeDistribution(problem, asked), outcome);
}

}  // namespace costwise
