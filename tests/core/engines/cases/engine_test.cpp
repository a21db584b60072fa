#include <catch2/catch.hpp>
#include <numeric>

#include "engines/cases/cases_engine.h"
#include "engines/cases/certificate.h"
#include "engines/cases/code_bound.h"
#include "engines/cases/second_test_bound.h"
#include "prepared.h"
#include "support/checked_run.h"
#include "support/seeded.h"
#include "support/tables.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

constexpr double kRounding = 1e-9;

/// Runs the strategy on every row.
double costOverRows(const Problem& problem, const Strategy& strategy) {
  const Cases& cases = *problem.cases;
  double sum = 0;
  for (std::size_t row = 0; row < cases.weights.size(); ++row) {
    NodeId node = strategy.root;
    while (strategy.nodes.at(node).kind == NodeKind::Test) {
      const TestId test = strategy.nodes[node].subject;
      sum += cases.weights[row] * problem.tests[test].cost;
      node = strategy.successors(node)[cases.columns[test][row]];
    }
    if (node != cases.outcomes[row]) FAIL("Row " << row << " gets the wrong outcome.");
  }
  return sum / std::accumulate(cases.weights.begin(), cases.weights.end(), 0.0);
}

void requireOptimum(const Problem& problem, double optimum, double stepScale = 1) {
  const auto search = cases::kEngine.start(problem, {.stepScale = stepScale});
  REQUIRE(runChecked(*search, problem, optimum, costOverRows) == SearchState::Proved);
}

}  // namespace

TEST_CASE("fault tables equal dynamic programming over sets of rows") {
  for (std::uint32_t seed = 0; seed < 140; ++seed) {
    CAPTURE(seed);
    const Problem problem = seed % 11 < 3 ? faultTable(seed, 8, 140) : faultTable(seed, 16, 11);
    requireOptimum(problem, optimumOverRowSets(problem), seed % 2 == 0 ? 1 : 1e-4);
  }
}

TEST_CASE("codes and settling bound the optimum, and each is often the better") {
  std::array<int, 2> wins{};
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    std::vector<double> weights(4 + dice.below(6));
    for (double& weight : weights) weight = 1 + dice.below(9);
    std::vector<double> costs(seed % 10 == 0 ? 70 : 3 + dice.below(5));
    for (double& cost : costs) cost = seed % 3 == 0 ? 1 : 1 + dice.below(4);
    const std::uint32_t answers = 2 + dice.below(2);
    const Problem problem = tableOf(weights, costs, answers, 2 + dice.below(3),
                                    [&](std::uint32_t, TestId) { return dice.below(answers); });
    const double optimum = optimumOverRowSets(problem);
    if (optimum == 0) continue;

    Prepared prepared(problem);
    const std::span<const cases::Row> rows = prepared.table.whole().rows;
    const double byCode =
        cases::CodeBound(prepared.table, prepared.meter).of(prepared.table.whole());
    const double bySettling =
        cases::SecondTestBound(prepared.table, prepared.meter).improve(rows, 0);
    REQUIRE(std::max(byCode, bySettling) <= optimum * prepared.table.totalWeight() + kRounding);
    if (byCode != bySettling) ++wins[byCode < bySettling ? 1 : 0];
  }
  CHECK(wins[0] > 10);
  CHECK(wins[1] > 10);
}

TEST_CASE("settling does not charge a dear test for the rounding of the weights") {
  // The first test settles all but the two rarest rows, whose weights round up in the total.
  const Problem problem = tableOf(
      {0.5, 0.5, 1.2e-16, 1.2e-16}, {1e-12, 1e12}, 3, 3,
      [](std::uint32_t row, TestId test) { return test == 0 ? std::min(row, 2U) : row / 3; });
  Prepared prepared(problem);
  const double bound = cases::SecondTestBound(prepared.table, prepared.meter)
                           .improve(prepared.table.whole().rows, 0);
  CHECK(bound / prepared.table.totalWeight() <= optimumOverRowSets(problem));
}

