#include "analysis/held_out.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <stdexcept>
#include <utility>

#include "analysis/path.h"
#include "probability/case_chances.h"
#include "ties/ties.h"

namespace costwise {
namespace {

/// A held-out row with uncertain cells is run as this many cases, each drawn at random.
constexpr int kDrawsOfARow = 16;

Cases rowsCounted(const Cases& all, std::span<const double> counts) {
  Cases kept{.columns = std::vector<std::vector<std::uint16_t>>(all.columns.size()),
             .weights = {},
             .spreads = all.spreads};
  for (std::uint32_t row = 0; row < counts.size(); ++row) {
    if (counts[row] <= 0) continue;
    kept.weights.push_back(counts[row]);
    if (!all.outcomes.empty()) kept.outcomes.push_back(all.outcomes[row]);
    for (std::size_t column = 0; column < all.columns.size(); ++column) {
      kept.columns[column].push_back(all.columns[column][row]);
    }
  }
  return kept;
}

/// What is observed keeps the answers in which it was given.
void keepObserved(const Problem& whole, Problem& refitted) {
  Cases cases = *refitted.cases;
  for (const Answered answered : whole.evidence) {
    const Test& test = refitted.tests[answered.test] = whole.tests[answered.test];
    if (!test.column) continue;
    const std::uint32_t column = *test.column;
    cases.columns[column] = whole.cases->columns[column];
    if (!whole.cases->isUncertain() && !cases.isUncertain()) continue;
    cases.spreads.resize(cases.columns.size());
    cases.spreads[column].clear();
    if (whole.cases->isUncertain()) cases.spreads[column] = whole.cases->spreads[column];
  }
  refitted.cases = std::make_shared<const Cases>(std::move(cases));
}

/// The same seed draws the same answers on every platform.
AnswerId drawAnswer(std::span<const double> chances, std::mt19937& random) {
  double left = (static_cast<double>(random()) + 0.5) / 4294967296.0;
  AnswerId drawn = 0;
  for (AnswerId answer = 0; answer < chances.size() && left > 0; ++answer) {
    if (chances[answer] > 0) drawn = answer;
    left -= chances[answer];
  }
  return drawn;
}

}  // namespace

HeldOutAnalysis::HeldOutAnalysis(Problem problem, std::uint32_t folds, std::uint32_t seed,
                                 const AnalysisLimits& limits, Refit refit)
    : problem_(std::move(problem)), limits_(limits), refit_(std::move(refit)), random_(seed) {
  if (!problem_.cases || problem_.cases->counts.empty()) {
    throw std::invalid_argument("Cases can be held out only of a table whose rows count cases.");
  }
  for (const TestId test : candidateTests(problem_)) {
    if (problem_.tests[test].column || problem_.tests[test].isHidden) continue;
    throw std::invalid_argument("The table has no column for " + problem_.tests[test].name + ".");
  }
  // Rows are shuffled and their cases dealt round, which keeps the folds equal in size.
  std::vector<std::uint32_t> rows = remainingRows(problem_);
  for (std::size_t left = rows.size(); left > 1; --left)
    std::swap(rows[left - 1], rows[random_() % left]);
  folds_.assign(folds, std::vector<double>(problem_.cases->counts.size()));
  std::uint64_t dealt = 0;
  for (const std::uint32_t row : rows) {
    const auto count = static_cast<std::uint64_t>(std::min(problem_.cases->counts[row], 1e15));
    const std::uint64_t evenShare = count / folds;
    for (std::vector<double>& fold : folds_) fold[row] = static_cast<double>(evenShare);
    for (std::uint64_t extra = 0; extra < count % folds; ++extra)
      ++folds_[(dealt + extra) % folds][row];
    dealt += count;
  }
  if (dealt < folds) throw std::invalid_argument("The table has fewer cases than there are folds.");
}

Problem HeldOutAnalysis::fitToFold() {
  std::vector<double> counts = problem_.cases->counts;
  for (std::size_t row = 0; row < counts.size(); ++row) counts[row] -= folds_[foldsDone_][row];
  Problem fitted = refit_ ? refit_(counts) : problem_;
  if (refit_) keepObserved(problem_, fitted);
  rows_ = fitted.cases;
  Cases kept = rowsCounted(*rows_, counts);
  // Fewer rows, or other cuts, end in other ties.
  const bool findsTies = fitted.isTable() && !fitted.mistakes && (refit_ || kept.isUncertain());
  if (findsTies) kept.spreads.resize(kept.columns.size());
  fitted.cases = std::make_shared<const Cases>(std::move(kept));
  fitted.evidence.clear();
  if (findsTies) {
    fitted.outcomes.resize(fitted.outcomes.size() - fitted.ties.size());
    fitted.ties.clear();
    fitted = withTies(std::move(fitted));
  }
  // Not even a test's own chances may know of the cases that are held out.
  const Problem unobserved = fitted;
  const auto distribution = makeCaseChances(unobserved);
  for (TestId test = 0; test < fitted.tests.size(); ++test) {
    const std::vector<Prospect> prospects = distribution->prospects(Distribution::kAtStart, test);
    for (AnswerId answer = 0; answer < prospects.size(); ++answer) {
      fitted.tests[test].chances[answer] = std::min(prospects[answer].chance, 1.0);
    }
  }
  fitted.confirmed = problem_.confirmed;
  return condition(std::move(fitted), problem_.evidence);
}

bool HeldOutAnalysis::step() {
  if (foldsDone_ == folds_.size()) return false;
  if (!solver_) {
    SolveOptions options;
    options.limits.memoryBytes = limits_.memoryBytes;
    solver_.emplace(fitToFold(), options);
    stepsLeft_ = limits_.stepsPerSearch / folds_.size() + 1;
  }
  if (stepsLeft_ > 0) {
    stepsLeft_ = solver_->step() == SearchState::Running ? stepsLeft_ - 1 : 0;
    return true;
  }
  if (!solver_->verifyStep()) return true;
  const core::Result result = solver_->verifiedResult();
  if (!result.strategy) throw std::length_error("This problem is too large to solve once a fold.");
  runFold(*result.strategy);
  solver_.reset();
  ++foldsDone_;
  return true;
}

void HeldOutAnalysis::runFold(const Strategy& strategy) {
  const std::vector<double>& counts = folds_[foldsDone_];
  for (std::uint32_t row = 0; row < counts.size(); ++row) {
    const int draws = counts[row] == 0 ? 0 : rows_->isUncertain() ? kDrawsOfARow : 1;
    for (int draw = 0; draw < draws; ++draw) runCase(strategy, row, counts[row] / draws);
  }
}

void HeldOutAnalysis::runCase(const Strategy& strategy, std::uint32_t row, double count) {
  const Problem& fitted = solver_->problem();
  answers_.clear();
  for (const Test& test : fitted.tests) {
    AnswerId answer = 0;
    if (const std::optional<std::uint32_t> column = test.column) {
      answer = rows_->columns[*column][row];
      if (rows_->isUncertain(*column))
        answer = drawAnswer(rows_->spreads[*column][answer], random_);
    } else if (test.isHidden) {
      answer = drawAnswer(test.chances, random_);
    }
    answers_.push_back(answer);
  }
  for (const auto [test, answer] : fitted.evidence) {
    if (fitted.tests[test].column && answers_[test] != answer) return;
  }
  double paid = 0;
  NodeId end = strategy.root;
  while (end != Strategy::kImpossible && strategy.nodes[end].kind == NodeKind::Test) {
    const TestId test = strategy.nodes[end].subject;
    paid += fitted.tests[test].cost;
    end = strategy.successors(end)[answers_[test]];
  }
  const auto holds = [&](VariableId atom) {
    return fitted.atoms[atom].holdsFor(answers_[fitted.atoms[atom].test]);
  };
  const bool isRuledOut = !fitted.isTable() && (end == Strategy::kImpossible ||
                                                (fitted.mistakes && !fitted.given.evaluate(holds)));
  if (isRuledOut || end != fitted.confirmed.value_or(end)) return;
  OutcomeId truth = end;
  if (fitted.isTable()) {
    truth = rows_->outcomes[row];
  } else if (fitted.mistakes) {
    const auto rule =
        std::find_if(fitted.rules.begin(), fitted.rules.end(),
                     [&](const DecisionRule& one) { return one.condition.evaluate(holds); });
    truth = rule == fitted.rules.end() ? fitted.otherwise : rule->outcome;
  }
  bool isRight = end == truth;
  if (const std::size_t tie = end - (fitted.outcomes.size() - fitted.ties.size());
      !isRight && tie < fitted.ties.size()) {
    isRight = std::binary_search(fitted.ties[tie].begin(), fitted.ties[tie].end(), truth);
  }
  const double cost = paid + (fitted.mistakes ? fitted.mistakes->priceOf(truth, end) : 0);
  cases_ += count;
  paid_ += count * paid;
  sum_ += count * cost;
  sumOfSquares_ += count * cost * cost;
  if (!isRight) wrong_ += count;
}

HeldOutCost HeldOutAnalysis::cost() const {
  if (cases_ == 0) return {};
  const double mean = sum_ / cases_;
  const double variance = std::max(0.0, sumOfSquares_ / cases_ - mean * mean);
  return {mean, std::sqrt(variance / std::max(1.0, cases_ - 1)), cases_, wrong_ / cases_,
          paid_ / cases_};
}

}  // namespace costwise
