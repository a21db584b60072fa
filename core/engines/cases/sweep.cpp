#include "engines/cases/sweep.h"

#include <algorithm>
#include <array>
#include <cfloat>
#include <functional>

#include "base/hash.h"
#include "model/variable.h"

namespace costwise::cases {
namespace {

/// So many values are worked out at once, in vector registers.
constexpr std::size_t kLanes = 8;
using Lanes = std::array<float, kLanes>;
/// Chances are products of two lists, of which the first is about so long.
constexpr std::size_t kLowSize = 16;
/// A set in the lists and in the index, without its values.
constexpr std::uint64_t kBytesPerSet = 160;
/// Rows times values of one set, which has to fit in a step.
constexpr std::uint64_t kMostProducts = 1U << 23U;
/// Scaled costs are cut off here, so that no sum overflows and no underflow is blown up.
constexpr double kDearest = 1e12;
constexpr double kUnderflow = 1e-20;

/// Lowers values to what a test and its parts cost. The parts of one answer come in runs of
/// `stride`, which is at least `Width`. The end of a run may be done twice.
template <std::size_t Width>
void offerTest(std::span<float> values, const float* weights, float cost, const float* parts,
               std::size_t stride, std::size_t answers) {
  for (std::size_t start = 0; start < values.size(); start += stride, parts += stride * answers) {
    for (std::size_t done = 0; done < stride; done += Width) {
      const std::size_t place = std::min(done, stride - Width);
      std::array<float, Width> sum{};
      std::array<float, Width> old{};
      for (std::size_t lane = 0; lane < Width; ++lane) {
        sum[lane] = cost * weights[start + place + lane];
        old[lane] = values[start + place + lane];
      }
#pragma GCC unroll 1
      for (std::size_t answer = 0; answer < answers; ++answer) {
        for (std::size_t lane = 0; lane < Width; ++lane) {
          sum[lane] += parts[answer * stride + place + lane];
        }
      }
      for (std::size_t lane = 0; lane < Width; ++lane) {
        values[start + place + lane] = std::min(old[lane], sum[lane]);
      }
    }
  }
}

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
    float overlap = 0;
    for (AnswerId answer = 0; answer < column.answerCount; ++answer) {
      float least = 1;
      for (const Row row : rows_) {
        least = std::min(least, chances.emplace_back(table.chance(row, column, answer)));
      }
      overlap += least;
    }
    // It is rounded down, as the columns past the first block are not among the roundings.
    overlaps_.push_back(overlap * (1 - static_cast<float>(column.answerCount) * FLT_EPSILON));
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
  const std::uint64_t bytes = kBytesPerSet + size * sizeof(float);
  meter_.count(32);
  if (bytes > std::min(room_, allowance_.left())) {
    isLast_ = true;
    return;
  }
  room_ -= bytes;
  size_ += size;
  if (size * rows_.size() <= kMostProducts) {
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

/// For each combination of the members' answers, each row's chance of it times its `factors`.
void Sweep::listChances(Members members, std::span<const float> factors,
                        std::vector<float>& chances) const {
  const std::size_t rowCount = rows_.size();
  chances.resize(std::max<std::size_t>(chances.size(), sizeOf(members) * rowCount));
  std::copy(factors.begin(), factors.end(), chances.begin());
  std::size_t size = rowCount;
  for (const ColumnId id : MembersOf(members)) {
    const std::size_t answers = table_.columns()[id].answerCount;
    for (std::size_t answer = answers; answer-- > 0;) {
      const float* own = &chances_[id][answer * rowCount];
      for (std::size_t start = 0; start < size; start += rowCount) {
        float* into = &chances[answer * size + start];
        for (std::size_t place = 0; place < rowCount; ++place) {
          into[place] = chances[start + place] * own[place];
        }
      }
    }
    size *= answers;
  }
}

/// Also fills `weights_`. Both lists have `kLanes` to spare.
void Sweep::listRisks(Members members, float* risks) {
  Members lowMembers = 0;
  for (const ColumnId id : MembersOf(members)) {
    if (sizeOf(lowMembers | only(id)) > kLowSize) break;
    lowMembers |= only(id);
  }
  const std::size_t lowSize = sizeOf(lowMembers);
  const std::size_t highSize = sizeOf(members ^ lowMembers);
  const std::size_t rowCount = rows_.size();
  if (low_.empty() || lowMembers != lowMembers_) {
    lowMembers_ = lowMembers;
    listChances(lowMembers, rowWeights_, high_);
    low_.resize(rowCount * kLowSize);
    for (std::size_t place = 0; place < rowCount; ++place) {
      for (std::size_t low = 0; low < lowSize; ++low) {
        low_[place * kLowSize + low] = high_[low * rowCount + place];
      }
    }
  }
  listChances(members ^ lowMembers, ones_, high_);
  for (std::size_t high = 0; high < highSize; ++high) {
    for (std::size_t low = 0; low < lowSize; low += kLanes) {
      // Of the outcomes that no confusion names, the one with most at stake is the best guess.
      Lanes weight{}, stake{}, saved{}, risk{};
      for (std::size_t place = 0; place < rowCount; ++place) {
        const float* chances = &low_[place * kLowSize + low];
        const float factor = high_[high * rowCount + place];
        const float price = factor * prices_[place];
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          weight[lane] += chances[lane] * factor;
          stake[lane] += chances[lane] * price;
        }
        if (!endsPlainOutcome_[place]) continue;
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          risk[lane] += std::min(stake[lane], saved[lane]);
          saved[lane] = std::max(stake[lane], saved[lane]);
          stake[lane] = 0;
        }
      }
      for (std::size_t lane = 0; lane < kLanes; ++lane) risk[lane] += stake[lane];
      for (std::size_t first = rowCount; first < prices_.size(); first += rowCount) {
        stake = {};
        for (std::size_t place = 0; place < rowCount; ++place) {
          const float price = high_[high * rowCount + place] * prices_[first + place];
          for (std::size_t lane = 0; lane < kLanes; ++lane) {
            stake[lane] += low_[place * kLowSize + low + lane] * price;
          }
        }
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
          risk[lane] = std::min(risk[lane], stake[lane]);
        }
      }
      std::copy(weight.begin(), weight.end(), &weights_[high * lowSize + low]);
      std::copy(risk.begin(), risk.end(), &risks[high * lowSize + low]);
    }
  }
}

