#pragma once

#include "engines/cases/rival_bound.h"
#include "engines/cases/task.h"

namespace costwise::cases {

/// Cells are uncertain and no mistake is allowed. A strategy ends where no tests could narrow the
/// outcomes that are left, and names them all.
class UncertainTask final : public Task {
 public:
  UncertainTask(const Table& table, WorkMeter& meter, Allowance& allowance)
      : Task(table, meter), rivalBound_(table, meter, allowance) {}

  std::optional<Guess> stop(const Subset& subset) override;
  Glance glance(const Subset& subset) override;
  double firstBound(const Subset& subset, Range seen, double enough) override;
  bool needsCertificate(const Subset& subset, Row row) const override;

 private:
  bool hasEnded(const Subset& subset);
  bool isCovered(Row row, std::span<const Row> cover);

  RivalBound rivalBound_;
  std::vector<std::uint32_t> done_;  ///< With the columns that `isCovered` has asked.
};

}  // namespace costwise::cases
