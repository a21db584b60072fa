#pragma once

#include "engines/cases/ranking.h"
#include "engines/cases/subsets.h"

namespace costwise::cases {

/// Lowers upper bounds. With a *breadth* of 1 it takes the best-ranked move everywhere. With more
/// it tries several moves with less breadth each, the lower ranks with the least, and then follows
/// the winner with the same breadth. Each unit of breadth takes a few times the work.
class Planner {
 public:
  explicit Planner(Subsets& subsets)
      : subsets_(subsets),
        splitter_(subsets.table, subsets.meter),
        ranking_(subsets.table, subsets.meter) {}

  /// `scale` is about what the whole table costs.
  void plan(State& root, std::uint8_t breadth, double scale);
  bool isBusy() const { return !calls_.empty(); }
  /// Does a little of what `plan` set out to do.
  void advance();

  /// Drops the calls, as is needed before the states move.
  void forgetCalls() { calls_.clear(); }

 private:
  struct Call {
    State* state = nullptr;
    std::uint8_t breadth = 0;
    std::vector<ColumnId> moves = {};  ///< Empty while they are being ranked.
    std::size_t tried = 0;             ///< The winner counts as one more.
    Attempt attempt = {};
    std::uint8_t breadthOfParts = 0;
    std::size_t nextPart = 0;
  };

  void enter(State& state, std::uint8_t breadth);
  void tryNext(Call& call);

  Subsets& subsets_;
  Splitter splitter_;
  Ranking ranking_;
  std::vector<Call> calls_;
  double negligible_ = 0;  ///< A subset on which less can be saved is left as it is.
};

}  // namespace costwise::cases
