#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/interner.h"
#include "check/coding.h"
#include "model/formula.h"
#include "model/literals.h"

namespace costwise {

/// Formulas in which equal parts are stored once, so that formulas of the same structure are the
/// same `Term`. Operands are sorted, nested gates of one kind are flattened and subsumed clauses
/// are dropped, which makes equivalent formulas equal far more often. The first 64 variables are
/// packed into words, which is quicker. Each of the others is a cell.
class CircuitStore {
 public:
  Term add(const Formula& formula);
  /// For conditions and values in turn, and a last value: the value after the first condition that
  /// holds. As nested gates, a list of rules would be built anew up to each rule that changes.
  Term firstMatch(std::span<const Term> list);
  Term both(Term first, Term second);
  /// The formula with values filled in.
  Term restrict(Term term, Valuation values) { return restrict(term, Values{values, {}}); }
  Term restrict(Term term, Setting setting) {
    return restrict(term, Values{setting.packed(), setting});
  }

  /// False only if the term has none of the setting's variables.
  bool mayMention(Term term, Setting setting) const {
    return touches(cells_[term.gate()], {setting.packed(), setting});
  }
  /// For a term that is not constant.
  VariableId firstVariable(Term term) const {
    const Cell& cell = cells_[term.gate()];
    return cell.support != 0 ? firstOf(cell.support) : cell.lowestWide;
  }
  /// The literals among the operands of the conjunction that `term` is, or negates. None for any
  /// other gate. A literal is a conjunction of one.
  Valuation literalsOf(Term term) const { return cells_[term.gate()].literals; }
  /// For a term that is not constant.
  bool isClause(Term term) const {
    const Cell& cell = cells_[term.gate()];
    return term.negated() && cell.operandCount == 0 && cell.kind != Kind::Variable;
  }
  /// The conjunction of `literals` and `rest`.
  Term conjoin(Valuation literals, Term rest);

  /// A formula that is true where the two differ.
  Formula difference(Term first, Term second) const;

  /// Operands looked at so far.
  std::uint64_t work() const { return work_; }

  static std::uint32_t codeOf(Term term) { return term.gate() * 2 + (term.negated() ? 1 : 0); }

 private:
  struct Values {
    Valuation packed;
    Setting wide;
  };
  enum class Kind : std::uint8_t { False, Variable, And, Xor, AtLeast, FirstMatch };
  /// A disjunction is a negated `And`, so a clause is a negated cell with literals and no operands.
  struct Cell {
    Valuation literals;
    VariableSet support = 0;
    std::uint32_t firstOperand = 0;
    std::uint32_t operandCount = 0;
    std::uint32_t threshold = 0;  ///< Or the variable.
    /// The range of its variables that are not packed.
    VariableId lowestWide = UINT32_MAX;
    VariableId highestWide = 0;
    Kind kind = Kind::False;
    std::uint32_t imageStamp = 0;  ///< The call of `restrict` for which `image` holds.
    Term image;
  };

  /// Longer conjunctions keep their subsumed clauses: finding those is quadratic.
  static constexpr std::size_t kMostToCompare = 2048;

  /// A rule is compared with so many earlier ones whose condition is a conjunction of literals.
  static constexpr std::size_t kMostEarlierCubes = 24;

  static bool precedes(Term left, Term right) { return codeOf(left) < codeOf(right); }
  std::span<const Term> operandsOf(const Cell& cell) const {
    return {operands_.data() + cell.firstOperand, cell.operandCount};
  }

  Term intern(Kind kind, std::uint32_t threshold, Valuation literals,
              std::span<const Term> operands);
  Term cube(Valuation literals);

  // These take their operands from `fresh_`. `makeAnd` also takes those in `kept_`, which are
  // sorted and already simplified against each other.
  Term makeAnd(Valuation literals);
  Term makeOr();
  Term makeXor();
  Term makeAtLeast(std::int64_t threshold);
  Term makeFirstMatch();
  bool flattenInto(Valuation& literals);
  void dropSubsumed();
  void sortFresh();

  static bool touches(const Cell& cell, const Values& values) {
    return (cell.support & values.packed.known) != 0 ||
           (cell.lowestWide < values.wide.first + values.wide.count &&
            cell.highestWide >= values.wide.first);
  }
  Term restrict(Term term, const Values& values);
  bool lacksImage(Term term, const Values& values) const;
  std::optional<Term> rebuild(Cell cell, const Values& values);
  Term imageOf(Term term, const Values& values);

  std::vector<Cell> cells_{Cell{}};
  std::vector<Term> operands_;
  Interner interner_;
  std::uint32_t stamp_ = 0;
  std::uint64_t work_ = 0;
  std::vector<Term> pending_;
  std::vector<Term> kept_;
  std::vector<Term> fresh_;
  std::vector<Term> merged_;
  std::vector<Valuation> earlierCubes_;
};

}  // namespace costwise
