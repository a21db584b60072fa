#pragma once

#include <optional>
#include <vector>

#include "model/search.h"

namespace costwise {

/// What remains after some answers. The first ids are the outcomes, where nothing remains.
using SituationId = std::uint32_t;

/// An engine's states, as the search under a cap sees them. Costs are for one case that gets there.
/// Any member may throw `StepEnded` or `OutOfBudget`, and can then be called again.
class Situations {
 public:
  /// After an answer that no possible case gives.
  static constexpr SituationId kNowhere = UINT32_MAX;

  struct Outlook {
    std::optional<Guess> stop;  ///< Where mistakes are allowed.
    /// The same without what only shifts chances, which has the same worst case.
    SituationId blind = 0;
    Bounds worst;  ///< On the least worst case. Every strategy keeps the upper one.
    double worstEstimate = 0;
  };

  /// A test or set-up step that tells nothing here, and is done for another's sake.
  struct Step {
    TestId test = 0;
    std::vector<bool> isPossible;  ///< By answer.
  };

  struct Way {
    double chance = 0;
    SituationId next = kNowhere;
  };

  struct Move {
    TestId test = 0;
    std::vector<Step> before;  ///< In order.
    std::vector<Way> ways;     ///< By answer.
  };

  virtual ~Situations() = default;

  virtual SituationId start() = 0;
  virtual Outlook outlookOf(SituationId id) = 0;
  /// Those that may come next. Always taking the first makes for a small diagram.
  virtual std::vector<TestId> testsAt(SituationId id) = 0;
  virtual Move moveOf(SituationId id, TestId test) = 0;

  // The rest is about the optimum without a cap.
  virtual double lowerAt(SituationId id) = 0;
  virtual double estimateAt(SituationId id) = 0;
  virtual std::optional<TestId> bestAt(SituationId id) = 0;
  /// Returns once it is known, or its lower bound has reached `target`.
  virtual void raise(SituationId id, double target) = 0;

  virtual std::uint64_t peakBytes() const = 0;
};

}  // namespace costwise
