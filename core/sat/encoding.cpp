// Tseitin's encoding, in both directions, so that one literal serves for the formula and its
// negation. The auxiliary variables exist inside MiniSat only and are never observed.
#include "sat/encoding.h"

#include <algorithm>
#include <map>
#include <tuple>
#include <vector>

namespace costwise {
namespace {

using Literals = std::vector<SatLiteral>;

class Encoder {
 public:
  explicit Encoder(Oracle& oracle) : oracle_(oracle), true_(oracle.addVariable()) {
    oracle_.addClause({true_});
  }

  SatLiteral constant(bool value) const { return value ? true_ : !true_; }

  SatLiteral anyOf(Literals& inputs) {
    const SatLiteral output = oracle_.addVariable();
    for (const SatLiteral input : inputs) oracle_.addClause({!input, output});
    inputs.push_back(!output);
    oracle_.addClause(inputs);
    return output;
  }

  SatLiteral allOf(Literals& inputs) {
    for (SatLiteral& input : inputs) input = !input;
    return !anyOf(inputs);
  }

  SatLiteral parityOf(Literals& inputs) {
    sortByCode(inputs);
    SatLiteral parity = inputs.front();
    for (const SatLiteral input : std::span(inputs).subspan(1)) {
      const SatLiteral next = oracle_.addVariable();
      oracle_.addClause({!parity, !input, !next});
      oracle_.addClause({parity, input, !next});
      oracle_.addClause({!parity, input, next});
      oracle_.addClause({parity, !input, next});
      parity = next;
    }
    return parity;
  }

  /// A sequential counter, on which unit propagation is complete. Counters over the same inputs
  /// share their cells, which makes `atleast` and `atmost` easy to compare.
  SatLiteral atLeast(std::uint32_t threshold, Literals& inputs) {
    sortByCode(inputs);
    Literals reached(threshold + 1, constant(false));  // [j]: at least j of the inputs so far
    reached[0] = constant(true);
    const auto count = static_cast<std::uint32_t>(inputs.size());
    for (std::uint32_t seen = 1; seen <= count; ++seen) {
      const std::uint32_t toCome = count - seen;
      const std::uint32_t lowest = threshold > toCome ? threshold - toCome : 1;
      for (std::uint32_t level = std::min(seen, threshold); level >= lowest; --level) {
        reached[level] = counterCell(reached[level], reached[level - 1], inputs[seen - 1]);
      }
    }
    return reached[threshold];
  }

 private:
  static void sortByCode(Literals& literals) {
    std::sort(literals.begin(), literals.end(),
              [](SatLiteral left, SatLiteral right) { return left.code() < right.code(); });
  }

  /// `already` or (`oneShort` and `input`), where `already` implies `oneShort`.
  SatLiteral counterCell(SatLiteral already, SatLiteral oneShort, SatLiteral input) {
    if (already == constant(false) && oneShort == constant(true)) return input;
    const auto [entry, isNew] = cells_.try_emplace({already.code(), oneShort.code(), input.code()});
    if (!isNew) return entry->second;
    const SatLiteral cell = oracle_.addVariable();
    oracle_.addClause({!already, cell});
    oracle_.addClause({!oneShort, !input, cell});
    oracle_.addClause({!cell, oneShort});
    oracle_.addClause({!cell, already, input});
    return entry->second = cell;
  }

  Oracle& oracle_;
  SatLiteral true_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>, SatLiteral> cells_;
};

}  // namespace

SatLiteral encode(Oracle& oracle, const Formula& formula, std::uint32_t offset) {
  Encoder encoder(oracle);
  const std::vector<bool> used = formula.gatesInUse();
  Literals outputs(used.size(), encoder.constant(false));
  const auto literalOf = [&](Term term) {
    return term.negated() ? !outputs[term.gate()] : outputs[term.gate()];
  };
  Literals inputs;
  for (std::size_t index = 1; index < used.size(); ++index) {
    if (!used[index]) continue;
    const Gate& gate = formula.gates()[index];
    inputs.clear();
    for (const Term operand : formula.operands(gate)) inputs.push_back(literalOf(operand));
    switch (gate.kind) {
      case GateKind::False:
        break;
      case GateKind::Variable:
        outputs[index] = SatLiteral(offset + gate.parameter, true);
        break;
      case GateKind::And:
        outputs[index] = encoder.allOf(inputs);
        break;
      case GateKind::Or:
        outputs[index] = encoder.anyOf(inputs);
        break;
      case GateKind::Xor:
        outputs[index] = encoder.parityOf(inputs);
        break;
      case GateKind::AtLeast:
        outputs[index] = encoder.atLeast(gate.parameter, inputs);
        break;
    }
  }
  return literalOf(formula.root());
}

std::uint32_t variableSpan(const Formula& formula) {
  const std::vector<VariableId> variables = formula.variables();
  return variables.empty() ? 0 : variables.back() + 1;
}

std::uint64_t encodingSize(const Formula& formula) {
  const std::vector<bool> used = formula.gatesInUse();
  std::uint64_t size = 0;
  for (std::size_t index = 1; index < used.size(); ++index) {
    if (!used[index]) continue;
    const Gate& gate = formula.gates()[index];
    const std::uint64_t count = gate.operandCount;
    if (gate.kind == GateKind::AtLeast) {
      size += 4 * (count - gate.parameter + 1) * gate.parameter;
    } else {
      size += gate.kind == GateKind::Xor ? 4 * count : count + 1;
    }
  }
  return size;
}

}  // namespace costwise
