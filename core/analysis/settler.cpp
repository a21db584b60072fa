#include "analysis/settler.h"

#include <algorithm>

#include "probability/row_sets.h"

namespace costwise {
namespace {

constexpr SatBudget kBudgetPerStep{500, SatBudget::kUnlimited};

}  // namespace

Settler::Settler(const Problem& problem)
    : problem_(problem), coding_(problem), prover_(coding_.subject(), coding_.variableCount()) {}

SatAnswer Settler::findException(const Path& path, OutcomeId claimed) {
  std::vector<Setting> settings{coding_.claiming(claimed)};
  for (const Answered answered : path) settings.push_back(coding_.of(answered));
  return prover_.findException(settings, coding_.isPlain() && claimed == 1, kBudgetPerStep);
}

const std::vector<std::uint32_t>& Settler::rowsAfter(const Path& path) {
  if (pathOfRows_ == path) return rows_;
  pathOfRows_ = path;
  rows_ = remainingRows(problem_);
  for (const auto [test, answer] : path) {
    if (problem_.tests[test].column) rows_ = splitRows(problem_, test, rows_)[answer];
  }
  return rows_;
}

Settler::Finding Settler::settleRows(const Path& path) {
  const Rows& rows = rowsAfter(path);
  const std::vector<OutcomeId> outcomes = outcomesAmong(problem_, rows);
  if (outcomes.size() == 1) return {outcomes[0]};
  if (problem_.ties.empty() ||
      canNarrow(problem_, rows, mentionedTests(condition(problem_, path)))) {
    return {};
  }
  return {outcomeNaming(problem_, outcomes)};
}

std::optional<Settler::Finding> Settler::settle(const Path& path) {
  if (problem_.isTable()) return settleRows(path);
  for (OutcomeId outcome = 0; outcome < problem_.outcomes.size(); ++outcome) {
    const SatAnswer otherwise = findException(path, outcome);
    if (otherwise == SatAnswer::Stopped) return std::nullopt;
    if (otherwise == SatAnswer::Unsatisfiable) return Finding{outcome};
  }
  return Finding{};
}

std::optional<std::vector<bool>> Settler::possibleAnswers(const Path& path, TestId test) {
  std::vector<bool> possible(problem_.tests[test].answers.size(), true);
  if (problem_.isTable() && problem_.tests[test].column) {
    const auto parts = splitRows(problem_, test, rowsAfter(path));
    for (AnswerId answer = 0; answer < parts.size(); ++answer)
      possible[answer] = !parts[answer].empty();
  }
  for (AnswerId answer = 0; problem_.hasGiven() && answer < possible.size(); ++answer) {
    const SatAnswer found = findException(extended(path, {test, answer}), problem_.outcomes.size());
    if (found == SatAnswer::Stopped) return std::nullopt;
    possible[answer] = found == SatAnswer::Satisfiable;
  }
  return possible;
}

std::vector<bool> Settler::surelyPossibleAnswers(const Path& path, TestId test) {
  while (true) {
    if (std::optional<std::vector<bool>> possible = possibleAnswers(path, test)) return *possible;
  }
}

}  // namespace costwise
