#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "analysis/analysis.h"
#include "analysis/settler.h"
#include "model/strategy.h"
#include "probability/distribution.h"

namespace costwise {

/// What is planned at a branch: a test, or to stop and name an outcome, or nothing.
struct PlanEntry {
  std::optional<TestId> test = std::nullopt;
  std::optional<OutcomeId> named = std::nullopt;
};

/// A tree of tests in preorder, with an entry for each answer of each test. Set-up steps are left
/// out, since they follow from the tests.
using Plan = std::vector<PlanEntry>;

struct Candidate {
  TestId test = 0;
  double setupCost = 0;  ///< Of the set-up steps that it brings along.
  std::vector<double> chances;
  std::vector<bool> isPossible;
  bool breaksCap = false;  ///< With what was spent before it.
};

/// A place in a plan. It has a test or set-up step, or an outcome, or is still open.
struct Branch {
  Path path;  ///< Without set-up steps.
  double reach = 1;
  std::optional<TestId> test = std::nullopt;
  std::optional<OutcomeId> outcome = std::nullopt;
  std::vector<double> chances = {};         ///< Of each answer of `test`.
  std::vector<NodeId> next = {};            ///< For each, a branch or `Strategy::kImpossible`.
  std::vector<Candidate> candidates = {};   ///< What could be tested here.
  double spent = 0;                         ///< On the way here, with its own test.
  std::vector<double> outcomeChances = {};  ///< Of the true outcomes, if mistakes are allowed.
  std::optional<Risk> risk = std::nullopt;  ///< Once there, if `outcome` is the plan's guess.
};

struct CheckedPlan {
  std::vector<Branch> branches;  ///< In preorder.
  std::uint32_t openBranches = 0;
  double cost = 0;  ///< Expected, of the tests and guesses chosen so far.
  Risk risk = {};
  double worstCost = 0;
};

/// Works out where someone's plan has reached an outcome, and what it costs. A plan without open
/// branches also has to pass the verifier. One that breaks a cap or a share is priced all the same.
class PlanCheck final : public Analysis {
 public:
  PlanCheck(Problem problem, Plan plan);
  PlanCheck(const PlanCheck&) = delete;
  PlanCheck& operator=(const PlanCheck&) = delete;

  /// Throws `std::invalid_argument` if the plan is not a tree, repeats a test on a path, runs one
  /// before another that it needs, goes on where the outcome is known or the answer impossible, or
  /// guesses where no mistake is allowed.
  bool step() override;
  /// Complete once `step` has returned false.
  const CheckedPlan& checked() const { return checked_; }

 private:
  /// A branch that is not laid out yet.
  struct Sprout {
    Path path;
    Belief belief = Distribution::kAtStart;
    double reach = 1;
    NodeId parent = 0;
    bool isPossible = true;
  };

  PlanEntry nextEntry() const;
  std::optional<std::vector<Candidate>> candidatesAt(const Sprout& sprout, const Problem& rest);
  bool layOut(const Sprout& sprout);
  void addEnd(Branch branch, std::optional<OutcomeId> decided);
  void addTest(const Sprout& sprout, const Problem& rest, Branch branch);
  void verifyComplete() const;

  Problem problem_;
  Plan plan_;
  std::unique_ptr<Distribution> distribution_;
  Settler settler_;
  std::size_t entriesRead_ = 0;
  std::vector<Sprout> sprouts_{Sprout{}};
  CheckedPlan checked_;
};

}  // namespace costwise
