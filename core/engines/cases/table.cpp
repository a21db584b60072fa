#include "engines/cases/table.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "base/hash.h"
#include "model/variable.h"

namespace costwise::cases {
namespace {

/// A row here, and in the lists of rows that the parts of the search work on.
constexpr std::uint64_t kBytesPerRow = 160;

std::uint64_t hashOfMembers(std::span<const OutcomeId> members) {
  return std::accumulate(members.begin(), members.end(), std::uint64_t{0}, hashPair);
}

}  // namespace

void refuseUnlistedTie() {
  throw std::invalid_argument("No test parts some rows of the table, but their outcomes differ.");
}

Table::Table(const Problem& problem, const Parameters& parameters)
    : parameters_(parameters),
      needs_(problem),
      cases_(problem.cases),
      confirmed_(problem.confirmed),
      mistakes_(problem.mistakes),
      ties_(problem.ties),
      isUncertain_(cases_->isUncertain()),
      outcomeCount_(static_cast<std::uint32_t>(problem.outcomes.size())),
      unmerged_(remainingRows(problem)) {
  std::reverse(unmerged_.begin(), unmerged_.end());
  for (std::uint32_t row = 0; isUncertain_ && row < cases_->weights.size(); ++row) {
    remainingWeights_.push_back(remainingWeight(problem, row));
  }
  if (mistakes_) {
    for (const double price : mistakes_->missing) leastPrice_ = std::min(leastPrice_, price);
    for (const Confusion& one : mistakes_->confusions)
      leastPrice_ = std::min(leastPrice_, one.price);
  }
  for (std::uint32_t index = 0; index < ties_.size(); ++index) {
    const std::vector<OutcomeId>& tie = ties_[index];
    tieIndex_.intern(
        hashOfMembers(tie), [](std::uint32_t) { return false; }, [&] { return index; });
    tiedWith_.resize(outcomeCount_);
    BitSet members;
    for (const OutcomeId member : tie) members.insert(member);
    for (const OutcomeId member : tie) tiedWith_[member].insertAll(members);
  }
  const std::vector<std::optional<AnswerId>> known = knownAnswers(problem);
  const auto answerCount = [&](TestId id) {
    return static_cast<std::uint32_t>(problem.tests[id].answers.size());
  };
  std::vector<PrerequisiteId> idOf(problem.tests.size(), kNone);
  const auto prerequisitesOf = [&](TestId id) {
    std::vector<PrerequisiteId> needs;
    for (const TestId need : problem.tests[id].needs) {
      if (known[need]) continue;
      if (idOf[need] == kNone) {
        idOf[need] = static_cast<PrerequisiteId>(prerequisites_.size());
        prerequisites_.push_back({need, problem.tests[need].cost, answerCount(need)});
      }
      needs.push_back(idOf[need]);
    }
    return needs;
  };

  std::vector<std::pair<double, TestId>> order;
  for (TestId id = 0; id < problem.tests.size(); ++id) {
    const Test& test = problem.tests[id];
    if (test.column && !known[id] && !test.isHidden) order.emplace_back(test.cost, id);
  }
  std::sort(order.begin(), order.end());
  columns_.resize(order.size());
  for (ColumnId id = 0; id < order.size(); ++id) {
    const auto [cost, test] = order[id];
    const std::uint32_t column = problem.tests[test].column.value_or(0);
    columns_[id] = {test,
                    cost,
                    cases_->columns[column].data(),
                    answerCount(test),
                    kNone,
                    prerequisitesOf(test)};
    if (!cases_->isUncertain(column)) continue;
    columns_[id].spreads = cases_->spreads[column].data();
    columns_[id].cellCount = cases_->spreads[column].size();
  }
  // The list grows while it is read.
  for (std::size_t done = 0; done != prerequisites_.size(); ++done) {
    std::vector<PrerequisiteId> needs = prerequisitesOf(prerequisites_[done].test);
    prerequisites_[done].needs = std::move(needs);
  }
  blocks_.resize((columns_.size() + kBlock - 1) / kBlock);
  for (ColumnId id = 0; id < columns_.size(); ++id) {
    Column& column = columns_[id];
    widest_ = std::max(widest_, column.answerCount);
    column.prerequisite = idOf[column.test];
    if (column.prerequisite != kNone) prerequisites_[column.prerequisite].column = id;
    std::size_t& planes = blocks_[id / kBlock].planes;
    const std::uint32_t values = std::max(column.answerCount, column.cellCount);
    planes = std::max<std::size_t>(planes, std::bit_width(values - 1));
  }
  isNoisy_ = mistakes_ && isUncertain_ && hasNoisyCells();
  layOutDone();
}

bool Table::hasNoisyCells() const {
  const std::uint64_t cells = std::uint64_t{unmerged_.size()} * columns_.size();
  if (cells == 0 || cells > parameters_.casesNoisyCells) return false;
  double uncertain = 0;
  for (const Column& column : columns_) {
    for (const std::uint32_t row : unmerged_) uncertain += column.cells[row] >= column.answerCount;
  }
  return uncertain >= parameters_.casesNoisyShare * static_cast<double>(cells);
}

OutcomeId Table::outcomeNaming(std::span<const OutcomeId> members) const {
  if (members.size() == 1) return members[0];
  const auto isSame = [&](std::uint32_t tie) {
    return std::equal(members.begin(), members.end(), ties_[tie].begin(), ties_[tie].end());
  };
  return outcomeCount_ - ties_.size() + tieIndex_.find(hashOfMembers(members), isSame).value();
}

// No answer lies across two words.
void Table::layOutDone() {
  askedWord_ = (prerequisites_.size() + 31) / 32;
  std::uint32_t bit = 32 * (isUncertain_ ? answersWord() : askedWord_);
  for (Column& column : columns_) {
    if (column.spreads == nullptr && !isNoisy_) continue;
    const std::uint32_t width = std::bit_width((column.answerCount - 1) | 1U);
    if (bit % 32 + width > 32) bit += 32 - bit % 32;
    column.answerBit = bit;
    bit += width;
  }
  noneDone_.resize((bit + 31) / 32);
}

std::uint64_t Table::uncovered(Row row, Row other, std::uint32_t block,
                               std::uint64_t columns) const {
  for (const std::uint32_t place : MembersOf(columns & uncertain(other, block))) {
    const Column& column = columns_[block * kBlock + place];
    const std::vector<double>& own = column.spreads[cell(row, column)];
    const auto isCovered = [](double first, double second) { return first == 0 || second > 0; };
    if (std::equal(own.begin(), own.end(), column.spreads[cell(other, column)].begin(),
                   isCovered)) {
      columns ^= std::uint64_t{1} << place;
    }
  }
  return columns;
}

void Table::prepare(WorkMeter& meter, Allowance& allowance) {
  while (encoded_ < columns_.size()) {
    encode(encoded_, allowance);
    meter.count(cases_->weights.size() * blocks_[encoded_++ / kBlock].planes / 2);
    meter.checkpoint();
  }
  while (!unmerged_.empty()) {
    merge(unmerged_.back());
    unmerged_.pop_back();
    meter.count(8 + 4 * blocks_.size());
    meter.checkpoint();
  }
  if (allRows_.empty()) {
    allowance.take(kBytesPerRow * sources_.size());
    sortRows();
    if (isUncertain_) allowance.take(sizeof(std::uint64_t) * sources_.size() * blocks_.size());
  }
  while (isUncertain_ && uncertain_.size() < sources_.size() * blocks_.size()) {
    const Row row = uncertain_.size() / blocks_.size();
    for (ColumnId id = 0; id < columns_.size(); ++id) {
      if (id % kBlock == 0) uncertain_.push_back(0);
      const bool isSpread = cell(row, columns_[id]) >= columns_[id].answerCount;
      uncertain_.back() |= std::uint64_t{isSpread} << (id % kBlock);
    }
    meter.count(columns_.size());
    meter.checkpoint();
  }
  while (reordered_ < blocks_.size()) {
    reorder(blocks_[reordered_++], allowance);
    meter.count(4 * sources_.size());
    meter.checkpoint();
  }
}

void Table::encode(ColumnId id, Allowance& allowance) {
  auto& [planes, codes] = blocks_[id / kBlock];
  const std::size_t rows = cases_->weights.size();
  if (codes.empty()) {
    allowance.take(std::uint64_t{rows} * planes * sizeof(std::uint64_t));
    codes.resize(rows * planes);
  }
  const std::uint16_t* cells = columns_[id].cells;
  for (std::size_t plane = 0; plane < planes; ++plane) {
    for (std::size_t row = 0; row < rows; ++row) {
      codes[row * planes + plane] |= (std::uint64_t{cells[row]} >> plane & 1U) << (id % kBlock);
    }
  }
}

// Until they are reordered, the blocks have the rows of the cases.
void Table::merge(std::uint32_t source) {
  const double weight = isUncertain_ ? remainingWeights_[source] : cases_->weights[source];
  if (mistakes_ && weight == 0) return;
  std::uint64_t hash = 0;
  for (const auto& [planes, codes] : blocks_) {
    for (std::size_t plane = 0; plane < planes; ++plane) {
      hash = scramble(hash + codes[source * planes + plane]);
    }
  }
  const auto isSame = [&](Row row) { return areAlike(source, sources_[row]); };
  const auto add = [&] {
    sources_.push_back(source);
    weights_.push_back(0);
    nextAlike_.push_back(kNone);
    return static_cast<Row>(sources_.size() - 1);
  };
  const OutcomeId outcome = cases_->outcomes[source];
  Row row = distinct_.intern(hash, isSame, add);
  for (; cases_->outcomes[sources_[row]] != outcome; row = nextAlike_[row]) {
    if (!mistakes_ && !hasTies()) refuseUnlistedTie();
    if (nextAlike_[row] == kNone) nextAlike_[row] = add();
  }
  if (confirmed_.value_or(outcome) == outcome) weights_[row] += weight;
}

// Rows with the same cells stay together, and their weights keep their proportions.
std::vector<double> Table::priceFloors() const {
  if (!mistakes_) return {};
  std::vector<double> prices(sources_.size(), -1);
  std::vector<double> weights(outcomeCount_);
  const auto outcomeOf = [&](Row row) { return cases_->outcomes[sources_[row]]; };
  for (Row first = 0; first < prices.size(); ++first) {
    if (prices[first] >= 0) continue;
    for (Row row = first; row != kNone; row = nextAlike_[row]) {
      weights[outcomeOf(row)] = weights_[row];
    }
    const OutcomeId guess =
        nextAlike_[first] == kNone ? outcomeOf(first) : mistakes_->bestGuess(weights).outcome;
    for (Row row = first; row != kNone; row = nextAlike_[row]) {
      prices[row] = mistakes_->priceOf(outcomeOf(row), guess);
      weights[outcomeOf(row)] = 0;
    }
  }
  return prices;
}

void Table::sortRows() {
  distinct_ = {};
  const std::vector<double> floorPrices = priceFloors();
  const std::vector<std::uint32_t> sources = sources_;
  std::vector<std::pair<double, Row>> order(sources_.size());
  for (Row row = 0; row < order.size(); ++row) order[row] = {-weights_[row], row};
  std::sort(order.begin(), order.end());
  // Scaling by a power of two rounds nothing, and keeps weight times cost from overflowing.
  const int exponent = order.empty() || order[0].first == 0 ? 0 : std::ilogb(order[0].first);
  std::vector<bool> isTaken(outcomeCount_);
  outcomes_.resize(order.size());
  for (Row row = 0; row < order.size(); ++row) {
    weights_[row] = std::ldexp(-order[row].first, -exponent);
    sources_[row] = sources[order[row].second];
    if (mistakes_) floorPrices_.push_back(floorPrices[order[row].second]);
    outcomes_[row] = cases_->outcomes[sources_[row]];
    totalWeight_ += weights_[row];
    if (isTaken[outcomes_[row]]) identifiesRows_ = false;
    isTaken[outcomes_[row]] = true;
  }
  allRows_.resize(order.size());
  std::iota(allRows_.begin(), allRows_.end(), 0);
}

void Table::reorder(Block& block, Allowance& allowance) const {
  allowance.take(std::uint64_t{sources_.size()} * block.planes * sizeof(std::uint64_t));
  std::vector<std::uint64_t> codes(sources_.size() * block.planes);
  for (Row row = 0; row < sources_.size(); ++row) {
    std::copy_n(&block.codes[sources_[row] * block.planes], block.planes,
                &codes[row * block.planes]);
  }
  allowance.giveBack(std::uint64_t{block.codes.size()} * sizeof(std::uint64_t));
  block.codes = std::move(codes);
}

}  // namespace costwise::cases
