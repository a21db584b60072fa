#include "model/mistakes.h"

#include <limits>
#include <tuple>
#include <utility>

namespace costwise {

double Mistakes::priceOf(OutcomeId truth, OutcomeId named) const {
  if (truth == named) return 0;
  for (const Confusion& confusion : confusions) {
    if (confusion.truth == truth && confusion.named == named) return confusion.price;
  }
  return missing[truth];
}

double Mistakes::riskOf(std::span<const double> weights, OutcomeId named) const {
  std::vector<double> ofNaming;
  for (const Confusion& confusion : confusions) {
    if (confusion.named != named) continue;
    if (ofNaming.empty()) ofNaming = missing;
    ofNaming[confusion.truth] = confusion.price;
  }
  const std::vector<double>& prices = ofNaming.empty() ? missing : ofNaming;
  double risk = 0;
  for (OutcomeId truth = 0; truth < weights.size(); ++truth) {
    if (truth != named && weights[truth] > 0) risk += weights[truth] * prices[truth];
  }
  return risk;
}

// Among the outcomes that no confusion names, the best is the one that is dearest to miss. So only
// that one and those of the confusions need their risk.
Guess Mistakes::bestGuess(std::span<const double> weights) const {
  std::vector<bool> isConfused(confusions.empty() ? 0 : weights.size());
  for (const Confusion& confusion : confusions) isConfused[confusion.named] = true;
  const auto stake = [&](OutcomeId outcome) {
    return std::pair(weights[outcome] * missing[outcome], weights[outcome]);
  };
  std::optional<OutcomeId> plain;
  for (OutcomeId outcome = 0; outcome < weights.size(); ++outcome) {
    const bool isPlain = confusions.empty() || !isConfused[outcome];
    if (isPlain && (!plain || stake(outcome) > stake(*plain))) plain = outcome;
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
  for (OutcomeId outcome = 0; outcome < isConfused.size(); ++outcome) {
    if (isConfused[outcome]) consider(outcome);
  }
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
