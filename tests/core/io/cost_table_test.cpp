#include <catch2/catch.hpp>

#include "io/columns/variable_index.h"
#include "io/formula/formula_tokens.h"
#include "io/sheet/amounts.h"
#include "reading.h"
#include "support/seeded.h"

namespace costwise::testing {
namespace {

constexpr std::string_view kPlant = "Pump & \"Main valve\" | Café";
constexpr std::string_view kNumbered = "p cnf 3 1\n1 2 3 0\n";

void checkAllRead(std::string_view formula, const std::vector<std::string>& tables,
                  const std::string& values) {
  for (const std::string& table : tables) {
    INFO(table);
    CHECK(valuesOf({formula, table}) == values);
  }
}

}  // namespace

TEST_CASE("every form of one cost table gives the same values") {
  const std::string rows = "Pump,1.5,0.25\nMain valve,1250,0.07\nCafé,0,1\n";
  checkAllRead(
      kPlant,
      {
          "variable,cost,probability\n" + rows,
          rows,
          "Test costs\n\n,,\nName, Price, P(true)\n" + rows + "\n,,\n",
          "Costs, probabilities\nVersion,3\n\nTEST,Unit cost (EUR),Prob.\n" + rows +
              "Total,1251.5,\n",
          "variable,cost,probability\n,$,-\n" + rows,
          "```csv\n" + rows + "```\n",
          "Pump,１．５,２５％\nMain valve,١٢٥٠,0.07\nCafé,0,1",
          "Costs\n" + rows + "Source: the 2024 price list\n",
          "# by the lab\nItem,Outlay,Odds\n" + rows,
          "variable,cost,probability\n,EUR,\n" + rows + "variable,cost,probability\n",
          "sep=;\rvariable;cost;probability\rPump;1,5;0,25\rMain valve;1.250;0,07\rCafé;0;1\r",
          "Variable;Kosten;Wahrscheinlichkeit\nPump;1,50 €;25 %\nMain valve;1 250,00 €;7 "
          "%\nCafe\u0301;- €;100 %",
          "Probability "
          "(%)\tNotes\tCOST\tVariable\n25\t\"two\nlines\"\t$1.50\tPump\n7\t\t$1,250\tMain "
          "valve\n100\ta, b\t$0\tCafé",
          "\"variable\",\"cost\",\"p\"\n\"Pump\",\"1,5\",\"1/4\"\n\"Main "
          "valve\",\"1.250,0\",\"7/100\"\n\"Café\",0,1",
          ",,,\n,name,cost,probability\n,Pump,1 1/2,.25\n,Main "
          "valve,1.25E+03,7e-2\n,Café,0.0,1.000",
          "No.,Name,Cost,Probability\n1,Café,0,1\n2,Pump,1.5,0.25\n3,Main "
          "valve,1250,0.07\n,Total,1251.5,",
          "1,Café,0,1\n2,Pump,1.5,0.25\n3,Main valve,1250,0.07",
          "\"cost\" \"probability\"\n\"Pump\" 1.5 0.25\n\"Main valve\" 1250 0.07\n\"Café\" 0 1",
          "variable cost probability\nPump 1.5 0.25\nMain valve 1250 0.07\nCafé 0 1",
          "Test name    Unit cost   Chance\n---------    ----\nPump           $ 1.5     25 %\nMain "
          "valve    $ 1250      7 %\nCafé             $ 0    100 %",
          "Pump 1,5 € 25 %\nMain valve 1\u202F250 € 7 %\nCafé 0 1",
          "Pump\t\t1.5\t0.25\nMain valve\t1250\t0.07\nCafé\t\t0\t1",
          "# variable probability cost\nPump 0.25 1.5\nMain valve 0.07 1250\nCafé 1 0",
          "| Variable | Cost | Probability |\n|---|--:|--:|\n| Pump | 1.5 | ¼ |\n| Main valve | "
          "1'250 | 7% |\n| Café | 0 | 1 |",
          "Pump: 1.5, 0.25\nMain valve: 1250, 0.07\nCafé: 0, 1",
          "cost,probability\n1.5,0.25\n1250,0.07\n0,1",
          "variable,Pump,Main valve,Café\ncost,1.5,1250,0\nprobability,0.25,0.07,1",
          "variable,cost,probability\npump,1.5,0.25\n Main\u00A0 valve ,1250,0.07\nCAFÉ,0,1",
          "variable,cost,probability\nPump,\x80"
          "1.5,0.25\nMain valve,1250,0.07\nCaf\xE9,0,1",
          "variable,time,cost,cost centre,probability\nPump,3,1.5,7,0.25\nMain "
          "valve,4,1250,7,0.07\nCafé,5,0,8,1",
      },
      "1.5@0.25 1250@0.07 0@1");
}

TEST_CASE("costs alone leave the probabilities at their default") {
  checkAllRead(
      kPlant,
      {"1.5\n20\n3", "Cost\n1.5\n20\n3", "1,5\n20\n3", "1.5, 20, 3", "1,5;20;3", "1.5 20 3",
       "cost\n1,5\n20,0\n3,0", "Pump: 1,5\nMain valve: 20\nCafé:3",
       "Pump = 1.5\n\"Main valve\" = 20 # each\nCafé=3", "Pump\tMain valve\tCafé\n1.5\t20\t3",
       "1.5,Pump\n20,Main valve\n3,Café", "Pump,1.5 min\nMain valve,20 min\nCafé,3 min",
       "Table 1. Data of the study\n\nUnit cost,1.5,20,3",
       "\tname\tcost\n0\tPump\t\t1.5\n1\tMain valve\t\t20\n2\tCafé\t\t3",
       "Test costs\nPump,1.5\nMain valve,20\nCafé,3",
       "variable,cost,probability\nPump,1.5\nMain valve,20,\nCafé,3,NA"},
      "1.5@0.5 20@0.5 3@0.5");
  checkAllRead(
      kNumbered,
      {"1,4\n2,5\n3,6", "3,6\n1,4\n2,5", "1 4\n2 5\n3 6", "4\n5\n6", "4,5,6", "1: 4\n2: 5\n3: 6",
       ",variable,cost\n0,1.0,4\n1,2.0,5\n2,3.0,6", "#,Name,Cost\n1,Blood,4\n2,Urine,5\n3,Scan,6"},
      "4@0.5 5@0.5 6@0.5");
  checkAllRead("\"Pump 1\" & \"Pump 2\"", {"Pump 1 4\nPump 2 5", "Pump 1,4\nPump 2,5"},
               "4@0.5 5@0.5");
  checkAllRead(kPlant, {"", " \n", "variable,cost\n", "# nothing yet\n"}, "1@0.5 1@0.5 1@0.5");
}

TEST_CASE("names may run across under notes that are as wide") {
  CHECK(valuesOf({"A & B", "Site,North\nAuthor,Kim\n\nB,A\n10,4"}) == "4@0.5 10@0.5");
}

TEST_CASE("the column of names is no spare column, also without a row") {
  const Inspection inspection = inspectInput({"A", "variable,cost,note\n"});
  CHECK(inspection.table.value_or(ShownTable{}).otherColumns == std::vector<std::string>{"note"});
}

TEST_CASE("empty cells do not count towards the limit") {
  std::string table = "variable,cost\nA,2\n";
  for (int row = 0; row < 2100; ++row) table += std::string(1000, ',') + '\n';
  CHECK(valuesOf({"A", table}) == "2@0.5");
}

TEST_CASE("a number that reads two ways is settled by the others") {
  CHECK(valuesOf({"A & B", "A;1,250\nB;2,5"}) == "1.25@0.5 2.5@0.5");
  CHECK(valuesOf({"A & B", "A;1,250\nB;2.5"}) == "1250@0.5 2.5@0.5");
  CHECK(valuesOf({"A & B", "A;1,250;0,3\nB;2"}) == "1.25@0.3 2@0.5");
  CHECK(valuesOf({"A & B", "A;1,250\nB;1,000,000"}) == "1250@0.5 1000000@0.5");
  CHECK(valuesOf({"A & B", "A;0,250\nB;1234,500"}) == "0.25@0.5 1234.5@0.5");
  CHECK(valuesOf({"A & B", "A,1.250\nB,2"}) == "1.25@0.5 2@0.5");
}

TEST_CASE("a bad or ambiguous table is refused at its line") {
  const std::string head = "variable,cost,probability\n";
  for (const Refusal& refusal :
       std::vector<Refusal>{{head + "Pmup,1,0.5", 2, "Did you mean \"Pump\"?"},
                            {head + "Boiler,1,0.5", 2, "The variables are"},
                            {"Pmup,1\nCafé,2", 1, "Did you mean"},
                            {"Pmup;1\nCafé,2\nMain valve,3", 1, "No variable"},
                            {head + "Pump,1\nCafé;2\nMain valve,3", 3, "as in the other rows"},
                            {head + "Pump,1\n1,2", 3, "already given on line 2"},
                            {head + "Pump,1\n,2", 3, "names no variable"},
                            {head + "Pump,-1", 2, "negative"},
                            {head + "Pump,($5)", 2, "negative"},
                            {head + "Pump,1e999", 2, "finite"},
                            {head + "Pump,NaN", 2, "finite"},
                            {head + "Pump,cheap", 2, "not a number"},
                            {head + "Pump,5k", 2, "not a number"},
                            {head + "Pump,1-2", 2, "not a number"},
                            {head + "Pump,1/0", 2, "not a number"},
                            {head + "Pump,1,01-Feb", 2, "date"},
                            {head + "Pump,1,1.01", 2, "between 0 and 1"},
                            {head + "Pump,1,30", 2, "30%"},
                            {head + "Pump,1,-0.1", 2, "between 0 and 1"},
                            {head + "Pump,1,5,0,3", 2, "comma"},
                            {"variable,cost\nPump,1,5", 2, "comma"},
                            {head + "Pump,$1\nCafé,€2", 3, "another currency"},
                            {"Pump,30%,5", 1, "percentage"},
                            {"Pump;1,250\nCafé;3", 1, "1.25 or 1250"},
                            {"Pump\t1.250\nCafé\t3", 1, "ambiguous"},
                            {"Pump;1,250\nCafé;3,5\nMain valve;2.5", 1, "ambiguous"},
                            {"name,cost,Probability (%)\nPump,1,0.3", 2, "ambiguous"},
                            {"name,cost,P(false)\nPump,1,0.3", 1, "false"},
                            {"name,cost (EUR),cost (USD)\nPump,1,2", 1, "Both"},
                            {"name,cots,probability\nPump,2,0.3", 1, "Did you mean \"cost\""},
                            {"name,cost,probabilty\nPump,2,0.3", 1, "Did you mean \"probability\""},
                            {"name,outlay,probability\nPump,2,0.3", 1, "headed \"cost\""},
                            {"Pump,1,0.5,7", 1, "too many"},
                            {"id,name,cost\n1,Café,2\n2,Pmup,3", 3, "Did you mean"},
                            {"name   cost   probability\nPump          0.3\nCafé   2      0.1", 2,
                             "seems to be empty"},
                            {"5\n6", 2, "2 values, but the formula has 3"},
                            {"5\n6\n7\n8", 4, "4 values"},
                            {"1,2,0.5", 1, "or a list of costs"},
                            {"1,5\n2,3\n2,4", 3, "decimal commas"},
                            {"Pump & Café", 0, "a formula"},
                            {"Hello there", 1, "No row"},
                            {head + "\xCD\xE0\xF1\xEE\xF1,1", 2, "code page"},
                            {"1,2\n1,3", 2, "duplicate"},
                            {"p cnf 1 1\n1 0", 0, "DIMACS"},
                            {"{\"Pump\": 5}", 0, "JSON"},
                            {"Pump" + std::string(20'000, ',') + "1", 1, "limit"}}) {
    checkRefused({kPlant, refusal.text}, refusal);
  }
}

TEST_CASE("every guess about a table is said aloud") {
  const auto warned = [](std::string_view formula, std::string_view table,
                         const std::string& words) {
    CHECK_THAT(warningsOf(loadInstance({formula, table})), Catch::Contains(words));
  };
  warned(kPlant, "Item,Outlay\nPump,2", "\"Outlay\" is read as the costs");
  warned(kPlant, "name,minutes\nPump,2", "\"minutes\" is read as the costs");
  warned(kPlant, "name,cost,odds\nPump,2,0.1", "\"odds\" is not used");
  warned(kPlant, "name,cost\nPump,2\nTotal,2", "skipped");
  warned(kPlant, "name,cost,state\nPump,2,on", "without a network");
  warned(kPlant, "11,5\n20,0\n3,0", "decimal commas");
  warned(kPlant, "pump,2", "letter case");
  warned("B & A", "2\n3", "first appear: \"B\" and \"A\"");
  warned("c 1 2\nc 2 1\np cnf 2 1\n1 2 0", "1,5\n2,6", "read as the name");
  CHECK(warningsOf(loadInstance({"x2 & x10", "2\n3"})).empty());
}

TEST_CASE("an inspection tells read values from defaults and goes on after a fault") {
  const Inspection inspection = inspectInput(
      {kPlant, "Prices\nname;note;cost;p\nCafé;a;1,125;\nPump;;x;1,5%\nMain vlave;;1;"});
  REQUIRE(inspection.errors.size() == 2);
  const std::vector<VariableOrigin>& origins = inspection.loaded.origins;
  CHECK(origins[0].cost == ValueSource::Default);
  CHECK(origins[0].probability == ValueSource::Table);
  CHECK_FALSE(origins[1].row);
  CHECK(origins[2].cost == ValueSource::Table);
  const ShownTable table = inspection.table.value_or(ShownTable{});
  REQUIRE(table.rows.size() == 3);
  CHECK(table.rows[0].cost == "1.1250");
  CHECK(table.rows[1].cost + " " + table.rows[1].probability == "x 0.015");
  CHECK(table.notes.at(0) + table.otherColumns.at(0) + table.rows[0].others.at(0) == "Pricesnotea");
}

TEST_CASE("under a network the table picks states and adds nodes") {
  const std::string_view network =
      "network n {}\nvariable Pump { type discrete [2] { yes, no }; }\n"
      "variable Noise { type discrete [3] { low, mid, high }; }\n"
      "probability (Pump) { table 0.25, 0.75; }\nprobability (Noise) { table 0.5, 0.375, 0.125; }";
  for (const char* table : {"variable,cost,state\nPump,4,\nNoise,2,high", "Pump,4\nNoise,2,high",
                            "Pump 4 yes\nNoise 2 high"}) {
    CHECK(valuesOf({"Pump", table, network}) == "4@0.25 2@0.125");
  }
  CHECK(valuesOf({"Pump & Coin", "variable,cost,probability\nCoin,3,0.1", network}) ==
        "1@0.25 3@0.1");
  checkRefused({"Pump", "variable,cost,probability\nNoize,2,0.1", network},
               {"", 2, "Did you mean \"Noise\""});
  const Inspection undecided = inspectInput({"Pump", "Noise,2", network});
  CHECK(undecided.errors.size() == 1);
  CHECK(undecided.loaded.origins.at(1).node == 1U);
}

TEST_CASE("a table with awkward names and long numbers reads exactly") {
  for (std::uint32_t seed = 0; seed < 100; ++seed) {
    Dice dice(seed);
    std::vector<Variable> variables;
    std::string formula = "true";
    for (std::size_t id = 0; id <= seed % 6; ++id) {
      const double cost = dice.below(10'000) / (dice.oneIn(2) ? 1000.0 : 7e9);
      variables.push_back(
          {kAwkwardNames[(seed + id) % kAwkwardNames.size()], cost, dice.below(8) / 7.0});
      formula += " & " + typedName(variables.back().name);
    }
    std::string text = "variable,cost,probability\n";
    for (const Variable& variable : variables) {
      text += needsApostrophe(variable.name) ? "\"'" : "\"";
      for (const char letter : variable.name) text.append(letter == '"' ? 2 : 1, letter);
      text +=
          "\"," + formatAmount(variable.cost) + ',' + formatDecimal(variable.probability) + '\n';
    }
    INFO(text);
    const std::vector<Variable> read = loadInstance({formula, text}).instance.variables;
    REQUIRE(std::equal(read.begin(), read.end(), variables.begin(), variables.end(),
                       [](const Variable& first, const Variable& second) {
                         return first.name == second.name && first.cost == second.cost &&
                                first.probability == second.probability;
                       }));
  }
}

}  // namespace costwise::testing
