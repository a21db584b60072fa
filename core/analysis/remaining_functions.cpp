#include <algorithm>
#include <map>

#include "analysis/remainders.h"
#include "bdd/mdd_compiler.h"
#include "model/variable.h"

namespace costwise {
namespace {

class RemainingFunctions final : public Remainders {
 public:
  RemainingFunctions(const Problem& problem, Distribution& distribution, SituationBudget& budget)
      : problem_(problem),
        distribution_(distribution),
        budget_(budget),
        isInRules_(problem.tests.size()),
        mdd_(problem, mentionOrder(problem), budget.allowance, budget.meter),
        compiler_(problem, mdd_) {
    for (const DecisionRule& rule : problem.rules) {
      for (const VariableId atom : rule.condition.variables()) {
        isInRules_[problem.atoms[atom].test] = true;
      }
    }
  }

  Id whole() override {
    if (!whole_) whole_ = compiler_.run();
    return *whole_;
  }

  std::optional<Id> after(Id function, Answered answered) override {
    const MddId rest = mdd_.cofactor(function, answered.test, answered.answer);
    return rest == Mdd::kImpossible ? std::nullopt : std::optional(rest);
  }

  std::optional<OutcomeId> outcome(Id function) const override {
    return mdd_.isDecided(function) ? std::optional(mdd_.outcome(function)) : std::nullopt;
  }

  std::vector<TestId> decisiveTests(Id function) override {
    std::vector<TestId> tests = mdd_.testsOf(function);
    std::vector<MddId> parts;
    std::erase_if(tests, [&](TestId test) {
      if (problem_.tests[test].isHidden) return true;
      if (!isInRules_[test] || !problem_.hasGiven()) return !isInRules_[test];
      mdd_.cofactors(function, test, parts);
      return std::count(parts.begin(), parts.end(), Mdd::kImpossible) + 1 == std::ssize(parts);
    });
    return tests;
  }

  JointChances jointChances(Id function, Belief belief, TestId test) override {
    const std::vector<Prospect> prospects = distribution_.prospects(belief, test);
    JointChances joint;
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      const auto [chance, next] = prospects[answer];
      if (chance <= 0) continue;
      joint.push_back(masses(mdd_.cofactor(function, test, answer), next));
      for (double& mass : joint.back()) mass *= chance;
    }
    return joint;
  }

  /// For each outcome, the chance of a possible case that has it.
  std::vector<double> masses(Id function, Belief belief) override {
    std::vector<double> sums(problem_.outcomes.size());
    if (mdd_.isTerminal(function)) {
      if (function != Mdd::kImpossible) sums[mdd_.outcome(function)] = 1;
      return sums;
    }
    const std::uint64_t support = mdd_.support(function);
    belief = distribution_.relevantPart(belief,
                                        [&](TestId test) { return contains(support, test % 64); });
    const auto known = masses_.find({function, belief});
    if (known != masses_.end()) return known->second;
    for (const std::vector<double>& part : jointChances(function, belief, mdd_.top(function))) {
      for (std::size_t outcome = 0; outcome < sums.size(); ++outcome)
        sums[outcome] += part[outcome];
    }
    budget_.allowance.take(sums.size() * sizeof(double));
    masses_[{function, belief}] = sums;
    budget_.spend();
    return sums;
  }

 private:
  const Problem& problem_;
  Distribution& distribution_;
  SituationBudget& budget_;
  std::vector<bool> isInRules_;  ///< By test. One that `given` alone mentions decides nothing.
  Mdd mdd_;
  MddCompiler compiler_;
  std::optional<MddId> whole_;
  std::map<std::pair<MddId, Belief>, std::vector<double>> masses_;
};

}  // namespace

std::unique_ptr<Remainders> remainingFunctions(const Problem& problem, Distribution& distribution,
                                               SituationBudget& budget) {
  return std::make_unique<RemainingFunctions>(problem, distribution, budget);
}

}  // namespace costwise
