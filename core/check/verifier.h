#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "check/flow.h"
#include "check/shape.h"
#include "model/search.h"

namespace costwise {

class Equivalence;

/// Proves, in steps of a few milliseconds, that a diagram is well formed and reduced, that it
/// decides the formula for every valuation, and that it costs what is claimed. It shares nothing
/// with the searches. The formula and the diagram together may name at most 64 variables.
/// The constructor and `step` throw `DiagramRejected`.
class Verifier {
 public:
  Verifier(const Instance& instance, const Diagram& diagram, std::optional<double> claimedCost);
  Verifier(Verifier&&) noexcept;
  Verifier& operator=(Verifier&&) noexcept;
  ~Verifier();

  /// True once the diagram is accepted.
  bool step();

  /// Recomputed from the diagram alone.
  const Flow& flow() const { return flow_; }
  std::vector<Counter> counters() const;

 private:
  Flow flow_;
  std::unique_ptr<Equivalence> equivalence_;
};

/// Runs a `Verifier` to the end.
Flow verify(const Instance& instance, const Diagram& diagram,
            std::optional<double> claimedCost = std::nullopt);

}  // namespace costwise
