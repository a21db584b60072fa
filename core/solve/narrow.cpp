#include "solve/narrow.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "check/conditioned.h"
#include "engines/engine.h"
#include "model/error.h"
#include "model/yes_no.h"
#include "probability/network_relevance.h"
#include "sat/encoding.h"
#include "sat/relevance.h"
#include "solve/usable.h"

namespace costwise {
namespace {

constexpr SatBudget kStepBudget{200, 40'000};
/// Past this many clauses, loading MiniSat alone would hold up a stop or a refusal.
constexpr std::uint64_t kLargestEncoding = 400'000;
/// Finding the variables that matter loads the formula twice more.
constexpr std::uint64_t kLargestWideEncoding = 100'000;

/// In the oracle's units. When MiniSat gives up on a formula, a search takes over. But only hard
/// formulas get that far, and a search may not survive those, so this is a few seconds.
constexpr std::uint64_t kWorkOnConstancy = 20'000'000;

/// About half a second, for a prompt start or refusal. A unit takes longer in a larger formula.
constexpr std::uint64_t workOnWideFormula(std::uint64_t encodingSize) {
  return 6'000'000ULL * 30'000 / (30'000 + encodingSize);
}

/// The problem without the needs that its evidence meets, and without a distribution that the
/// evidence contradicts.
Problem afterEvidence(Problem problem) {
  const bool isUnforeseen = hasUnforeseenEvidence(problem);
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    Test& test = problem.tests[id];
    std::erase_if(test.needs, [&](TestId need) { return known[id] || known[need]; });
    if (isUnforeseen) test.reading.reset();
    if (isUnforeseen) test.column.reset();
  }
  if (isUnforeseen) problem.network = nullptr;
  if (isUnforeseen) problem.cases = nullptr;
  if ((problem.hasGiven() || problem.isTable()) &&
      conditionedDistribution(problem, {})->chanceAtStart() == 0) {
    throw InputError(Place{problem.isTable() ? InputKind::Cases : InputKind::Formula},
                     problem.isTable()
                         ? "No case with a weight gives the answers that were observed."
                         : "Together with what is given, the answers that were "
                           "observed have no chance.",
                     "Check the observed answers.");
  }
  return problem;
}

/// A cap changes neither whether a formula is constant, nor which of its variables matter.
std::optional<Instance> instanceBesideCap(const Problem& problem) {
  if (!problem.hasCap()) return instanceOf(problem);
  Problem uncapped = problem;
  uncapped.maxCost.reset();
  uncapped.minimizesWorst = false;
  return instanceOf(uncapped);
}

Selection selectAround(const Problem& problem, std::vector<TestId> needed) {
  for (std::size_t before = SIZE_MAX; before != needed.size();) {
    before = needed.size();
    needed = withNeeds(problem, linkedTests(problem, needed));
  }
  Selection selection = selectTests(problem, std::move(needed));
  const std::vector<Test>& tests = selection.problem.tests;
  const auto hasColumn = [](const Test& test) { return test.column.has_value(); };
  if (!problem.isTable() && std::none_of(tests.begin(), tests.end(), hasColumn)) {
    selection.problem.cases = nullptr;
  }
  return selection;
}

}  // namespace

class Narrowing::Work {
 public:
  explicit Work(const Problem& given) {
    std::optional<Problem> changed;
    if (!given.evidence.empty()) changed = afterEvidence(given);
    const Problem& problem = changed ? *changed : given;
    selection_ = selectAround(problem, mentionedTests(problem));
    if (std::optional<Instance> instance = instanceBesideCap(selection_.problem)) {
      isFormula_ = true;
      formula_ = std::move(instance->formula);
      occurring_ = formula_.variables();
      size_ = encodingSize(formula_);
    }
  }

  std::optional<Selection> step() {
    if (!isFormula_) return std::move(selection_);
    if (occurring_.empty()) return constant(formula_.root() == Term::constant(true));
    if (size_ > kLargestEncoding) return keepAll();
    if (relevance_) return stepRelevance(*relevance_);
    if (const std::optional<bool> value = stepConstancy()) return constant(*value);
    const bool wide = occurring_.size() > kMostExactTests;
    if (valuesSeen_ < 2 && oracle_->work() < (wide ? workOnWideFormula(size_) : kWorkOnConstancy)) {
      return std::nullopt;
    }
    if (!wide || valuesSeen_ < 2 || size_ > kLargestWideEncoding) return keepAll();
    earlierWork_ = oracle_->work();
    oracle_.reset();
    relevance_.emplace(formula_);
    return std::nullopt;
  }

