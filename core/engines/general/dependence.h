#pragma once

#include <memory>
#include <span>

#include "bdd/mdd.h"
#include "engines/general/catalogue.h"

namespace costwise::general {

/// What the answers so far say about later ones. Only the `Dependence` that made it can read it.
struct Knowledge {
  std::uint64_t known = 0;
  std::uint64_t values = 0;

  bool operator==(const Knowledge&) const = default;
};

/// Where one answer of a test leads.
struct Fork {
  MddId function = 0;
  double chance = 0;
  Knowledge after;  ///< Only if there is a chance.
  double spared =
      1;  ///< At least the chance, given this answer, that the test can be done without.
};

/// The joint distribution of the tests that are not independent. It knows nothing of what is given
/// or confirmed. All knowledge that it is handed must have a chance.
class Dependence {
 public:
  virtual ~Dependence() = default;

  /// The tests that it speaks of.
  virtual TestSet linked() const = 0;
  virtual Knowledge start() const = 0;

  /// Sets `chance` and `after` for each answer of a linked test.
  virtual void split(TestId test, Knowledge knowledge, std::span<Fork> forks) = 0;

  /// Forgets what has no bearing on `targets`, and returns them with the *hints*: the tests not yet
  /// done that can still tell something about them. Fewer targets or more answers add no hint.
  virtual TestSet narrow(TestSet targets, Knowledge& knowledge) const = 0;

  /// At most the chance of the condition, and for all but the largest exactly that.
  virtual double chanceAtLeast(const Mdd& mdd, MddId condition, Knowledge knowledge) = 0;

  /// Adds to `chances` in proportion to the chance of each outcome, if it has a quicker way to them
  /// than `split`. It then has one for every function.
  virtual bool addOutcomes(const Mdd& /*mdd*/, MddId /*function*/, Knowledge /*knowledge*/,
                           std::span<double> /*chances*/) {
    return false;
  }
};

/// These give nothing where the evidence has no chance. Each test then keeps its own chances.
std::unique_ptr<Dependence> networkDependence(const Catalogue& catalogue, Allowance& allowance,
                                              WorkMeter& meter);
std::unique_ptr<Dependence> caseDependence(const Catalogue& catalogue, Allowance& allowance,
                                           WorkMeter& meter);

/// Inference sees each binary digit of an answer as an event, and takes 64 of those.
constexpr std::uint32_t digitsOf(std::size_t answerCount) {
  return answerCount <= 2 ? 1 : 64 - std::countl_zero(std::uint64_t{answerCount} - 1);
}

}  // namespace costwise::general
