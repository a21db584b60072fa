#include "io/bind/cuts.h"
#include "io/reading.h"

using namespace costwise;
using namespace costwise::testing;
using Catch::Contains;

namespace {

constexpr std::string_view kTriage = "if a then \"urgent\"\nif b then \"x=1, y\"\nelse \"go home\"";
constexpr std::string_view kDisease =
    "variable,cost,probability,detects,sensitivity,specificity\nflu,hidden,0.2,,,\n";

/// A row for each true outcome, with the price of naming each.
std::string pricesOf(std::string list, std::string_view formula = kTriage) {
  const Problem problem = loadProblem({.formula = formula, .mistakeCost = list}).problem;
  std::string text;
  for (OutcomeId truth = 0; truth < problem.outcomes.size(); ++truth) {
    for (OutcomeId named = 0; named < problem.outcomes.size(); ++named)
      text += formatDecimal(problem.mistakes->priceOf(truth, named)) + " ";
    text.back() = ';';
  }
  return text;
}

/// "a,b: 1 0; 0.5 0.5" for a table of one column with these cells, of which each is a row.
std::string cellsOf(const std::vector<std::string>& cells, std::string_view rules = "",
                    std::string_view costs = "") {
  std::string table = "outcome,t\n";
  for (std::size_t row = 0; row < cells.size(); ++row)
    table += "o" + std::to_string(row) + ",\"" + cells[row] + "\"\n";
  if (rules.empty() && costs.empty()) costs = "variable,cost\nt,1";
  const Problem problem =
      loadProblem({rules, costs, "", table, {}, false, {}, "1", {}, {}, false, {}, true}).problem;
  const std::vector<std::string>& answers = problem.tests[0].answers;
  std::string text;
  for (const std::string& answer : answers) text += answer + ",";
  text.back() = ':';
  for (std::uint32_t row = 0; row < cells.size(); ++row) {
    for (AnswerId answer = 0; answer < answers.size(); ++answer)
      text += " " + formatDecimal(std::round(problem.cases->chanceOf(0, row, answer) * 100));
    text += row + 1 < cells.size() ? ";" : "";
  }
  return text;
}

/// Sizes from 1 up, of which those past `last` are large, beside a column that says nothing.
std::string sizesUpTo(int count, int last) {
  std::string table = "outcome,size,noise\n";
  for (int size = 1; size <= count; ++size) {
    for (const char* noise : {".5\n", ".5\n"}) {
      table += (size > last ? "large," : "small,") + std::to_string(size) + ".25," +
               std::to_string(size * 17 % count) + noise;
    }
  }
  return table;
}

}  // namespace

TEST_CASE("The most specific price of a mistake holds") {
  CHECK(pricesOf("7") == "0 7 7;7 0 7;7 7 0;");
  CHECK(pricesOf("1,urgent=50,urgent->go home=200") == "0 50 200;1 0 1;1 1 0;");
  CHECK(pricesOf("urgent -> \"go home\" = 200, Urgent=50, 1") == "0 50 200;1 0 1;1 1 0;");
  CHECK(pricesOf("1,x=1, y=9,go home->x=1, y=4") == "0 1 1;9 0 9;1 4 0;");
  CHECK(pricesOf("true->false=9,no=2", "a") == "0 2;9 0;");
  const auto priced = [](std::string list) {
    return InputBytes{.formula = kTriage, .mistakeCost = list};
  };
  for (const Refusal& refusal :
       std::vector<Refusal>{{"-5", 0, "is negative"},
                            {"1,urgnt=5", 0, "Did you mean \"urgent\"?"},
                            {"1,urgent->away=5", 0, "\"away\", which is no outcome"},
                            {"urgent=5", 0, "when it is \"x=1, y\" has no price"},
                            {"", 0, "has no price"},
                            {"1,urgent=high", 0, "not a plain number"},
                            {"1e999", 0, "not a plain number"},
                            {"1,urgent=5,urgent=6", 0, "the second"},
                            {"1,urgent->urgent=5", 0, "a right answer"},
                            {"urgent=5,000", 0, "comma in a number"},
                            {"1,500", 0, "comma in a number"}}) {
    checkRefused(priced(refusal.text), refusal);
  }
  CHECK_THAT(warningsOf(loadProblem(priced("urgent=2,500"))), Contains("two prices"));
}

