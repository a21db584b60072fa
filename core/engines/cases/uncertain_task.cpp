#include "engines/cases/uncertain_task.h"

#include <algorithm>

namespace costwise::cases {

/// Whether all answers that `row` can give together leave one of `cover`.
bool UncertainTask::isCovered(Row row, std::span<const Row> cover) {
  ColumnId id = kNone;
  meter_.count(8 + cover.size() * table_.blockCount());
  for (const Row other : cover) {
    std::uint64_t columns = 0;
    std::uint32_t block = 0;
    for (; block < table_.blockCount(); ++block) {
      columns = table_.excluding(row, other, done_, block);
      if (columns != 0) break;
    }
    if (columns == 0) return true;
    if (id == kNone) id = block * Table::kBlock + std::countr_zero(columns);
  }
  if (cover.size() < 2) return false;
  const Column& column = table_.columns()[id];
  setBit(done_, table_.askedBit(id));
  std::vector<std::vector<Row>> tried;
  for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
    if (table_.chance(row, column, answer) == 0) continue;
    std::vector<Row> left;
    for (const Row other : cover) {
      if (table_.chance(other, column, answer) > 0) left.push_back(other);
    }
    if (std::find(tried.begin(), tried.end(), left) != tried.end()) continue;
    if (!isCovered(row, left)) return false;
    tried.push_back(std::move(left));
  }
  clearBit(done_, table_.askedBit(id));
  return true;
}

// No outcome can be ruled out just if its rows cover all the others.
bool UncertainTask::hasEnded(const Subset& subset) {
  const OutcomeId first = table_.outcome(subset.rows[0]);
  bool isAlone = true;
  for (const Row row : subset.rows) {
    if (table_.outcome(row) == first) continue;
    if (!table_.mayTie(first, table_.outcome(row))) return false;
    isAlone = false;
  }
  if (isAlone) return true;
  done_.assign(subset.done.begin(), subset.done.end());
  outcomeWeights_.of(subset);
  for (const OutcomeId outcome : outcomeWeights_.outcomes()) {
    std::vector<Row> cover;
    for (const Row row : subset.rows) {
      if (table_.outcome(row) == outcome) cover.push_back(row);
    }
    for (const Row row : subset.rows) {
      if (table_.outcome(row) != outcome && !isCovered(row, cover)) return false;
    }
  }
  return true;
}

std::optional<Guess> UncertainTask::stop(const Subset& subset) {
  if (!hasEnded(subset)) return std::nullopt;
  outcomeWeights_.of(subset);
  const std::span<OutcomeId> members = outcomeWeights_.outcomes();
  std::sort(members.begin(), members.end());
  return Guess{table_.outcomeNaming(members)};
}

// Without weight every strategy is optimal, and the writer finds one.
Glance UncertainTask::glance(const Subset& subset) {
  std::size_t place = 0;
  while (place < subset.rows.size() && table_.weight(subset, place) == 0) ++place;
  return place == subset.rows.size() || hasEnded(subset) ? Glance{{0, 0}} : Glance{};
}

double UncertainTask::firstBound(const Subset& subset, Range /*seen*/, double enough) {
  const double byCode = codeBound_.of(subset);
  return byCode >= enough ? byCode : std::max(byCode, rivalBound_.of(subset));
}

// A tie may rest on several rows of one outcome, and be no end without one of them.
bool UncertainTask::needsCertificate(const Subset& /*subset*/, Row row) const {
  return table_.identifiesRows() || !table_.mayTie(table_.outcome(row));
}

}  // namespace costwise::cases
