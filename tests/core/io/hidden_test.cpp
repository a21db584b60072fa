// Where tests that cannot be run, and those that detect them, meet the rest of the input.
#include "io/observed.h"
#include "io/reading.h"

using namespace costwise;
using namespace costwise::testing;
using Catch::Contains;

namespace {

std::vector<Answered> observe(const InputBytes& input, std::string_view text) {
  const Problem problem = loadProblem(input).problem;
  return resolveObserved(problem, splitObserved(problem, text));
}

LoadedProblem withHeadings(const std::string& headings) {
  const std::string costs = "test,cost,p," + headings + "\nflu,hidden,0.2,,\nswab,3,,0.9,0.75\n";
  return loadProblem({.formula = "flu", .costs = costs, .mistakeCost = "9"});
}

}  // namespace

TEST_CASE("A test that cannot be run cannot be observed") {
  const InputBytes rules{.formula = "(A | B) & (C | D)", .without = {"B"}};
  CHECK_THROWS_WITH(observe(rules, "B=true"), Contains("\"B\" is observed, but cannot be tested"));
  CHECK(observe(rules, "A=true").size() == 1);
  const InputBytes table{.cases = "outcome,a,b\nx,0,0\ny,1,0\nz,1,1\n", .without = {"a"}};
  CHECK_THROWS_WITH(observe(table, "a=1"), Contains("cannot be tested"));
}

TEST_CASE("A measurement without a cut may be observed as any number") {
  std::string cases = "outcome,size,noise\n";
  for (int row = 0; row < 40; ++row) {
    cases += (row % 2 == 0 ? "small,1.5," : "large,9.5,") + std::to_string(row / 2) + "." +
             std::to_string(1 + row % 2) + "\n";
  }
  REQUIRE_THAT(warningsOf(loadProblem({.cases = cases})), Contains("No cut of \"noise\""));
  CHECK(observe({.cases = cases}, "noise=3.7").at(0).answer == 0);
  CHECK_THROWS_WITH(observe({.cases = cases}, "noise=loud"), Contains("no answer"));
}

TEST_CASE("Sensitivity and specificity may be abbreviated, as a pair") {
  for (const char* headings : {"Sens.,Spec.", "Se,Sp", "TPR,TNR", "sensitivity,spec"}) {
    const LoadedProblem loaded = withHeadings(headings);
    CHECK(testsOf(loaded.problem) == "flu 0@0.2\nswab 3@0.38");
    CHECK(loaded.warnings.empty());
  }
  CHECK(testsOf(withHeadings("SE,size").problem) == "flu 0@0.2");
  CHECK_THROWS_WITH(withHeadings("sensitivity,FPR"), Contains("column headed \"specificity\""));
}

TEST_CASE("What is detected, and has no cost, is pointed to hidden") {
  const std::string costs = "test,cost,detects,sensitivity,specificity\nswab,3,flu,0.9,0.75\n";
  CHECK_THAT(warningsOf(loadProblem({"flu", costs})), Contains("give it the cost hidden"));
  CHECK(loadProblem({"flu", costs + "flu,50"}).warnings.empty());
  CHECK(loadProblem({.formula = "flu", .costs = costs, .mistakeCost = "9", .without = {"flu"}})
            .warnings.empty());
  checkRefused({"flu", costs + "flu,hiden"}, {"", 3, "write hidden"});
}