TEST_CASE("A share of mistakes and a cap are checked") {
  for (const char* share : {"5%", "0.05", " 5 % "})
    CHECK(loadProblem({.formula = "a", .maxMistakes = share}).problem.mistakes->mostChance == 0.05);
  for (const char* share : {"5", "101%", "-1%"})
    checkRefused({.formula = "a", .maxMistakes = share}, {share, 0, "not between 0 and 1"});
  checkRefused({.formula = "a", .maxMistakes = "few"}, {"", 0, "not a number"});
  CHECK(loadProblem({.formula = "a", .maxCost = 3}).problem.maxCost == 3);
  checkRefused({.formula = "a", .maxCost = -1}, {"", 0, "--max-cost"});
  checkRefused({.formula = "a", .mistakeCost = "1", .maxMistakes = "1%"}, {"", 0, "combined"});
  checkRefused({.formula = "a", .maxCost = 1, .minimizesWorst = true}, {"", 0, "combined"});
  checkRefused({.formula = "a", .mistakeCost = "1", .minimizesWorst = true}, {"", 0, "combined"});
  CHECK_THAT(warningsOf(loadProblem({.formula = "a", .uncertain = true, .cutsAll = true})),
             Contains("uncertain cells is not used") && Contains("cuts is not used"));
}

TEST_CASE("What is hidden or done without hides what needs it") {
  const auto hiddenOf = [](const std::vector<std::string>& without, std::string_view costs) {
    std::string names;
    const InputBytes input{
        .formula = "a & b & \"c, d\"", .costs = costs, .mistakeCost = "9", .without = without};
    for (const Test& test : loadProblem(input).problem.tests)
      names += test.isHidden ? test.name + "|" : "";
    return names;
  };
  CHECK(hiddenOf({"c, d,a"}, "") == "a|c, d|");
  CHECK(hiddenOf({"b", "'c, d'"}, "") == "b|c, d|");
  CHECK(hiddenOf({"draw"}, "variable,cost,needs\na,1,draw\nb,1,a\ndraw,2,") == "a|b|draw|");
  CHECK(hiddenOf({}, "variable,cost\na,2\nb,Hidden") == "b|");
  CHECK(hiddenOf({}, "a,hidden\nb,2") == "a|");
  checkRefused({.formula = "pump", .without = {"pumps"}}, {"", 0, "Did you mean \"pump\"?"});
}

TEST_CASE("Rows keep their outcomes with mistakes, and merge without the hidden columns") {
  InputBytes input{.cases = "outcome,a,b\nx,0,0\ny,0,1\nz,1,1\n", .without = {"b"}};
  CHECK(loadProblem(input).problem.outcomes == std::vector<std::string>{"x or y", "z"});
  input.without = {"a,b"};
  CHECK_THAT(warningsOf(loadProblem(input)), Contains("can settle") && Contains("--mistake-cost"));
  input.mistakeCost = "5,y=9";
  CHECK(loadProblem(input).problem.cases->outcomes == std::vector<OutcomeId>{0, 1, 2});
}

