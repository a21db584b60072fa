#pragma once

#include <memory>
#include <optional>

#include "engines/cases/code_bound.h"
#include "engines/cases/state_store.h"

namespace costwise::cases {

/// What a subset is seen to cost without a search. A closed range solves it, and it is never
/// stored.
struct Glance {
  Range cost;              ///< If it is not closed, `upper` is what stopping costs.
  ColumnId first = kNone;  ///< The best move, if that is what closed it.
};

/// Says where a strategy may end, what that costs, and which bounds hold. Subsets come with their
/// weights, and costs are summed by those.
class Task {
 public:
  Task(const Table& table, WorkMeter& meter)
      : table_(table), meter_(meter), codeBound_(table, meter), outcomeWeights_(table) {}
  virtual ~Task() = default;

  /// The outcome to name here and its risk, or nothing if a strategy has to go on.
  virtual std::optional<Guess> stop(const Subset& subset) = 0;
  virtual Glance glance(const Subset& subset) = 0;

  /// A lower bound for a subset of which a glance has `seen` a range that is not closed. Takes less
  /// trouble over one that has reached `enough`.
  virtual double firstBound(const Subset& subset, Range seen, double enough) = 0;
  /// At most what a strategy that runs a test pays besides that first test.
  virtual double afterFirstTest(const Subset& subset) { return codeBound_.of(subset, 1); }
  /// Whether a strategy costs as much as a certificate for the row and one for the other rows.
  virtual bool needsCertificate(const Subset& subset, Row row) const = 0;

 protected:
  const Table& table_;
  WorkMeter& meter_;
  CodeBound codeBound_;
  OutcomeWeights outcomeWeights_;
};

/// `table` is prepared.
std::unique_ptr<Task> makeTask(const Table& table, WorkMeter& meter, Allowance& allowance);

}  // namespace costwise::cases
