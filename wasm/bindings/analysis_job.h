#pragma once

#include <emscripten/val.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>

#include "analysis/analysis.h"

namespace costwise::bindings {

using emscripten::val;

/// An analysis with the function that turns its findings into plain values.
struct AnalysisJob {
  std::unique_ptr<Analysis> analysis;
  std::function<val()> report;
  std::uint64_t heapBytes = UINT64_MAX;  ///< A step fails if the heap would grow past this.
};

template <typename Kind, typename Report>
std::unique_ptr<AnalysisJob> makeJob(std::unique_ptr<Kind> analysis, Report report) {
  auto bound = [&found = *analysis, report = std::move(report)] { return report(found); };
  return std::make_unique<AnalysisJob>(AnalysisJob{std::move(analysis), std::move(bound)});
}

/// The test's name, or null.
val testName(std::optional<TestId> test, const Problem& problem);

/// True or false for a formula, and otherwise the outcome's name.
val outcomeValue(OutcomeId outcome, const Problem& problem);

/// `{ chance, expectedCost }`
val riskValue(Risk risk);

/// The formula or the rules as typed text, or the outcomes that a table still allows. A very long
/// one is cut short with "…".
val formulaOf(const Problem& problem);

}  // namespace costwise::bindings