TEST_CASE("Imperfect tests become a network") {
  const auto withRows = [](std::string_view formula, const std::string& table) {
    return loadProblem({.formula = formula, .costs = table, .mistakeCost = "9"});
  };
  const std::string disease(kDisease);
  for (const char* row : {"swab,3,,flu,0.9,0.75", "swab,3,,,90%,75%", "swab,3,-,FLU,9/10,0.75"}) {
    const LoadedProblem loaded = withRows("flu", disease + row);
    CHECK(testsOf(loaded.problem) == "flu 0@0.2\nswab 3@0.38");
    const NetworkNode& node = loaded.problem.network->nodes[loaded.problem.tests[1].reading->node];
    CHECK(node.table == std::vector{0.75, 0.25, 1 - 0.9, 0.9});
    CHECK(node.parents == std::vector{loaded.problem.tests[0].reading->node});
  }
  CHECK(withRows("flu", disease + "swab,3,,,0.9,0.75").warnings.empty());
  CHECK(testsOf(withRows("swab == \"positive\"", disease + "swab,3,,,0.9,0.75").problem) ==
        "swab 3@0.38\nflu 0@0.2");
  CHECK(testsOf(withRows("a",
                         "test,cost,p,detects,Sensitivity (%),Specificity (%),needs\n"
                         "a,50,0.5,,,,\nq,1,,a,80,60,draw\ndraw,4")
                    .problem) == "a 50@0.5\nq 1@0.6 needs draw\ndraw 4");
  const std::string named =
      "variable,cost,answer,probability,detects,sensitivity,specificity\n"
      "ill,hidden,flu,0.1\nill,,cold,0.3\nill,,none,0.6\nswab,1,,,ill";
  CHECK_THAT(testsOf(withRows("ill == \"flu\"", named + "=cold,1,0.5").problem),
             Contains("swab 1@0.65"));
  CHECK_THROWS_WITH(withRows("ill == \"flu\"", named + ",1,0.5"), Contains("Which answer"));

  const std::string network =
      "network n {}\nvariable flu { type discrete [2] {yes, no}; }\n"
      "probability (flu) { table 0.4, 0.6; }";
  const std::string rows = "variable,cost,sensitivity,specificity\nflu,hidden\nswab,1,1,0.5";
  CHECK(testsOf({.formula = "flu", .costs = rows, .network = network, .mistakeCost = "1"}) ==
        "flu 0@0.4\nswab 1@0.7");
  checkRefused({.formula = "flu", .costs = rows, .cases = "flu\nyes\nno\n"},
               {"", 3, "cannot be combined with a table of cases"});
  for (const Refusal& refusal :
       std::vector<Refusal>{{"swab,3,,flu,1.2,0.5", 3, "\"1.2\" is not between 0 and 1"},
                            {"swab,3,,flu,0.9,", 3, "has no specificity"},
                            {"swab,3,,flu,high,0.5", 3, "not a number"},
                            {"swab,3,,flue,0.9,0.5", 3, "Did you mean \"flu\"?"},
                            {"swab,3,,swab,0.9,0.5", 3, "itself an imperfect test"},
                            {"swab,3,,,0.9,0.5\nswab,3,,,0.8,0.5", 4, "duplicate"},
                            {"cold,hidden,0.1\nswab,3,,,0.9,0.5", 4, "Which variable"}}) {
    checkRefused({"flu", disease + refusal.text}, refusal);
  }
  checkRefused({"flue", disease + "swab,3,,,0.9,0.5"}, {"", 2, "Did you mean \"flue\"?"});
  const LoadedProblem unused = loadProblem({"a", "variable,cost,sensitivity,specificity\na,2,1,1"});
  CHECK_FALSE(unused.problem.network);
  CHECK_THAT(warningsOf(unused), Contains("are not used"));
}

TEST_CASE("Uncertain cells spread over answers") {
  for (const char* any : {"?", "*", "X", "NA", "", "n/a", "-999", "0 or ?"})
    CHECK(cellsOf({"0", "1", "1", any}) == "0,1: 100 0; 0 100; 0 100; 50 50");
  CHECK(cellsOf({"X", "", "X"}) == "X,(empty): 100 0; 0 100; 100 0");
  for (const char* either : {"red or Blue", "Blue/red", "RED | blue"})
    CHECK(cellsOf({"red", "blue", "white", either}).ends_with("; 50 50 0"));
  CHECK(cellsOf({"a, b or c", "2 or more"}) == "2 or more,a,b,c: 0 33 33 33; 100 0 0 0");
  CHECK(cellsOf({"1", "2", "1/2", "1/4"}).ends_with("; 0 50 50; 100 0 0"));
  CHECK(cellsOf({"5 mg/dl", "7 mg/dl"}) == "5 mg/dl,7 mg/dl: 100 0; 0 100");
  CHECK(cellsOf({"90%", "0%", "?"}) == "no,yes: 10 90; 100 0; 50 50");
  CHECK(cellsOf({"true", "25 %"}) == "true,no: 100 0; 25 75");
  CHECK(cellsOf({"a", "b", "c", "a 90%"}).ends_with("; 90 5 5"));
  CHECK(cellsOf({"a", "b", "c", "a (70%), b (20%)"}).ends_with("; 70 20 10"));
  CHECK(cellsOf({"fail 90%", "fail"}) == "fail,not fail: 90 10; 100 0");
  CHECK(cellsOf({"a", "b", "?"}, "", "variable,answer\nt,a\nt,b\nt,c\nt,?").ends_with("0 0 0 100"));
  CHECK_THROWS_WITH(cellsOf({"pass", "fail", "90%"}), Contains("chance of which answer"));
  CHECK_THROWS_WITH(cellsOf({"120%", "5%"}), Contains("more than 100%"));
  CHECK_THROWS_WITH(cellsOf({"a 50% or b 20%", "a"}), Contains("less than 100%"));
}

