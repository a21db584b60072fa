#include "engines/cases/rival_bound.h"

#include <algorithm>

#include "model/variable.h"

namespace costwise::cases {
namespace {

/// So much can be cleared within a step.
constexpr std::uint64_t kMostRivalBytes = 32U << 20U;

}  // namespace

RivalBound::RivalBound(const Table& table, WorkMeter& meter, Allowance& allowance)
    : table_(table), meter_(meter) {
  const std::uint64_t rows = table.whole().rows.size();
  const std::uint64_t bytes = rows * rows * (sizeof(Tries) + sizeof(float));
  if (bytes > std::min(allowance.left() / 4, kMostRivalBytes)) return;
  allowance.take(bytes);
  tries_.resize(rows * rows);
  hardness_.assign(rows * rows, -1);
}

// Where an outcome that can tie has several rows, one of them may stay to the end.
void RivalBound::listTries(Row row, Row rival, Tries& tries) {
  const OutcomeId outcome = table_.outcome(row);
  if (outcome == table_.outcome(rival)) return;
  if (!table_.identifiesRows() && table_.mayTie(outcome, table_.outcome(rival))) return;
  const auto chanceOf = [&](ColumnId id, bool stays) {
    const Column& column = table_.columns()[id];
    double sum = 0;
    for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
      if ((table_.chance(rival, column, answer) > 0) == stays) {
        sum += table_.chance(row, column, answer);
      }
    }
    meter_.count(column.answerCount);
    return sum;
  };
  std::vector<std::pair<double, ColumnId>> order;
  for (std::uint32_t block = 0; block < table_.blockCount(); ++block) {
    for (const ColumnId place :
         MembersOf(table_.excluding(row, rival, table_.whole().done, block))) {
      const ColumnId id = block * Table::kBlock + place;
      order.emplace_back(table_.columns()[id].cost / chanceOf(id, false), id);
    }
  }
  std::sort(order.begin(), order.end());
  for (std::size_t place = 0; place < std::min(order.size(), tries.size()); ++place) {
    tries[place] = {order[place].second, roundedDown(chanceOf(order[place].second, true))};
    if (tries[place].failure == 0) break;
  }
}

double RivalBound::costOf(const Tries& tries, std::span<const std::uint32_t> done) const {
  double cost = 0;
  double chance = 1;
  for (const auto [column, failure] : tries) {
    if (column == kNone) break;
    if (hasBit(done, table_.askedBit(column))) continue;
    cost += chance * table_.columns()[column].cost;
    chance *= failure;
  }
  return cost;
}

double RivalBound::of(const Subset& subset) {
  if (tries_.empty() || subset.rows.size() > table_.parameters().casesMutualRivals) return 0;
  double bound = 0;
  for (std::size_t place = 0; place < subset.rows.size(); ++place) {
    const Row row = subset.rows[place];
    const std::size_t first = row * table_.whole().rows.size();
    double most = 0;
    for (const Row rival : subset.rows) {
      float& hardness = hardness_[first + rival];
      if (hardness < 0) {
        listTries(row, rival, tries_[first + rival]);
        hardness = roundedDown(costOf(tries_[first + rival], table_.whole().done));
      }
      // Tests that failed make a rival harder, but seldom much harder.
      if (hardness * table_.parameters().casesHarderRival > most)
        most = std::max(most, costOf(tries_[first + rival], subset.done));
    }
    bound += table_.weight(subset, place) * most;
  }
  meter_.count(subset.rows.size() * subset.rows.size());
  return bound;
}

}  // namespace costwise::cases
