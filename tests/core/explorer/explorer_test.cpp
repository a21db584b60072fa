#include <catch2/catch.hpp>
#include <set>

#include "base/invariant.h"
#include "explorer/changes.h"
#include "explorer/doubts.h"
#include "explorer/enclosure.h"
#include "explorer/families.h"
#include "explorer/files.h"
#include "explorer/judge.h"
#include "explorer/reference.h"
#include "explorer/report.h"
#include "explorer/shrink.h"
#include "io/load.h"
#include "model/error.h"
#include "support/closed_forms.h"
#include "support/exhaustive.h"
#include "support/oracle.h"

using namespace costwise;
using namespace costwise::explorer;
using costwise::testing::agree;
using costwise::testing::oracleOptimum;

namespace {

std::vector<Problem> smallProblems(std::uint32_t count) {
  std::vector<Problem> problems;
  for (Dice dice(0); problems.size() < count;) {
    Problem problem = anyFamily(dice).make(dice);
    if (isSmall(problem) && testing::hasChances(problem)) problems.push_back(std::move(problem));
  }
  return problems;
}

}  // namespace

TEST_CASE("the explorer finds no fault in the solver") {
  const std::uint32_t count = kChecksInvariants ? 600 : 3000;
  std::set<std::string> met;
  std::uint32_t references = 0;
  std::uint32_t proofs = 0;
  for (std::uint32_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    const Trial trial = trialOf(seed);
    const Verdict verdict = judge(trial);
    if (verdict.fault) FAIL(shrunkReportOf(trial, *verdict.fault));
    met.insert(trial.family);
    for (const Run& run : trial.runs) met.insert(run.change);
    references += verdict.hadReference ? 1 : 0;
    proofs += verdict.proofs;
  }
  CHECK(met.size() == families().size() + changes().size() + 1);
  CHECK(references > count / 2);
  CHECK(proofs > count);
}

TEST_CASE("the explorer finds no fault with mistakes, hidden tests, uncertain cells and caps") {
  const std::uint32_t count = kChecksInvariants ? 250 : 800;
  std::set<std::string> met;
  std::uint32_t proofs = 0;
  std::uint32_t refusals = 0;
  for (std::uint32_t seed = 1; seed < 2 * count; seed += 2) {
    CAPTURE(seed);
    const Trial trial = doubtfulTrialOf(seed);
    const Verdict verdict = judge(trial);
    if (verdict.fault) FAIL(shrunkReportOf(trial, *verdict.fault));
    for (const Run& run : trial.runs) met.insert(run.change);
    proofs += verdict.proofs;
    refusals += verdict.refusals;
  }
  CHECK(met.size() == allChanges().size() + 1);
  CHECK(proofs > count);
  CHECK(refusals > count / 20);
}

TEST_CASE("the files and flags of a report with doubts read back with the same optimum") {
  int compared = 0;
  for (std::uint32_t seed = 0; seed < 250; ++seed) {
    const Problem problem = doubtfulTrialOf(seed).problem;
    if (!isSmall(problem) || !problem.evidence.empty() || problem.confirmed) continue;
    if (!testing::hasChances(problem) || problem.minimizesWorst || shareOf(problem)) continue;
    // No file can have an outcome that no case has, though it may be the best to name.
    if (problem.hasNamedOutcomes && problem.mistakes && !problem.mistakes->confusions.empty())
      continue;
    const Files files = filesOf(problem);
    CAPTURE(seed, files.rules, files.costs, files.network, files.cases, files.flags);
    const Problem read = loadProblem(inputOf(problem, files)).problem;
    if (!isSmall(read)) continue;
    const double optimum = oracleOptimum(problem);
    CHECK((oracleOptimum(read) == optimum || agree(oracleOptimum(read), optimum)));
    ++compared;
  }
  CHECK(compared > 40);
}

TEST_CASE("a share that a poor early strategy just meets does not end the search") {
  const std::string costs = "variable,cost,probability\nA,1,0.5\nB,3,0.5\nC,7,0.02\nD,1,0.5\n";
  InputBytes input{"atleast(2, !A, D, !B) | !C", costs};
  input.maxMistakes = "0";
  core::Solver solver(loadProblem(input).problem, {.limits = {.stepScale = 0}});
  while (solver.step() == SearchState::Running) continue;
  CHECK(agree(solver.result().expectedCost, 6.65));
}

