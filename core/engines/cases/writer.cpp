#include "engines/cases/writer.h"

#include <algorithm>
#include <utility>

namespace costwise::cases {
namespace {

/// A node in the draft and in the finished strategy, and each of its arcs.
constexpr std::uint64_t kBytesPerNode = 128;
constexpr std::uint64_t kBytesPerArc = 16;

}  // namespace

Writer::Writer(Subsets& subsets, LeastSavings leastSavings, std::uint64_t memoryBytes)
    : subsets_(subsets),
      table_(subsets.table),
      splitter_(table_, subsets.meter),
      ranking_(table_, subsets.meter),
      leastSavings_(leastSavings),
      builder_(table_.outcomeCount(), table_.needs()),
      allowance_(memoryBytes) {
  const auto [rows, done, weights] = table_.whole();
  if (rows.empty()) return;
  path_.push_back({{rows.begin(), rows.end()}, {done.begin(), done.end()}});
  if (!table_.isUncertain()) return;
  for (auto& store : written_) {
    store = std::make_unique<StateStore>(table_, subsets.meter, allowance_);
  }
  const auto note = [&](TestId test, double cost, const Column* column) {
    tests_.resize(std::max<std::size_t>(tests_.size(), test + 1));
    tests_[test] = {cost, column};
  };
  for (const Prerequisite& step : table_.prerequisites()) note(step.test, step.cost, nullptr);
  for (const Column& column : table_.columns()) note(column.test, column.cost, &column);
}

CostedStrategy Writer::write() {
  while (!path_.empty() || !arrivals_.empty()) {
    if (path_.empty()) {
      passOn();
    } else if (Visit& visit = path_.back(); visit.column == kNone) {
      choose(visit);
    } else if (visit.waiting.empty()) {
      join(visit);
    } else {
      Visit next = std::move(visit.waiting.back());
      visit.waiting.pop_back();
      path_.push_back(std::move(next));
    }
    subsets_.meter.count(16);
    subsets_.meter.checkpoint();
  }
  return {builder_.finish(root_), cost_ > 0 ? cost_ / table_.totalWeight() : 0};
}

void Writer::choose(Visit& visit) {
  if (isRanking_) {
    isRanking_ = !ranking_.advance(splitter_);
    if (!isRanking_) split(visit, ranking_.best()[0]);
    return;
  }
  Subset subset{visit.rows, visit.done};
  if (table_.isUncertain()) {
    splitter_.load(subset);
    subset = splitter_.subset();
  }
  const Glance glance = subsets_.task->glance(subset);
  visit.stop = subsets_.task->stop(subset);
  if (visit.stop && glance.cost.isClosed() && glance.first == kNone) {
    return leave(visit.stop->outcome, visit.stop->risk);
  }
  if (!table_.isUncertain()) splitter_.load(subset);
  if (glance.first != kNone) return split(visit, glance.first);
  // Without weight any move is optimal, and the ranking has a more sensible one than the proof.
  const State* state = splitter_.weight() > 0 ? subsets_.store.find(subset) : nullptr;
  const bool isPlanned = state != nullptr && state->best != kNone;
  if (visit.stop) {
    const Range cost = state != nullptr ? state->cost : glance.cost;
    const double saving = visit.stop->risk - (isPlanned ? cost.upper : cost.lower);
    const bool isTooLarge =
        leastSavings_.byBestMove > 0 && (nodesMade() >= table_.parameters().casesMostNodes ||
                                         allowance_.left() < allowance_.peak() / 2);
    if (isTooLarge || saving < (isPlanned ? leastSavings_.byBestMove : leastSavings_.byRanking)) {
      return leave(visit.stop->outcome, visit.stop->risk);
    }
  }
  if (table_.isUncertain() && reuse(visit, isPlanned || visit.stop)) return;
  if (isPlanned) return split(visit, state->best);
  ranking_.begin(
      splitter_,
      std::max<std::size_t>(table_.parameters().casesFewestMoves,
                            table_.parameters().casesRankedCells / table_.whole().rows.size()),
      1);
  isRanking_ = true;
}

// Without mistakes a strategy is right whatever the weights. So where the search has no move, the
// answers are forgotten, and a run of tests that leave the same rows stays one path.
bool Writer::reuse(Visit& visit, bool keepsWeights) {
  if (!keepsWeights) {
    std::fill(visit.done.begin() + std::ptrdiff_t(table_.answersWord()), visit.done.end(), 0);
  }
  State& written = written_[keepsWeights ? 1 : 0]->intern({visit.rows, visit.done});
  if (written.best == kNone) {
    visit.written = &written;
    return false;
  }
  for (std::size_t place = 0; !keepsWeights && place < visit.rows.size(); ++place) {
    arrive({written.best, visit.rows[place], splitter_.subset().weights[place]});
  }
  leave(written.best, keepsWeights ? written.cost.upper : 0);
  return true;
}

void Writer::split(Visit& visit, ColumnId column) {
  const std::span<const Part> parts = splitter_.split(column);
  visit.column = column;
  visit.weight = splitter_.weight();
  visit.rows = std::vector<Row>(1, visit.rows[0]);
  visit.unpaid.assign(splitter_.unpaid().begin(), splitter_.unpaid().end());
  visit.successors.assign(table_.columns()[column].answerCount, Strategy::kImpossible);
  visit.waiting.reserve(parts.size());
  for (const auto& [answer, subset] : parts) {
    visit.waiting.push_back({{subset.rows.begin(), subset.rows.end()},
                             {subset.done.begin(), subset.done.end()},
                             answer});
  }
}

// With mistakes, an answer that no row gives leads to the guess that one would make before the
// test.
NodeId Writer::addTest(TestId test, std::span<NodeId> successors, const Visit& visit,
                       bool& isKept) {
  const NodeId common = commonSuccessor(successors);
  isKept = common == Strategy::kImpossible || builder_.isNeededFrom(common, test);
  if (!isKept) return common;
  if (table_.isUncertain()) allowance_.take(kBytesPerNode + kBytesPerArc * successors.size());
  if (visit.stop) {
    std::replace(successors.begin(), successors.end(), Strategy::kImpossible, visit.stop->outcome);
  }
  return builder_.test(test, successors);
}

void Writer::join(Visit& visit) {
  const Column& column = table_.columns()[visit.column];
  bool isKept = false;
  NodeId node = addTest(column.test, visit.successors, visit, isKept);
  double price = isKept ? column.cost : 0;
  for (auto id = visit.unpaid.rbegin(); id != visit.unpaid.rend(); ++id) {
    const Prerequisite& prerequisite = table_.prerequisites()[*id];
    std::vector<NodeId> successors(prerequisite.answerCount, node);
    for (AnswerId answer = 0; prerequisite.column != kNone && answer < successors.size();
         ++answer) {
      if (table_.chance(visit.rows[0], table_.columns()[prerequisite.column], answer) == 0) {
        successors[answer] = Strategy::kImpossible;
      }
    }
    node = addTest(prerequisite.test, successors, visit, isKept);
    if (isKept) price += prerequisite.cost;
  }
  const double cost = price * visit.weight + visit.costBelow;
  if (visit.stop && cost >= visit.stop->risk * (1 - kLeastSaving)) {
    return leave(visit.stop->outcome, visit.stop->risk);
  }
  leave(node, cost);
}

void Writer::leave(NodeId node, double cost) {
  const AnswerId answer = path_.back().answer;
  if (State* written = path_.back().written) {
    written->best = node;
    written->cost.upper = cost;
  }
  path_.pop_back();
  (path_.empty() ? root_ : path_.back().successors[answer]) = node;
  (path_.empty() ? cost_ : path_.back().costBelow) += cost;
}

void Writer::arrive(Arrival arrival) {
  if (arrival.node < table_.outcomeCount() || arrival.weight == 0) return;
  allowance_.take(2 * sizeof(Arrival));
  arrivals_.push_back(arrival);
  std::push_heap(arrivals_.begin(), arrivals_.end());
}

// A node comes after its successors, so all of a row has arrived at the last node in the heap.
void Writer::passOn() {
  Arrival all{arrivals_[0].node, arrivals_[0].row};
  while (!arrivals_.empty() && !(arrivals_[0] < all)) {
    all.weight += arrivals_[0].weight;
    std::pop_heap(arrivals_.begin(), arrivals_.end());
    arrivals_.pop_back();
    allowance_.giveBack(2 * sizeof(Arrival));
  }
  const auto [cost, column] = tests_[builder_.draft().nodes[all.node].subject];
  cost_ += cost * all.weight;
  AnswerId answer = 0;
  for (const NodeId next : builder_.draft().successors(all.node)) {
    const double chance = column != nullptr ? table_.chance(all.row, *column, answer) : 1;
    if (column != nullptr || answer == 0) arrive({next, all.row, all.weight * chance});
    ++answer;
  }
}

}  // namespace costwise::cases
