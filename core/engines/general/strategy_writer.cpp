#include "engines/general/strategy_writer.h"

#include <algorithm>

namespace costwise::general {

StrategyWriter::StrategyWriter(const Context& context, Workspace& space, const WritingPlan& plan)
    : context_(context),
      space_(space),
      plan_(plan),
      draft_(context, space.mdd, space.odds),
      best_(context.allowance),
      promised_(context.allowance),
      blind_(context.allowance),
      guesses_(context.allowance) {}

std::optional<CostedStrategy> StrategyWriter::write() {
  const MddId function = space_.function;
  if (function == Mdd::kImpossible) {
    return CostedStrategy{draft_.finish(context_.catalogue.problem().otherwise), 0};
  }
  const TestSet all = context_.catalogue.all();
  try {
    if (space_.root == States::kDecided) {
      if (context_.catalogue.isPriced()) {
        return CostedStrategy{draft_.finish(space_.mdd.outcomesOf(function).front()), 0};
      }
      return CostedStrategy{draft_.finish(writeBlind(function, all, true)), 0};
    }
    const NodeId root = writeBest(function, context_.start(), all, plan_.detail);
    const double cost = draft_.costOf(root, draft_.pricedPart(function), context_.start());
    return CostedStrategy{draft_.finish(root), cost};
  } catch (const TooLarge&) {
    return std::nullopt;
  }
}

NodeId StrategyWriter::noted(std::optional<NodeId>& place, NodeId node) {
  if (draft_.size() > plan_.mostNodes) throw TooLarge{};
  place = node;
  context_.meter.count(4);
  context_.meter.checkpoint();
  return node;
}

NodeId StrategyWriter::writeBest(MddId function, Knowledge knowledge, TestSet undone,
                                 double weight) {
  const Catalogue& catalogue = context_.catalogue;
  const bool isPriced = catalogue.isPriced();
  if (space_.mdd.isDecided(function) ||
      (!isPriced && std::has_single_bit(catalogue.runnable(space_.mdd.support(function))))) {
    return writeBlind(function, undone, false);
  }
  const StateId id = space_.states.of(function, knowledge, undone);
  State& state = space_.states[id];
  std::optional<NodeId>& written = best_[{id}];
  if (plan_.isFinal) {
    // A state that was written for an unlikely path may since have been solved for a likelier one.
    std::optional<double>& promised = promised_[{id}];
    if (written && state.upper < promised.value_or(0) * (1 - States::kTolerance)) written.reset();
    if (!written) promised = state.upper;
  }
  if (written) return *written;
  std::optional<Guess> guess;
  if (isPriced) {
    if (!plan_.isFinal) space_.rollouts.offerOrder(state);
    guess = space_.states.guessOf(state);
    if (stops(state, guess->risk, weight)) return noted(written, guess->outcome);
  }
  const bool knowsBest = state.best != State::kNoTest;
  if (!isPriced && weight < 1 && !(knowsBest && plan_.followsAllKnown))
    return writeBlind(function, undone, false);

  const TestId test = knowsBest ? state.best : space_.rollouts.greedyTest(state);
  std::vector<Fork> forks;
  space_.odds.forks(function, space_.states.knowledgeOf(state), test, forks);
  if (plan_.isFinal) meetUpperBound(id, test, forks);
  const TestSet rest = state.pending & ~context_.catalogue.upTo(test);
  std::vector<NodeId> successors(forks.size());
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const Fork& fork = forks[answer];
    if (fork.chance == 0) continue;
    successors[answer] = writeBest(fork.function, fork.after, rest, weight * fork.chance);
  }
  writeChanceless(forks, rest, guess, successors);
  const TestSet unmet = state.pending & context_.catalogue.before(test);
  const std::optional<NodeId> alone = withoutHint(state, test, forks, successors);
  return noted(written,
               alone ? draft_.addIdle(test, *alone, unmet) : draft_.add(test, successors, unmet));
}

/// Where stopping ties with testing, it stops.
bool StrategyWriter::stops(const State& state, double risk, double weight) const {
  return risk <= state.upper * (1 + kRelativeTolerance) ||
         (!plan_.followsAllKnown &&
          weight * (risk - state.upper) < space_.states[space_.root].upper);
}

