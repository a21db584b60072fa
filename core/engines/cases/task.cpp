#include "engines/cases/task.h"

#include "engines/cases/priced_task.h"
#include "engines/cases/second_test_bound.h"
#include "engines/cases/small_subsets.h"
#include "engines/cases/uncertain_task.h"

namespace costwise::cases {
namespace {

/// Every cell is an answer, and a strategy ends where one outcome is left.
class CertainTask final : public Task {
 public:
  using Task::Task;

  std::optional<Guess> stop(const Subset& subset) override {
    const OutcomeId outcome = table_.outcome(subset.rows[0]);
    for (const Row row : subset.rows) {
      if (table_.outcome(row) != outcome) return std::nullopt;
    }
    return Guess{outcome};
  }

  Glance glance(const Subset& subset) override {
    const std::optional<Solution> solution = solveDirectly(table_, subset.rows);
    return solution ? Glance{{solution->cost, solution->cost}, solution->first} : Glance{};
  }

  // Where each row is its own outcome, a code says more than a second test.
  double firstBound(const Subset& subset, Range /*seen*/, double enough) override {
    const double byCode = codeBound_.of(subset);
    if (table_.identifiesRows() || byCode >= enough) return byCode;
    return secondTestBound_.improve(subset.rows, byCode);
  }

  bool needsCertificate(const Subset& /*subset*/, Row /*row*/) const override { return true; }

 private:
  SecondTestBound secondTestBound_{table_, meter_};
};

}  // namespace

std::unique_ptr<Task> makeTask(const Table& table, WorkMeter& meter, Allowance& allowance) {
  if (table.mistakes()) return std::make_unique<PricedTask>(table, meter);
  if (table.isUncertain()) return std::make_unique<UncertainTask>(table, meter, allowance);
  return std::make_unique<CertainTask>(table, meter);
}

}  // namespace costwise::cases
