#include "io/network/bif.h"

#include <catch2/catch.hpp>
#include <tuple>

#include "io/network/network_binding.h"
#include "io/text/number.h"
#include "released.h"
#include "support/exhaustive.h"
#include "support/random_networks.h"

using namespace costwise;
using namespace costwise::testing;

namespace {

/// Lines 1 to 5. The probabilities of Wet follow.
constexpr std::string_view kGarden =
    "variable Rain { type discrete [ 2 ] { yes, no }; }\n"
    "variable Hose { type discrete [ 3 ] { off, low, high }; }\n"
    "variable Wet { type discrete [ 2 ] { yes, no }; }\n"
    "probability ( Rain ) { table 0.2, 0.8; }\n"
    "probability ( Hose ) { table 0.5, 0.3, 0.2; }\n";

std::string gardenWith(std::string_view rest) {
  return std::string(kGarden) + std::string(rest);
}

std::string oneNode(std::string_view states, std::size_t count, std::string_view table) {
  return "variable A { type discrete [" + std::to_string(count) + "] { " + std::string(states) +
         " }; }\nprobability ( A ) { table " + std::string(table) + "; }";
}

bool sameNumbers(const std::vector<double>& first, const std::vector<double>& second) {
  return std::equal(first.begin(), first.end(), second.begin(), second.end(), agree);
}

void checkRefused(const std::string& text, std::uint32_t line, const std::string& words) {
  INFO(text.substr(0, 600));
  try {
    readBif(text);
    FAIL("it was read");
  } catch (const InputError& error) {
    CHECK_THAT(error.what(), Catch::Contains(words));
    CHECK(error.diagnostic().place.input == InputKind::Network);
    CHECK(error.diagnostic().place.line == line);
  }
}

/// Labelled rows come in reverse, so that their position is no guide.
std::string bifOf(const Network& network, bool flat) {
  std::string text;
  for (const NetworkNode& node : network.nodes) {
    text +=
        "variable " + node.name + " { type discrete [" + std::to_string(node.states.size()) + "] {";
    for (const std::string& state : node.states) text += " " + state;
    text += " }; }\nprobability ( " + node.name;
    for (const auto parent : node.parents) text += " " + network.nodes[parent].name;
    text += flat ? " ) { table" : " ) {";
    const std::size_t width = node.states.size();
    const std::size_t rows = node.table.size() / width;
    for (std::size_t at = 0; flat && at < node.table.size(); ++at) {
      text += " " + formatDecimal(node.table[at % rows * width + at / rows]);
    }
    for (std::size_t row = rows; !flat && row-- > 0;) {
      std::string labels = ")";
      for (std::size_t rest = row, index = node.parents.size(); index-- > 0;) {
        const auto& states = network.nodes[node.parents[index]].states;
        labels.insert(0, " " + states[rest % states.size()]);
        rest /= states.size();
      }
      text += "(" + labels;
      for (std::size_t state = 0; state < width; ++state)
        text += " " + formatDecimal(node.table[row * width + state]);
      text += ";";
    }
    text += flat ? "; }\n" : " }\n";
  }
  return text;
}

Inspection bindOne(const std::string& name, const std::string& state, bool hasProbability = false) {
  const std::string costs =
      "variable,cost,state,probability\n" + name + ",1," + state + (hasProbability ? ",0.75" : ",");
  return inspectInput({name, costs, gardenWith("probability (Wet) { table 0.5 0.5; }")});
}

}  // namespace

