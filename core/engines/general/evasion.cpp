#include "engines/general/evasion.h"

#include "base/hash.h"

namespace costwise::general {

bool Evasion::isProved(MddId function) {
  while (sums_.size() <= function) {
    const std::optional<std::uint64_t> sum = sumOf(sums_.size());
    sums_[sums_.add()] = sum;
  }
  return sums_[function].value_or(0) != 0;
}

// Any weights are right. Scrambled ones seldom cancel by accident.
std::optional<std::uint64_t> Evasion::sumOf(MddId function) const {
  if (function == Mdd::kImpossible) return std::nullopt;
  if (mdd_.isTerminal(function)) return scramble(function);
  const TestId test = mdd_.top(function);
  const std::span<const MddId> children = mdd_.children(function);
  std::uint64_t sum = 0;
  std::uint64_t weights = 0;
  for (AnswerId answer = 0; answer < children.size(); ++answer) {
    const std::optional<std::uint64_t> below = sums_[children[answer]];
    if (!below) return std::nullopt;
    const std::uint64_t weight =
        answer + 1 < children.size() ? hashPair(test, answer) | 1U : 0 - weights;
    weights += weight;
    if ((mdd_.support(children[answer]) | only(test)) == mdd_.support(function))
      sum += weight * *below;
  }
  return sum;
}

}  // namespace costwise::general
