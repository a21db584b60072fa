#include "probability/row_sets.h"

#include <algorithm>
#include <set>
#include <utility>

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

// An outcome with several rows may be lost only after several answers. Many of those leave the same
// rows, which are followed once.
bool canNarrow(const Problem& problem, std::span<const std::uint32_t> rows,
               std::span<const TestId> tests) {
  const std::size_t count = outcomesAmong(problem, rows).size();
  if (count <= 1) return false;
  using Remains = std::pair<Rows, std::vector<TestId>>;
  std::set<Remains> seen;
  std::vector<Remains> waiting{{{rows.begin(), rows.end()}, {tests.begin(), tests.end()}}};
  while (!waiting.empty()) {
    const auto [left, undone] = std::move(waiting.back());
    waiting.pop_back();
    if (outcomesAmong(problem, left).size() < count) return true;
    std::vector<TestId> parting = partingTests(problem, left, undone);
    if (parting.empty()) continue;
    if (left.size() == count) return true;
    if (!seen.emplace(left, parting).second) continue;
    const TestId test = parting.back();
    parting.pop_back();
    for (Rows& part : splitRows(problem, test, left)) {
      if (!part.empty()) waiting.emplace_back(std::move(part), parting);
    }
  }
  return false;
}

}  // namespace costwise
