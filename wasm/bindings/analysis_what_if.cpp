// Changes one number of an instance, and follows the optimum as it changes.
#include <stdexcept>
#include <string>
#include <vector>

#include "analysis/curve.h"
#include "analysis/parameter.h"
#include "analysis_job.h"
#include "export_function.h"
#include "io/load.h"
#include "values.h"

namespace costwise::bindings {
namespace {

std::string kindOf(Parameter parameter) {
  return parameter.kind == ParameterKind::Cost ? "cost" : "probability";
}

const std::string& subjectOf(Parameter parameter, const Instance& instance) {
  return parameter.kind == ParameterKind::Prior ? instance.network->nodes[parameter.index].name
                                                : instance.variables[parameter.index].name;
}

Parameter parameterFrom(const val& given, const Instance& instance) {
  const auto kind = given["kind"].as<std::string>();
  const auto name = given["name"].as<std::string>();
  for (const Parameter parameter : parametersOf(instance)) {
    if (kindOf(parameter) == kind && subjectOf(parameter, instance) == name) return parameter;
  }
  throw std::invalid_argument("There is no " + kind + " of \"" + name +
                              "\" that can be changed. listParameters gives those that can.");
}

val listParameters(const LoadedInstance& loaded) {
  const Instance instance = analysable(loaded.instance);
  return arrayOf(parametersOf(instance), [&](Parameter parameter) {
    val value = record({{"kind", val(kindOf(parameter))},
                        {"name", val(subjectOf(parameter, instance))},
                        {"value", val(valueOf(instance, parameter))}});
    if (parameter.kind == ParameterKind::Prior) {
      value.set("state", instance.network->nodes[parameter.index].states[parameter.state]);
    }
    return value;
  });
}

/// Good for solving and for analyses, which ask for nothing but the instance.
std::unique_ptr<LoadedInstance> withChanges(const LoadedInstance& loaded, const val& changes) {
  auto changed = std::make_unique<LoadedInstance>();
  Instance& instance = changed->instance = analysable(loaded.instance);
  for (const val& change : emscripten::vecFromJSArray<val>(changes)) {
    instance = withValue(instance, parameterFrom(change, instance), change["value"].as<double>());
  }
  return changed;
}

val curveValue(const CostCurve& curve, const Instance& instance) {
  const auto pointValue = [](const CurvePoint& point) {
    return record({{"value", val(point.value)}, {"cost", val(point.cost)}});
  };
  const auto stretchValue = [&](const Stretch& stretch) {
    return record({{"from", val(stretch.from)},
                   {"to", val(stretch.to)},
                   {"firstTest", variableName(stretch.firstTest, instance)}});
  };
  return record({{"points", arrayOf(curve.points(), pointValue)},
                 {"stretches", arrayOf(curve.stretches(), stretchValue)},
                 {"exact", val(curve.exact())}});
}

std::unique_ptr<AnalysisJob> startCurve(const LoadedInstance& loaded, const val& parameter,
                                        double from, double to) {
  const Instance instance = analysable(loaded.instance);
  return makeJob(
      std::make_unique<CostCurve>(instance, parameterFrom(parameter, instance), from, to),
      [instance](const CostCurve& curve) { return curveValue(curve, instance); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis_what_if) {
  exportFunction<&listParameters>("listParameters");
  exportFunction<&withChanges>("withChanges");
  exportFunction<&startCurve>("startCurve");
}

}  // namespace costwise::bindings
