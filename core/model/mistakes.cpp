#include "model/mistakes.h"

#include <algorithm>
#include <limits>
#include <tuple>

namespace costwise {

double Mistakes::priceOf(OutcomeId truth, OutcomeId named) const {
  if (truth == named) return 0;
  for (const Confusion& confusion : confusions) {
    if (confusion.truth == truth && confusion.named == named) return confusion.price;
  }
  return missing[truth];
}

double Mistakes::riskOf(std::span<const double> weights, OutcomeId named) const {
  double risk = 0;
  for (OutcomeId truth = 0; truth < weights.size(); ++truth) {
    if (weights[truth] > 0) risk += weights[truth] * priceOf(truth, named);
  }
  return risk;
}

// Among the outcomes that no confusion names, the best is the one that is dearest to miss. So only
// that one and those of the confusions need their risk.
Guess Mistakes::bestGuess(std::span<const double> weights) const {
  const auto isSpecial = [&](OutcomeId outcome) {
    return std::any_of(confusions.begin(), confusions.end(),
                       [&](const Confusion& one) { return one.named == outcome; });
  };
  const auto stake = [&](OutcomeId outcome) {
    return std::pair(weights[outcome] * missing[outcome], weights[outcome]);
  };
  std::optional<OutcomeId> plain;
  for (OutcomeId outcome = 0; outcome < weights.size(); ++outcome) {
    if ((!plain || stake(outcome) > stake(*plain)) && !isSpecial(outcome)) plain = outcome;
  }
  Guess best{0, std::numeric_limits<double>::infinity()};
  const auto consider = [&](OutcomeId outcome) {
    const double risk = riskOf(weights, outcome);
    if (std::tuple(risk, -weights[outcome], outcome) <
        std::tuple(best.risk, -weights[best.outcome], best.outcome)) {
      best = {outcome, risk};
    }
  };
  if (plain) consider(*plain);
  for (const Confusion& confusion : confusions) consider(confusion.named);
  return best;
}

double weightOfOthers(std::span<const double> weights, OutcomeId named) {
  double sum = 0;
  for (OutcomeId outcome = 0; outcome < weights.size(); ++outcome) {
    if (outcome != named) sum += weights[outcome];
  }
  return sum;
}

}  // namespace costwise
