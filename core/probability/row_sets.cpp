#include "probability/row_sets.h"

#include <algorithm>

namespace costwise {

std::vector<Rows> splitRows(const Problem& problem, TestId test,
                            std::span<const std::uint32_t> rows) {
  const std::uint32_t column = problem.tests[test].column.value();
  const std::vector<std::uint16_t>& cells = problem.cases->columns[column];
  std::vector<Rows> parts(problem.tests[test].answers.size());
  for (const std::uint32_t row : rows) {
    if (cells[row] < parts.size()) {
      parts[cells[row]].push_back(row);
      continue;
    }
    for (AnswerId answer = 0; answer < parts.size(); ++answer) {
      if (problem.cases->chanceOf(column, row, answer) > 0) parts[answer].push_back(row);
    }
  }
  return parts;
}

std::vector<OutcomeId> outcomesAmong(const Problem& problem, std::span<const std::uint32_t> rows) {
  std::vector<OutcomeId> outcomes;
  outcomes.reserve(rows.size());
  for (const std::uint32_t row : rows) outcomes.push_back(problem.cases->outcomes[row]);
  std::sort(outcomes.begin(), outcomes.end());
  outcomes.erase(std::unique(outcomes.begin(), outcomes.end()), outcomes.end());
  return outcomes;
}

std::vector<TestId> partingTests(const Problem& problem, std::span<const std::uint32_t> rows,
                                 std::span<const TestId> tests) {
  const Cases& cases = *problem.cases;
  std::vector<TestId> parting;
  for (const TestId test : tests) {
    const std::uint32_t column = problem.tests[test].column.value();
    const auto differsFromFirst = [&](std::uint32_t row) {
      if (cases.columns[column][row] == cases.columns[column][rows[0]]) return false;
      for (AnswerId answer = 0; answer < problem.tests[test].answers.size(); ++answer) {
        if ((cases.chanceOf(column, row, answer) > 0) !=
            (cases.chanceOf(column, rows[0], answer) > 0))
          return true;
      }
      return false;
    };
    if (std::any_of(rows.begin(), rows.end(), differsFromFirst)) parting.push_back(test);
  }
  return parting;
}

bool canNarrow(const Problem& problem, std::span<const std::uint32_t> rows,
               std::span<const TestId> tests) {
  const std::size_t count = outcomesAmong(problem, rows).size();
  if (count <= 1) return false;
  std::vector<TestId> parting = partingTests(problem, rows, tests);
  if (parting.empty() || count == rows.size()) return !parting.empty();
  // An outcome with several rows may be lost only after several answers.
  const std::vector<Rows> parts = splitRows(problem, parting.back(), rows);
  parting.pop_back();
  return std::any_of(parts.begin(), parts.end(), [&](const Rows& part) {
    return !part.empty() &&
           (outcomesAmong(problem, part).size() < count || canNarrow(problem, part, parting));
  });
}

}  // namespace costwise
