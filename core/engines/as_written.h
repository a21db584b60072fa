#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "engines/parameters.h"
#include "model/strategy.h"

namespace costwise {

/// The rules as written: first rule first, each from left to right with short circuits, and each
/// test paid once. That takes no search and no compiling, at any number of tests.
class RulesAsWritten {
 public:
  /// What is left to do after some answers.
  struct Rest {
    std::optional<OutcomeId> outcome;  ///< If it is set, nothing else is.
    TestId test = 0;                   ///< The next with more than one answer.
    std::vector<TestId> setups = {};   ///< What that still needs, in the order of doing.
  };

  /// For a problem that is no table. It must outlive this.
  explicit RulesAsWritten(const Problem& problem);

  /// `answers` must be those of the tests that this has asked for, in any order.
  Rest after(std::span<const Answered> answers);
  /// At least the expected cost of going on from the last `after`.
  double costAtMost() const;

  /// The work of one call, in operands.
  std::uint64_t size() const { return size_; }

 private:
  enum class Value : std::uint8_t { False, True, Open };

  Value valueOf(Term term) const;
  Value evaluate(const Gate& gate) const;
  Value evaluate(const Atom& atom) const;
  const Atom* atomOf(Term term) const;
  TestId firstTestOf(Term term) const;
  std::vector<TestId> stepsTo(TestId test) const;

  struct Visits;
  void visitRule(Term condition, Visits& visits) const;
  std::optional<std::array<double, 2>> independentChances(Term term) const;

  const Problem& problem_;
  Formula circuit_;               ///< Of all rules.
  std::vector<Term> conditions_;  ///< By rule.
  std::uint64_t size_ = 0;

  std::vector<std::optional<AnswerId>> known_;  ///< By test.
  std::vector<Value> values_;                   ///< By gate.
};

/// Writes the likeliest part of the rules as written, a little at a time.
class AsWrittenWriter {
 public:
  /// Both must outlive this.
  AsWrittenWriter(const Problem& problem, const Parameters& parameters);

  /// Works for a few milliseconds. In the end it gives the outline, which has no open ends if all
  /// fits.
  std::optional<Outline> step();

 private:
  /// A node of the strategy's tree. Its successors stand together, after it.
  struct Place {
    std::uint32_t parent = 0;
    AnswerId answer = 0;
    RulesAsWritten::Rest rest = {};
    std::uint32_t firstSuccessor = 0;  ///< 0 unless its test is written.
    double costAtMost = 0;
  };

  void visit(std::uint32_t place, double reach);
  Outline finish() const;

  const Problem& problem_;
  const Parameters& parameters_;
  RulesAsWritten rules_;
  std::size_t mostPlaces_;
  std::vector<Place> places_{Place{}};
  std::priority_queue<std::pair<double, std::uint32_t>> waiting_;  ///< By their chance.
};

}  // namespace costwise
