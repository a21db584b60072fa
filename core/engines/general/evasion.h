#pragma once

#include <optional>

#include "bdd/mdd.h"

// A function is *evasive* if every strategy has a path that runs all its tests. The argument is
// Rivest and Vuillemin's. Give the answers of each test weights that add up to 0, and sum the
// outcome over all combinations, each times the product of its weights. A path that skips a test
// adds nothing to that sum, since the skipped test's weights cancel. So a sum other than 0 proves
// that some path skips none. This holds in any ring, and so for words that wrap around.
namespace costwise::general {

class Evasion {
 public:
  Evasion(const Mdd& mdd, Allowance& allowance) : mdd_(mdd), sums_(allowance) {}

  /// False says nothing.
  bool isProved(MddId function);

 private:
  /// Nothing where some combination is impossible, as a strategy may give that any outcome.
  std::optional<std::uint64_t> sumOf(MddId function) const;

  const Mdd& mdd_;
  Pool<std::optional<std::uint64_t>> sums_;  ///< By function, over its own tests.
};

}  // namespace costwise::general
