#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <vector>

#include "export_function.h"
#include "io/observed.h"
#include "prepared_input.h"

// What an editor shows of an input.
namespace costwise::bindings {
namespace {

constexpr std::array kValueSourceNames{"default", "table", "weights", "network", "cases"};
constexpr std::array kTestKindNames{"yesNo", "choice", "setup"};

val stringsOf(const std::vector<std::string>& strings) {
  return arrayOf(strings, [](const std::string& text) { return val(text); });
}

val problemsOf(const std::vector<Diagnostic>& problems) {
  return arrayOf(problems, [](const Diagnostic& problem) { return toValue(problem); });
}

val sourceName(ValueSource source) {
  return val(kValueSourceNames.at(static_cast<std::size_t>(source)));
}

val inspectedAnswers(const Test& test, const VariableOrigin& origin) {
  if (test.kind != TestKind::Choice) return val::array();
  std::size_t next = 0;
  return arrayOf(test.answers, [&](const std::string& name) {
    const std::size_t answer = next++;
    val shown = namedAnswerValue(name, test.chances[answer]);
    shown.set("row", origin.answerRows.empty() ? val::null() : val(origin.answerRows[answer]));
    return shown;
  });
}

/// The state that a yes/no test sees as true.
val inspectedState(const Test& test, const NetworkNode* node) {
  if (node == nullptr || !test.reading || test.kind != TestKind::YesNo) return val::null();
  const std::vector<AnswerId>& answers = test.reading->answerOfState;
  return val(node->states[std::find(answers.begin(), answers.end(), 1) - answers.begin()]);
}

/// Flat, since a formula may have a million mentions and is inspected at every key.
val inspectedMentions(const std::vector<Place>& places) {
  std::vector<std::uint32_t> numbers;
  for (const Place& place : places) {
    numbers.insert(numbers.end(), {place.line, place.column, place.length});
  }
  return toValue(std::span<const std::uint32_t>(numbers));
}

/// The pairs in a text such as "A=true,age=(38,40]". A text that does not read is one name.
val inspectedObserved(const std::string& text, const Problem& problem) {
  std::vector<NamedAnswer> pairs;
  try {
    pairs = splitObserved(problem, text);
  } catch (const std::invalid_argument&) {
    pairs = {{text, ""}};
  }
  return arrayOf(pairs, [](const NamedAnswer& one) { return stringsOf({one.test, one.answer}); });
}

val inspectedVariable(const Problem& problem, const Test& test, const VariableOrigin& origin) {
  val shown = val::object();
  shown.set("name", test.name);
  shown.set("number", origin.number == 0 ? val::null() : val(origin.number));
  shown.set("inFormula", origin.inFormula);
  shown.set("cost", test.cost);
  shown.set("costSource", sourceName(origin.cost));
  shown.set("probability", test.kind == TestKind::YesNo ? val(test.chances[1]) : val::null());
  shown.set("probabilitySource", sourceName(origin.probability));
  const NetworkNode* node = origin.node ? &problem.network->nodes[*origin.node] : nullptr;
  shown.set("node", origin.node ? val(*origin.node) : val::null());
  shown.set("states", node ? stringsOf(node->states) : val::array());
  shown.set("state", inspectedState(test, node));
  shown.set("stateSource", sourceName(origin.state));
  shown.set("row", origin.row ? val(*origin.row) : val::null());
  shown.set("kind", val(kTestKindNames.at(static_cast<std::size_t>(test.kind))));
  shown.set("needs",
            arrayOf(test.needs, [&](TestId need) { return val(problem.tests[need].name); }));
  shown.set("answers", inspectedAnswers(test, origin));
  shown.set("answersSource", sourceName(origin.answers));
  if (test.isHidden) shown.set("hidden", true);
  if (origin.isCut) shown.set("cut", true);
  addDetection(shown, problem, origin);
  return shown;
}

/// Those of the network's file. Imperfect tests add theirs at the end.
val inspectedNodes(const LoadedProblem& loaded) {
  const Problem& problem = loaded.problem;
  if (!problem.network) return val::array();
  std::size_t count = problem.network->nodes.size();
  for (TestId id = 0; id < problem.tests.size(); ++id)
    count -= problem.tests[id].reading && !loaded.origins[id].node ? 1 : 0;
  return arrayOf(std::span(problem.network->nodes).first(count),
                 [](const NetworkNode& node) { return val(node.name); });
}

val inspectedRow(const ShownRow& row) {
  val shown = val::object();
  shown.set("line", row.line);
  shown.set("name", row.name);
  shown.set("cost", row.cost);
  shown.set("probability", row.probability);
  shown.set("state", row.state);
  shown.set("answer", row.answer);
  shown.set("needs", row.needs);
  shown.set("needed", stringsOf(row.needed));
  shown.set("others", stringsOf(row.others));
  return shown;
}

val inspectedTable(const ShownTable& table) {
  val shown = val::object();
  shown.set("rows", arrayOf(table.rows, inspectedRow));
  shown.set("otherColumns", stringsOf(table.otherColumns));
  shown.set("notes", stringsOf(table.notes));
  return shown;
}

val inspectPrepared(const val& input) {
  const PreparedInput prepared(input);
  ProblemInspection inspection = inspectProblem(prepared.bytes());
  LoadedProblem& loaded = inspection.loaded;
  prepared.addWarnings(loaded);
  for (Diagnostic& error : inspection.errors) error = prepared.placed(std::move(error));
  const Problem& problem = loaded.problem;
  const char* format = inspection.casesStandAlone               ? "cases"
                       : loaded.format == FormulaFormat::Dimacs ? "dimacs"
                                                                : "typed";
  if (prepared.isConverted()) inspection.mentions.assign(problem.tests.size(), {});
  std::size_t id = 0;
  val shown = val::object();
  shown.set("format", inspection.formulaReads ? val(format) : val::null());
  shown.set("variables", arrayOf(problem.tests, [&](const Test& test) {
              val variable = inspectedVariable(problem, test, loaded.origins[id]);
              variable.set("mentions", inspectedMentions(inspection.mentions[id++]));
              return variable;
            }));
  if (const val observed = input["observed"]; observed.isString()) {
    shown.set("observed", inspectedObserved(observed.as<std::string>(), problem));
  }
  shown.set("outcomes", problem.hasNamedOutcomes ? stringsOf(problem.outcomes) : val::null());
  shown.set("nodes", inspectedNodes(loaded));
  shown.set("options", uncertaintyOptionsOf(loaded));
  shown.set("table", inspection.table ? inspectedTable(*inspection.table) : val::null());
  shown.set("reading", readingOf(loaded));
  shown.set("cases", loaded.casesReading ? previewOf(*loaded.casesReading) : val::null());
  shown.set("errors", problemsOf(inspection.errors));
  shown.set("warnings", problemsOf(loaded.warnings));
  return shown;
}

}  // namespace

EMSCRIPTEN_BINDINGS(inspection) {
  exportFunction<&inspectPrepared>("inspectInput");
}

}  // namespace costwise::bindings
