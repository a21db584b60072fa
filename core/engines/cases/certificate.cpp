#include "engines/cases/certificate.h"

#include <algorithm>

#include "base/invariant.h"

namespace costwise::cases {
namespace {

constexpr std::uint64_t bitOf(std::size_t place) {
  return std::uint64_t{1} << (place % 64);
}

}  // namespace

CertificateSearch::CertificateSearch(const Table& table, WorkMeter& meter)
    : table_(table), meter_(meter) {
  for (const Column& column : table.columns()) {
    if (eases_.size() == Table::kBlock) break;
    eases_.push_back(1 / (column.cost * column.cost * column.cost + 1e-100));
  }
}

void CertificateSearch::begin(const Subset& subset, std::size_t place, double useless,
                              double limit) {
  useless_ = useless;
  limit_ = limit;
  best_ = leastCutOff_ = kUnbounded;
  blocks_ = table_.blockCount();
  listRivals(subset, subset.rows[place]);
  rivalWords_ = (rivals_.size() + 63) / 64;
  ruledOut_.resize(std::max(ruledOut_.size(), table_.columns().size() * rivalWords_));
  hasRuledOut_.assign(blocks_, 0);
  allowed_.assign(blocks_, ~Word{0});
  tried_.clear();
  path_.clear();
  if (rivals_.empty()) {
    best_ = 0;
    return;
  }
  standing_.assign(rivalWords_, 0);
  for (std::size_t rival = 0; rival < rivals_.size(); ++rival)
    standing_[rival / 64] |= bitOf(rival);
  enter(0);
}

void CertificateSearch::listRivals(const Subset& subset, Row own) {
  const std::vector<Column>& columns = table_.columns();
  const auto priceOf = [&](Row row) { return table_.mistakes()->missing[table_.outcome(row)]; };
  cap_ = table_.mistakes() ? priceOf(own) : kUnbounded;
  rivals_.clear();
  for (const Row row : subset.rows) {
    const OutcomeId outcome = table_.outcome(row);
    if (outcome == table_.outcome(own) || table_.mayTie(outcome, table_.outcome(own))) continue;
    if (table_.mistakes()) {
      const double stake = table_.weight(row) * priceOf(row) / table_.weight(own);
      if (stake < limit_) continue;
      cap_ = std::min(cap_, stake);
    }
    double ease = 0;
    Word tests = table_.excluding(own, row, subset.done, 0);
    for (int seen = 0; tests != 0 && seen < table_.parameters().casesRivalSample;
         ++seen, tests &= tests - 1) {
      ease += eases_[std::countr_zero(tests)];
    }
    rivals_.emplace_back(ease, row);
    if (rivals_.size() == table_.parameters().casesRivals) break;
  }
  std::sort(rivals_.begin(), rivals_.end());
  testsAgainst_.clear();
  ColumnId first = kNone;
  for (const auto& [ease, row] : rivals_) {
    for (std::uint32_t block = 0; block < blocks_; ++block) {
      const Word tests = testsAgainst_.emplace_back(table_.excluding(own, row, subset.done, block));
      if (tests != 0) first = std::min(first, block * Table::kBlock + std::countr_zero(tests));
    }
  }
  COSTWISE_ASSERT(rivals_.empty() || first != kNone);
  if (first != kNone) cheapest_ = columns[first].cost;
  meter_.count(subset.rows.size() / 4 + rivals_.size() * (8 + blocks_));
}

const CertificateSearch::Word* CertificateSearch::ruledOutBy(ColumnId column) {
  Word* rivals = &ruledOut_[column * rivalWords_];
  if ((hasRuledOut_[column / 64] & bitOf(column)) == 0) {
    hasRuledOut_[column / 64] |= bitOf(column);
    std::fill_n(rivals, rivalWords_, 0);
    for (std::uint32_t rival = 0; rival < rivals_.size(); ++rival) {
      rivals[rival / 64] |= (testsAgainst(rival)[column / 64] >> (column % 64) & 1U)
                            << (rival % 64);
    }
    meter_.count(rivals_.size() / 2);
  }
  return rivals;
}

void CertificateSearch::finishWithOneTest(const Word* standing, double spent) {
  for (std::size_t block = 0; block < blocks_; ++block) {
    if (spent + table_.columns()[block * Table::kBlock].cost >= best_) return;
    Word tests = allowed_[block];
    for (std::uint32_t word = 0; word < rivalWords_ && tests != 0; ++word) {
      for (Word bits = standing[word]; bits != 0 && tests != 0; bits &= bits - 1) {
        tests &= testsAgainst(64 * word + std::countr_zero(bits))[block];
      }
    }
    if (tests == 0) continue;
    const Column& column = table_.columns()[block * Table::kBlock + std::countr_zero(tests)];
    best_ = std::min(best_, spent + column.cost);
    return;
  }
}

// Of the first few rivals, the one with the fewest tests within the budget. The cheapest tests lead
// to the longest searches, and count most.
std::uint32_t CertificateSearch::hardestRival(const Word* standing, double budget) const {
  const std::span columns =
      std::span(table_.columns()).first(std::min<std::size_t>(table_.columns().size(), 63));
  const auto below = [&](double cost) {
    const auto end = std::partition_point(columns.begin(), columns.end(),
                                          [&](const Column& column) { return column.cost < cost; });
    return (bitOf(end - columns.begin()) - 1) & allowed_[0];
  };
  const Word affordable = below(budget);
  const Word cheap = below(table_.parameters().casesCheapTest * cheapest_);
  std::pair<int, std::uint32_t> best{INT32_MAX, 0};
  int left = table_.parameters().casesRivalSample;
  for (std::uint32_t word = 0; word < rivalWords_ && left > 0; ++word) {
    for (Word bits = standing[word]; bits != 0 && left-- > 0; bits &= bits - 1) {
      const std::uint32_t rival = 64 * word + std::countr_zero(bits);
      const Word tests = testsAgainst(rival)[0];
      best = std::min(best,
                      {std::popcount(tests & affordable) +
                           table_.parameters().casesCheapTestWeight * std::popcount(tests & cheap),
                       rival});
    }
  }
  meter_.count(table_.parameters().casesRivalSample - std::max(left, 0));
  return best.second;
}

void CertificateSearch::enter(double spent) {
  const Word* standing = standingAt(path_.size());
  meter_.count(8 + rivalWords_ + blocks_);
  finishWithOneTest(standing, spent);
  const double limit = std::min(limit_, best_);
  if (spent + 2 * cheapest_ >= limit) {
    leastCutOff_ = std::min(leastCutOff_, spent + 2 * cheapest_);
    return;
  }
  path_.push_back({spent, hardestRival(standing, limit - spent - cheapest_), tried_.size()});
  standing_.resize(std::max(standing_.size(), (path_.size() + 1) * rivalWords_));
}

ColumnId CertificateSearch::firstAllowedAgainst(std::uint32_t rival) const {
  for (std::uint32_t block = 0; block < blocks_; ++block) {
    const Word tests = testsAgainst(rival)[block] & allowed_[block];
    if (tests != 0) return block * Table::kBlock + std::countr_zero(tests);
  }
  return kNone;
}

// A test tried here before costs no more. If it rules out the same rivals or more, it is as good.
bool CertificateSearch::isDominated(ColumnId column, const Branching& branching,
                                    const Word* standing) {
  const Word* own = ruledOutBy(column);
  meter_.count(tried_.size() - branching.firstTried);
  for (const ColumnId earlier : std::span(tried_).subspan(branching.firstTried)) {
    const Word* other = &ruledOut_[earlier * rivalWords_];
    std::size_t word = 0;
    while (word < rivalWords_ && (standing[word] & own[word] & ~other[word]) == 0) ++word;
    if (word == rivalWords_) return true;
  }
  return false;
}

// A branch stands for certificates with its test and at least one more.
bool CertificateSearch::advance() {
  if (path_.empty() || best_ <= useless_) return true;
  Branching& branching = path_.back();
  const ColumnId column = firstAllowedAgainst(branching.rival);
  const double spent =
      branching.spent + (column == kNone ? kUnbounded : table_.columns()[column].cost);
  if (spent + cheapest_ >= std::min(limit_, best_)) {
    leastCutOff_ = std::min(leastCutOff_, spent + cheapest_);
    for (; tried_.size() > branching.firstTried; tried_.pop_back()) {
      allowed_[tried_.back() / 64] |= bitOf(tried_.back());
    }
    path_.pop_back();
    return path_.empty();
  }
  const Word* standing = standingAt(path_.size() - 1);
  const bool isWorthTrying = !isDominated(column, branching, standing);
  tried_.push_back(column);
  allowed_[column / 64] &= ~bitOf(column);
  if (isWorthTrying) {
    const Word* ruledOut = ruledOutBy(column);
    Word* left = standingAt(path_.size());
    for (std::size_t word = 0; word < rivalWords_; ++word)
      left[word] = standing[word] & ~ruledOut[word];
    enter(spent);
  }
  return false;
}

}  // namespace costwise::cases
