#pragma once

#include <array>
#include <memory>

#include "base/invariant.h"
#include "base/sharded_interner.h"
#include "engines/cases/table.h"
#include "engines/stepped_search.h"

namespace costwise::cases {

/// Costs are summed over a subset's rows by weight.
struct Range {
  double lower = 0;
  double upper = kUnbounded;

  bool isClosed() const { return upper <= lower * (1 + kRelativeTolerance); }
};

/// Going on has to save this share of what stopping costs, since a tie may round either way.
constexpr double kLeastSaving = kRelativeTolerance / 10;

/// What is known about a subset. Its key follows it in memory.
struct State {
  static constexpr std::uint8_t kMostEffort = 64;

  /// `upper` is at least the cost of starting with `best`, and going on with each part's own best.
  /// Without a best move it is what stopping costs.
  Range cost;
  std::uint32_t rowCount = 0;
  ColumnId best = kNone;
  float certificate = 0;  ///< At most what the heaviest row pays.
  bool certificateIsFinal = false;
  std::uint8_t breadth = 0;  ///< The greatest with which the planner was here.
  std::uint8_t effort = 0;   ///< The logarithm of the most work that one visit of the prover took.

  void offer(ColumnId column, double upper) {
    COSTWISE_ASSERT(upper >= cost.lower * (1 - 1e-9));
    if (upper >= (best == kNone ? cost.upper * (1 - kLeastSaving) : cost.upper)) return;
    cost.upper = upper;
    best = column;
  }
};

static_assert(sizeof(State) % sizeof(std::uint64_t) == 0, "states lie in runs of words");

/// The subsets that were worked on. A key is a list of rows or a bit for each, whichever is
/// shorter.
class StateStore {
 public:
  StateStore(const Table& table, WorkMeter& meter, Allowance& allowance);

  /// States stay where they are until `reclaim`.
  State* find(Subset subset);
  /// A new state knows nothing yet. Throws `OutOfBudget`.
  State& intern(Subset subset);
  /// Lasts until the next call.
  Subset subsetOf(const State& state);

  /// Frees at least half of the store by forgetting the states that took the least work. Lower
  /// bounds hold by themselves, but an upper bound relies on other states, so all those go. Goes on
  /// where an interrupted call ended; until it has returned, nothing else may use the store.
  void reclaim();

  std::uint64_t created() const { return created_; }

 private:
  using Key = std::span<const std::uint32_t>;
  using Word = std::uint64_t;

  struct Chunk {
    std::unique_ptr<Word[]> words;
    std::size_t used = 0;
  };

  std::size_t keyLength(std::uint32_t rowCount) const;
  std::size_t wordsOf(std::uint32_t rowCount) const;
  Key keyOf(const State& state) const;
  Key keyOf(Subset subset);
  State& at(std::uint32_t id) const;
  bool matches(std::uint32_t id, std::uint32_t rowCount, Key key) const;
  State& intern(std::uint32_t rowCount, Key key);
  std::uint32_t append(std::uint32_t rowCount, Key key);
  std::uint64_t chunkBytes() const { return std::uint64_t{sizeof(Word)} << chunkBits_; }
  template <typename Visit>
  void forEachState(const Chunk& chunk, Visit visit);

  const Parameters& parameters_;
  WorkMeter& meter_;
  Allowance& allowance_;
  std::size_t bitsLength_;
  std::size_t doneLength_;
  unsigned chunkBits_;
  std::vector<Chunk> chunks_;
  ShardedInterner index_{allowance_};
  std::uint64_t created_ = 0;
  std::vector<std::uint32_t> key_;
  std::vector<Row> rows_;

  // How far `reclaim` has come.
  std::vector<Chunk> oldChunks_;
  std::size_t counted_ = 0;
  std::array<std::uint64_t, State::kMostEffort + 1> wordsByEffort_{};
};

}  // namespace costwise::cases
