// The inner loops of a sweep, which are built for speed.

#include <algorithm>
#include <array>

#include "engines/cases/sweep.h"
#include "model/variable.h"

namespace costwise::cases {
namespace {

/// So many values are worked out at once, in vector registers.
constexpr std::size_t kLanes = 8;
using Lanes = std::array<float, kLanes>;
/// Chances are products of two lists, of which the first is about so long.
constexpr std::size_t kLowSize = 16;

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

/// The same for two answers in runs too short for a register. It works on the spare lanes too.
template <std::size_t Stride>
void offerYesNo(std::span<float> values, const float* weights, float cost, const float* parts,
                std::size_t /*stride*/, std::size_t /*answers*/) {
  for (std::size_t start = 0; start < values.size(); start += 4) {
    std::array<float, 4> least{};
    for (std::size_t lane = 0; lane < 4; ++lane) {
      const float* first = parts + 2 * start + 2 * lane - lane % Stride;
      least[lane] = std::min(+values.data()[start + lane],
                             cost * weights[start + lane] + (first[0] + first[Stride]));
    }
    for (std::size_t lane = 0; lane < 4; ++lane) values.data()[start + lane] = least[lane];
  }
}

}  // namespace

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
  float leastChance = 1;
  for (ColumnId id = 0; id < columns.size(); ++id) {
    if (id < Table::kBlock && contains(set.members, id)) continue;
    cheapest = std::min(cheapest, columns[id].cost);
    if (id < Table::kBlock) after[id] = valuesOf(set.members | only(id));
    if (id < Table::kBlock && after[id] != nullptr) continue;
    wayOut = std::min(wayOut, priceOf(id, done));
    leastChance = std::min(leastChance, leastChances_[id]);
  }
  meter_.count(2 * columns.size());
  const float first = scaled(wayOut);
  const float second = scaled(cheapest);
  for (std::size_t index = 0; index < size; ++index) {
    const float rest = std::min(leastChance * values[index], second * weights[index]);
    values[index] = std::min(+values[index], first * weights[index] + rest);
  }

  for (ColumnId id = 0; id < Table::kBlock; ++id) {
    if (after[id] == nullptr) continue;
    const std::size_t stride = sizeOf(set.members & (only(id) - 1));
    const std::size_t answers = columns[id].answerCount;
    auto offer = stride < 4 ? offerTest<1> : offerTest<4>;
    if (answers == 2 && stride <= 2) offer = stride == 1 ? offerYesNo<1> : offerYesNo<2>;
    offer({values, size}, weights, scaled(priceOf(id, done)), after[id], stride, answers);
    meter_.count(size * answers / 8);
  }
}

}  // namespace costwise::cases
