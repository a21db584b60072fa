#pragma once

#include <span>

#include "engines/general/dependence.h"

namespace costwise::general {

using StateId = std::uint32_t;

/// How far the bound on starting with a test lies above the state's own, in 65,535ths of that
/// test's full price, rounded down.
using Regret = std::uint16_t;

/// What remains to be done after some answers: a function, the knowledge that still bears on it,
/// and the needs that are not yet met. A regret for each test follows it in memory, and then its
/// knowledge, if tests depend on each other, and its best guess, if mistakes have a price.
struct State {
  static constexpr std::uint8_t kNoTest = UINT8_MAX;
  static constexpr std::uint32_t kNoBranching = UINT32_MAX;
  static constexpr std::uint8_t kMostEffort = 15;

  double lower = 0;
  /// Some strategy that starts with `best` costs no more. Without one, either stopping does not, or
  /// no order of the function's tests does. It is never above the risk of stopping.
  double upper = 0;
  TestSet telling = 0;  ///< The function's tests and the hints, but none that is hidden.
  TestSet pending = 0;  ///< What these need and is not yet done.
  MddId function = 0;
  std::uint32_t lastBranching = kNoBranching;
  std::uint8_t best = kNoTest;
  std::uint8_t greedy = kNoTest;
  std::uint8_t greedyDetail = 0;  ///< The logarithm of the weight at which greed was followed.
  std::uint8_t rolloutRound = 0;
  std::uint8_t effort = 0;  ///< The logarithm to base 4 of the most work that one visit took.
  bool isDeepened = false;
  bool isSolved = false;

  TestSet live() const { return telling | pending; }
  Regret* regrets() { return reinterpret_cast<Regret*>(this + 1); }
  const Regret* regrets() const { return reinterpret_cast<const Regret*>(this + 1); }
};

static_assert(sizeof(State) % alignof(Knowledge) == 0, "the regrets and knowledge follow it");

/// The answers of a test that lead to one state.
struct Arc {
  double chance = 0;  ///< Above 0.
  float spared = 1;   ///< As in `Fork`.
  StateId next = 0;
};

/// A test in some state.
struct Branching {
  const Arc* firstArc = nullptr;                ///< The likeliest.
  std::uint32_t earlier = State::kNoBranching;  ///< Of the same state.
  std::uint16_t arcCount = 0;
  std::uint8_t test = 0;
  /// The answer is had without meeting the test's needs, which stay for other tests to pay.
  bool isGift = false;

  std::span<const Arc> arcs() const { return {firstArc, arcCount}; }
};

}  // namespace costwise::general
