#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "check/remainder.h"
#include "check/verdict_prover.h"
#include "model/instance.h"
#include "model/search.h"

namespace costwise {

/// Proves that a diagram computes a formula. It must have passed `checkShape` and `checkReduced`.
class Equivalence {
 public:
  Equivalence(Instance instance, Diagram diagram);

  /// True once the proof is complete. Throws `DiagramRejected`.
  bool step();
  std::vector<Counter> counters() const;

 private:
  /// "The diagram below `node` computes `remainder`."
  struct Claim {
    DiagramIndex node = 0;
    Remainder remainder;

    bool operator==(const Claim&) const = default;
  };
  struct ClaimHash {
    std::size_t operator()(const Claim& claim) const;
  };
  struct Task {
    Claim claim;
    Valuation path;  ///< One that leads to the node and leaves the remainder.
  };

  void expand(const Task& task);
  bool provesVerdict(Valuation path, Observation last, DiagramIndex verdict);
  void arrive(const Task& task);
  SatAnswer findDifference(const Remainder& first, const Remainder& second);
  [[noreturn]] void reject(Valuation path) const;
  std::uint64_t work() const;

  Instance instance_;
  Diagram diagram_;
  CircuitStore store_;
  std::optional<VerdictProver> prover_;
  std::vector<std::optional<Remainder>> firstRemainders_;  ///< For each node.
  std::unordered_set<Claim, ClaimHash> furtherClaims_;
  std::vector<Task> tasks_;
  std::uint64_t spareWalks_;  ///< Further claims to follow down before MiniSat is asked.
  std::uint64_t claims_ = 0;
  std::uint64_t satCalls_ = 0;
  std::uint64_t satWork_ = 0;
};

}  // namespace costwise
