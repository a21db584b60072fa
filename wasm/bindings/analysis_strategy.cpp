// Checks and grades a strategy that someone has built.
#include <algorithm>
#include <stdexcept>
#include <string>
#include <vector>

#include "analysis/losses.h"
#include "analysis/plan.h"
#include "analysis/tolerance.h"
#include "analysis_job.h"
#include "export_function.h"
#include "io/load.h"
#include "values.h"

namespace costwise::bindings {
namespace {

OutcomeId outcomeCalled(const std::string& name, const Problem& problem) {
  const auto found = std::find(problem.outcomes.begin(), problem.outcomes.end(), name);
  if (found != problem.outcomes.end()) return found - problem.outcomes.begin();
  throw std::invalid_argument("The strategy names \"" + name +
                              "\", which is no outcome of the problem.");
}

/// `planned` is null, `{ outcome }`, or `{ variable, when }` with a list of answers and their
/// plans.
void readPlan(const val& planned, const Problem& problem, Plan& plan) {
  plan.emplace_back();
  if (planned.isNull()) return;
  if (planned["outcome"].isString()) {
    plan.back().named = outcomeCalled(planned["outcome"].as<std::string>(), problem);
    return;
  }
  const TestId id = testNamed(planned["variable"].as<std::string>(), problem);
  plan.back().test = id;
  std::vector<val> below(problem.tests[id].answers.size(), val::null());
  for (const val& entry : emscripten::vecFromJSArray<val>(planned["when"])) {
    below[answerNamed(entry[0].as<std::string>(), problem.tests[id])] = entry[1];
  }
  for (const val& next : below) readPlan(next, problem, plan);
}

val branchesValue(const Branch& branch, const Test& test) {
  val branches = val::array();
  for (AnswerId answer = 0; answer < branch.next.size(); ++answer) {
    if (branch.next[answer] == Strategy::kImpossible) continue;
    val answers = val::array();
    answers.call<void>("push",
                       test.kind == TestKind::YesNo ? val(answer == 1) : val(test.answers[answer]));
    branches.call<void>("push", record({{"answers", answers}, {"next", val(branch.next[answer])}}));
  }
  return branches;
}

val nodeValue(const Branch& branch, const Problem& problem) {
  if (branch.outcome) return record({{"outcome", outcomeValue(*branch.outcome, problem)}});
  if (!branch.test) return record({{"open", val(true)}});
  const Test& test = problem.tests[*branch.test];
  if (test.kind == TestKind::Setup)
    return record({{"setup", val(test.name)}, {"next", val(branch.next[0])}});
  return record({{"variable", val(test.name)}, {"branches", branchesValue(branch, test)}});
}

val candidateValue(const Candidate& candidate, const Problem& problem) {
  const Test& test = problem.tests[candidate.test];
  val value = testValue(problem, test, candidate.chances, candidate.isPossible);
  if (!test.needs.empty()) value.set("setupCost", candidate.setupCost);
  if (problem.maxCost) value.set("breaksCap", candidate.breaksCap);
  return value;
}

/// An outcome without a chance is worth naming only where none has one, or for a price of its own.
val guessesValue(const Branch& branch, const Problem& problem) {
  const std::vector<double>& chances = branch.outcomeChances;
  const std::vector<Confusion>& confusions = problem.mistakes.value().confusions;
  val guesses = val::array();
  for (OutcomeId outcome = 0; outcome < chances.size(); ++outcome) {
    const auto namesIt = [&](const Confusion& one) { return one.named == outcome; };
    if (branch.reach > 0 && chances[outcome] <= 0 &&
        std::none_of(confusions.begin(), confusions.end(), namesIt))
      continue;
    guesses.call<void>(
        "push", record({{"outcome", outcomeValue(outcome, problem)},
                        {"chance", val(chances[outcome])},
                        {"expectedCost", val(riskOfNaming(problem, chances, outcome).cost)}}));
  }
  return guesses;
}

val branchValue(const Branch& branch, const Problem& problem) {
  std::vector<double> chances;
  for (AnswerId answer = 0; answer < branch.next.size(); ++answer) {
    if (branch.next[answer] != Strategy::kImpossible) chances.push_back(branch.chances[answer]);
  }
  val value =
      record({{"node", nodeValue(branch, problem)},
              {"path", arrayOf(branch.path, [&](Answered seen) { return toValue(seen, problem); })},
              {"reach", val(branch.reach)},
              {"branchChances", numbersValue(chances)},
              {"remaining", formulaOf(condition(problem, branch.path))},
              {"candidates", arrayOf(branch.candidates, [&](const Candidate& candidate) {
                 return candidateValue(candidate, problem);
               })}});
  if (problem.mistakes) value.set("guesses", guessesValue(branch, problem));
  if (branch.risk) {
    value.set("stopped", true);
    value.set("mistakes", riskValue(*branch.risk));
  }
  if (problem.maxCost) value.set("breaksCap", !keepsCap(branch.spent, *problem.maxCost));
  return value;
}

val planValue(const CheckedPlan& plan, const Problem& problem) {
  const auto convert = [&](const Branch& branch) { return branchValue(branch, problem); };
  val value = record({{"branches", arrayOf(plan.branches, convert)},
                      {"openBranches", val(plan.openBranches)},
                      {"expectedCost", val(plan.cost)}});
  if (problem.mistakes) value.set("mistakes", riskValue(plan.risk));
  if (problem.mistakes && problem.mistakes->mostChance) {
    value.set("breaksShare", !keepsCap(plan.risk.chance, *problem.mistakes->mostChance));
  }
  if (problem.hasCap()) value.set("worstCost", plan.worstCost);
  if (problem.maxCost) value.set("breaksCap", !keepsCap(plan.worstCost, *problem.maxCost));
  return value;
}

std::unique_ptr<AnalysisJob> startStrategy(const LoadedProblem& loaded, const val& planned) {
  const Problem problem = analysable(loaded.problem);
  Plan plan;
  readPlan(planned, problem, plan);
  return makeJob(std::make_unique<PlanCheck>(problem, std::move(plan)),
                 [problem](const PlanCheck& check) { return planValue(check.checked(), problem); });
}

/// `checked` is a finished job of `startStrategy`.
std::unique_ptr<AnalysisJob> startLosses(const LoadedProblem& loaded, const AnalysisJob& checked) {
  const Problem problem = analysable(loaded.problem);
  const CheckedPlan& strategy = dynamic_cast<const PlanCheck&>(*checked.analysis).checked();
  const auto lossValue = [problem](const Loss& loss) {
    val value = record({{"branch", val(loss.branch)},
                        {"onceThere", val(loss.onceThere)},
                        {"expected", val(loss.expected)},
                        {"best", loss.best ? testName(loss.best, problem) : val("")}});
    if (loss.bestGuess) value.set("bestOutcome", outcomeValue(*loss.bestGuess, problem));
    return value;
  };
  return makeJob(std::make_unique<LossAnalysis>(problem, strategy),
                 [lossValue](const LossAnalysis& analysis) {
                   const Losses& found = analysis.losses();
                   return record({{"optimum", val(found.optimum)},
                                  {"bestCompletion", val(found.bestCompletion)},
                                  {"excess", val(excessOver(found.bestCompletion, found.optimum))},
                                  {"losses", arrayOf(found.losses, lossValue)}});
                 });
}

}  // namespace

EMSCRIPTEN_BINDINGS(analysis_strategy) {
  exportFunction<&startStrategy>("startStrategy");
  exportFunction<&startLosses>("startLosses");
}

}  // namespace costwise::bindings
