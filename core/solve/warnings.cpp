#include "solve/warnings.h"

#include <cmath>

#include "model/figures.h"

namespace costwise {
namespace {

std::string boundsInWords(Bounds bounds) {
  const std::string subject = " The least expected cost is ";
  const std::string lower = roundedOutwards(bounds.lower, -1);
  if (std::isinf(bounds.upper)) return bounds.lower > 0 ? subject + "at least " + lower + "." : "";
  const std::string upper = roundedOutwards(bounds.upper, 1);
  return subject + (lower == upper ? lower : "between " + lower + " and " + upper) + ".";
}

}  // namespace

std::vector<std::string> warningsFor(const core::Result& result, Circumstances circumstances,
                                     const SolveOptions& options) {
  std::vector<std::string> warnings;
  if (circumstances.ignoresHints) {
    warnings.emplace_back(
        "The paper's algorithm tests only variables of the remaining formula. Under a network, "
        "another variable can be a cheap hint, so its diagram may not be the cheapest. The default "
        "algorithm finds the optimum.");
  }
  if (circumstances.isUnforeseen) {
    warnings.emplace_back(
        "The observed answers never occur together in the network or the cases, so these say "
        "nothing about the other tests. Those are taken as independent, each with its own "
        "chances.");
  }
  if (result.status == Status::Optimal) return warnings;

  if (result.strategy && circumstances.worstCase.lower < circumstances.worstCase.upper) {
    warnings.push_back(
        "This worst case is not proved to be the least, which is at least " +
        roundedOutwards(circumstances.worstCase.lower, -1) +
        ". The bounds on the expected cost are for strategies with this worst case.");
  }
  if (circumstances.hasShareOfMistakes && circumstances.state == SearchState::Ended &&
      !result.endedAtGap) {
    warnings.emplace_back(
        "No price of a mistake led to a cheaper strategy that errs seldom enough. There may be "
        "one all the same, but none below the lower bound.");
  }
  const std::string limit = "the memory limit of " +
                            rounded(static_cast<double>(options.limits.memoryBytes) / (1U << 20U)) +
                            " MB";
  const bool outOfMemory = circumstances.state == SearchState::OutOfMemory;
  if (circumstances.leavesOutBest) {
    const bool isProved = circumstances.state == SearchState::Proved;
    const bool hasOther = result.strategy || result.outline;
    warnings.push_back(std::string("The search found ") +
                       (isProved   ? "the cheapest"
                        : hasOther ? "a cheaper"
                                   : "a") +
                       " diagram, but it is too large to verify in the time and memory that were "
                       "left." +
                       (hasOther ? "" : boundsInWords(result.bounds)));
  } else if (!result.strategy && !result.outline) {
    warnings.push_back((circumstances.state == SearchState::Running
                            ? "The search was stopped before it had a diagram small enough to hold."
                            : "No diagram fits in " + limit + ".") +
                       boundsInWords(result.bounds));
  } else if (outOfMemory) {
    warnings.push_back("The search reached " + limit +
                       (result.strategy ? ". The diagram" : ". The outline") +
                       " is correct, but may not be the cheapest. A higher limit lets the search "
                       "go further.");
  }
  return warnings;
}

}  // namespace costwise
