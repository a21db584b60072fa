#pragma once

#include <vector>

#include "bdd/mdd.h"

namespace costwise {

/// All tests, in an order that keeps those of one rule together. The unmentioned ones come last.
std::vector<TestId> mentionOrder(const Problem& problem);
/// The same by `structuralOrder`, which also finds the tests that distant conditions tie together.
std::vector<TestId> structuralTestOrder(const Problem& problem);

/// Builds a problem's function: the outcome of its rules, and "impossible" where `given` rules the
/// answers out.
class MddCompiler {
 public:
  /// It refers to both.
  MddCompiler(const Problem& problem, Mdd& mdd);

  /// After `StepEnded` or `OutOfBudget`, another call goes on where this one was.
  MddId run();

 private:
  MddId negation(MddId condition) { return mdd_.select(condition, Mdd::kFalse, Mdd::kTrue); }
  MddId valueOf(Term term);
  MddId atomCondition(const Atom& atom);
  void beginGate(const Formula& formula, const Gate& gate);
  void takeOperand(const Gate& gate, MddId operand);
  MddId conditionOf(const Formula& formula);

  const Problem& problem_;
  Mdd& mdd_;
  std::size_t rulesLeft_;
  MddId function_;

  std::vector<bool> inUse_;      ///< By gate of the formula at hand.
  std::vector<MddId> gates_;     ///< Those that are done.
  std::vector<MddId> operands_;  ///< Of the gate at hand, those not yet taken.
  /// The gate over the operands so far. For a counting gate, "at least k" for each k.
  std::vector<MddId> partial_;
};

}  // namespace costwise
