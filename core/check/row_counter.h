#pragma once

#include <optional>
#include <vector>

#include "check/circuit_store.h"
#include "probability/distribution.h"

namespace costwise {

/// The chance of a condition under a table of cases, summed row by row. Within a row the tests are
/// independent, so each part of the condition is visited once, however many cells are uncertain.
class RowCounter {
 public:
  /// The arguments must outlive this.
  RowCounter(const Problem& problem, const Coding& coding, CircuitStore& store)
      : problem_(problem), coding_(coding), store_(store) {}

  /// How far a sum has come.
  struct Progress {
    std::size_t rows = 0;
    double chance = 0;
  };

  /// Adds the rows that are still missing. Throws `StepEnded` once it has done about `most` work.
  void add(Term condition, std::span<const RowChance> rows, Progress& progress, std::uint64_t most);

  /// Without that of the store.
  std::uint64_t work() const { return work_; }

 private:
  /// What remains of a condition after some answers.
  struct Part {
    std::optional<std::uint32_t> firstSuccessor;
    std::uint64_t visit = 0;  ///< That of the row for which `chance` holds.
    double chance = 0;
  };

  double chanceInRow(Term condition, std::uint32_t row);

  const Problem& problem_;
  const Coding& coding_;
  CircuitStore& store_;
  std::vector<Part> parts_;                      ///< By `CircuitStore::codeOf`.
  std::vector<std::optional<Term>> successors_;  ///< A run for each part, by answer.
  std::uint64_t visit_ = 0;
  std::uint64_t work_ = 0;
  std::uint64_t storeWorkAtPause_ = 0;
};

}  // namespace costwise
