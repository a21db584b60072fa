// The one reader of cost tables and tables of cases.
#include "io/sheet/sheet.h"

#include <catch2/catch.hpp>

#include "io/columns/case_table.h"
#include "reading.h"
#include "support/seeded.h"

namespace costwise::testing {
namespace {

using Cells = std::vector<std::vector<std::string>>;

/// A way to save a sheet. Cells are padded to one width unless they are quoted.
struct Saver {
  std::string start, between, end, underHeader, footer;
  bool quotes = false;
  bool pads = false;
};

const std::vector<Saver> kSavers{
    {"", ",", "", "", "", true},
    {"", ";", "", "", "", true},
    {"", ", ", "", "", "", true},
    {"", "\t", "", "", ""},
    {"", "|", "", "", ""},
    {"| ", " | ", " |", "|---|--:|:-:|", ""},
    {" ", " | ", "", "-----+----+----", "(9 rows)", false, true},
    {"| ", " | ", " |", "+----+----+----+", "+----+----+----+\n9 rows in set (0.00 sec)", false,
     true},
    {"│ ", " │ ", " │", "├────┼────┼────┤", "└────┴────┴────┘", false, true},
    {"", "  ", "", "-----  ----  ----", "\n(9 rows affected)", false, true},
};

std::string saved(const Cells& sheet, const Saver& saver, Dice& dice) {
  const std::string newline = dice.oneIn(3) ? "\r\n" : "\n";
  const std::vector<std::string> tops{
      "", "\xEF\xBB\xBF", "# by the lab\n", "Spring survey\n", "Spring survey\n\n", "\n\n"};
  std::string text = tops[dice.below(tops.size())];
  const bool quotesAll = saver.quotes && dice.oneIn(3);
  const auto add = [&](const std::vector<std::string>& row) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      std::string cell = row[column];
      if (quotesAll || (saver.quotes && cell.find_first_of(",;") != cell.npos))
        cell.insert(0, 1, '"').push_back('"');
      if (saver.pads) cell.resize(16, ' ');
      text += (column == 0 ? saver.start : saver.between) + cell;
    }
    text += saver.end + newline;
  };
  for (std::size_t row = 0; row < sheet.size(); ++row) {
    if (row > 1 && dice.oneIn(8)) text += dice.oneIn(2) ? newline : "# checked" + newline;
    if (row > 1 && dice.oneIn(12)) add(sheet[0]);
    add(sheet[row]);
    if (row == 0 && !saver.underHeader.empty()) text += saver.underHeader + newline;
  }
  if (dice.oneIn(4)) add({"Total", "99", "1"});
  return text + saver.footer + (dice.oneIn(4) ? "\n\nSource: our own records" : "");
}

Cells rowsOfCases(const std::string& text, const TableChoices& choices = {}) {
  return inspectProblem({.formula = "", .cases = text, .choices = choices})
      .loaded.casesReading.value_or(TableReading{})
      .firstRows;
}

std::string saidOfCases(const std::string& text, const TableChoices& choices = {}) {
  return warningsOf(loadProblem({.formula = "", .cases = text, .choices = choices}));
}

const Cells kLamps{{"on", "red", "supply"}, {"on", "green", "fine"}, {"off", "red", "motor"}};
const std::string kLampRows = "on,red,supply\non,green,fine\noff,red,motor\n";

}  // namespace

TEST_CASE("one sheet, however it is saved, gives the same rows as costs and as cases") {
  const std::vector<std::string> names{"Pump", "Main valve", "Café", "X-ray", "Pump 2",
                                       "a, b", "温度",       "ECG",  "fan"};
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    Dice dice(seed);
    Cells sheet{{"variable", "cost", "probability"}};
    std::string formula = "true";
    for (std::size_t row = 0; row < 2 + seed % 7; ++row) {
      const std::string& name = names[(seed + row) % names.size()];
      sheet.push_back({name, formatDecimal((1 + dice.below(400)) / 4.0),
                       formatDecimal((1 + dice.below(19)) / 20.0)});
      formula += " & \"" + name + '"';
    }
    const std::string text = saved(sheet, kSavers[seed % kSavers.size()], dice);
    INFO(text);
    sheet.erase(sheet.begin());
    const ProblemInspection inspection = inspectProblem({formula, text});
    CHECK(inspection.errors.empty());
    Cells costs;
    for (const ShownRow& row : inspection.table.value_or(ShownTable{}).rows)
      costs.push_back({row.name, row.cost, row.probability});
    CHECK(costs == sheet);
    CHECK(rowsOfCases(text) == sheet);
  }
}