TEST_CASE("every way to write a table gives the same network") {
  const std::string wet = GENERATE(
      "probability ( Wet | Rain, Hose ) {\n (yes, off) 0.7, 0.3;\n (no, off) 0.0, 1.0;\n"
      " (yes, low) 0.9, 0.1;\n (no, low) 0.4, 0.6;\n (yes, high) 0.9, 0.1;\n (no, high) 0.8, "
      "0.2;\n}",
      "probability ( \"Wet\" \"Rain\" \"Hose\" ) { //3 variable(s)\n"
      "\ttable 0.7 0.9 0.9 0.0 0.4 0.8 0.3 0.1 0.1 1.0 0.6 0.2 ;\n}",
      "probability(Wet|Rain,Hose){(no,high).8,.2;default 9e-1 1E-1;(\"yes\"\"off\")0.7 0.3;"
      "/* } */(no low)0.4 0.6;property note = see http://example.org/a?{b} \"; }\" ;(no,off)0 1;};",
      "PROBABILITY ( Wet | Rain, Hose ) { TABLE 0.7, 0.9, 0.9, 0, 0.4, 0.8,\r\n 0.3, 0.1, 0.1, 1, "
      "0.6, 0.2; }");
  const std::string header = "// made by hand\nnetwork \"A garden\" { property width 5\" wide; }\n";
  for (const std::string& text : {header + gardenWith(wet), wet + std::string(kGarden)}) {
    const NetworkNode node = readBif(text).nodes.at(2);
    CHECK(node.name == "Wet");
    CHECK(node.parents == std::vector<std::uint32_t>{0, 1});
    CHECK(sameNumbers(node.table, {0.7, 0.3, 0.9, 0.1, 0.9, 0.1, 0, 1, 0.4, 0.6, 0.8, 0.2}));
  }
}

TEST_CASE("a flat table that sums to 1 in either order is read with the node slowest") {
  const Network network =
      readBif(gardenWith("probability ( Wet | Hose ) { table 0.9 0.1 0.9 0.1 0.9 0.1; }"));
  CHECK(sameNumbers(network.nodes[2].table, {0.9, 0.1, 0.1, 0.9, 0.9, 0.1}));
}

TEST_CASE("seeded networks come back from both kinds of table") {
  for (std::uint32_t seed = 0; seed < 40; ++seed) {
    Dice dice(seed);
    const Network network = awkwardNetwork(dice, 6, 3);
    const Network read = readBif(bifOf(network, seed % 2 == 0));
    for (std::size_t node = 0; node < 6; ++node) {
      REQUIRE(read.nodes.at(node).parents == network.nodes[node].parents);
      REQUIRE(sameNumbers(read.nodes[node].table, network.nodes[node].table));
    }
  }
}

TEST_CASE("names may hold signs, brackets, spaces and keywords") {
  const Network network = readBif(
      "variable Blood pressure { type discrete [3] { very low, [80_120), >=120/min }; }\n"
      "variable \"table; {x}\" { type discrete [2] { \"a, b\" (0.5_1] }; }\n"
      "variable default { type discrete [2] { property, 1 }; }\n"
      "probability ( Blood pressure ) { table 0.1, 0.7, 0.2; }\n"
      "probability ( \"table; {x}\" | Blood pressure ) { (very low) 1, 0; ([80_120)) 0, 1; "
      "(>=120/min) 1 0; }\n"
      "probability ( default | Blood pressure, \"table; {x}\" ) { default 1 0; (very low, (0.5_1]) "
      "0 1; }");
  CHECK(network.nodes[0].name == "Blood pressure");
  CHECK(network.nodes[0].states == std::vector<std::string>{"very low", "[80_120)", ">=120/min"});
  CHECK(network.nodes[1].states == std::vector<std::string>{"a, b", "(0.5_1]"});
  CHECK(network.nodes[1].table == std::vector<double>{1, 0, 0, 1, 1, 0});
  CHECK(network.nodes[2].table == std::vector<double>{1, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 0});
}

TEST_CASE("states may be intervals with commas") {
  const Network network = readBif(
      "variable A { type discrete [3] { (-inf, 0.5], (0.5,9), [9, inf) }; }\n"
      "variable B { type discrete [2] { ]0, 1] ]1, 2[ }; }\n"
      "variable C { type discrete [2] { no, yes }; }\n"
      "probability (A) { table .2 .3 .5; } probability (B) { table .5 .5; }\n"
      "probability (C | B, A) { default 1 0; (]1, 2[, (0.5,9)) .25 .75; }");
  CHECK(network.nodes[0].states == std::vector<std::string>{"(-inf, 0.5]", "(0.5,9)", "[9, inf)"});
  CHECK(network.nodes[1].states == std::vector<std::string>{"]0, 1]", "]1, 2["});
  CHECK(network.nodes[2].table == std::vector<double>{1, 0, 1, 0, 1, 0, 1, 0, .25, .75, 1, 0});
}

