#pragma once

#include <vector>

#include "analysis/optima.h"

namespace costwise {

/// The expected cost of running one test first, with its set-up, and going on as well as possible.
struct Choice {
  TestId test = 0;
  Bounds cost;
  bool proved = false;     ///< Then both bounds are that cost.
  bool breaksCap = false;  ///< No strategy that starts so keeps the cap, and it has no bounds.
};

/// The best outcome to name without any test, for a problem that prices its mistakes.
Guess bestStop(const Problem& problem);

/// Prices each of several available tests, by solving what remains after each of its answers.
class ChoiceComparison final : public Analysis {
 public:
  /// Throws like `refuseShare`.
  ChoiceComparison(const Problem& problem, const std::vector<TestId>& tests,
                   const AnalysisLimits& limits = {});

  bool step() override { return optima_.step() || (unforeseen_ && unforeseen_->step()); }
  /// As far as known so far, the cheapest first.
  std::vector<Choice> choices() const;

 private:
  /// An answer that has a chance.
  struct Turn {
    std::size_t choice = 0;
    AnswerId answer = 0;
    double chance = 0;
  };

  std::vector<Path> layOut(const Problem& problem, const std::vector<TestId>& tests);
  std::vector<Path> unforeseenPaths(const Problem& problem);

  std::vector<Choice> starts_;  ///< With the cost of the test and its set-up alone.
  std::vector<Turn> turns_;     ///< Parallel to the paths of `optima_`.
  Optima optima_;
  /// A cap also holds after the possible answers that have no chance.
  std::optional<Optima> unforeseen_;
  std::vector<std::size_t> unforeseenChoices_;  ///< Parallel to its paths.
};

}  // namespace costwise
