#pragma once

#include <map>
#include <set>
#include <utility>

#include "check/flow.h"
#include "probability/row_sets.h"

// Runs the rows of a table of cases through a strategy that has a sound `Shape`.
namespace costwise {

/// Fills in `cases` and `arcCases`, unless cells are uncertain or the strategy has a test that the
/// table does not answer.
void countCases(const Problem& problem, const Strategy& strategy, Flow& flow);

/// Proves that each row of a table that stands alone gets its own outcome, or with mistakes any
/// outcome. With uncertain cells that holds for all the answers that a row can give, and a tie must
/// be just what remains when no test can narrow it. The arguments must outlive it. The constructor
/// and `step` throw `DiagramRejected`.
class RowCheck {
 public:
  RowCheck(const Problem& problem, const Strategy& strategy);

  /// True once the proof is complete.
  bool step();

 private:
  /// The rows that remain on some path, and the tests that could still part them.
  using Arrival = std::pair<Rows, std::vector<TestId>>;

  [[noreturn]] void rejectFor(std::uint32_t row) const;
  void arrive(NodeId node, Rows rows, std::span<const TestId> undone);
  void checkEnd(OutcomeId named, const Arrival& arrival) const;

  const Problem& problem_;
  const Strategy& strategy_;
  std::map<NodeId, std::set<Arrival>> waiting_;
  std::uint64_t work_ = 0;
};

}  // namespace costwise
