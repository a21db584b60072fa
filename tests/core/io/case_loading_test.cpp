#include <catch2/catch.hpp>

#include "reading.h"
#include "support/oracle.h"

namespace costwise::testing {
namespace {

constexpr std::string_view kPatients =
    "fever,region,temp,count\nyes,north,39.5,3\nno,East,36.6,4\nNO,east,37,2\nyes,south,38,1\n";

constexpr std::string_view kAnimals =
    "name,legs,flies,class\nrobin,2,yes,bird\nhen,2,no,bird\nbee,6,yes,insect\ncat,4,no,mammal\n";

InputBytes over(std::string_view cases, std::string_view formula = {},
                std::string_view costs = {}) {
  return {formula, costs, {}, cases};
}

}  // namespace

TEST_CASE("cases give the answers and chances of a formula's tests, and of listed hints") {
  const LoadedProblem loaded =
      loadProblem(over(kPatients, "Fever & temp >= 38", "variable,cost\nregion,0.1"));
  CHECK(testsOf(loaded.problem) ==
        "Fever 1@0.4\ntemp 1 <38@0.6 >=38@0.4\nregion 0.1 north@0.3 East@0.6 south@0.1 other@0");
  CHECK(oracleOptimum(loaded.problem) == Approx(1.4));
  CHECK(testsOf(over(kPatients, "region", "variable,cost,state\nregion,2,east")) == "region 2@0.6");
  CHECK(testsOf(over(kPatients, "fever & coin", "variable,cost,probability\ncoin,2,0.1")) ==
        "fever 1@0.4\ncoin 2@0.1");
  CHECK(testsOf(over(kPatients, "region == north",
                     "variable,cost,answer\nregion,2,north\nregion,,other")) ==
        "region 2 north@0.3 other@0.7");
}

TEST_CASE("an answer that no case has stays possible") {
  const std::string all = "if region in (north, east, south) then \"here\"";
  CHECK(testsOf(over(kPatients, all + " else \"away\"")) ==
        "region 1 north@0.3 East@0.6 south@0.1 other@0");
  CHECK(testsOf(over(kPatients, all)) == "region 1 north@0.3 East@0.6 south@0.1");
  const LoadedProblem loaded = loadProblem(over(kPatients, "region == \"abroad\""));
  CHECK(testsOf(loaded.problem) == "region 1 north@0.3 East@0.6 south@0.1 abroad@0 other@0");
  CHECK_THAT(warningsOf(loaded), Catch::Contains("No case has the answer \"abroad\""));
}

TEST_CASE("what the cases overrule or contradict is said") {
  CHECK_THAT(
      warningsOf(loadProblem(over(kPatients, "fever", "variable,cost,probability\nfever,1,0.9"))),
      Catch::Contains("not used: the cases decide"));
  CHECK_THAT(warningsOf(loadProblem(over(kPatients, "given temp < 39\nfever"))),
             Catch::Contains("does not hold in 1 of the 4 rows"));
}

TEST_CASE("cases that do not fit the rules are refused at their line") {
  checkRefused(over(kPatients, "fevr"), {"", 1, "Did you mean \"fever\""});
  checkRefused(over(kPatients, "region"), {"", 1, "counts as true"});
  checkRefused(over(kPatients, "region == \"nort\""), {"", 1, "Did you mean \"north\""});
  checkRefused(over(kPatients, "given fever & temp < 38\nfever"), {"", 1, "probability 0"});
  checkRefused(over(kPatients, "temp >= 38", "variable,cost,answer\ntemp,1,[37..38)\ntemp,,>=38"),
               {"", 3, "\"36.6\" fits no answer"});
  checkRefused(over("a,t\nyes,1\nno,\nno,3", "t > 2"), {"", 3, "empty cell is no number"});
  checkRefused(over("a,t\nyes,1\nno,?\nno,3", "t > 2"), {"", 3, "\"?\" is no number"});
  checkRefused(over("a,t\nyes,1\n,2\nno,3", "a"), {"", 3, "needs a yes or a no"});
  checkRefused(
      {"A", "", "variable A { type discrete [2] {yes,no}; } probability (A) { table 1 0; }",
       kPatients},
      {"", 0, "Both a network and"});
}

TEST_CASE("a table alone tests its columns, or those that the cost table lists") {
  const LoadedProblem all = loadProblem(over(kAnimals, "# no rules"));
  CHECK(testsOf(all.problem) == "legs 1 2@0.5 4@0.25 6@0.25\nflies 1 yes@0.5 no@0.5");
  CHECK(all.problem.outcomes == std::vector<std::string>{"bird", "insect", "mammal"});
  CHECK_THAT(warningsOf(all), Catch::Contains("\"name\" only labels the rows"));
  CHECK(oracleOptimum(all.problem) == 1);

  const LoadedProblem few = loadProblem(
      over(kAnimals, "", "variable,cost,answer,needs\nlegs,2,<3,catch\nlegs,,>=3,\ncatch,5,,"));
  CHECK(testsOf(few.problem) == "legs 2 <3@0.5 >=3@0.5 needs catch\ncatch 5");
  CHECK(few.problem.outcomes == std::vector<std::string>{"bird", "insect or mammal"});
  CHECK(few.problem.cases->outcomes == std::vector<OutcomeId>{0, 0, 1, 1});
  CHECK_THAT(warningsOf(few), Catch::Contains("end together in \"insect or mammal\""));

  const LoadedProblem gaps = loadProblem(over("a,b,class\nx,1,p\n,1,q\nx,2,q"));
  CHECK(gaps.problem.tests[0].answers == std::vector<std::string>{"x", "(empty)"});
  CHECK_THAT(warningsOf(gaps), Catch::Contains("an answer of its own"));
}

TEST_CASE("a table alone needs an outcome and a test, and a hint few values") {
  checkRefused(over("a,b\nx,1\ny,1\nx,2"), {"", 0, "Which column holds the outcome"});
  checkRefused(over("a,b,class\nx,1,p\ny,1,\nx,2,q"), {"", 3, "no outcome"});
  checkRefused(over("id,class\n1,p\n2,q\n3,q"), {"", 0, "no column that could be a test"});
  std::string table = "size,class\n";
  for (int row = 0; row < 33; ++row) table += std::to_string(row * row) + ".5,p\n";
  checkRefused(over(table, "class == \"p\"", "variable,cost\nsize,1"),
               {"", 1, "33 different values"});
}

TEST_CASE("the shared heart rules load over their patients") {
  const std::optional<std::string> patients = sharedFile("public/heart/patients.csv");
  if (!patients) return;
  const LoadedProblem loaded =
      loadProblem(over(*patients, sharedFile("cases/rules/heart.txt").value_or(""),
                       sharedFile("cases/rules/heart.csv").value_or("")));
  CHECK(loaded.problem.cases->weights.size() == 297);
  CHECK(loaded.problem.tests[0].chances[0] == Approx(0.552188552));
  REQUIRE(loaded.warnings.size() == 1);
  CHECK_THAT(warningsOf(loaded), Catch::Contains("the cases decide"));
}

}  // namespace costwise::testing