TEST_CASE("a constant formula under a cap reaches no engine that cannot take one") {
  InputBytes input{"A & !A"};
  input.maxCost = 0.5;
  const Run run{.parameters = {{"wideVariables", 1}, {"wideExactHeadStart", 0}}, .mostSteps = 100};
  const Verdict verdict = judge({"constant", loadProblem(input).problem, {run}});
  CHECK_FALSE(verdict.fault);
  CHECK(verdict.proofs == 1);
}

TEST_CASE("an enclosure tells rounding from a false bound at any scale") {
  for (const double optimum : {6.6e-27, 1.0, 1e30}) {
    Enclosure enclosure;
    enclosure.claim({optimum, optimum}, "the reference");
    CHECK_NOTHROW(enclosure.claim({optimum * (1 + 1e-12), 2 * optimum}, "rounding"));
    CHECK_THROWS_AS(Enclosure(enclosure).claim({optimum * (1 + 1e-8), 2 * optimum}, ""), Fault);
    CHECK_THROWS_AS(enclosure.claim({0, optimum * (1 - 1e-8)}, ""), Fault);
  }
}

TEST_CASE("closed forms equal exhaustive search") {
  int compared = 0;
  for (const Problem& problem : smallProblems(600)) {
    const std::optional<double> optimum = testing::closedFormOptimum(problem);
    if (!optimum) continue;
    REQUIRE(agree(*optimum, oracleOptimum(problem)));
    ++compared;
  }
  CHECK(compared > 30);
}

TEST_CASE("the files of a report read back with the same optimum") {
  int compared = 0;
  for (const Problem& problem : smallProblems(300)) {
    const Files files = filesOf(problem);
    if (!files.flags.empty()) continue;
    CAPTURE(files.rules, files.costs, files.network, files.cases);
    const Problem read =
        loadProblem({files.rules, files.costs, files.network, files.cases}).problem;
    if (!isSmall(read)) continue;
    CHECK(agree(oracleOptimum(read), oracleOptimum(problem)));
    ++compared;
  }
  CHECK(compared > 100);
}

TEST_CASE("shrinking leaves only what a failure needs") {
  const auto fails = [](const Trial& trial) {
    const std::vector<Test>& tests = trial.problem.tests;
    const auto isDear = [](const Test& test) { return test.cost == 1e9; };
    return !trial.runs.empty() && std::count_if(tests.begin(), tests.end(), isDear) >= 2;
  };
  int shrunken = 0;
  for (std::uint32_t seed = 0; shrunken < 10; ++seed) {
    const Trial trial = trialOf(seed);
    if (!fails(trial)) continue;
    const Trial smallest = shrunk(trial, fails);
    CHECK(smallest.problem.tests.size() == 2);
    REQUIRE(smallest.runs.size() == 1);
    CHECK(smallest.runs[0].change.empty());
    CHECK(smallest.runs[0].parameters.empty());
    ++shrunken;
  }
}

TEST_CASE("a state that is first written for an unlikely path is written anew for a likely one") {
  Trial trial = trialOf(634041800);
  // Other families would give this seed another problem, and each new parameter gives it other
  // runs.
  REQUIRE(trial.family == std::string("circuit"));
  trial.runs = {{.change = "a free set-up step",
                 .parameters = {{"outlineShare", 0.5},
                                {"outlineTests", 1},
                                {"asWrittenStepWork", 1},
                                {"generalEagerTests", 0},
                                {"generalGuess", 1},
                                {"generalPivotCache", 256},
                                {"generalLastRollout", 0},
                                {"generalProofPerRollout", 1},
                                {"generalInterimNodes", 118515},
                                {"generalOutlineDetail", 8440.96}},
                 .mostSteps = 7,
                 .seed = 3615306495}};
  const Verdict verdict = judge(trial);
  CHECK_FALSE(verdict.fault);
  CHECK(verdict.proofs == 1);
}
