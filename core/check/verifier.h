#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "check/flow.h"
#include "check/shape.h"
#include "model/search.h"

namespace costwise {

namespace core {

/// Proves, in steps of a few milliseconds, that a strategy is well formed and reduced, that it
/// gives the right outcome for every possible combination of answers, and that it costs what is
/// claimed and keeps the cap. Where mistakes are allowed, any outcome will do, and they are priced
/// anew. It shares nothing with the searches. The constructor and `step` throw `DiagramRejected`.
class Verifier {
 public:
  /// An outline is proved as far as it is written. Its claimed cost includes the bounds of its open
  /// ends, which are taken on trust.
  Verifier(std::shared_ptr<const Problem> problem, Outline outline,
           std::optional<double> claimedCost);
  Verifier(Verifier&&) noexcept;
  Verifier& operator=(Verifier&&) noexcept;
  ~Verifier();

  /// True once the strategy is accepted.
  bool step();

  const Outline& subject() const;
  /// Whether the steps so far have worked out the flow, which comes first.
  bool isPriced() const;
  /// Recomputed from the strategy alone.
  const Flow& flow() const;
  /// Spares a copy, and leaves the verifier without it.
  Flow takeFlow();
  std::vector<Counter> counters() const;

 private:
  struct Proof;
  std::unique_ptr<Proof> proof_;
};

}  // namespace core

/// Each runs a `Verifier` to the end.
Flow verify(const Problem& problem, const Strategy& strategy,
            std::optional<double> claimedCost = std::nullopt);
Flow verify(const Problem& problem, const Outline& outline,
            std::optional<double> claimedBound = std::nullopt);

}  // namespace costwise
