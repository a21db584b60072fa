#include "check/row_counter.h"

#include <algorithm>

#include "base/work_meter.h"

namespace costwise {
namespace {

constexpr std::uint64_t kWorkOfAPart = 4;

}  // namespace

void RowCounter::add(Term condition, std::span<const RowChance> rows, Progress& progress,
                     std::uint64_t most) {
  const std::uint64_t before = work_ + store_.work();
  storeWorkAtPause_ = store_.work() + std::min(most, UINT64_MAX - store_.work());
  while (progress.rows < rows.size()) {
    ++visit_;
    const auto [row, chance] = rows[progress.rows];
    progress.chance += chance * chanceInRow(condition, row);
    if (++progress.rows < rows.size() && work_ + store_.work() - before >= most) throw StepEnded{};
  }
}

// A row that is broken off starts again, and finds the successors that were made for it.
double RowCounter::chanceInRow(Term condition, std::uint32_t row) {
  if (condition.isConstant()) return condition == Term::constant(true) ? 1 : 0;
  const std::uint32_t code = CircuitStore::codeOf(condition);
  if (parts_.size() <= code) parts_.resize(code + 1);
  if (parts_[code].visit == visit_) return parts_[code].chance;
  work_ += kWorkOfAPart;
  const TestId id = coding_.testOf(store_.firstVariable(condition));
  const Test& test = problem_.tests[id];
  const std::uint32_t first = parts_[code].firstSuccessor.value_or(successors_.size());
  if (first == successors_.size()) successors_.resize(first + test.answers.size());
  parts_[code].firstSuccessor = first;
  double sum = 0;
  for (AnswerId answer = 0; answer < test.answers.size(); ++answer) {
    const double chance =
        test.column ? problem_.cases->chanceOf(*test.column, row, answer) : test.chances[answer];
    if (chance <= 0) continue;
    std::optional<Term>& successor = successors_[first + answer];
    if (!successor) {
      successor = store_.restrict(condition, coding_.of({id, answer}));
      if (store_.work() >= storeWorkAtPause_) throw StepEnded{};
    }
    sum += chance * chanceInRow(*successor, row);
  }
  parts_[code].visit = visit_;
  return parts_[code].chance = sum;
}

}  // namespace costwise