void Sweep::work(TestSet& set) {
  const std::size_t size = sizeOf(set.members);
  set.values.resize(size + kLanes);
  weights_.resize(size + kLanes);
  float* const values = set.values.data();
  const float* const weights = weights_.data();
  listRisks(set.members, values);
  meter_.count(4 * rows_.size() + size * prices_.size() / 32);

  const std::vector<Column>& columns = table_.columns();
  std::array<const float*, Table::kBlock> after{};
  std::uint64_t done = 0;
  for (const ColumnId id : MembersOf(set.members)) done |= steps_[id];
  double cheapest = kUnbounded;
  double wayOut = kUnbounded;
  float overlap = 1;
  for (ColumnId id = 0; id < columns.size(); ++id) {
    if (id < Table::kBlock && contains(set.members, id)) continue;
    cheapest = std::min(cheapest, columns[id].cost);
    if (id < Table::kBlock) after[id] = valuesOf(set.members | only(id));
    if (id < Table::kBlock && after[id] != nullptr) continue;
    wayOut = std::min(wayOut, priceOf(id, done));
    overlap = std::min(overlap, overlaps_[id]);
  }
  meter_.count(2 * columns.size());
  const float first = scaled(wayOut);
  const float second = scaled(cheapest);
  for (std::size_t index = 0; index < size; ++index) {
    const float rest = std::min(overlap * values[index], second * weights[index]);
    values[index] = std::min(+values[index], first * weights[index] + rest);
  }

  for (ColumnId id = 0; id < Table::kBlock; ++id) {
    if (after[id] == nullptr) continue;
    const std::size_t stride = sizeOf(set.members & (only(id) - 1));
    const std::size_t answers = columns[id].answerCount;
    const auto offer = stride < 4 ? offerTest<1> : offerTest<4>;
    offer({values, size}, weights, scaled(priceOf(id, done)), after[id], stride, answers);
    meter_.count(size * answers / 8);
  }
}

}  // namespace costwise::cases