 private:
  /// Looks for a valuation that makes the formula true, and then for one that makes it false.
  std::optional<bool> stepConstancy() {
    if (!oracle_) {
      oracle_ = std::make_unique<Oracle>(variableSpan(formula_));
      root_ = encode(*oracle_, formula_);
    }
    for (; valuesSeen_ < 2; ++valuesSeen_) {
      const bool wanted = valuesSeen_ == 0;
      const SatAnswer answer = oracle_->solve(std::array{wanted ? root_ : !root_}, budget());
      if (answer == SatAnswer::Unsatisfiable) return !wanted;
      if (answer == SatAnswer::Stopped) break;
    }
    return std::nullopt;
  }

  std::optional<Selection> stepRelevance(RelevanceFinder& relevance) {
    if (relevance.findNext(budget()) == SatAnswer::Unsatisfiable) return keep(relevance.found());
    const bool staysWide =
        relevance.found().size() > kMostExactTests && occurring_.size() <= kMostVariablesThatMatter;
    if (staysWide || relevance.found().size() > kMostVariablesThatMatter ||
        earlierWork_ + relevance.work() > workOnWideFormula(size_)) {
      return keepAll();
    }
    return std::nullopt;
  }

  /// A call that cannot even assign every variable would never find a model.
  SatBudget budget() const { return {kStepBudget.conflicts, kStepBudget.propagations + 2 * size_}; }

  Selection keepAll() {
    if (occurring_.size() <= kMostVariablesThatMatter) return std::move(selection_);
    throw InputError(Place{InputKind::Formula},
                     "The formula has " + std::to_string(occurring_.size()) +
                         " variables, and a quick check could not show that at most 5,000 of them "
                         "matter. The limit is 5,000 variables that matter.",
                     "Fix the values of some variables, or split the formula.");
  }

  Selection constant(bool value) const {
    Selection selection = selectTests(selection_.problem, {});
    selection.problem.rules.resize(1);
    selection.problem.rules[0] = {{}, 1};
    selection.problem.rules[0].condition.setRoot(Term::constant(value));
    selection.problem.otherwise = 0;
    return selection;
  }

  Selection keep(std::vector<VariableId> needed) const {
    Selection inner = selectAround(selection_.problem, std::move(needed));
    for (TestId& id : inner.originalIds) id = selection_.originalIds[id];
    return inner;
  }

  Selection selection_;
  bool isFormula_ = false;
  Formula formula_;  ///< Over the tests of `selection_`.
  std::vector<VariableId> occurring_;
  std::uint64_t size_ = 0;
  std::unique_ptr<Oracle> oracle_;
  SatLiteral root_;
  int valuesSeen_ = 0;
  std::uint64_t earlierWork_ = 0;
  std::optional<RelevanceFinder> relevance_;
};

Narrowing::Narrowing(const Problem& problem) {
  checkUsable(problem);
  work_ = std::make_unique<Work>(problem);
}

Narrowing::~Narrowing() = default;

std::optional<Selection> Narrowing::step() {
  return work_->step();
}

Selection narrow(const Problem& problem) {
  Narrowing narrowing(problem);
  while (true) {
    if (std::optional<Selection> selection = narrowing.step()) return std::move(*selection);
  }
}

bool hasUnforeseenEvidence(const Problem& problem) {
  return !problem.evidence.empty() && !problem.isTable() &&
         makeDistribution(problem, {})->chanceAtStart() == 0;
}

std::optional<OutcomeId> constantOutcome(const Problem& problem) {
  if (problem.isTable()) return std::nullopt;
  for (const DecisionRule& rule : problem.rules) {
    if (rule.condition.root() == Term::constant(true)) return rule.outcome;
    if (!rule.condition.root().isConstant()) return std::nullopt;
  }
  return problem.otherwise;
}

}  // namespace costwise
