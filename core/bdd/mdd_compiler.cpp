#include "bdd/mdd_compiler.h"

#include <algorithm>

#include "base/invariant.h"
#include "base/stable_sort.h"
#include "bdd/orders.h"

namespace costwise {

std::vector<TestId> mentionOrder(const Problem& problem) {
  std::vector<TestId> order;
  std::vector<bool> placed(problem.tests.size());
  const auto place = [&](TestId test) {
    if (!placed[test]) order.push_back(test);
    placed[test] = true;
  };
  const auto walk = [&](const Formula& formula) {
    std::vector<bool> seen(formula.gates().size());
    for (std::vector<Term> waiting{formula.root()}; !waiting.empty();) {
      const std::uint32_t index = waiting.back().gate();
      waiting.pop_back();
      if (seen[index]) continue;
      seen[index] = true;
      const Gate& gate = formula.gates()[index];
      if (gate.kind == GateKind::Variable) place(problem.atoms[gate.parameter].test);
      const std::span<const Term> operands = formula.operands(gate);
      waiting.insert(waiting.end(), operands.rbegin(), operands.rend());
    }
  };
  for (const DecisionRule& rule : problem.rules) walk(rule.condition);
  walk(problem.given);
  for (TestId test = 0; test < placed.size(); ++test) place(test);
  return order;
}

std::vector<TestId> structuralTestOrder(const Problem& problem) {
  Formula skeleton;  // Over the tests, with a gate on the same tests for each gate of the problem.
  std::vector<Term> roots;
  const auto add = [&](const Formula& formula) {
    std::vector<Term> copies(formula.gates().size(), Term::constant(false));
    for (std::size_t index = 1; index < copies.size(); ++index) {
      const Gate& gate = formula.gates()[index];
      std::vector<Term> operands;
      for (const Term operand : formula.operands(gate)) operands.push_back(copies[operand.gate()]);
      copies[index] = gate.kind == GateKind::Variable
                          ? skeleton.variable(problem.atoms[gate.parameter].test)
                          : skeleton.anyOf(operands);
    }
    roots.push_back(copies[formula.root().gate()]);
  };
  for (const DecisionRule& rule : problem.rules) add(rule.condition);
  add(problem.given);
  skeleton.setRoot(skeleton.anyOf(roots));
  std::vector<TestId> order = structuralOrder(skeleton);
  for (TestId test = 0; test < problem.tests.size(); ++test) {
    if (std::find(order.begin(), order.end(), test) == order.end()) order.push_back(test);
  }
  return order;
}

MddCompiler::MddCompiler(const Problem& problem, Mdd& mdd)
    : problem_(problem),
      mdd_(mdd),
      rulesLeft_(problem.rules.size()),
      function_(Mdd::terminal(problem.otherwise)) {
  COSTWISE_ASSERT(!problem.isTable());
}

MddId MddCompiler::valueOf(Term term) {
  return term.negated() ? negation(gates_[term.gate()]) : gates_[term.gate()];
}

MddId MddCompiler::atomCondition(const Atom& atom) {
  std::vector<MddId> children(problem_.tests[atom.test].answers.size(), Mdd::kFalse);
  for (const AnswerId answer : atom.answers) children[answer] = Mdd::kTrue;
  return mdd_.node(atom.test, children);
}

/// Operands are taken from the bottom up, so that each adds to the top of what is there.
void MddCompiler::beginGate(const Formula& formula, const Gate& gate) {
  operands_.clear();
  for (const Term operand : formula.operands(gate)) operands_.push_back(valueOf(operand));
  stableSort(operands_.begin(), operands_.end(),
             [&](MddId first, MddId second) { return mdd_.level(first) < mdd_.level(second); });
  const bool counts = gate.kind == GateKind::AtLeast;
  partial_.assign(counts ? gate.parameter + 1 : 1, Mdd::kFalse);
  if (counts || gate.kind == GateKind::And) partial_[0] = Mdd::kTrue;
}

void MddCompiler::takeOperand(const Gate& gate, MddId operand) {
  std::vector<MddId> next = partial_;
  const MddId sofar = partial_[0];
  if (gate.kind == GateKind::And) next[0] = mdd_.select(operand, sofar, Mdd::kFalse);
  if (gate.kind == GateKind::Or) next[0] = mdd_.select(operand, Mdd::kTrue, sofar);
  if (gate.kind == GateKind::Xor) next[0] = mdd_.select(operand, negation(sofar), sofar);
  for (std::size_t count = 1; count < next.size(); ++count) {
    next[count] = mdd_.select(operand, partial_[count - 1], partial_[count]);
  }
  partial_ = std::move(next);
}

MddId MddCompiler::conditionOf(const Formula& formula) {
  if (gates_.empty()) inUse_ = formula.gatesInUse();
  while (gates_.size() < formula.gates().size()) {
    const Gate& gate = formula.gates()[gates_.size()];
    if (!inUse_[gates_.size()]) {
      gates_.push_back(Mdd::kFalse);
    } else if (gate.kind == GateKind::Variable) {
      gates_.push_back(atomCondition(problem_.atoms[gate.parameter]));
    } else {
      if (partial_.empty()) beginGate(formula, gate);
      for (; !operands_.empty(); operands_.pop_back()) takeOperand(gate, operands_.back());
      gates_.push_back(partial_.back());
      partial_.clear();
    }
  }
  return valueOf(formula.root());
}

MddId MddCompiler::run() {
  for (; rulesLeft_ > 0; --rulesLeft_) {
    const DecisionRule& rule = problem_.rules[rulesLeft_ - 1];
    function_ = mdd_.select(conditionOf(rule.condition), Mdd::terminal(rule.outcome), function_);
    gates_.clear();
  }
  return mdd_.select(conditionOf(problem_.given), function_, Mdd::kImpossible);
}

}  // namespace costwise