TEST_CASE("Ranges are cut at their ends, in steps of the finest decimal") {
  CHECK(cellsOf({"1-4", "3-10", "20", "?"}) ==
        "[1..2],[3..4],[5..10],20: 50 50 0 0; 0 25 75 0; 0 0 0 100; 18 18 55 9");
  CHECK(cellsOf({"1-2 mm", "1.5-2.0 mm"}) == "[1..1.4],[1.5..2]: 45 55; 0 100");
  CHECK(cellsOf({"1,0-2,0", "2"}) == "[1..1.9],2: 91 9; 0 100");
  CHECK(cellsOf({"-2..1", "[0..2)"}) == "[-2..-1],[0..1]: 50 50; 0 100");
  CHECK(cellsOf({"1-4", "7"}, "t > 3") == "<=3,>3: 75 25; 0 100");
  CHECK(cellsOf({"1-4", "7"}, "", "variable,answer\nt,<2\nt,>=2") == "<2,>=2: 25 75; 0 100");
  std::string key = "outcome,length\n";
  for (int row = 1; row <= 40; ++row) {
    const std::string low = std::to_string(row);
    key.append("ant ").append(low).append(",").append(low).append("-");
    key += std::to_string(row + 2) + " mm\n";
  }
  const LoadedProblem ants = loadProblem({.cases = key, .mistakeCost = "9", .uncertain = true});
  CHECK(ants.problem.tests[0].answers.size() == 42);
  CHECK(warningsOf(ants).empty());
  CHECK_THROWS_WITH(cellsOf({"1-2 mm", "1-2 cm"}), Contains("another unit"));
}

TEST_CASE("Under rules an unknown cell is as likely as the recorded ones") {
  CHECK(cellsOf({"yes", "yes", "yes", "no", ""}, "t").ends_with("; 25 75"));
  CHECK(cellsOf({"36", "39", "37", "35", "?"}, "t >= 38").ends_with("; 75 25"));
  CHECK(cellsOf({"a", "a", "a or b", "b", "?"}, "t == \"a\"").ends_with("; 63 38 0"));
  CHECK(cellsOf({"40%", "60%", "?"}, "t > 50").ends_with(": 100 0; 0 100; 50 50"));
}

TEST_CASE("Without the option, uncertain cells keep their meaning and it is offered") {
  for (const std::string cell : {"?", "", "X", "1 or 2", "1-2", "90%"}) {
    INFO(cell);
    const std::string table = "outcome,t\na,1\nb,2\na,1\nd," + cell;
    const LoadedProblem loaded = loadProblem({.cases = table});
    CHECK(loaded.problem.tests[0].answers.size() == 3);
    REQUIRE(loaded.warnings.size() == 1);
    CHECK(loaded.warnings[0].option == "uncertain");
    CHECK_THAT(loaded.warnings[0].remedy, Contains("--uncertain"));
  }
  const auto errors = inspectProblem({.formula = "t", .cases = "t,u\nyes,1\nno,1\n,1"}).errors;
  REQUIRE(errors.size() == 1);
  CHECK(errors[0].option == "uncertain");
  CHECK_THAT(warningsOf(loadProblem({.cases = "outcome,t\na,1\nb,2", .uncertain = true})),
             Contains("no test has such a cell"));
}