TEST_CASE("every line is data, blank, a comment or reported") {
  const std::string text =
      "sep=,\nSurvey\n\n# by the "
      "lab\noutcome,a,b\n,(mg),(cm)\nx,\"two\nlines\",1\n,,\noutcome,a,b\ny,2,3\n"
      "-----\nTotal,2,4\n(2 rows)";
  Source source(InputKind::Cases, text);
  const CaseVocabulary vocabulary({});
  Sheet sheet(source, vocabulary);
  std::string outcomes;
  for (Row row; sheet.next(row);) outcomes += row[0].text;
  CHECK(outcomes == "xy");
  CHECK(sheet.headerLine() == 5);
  CHECK(sheet.tally(RowKind::Data).lines == 3);
  for (const RowKind kind : {RowKind::Header, RowKind::Comment, RowKind::Title, RowKind::Units,
                             RowKind::RepeatedHeader, RowKind::Total, RowKind::RowCount}) {
    CHECK(sheet.tally(kind).lines == 1);
  }
  std::vector<std::uint32_t> lines;
  for (const Diagnostic& warning : source.warnings()) lines.push_back(warning.place.line);
  CHECK(lines == std::vector<std::uint32_t>{2, 6, 10, 13, 14});

  CHECK_THAT(warningsOf(loadProblem({"A", "Version,3\nvariable,cost\nA,2"})),
             Catch::Contains("title"));
  CHECK_THAT(warningsOf(loadProblem({"A", "variable,cost\n"})), Catch::Contains("no rows"));
}

TEST_CASE("signs are answers, not lines under a header") {
  for (const std::string minus : {"-", "--", "---"}) {
    const Cells rows{{minus, minus}, {"+", minus}, {minus, minus}, {minus, "++"}};
    for (const std::string between : {"|", ",", "\t"}) {
      std::string text = "A" + between + "B\n";
      for (const auto& row : rows) text += row[0] + between + row[1] + '\n';
      INFO(text);
      CHECK(rowsOfCases(text) == rows);
    }
  }
  CHECK(rowsOfCases("|A|B|\n|-|-|\n|+|-|\n|-|-|") == Cells{{"+", "-"}, {"-", "-"}});
  CHECK(rowsOfCases("A|class\n-|-\nx|p\ny|q") == Cells{{"x", "p"}, {"y", "q"}});
}

TEST_CASE("what tools write around a table is skipped aloud") {
  for (const auto& [text, words] : std::vector<std::pair<std::string, std::string>>{
           {"fan\tlamp\tfault\nd\td\td\n\t\tclass\non\tred\tsupply\non\tgreen\tfine\noff\tred\tmoto"
            "r",
            "types"},
           {"fan\tlamp\tfault\non off\tred "
            "green\tdiscrete\n\t\tc\non\tred\tsupply\non\tgreen\tfine\noff\tred\tmotor",
            "types"},
           {"fan,lamp,outcome\nd,d,d\n,,class\n" + kLampRows, "types"},
           {"fan,lamp,outcome\non off,red green,d\nunit=x,,class\n" + kLampRows, "types"},
           {"fan\tlamp\toutcome\non off\tred green\td\n\t\t\n"
            "on\tred\tsupply\non\tgreen\tfine\noff\tred\tmotor",
            "types"},
           {"fan,lamp,outcome\n<char>,<fctr>,<char>\n" + kLampRows, "types"},
           {"fan,lamp,outcome\nvarchar,varchar,varchar\n" + kLampRows, "types"},
           {"fan,lamp,outcome\n" + kLampRows + "3 rows selected.", "counts the rows"},
           {"fan lamp outcome\non red supply\n... ... ...\non green fine\noff red motor\n\n[9 rows "
            "x 3 columns]",
            "left out"},
           {"fan,lamp,outcome\n" + kLampRows + "only showing top 3 rows", "note"},
           {"fan,lamp,outcome\n" + kLampRows + "\nSource:,lab", "note"}}) {
    INFO(text);
    CHECK(rowsOfCases(text) == kLamps);
    CHECK_THAT(saidOfCases(text), Catch::Contains(words));
  }
  CHECK(rowsOfCases("a|class\nt|p\nf|q\n(2 rows)\n\nshop=#").size() == 2);
  CHECK(rowsOfCases("class,a,b\ngood,1,0\naverage,0,0\ngood,1,1\naverage,0,1").size() == 4);
}

