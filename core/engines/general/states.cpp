#include "engines/general/states.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <new>
#include <utility>

#include "base/invariant.h"

namespace costwise::general {
namespace {

float roundedUp(double share) {
  using Float = std::numeric_limits<float>;
  if (share == 0) return 0;
  return static_cast<float>(std::min(1.0, share * (1 + double{Float::epsilon()}) + Float::min()));
}

double totalChance(std::span<const Arc> arcs) {
  double sum = 0;
  for (const Arc& arc : arcs) sum += arc.chance;
  return sum;
}

}  // namespace

States::States(const Context& context, Mdd& mdd, Odds& odds)
    : context_(context),
      catalogue_(context.catalogue),
      mdd_(mdd),
      odds_(odds),
      pivots_(context, mdd, odds),
      regretWords_((catalogue_.count() * sizeof(Regret) + sizeof(Word) - 1) / sizeof(Word)),
      stateWords_(regretWords_ +
                  (sizeof(State) + (context.dependence != nullptr ? sizeof(Knowledge) : 0) +
                   (catalogue_.isPriced() ? sizeof(Guess) : 0)) /
                      sizeof(Word)),
      words_(context.allowance),
      byFunction_(context.allowance),
      others_(context.allowance),
      branchings_(context.allowance),
      arcs_(context.allowance) {
  for (const TestId test : MembersOf(catalogue_.all())) {
    units_[test] = std::max(catalogue_.costOf(catalogue_.upTo(test)) / kLargestRegret, 1e-300);
    perUnit_[test] = 1 / units_[test];
    idleRegrets_[test] = toRegret(test, catalogue_.cost(test));
  }
  create(Mdd::kImpossible, {}, 0, 0);
}

Knowledge States::knowledgeOf(const State& state) const {
  if (context_.dependence == nullptr) return {};
  return *reinterpret_cast<const Knowledge*>(reinterpret_cast<const Word*>(&state + 1) +
                                             regretWords_);
}

StateId States::of(MddId function, Knowledge knowledge, TestSet undone) {
  if (mdd_.isDecided(function)) return kDecided;
  TestSet telling = catalogue_.runnable(mdd_.support(function));
  // Without mistakes a last test has to be done, so no knowledge or hint matters to it.
  if (std::has_single_bit(telling) && !catalogue_.isPriced()) {
    knowledge = context_.start();
  } else {
    telling = catalogue_.runnable(context_.narrow(mdd_.support(function), knowledge));
  }
  COSTWISE_ASSERT(catalogue_.isPriced() || (telling & mdd_.support(function)) != 0);
  const TestSet pending = undone == 0 ? 0 : undone & catalogue_.neededBy(telling);
  const auto add = [&] { return create(function, knowledge, telling, pending); };
  if (context_.dependence == nullptr && pending == 0) {
    while (byFunction_.size() <= function) byFunction_.add();
    StateId& id = byFunction_[function];
    if (id == kDecided) id = add();
    return id;
  }
  context_.meter.count(1);
  const auto isSame = [&](StateId id) {
    const State& state = (*this)[id];
    return state.function == function && state.pending == pending && state.telling == telling &&
           knowledgeOf(state) == knowledge;
  };
  return others_.intern(Key{function, knowledge, pending}.hash(), isSame, add);
}

StateId States::create(MddId function, Knowledge knowledge, TestSet telling, TestSet pending) {
  const Guess guess = catalogue_.isPriced() ? odds_.guess(function, knowledge) : Guess{};
  const StateId id = words_.add(stateWords_);
  State& state =
      *new (&words_[id]) State{.telling = telling, .pending = pending, .function = function};
  std::memcpy(state.regrets(), idleRegrets_.data(), regretWords_ * sizeof(Word));
  if (context_.dependence != nullptr) {
    new (&words_[id + sizeof(State) / sizeof(Word) + regretWords_]) Knowledge(knowledge);
  }
  if (catalogue_.isPriced()) new (&words_[id + stateWords_ - 2]) Guess(guess);
  COSTWISE_ASSERT((pending & ~catalogue_.neededBy(telling)) == 0);
  setRoughBounds(state);
  ++count_;
  context_.meter.count(1);
  return id;
}

double States::costOfAll(const State& state) const {
  const TestSet support = catalogue_.runnable(mdd_.support(state.function));
  if (catalogue_.isPriced() && support != mdd_.support(state.function)) {
    return std::numeric_limits<double>::infinity();
  }
  return catalogue_.costOf(support | (state.pending & catalogue_.neededBy(support)));
}

/// One of the function's tests must be done, and all of them suffice. With mistakes, a strategy may
/// also stop at once, or after hints alone.
void States::setRoughBounds(State& state) const {
  const bool isPriced = catalogue_.isPriced();
  const TestSet first = isPriced ? state.telling : state.telling & mdd_.support(state.function);
  state.lower = state.upper =
      isPriced ? std::min(guessOf(state).risk, costOfAll(state)) : costOfAll(state);
  for (const TestId test : MembersOf(first)) {
    state.lower = std::min(state.lower, catalogue_.price(test, state.pending));
  }
  for (const TestId test : MembersOf(first | (state.pending & catalogue_.neededBy(first)))) {
    state.regrets()[test] = toRegret(test, catalogue_.price(test, state.pending) - state.lower);
  }
  state.isSolved = state.lower >= state.upper * (1 - kTolerance);
  if (state.isSolved) state.lower = state.upper;
}

void States::adopt(State& state, const State& original) const {
  COSTWISE_ASSERT(state.telling == original.telling && state.pending == original.pending);
  const MddId function = state.function;
  state = original;
  state.function = function;
  state.lastBranching = State::kNoBranching;
  std::memcpy(state.regrets(), original.regrets(), regretWords_ * sizeof(Word));
}

Branching States::branch(const State& state, TestId test, bool isGift, bool withPivots) {
  COSTWISE_ASSERT(
      contains(isGift ? state.telling | mdd_.support(state.function) : candidates(state), test));
  const Knowledge knowledge = knowledgeOf(state);
  odds_.forks(state.function, knowledge, test, forks_);
  // With mistakes, pivots add to a bound only where they are known to be dear to skip.
  if (catalogue_.isPriced()) {
    withPivots = context_.dependence == nullptr && catalogue_.skippingPrice(test) > state.upper;
  }
  if (withPivots) pivots_.measure(state.function, knowledge, test, isNeedy(state, test), forks_);
  const TestSet undone = state.pending & ~(isGift ? only(test) : catalogue_.upTo(test));
  std::vector<Arc>& arcs = passingArcs_[std::popcount(state.telling)];
  arcs.clear();
  for (const Fork& fork : forks_) {
    if (fork.chance == 0) continue;
    const StateId next = of(fork.function, fork.after, undone);
    COSTWISE_ASSERT(((*this)[next].live() & ~(state.live() & ~only(test))) == 0);
    auto arc = std::find_if(arcs.begin(), arcs.end(), [&](Arc own) { return own.next == next; });
    if (arc == arcs.end()) arc = arcs.insert(arc, {0, 0, next});
    const double chance = arc->chance + fork.chance;
    *arc = {chance, roundedUp((arc->chance * arc->spared + fork.chance * fork.spared) / chance),
            next};
    for (; arc != arcs.begin() && arc->chance > (arc - 1)->chance; --arc)
      std::iter_swap(arc, arc - 1);
  }
  COSTWISE_ASSERT(std::abs(totalChance(arcs) - 1) < 1e-9);
  return {arcs.data(), State::kNoBranching, static_cast<std::uint16_t>(arcs.size()),
          static_cast<std::uint8_t>(test), isGift};
}

Branching States::passingGift(const State& state, TestId test) {
  return branch(state, test, isNeedy(state, test), true);
}

const Branching& States::kept(State& state, TestId test, bool isGift) {
  for (std::uint32_t id = state.lastBranching; id != State::kNoBranching;) {
    const Branching& branching = branchings_[id];
    if (branching.test == test && branching.isGift == isGift) return branching;
    id = branching.earlier;
  }
  // Under a dependence pivots are slow, and only the cheapest test's are worth it.
  const bool withPivots =
      context_.dependence == nullptr || test == firstOf(mdd_.support(state.function));
  Branching fresh = branch(state, test, isGift, withPivots);
  Arc* arcs = &arcs_[arcs_.add(std::max<std::uint32_t>(fresh.arcCount, 1))];
  std::copy_n(fresh.firstArc, fresh.arcCount, arcs);
  fresh.firstArc = arcs;
  const std::uint32_t id = branchings_.add();
  fresh.earlier = std::exchange(state.lastBranching, id);
  branchings_[id] = fresh;
  context_.meter.checkpoint();
  return branchings_[id];
}

}  // namespace costwise::general
