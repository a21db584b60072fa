#pragma once

#include <algorithm>
#include <bit>
#include <functional>
#include <limits>
#include <map>
#include <random>
#include <string>

#include "model/problem.h"
#include "support/oracle.h"

namespace costwise::testing {

inline std::vector<std::string> numberedNames(const std::string& stem, std::uint32_t count) {
  std::vector<std::string> names;
  while (names.size() < count) names.push_back(stem + std::to_string(names.size()));
  return names;
}

/// A table alone, with `answerOf(row, test)` in its cells. Rows that agree get the first's outcome.
inline Problem tableOf(std::vector<double> weights, const std::vector<double>& costs,
                       std::uint32_t answers, std::uint32_t outcomes,
                       const std::function<AnswerId(std::uint32_t, TestId)>& answerOf) {
  Problem problem;
  problem.hasNamedOutcomes = true;
  problem.outcomes = numberedNames("o", outcomes);
  Cases cases{std::vector<std::vector<std::uint16_t>>(costs.size()), std::move(weights)};
  std::map<std::vector<AnswerId>, OutcomeId> outcomeOf;
  for (std::uint32_t row = 0; row < cases.weights.size(); ++row) {
    std::vector<AnswerId> cells(costs.size());
    for (TestId test = 0; test < costs.size(); ++test) {
      cells[test] = answerOf(row, test);
      cases.columns[test].push_back(cells[test]);
    }
    cases.outcomes.push_back(outcomeOf.emplace(cells, row % outcomes).first->second);
  }
  for (TestId test = 0; test < costs.size(); ++test) {
    problem.tests.push_back({.name = "t" + std::to_string(test),
                             .cost = costs[test],
                             .kind = TestKind::Choice,
                             .answers = numberedNames("a", answers),
                             .chances = std::vector<double>(answers, 1.0 / answers),
                             .column = test});
  }
  problem.cases = std::make_shared<Cases>(std::move(cases));
  return problem;
}

/// Like a fault dictionary: most tests pass, and often one row is far likelier than the rest.
inline Problem faultTable(std::uint32_t seed, std::uint32_t rows, std::uint32_t tests) {
  std::mt19937 random(seed);
  std::vector<double> weights(rows);
  for (double& weight : weights) weight = static_cast<double>(random() % 6 * (random() % 6));
  weights[0] = seed % 4 == 0 ? 1 : 8.0 * rows;
  std::vector<double> costs(tests);
  for (double& cost : costs) {
    cost = seed % 5 == 0 ? 1 : seed % 5 == 1 ? 0.3 + random() % 997 / 310.0 : 1 + random() % 6;
  }
  const std::uint32_t answers = seed % 3 == 0 ? 4 : 2;
  const std::uint32_t rarity = tests > 64 ? 9 : 3;
  return tableOf(weights, costs, answers, seed % 7 < 2 ? 3 : rows, [&](std::uint32_t row, TestId) {
    return row == 0 || random() % rarity != 0 ? 0 : 1 + random() % (answers - 1);
  });
}

/// Dynamic programming over all sets of up to 32 rows, for a table without needs, evidence,
/// uncertain cells or a cap.
inline double optimumOverRowSets(const Problem& problem) {
  const Cases& cases = *problem.cases;
  std::map<std::uint32_t, double> known;
  const std::function<double(std::uint32_t)> least = [&](std::uint32_t set) {
    if (const auto found = known.find(set); found != known.end()) return found->second;
    double weight = 0;
    double best = 0;
    for (std::uint32_t rest = set; rest != 0; rest &= rest - 1) {
      weight += cases.weights[std::countr_zero(rest)];
      if (cases.outcomes[std::countr_zero(rest)] != cases.outcomes[std::countr_zero(set)]) {
        best = std::numeric_limits<double>::infinity();
      }
    }
    for (OutcomeId named = 0; problem.mistakes && named < problem.outcomes.size(); ++named) {
      double risk = 0;
      for (std::uint32_t rest = set; rest != 0; rest &= rest - 1) {
        const int row = std::countr_zero(rest);
        risk += cases.weights[row] * oraclePrice(*problem.mistakes, cases.outcomes[row], named);
      }
      best = std::min(best, risk);
    }
    for (TestId test = 0; test < problem.tests.size() && best > 0; ++test) {
      if (problem.tests[test].isHidden) continue;
      std::vector<std::uint32_t> parts(problem.tests[test].answers.size());
      for (std::uint32_t rest = set; rest != 0; rest &= rest - 1) {
        parts[cases.columns[test][std::countr_zero(rest)]] |= rest & -rest;
      }
      if (std::find(parts.begin(), parts.end(), set) != parts.end()) continue;
      double cost = problem.tests[test].cost * weight;
      for (const std::uint32_t part : parts) cost += part == 0 ? 0 : least(part);
      best = std::min(best, cost);
    }
    return known[set] = best;
  };
  double total = 0;
  for (const double weight : cases.weights) total += weight;
  return least(UINT32_MAX >> (32 - cases.weights.size())) / total;
}

}  // namespace costwise::testing