TEST_CASE("the cheapest certificate equals the cheapest of all sets of tests") {
  constexpr std::uint32_t kTests = 10;
  for (std::uint32_t seed = 1; seed < 60; seed += seed % 4 == 3 ? 2 : 1) {
    CAPTURE(seed);
    const Problem problem = faultTable(seed, seed % 2 == 0 ? 90 : 12, kTests);
    const Cases& rows = *problem.cases;
    std::vector<std::uint32_t> rivals;
    for (std::size_t row = 1; row < rows.weights.size(); ++row) {
      std::uint32_t failing = 0;
      for (TestId test = 0; test < kTests; ++test) {
        failing |= rows.columns[test][row] != 0 ? 1U << test : 0;
      }
      if (rows.outcomes[row] != rows.outcomes[0]) rivals.push_back(failing);
    }
    double cheapest = Bounds{}.upper;
    for (std::uint32_t set = 0; set < 1U << kTests; ++set) {
      if (std::any_of(rivals.begin(), rivals.end(), [&](auto r) { return (r & set) == 0; }))
        continue;
      double cost = 0;
      for (TestId test = 0; test < kTests; ++test)
        cost += (set >> test & 1U) * problem.tests[test].cost;
      cheapest = std::min(cheapest, cost);
    }

    Prepared prepared(problem);
    cases::CertificateSearch search(prepared.table, prepared.meter);
    for (const double share : {0.5, 0.9, 2.0}) {
      search.begin(prepared.table.whole(), 0, 0, share * cheapest);
      while (!search.advance()) continue;
      CHECK(search.lower() <= cheapest + kRounding);
      CHECK(search.lower() >= std::min(share, 1.0) * cheapest - kRounding);
    }
  }
}

TEST_CASE("a test that splits nothing is run where a cheap one needs it") {
  Problem problem = tableOf({1, 1}, {2, 1, 5}, 2, 2,
                            [](std::uint32_t row, TestId test) { return test == 0 ? 0 : row; });
  problem.tests[1].needs = {0};
  requireOptimum(problem, 3);
  problem.tests[0].cost = 4.5;
  requireOptimum(problem, 5);
}

TEST_CASE("sorting five items takes 832 comparisons over the 120 orders") {
  std::vector<std::vector<int>> orders;
  std::vector<int> order{0, 1, 2, 3, 4};
  do {
    orders.push_back(order);
  } while (std::next_permutation(order.begin(), order.end()));
  const auto compare = [&](std::uint32_t row, TestId test) {
    return orders[row][test % 5] < orders[row][(test % 5 + 1 + test / 5) % 5] ? 1 : 0;
  };
  requireOptimum(tableOf(std::vector<double>(120, 1), std::vector<double>(10, 1), 2, 120, compare),
                 832.0 / 120);
}

TEST_CASE("a parity of three among seven tests takes three, over more rows than are compared") {
  const auto digit = [](std::uint32_t row, TestId test) {
    return test == 0 ? std::popcount(row & 7U) % 2 : row >> test & 1U;
  };
  requireOptimum(tableOf(std::vector<double>(128, 1), std::vector<double>(7, 1), 2, 2, digit), 3);
}

TEST_CASE("a path may have hundreds of tests") {
  constexpr std::uint32_t kTests = 400;
  const auto isOwn = [](std::uint32_t row, TestId test) { return row == test + 1 ? 1 : 0; };
  std::vector<double> weights(kTests + 1, 0);
  weights[0] = 1;
  requireOptimum(tableOf(weights, std::vector<double>(kTests, 1), 2, kTests + 1, isOwn), kTests);
}

TEST_CASE("a full store is reclaimed, and the bounds stay true") {
  int provedAfterReclaiming = 0;
  int givenUp = 0;
  for (const std::uint32_t seed : {2, 4, 13, 17}) {
    const Problem problem = faultTable(seed, 60, 24);
    const auto roomy = cases::kEngine.start(problem, {});
    while (roomy->step() == SearchState::Running) continue;
    for (const double share : {0.7, 0.05}) {
      CAPTURE(seed, share);
      const auto bytes =
          static_cast<std::uint64_t>(32'000 + share * (counterOf(*roomy, "peakBytes") - 32'000));
      const auto search = cases::kEngine.start(problem, {.memoryBytes = bytes, .stepScale = 0.01});
      const SearchState state = runChecked(*search, problem, roomy->bestCost(), costOverRows);
      CHECK(search->bestStrategy());
      CHECK(counterOf(*search, "peakBytes") <= bytes);
      provedAfterReclaiming += state == SearchState::Proved && counterOf(*search, "reclaims") > 0;
      givenUp += state == SearchState::OutOfMemory;
    }
  }
  CHECK(provedAfterReclaiming > 0);
  CHECK(givenUp > 0);
}
