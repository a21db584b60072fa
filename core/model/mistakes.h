#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace costwise {

using OutcomeId = std::uint32_t;  ///< An index into `Problem::outcomes`.

/// The price of one particular mistake.
struct Confusion {
  OutcomeId truth = 0;
  OutcomeId named = 0;
  double price = 0;
};

/// An outcome that is named without certainty.
struct Guess {
  OutcomeId outcome = 0;
  double risk = 0;  ///< The price of its mistakes, summed by the weights that it was made from.
};

/// Lets a strategy stop anywhere and name an outcome, and says what a wrong one costs.
struct Mistakes {
  /// By outcome, the price of naming another when this one is true.
  std::vector<double> missing;
  /// These hold in place of `missing`. No pair is listed twice.
  std::vector<Confusion> confusions = {};
  /// If set, the chance of a mistake may be at most this, and all prices are 0.
  std::optional<double> mostChance = std::nullopt;

  static Mistakes atOnePrice(std::size_t outcomeCount, double price) {
    return {std::vector<double>(outcomeCount, price)};
  }

  double priceOf(OutcomeId truth, OutcomeId named) const;
  /// `weights` has one for each outcome, in proportion to its chance.
  double riskOf(std::span<const double> weights, OutcomeId named) const;
  /// The least risk. Of outcomes that tie, the likeliest, and then the first.
  Guess bestGuess(std::span<const double> weights) const;
};

/// The weight of all outcomes but `named`. As a sum it keeps its digits however small it is.
double weightOfOthers(std::span<const double> weights, OutcomeId named);

}  // namespace costwise
