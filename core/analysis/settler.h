#pragma once

#include <optional>

#include "analysis/path.h"
#include "check/verdict_prover.h"

namespace costwise {

/// Tells what some answers leave possible. Each question returns nothing when MiniSat needs longer
/// than a step; asking again goes on with what it learnt. `problem` must outlive it.
class Settler {
 public:
  struct Finding {
    std::optional<OutcomeId> outcome;  ///< If only one remains, or a tie that no test narrows.
  };

  explicit Settler(const Problem& problem);

  /// For a path that is possible.
  std::optional<Finding> settle(const Path& path);
  /// For each answer of `test`, whether it can follow a path that is possible.
  std::optional<std::vector<bool>> possibleAnswers(const Path& path, TestId test);
  /// The same, however long it takes.
  std::vector<bool> surelyPossibleAnswers(const Path& path, TestId test);

 private:
  SatAnswer findException(const Path& path, OutcomeId claimed);
  Finding settleRows(const Path& path);
  const std::vector<std::uint32_t>& rowsAfter(const Path& path);

  const Problem& problem_;
  Coding coding_;
  VerdictProver prover_;
  std::optional<Path> pathOfRows_;
  std::vector<std::uint32_t> rows_;
};

}  // namespace costwise
