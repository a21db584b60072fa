#pragma once

#include "engines/cases/information_bound.h"
#include "engines/cases/task.h"

namespace costwise::cases {

/// A strategy may stop anywhere, and pays for its mistakes. Cells may be uncertain.
class PricedTask final : public Task {
 public:
  PricedTask(const Table& table, WorkMeter& meter);

  std::optional<Guess> stop(const Subset& subset) override;
  Glance glance(const Subset& subset) override;
  double firstBound(const Subset& subset, Range seen, double enough) override;
  double afterFirstTest(const Subset& subset) override;
  bool needsCertificate(const Subset& subset, Row row) const override;

 private:
  double leastRisk(std::span<const double> weights, std::span<const OutcomeId> outcomes) const;
  double floorOf(const Subset& subset) const;

  const Mistakes& mistakes_;
  InformationBound informationBound_{table_, meter_};
  /// For each outcome that a confusion names, its price by true outcome. Empty for the others.
  std::vector<std::vector<double>> pricesOfNaming_;
  std::vector<OutcomeId> confused_;  ///< Those outcomes.
  bool hasFloor_ = true;
};

}  // namespace costwise::cases
