#include "engines/cases/sweep.h"

#include <algorithm>
#include <cfloat>
#include <functional>

#include "base/hash.h"
#include "model/variable.h"

namespace costwise::cases {
namespace {

/// A set in the lists and in the index, without its values.
constexpr std::uint64_t kBytesPerSet = 160;
/// Rows times values of one set, which has to fit in a step.
constexpr std::uint64_t kMostProducts = 1U << 23U;
/// Scaled costs are cut off here, so that no sum overflows and no underflow is blown up.
constexpr double kDearest = 1e12;
constexpr double kUnderflow = 1e-20;

}  // namespace

Sweep::Sweep(const Table& table, WorkMeter& meter, Allowance& allowance, double scale)
    : table_(table),
      meter_(meter),
      allowance_(allowance),
      scale_(scale),
      roundings_(static_cast<double>(table.whole().rows.size() + 16)),
      waiting_(1),
      room_(static_cast<std::uint64_t>(table.parameters().casesSweptShare *
                                       static_cast<double>(allowance.left()))),
      wantedSize_(table.parameters().casesFirstSweep) {
  const Mistakes& mistakes = *table.mistakes();
  std::vector<bool> isConfused(table.outcomeCount());
  for (const Confusion& confusion : mistakes.confusions) isConfused[confusion.named] = true;
  std::vector<std::pair<double, Row>> order;
  for (const Row row : table.whole().rows) {
    const OutcomeId outcome = table.outcome(row);
    order.emplace_back(outcome + (isConfused[outcome] ? table.outcomeCount() : 0), row);
  }
  std::sort(order.begin(), order.end());
  for (std::size_t place = 0; place < order.size(); ++place) {
    const auto [rank, row] = order[place];
    rows_.push_back(row);
    rowWeights_.push_back(static_cast<float>(table.weight(row)));
    prices_.push_back(scaled(mistakes.missing[table.outcome(row)]));
    endsPlainOutcome_.push_back(rank < table.outcomeCount() &&
                                (place + 1 == order.size() || order[place + 1].first != rank));
  }
  for (OutcomeId named = 0; named < isConfused.size(); ++named) {
    for (std::size_t place = 0; isConfused[named] && place < rows_.size(); ++place) {
      prices_.push_back(scaled(mistakes.priceOf(table.outcome(rows_[place]), named)));
    }
  }
  ones_.assign(rows_.size(), 1);
  for (const Column& column : table.columns()) {
    std::vector<float> chances;
    for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
      for (const Row row : rows_) chances.emplace_back(table.chance(row, column, answer));
    }
    leastChances_.push_back(*std::min_element(chances.begin(), chances.end()));
    steps_.push_back(0);
    if (table.prerequisites().size() <= Table::kBlock) addSteps(column.needs, steps_.back());
    if (chances_.size() == Table::kBlock) continue;
    roundings_ += column.answerCount + 3;
    chances_.push_back(std::move(chances));
  }
}

void Sweep::addSteps(std::span<const PrerequisiteId> needs, std::uint64_t& steps) const {
  for (const PrerequisiteId id : needs) {
    if (contains(steps, id)) continue;
    steps |= only(id);
    addSteps(table_.prerequisites()[id].needs, steps);
  }
}

double Sweep::priceOf(ColumnId id, std::uint64_t done) const {
  double price = table_.columns()[id].cost;
  for (const PrerequisiteId step : MembersOf(steps_[id] & ~done)) {
    if (table_.prerequisites()[step].column == kNone) price += table_.prerequisites()[step].cost;
  }
  return price;
}

float Sweep::scaled(double cost) const {
  return static_cast<float>(std::min(cost / scale_, kDearest));
}

std::uint64_t Sweep::sizeOf(Members members) const {
  std::uint64_t size = 1;
  for (const ColumnId id : MembersOf(members)) {
    size = std::min(size * table_.columns()[id].answerCount, kMostProducts + 1);
  }
  return size;
}

const float* Sweep::valuesOf(Members members) const {
  const std::optional<std::uint32_t> found = index_.find(
      scramble(members), [&](std::uint32_t id) { return sets_[id].members == members; });
  return found && !sets_[*found].values.empty() ? sets_[*found].values.data() : nullptr;
}

// Only sums and products of floats go into a value, so it is off by a known share of itself.
double Sweep::boundOf(const Subset& subset) const {
  for (std::uint32_t block = 1; block < table_.blockCount(); ++block) {
    if (table_.asked(subset.done, block) != 0) return 0;
  }
  const Members members = table_.asked(subset.done, 0);
  const float* values = valuesOf(members);
  meter_.count(12);
  if (values == nullptr) return 0;
  std::size_t stride = 1;
  for (const ColumnId id : MembersOf(members)) {
    values += stride * table_.columns()[id].answerIn(subset.done);
    stride *= table_.columns()[id].answerCount;
  }
  return (*values * (1 - roundings_ * FLT_EPSILON) - kUnderflow) * scale_;
}

bool Sweep::advance() {
  if (next_ == 0) {
    addSet();
    if (size_ < wantedSize_ && !isLast_) return false;
    wantedSize_ = size_ * table_.parameters().casesSweepGrowth;
    // The last sweep is not to be hardly larger than the one before it.
    if (2 * (wantedSize_ - size_) * sizeof(float) > room_) wantedSize_ = UINT64_MAX;
    next_ = sets_.size();
    return false;
  }
  work(sets_[--next_]);
  return next_ == 0;
}

// Each set follows one that lacks its last member, or has the column before in its place.
void Sweep::addSet() {
  std::pop_heap(waiting_.begin(), waiting_.end(), std::greater());
  const auto [cost, members] = waiting_.back();
  waiting_.pop_back();
  const std::uint64_t size = sizeOf(members);
  const bool fits = size * rows_.size() <= kMostProducts;
  const std::uint64_t scratch =
      fits && size > largest_ ? (size - largest_) * (rows_.size() + 1) : 0;
  const std::uint64_t bytes = kBytesPerSet + (size + scratch) * sizeof(float);
  meter_.count(32);
  if (bytes > std::min(room_, allowance_.left())) {
    isLast_ = true;
    return;
  }
  room_ -= bytes;
  size_ += size;
  if (fits) {
    largest_ = std::max(largest_, size);
    allowance_.take(bytes);
    sets_.push_back({members});
    index_.intern(
        scramble(members), [](std::uint32_t) { return false; }, [&] { return sets_.size() - 1; });
  }
  const std::vector<Column>& columns = table_.columns();
  const ColumnId next = std::bit_width(members);
  if (next < std::min<std::size_t>(columns.size(), Table::kBlock)) {
    waiting_.emplace_back(cost + columns[next].cost, members | only(next));
    std::push_heap(waiting_.begin(), waiting_.end(), std::greater());
    if (next > 0) {
      waiting_.emplace_back(cost + (columns[next].cost - columns[next - 1].cost),
                            members ^ only(next - 1) ^ only(next));
      std::push_heap(waiting_.begin(), waiting_.end(), std::greater());
    }
  }
  isLast_ = waiting_.empty();
}

}  // namespace costwise::cases
