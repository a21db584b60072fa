#pragma once

#include "engines/cases/ranking.h"
#include "engines/cases/subsets.h"

namespace costwise::cases {

/// Writes out the best moves known, and the best-ranked ones where none is known. It adds nothing
/// to the store, so it works on an empty one and on a full one.
class Writer {
 public:
  /// With mistakes, a path is cut short by a guess where going on saves less than this.
  struct LeastSavings {
    double byBestMove = 0;
    double byRanking = 0;  ///< At most, where no move is known.
  };

  /// With uncertain cells a strategy may have far more nodes than the table has rows, and takes up
  /// to `memoryBytes`.
  Writer(Subsets& subsets, LeastSavings leastSavings, std::uint64_t memoryBytes);

  /// Goes on where an interrupted call ended.
  CostedStrategy write();
  /// Also those that were left out in the end.
  std::size_t nodesMade() const { return builder_.size() - table_.outcomeCount(); }
  std::uint64_t peakBytes() const { return allowance_.peak(); }

 private:
  /// A subset on the path.
  struct Visit {
    std::vector<Row> rows;  ///< Once it is split, the first alone.
    std::vector<std::uint32_t> done;
    AnswerId answer = 0;  ///< By which it was reached.

    std::optional<Guess> stop = std::nullopt;
    State* written = nullptr;  ///< Where its node is to be noted.
    ColumnId column = kNone;
    double weight = 0;
    std::vector<PrerequisiteId> unpaid = {};
    std::vector<Visit> waiting = {};
    std::vector<NodeId> successors = {};
    double costBelow = 0;
  };

  /// Part of a row that goes on at a node which was written for other weights.
  struct Arrival {
    NodeId node = 0;
    Row row = 0;
    double weight = 0;

    bool operator<(const Arrival& other) const {
      return std::pair(node, row) < std::pair(other.node, other.row);
    }
  };

  void choose(Visit& visit);
  bool reuse(Visit& visit, bool keepsWeights);
  void split(Visit& visit, ColumnId column);
  void join(Visit& visit);
  NodeId addTest(TestId test, std::span<NodeId> successors, const Visit& visit, bool& isKept);
  void leave(NodeId node, double cost);
  void arrive(Arrival arrival);
  void passOn();

  Subsets& subsets_;
  const Table& table_;
  Splitter splitter_;
  Ranking ranking_;
  bool isRanking_ = false;
  LeastSavings leastSavings_;
  std::vector<Visit> path_;
  NeedsAwareBuilder builder_;
  NodeId root_ = 0;
  double cost_ = 0;

  // With uncertain cells many paths lead to one subset. These have its node as `State::best`.
  Allowance allowance_;
  std::array<std::unique_ptr<StateStore>, 2> written_;   ///< Without the answers, and with them.
  std::vector<Arrival> arrivals_;                        ///< A heap.
  std::vector<std::pair<double, const Column*>> tests_;  ///< By test: its cost, and any column.
};

}  // namespace costwise::cases
