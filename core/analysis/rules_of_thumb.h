#pragma once

#include <map>
#include <memory>
#include <optional>

#include "analysis/analysis.h"
#include "analysis/remainders.h"
#include "check/verifier.h"
#include "model/needs.h"

namespace costwise {

/// The cost of running every test that the problem mentions, with its set-up. A hidden test has
/// those in its place that might tell of it.
double costOfEverything(const Problem& problem);

/// Rules of thumb. Both choose among the tests on which the outcome still depends, count what a
/// test still needs into its cost, stop as soon as the outcome is known, and break ties by cost and
/// then by the order of the tests. Where mistakes have a price, they choose among the tests that
/// pay for themselves even if no other follows and that fit the cap, and guess when there is none.
/// Without a price they take no notice of a cap.
enum class Rule : std::uint8_t {
  CheapestFirst,
  /// The test that is expected to move the chances of the outcomes furthest for each unit of its
  /// cost. For one AND or one OR of independent variables this is optimal.
  Greedy,
};

/// Writes out the strategy that follows a rule.
class RuleAnalysis final : public Analysis {
 public:
  /// With `verifies`, the strategy goes through the verifier, as one that is shown must. Then
  /// `step` throws `std::invalid_argument` if it breaks the cap. Throws like `refuseShare`.
  RuleAnalysis(Problem problem, Rule rule, bool verifies, const AnalysisLimits& limits = {});
  RuleAnalysis(const RuleAnalysis&) = delete;
  RuleAnalysis& operator=(const RuleAnalysis&) = delete;

  bool step() override;

  const Problem& problem() const { return *problem_; }
  /// Empty until the end, and after it when the rule meets too many situations.
  const std::optional<Flow>& flow() const { return flow_; }
  const Strategy& strategy() const { return strategy_; }

 private:
  struct Situation {
    Remainders::Id remainder = 0;
    Belief belief = Distribution::kAtStart;
    std::vector<TestId> done = {};  ///< Those of `isTracked_`, ascending.
    double spent = 0;               ///< Only where the cap can make the rule stop.

    bool operator<(const Situation& other) const;
  };

  void writeStrategy();
  NodeId write(const Situation& situation);
  NodeId writeAfter(const Situation& situation, Answered answered, Prospect prospect);
  std::vector<TestId> stepsTo(const Situation& situation, TestId test) const;
  std::vector<TestId> testsAt(const Situation& situation);
  bool isWorthIt(const Situation& situation, TestId test, double cost);
  std::optional<TestId> choose(const Situation& situation);
  Guess guessAt(const Situation& situation);

  std::shared_ptr<const Problem> problem_;
  Rule rule_;
  bool verifies_;
  SituationBudget budget_;
  std::unique_ptr<Distribution> distribution_;
  std::unique_ptr<Remainders> remainders_;
  std::vector<TestId> hints_;    ///< With a price and a hidden test, all that might tell of it.
  std::vector<bool> isTracked_;  ///< By test: hints, and what others need.

  std::map<Situation, std::optional<TestId>> choices_;
  std::map<Situation, NodeId> written_;
  NeedSets needs_;
  NeedsAwareBuilder builder_;
  Strategy strategy_;
  std::optional<core::Verifier> verifier_;
  std::optional<Flow> flow_;
};

}  // namespace costwise
