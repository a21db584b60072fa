#pragma once

#include <vector>

#include "engines/general/context.h"
#include "engines/general/memo.h"

// A case *counts* if it is possible and, where an outcome is confirmed, has that outcome. The
// *weight* of a function is the chance that a case counts. Costs are averaged over those cases, so
// the chance of an answer is its plain chance times the weight of what remains, scaled to a sum of
// 1. Nothing else in the search needs to know of `given` or `confirmed`.
namespace costwise::general {

class Odds {
 public:
  Odds(const Context& context, Mdd& mdd);

  /// The function and plain chance of each answer.
  void plainForks(MddId function, Knowledge knowledge, TestId test, std::vector<Fork>& forks);
  /// The same among the cases that count. If there are none, all chances are 0.
  void forks(MddId function, Knowledge knowledge, TestId test, std::vector<Fork>& forks);

  double weight(MddId function, Knowledge knowledge);
  /// A function of the same weight under any knowledge, which says no more than that.
  MddId countedPart(MddId function);

  /// The weight where the tests are independent.
  double mass(MddId function) {
    if (!context_.catalogue.isWeighted()) return 1;
    while (masses_.size() <= function) addMass();
    return masses_[function];
  }

  /// The chance of each outcome among the cases that count. It lasts until the next call.
  std::span<const double> outcomeChances(MddId function, Knowledge knowledge);
  /// The best outcome to name now, where mistakes have a price.
  Guess guess(MddId function, Knowledge knowledge) {
    const Mistakes& mistakes = *context_.catalogue.problem().mistakes;
    context_.meter.count((outcomes_.size() + mistakes.confusions.size()) / 16);
    return mistakes.bestGuess(outcomeChances(function, knowledge));
  }

  /// What following the function's diagram costs for independent tests, their needs aside. With
  /// mistakes, it stops where that is cheaper.
  double costInOrder(MddId function);

 private:
  static constexpr std::uint32_t kNowhere = UINT32_MAX;

  void addMass();
  double linkedWeight(MddId counted, Knowledge knowledge);
  void sumOutcomes(MddId function, Knowledge knowledge);
  void addOutcomes(MddId function, std::uint32_t place, double chance);
  std::uint32_t keepOutcomes();
  std::uint32_t placeOfOutcomes(MddId function, Knowledge knowledge);

  const Context& context_;
  Mdd& mdd_;
  Pool<double> masses_;                       ///< By function.
  Pool<std::optional<double>> costsInOrder_;  ///< By function.
  Memo<double> linkedWeights_;
  std::vector<double> outcomes_;  ///< In proportion to the plain chance of each.
  Pool<double> keptOutcomes_;     ///< Runs of those.
  Pool<std::uint32_t> places_;    ///< Of the runs, by function, where the tests are independent.
  Memo<std::uint32_t> linkedPlaces_;
  std::vector<MddId> cofactors_;
  /// By test. A recursion meets a test once.
  std::array<std::vector<Fork>, kMostExactTests> scratch_;
};

}  // namespace costwise::general
