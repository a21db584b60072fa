// What a result says about its problem, and what is known before the first test.
#include <emscripten/bind.h>

#include <stdexcept>
#include <string>

#include "export_function.h"
#include "io/load.h"
#include "io/observed.h"
#include "reading.h"
#include "solve/usable.h"
#include "values.h"

namespace costwise::bindings {
namespace {

std::vector<NamedAnswer> namedAnswersFrom(const val& observed, const Problem& problem) {
  if (observed.isString()) return splitObserved(problem, observed.as<std::string>());
  std::vector<NamedAnswer> named;
  for (const val& entry : emscripten::vecFromJSArray<val>(observed)) {
    named.push_back({entry[0].as<std::string>(), entry[1].as<std::string>()});
  }
  return named;
}

/// `observed` is text, or pairs of texts. `confirm` is a verdict or null.
void applyKnown(LoadedProblem& loaded, const val& observed, const val& confirm) {
  Problem& problem = loaded.problem;
  const std::vector<Answered> answers =
      resolveObserved(problem, namedAnswersFrom(observed, problem));
  problem = condition(std::move(problem), answers);
  if (confirm.isNull()) return;
  problem.confirmed = confirm.as<bool>() ? 1 : 0;
  // A hidden test gives a formula's verdicts names, and is then what the refusal has to name.
  if (!problem.isTable()) refuseConflicts(problem);
  if (problem.hasNamedOutcomes) {
    throw std::invalid_argument(
        "Only the verdict of a formula can be confirmed, and this problem has named outcomes.");
  }
}

/// The names of the tests that the input gives no such value, among those that can be run.
val leftAtDefault(const LoadedProblem& loaded, ValueSource VariableOrigin::*source) {
  val names = val::array();
  for (std::size_t id = 0; id < loaded.origins.size(); ++id) {
    const VariableOrigin& origin = loaded.origins[id];
    const Test& test = loaded.problem.tests[id];
    const bool hasNoChances =
        test.kind == TestKind::Setup && source == &VariableOrigin::probability;
    const bool isUsed =
        origin.inFormula || test.reading || test.column || test.kind == TestKind::Setup;
    if (isUsed && !hasNoChances && origin.*source == ValueSource::Default) {
      names.call<void>("push", test.name);
    }
  }
  return names;
}

val observedValue(const Problem& problem) {
  return arrayOf(problem.evidence, [&](Answered answered) {
    const Test& test = problem.tests[answered.test];
    val pair = val::array();
    pair.set(0, test.name);
    pair.set(1, test.kind == TestKind::Setup ? val("done") : answerValue(test, answered.answer));
    return pair;
  });
}

val describeProblem(const LoadedProblem& loaded) {
  const Problem& problem = loaded.problem;
  val variables = val::array();
  val setups = val::array();
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    const Test& test = problem.tests[id];
    val value = testValue(problem, test, test.chances);
    if (id < loaded.origins.size()) addDetection(value, problem, loaded.origins[id]);
    (test.kind == TestKind::Setup ? setups : variables).call<void>("push", value);
  }
  val description = record(
      {{"dependent", val(problem.network || problem.cases)},
       {"variables", variables},
       {"options", uncertaintyOptionsOf(loaded)},
       {"defaults", record({{"cost", leftAtDefault(loaded, &VariableOrigin::cost)},
                            {"probability", leftAtDefault(loaded, &VariableOrigin::probability)}})},
       {"diagnostics",
        arrayOf(loaded.warnings, [](const Diagnostic& warning) { return toValue(warning); })}});
  if (setups["length"].as<int>() > 0) description.set("setups", setups);
  if (problem.hasNamedOutcomes) description.set("outcomes", textsValue(problem.outcomes));
  if (problem.cases) {
    const Cases& cases = *problem.cases;
    double recorded = cases.counts.empty() ? static_cast<double>(cases.weights.size()) : 0;
    for (const double count : cases.counts) recorded += count;
    description.set("cases", record({{"rows", val(recorded)}, {"alone", val(problem.isTable())}}));
  }
  if (loaded.costsReading || loaded.casesReading) description.set("reading", readingOf(loaded));
  if (problem.confirmed) description.set("confirm", *problem.confirmed == 1);
  if (!problem.evidence.empty()) description.set("observed", observedValue(problem));
  return description;
}

}  // namespace

EMSCRIPTEN_BINDINGS(problem) {
  exportHandle<LoadedProblem>("LoadedProblem");
  exportFunction<&applyKnown>("applyKnown");
  exportFunction<&describeProblem>("describeProblem");
}

}  // namespace costwise::bindings