/// An answer without a chance gets the guess from before the test, unless it decides. Without
/// mistakes it joins the likeliest answer that leaves the same function, if there is one.
void StrategyWriter::writeChanceless(std::span<const Fork> forks, TestSet undone,
                                     std::optional<Guess> guess, std::span<NodeId> successors) {
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const MddId function = forks[answer].function;
    if (forks[answer].chance > 0) continue;
    if (guess && !space_.mdd.isDecided(function)) {
      successors[answer] = guess->outcome;
      continue;
    }
    AnswerId model = answer;
    for (AnswerId other = 0; other < forks.size(); ++other) {
      if (forks[other].function != function) continue;
      if (forks[other].chance > forks[model].chance) model = other;
    }
    successors[answer] = model != answer ? successors[model] : writeBlind(function, undone, true);
  }
}

/// The states that a bound came from may have been reclaimed, or have been those of a gift.
void StrategyWriter::meetUpperBound(StateId id, TestId test, std::span<const Fork> forks) {
  States& states = space_.states;
  const State& state = states[id];
  const TestSet rest = state.pending & ~context_.catalogue.upTo(test);
  space_.prover.noteEffort(id, State::kMostEffort);
  double cost = context_.catalogue.price(test, state.pending);
  std::vector<StateId> following;
  for (const Fork& fork : forks) {
    if (fork.chance == 0) continue;
    following.push_back(states.of(fork.function, fork.after, rest));
    cost += fork.chance * states[following.back()].upper;
  }
  if (cost <= state.upper * (1 + States::kTolerance)) return;
  for (const StateId next : following) {
    while (!states[next].isSolved) space_.prover.advance(next);
    space_.prover.noteEffort(next, State::kMostEffort);
  }
}

/// All branches of a hint decide the same function. If one does as well alone, the hint is idle: a
/// free one ties with any strategy, and would otherwise clutter an optimal diagram. With mistakes
/// most tests may be hints, and only the free ones are worth the look.
std::optional<NodeId> StrategyWriter::withoutHint(const State& state, TestId hint,
                                                  std::span<const Fork> forks,
                                                  std::span<const NodeId> successors) {
  const double price = context_.catalogue.cost(hint);
  if (contains(space_.mdd.support(state.function), hint) ||
      (context_.catalogue.isPriced() && price > 0) ||
      commonSuccessor(successors) != Strategy::kImpossible) {
    return std::nullopt;
  }
  const MddId counted = draft_.pricedPart(state.function);
  double least = price;
  for (AnswerId answer = 0; answer < forks.size(); ++answer) {
    const Fork& fork = forks[answer];
    if (fork.chance > 0)
      least += fork.chance * draft_.costOf(successors[answer], counted, fork.after);
  }
  least *= 1 + States::kTolerance;
  std::optional<NodeId> best;
  for (const NodeId next : successors) {
    const double alone = draft_.costOf(next, counted, space_.states.knowledgeOf(state)) +
                         (draft_.needs(next, hint) ? price : 0);
    if (alone > least) continue;
    least = alone;
    best = next;
  }
  return best;
}

/// Decides the function without regard to what is known. A branch without a chance costs nothing
/// but must be right. As its answers give no chances, it `guesses` by those before any test.
NodeId StrategyWriter::writeBlind(MddId function, TestSet undone, bool guesses) {
  Mdd& mdd = space_.mdd;
  if (function == Mdd::kImpossible) return Strategy::kImpossible;
  if (mdd.isDecided(function)) return mdd.outcome(function);
  const Catalogue& catalogue = context_.catalogue;
  const TestSet support = catalogue.runnable(mdd.support(function));
  const TestSet pending = undone & catalogue.neededBy(support);
  const Key key{function, {}, pending};
  std::optional<NodeId>& written = blind_[key];
  if (written) return *written;

  TestId test = context_.firstInOrder(mdd, function);
  if (guesses) {
    std::optional<TestId>& guess = guesses_[key];
    if (!guess && guessCount_ < plan_.mostGuesses) {
      guess = space_.greedy.choose(function, context_.start(), pending);
      ++guessCount_;
    }
    test = guess.value_or(test);
  }
  test = catalogue.firstToDo(catalogue.upTo(test) & support);
  std::vector<MddId> successors;
  mdd.cofactors(function, test, successors);
  for (MddId& next : successors) next = writeBlind(next, pending & ~catalogue.upTo(test), guesses);
  return noted(written, draft_.add(test, successors, pending & catalogue.before(test)));
}

}  // namespace costwise::general