TEST_CASE("a row is normalised only when rounding explains its sum") {
  for (const char* third :
       {"0.33 0.33 0.33", "0.3333333 0.3333333 0.3333333", "3.3e-1 3.3e-1 3.3e-1"}) {
    CHECK(sameNumbers(readBif(oneNode("a b c", 3, third)).nodes[0].table,
                      {1.0 / 3, 1.0 / 3, 1.0 / 3}));
  }
  CHECK(sameNumbers(readBif(oneNode("a b", 2, "0.333 0.666")).nodes[0].table, {1.0 / 3, 2.0 / 3}));
  checkRefused(oneNode("a b", 2, "0.5 0.4"), 2, "add up to 0.9, not 1");
  checkRefused(oneNode("a b", 2, "0.9 0.09"), 2, "add up to 0.99");
  checkRefused(oneNode("a b c", 3, "3.30e-1 3.30e-1 3.30e-1"), 2, "add up to 0.99");
  checkRefused(oneNode("a b", 2, "0 0"), 2, "add up to 0,");
}

TEST_CASE("a faulty network is refused with its line and cause") {
  const std::string wet = gardenWith("probability ( Wet | Rain ) {\n (yes) 0.9, 0.1;\n");
  for (const auto& [rest, line, words] : std::vector<std::tuple<const char*, int, const char*>>{
           {"}", 6, "\"Wet\" given \"(no)\" are missing"},
           {" (yes) 0.9, 0.1; }", 8, "given twice"},
           {" (No) 0.9, 0.1; }", 8, "not a state of \"Rain\". Did you mean \"no\"?"},
           {" (no, off) 0.9, 0.1; }", 8, "one state for each"},
           {" (no) 0.9; }", 8, "needs 2 numbers here but has 1"},
           {" (no) 0,9 0,1; }", 8, "\"9\" is not a probability"},
           {" (no) -0.1 1.1; }", 8, "is not a probability"},
           {" (no) NaN NaN; }", 8, "Expected a probability"},
           {" (no) 0.5 0.5 }", 8, "Expected \";\""},
           {" (no) 0.5 0.5;\n\n", 8, "The file ends"},
           {" default 1 0;\n property a = b\n (no) 0.5 0.5; }", 9, "semicolon"},
           {" default 1 0;\n default 0 1; }", 9, "two default rows"},
           {" /* (no) 0.5 0.5; }", 8, "comment never ends"}}) {
    checkRefused(wet + rest, line, words);
  }
  checkRefused(gardenWith("probability ( Wet | Rain ) {\n table 0.9 0.1 0.2 0.8; }"), 7,
               "Check the order");
  checkRefused(gardenWith("probability ( Wet | Rian ) { default 1 0; }"), 6,
               "Did you mean \"Rain\"?");
  checkRefused(gardenWith("probability ( Wet | Rain, Rain ) { default 1 0; }"), 6,
               "a parent twice");
  checkRefused(gardenWith("probability ( Wet | Wet ) { default 1 0; }"), 6, "cycle");
  checkRefused(gardenWith("probability ( Rain ) { default 1 0; }"), 6, "two probability blocks");
  checkRefused(gardenWith("probabilty ( Wet ) { default 1 0; }"), 6, "found \"probabilty\"");
  checkRefused(gardenWith("variable Rain { }"), 6, "declared twice");
  checkRefused(gardenWith("variable Heat { type continuous; }"), 6, "is continuous");
  checkRefused(gardenWith(""), 3, "\"Wet\" has no probabilities");
  checkRefused(oneNode("a, a", 2, "1 0"), 1, "declared twice");
  checkRefused(oneNode("a, b", 3, "1 0"), 1, "lists 2 states but declares 3");
  checkRefused("network empty { }", 0, "no variables");

  Network cyclic = chainOf(4, 0.1);
  cyclic.nodes[1].parents = {2};
  checkRefused(bifOf(cyclic, true), 4, "cycle: \"n1\" depends on itself through \"n2\"");
}

