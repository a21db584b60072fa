// Changes one number of a problem, and follows the optimum as it changes.
#include <stdexcept>
#include <string>
#include <vector>

#include "analysis/curve.h"
#include "analysis/parameter.h"
#include "analysis/trade_off.h"
#include "analysis_job.h"
#include "export_function.h"
#include "io/load.h"
#include "values.h"

namespace costwise::bindings {
namespace {

std::string kindOf(Parameter parameter) {
  return parameter.kind == ParameterKind::Cost ? "cost" : "probability";
}

const std::string& subjectOf(Parameter parameter, const Problem& problem) {
  return parameter.kind == ParameterKind::Prior ? problem.network->nodes[parameter.index].name
                                                : problem.tests[parameter.index].name;
}

/// Of a test with named answers.
const std::string* answerOf(Parameter parameter, const Problem& problem) {
  if (parameter.kind != ParameterKind::Probability) return nullptr;
  const Test& test = problem.tests[parameter.index];
  return test.kind == TestKind::Choice ? &test.answers[parameter.state] : nullptr;
}

Parameter parameterFrom(const val& given, const Problem& problem) {
  const auto kind = given["kind"].as<std::string>();
  const auto name = given["name"].as<std::string>();
  for (Parameter parameter : parametersOf(problem)) {
    if (kindOf(parameter) != kind || subjectOf(parameter, problem) != name) continue;
    if (answerOf(parameter, problem) == nullptr) return parameter;
    if (!given["answer"].isString()) {
      throw std::invalid_argument("Say which answer of \"" + name + "\" the probability is of.");
    }
    parameter.state =
        answerNamed(given["answer"].as<std::string>(), problem.tests[parameter.index]);
    return parameter;
  }
  throw std::invalid_argument("There is no " + kind + " of \"" + name +
                              "\" that can be changed. listParameters gives those that can.");
}

val listParameters(const LoadedProblem& loaded) {
  const Problem problem = analysable(loaded.problem);
  return arrayOf(parametersOf(problem), [&](Parameter parameter) {
    val value = record({{"kind", val(kindOf(parameter))},
                        {"name", val(subjectOf(parameter, problem))},
                        {"value", val(valueOf(problem, parameter))}});
    if (parameter.kind == ParameterKind::Prior) {
      value.set("state", problem.network->nodes[parameter.index].states[parameter.state]);
    }
    if (const std::string* answer = answerOf(parameter, problem)) value.set("answer", *answer);
    return value;
  });
}

Problem changed(const LoadedProblem& loaded, const val& changes) {
  const Problem problem = analysable(loaded.problem);
  std::vector<ParameterChange> values;
  for (const val& change : emscripten::vecFromJSArray<val>(changes)) {
    values.push_back({parameterFrom(change, problem), change["value"].as<double>()});
  }
  return withValues(problem, values);
}

/// Good for solving and for analyses, which ask for nothing but the problem.
std::unique_ptr<LoadedProblem> withChanges(const LoadedProblem& loaded, const val& changes) {
  auto other = std::make_unique<LoadedProblem>();
  other->problem = changed(loaded, changes);
  other->mistakeCost = loaded.mistakeCost;
  checkGivenHasChance(other->problem);
  return other;
}

val curveValue(const CostCurve& curve, const Problem& problem) {
  const auto pointValue = [](const CurvePoint& point) {
    return record({{"value", val(point.value)}, {"cost", val(point.cost)}});
  };
  const auto stretchValue = [&](const Stretch& stretch) {
    val value = record({{"from", val(stretch.from)},
                        {"to", val(stretch.to)},
                        {"firstTest", testName(stretch.firstTest, problem)}});
    if (stretch.guess) value.set("outcome", outcomeValue(*stretch.guess, problem));
    return value;
  };
  return record({{"points", arrayOf(curve.points(), pointValue)},
                 {"stretches", arrayOf(curve.stretches(), stretchValue)},
                 {"complete", val(curve.isComplete())},
                 {"exact", val(curve.exact())}});
}

std::unique_ptr<AnalysisJob> startCurve(const LoadedProblem& loaded, const val& parameter,
                                        double from, double to, const val& changes) {
  const Problem problem = changed(loaded, changes);
  return makeJob(std::make_unique<CostCurve>(problem, parameterFrom(parameter, problem), from, to),
                 [problem](const CostCurve& curve) { return curveValue(curve, problem); });
}

std::unique_ptr<AnalysisJob> startTradeOff(const LoadedProblem& loaded) {
  return makeJob(std::make_unique<TradeOff>(analysable(loaded.problem)), [](const TradeOff& found) {
    const auto pointValue = [](const Compromise& one) {
      return record({{"testCost", val(one.point.testCost)},
                     {"mistakeChance", val(one.point.mistakeChance)},
                     {"price", val(one.price)},
                     {"proved", val(one.proved)}});
    };
    return record(
        {{"points", arrayOf(found.points(), pointValue)}, {"complete", val(found.isComplete())}});
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis_what_if) {
  exportFunction<&listParameters>("listParameters");
  exportFunction<&withChanges>("withChanges");
  exportFunction<&startCurve>("startCurve");
  exportFunction<&startTradeOff>("startTradeOff");
}

}  // namespace costwise::bindings
