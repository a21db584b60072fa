// Figures about a finished diagram, and about the rules of thumb that it competes with.
#include <stdexcept>
#include <vector>

#include "analysis/choices.h"
#include "analysis/rules.h"
#include "analysis/simulation.h"
#include "analysis/spending.h"
#include "analysis/tolerance.h"
#include "analysis/walk.h"
#include "analysis_job.h"
#include "check/shape.h"
#include "export_function.h"
#include "io/load.h"
#include "values.h"

namespace costwise::bindings {
namespace {

Diagram checkedDiagram(const val& packed, const Instance& instance) {
  Diagram diagram = diagramFrom(packed, instance);
  try {
    checkShape(instance, diagram);
  } catch (const DiagramRejected& rejection) {
    throw std::invalid_argument(rejection.what());
  }
  return diagram;
}

Walk walkFrom(const Instance& instance, const val& diagram, const val& answers) {
  return walk(instance, checkedDiagram(diagram, instance),
              emscripten::vecFromJSArray<bool>(answers));
}

val walkDiagram(const LoadedInstance& loaded, const val& diagram, const val& answers) {
  const Instance instance = analysable(loaded.instance);
  const Walk walked = walkFrom(instance, diagram, answers);
  const auto stepValue = [&](const WalkStep& step) {
    return record({{"variable", variableName(step.outcome.variable, instance)},
                   {"value", val(step.outcome.value)},
                   {"chance", val(step.chance)},
                   {"spent", val(step.spent)}});
  };
  return record({{"steps", arrayOf(walked.steps, stepValue)},
                 {"node", val(walked.node)},
                 {"chance", val(walked.chance)},
                 {"spent", val(walked.spent)},
                 {"chanceTrue", val(walked.chanceTrue)},
                 {"chanceVerdict", val(walked.chanceVerdict)},
                 {"costToGo", val(walked.costToGo)},
                 {"remaining", formulaOf(walked.rest)}});
}

std::unique_ptr<AnalysisJob> startChoices(const LoadedInstance& loaded, const val& diagram,
                                          const val& answers) {
  const Walk walked = walkFrom(analysable(loaded.instance), diagram, answers);
  const auto tests =
      Diagram::isVerdict(walked.node) ? std::vector<VariableId>() : candidateTests(walked.rest);
  const auto choiceValue = [walked](const Choice& choice) {
    val value = toValue(choice.cost);
    value.set("variable", variableName(choice.variable, walked.rest));
    value.set("extra",
              choice.proved ? val(excessOver(choice.cost.upper, walked.costToGo)) : val::null());
    return value;
  };
  return makeJob(std::make_unique<ChoiceComparison>(walked.rest, tests),
                 [choiceValue](const ChoiceComparison& comparison) {
                   return arrayOf(comparison.choices(), choiceValue);
                 });
}

val spendingValue(const Spending& spending, const Instance& instance) {
  const auto variableValue = [&](VariableId variable) {
    const VariableSpending& row = spending.variables[variable];
    return record({{"name", variableName(variable, instance)},
                   {"cost", val(instance.variables[variable].cost)},
                   {"chanceTested", val(row.chanceTested)},
                   {"expectedCost", val(row.expectedCost)},
                   {"share", val(row.share)}});
  };
  const auto totalValue = [](const CostChance& total) {
    return record({{"cost", val(total.cost)}, {"chance", val(total.chance)}});
  };
  return record({{"variables", arrayOf(candidateTests(instance), variableValue)},
                 {"totals", arrayOf(spending.totals.totals(), totalValue)},
                 {"pooled", val(spending.totals.pooled())},
                 {"bestCase", val(spending.totals.least())},
                 {"worstCase", val(spending.totals.most())}});
}

std::unique_ptr<AnalysisJob> startSpending(const LoadedInstance& loaded, const val& diagram) {
  const Instance instance = analysable(loaded.instance);
  return makeJob(std::make_unique<SpendingAnalysis>(instance, checkedDiagram(diagram, instance)),
                 [instance](const SpendingAnalysis& analysis) {
                   if (const auto& spending = analysis.spending()) {
                     return spendingValue(*spending, instance);
                   }
                   throw std::length_error(
                       "This diagram has too many paths to break its cost down. Try an instance "
                       "with fewer variables.");
                 });
}

double everything(const LoadedInstance& loaded) {
  return costOfEverything(loaded.instance);
}

std::unique_ptr<AnalysisJob> startRule(const LoadedInstance& loaded, bool greedy) {
  const Instance instance = analysable(loaded.instance);
  const Rule rule = greedy ? Rule::Greedy : Rule::CheapestFirst;
  return makeJob(std::make_unique<RuleAnalysis>(instance, rule),
                 [instance](const RuleAnalysis& analysis) {
                   const std::optional<double> cost = analysis.expectedCost();
                   if (!cost) return val::null();
                   return record({{"expectedCost", val(*cost)},
                                  {"firstTest", variableName(analysis.firstTest(), instance)}});
                 });
}

std::unique_ptr<AnalysisJob> startSimulation(const LoadedInstance& loaded, const val& diagram,
                                             std::uint32_t cases, std::uint32_t seed) {
  const Instance instance = analysable(loaded.instance);
  return makeJob(
      std::make_unique<Simulation>(instance, checkedDiagram(diagram, instance), cases, seed),
      [](const Simulation& simulation) {
        return record(
            {{"averages", val::global("Array").call<val>("from", toValue(simulation.averages()))},
             {"trueVerdicts", val(simulation.trueVerdicts())},
             {"dearestCase", val(simulation.dearestCase())}});
      });
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis_diagram) {
  exportFunction<&walkDiagram>("walkDiagram");
  exportFunction<&startChoices>("startChoices");
  exportFunction<&startSpending>("startSpending");
  exportFunction<&everything>("costOfEverything");
  exportFunction<&startRule>("startRule");
  exportFunction<&startSimulation>("startSimulation");
}

}  // namespace costwise::bindings