TEST_CASE("With the option, only cells that stay certain are doubted") {
  const auto doubtsOf = [](const std::string& last) {
    const std::string table =
        "outcome,c1,c2\na,red,1-4\nb,?,3-9\nc,red or blue,?\nd,blue,6-7\ne," + last;
    return loadProblem({.cases = table, .mistakeCost = "1", .uncertain = true}).warnings;
  };
  CHECK(doubtsOf("white,2-3").empty());
  for (const auto& [row, remedy] :
       {std::pair("white,>8", "both ends"), std::pair("white,up to 8", "both ends"),
        std::pair("\"red, white\",2-3", "with or")}) {
    const std::vector<Diagnostic> warnings = doubtsOf(row);
    REQUIRE(warnings.size() == 1);
    CHECK_THAT(warnings[0].remedy, Contains(remedy));
  }
}

TEST_CASE("A cut has to pay for itself") {
  // For two pure halves of n cases the gain is n bits, and the price log2(n - 1) + log2(7) - 2.
  CHECK(cutsByEntropy({{1, 0, 1}, {2, 1, 1}}, 9) == std::vector{1.5});
  // 3:1 beside 1:3 gains 0.189 bits a case, for a price of log2(n - 1) + 4.05: from n = 52 on.
  const auto mixed = [](double n) {
    return cutsByEntropy({{0, 0, 3 * n / 8}, {0, 1, n / 8}, {9, 0, n / 8}, {9, 1, 3 * n / 8}}, 9);
  };
  CHECK(mixed(51).empty());
  CHECK(mixed(52) == std::vector{5.0});
  const std::vector<Measured> three{{0.12, 0, 20}, {0.31, 1, 20}, {1000, 2, 20}, {0.2, 2, 0}};
  CHECK(cutsByEntropy(three, 9) == std::vector{0.2, 500.0});
  CHECK(cutsByEntropy(three, 1).size() == 1);
}

TEST_CASE("Measurements of a table alone are cut") {
  const std::string many = sizesUpTo(40, 10);
  const LoadedProblem loaded = loadProblem({.cases = many});
  CHECK(testsOf(loaded.problem) == "size 1 <11@0.25 >=11@0.75\nnoise 1 any number@1");
  CHECK_THAT(warningsOf(loaded), Contains("\"size\" at 11") && Contains("No cut of \"noise\""));
  CHECK(testsOf({.costs = "variable,answer\nsize,<21\nsize,>=21", .cases = many}) ==
        "size 1 <21@0.5 >=21@0.5");
  const std::string few = sizesUpTo(20, 10);
  CHECK(loadProblem({.cases = few}).problem.tests[0].answers.size() == 20);
  CHECK(loadProblem({.cases = few, .cutsAll = true}).problem.tests[0].answers.size() == 2);
  std::string mixed = "outcome,size,grade,flag\n";
  for (int row = 0; row < 40; ++row) {
    mixed += (row < 20 ? "small," : "large,") + std::to_string(row) + ".5," +
             std::to_string(row / 10) + "," + std::to_string(row % 2) + "\n";
  }
  CHECK_THAT(testsOf({.cases = mixed}), Contains("grade 1 <1.5@0.5 >=1.5@0.5\nflag 1 0@0.5 1@0.5"));
  const std::string gap = many + "small,?,1\n";
  CHECK(loadProblem({.cases = gap}).problem.tests[0].answers.back() == "?");
  const Problem unknown =
      loadProblem({.cases = gap, .mistakeCost = "1", .uncertain = true}).problem;
  CHECK(unknown.cases->chanceOf(0, 80, 1) == 0.5);
}

TEST_CASE("a row with an uncertain cell fits what is given if one of its answers does") {
  const auto warningsOn = [](std::string_view cases) {
    InputBytes input{"given t != a | u\nt == b & u", "", "", cases};
    input.costs = "variable,cost,answer,probability\nt,1,a,\nt,1,b,\nt,1,c,\nu,1,,0\n";
    input.uncertain = true;
    std::string causes;
    for (const Diagnostic& warning : loadProblem(input).warnings) causes += warning.cause;
    return causes;
  };
  CHECK_THAT(warningsOn("t\na or b\nc\n"), !Contains("does not hold"));
  CHECK_THAT(warningsOn("t\na or b\na\nc\n"), Contains("does not hold in 1 of the 3 rows"));
}
