// Multiplies a formula out. New variables would keep the result small, but they could be observed,
// and that would change the problem.
#include "engines/paper/clause_form.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/stable_sort.h"
#include "model/error.h"

namespace costwise::paper {
namespace {

/// Limits on the input. They decide which formulas are refused, and do not tune the search.
constexpr std::uint64_t kMostClausesWritten = 2'000'000;
constexpr std::uint64_t kMostComparisons = 200'000'000;

[[noreturn]] void refuse() {
  throw InputError({},
                   "The paper's algorithm needs the formula as clauses with no new variables, and "
                   "this formula would take too many.",
                   "Use the default algorithm, which takes the formula as it is.");
}

int lengthOf(Valuation clause) {
  return std::popcount(clause.known);
}

bool comesBefore(Valuation first, Valuation second) {
  return std::tuple(lengthOf(first), first.known, flipped(first).isTrue) <
         std::tuple(lengthOf(second), second.known, flipped(second).isTrue);
}

Clauses withoutRepeats(const Clauses& clauses) {
  std::vector<std::uint32_t> order(clauses.size());
  std::iota(order.begin(), order.end(), 0);
  stableSort(order.begin(), order.end(), [&](std::uint32_t first, std::uint32_t second) {
    return comesBefore(clauses[first], clauses[second]);
  });
  std::vector<bool> repeats(clauses.size());
  for (std::size_t rank = 1; rank < order.size(); ++rank) {
    repeats[order[rank]] = clauses[order[rank]] == clauses[order[rank - 1]];
  }
  Clauses distinct;
  for (std::size_t index = 0; index < clauses.size(); ++index) {
    if (!repeats[index]) distinct.push_back(clauses[index]);
  }
  return distinct;
}

Clauses constant(bool value) {
  return Clauses(value ? 0 : 1);
}

class Converter {
 public:
  explicit Converter(const Formula& formula)
      : formula_(formula), forms_(formula.gates().size()), needed_(formula.gates().size()) {}

  Clauses convert() {
    markNeeded();
    for (std::uint32_t gate = 0; gate <= formula_.root().gate(); ++gate) {
      for (const bool negated : {false, true}) {
        if (needed_[gate][negated]) forms_[gate][negated] = build(formula_.gates()[gate], negated);
      }
    }
    return formOf(formula_.root());
  }

 private:
  /// Often only one sign of a gate has a small clause form, so no other may be built.
  void markNeeded() {
    const Term root = formula_.root();
    needed_[root.gate()][root.negated()] = true;
    for (std::uint32_t index = root.gate(); index > 0; --index) {
      const Gate& gate = formula_.gates()[index];
      for (const bool negated : {false, true}) {
        if (!needed_[index][negated]) continue;
        for (const Term operand : formula_.operands(gate)) {
          needed_[operand.gate()][operand.negated() != negated] = true;
          if (gate.kind == GateKind::Xor) needed_[operand.gate()] = {true, true};
        }
      }
    }
  }

  const Clauses& formOf(Term term, bool negated = false) const {
    return forms_[term.gate()][term.negated() != negated];
  }

  Clauses build(const Gate& gate, bool negated) {
    const std::span<const Term> operands = formula_.operands(gate);
    switch (gate.kind) {
      case GateKind::False:
        break;
      case GateKind::Variable:
        return {Valuation{}.with(gate.parameter, !negated)};
      case GateKind::And:
        return negated ? anyOf(operands, true) : allOf(operands, false);
      case GateKind::Or:
        return negated ? allOf(operands, true) : anyOf(operands, false);
      case GateKind::Xor:
        return parityOf(operands, negated);
      case GateKind::AtLeast:
        return atLeast(negated ? operands.size() + 1 - gate.parameter : gate.parameter, operands,
                       negated);
    }
    return constant(negated);
  }

  Clauses allOf(std::span<const Term> operands, bool negated) {
    Clauses all;
    for (const Term operand : operands) all = both(std::move(all), formOf(operand, negated));
    return withoutRepeats(all);
  }

  Clauses anyOf(std::span<const Term> operands, bool negated) {
    Clauses any = constant(false);
    for (const Term operand : operands) any = either(any, formOf(operand, negated));
    return any;
  }

  Clauses parityOf(std::span<const Term> operands, bool negated) {
    Clauses odd = constant(negated);
    Clauses even = constant(!negated);
    for (const Term operand : operands) {
      Clauses nextOdd = both(either(odd, formOf(operand)), either(even, formOf(!operand)));
      even = both(either(even, formOf(operand)), either(odd, formOf(!operand)));
      odd = std::move(nextOdd);
    }
    return odd;
  }

  Clauses atLeast(std::size_t threshold, std::span<const Term> operands, bool negated) {
    // reached[k] says that at least k of the operands so far hold.
    std::vector<Clauses> reached(threshold + 1, constant(false));
    reached[0] = constant(true);
    for (std::size_t seen = 1; seen <= operands.size(); ++seen) {
      const std::size_t left = operands.size() - seen;
      const Clauses& operand = formOf(operands[seen - 1], negated);
      for (std::size_t k = std::min(seen, threshold); k > 0 && k + left >= threshold; --k) {
        countWritten(1);
        reached[k] = withoutSubsumed(both(either(reached[k], operand), reached[k - 1]));
      }
    }
    return reached[threshold];
  }

  Clauses both(Clauses first, const Clauses& second) {
    countWritten(second.size());
    first.insert(first.end(), second.begin(), second.end());
    return first;
  }

  Clauses either(const Clauses& first, const Clauses& second) {
    // Joining two single clauses is how a CNF is read, and costs no more than reading it.
    const std::uint64_t pairs = std::uint64_t{first.size()} * second.size();
    if (pairs > 1) countWritten(pairs);
    Clauses product;
    for (const Valuation one : first) {
      for (const Valuation other : second) {
        if (!conflict(one, other)) product.push_back(joined(one, other));
      }
    }
    return withoutSubsumed(std::move(product));
  }

  Clauses withoutSubsumed(Clauses clauses) {
    if (clauses.size() < 2) return clauses;
    std::sort(clauses.begin(), clauses.end(), comesBefore);
    clauses.erase(std::unique(clauses.begin(), clauses.end()), clauses.end());
    Clauses kept;
    std::size_t shorter = 0;
    for (const Valuation clause : clauses) {
      if (!kept.empty() && lengthOf(kept.back()) < lengthOf(clause)) shorter = kept.size();
      const auto end = kept.begin() + static_cast<std::ptrdiff_t>(shorter);
      const auto found =
          std::find_if(kept.begin(), end, [&](Valuation other) { return isPartOf(other, clause); });
      comparisons_ += found - kept.begin();
      if (comparisons_ > kMostComparisons) refuse();
      if (found == end) kept.push_back(clause);
    }
    return kept;
  }

  void countWritten(std::uint64_t count) {
    written_ += count;
    if (written_ > kMostClausesWritten) refuse();
  }

  const Formula& formula_;
  std::vector<std::array<Clauses, 2>> forms_;  ///< Of each gate and of its negation.
  std::vector<std::array<bool, 2>> needed_;
  std::uint64_t written_ = 0;
  std::uint64_t comparisons_ = 0;
};

}  // namespace

Clauses clauseForm(const Formula& formula) {
  return Converter(formula).convert();
}

}  // namespace costwise::paper
