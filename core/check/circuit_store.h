#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "check/cube.h"
#include "model/formula.h"

namespace costwise {

/// Formulas over at most 64 variables in which equal parts are stored once, so that formulas of the
/// same structure are the same `Term`. Operands are sorted, nested gates of one kind are flattened
/// and subsumed clauses are dropped, which makes equivalent formulas equal far more often.
class CircuitStore {
 public:
  Term add(const Formula& formula);
  /// The formula with values filled in.
  Term restrict(Term term, Valuation values);

  VariableSet support(Term term) const { return cells_[term.gate()].support; }
  /// The literals among the operands of the conjunction that `term` is, or negates. None for any
  /// other gate. A literal is a conjunction of one.
  Valuation literalsOf(Term term) const { return cells_[term.gate()].literals; }
  /// For a term that is not constant.
  bool isClause(Term term) const { return term.negated() && cells_[term.gate()].operandCount == 0; }
  /// The conjunction of `literals` and `rest`.
  Term conjoin(Valuation literals, Term rest);

  /// A formula that is true where the two differ.
  Formula difference(Term first, Term second) const;

  /// Operands looked at so far.
  std::uint64_t work() const { return work_; }

 private:
  /// An `And`, `Xor` or `AtLeast`. A disjunction is a negated `And`, so a clause is a negated cell
  /// with literals and no operands.
  struct Cell {
    Valuation literals;
    VariableSet support = 0;
    std::uint32_t firstOperand = 0;
    std::uint32_t operandCount = 0;
    std::uint32_t threshold = 0;
    GateKind kind = GateKind::False;
    std::uint32_t imageStamp = 0;  ///< The call of `restrict` for which `image` holds.
    Term image;
  };
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t cell = 0;
  };

  /// Longer conjunctions keep their subsumed clauses: finding those is quadratic.
  static constexpr std::size_t kMostToCompare = 2048;

  static std::uint32_t codeOf(Term term) { return term.gate() * 2 + (term.negated() ? 1 : 0); }
  static bool precedes(Term left, Term right) { return codeOf(left) < codeOf(right); }
  std::span<const Term> operandsOf(const Cell& cell) const {
    return {operands_.data() + cell.firstOperand, cell.operandCount};
  }

  Term intern(GateKind kind, std::uint32_t threshold, Valuation literals,
              std::span<const Term> operands);
  void growSlots();
  Term cube(Valuation literals);

  // These take their operands from `fresh_`. `makeAnd` also takes those in `kept_`, which are
  // sorted and already simplified against each other.
  Term makeAnd(Valuation literals);
  Term makeOr();
  Term makeXor();
  Term makeAtLeast(std::int64_t threshold);
  bool flattenInto(Valuation& literals);
  void dropSubsumed();
  void sortFresh();

  bool lacksImage(Term term, Valuation values) const;
  std::optional<Term> rebuild(Cell cell, Valuation values);
  Term imageOf(Term term, Valuation values);

  std::vector<Cell> cells_{Cell{}};
  std::vector<Term> operands_;
  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::uint32_t stamp_ = 0;
  std::uint64_t work_ = 0;
  std::vector<Term> pending_;
  std::vector<Term> kept_;
  std::vector<Term> fresh_;
  std::vector<Term> merged_;
};

}  // namespace costwise
