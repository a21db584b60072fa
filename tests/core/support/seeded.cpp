#include "support/seeded.h"

#include <string>

namespace costwise::testing {
namespace {

Term eitherSign(Dice& dice, Term term) {
  return dice.oneIn(2) ? !term : term;
}

}  // namespace

std::vector<Variable> awkwardVariables(Dice& dice, std::uint32_t count) {
  const bool extremes = dice.oneIn(2);
  const bool ties = dice.oneIn(4);
  std::vector<Variable> variables;
  for (std::uint32_t index = 0; index < count; ++index) {
    Variable variable{"x" + std::to_string(index + 1)};
    variable.cost = 1 + dice.below(ties ? 2 : 10);
    variable.probability = ties ? 0.25 * (1 + dice.below(3)) : 0.01 * (1 + dice.below(99));
    if (extremes && dice.oneIn(6)) variable.cost = 0;
    if (extremes && dice.oneIn(5)) variable.probability = dice.below(2);
    variables.push_back(variable);
  }
  return variables;
}

Instance awkwardCnf(std::uint32_t seed, std::uint32_t variableCount) {
  Dice dice(seed);
  Instance instance{{}, awkwardVariables(dice, variableCount)};
  Formula& formula = instance.formula;
  std::vector<Term> clauses;
  for (std::uint32_t left = 1 + dice.below(2 * variableCount); left > 0; --left) {
    std::vector<Term> literals(dice.oneIn(12) ? 1 : 2 + dice.below(3));
    for (Term& literal : literals) {
      literal = eitherSign(dice, formula.variable(dice.below(variableCount)));
    }
    clauses.push_back(formula.anyOf(literals));
    if (dice.oneIn(10)) clauses.push_back(formula.anyOf(literals));
  }
  formula.setRoot(formula.allOf(clauses));
  return instance;
}

Instance awkwardCircuit(std::uint32_t seed, std::uint32_t variableCount) {
  Dice dice(seed);
  Instance instance{{}, awkwardVariables(dice, variableCount)};
  Formula& formula = instance.formula;
  std::vector<Term> made;
  for (VariableId variable = 0; variable < variableCount; ++variable) {
    made.push_back(formula.variable(variable));
  }
  const bool readOnce = dice.oneIn(3);
  std::vector<Term> unused = made;
  while (unused.size() > 1) {
    std::vector<Term> operands;
    for (std::uint32_t left = 2 + dice.below(4); left > 0 && !unused.empty(); --left) {
      std::swap(unused[dice.below(unused.size())], unused.back());
      operands.push_back(eitherSign(dice, unused.back()));
      unused.pop_back();
    }
    if (!readOnce) operands.push_back(eitherSign(dice, made[dice.below(made.size())]));
    made.push_back(dice.oneIn(6) ? formula.parityOf(operands)
                                 : formula.atLeast(1 + dice.below(operands.size()), operands));
    unused.push_back(made.back());
  }
  formula.setRoot(eitherSign(dice, unused.front()));
  return instance;
}

}  // namespace costwise::testing
