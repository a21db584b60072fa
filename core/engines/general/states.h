#pragma once

#include "engines/general/pivots.h"
#include "engines/general/state.h"

namespace costwise::general {

/// All states that the search has met, and the branchings between them. Neither ever moves.
class States {
 public:
  /// Nothing is left to pay.
  static constexpr StateId kDecided = 0;
  /// Costs this close count as equal. It only absorbs the rounding of doubles.
  static constexpr double kTolerance = 1e-13;
  static constexpr double kLargestRegret = UINT16_MAX;

  States(const Context& context, Mdd& mdd, Odds& odds);

  /// Finds the state, or creates it with rough bounds. Of the needs, those in `undone` are unmet.
  StateId of(MddId function, Knowledge knowledge, TestSet undone);
  State& operator[](StateId id) const { return *reinterpret_cast<State*>(&words_[id]); }
  Knowledge knowledgeOf(const State& state) const;
  /// Where mistakes have a price, the best outcome to name in any state but `kDecided`.
  const Guess& guessOf(const State& state) const {
    return *reinterpret_cast<const Guess*>(reinterpret_cast<const Word*>(&state) + stateWords_ - 2);
  }
  /// What the function's tests cost with their needs. Infinite if they may not decide it.
  double costOfAll(const State& state) const;
  std::uint64_t count() const { return count_; }

  /// The tests that may come next: those that tell something and need no other that does. Whatever
  /// else they need is done with them, as nothing is gained by doing it sooner.
  TestSet candidates(const State& state) const {
    return state.telling & ~catalogue_.needing(state.telling, state.telling & state.pending);
  }

  /// Finds or creates the branching of a candidate.
  const Branching& branching(State& state, TestId test) { return kept(state, test, false); }
  /// The same for any test that tells something, as a gift if it has unmet needs or is hidden.
  const Branching& gift(State& state, TestId test) {
    return kept(state, test, isNeedy(state, test) || catalogue_.hasHidden(only(test)));
  }
  /// A gift that is not kept. It lasts until the next for a state with as many tests that tell.
  Branching passingGift(const State& state, TestId test);

  /// What a stored regret of 1 stands for.
  double regretUnit(TestId test) const { return units_[test]; }
  /// Rounds down, but forgives the last digits so that a stored regret comes back as it was.
  Regret toRegret(TestId test, double cost) const {
    return static_cast<Regret>(
        std::max(0.0, std::min(kLargestRegret, cost * perUnit_[test] * (1 + 1e-14))));
  }

  /// Gives a state the bounds of the same state in another store.
  void adopt(State& state, const State& original) const;

 private:
  struct Word {
    alignas(State) std::array<std::byte, 8> bytes;
  };
  static_assert(sizeof(Guess) == 2 * sizeof(Word));

  bool isNeedy(const State& state, TestId test) const {
    return (catalogue_.before(test) & state.pending) != 0;
  }
  StateId create(MddId function, Knowledge knowledge, TestSet telling, TestSet pending);
  void setRoughBounds(State& state) const;
  Branching branch(const State& state, TestId test, bool isGift, bool withPivots);
  const Branching& kept(State& state, TestId test, bool isGift);

  const Context& context_;
  const Catalogue& catalogue_;
  Mdd& mdd_;
  Odds& odds_;
  Pivots pivots_;
  std::array<double, kMostExactTests> units_{};
  std::array<double, kMostExactTests> perUnit_{};
  /// Those of tests that are not live: such a test is paid for and changes nothing.
  std::array<Regret, kMostExactTests> idleRegrets_{};
  std::uint32_t regretWords_;
  std::uint32_t stateWords_;
  Pool<Word> words_;
  std::uint64_t count_ = 0;
  Pool<StateId> byFunction_;  ///< The states that are a function and nothing more.
  ShardedInterner others_;
  Pool<Branching> branchings_;
  Pool<Arc> arcs_;
  std::vector<Fork> forks_;
  std::array<std::vector<Arc>, kMostExactTests + 1> passingArcs_;
};

}  // namespace costwise::general
