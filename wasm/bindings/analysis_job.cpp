#include "analysis_job.h"

#include <string>

#include "export_function.h"
#include "heap_limit.h"
#include "io/formula/formula_text.h"
#include "values.h"

namespace costwise::bindings {
namespace {

constexpr std::size_t kLongestFormula = 4000;

std::string possibleOutcomes(const Problem& table) {
  std::vector<bool> isListed(table.outcomes.size());
  std::string names;
  for (const std::uint32_t row : remainingRows(table)) {
    const OutcomeId outcome = table.cases->outcomes[row];
    if (isListed[outcome]) continue;
    isListed[outcome] = true;
    names += (names.empty() ? "" : ", ") + table.outcomes[outcome];
    if (names.size() > kLongestFormula) break;
  }
  return names;
}

bool stepAnalysis(AnalysisJob& job) {
  const HeapLimit limit(job.heapBytes);
  return job.analysis->step();
}

val reportAnalysis(const AnalysisJob& job) {
  return job.report();
}

}  // namespace

val testName(std::optional<TestId> test, const Problem& problem) {
  return test ? val(problem.tests[*test].name) : val::null();
}

val outcomeValue(OutcomeId outcome, const Problem& problem) {
  return problem.hasNamedOutcomes ? val(problem.outcomes[outcome]) : val(outcome == 1);
}

val riskValue(Risk risk) {
  return record({{"chance", val(risk.chance)}, {"expectedCost", val(risk.cost)}});
}

val formulaOf(const Problem& problem) {
  std::string text = problem.isTable() ? possibleOutcomes(problem) : writeProblemText(problem);
  text.erase(text.find_last_not_of('\n') + 1);
  if (text.size() <= kLongestFormula) return val(text);
  return val(text.substr(0, text.find_last_of(" \n", kLongestFormula)) + " …");
}

EMSCRIPTEN_BINDINGS(analysis_job) {
  exportHandle<AnalysisJob>("AnalysisJob");
  exportFunction<&stepAnalysis>("stepAnalysis");
  exportFunction<&reportAnalysis>("reportAnalysis");
}

}  // namespace costwise::bindings
