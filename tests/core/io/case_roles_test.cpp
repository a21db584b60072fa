// Which columns of cases are tests and weights, and which cells are answers.
#include <catch2/catch.hpp>

#include "io/observed.h"
#include "reading.h"
#include "support/oracle.h"

namespace costwise::testing {
namespace {

using Texts = std::vector<std::string>;

/// A table whose first column is this one. "lamp" alone tells the outcome.
std::string beside(const std::string& heading, const Texts& cells) {
  std::string text = heading + ";lamp;outcome\n";
  for (std::size_t row = 0; row < cells.size(); ++row)
    text += cells[row] + (row % 2 == 0 ? ";red;stop\n" : ";green;go\n");
  return text;
}

LoadedProblem alone(const std::string& cases, const TableChoices& choices = {},
                    std::string_view costs = {}) {
  return loadProblem({.formula = "", .costs = costs, .cases = cases, .choices = choices});
}

/// With each cell twice, so that the column does not name the rows.
std::string besideTwice(Texts cells) {
  const Texts once = cells;
  cells.insert(cells.end(), once.begin(), once.end());
  std::string text = "t;outcome\n";
  for (const std::string& cell : cells) text += cell + ";go\n";
  return text;
}

Texts numbered(int count, int (*number)(int)) {
  Texts cells;
  for (int row = 0; row < count; ++row) cells.push_back(std::to_string(number(row)));
  return cells;
}

}  // namespace

TEST_CASE("an index in any order, or a date, is no test") {
  for (const auto& [heading, cells] : std::vector<std::pair<std::string, Texts>>{
           {"", {"17", "3", "42", "8"}},
           {"", {"0", "1", "0", "1"}},
           {"", {"3", "7", "3.1", "7.1"}},
           {"Unnamed: 0.1", {"2", "5", "6", "9"}},
           {"...1", {"7", "2", "5"}},
           {"X", {"4", "1", "6", "2", "5", "3"}},
           {"ticket", numbered(40, [](int row) { return 1000 + row * 7919 % 9001; })},
           {"part", numbered(20, [](int row) { return row == 7 ? 6 : row; })},
           {"seen", {"2024-01-02", "2024-01-02", "2024-02-11", "2024-03-05T10:00"}},
           {"seen", {"1/2/24", "13/2/24", "13/2/24", "2 March 2024"}}}) {
    const std::string table = beside(heading, cells);
    INFO(table);
    const LoadedProblem loaded = alone(table);
    CHECK(loaded.problem.tests.size() == 1);
    CHECK_THAT(warningsOf(loaded), Catch::Contains("only labels the rows"));
  }
}

TEST_CASE(
    "a column that tells nearly every row apart is a test with a warning, unless it is listed") {
  const std::string table = beside("size", {"17", "3", "42", "8", "25", "17"});
  CHECK(alone(table).problem.tests.size() == 2);
  CHECK_THAT(warningsOf(alone(table)), Catch::Contains("\"size\" is a test, though"));
  CHECK(alone(table, {}, "test,cost\nsize,1\nlamp,1").warnings.empty());
}

TEST_CASE("a test that is unheaded, headed as a date, or new in most of many rows is said") {
  Texts customers;
  for (int row = 0; row < 100; ++row) customers.push_back("c" + std::to_string(row % 60));
  for (const std::string& table :
       {beside("", {"a", "a", "b", "b"}),
        beside("visit date", {"20240301", "20240302", "20240301", "20240302"}),
        beside("seen", {"06:00", "18:00", "06:00", "18:00"}),
        beside("seen", {"2024-01", "2024-01", "2024-02", "2024-02"}),
        beside("seen", {"Jan 2024", "Jan 2024", "May 2024", "May 2024"}),
        std::string("lamp,part,outcome\nred,P-17,stop\nred,P-03,stop\ngreen,Q-42,go"),
        beside("customer", customers)}) {
    INFO(table);
    CHECK_THAT(warningsOf(alone(table)), Catch::Contains("is a test, though"));
  }
}

TEST_CASE("a column without a heading is called by its place") {
  CHECK_THAT(warningsOf(alone(beside("", {"7", "2", "5"}))),
             Catch::StartsWith("\"column 1\" only labels"));
}

TEST_CASE("Orange's headings give their columns' roles") {
  const LoadedProblem loaded =
      alone("mS#site,cD#fault,D#lamp,C#heat\nx,a,red,1\nx,b,green,1\ny,a,red,2\ny,b,green,2");
  CHECK(testsOf(loaded.problem) == "D#lamp 1 red@0.5 green@0.5\nC#heat 1 1@0.5 2@0.5");
  CHECK(loaded.problem.outcomes == Texts{"a", "b"});
  CHECK(alone(beside("c# skill", {"low", "high"})).problem.tests.size() == 2);
}

TEST_CASE("ranges, and the only column that could be a test, are no names of rows") {
  CHECK(alone(beside("length", {"3-5", "7-9", "12-18"})).problem.tests.size() == 2);
  CHECK(testsOf(alone("gene,class\nRR,red\nRr,pink\nrr,white", {.exactValues = true}).problem) ==
        "gene 1 RR@0.333 Rr@0.333 rr@0.333");
}

TEST_CASE("a weight that may be a measurement is said, or is a test") {
  const std::string table = beside("weight", {"150", "170", "150", "900"});
  const LoadedProblem guessed = alone(table);
  REQUIRE(guessed.warnings.size() == 1);
  CHECK(guessed.warnings[0].option + "=" + guessed.warnings[0].value == "weight=none");
  CHECK(guessed.problem.cases->weights == std::vector<double>{150, 170, 150, 900});
  CHECK(alone(table, {.weight = "weight"}).warnings.empty());
  CHECK_THAT(warningsOf(alone(table, {}, "test,cost\nlamp,1")), Catch::Contains("measurement"));
  for (const LoadedProblem& loaded :
       {alone(table, {}, "test,cost\nweight,1"), alone("weight,class\n1,a\n2,b\n1,a\n2,b")}) {
    CHECK(loaded.problem.tests.at(0).name == "weight");
    CHECK(loaded.problem.cases->weights == std::vector<double>(4, 1));
  }
  const std::string key = "outcome,weight,lamp\nstop,30,red\ngo,9,green";
  CHECK_THAT(warningsOf(alone(key)), Catch::Contains("measurement"));
  CHECK(alone("outcome,weight,t1\nstop,30,fail\ngo,9,pass").warnings.empty());
  CHECK(alone(key, {}, "test,cost\nlamp,1").warnings.empty());
  CHECK_THAT(warningsOf(alone("outcome,weight,lamp\nstop,30,red\ngo,9,green\ngo,12,green")),
             Catch::Contains("measurement"));
  const auto listed = [](const std::string& outcome) {
    return warningsOf(alone(outcome + ",lamp,weight\na,red,150\nb,green,900", {.outcome = 1U},
                            "test,cost\nlamp,1"));
  };
  CHECK(listed("fault").empty());
  CHECK_THAT(listed("fruit"), Catch::Contains("measurement"));
  CHECK(alone(beside("weight", {"0.25", "0.75"})).warnings.empty());
}

TEST_CASE("numbers that could weigh the rows are not dropped in silence") {
  for (const std::string heading : {"failure rate", "per year", "MTBF"}) {
    const std::string table = beside(heading, {"40", "25"});
    const LoadedProblem loaded = alone(table, {}, "test,cost\nlamp,1");
    REQUIRE(loaded.warnings.size() == 1);
    CHECK(loaded.warnings[0].option + "=" + loaded.warnings[0].value == "weight=1");
    CHECK(alone(table, {.weight = "none"}, "test,cost\nlamp,1").warnings.empty());
  }
  for (const std::string heading : {"per year", "share of calls"}) {
    CHECK_THAT(warningsOf(alone(beside(heading, {"40", "25", "8"}), {}, "test,cost\nlamp,1")),
               Catch::Contains("does not weigh"));
  }
  CHECK_THAT(warningsOf(loadProblem({.formula = "a & b", .cases = "a,b,rate\n0,0,40\n1,1,8"})),
             Catch::Contains("does not weigh"));
}

TEST_CASE("values that are merged are said, and exact values stay apart") {
  for (const Texts& cells :
       {Texts{"RR", "Rr"}, Texts{"1.1", "1.10"}, Texts{"250.0", "250.00"}, Texts{"T", "t"}}) {
    const std::string table = beside("t", cells);
    const LoadedProblem merged = alone(table);
    CHECK(merged.problem.tests[0].answers == Texts{cells[0]});
    CHECK(merged.warnings.at(0).option == "exactValues");
    const LoadedProblem exact = alone(table, {.exactValues = true});
    CHECK(exact.problem.tests[0].answers == cells);
    CHECK(exact.problem.cases->columns[0] == std::vector<std::uint16_t>{0, 1});
    CHECK(exact.warnings.empty());
  }
  CHECK(alone("t,class\nx,B\ny,b", {.exactValues = true}).problem.outcomes == Texts{"B", "b"});
  const std::string genes = beside("t", {"RR", "Rr"});
  CHECK(testsOf({"t == \"RR\"",
                 "test,cost,answer\nt,1,RR\nt,,other",
                 "",
                 genes,
                 {.exactValues = true}}) == "t 1 RR@0.5 other@0.5");
}

TEST_CASE("a cell that may be no answer of its own is said") {
  for (const auto& [cells, words] :
       std::vector<std::pair<Texts, std::string>>{{{"1.5", "#DIV/0!", "2"}, "error"},
                                                  {{"#N/A", "a", "b"}, "error"},
                                                  {{"1", "2", "1", "2", "l0"}, "no number"},
                                                  {{"on", "*", "off"}, "or any"},
                                                  {{"pass", "X", "fail"}, "or any"},
                                                  {{"0", "x", "1"}, "or any"},
                                                  {{"T", "X", "F"}, "or any"},
                                                  {{"+", "*", "-"}, "or any"},
                                                  {{"red", "-", "green"}, "or any"},
                                                  {{"5", "5", "5", "5", "oops"}, "no number"},
                                                  {{"0", "-", "1"}, "or any"},
                                                  {{"a", "NULL", "b"}, "unknown"},
                                                  {{"red or white", "blue"}, "list"},
                                                  {{"red/white", "red"}, "list"},
                                                  {{"drip, hiss", "hum, drip"}, "list"},
                                                  {{"['drip', 'hiss']", "['hum', 'drip']"}, "list"},
                                                  {{"{drip,hiss}", "{hiss}"}, "list"},
                                                  {{"4-9", "8-15"}, "range"},
                                                  {{"4-9", "5"}, "range"},
                                                  {{"red", "not red", "green"}, "list"},
                                                  {{"red", "red+green"}, "list"},
                                                  {{"red and green", "green"}, "list"},
                                                  {{"red", "all", "green"}, "or any"},
                                                  {{"12", "-999", "15"}, "unknown"},
                                                  {{"T", "X"}, "or any"},
                                                  {{"no", "-"}, "or any"},
                                                  {{"yes", "90%"}, "chance"}}) {
    INFO(cells[0] + " " + cells[1]);
    CHECK_THAT(warningsOf(alone(besideTwice(cells))), Catch::Contains(words));
  }
  CHECK_THAT(
      warningsOf(alone(
          "class,sign 1,sign 2\na,drip,hiss\na,hiss,drip\nb,hum,heat\nc,heat,hum\nd,drip,heat")),
      Catch::Contains("seem to list"));
  CHECK_THAT(warningsOf(alone(
                 "class,main,also\na,drip,hiss\na,hiss,drip\nb,hum,heat\nc,heat,hum\nd,drip,heat")),
             Catch::Contains("seem to list"));
  CHECK_THAT(warningsOf(alone("class,fever\nflu,90%\ncold,10%")),
             Catch::Contains("may be the chance"));
  CHECK_THAT(warningsOf(alone("t,class\nx,#REF!\ny,b")), Catch::Contains("outcome of its own"));
}

TEST_CASE("clean cases give no warning") {
  for (const Texts& cells : std::vector<Texts>{{"x", "o", "b"},
                                               {"+", "-"},
                                               {"+", "-", "++"},
                                               {"yes", "-"},
                                               {"X", "Y"},
                                               {"none", "some", "all"},
                                               {"red", "not red"},
                                               {"detected", "not detected", "unclear"},
                                               {"A+", "A-", "B+"},
                                               {"april", "may", "june"},
                                               {"*", "**", "***"},
                                               {"0-10", "10-20", "20+"},
                                               {"A/A", "A/G", "G/G"},
                                               {"2", "4", "more", "more"},
                                               {"1", "2", "3 or more", "3 or more"},
                                               {"4", "4.0", "5"},
                                               {"yes", "YES", "no"},
                                               {"1.2.10", "1.3.0", "2.0.1"},
                                               {"5%", "10%"},
                                               {"light blue", "light  blue", "red"}}) {
    INFO(cells[0] + " " + cells[1]);
    CHECK(warningsOf(alone(besideTwice(cells))).empty());
  }
}

TEST_CASE("coded answers under the headings date and rate are plain tests") {
  for (const std::string heading : {"date", "rate"})
    CHECK(alone(beside(heading, {"1", "2", "1", "2"})).warnings.empty());
}

TEST_CASE("text may have more than 32 values, and two columns one heading") {
  Texts codes;
  for (int row = 0; row < 80; ++row) codes.push_back("w" + std::to_string(row % 40));
  CHECK(alone(beside("code", codes)).problem.tests[0].answers.size() == 40);

  const std::string twice = beside("lamp", {"on", "on"});
  CHECK(testsOf(alone(twice).problem) == "lamp 1 on@1\nlamp (2) 1 red@0.5 green@0.5");
  checkRefused({.formula = "lamp == \"red\"", .cases = twice}, {twice, 1, "Two columns"});
}

TEST_CASE("a category that no case has is an answer, and can be observed") {
  const std::string cases = "country,risky\nFrance,no\nIran,no\nSpain,yes\nSpain,no";
  for (const char* rules :
       {"if country == \"Iran\" | risky then \"stop\" else \"go\"",
        "if country == \"Iran\" | risky then \"stop\"\nif country != \"Iran\" then \"go\""}) {
    const Problem problem = loadProblem({.formula = rules, .cases = cases}).problem;
    CHECK(problem.tests[0].answers == Texts{"France", "Iran", "Spain", "other"});
    CHECK(oracleOptimum(problem) == Approx(1.75));
    CHECK(resolveObserved(problem, splitObserved(problem, "country=Peru")).at(0).answer == 3);
    CHECK_THROWS_WITH(resolveObserved(problem, splitObserved(problem, "country=Spian")),
                      Catch::Contains("no answer"));
  }
}

TEST_CASE("a gap between intervals is said, unless it is one step of their last digit") {
  const auto said = [](const std::string& below, const std::string& above) {
    const std::string costs = "variable,cost,answer\nt,1," + below + "\nt,," + above;
    return warningsOf(loadProblem({"t < 100", costs}));
  };
  CHECK_THAT(said("0-0.2", "0.8-1"), Catch::Contains("taken as impossible"));
  CHECK_THAT(said("0-0.5", "1-2"), Catch::Contains("taken as impossible"));
  CHECK_THAT(said("0.5-1", "2-2.5"), Catch::Contains("taken as impossible"));
  CHECK(said("<=17", "18-64").empty());
  const auto saidOfCases = [](const std::string& cases) {
    return warningsOf(loadProblem({.formula = "t < 0.5", .cases = cases}));
  };
  CHECK_THAT(saidOfCases("t\n0-0.2\n0.8-1"), Catch::Contains("taken as impossible"));
  CHECK(saidOfCases("t\n0-0.4\n0.5-1").empty());
  CHECK(said("0-17", "18-64").empty());
  CHECK(said("36-37.4", "37.5-39").empty());
}

}  // namespace costwise::testing
