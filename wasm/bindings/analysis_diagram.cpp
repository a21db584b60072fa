// Figures about a finished diagram, and about the rules of thumb that it competes with.
#include <algorithm>
#include <stdexcept>
#include <vector>

#include "analysis/choices.h"
#include "analysis/held_out.h"
#include "analysis/rules_of_thumb.h"
#include "analysis/simulation.h"
#include "analysis/spending.h"
#include "analysis/tolerance.h"
#include "analysis/walk.h"
#include "analysis_job.h"
#include "export_function.h"
#include "heap_limit.h"
#include "io/load.h"
#include "options.h"
#include "packed_strategy.h"

namespace costwise::bindings {
namespace {

Walk walkFrom(const Problem& problem, const val& diagram, const val& answers) {
  return walk(problem, outlineFrom(diagram, problem),
              emscripten::vecFromJSArray<std::string>(answers));
}

val walkDiagram(const LoadedProblem& loaded, const val& diagram, const val& answers) {
  const Problem problem = analysable(loaded.problem);
  const Outline outline = outlineFrom(diagram, problem);
  const Walk walked = walk(problem, outline, emscripten::vecFromJSArray<std::string>(answers));
  const auto stepValue = [&](const WalkStep& step) {
    const Test& test = problem.tests[step.answered.test];
    if (test.kind == TestKind::Setup)
      return record({{"setup", val(test.name)}, {"spent", val(step.spent)}});
    val value = toValue(step.answered, problem);
    value.set("chance", step.chance);
    value.set("spent", step.spent);
    return value;
  };
  const StrategyNode& node = outline.strategy.nodes[walked.node];
  val value = record(
      {{"steps", arrayOf(walked.steps, stepValue)},
       {"node", val(walked.node)},
       {"chance", val(walked.chance)},
       {"spent", val(walked.spent)},
       {"answers", node.kind == NodeKind::Test ? textsValue(problem.tests[node.subject].answers)
                                               : val::array()},
       {"answerChances", numbersValue(walked.answerChances)},
       {"outcomeChances", numbersValue(walked.outcomeChances)},
       {"costToGo", val(walked.costToGo)},
       {"remaining", formulaOf(walked.rest)}});
  if (problem.mistakes) value.set("mistakes", riskValue(walked.risk));
  if (walked.rest.maxCost) value.set("capLeft", *walked.rest.maxCost);
  return value;
}

val choicesValue(const std::vector<Choice>& choices, std::optional<Guess> stop,
                 const Walk& walked) {
  val values = val::array();
  const auto add = [&](const val& variable, const Choice& choice) {
    const double own = walked.paidAhead + walked.costToGo;
    val value = toValue(choice.cost);
    value.set("variable", variable);
    value.set("extra", choice.proved ? val(excessOver(choice.cost.upper, own)) : val::null());
    if (choice.breaksCap) value.set("breaksCap", true);
    values.call<void>("push", value);
    return value;
  };
  const auto addStopUpTo = [&](double cost) {
    if (!stop || excessOver(stop->risk, cost) > 0) return;
    add(val(""), {0, {stop->risk, stop->risk}, true})
        .set("outcome", outcomeValue(stop->outcome, walked.rest));
    stop.reset();
  };
  for (const Choice& choice : choices) {
    addStopUpTo(choice.cost.upper);
    add(testName(choice.test, walked.rest), choice);
  }
  if (stop) addStopUpTo(stop->risk);
  return values;
}

std::unique_ptr<AnalysisJob> startChoices(const LoadedProblem& loaded, const val& diagram,
                                          const val& answers) {
  const Walk walked = walkFrom(analysable(loaded.problem), diagram, answers);
  const bool isDecided = walked.node < walked.rest.outcomes.size() && walked.risk.chance == 0;
  const auto tests = isDecided ? std::vector<TestId>() : availableTests(walked.rest);
  std::optional<Guess> stop;
  if (walked.rest.mistakes && !isDecided) stop = bestStop(walked.rest);
  return makeJob(std::make_unique<ChoiceComparison>(walked.rest, tests),
                 [walked, stop](const ChoiceComparison& comparison) {
                   return choicesValue(comparison.choices(), stop, walked);
                 });
}

val spendingValue(const Spending& spending, const Problem& problem) {
  const auto rowValue = [&](TestId test) {
    const TestSpending& row = spending.tests[test];
    return record({{"name", testName(test, problem)},
                   {"cost", val(problem.tests[test].cost)},
                   {"chanceTested", val(row.chanceTested)},
                   {"expectedCost", val(row.expectedCost)},
                   {"share", val(row.share)}});
  };
  const auto totalValue = [](const CostChance& total) {
    return record({{"cost", val(total.cost)}, {"chance", val(total.chance)}});
  };
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  std::vector<TestId> tests = withNeeds(problem, candidateTests(problem));
  std::erase_if(tests, [&](TestId test) { return known[test].has_value(); });
  val value = record({{"variables", arrayOf(tests, rowValue)},
                      {"totals", arrayOf(spending.totals.totals(), totalValue)},
                      {"pooled", val(spending.totals.pooled())},
                      {"bestCase", val(spending.totals.least())},
                      {"worstCase", val(spending.totals.most())}});
  if (problem.mistakes) {
    val mistakes = riskValue(spending.risk);
    mistakes.set("share", spending.riskShare);
    value.set("mistakes", mistakes);
  }
  return value;
}

std::unique_ptr<AnalysisJob> startSpending(const LoadedProblem& loaded, const val& diagram) {
  const Problem problem = analysable(loaded.problem);
  return makeJob(std::make_unique<SpendingAnalysis>(problem, strategyFrom(diagram, problem)),
                 [](const SpendingAnalysis& analysis) {
                   if (const auto& spending = analysis.spending()) {
                     return spendingValue(*spending, analysis.problem());
                   }
                   throw std::length_error(
                       "This diagram has too many paths to break its cost down. Try a problem "
                       "with fewer variables.");
                 });
}

double everything(const LoadedProblem& loaded) {
  return costOfEverything(loaded.problem);
}

val ruleValue(const Problem& problem, const Strategy& strategy, const Flow& flow) {
  val value = record({{"expectedCost", val(flow.expectedCost)},
                      {"firstTest", testName(firstTestOf(problem, strategy), problem)}});
  if (problem.mistakes) {
    const double price = excessOver(flow.expectedCost, flow.testCost);
    value.set("mistakes", riskValue({flow.mistakeChance, price}));
  }
  if (problem.hasCap()) value.set("worstCost", flow.worstCost);
  if (problem.maxCost) value.set("breaksCap", !keepsCap(flow.worstCost, *problem.maxCost));
  return value;
}

/// With `inFull`, the job gives the verified strategy instead of its cost and first test.
std::unique_ptr<AnalysisJob> startRule(const LoadedProblem& loaded, bool greedy, bool inFull) {
  const Rule rule = greedy ? Rule::Greedy : Rule::CheapestFirst;
  return makeJob(std::make_unique<RuleAnalysis>(analysable(loaded.problem), rule, inFull),
                 [inFull](const RuleAnalysis& analysis) {
                   const std::optional<Flow>& flow = analysis.flow();
                   if (!flow) return val::null();
                   const Problem& problem = analysis.problem();
                   if (inFull) return answerValue(problem, analysis.strategy(), *flow);
                   return ruleValue(problem, analysis.strategy(), *flow);
                 });
}

std::unique_ptr<AnalysisJob> startSimulation(const LoadedProblem& loaded, const val& diagram,
                                             std::uint32_t cases, std::uint32_t seed) {
  const Problem problem = analysable(loaded.problem);
  return makeJob(
      std::make_unique<Simulation>(problem, strategyFrom(diagram, problem), cases, seed),
      [](const Simulation& simulation) {
        const std::vector<std::uint32_t>& counts = simulation.outcomeCounts();
        val value =
            record({{"averages", numbersValue(simulation.averages())},
                    {"trueVerdicts", val(simulation.problem().hasNamedOutcomes ? 0 : counts[1])},
                    {"outcomeCounts", arrayOf(counts, [](std::uint32_t count) { return count; })},
                    {"dearestCase", val(simulation.dearestCase())}});
        if (simulation.problem().mistakes) {
          const double average =
              simulation.paidForMistakes() / static_cast<double>(simulation.averages().size());
          value.set("mistakes", record({{"count", val(simulation.mistakeCount())},
                                        {"averageCost", val(average)}}));
        }
        return value;
      });
}

std::unique_ptr<AnalysisJob> startHeldOut(const LoadedProblem& loaded, std::uint32_t folds,
                                          std::uint32_t seed, const val& options) {
  AnalysisLimits limits;
  const std::uint64_t memoryBytes = solveOptionsFrom(options).limits.memoryBytes;
  limits.memoryBytes = std::min(limits.memoryBytes, memoryBytes);
  std::unique_ptr<AnalysisJob> job =
      makeJob(std::make_unique<HeldOutAnalysis>(loaded.problem, folds, seed, limits, loaded.refit),
              [folds](const HeldOutAnalysis& analysis) {
                const HeldOutCost cost = analysis.cost();
                return record({{"estimate", val(cost.estimate)},
                               {"standardError", val(cost.standardError)},
                               {"testCost", val(cost.testCost)},
                               {"folds", val(folds)},
                               {"rows", val(cost.cases)},
                               {"wrongShare", val(cost.wrongShare)}});
              });
  job->heapBytes = memoryBytes + kBesideSearch;
  return job;
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis_diagram) {
  exportFunction<&walkDiagram>("walkDiagram");
  exportFunction<&startChoices>("startChoices");
  exportFunction<&startSpending>("startSpending");
  exportFunction<&everything>("costOfEverything");
  exportFunction<&startRule>("startRule");
  exportFunction<&startSimulation>("startSimulation");
  exportFunction<&startHeldOut>("startHeldOut");
}

}  // namespace costwise::bindings
