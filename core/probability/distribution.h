#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"

namespace costwise {

/// What the answers on a path say about later ones. Paths with equal beliefs have equal futures.
using Belief = std::uint32_t;

/// One answer of a test.
struct Prospect {
  double chance = 0;
  Belief after = 0;
};

/// A row of the cases, and the chance that it is the one at hand.
struct RowChance {
  std::uint32_t row = 0;
  double chance = 0;
};

/// The chances of a test's answers, given a problem's evidence and the answers so far. The verifier
/// and the analyses take their chances from here. The searches work out their own.
class Distribution {
 public:
  /// Before any answer.
  static constexpr Belief kAtStart = 0;

  virtual ~Distribution() = default;

  /// One for each answer of a test that is not yet done. The chances add up to 1.
  virtual std::vector<Prospect> prospects(Belief belief, TestId test) = 0;

  /// A belief under which the tests that `isTarget` accepts have the same joint distribution, with
  /// as much as possible forgotten.
  virtual Belief relevantPart(Belief belief, const std::function<bool(TestId)>& /*isTarget*/) {
    return belief;
  }

  /// The chance of each outcome being the true one, for a problem that `hasDoubt`. They are all 0
  /// where no case gets. Rules need `conditionedDistribution` for this.
  virtual std::vector<double> outcomeChances(Belief belief);
  /// The same, or nothing once about this much work is done. The next call goes on from there.
  virtual std::optional<std::vector<double>> outcomeChancesWithin(Belief belief,
                                                                  std::uint64_t /*work*/) {
    return outcomeChances(belief);
  }

  /// Under cases, the rows that remain.
  virtual std::vector<RowChance> rowChances(Belief /*belief*/) { return {}; }

  /// The chance of all that is known at the start. Evidence about independent tests counts as
  /// certain.
  virtual double chanceAtStart() { return 1; }

  /// What follows an answer of chance zero, which gives no chances itself.
  virtual Belief unforeseen() { return kAtStart; }

  /// Roughly the numbers looked at so far.
  virtual std::uint64_t work() const { return 0; }

  /// Whether every belief is `kAtStart`.
  virtual bool isMemoryless() const { return false; }
};

/// Independent tests, a network or cases, as the problem has it, without regard to `given`. Only
/// `tests` may be asked for. `problem` must outlive the result.
std::unique_ptr<Distribution> makeDistribution(const Problem& problem,
                                               std::span<const TestId> tests);

/// The prospects of a test that is independent of all others.
std::vector<Prospect> independentProspects(const Test& test, Belief belief);

}  // namespace costwise
