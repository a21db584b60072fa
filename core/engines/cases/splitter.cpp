#include "engines/cases/splitter.h"

#include <algorithm>

#include "base/invariant.h"
#include "model/variable.h"

namespace costwise::cases {

Splitter::Splitter(const Table& table, WorkMeter& meter)
    : table_(table), meter_(meter), sorted_(2 * table.whole().rows.size()) {
  for (const Column& column : table.columns()) {
    places_.resize(std::max<std::size_t>(places_.size(), column.answerCount));
  }
}

void Splitter::load(Subset subset) {
  rows_.assign(subset.rows.begin(), subset.rows.end());
  done_.assign(subset.done.begin(), subset.done.end());
  splitting_.clear();
  weight_ = 0;
  meter_.count(rows_.size());
  if (!table_.isUncertain()) {
    for (const Row row : rows_) weight_ += table_.weight(row);
    return;
  }
  doneAfter_ = done_;
  weights_.clear();
  for (const Row row : rows_) weights_.push_back(table_.weight(row));
  for (std::uint32_t block = 0; block < table_.blockCount(); ++block) {
    for (const std::uint32_t place : MembersOf(table_.asked(done_, block))) {
      const Column& column = table_.columns()[block * Table::kBlock + place];
      const AnswerId answer = column.answerIn(done_);
      for (std::size_t index = 0; index < rows_.size(); ++index) {
        weights_[index] *= table_.chance(rows_[index], column, answer);
      }
      meter_.count(rows_.size() / 2);
    }
  }
  for (const double weight : weights_) weight_ += weight;
}

// Rows that are all certain of an answer are not split by it, and it leaves their weights alone.
void Splitter::forgetSettled(std::span<const Row> rows, std::span<std::uint32_t> done) const {
  for (std::uint32_t block = 0; block < table_.blockCount(); ++block) {
    std::uint64_t settled = table_.asked(done, block);
    for (std::size_t index = 0; index < rows.size() && settled != 0; ++index) {
      settled &= ~table_.uncertain(rows[index], block);
    }
    for (const std::uint32_t place : MembersOf(settled)) {
      const ColumnId id = block * Table::kBlock + place;
      clearBit(done, table_.askedBit(id));
      done[table_.columns()[id].answerBit / 32] &= ~table_.columns()[id].answerMask();
    }
  }
}

Subset Splitter::without(std::size_t place) {
  if (!table_.isUncertain() && place == 0) return {std::span(rows_).subspan(1), done_};
  const std::span rows = std::span(sorted_).first(rows_.size() - 1);
  partWeights_.resize(std::max(partWeights_.size(), rows.size()));
  for (std::size_t index = 0; index < rows.size(); ++index) {
    const std::size_t from = index < place ? index : index + 1;
    rows[index] = rows_[from];
    partWeights_[index] = table_.weight(subset(), from);
  }
  partsDone_ = done_;
  forgetSettled(rows, partsDone_);
  return {rows, partsDone_, {partWeights_.data(), rows.size()}};
}

bool Splitter::isCertain(ColumnId id) const {
  const Column& column = table_.columns()[id];
  return column.spreads == nullptr || std::all_of(rows_.begin(), rows_.end(), [&](Row row) {
           return table_.cell(row, column) < column.answerCount;
         });
}

std::uint64_t Splitter::splittingIn(std::uint32_t block) {
  while (splitting_.size() <= block) {
    splitting_.push_back(table_.splitting(subset(), static_cast<std::uint32_t>(splitting_.size())));
    meter_.count(rows_.size() / 2);
  }
  return splitting_[block];
}

ColumnId Splitter::nextSplitting(ColumnId first) {
  std::uint64_t wanted = ~std::uint64_t{0} << (first % Table::kBlock);
  for (std::uint32_t block = first / Table::kBlock; block < table_.blockCount(); ++block) {
    const std::uint64_t columns = splittingIn(block) & wanted;
    if (columns != 0) return block * Table::kBlock + std::countr_zero(columns);
    wanted = ~std::uint64_t{0};
  }
  return kNone;
}

bool Splitter::collect(std::span<const PrerequisiteId> needs) {
  meter_.count(needs.size());
  for (const PrerequisiteId id : needs) {
    if (hasBit(doneAfter_, id)) continue;
    const Prerequisite& prerequisite = table_.prerequisites()[id];
    if (prerequisite.column != kNone && nextSplitting(prerequisite.column) == prerequisite.column)
      return false;
    if (!collect(prerequisite.needs)) return false;
    setBit(doneAfter_, id);
    unpaid_.push_back(id);
  }
  return true;
}

std::optional<double> Splitter::price(ColumnId id) {
  const Column& column = table_.columns()[id];
  if (table_.prerequisites().empty()) return column.cost;
  unpaid_.clear();
  doneAfter_ = done_;
  if (!collect(column.needs)) return std::nullopt;
  if (column.prerequisite != kNone) setBit(doneAfter_, column.prerequisite);
  double price = column.cost;
  for (const PrerequisiteId prerequisite : unpaid_)
    price += table_.prerequisites()[prerequisite].cost;
  return price;
}

std::span<const Part> Splitter::split(ColumnId id) {
  [[maybe_unused]] const bool isMove = price(id).has_value();
  const Column& column = table_.columns()[id];
  parts_.clear();
  if (table_.isUncertain()) {
    splitByChance(id);
  } else if (column.answerCount == 2) {
    splitInTwo(column);
  } else {
    splitInMany(column);
  }
  COSTWISE_ASSERT(isMove && parts_.size() > 1 && !parts_[1].subset.rows.empty());
  meter_.count(rows_.size() + 4 * parts_.size());
  return parts_;
}

// Every row is written to both sides, so that the loop has no branch to mispredict.
void Splitter::splitInTwo(const Column& column) {
  const AnswerId first = table_.cell(rows_[0], column);
  Row* const same = sorted_.data();
  Row* const other = same + rows_.size();
  std::size_t sameCount = 0;
  std::size_t otherCount = 0;
  for (const Row row : rows_) {
    const std::size_t differs = table_.cell(row, column) ^ first;
    same[sameCount] = row;
    other[otherCount] = row;
    sameCount += 1 - differs;
    otherCount += differs;
  }
  parts_.push_back({first, {{same, sameCount}, doneAfter_}});
  parts_.push_back({1 - first, {{other, otherCount}, doneAfter_}});
}

void Splitter::splitInMany(const Column& column) {
  for (const Row row : rows_) {
    const AnswerId answer = table_.cell(row, column);
    if (places_[answer]++ == 0) parts_.push_back({answer, {}});
  }
  std::uint32_t start = 0;
  for (auto& [answer, subset] : parts_) {
    const std::uint32_t count = places_[answer];
    subset = {{sorted_.data() + start, count}, doneAfter_};
    places_[answer] = start;
    start += count;
  }
  for (const Row row : rows_) sorted_[places_[table_.cell(row, column)]++] = row;
  for (const Part& part : parts_) places_[part.answer] = 0;
}

void Splitter::splitByChance(ColumnId id) {
  const Column& column = table_.columns()[id];
  const std::size_t room = rows_.size() * column.answerCount;
  if (sorted_.size() < room) sorted_.resize(room);
  if (partWeights_.size() < room) partWeights_.resize(room);
  partsDone_.resize(done_.size() * column.answerCount);
  std::size_t end = 0;
  for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
    const std::size_t start = end;
    for (std::size_t index = 0; index < rows_.size(); ++index) {
      const double chance = table_.chance(rows_[index], column, answer);
      sorted_[end] = rows_[index];
      partWeights_[end] = weights_[index] * chance;
      end += chance > 0 ? 1 : 0;
    }
    if (end == start) continue;
    const std::span<const Row> rows(&sorted_[start], end - start);
    const std::span done(&partsDone_[answer * done_.size()], done_.size());
    std::copy(doneAfter_.begin(), doneAfter_.end(), done.begin());
    if (column.spreads != nullptr || table_.isNoisy()) {
      setBit(done, table_.askedBit(id));
      done[column.answerBit / 32] |= answer << (column.answerBit % 32);
    }
    if (!table_.isNoisy()) forgetSettled(rows, done);
    parts_.push_back({answer, {rows, done, {&partWeights_[start], rows.size()}}});
  }
  meter_.count(room / 2);
}

bool Splitter::splitsAlike(ColumnId id) const {
  const Column& column = table_.columns()[id];
  for (std::size_t index = 0; index < parts_.size(); ++index) {
    const std::span<const Row> rows = parts_[index].subset.rows;
    const AnswerId answer = table_.cell(rows[0], column);
    for (const Row row : rows) {
      if (table_.cell(row, column) != answer) return false;
    }
    for (const Part& earlier : std::span(parts_).first(index)) {
      if (table_.cell(earlier.subset.rows[0], column) == answer) return false;
    }
  }
  return true;
}

}  // namespace costwise::cases
