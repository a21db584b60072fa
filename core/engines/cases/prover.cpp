#include "engines/cases/prover.h"

#include <algorithm>

#include "base/hash.h"
#include "base/invariant.h"
#include "base/rounding.h"

namespace costwise::cases {
namespace {

/// A sum over the parts of a move is rounded at most so many times.
constexpr std::size_t kMostAnswers = UINT16_MAX;

std::uint64_t signatureOf(std::span<const Part> parts) {
  std::uint64_t signature = 0;
  for (const Part& part : parts.subspan(1)) {
    std::uint64_t squares = 0;
    for (const std::uint64_t row : part.subset.rows) squares += (row + 1021) * (row ^ 0x5555U);
    signature = hashPair(signature, squares);
  }
  return signature;
}

}  // namespace

void Prover::raise(State& state, double target) {
  if (state.cost.isClosed() || state.cost.lower >= target) return;
  if (depth_ == calls_.size()) calls_.emplace_back();
  Call& call = calls_[depth_++];
  call.state = &state;
  call.target = target;
  call.began = subsets_.meter.total();
  call.candidates.clear();
  call.isAttempting = false;
  load(call);
  const Subset subset = splitter_.subset();
  call.heaviest =
      std::max_element(subset.weights.begin(), subset.weights.end()) - subset.weights.begin();
  const double heaviest = subsets_.table.weight(subset, call.heaviest);
  call.unlisted = splitter_.nextSplitting(0);
  const bool hasFreeTest = subsets_.table.columns()[call.unlisted].cost == 0;
  if (!state.certificateIsFinal && !hasFreeTest &&
      subsets_.task->needsCertificate(subset, subset.rows[call.heaviest]) &&
      heaviest > subsets_.table.parameters().casesHeavyRow * splitter_.weight()) {
    beginCertificate(call);
  } else {
    beginListing(call);
  }
}

// A strategy for all the rows is one for the others too, and runs a certificate for the heaviest.
void Prover::beginCertificate(Call& call) {
  const double others = subsets_.costOf(splitter_.without(call.heaviest)).lower;
  const double weight = subsets_.table.weight(splitter_.subset(), call.heaviest);
  const Range cost = call.state->cost;
  certificates_.begin(splitter_.subset(), call.heaviest, (cost.lower - others) / weight,
                      (std::min(call.target, cost.upper) - others) / weight);
  ofOtherRows_ = others;
}

void Prover::endCertificate(Call& call, double ofOtherRows) {
  State& state = *call.state;
  const double certificate = certificates_.lower();
  const double weight = subsets_.table.weight(splitter_.subset(), call.heaviest);
  state.cost.lower = std::max(state.cost.lower, weight * certificate + ofOtherRows);
  state.certificate = std::max(state.certificate, roundedDown(certificate));
  state.certificateIsFinal = certificates_.isFinal();
  if (state.cost.isClosed() || state.cost.lower >= call.target) return leave(call);
  beginListing(call);
}

void Prover::beginListing(Call& call) {
  Task& task = *subsets_.task;
  call.byCode = {splitter_.weight(), task.afterFirstTest(splitter_.subset())};
  call.byCertificate = {};
  if (call.state->certificate > 0) {
    const double weight = subsets_.table.weight(splitter_.subset(), call.heaviest);
    call.byCertificate = {
        splitter_.weight() - weight,
        weight * call.state->certificate + task.afterFirstTest(splitter_.without(call.heaviest))};
  }
}

// Knowing an answer for nothing cannot hurt, so the parts of any move bound the whole. Where rows
// are certain and must be told apart, the codes say more.
void Prover::giveAway(Call& call, double lower, double paid) const {
  if (!subsets_.table.isUncertain() && !subsets_.table.mistakes()) return;
  Range& cost = call.state->cost;
  const double ofParts = remainderAtLeast(lower, paid, 1 + kMostAnswers);
  cost.lower = std::max(cost.lower, std::min(ofParts, cost.upper));
}

void Prover::leave(Call& call) {
  COSTWISE_ASSERT(call.state->cost.lower <= call.state->cost.upper * (1 + 1e-9));
  const auto effort = std::bit_width(subsets_.meter.total() - call.began);
  call.state->effort = std::max(call.state->effort, static_cast<std::uint8_t>(effort));
  --depth_;
}

void Prover::forgetCalls() {
  depth_ = 0;
  loaded_ = nullptr;
  listed_ = {};
  ofOtherRows_.reset();
}

void Prover::load(const Call& call) {
  if (loaded_ != call.state) splitter_.load(subsets_.store.subsetOf(*call.state));
  loaded_ = call.state;
}

void Prover::advance() {
  Call& call = calls_[depth_ - 1];
  if (const std::optional<double> ofOtherRows = ofOtherRows_) {
    if (!certificates_.advance()) return;
    ofOtherRows_.reset();
    endCertificate(call, *ofOtherRows);
  } else if (!call.isAttempting) {
    choose(call);
  } else {
    raiseNextPart(call);
  }
}

// Best first. Tests are looked at from the cheapest up, and only while the next could still be the
// best, so the expensive ones are refuted all at once.
void Prover::choose(Call& call) {
  Range& cost = call.state->cost;
  const double least = call.candidates.empty() ? kUnbounded : call.candidates.front().lower;
  subsets_.meter.count(8);
  double unlistedLower = kUnbounded;
  if (call.unlisted != kNone) {
    const double price = subsets_.table.columns()[call.unlisted].cost;
    unlistedLower = std::max(call.byCode.at(price), call.byCertificate.at(price));
  }
  COSTWISE_ASSERT(std::min(least, unlistedLower) < kUnbounded);
  cost.lower = std::max(cost.lower, std::min({least, unlistedLower, cost.upper}));

  if (cost.isClosed() || cost.lower >= call.target) return leave(call);
  load(call);
  if (unlistedLower < least) return listNext(call);
  call.attempt.begin(subsets_, splitter_, call.candidates.front().column);
  call.isAttempting = true;
  call.nextPart = 0;
}

// A test that no other needs can give way to one that costs no more and tells the same.
bool Prover::hasTwin(const Call& call, ColumnId column, std::span<const Part> parts) {
  const std::uint64_t signature = signatureOf(parts);
  Listed& earlier = listed_[signature % listed_.size()];
  if (earlier.state == call.state && earlier.signature == signature && earlier.column < column &&
      subsets_.table.columns()[column].prerequisite == kNone &&
      splitter_.splitsAlike(earlier.column)) {
    return true;
  }
  if (splitter_.unpaid().empty()) earlier = {call.state, signature, column};
  return false;
}

void Prover::listNext(Call& call) {
  const ColumnId column = call.unlisted;
  call.unlisted = splitter_.nextSplitting(column + 1);
  const std::optional<double> price = splitter_.price(column);
  if (!price) return;
  // Knowing more cannot hurt, so a test that is free may as well come first.
  if (*price == 0) {
    call.candidates.clear();
    call.unlisted = kNone;
  }
  const std::span<const Part> parts = splitter_.split(column);
  if (*price > 0 && splitter_.isCertain(column) && hasTwin(call, column, parts)) return;
  Range sum{*price * splitter_.weight(), *price * splitter_.weight()};
  const double goal = std::min(call.target, call.state->cost.upper);
  for (const Part& part : parts) {
    const Range cost = subsets_.costOf(part.subset, goal - sum.lower);
    sum.lower += cost.lower;
    sum.upper += cost.upper;
  }
  call.state->offer(column, sum.upper);
  giveAway(call, sum.lower, *price * splitter_.weight());
  call.candidates.push_back({std::max(sum.lower, call.byCertificate.at(*price)), column});
  std::push_heap(call.candidates.begin(), call.candidates.end());
}

void Prover::raiseNextPart(Call& call) {
  const Range sum = call.attempt.cost();
  call.state->offer(call.attempt.column, sum.upper);
  giveAway(call, sum.lower, call.attempt.paid);
  const double goal = std::min(call.target, call.state->cost.upper);
  const std::vector<State*>& parts = call.attempt.open;
  double room = 0;
  std::size_t next = kNone;
  for (std::size_t index = parts.size(); index-- > call.nextPart;) {
    if (parts[index]->cost.isClosed()) continue;
    room += parts[index]->cost.lower;
    next = index;
  }
  if (sum.lower >= goal || next == kNone) {
    const bool isSolved = std::all_of(parts.begin(), parts.end(),
                                      [](const State* part) { return part->cost.isClosed(); });
    std::pop_heap(call.candidates.begin(), call.candidates.end());
    double& lower = call.candidates.back().lower;
    lower = std::max(lower, isSolved ? sum.upper : sum.lower);
    std::push_heap(call.candidates.begin(), call.candidates.end());
    call.isAttempting = false;
    return;
  }
  call.nextPart = next + 1;
  State& part = *parts[next];
  const Parameters& parameters = subsets_.table.parameters();
  const double eagerness =
      subsets_.table.isNoisy() ? parameters.casesNoisyEagerness : parameters.casesEagerness;
  const double share = room > 0 ? std::min(1.0, eagerness * part.cost.lower / room) : 1;
  raise(part, (part.cost.lower + share * (goal - sum.lower)) * kOvershoot + 1e-300);
}

}  // namespace costwise::cases
