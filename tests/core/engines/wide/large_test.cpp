#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "engines/boolean/boolean_engine.h"
#include "engines/paper/generator.h"
#include "engines/wide/wide_engine.h"
#include "released.h"
#include "solve/narrow.h"
#include "support/exhaustive.h"
#include "support/fault_trees.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

Result solveFor(int steps, const Problem& problem, const SolveOptions& options = {}) {
  return solve(problem, options, [&] { return steps-- == 0; });
}

void runFor(int steps, core::Search& search) {
  while (steps-- > 0 && search.step() == SearchState::Running) {
  }
}

double counter(const Result& result, const std::string& name) {
  const auto found = std::find_if(result.counters.begin(), result.counters.end(),
                                  [&](const Counter& each) { return each.name == name; });
  REQUIRE(found != result.counters.end());
  return found->value;
}

/// Looking for one of several independent events, each at an average cost.
struct Attempt {
  double cost = 0;
  double chance = 0;

  /// In the best order.
  static Attempt anyOf(std::vector<Attempt> attempts) {
    std::sort(attempts.begin(), attempts.end(), [](Attempt one, Attempt other) {
      return one.cost * other.chance < other.cost * one.chance;
    });
    Attempt all;
    for (const Attempt attempt : attempts) {
      all.cost += (1 - all.chance) * attempt.cost;
      all.chance += (1 - all.chance) * attempt.chance;
    }
    return all;
  }
};

/// The optimum of `seriesOfSpares` is to take one subsystem after another.
Attempt optimumOfSpares(const Instance& instance, std::size_t partsEach) {
  std::vector<Attempt> failures;
  std::vector<Attempt> working;
  for (const Variable& part : instance.variables) {
    working.push_back({part.cost, 1 - part.probability});
    if (working.size() < partsEach) continue;
    const Attempt works = Attempt::anyOf(std::move(working));
    failures.push_back({works.cost, 1 - works.chance});
    working = {};
  }
  return Attempt::anyOf(failures);
}

}  // namespace

TEST_CASE("Thousands of parts in series are solved exactly, also if some failure is likely") {
  const auto [parts, rarity] = GENERATE(std::pair(5000, 100), std::pair(3000, 10));
  Instance instance = seriesOfSpares(parts, 1);
  for (Variable& part : instance.variables) part.probability /= rarity;
  const Result result = solve(instance, {});
  CHECK(result.status == Status::Optimal);
  CHECK(agree(result.expectedCost, optimumOfSpares(instance, 1).cost));
}

TEST_CASE("Subsystems with spares get their known optimum, and a bound close to it") {
  const Instance instance = seriesOfSpares(100, 3);
  const Attempt optimum = optimumOfSpares(instance, 3);
  const Result result = solveFor(300, problemOf(instance));
  CHECK(agree(result.expectedCost, optimum.cost));
  CHECK(result.bounds.lower <= optimum.cost);
  CHECK(result.bounds.lower > 0.999 * optimum.cost);
  CHECK(counter(result, "probabilityTrue") == Approx(optimum.chance).epsilon(1e-9));
}

TEST_CASE("On trees of 20 events the bounds enclose what the exact search proves") {
  for (std::uint32_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Instance tree = seededTree(seed, 20);
    const auto exact = boolean::makeSearch(tree, {});
    runFor(INT32_MAX, *exact);
    for (const bool usesBdd : {false, true}) {
      const Parameters alone{.wideExactSearch = false, .wideBdd = usesBdd};
      const auto search = wide::kEngine.start(problemOf(tree), {.parameters = &alone});
      runFor(20, *search);
      CHECK(search->bounds().lower <= exact->bestCost() * (1 + 1e-9));
      CHECK(search->bounds().upper >= exact->bestCost() * (1 - 1e-9));
      CHECK(search->bounds().upper <= exact->bestCost() * 1.05);
    }
  }
}

TEST_CASE("An outline repeats, and solving at an open node keeps its promise") {
  const paper::GeneratedFiles files = paper::generateInstance(70, 1.5, 1);
  const Problem problem = loadProblem({files.formula, files.costs}).problem;
  const auto searched = [](const Problem& posed) {
    std::unique_ptr<core::Search> search =
        wide::kEngine.start(narrow(posed).problem, {.parameters = &kCircuitAlone});
    runFor(250, *search);
    return search;
  };
  const Problem narrowed = narrow(problem).problem;
  const auto search = searched(narrowed);
  const Outline outline = search->bestOutline().value();
  const Strategy& strategy = outline.strategy;
  CHECK(verify(narrowed, outline, search->outlineBound()).closedShare > 0.99);
  CHECK(search->bounds().lower > 0);
  CHECK(searched(narrowed)->bestOutline().value().strategy == strategy);

  // The open node with the boldest promise, and a path to it.
  const auto promise = [&](NodeId id) {
    const StrategyNode& node = strategy.nodes[id];
    return node.kind == NodeKind::Open ? outline.ends[node.subject].costAtMost : Bounds{}.upper;
  };
  NodeId open = 0;
  for (NodeId id = 0; id < strategy.nodes.size(); ++id)
    open = promise(id) < promise(open) ? id : open;
  std::vector<Answered> answers;
  for (NodeId id = open, below = open; id <= strategy.root; ++id) {
    const std::span<const NodeId> next = strategy.successors(id);
    const auto arc = std::find(next.begin(), next.end(), below);
    if (arc == next.end()) continue;
    answers.push_back({strategy.nodes[id].subject, static_cast<AnswerId>(arc - next.begin())});
    below = id;
  }
  CHECK(promise(open) < 3 * search->outlineBound());
  CHECK(searched(condition(narrowed, answers))->bounds().upper <= 1.05 * promise(open));
}

TEST_CASE("A wide tree gets a verified answer within any memory limit, also to find a cause") {
  Problem problem = problemOf(seededTree(3, 300));
  problem.confirmed = GENERATE(std::optional<OutcomeId>(), std::optional<OutcomeId>(0),
                               std::optional<OutcomeId>(1));
  SolveOptions options;
  options.limits.memoryBytes = std::uint64_t{GENERATE(1U, 8U, 256U)} << 20U;
  const Result result = solveFor(150, problem, options);
  CHECK((result.outline || result.strategy));
  CHECK(result.bounds.lower > 0);
  CHECK(counter(result, "peakBytes") <= static_cast<double>(options.limits.memoryBytes));
}

TEST_CASE("The search ends at the gap that is asked for") {
  SolveOptions options;
  options.gap = 0.02;
  const Result result = solve(seriesOfSpares(200, 2), options);
  CHECK(result.endedAtGap);
  CHECK(result.bounds.lower >= 0.98 * result.bounds.upper);
  CHECK(result.bounds.lower <= optimumOfSpares(seriesOfSpares(200, 2), 2).cost);
}