TEST_CASE("a default row cannot conjure up a vast table") {
  std::string text;
  std::string parents;
  for (int node = 0; node < 40; ++node) {
    text += "variable n" + std::to_string(node) + " { type discrete [2] { a, b }; } ";
    parents += " n" + std::to_string(node);
  }
  checkRefused(text + "probability (" + parents + " ) { default 1 0; }", 1, "too dense");
}

TEST_CASE("other network formats are refused by name") {
  checkRefused("<?xml version=\"1.0\"?>\n<BIF VERSION=\"0.3\"><NETWORK/></BIF>", 0, "XMLBIF");
  checkRefused("<?xml version=\"1.0\"?>\n<smile version=\"1.0\"></smile>", 0, "GeNIe's XDSL");
  checkRefused("% by hand\nnet\n{\n}\nnode A { states = (\"yes\" \"no\"); }", 0, "Hugin");
  checkRefused("belief network \"unknown\"\nnode A { type : discrete [ 2 ] = { \"a\", \"b\" }; }",
               0, "DSC");
  checkRefused("// ~->[DNET-1]->~\nbnet Garden {\n};", 0, "Netica");
  checkRefused("BAYES\n1\n2\n1\n1 0\n2\n0.5 0.5", 0, "UAI");
  checkRefused("{ \"nodes\": [] }", 0, "JSON");
}

TEST_CASE("a state is a default only when it reads as true") {
  const auto chosen = [](std::vector<std::string> states) {
    const auto state = stateThatReadsAsTrue({"A", states, {}, {}});
    return state ? states[*state] : "ask";
  };
  CHECK(chosen({"no", "yes"}) == "yes");
  CHECK(chosen({"TRUE", "FALSE"}) == "TRUE");
  CHECK(chosen({"0", "1"}) == "1");
  CHECK(chosen({"Absent", "Present"}) == "Present");
  CHECK(chosen({"No__Local", "Yes__Network"}) == "Yes__Network");
  CHECK(chosen({"1", "2"}) == "ask");
  CHECK(chosen({"Abnormal", "Normal"}) == "ask");
  CHECK(chosen({"yes", "true"}) == "ask");
  CHECK(chosen({"yes", "no", "unsure"}) == "ask");
}

TEST_CASE("a variable becomes the test of its node's state") {
  const LoadedInstance rain = bindOne("Rain", "").loaded;
  CHECK(rain.origins[0].state == ValueSource::Default);
  CHECK(agree(rain.instance.variables[0].probability, 0.2));

  const Inspection hose = bindOne("Hose", "LOW");
  CHECK(hose.errors.empty());
  CHECK(hose.loaded.instance.variables[0].event->state == 1);
  CHECK(agree(hose.loaded.instance.variables[0].probability, 0.3));

  const LoadedInstance overruled = bindOne("Rain", "no", true).loaded;
  CHECK(agree(overruled.instance.variables[0].probability, 0.8));
  CHECK_THAT(overruled.warnings.at(0).cause, Catch::Contains("is not used"));
  CHECK(overruled.warnings[0].place.line == 2);
}

TEST_CASE("a variable that cannot be bound is a problem, unless it has a probability") {
  const Inspection open = bindOne("Hose", "");
  CHECK(open.loaded.origins[0].node == 1U);
  CHECK_THAT(open.errors.at(0).cause, Catch::Contains("\"off\", \"low\" and \"high\""));
  CHECK(bindOne("Hose", "hihg").errors.at(0).remedy == "Did you mean \"high\"?");
  CHECK_THAT(bindOne("Rian", "").errors.at(0).remedy, Catch::StartsWith("Did you mean \"Rain\"?"));

  const Inspection own = bindOne("Sun", "", true);
  CHECK(own.errors.empty());
  CHECK_THAT(own.loaded.warnings.at(0).cause, Catch::Contains("None of the tests is a node"));
  CHECK(!own.loaded.instance.variables[0].event);
  CHECK(own.loaded.instance.variables[0].probability == 0.75);
  CHECK_THAT(bindOne("rain", "", true).loaded.warnings.at(0).cause, Catch::Contains("although"));
}