TEST_CASE("pandas prints the heading of an index on a line of its own") {
  const std::string text =
      "     lamp outcome\nid\n17    red  supply\n3   green    fine\n8     red  supply";
  const LoadedProblem loaded = loadProblem({.formula = "", .cases = text});
  CHECK(loaded.casesReading.value_or(TableReading{}).columns ==
        std::vector<std::string>{"id", "lamp", "outcome"});
  CHECK(testsOf(loaded.problem) == "lamp 1 red@0.667 green@0.333");
  CHECK(valuesOf({"A & B", "      cost  probability\nname\nA      4    0.9\nB     10    0.2"}) ==
        "4@0.9 10@0.2");
}

TEST_CASE("a heading that the user names wins over the notes above it") {
  const std::string table = "fan,lamp,fault\n" + kLampRows;
  for (const std::string notes : {"Made by Ann, Bo, Cy, and Di\n", "Site,North,May\nBy,Ann,Bo\n",
                                  "Target,fault\n", "Target,fault,May\n", "Outcome,see,below\n",
                                  "# x,y,z\n", "One\nTwo\nThree\nFour\nFive\nSix; or seven\n"}) {
    INFO(notes);
    CHECK(rowsOfCases(notes + table, {.outcome = "fault"}) == kLamps);
  }
}

TEST_CASE("a doubtful header is said, and the user settles it") {
  const auto read = [](const std::string& text, std::optional<bool> header) {
    const LoadedProblem loaded =
        loadProblem({.formula = "", .cases = text, .choices = {.outcome = 3U, .header = header}});
    std::string shown = std::to_string(loaded.casesReading.value_or(TableReading{}).headerLine);
    for (const Diagnostic& warning : loaded.warnings)
      shown += " " + warning.option + "=" + warning.value;
    return shown;
  };
  const std::string rare =
      "dry,hot,water\nwet,mild,wait\nwet,cool,cover\ndamp,mild,wait\nwet,mild,wait";
  CHECK(read(rare, std::nullopt) == "1 header=no");
  CHECK(read(rare, false) == "0");
  CHECK(read(rare, true) == "1");
  for (const std::string numbers : {"0,1,2", "1,2,3", "2021,2022,2023", "250,500,1000", "0,5,7"}) {
    CHECK(read(numbers + "\n1,0,1\n0,1,0\n0,0,1\n1,1,1", std::nullopt) == "1 header=no");
  }
  CHECK_THAT(saidOfCases("0,1\n1,0\n0,1\n1,0", {.outcome = 2U}), Catch::Contains("--header"));
  CHECK(read("1,2,3\n2,1,3\n1,1,1\n2,2,1", std::nullopt) == "0 header=yes");
  CHECK(read("400,450,500\n0.1,0.2,3\n0.3,0.2,4\n0.1,0.4,5\n0.3,0.4,6", std::nullopt)
            .find("header=") != std::string::npos);
  CHECK(read("size,legs,kind\n1,4,cat\n2,4,dog\n1,2,hen", std::nullopt) == "1");
  CHECK(read("# size,legs,kind\n1,4,0\n2,4,1\n1,2,0", std::nullopt) == "1");
  CHECK(read("a,b,x\na,c,y\nd,b,x", std::nullopt) == "0");
  CHECK(valuesOf({.formula = "A & B", .costs = "A,2024\nA,3\nB,4", .choices = {.header = true}}) ==
        "3@0.5 4@0.5");
}

TEST_CASE(
    "a guard's apostrophe is dropped, and a formula without a value is refused where it is used") {
  CHECK(rowsOfCases("class,t\n'=a,'-ve\nb,'tis") == Cells{{"=a", "-ve"}, {"b", "'tis"}});
  for (const char* cases : {"class,t\na,x\n=formula,y", "class,t\na,x\nb,=formula",
                            "class,t,count\na,x,1\nb,y,=formula"}) {
    checkRefused({.formula = "", .cases = cases}, {cases, 3, "never calculated"});
  }
  for (const char* costs :
       {"name,cost\nA,=formula", "name,cost\n=formula,2", "name,cost,needs\nA,1,=formula"}) {
    checkRefused({"A", costs}, {costs, 2, "never calculated"});
  }
  CHECK(valuesOf({"A", "name,cost,sum\nA,2,=formula\nTotal,=formula"}) == "2@0.5");
}

}  // namespace costwise::testing
