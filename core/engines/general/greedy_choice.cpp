#include "engines/general/greedy_choice.h"

#include <cmath>

namespace costwise::general {

GreedyChoice::GreedyChoice(const Context& context, const Mdd& mdd, Odds& odds)
    : context_(context), mdd_(mdd), odds_(odds), positions_(context.allowance) {}

void GreedyChoice::takeChances(TestId test, Knowledge knowledge) {
  odds_.plainForks(Mdd::kImpossible, knowledge, test, forks_);
  const auto hasChance = [](const Fork& fork) { return fork.chance > 0; };
  const double doubt = std::count_if(forks_.begin(), forks_.end(), hasChance) > 1
                           ? 0
                           : context_.parameters().generalDoubt;
  chances_[test].clear();
  for (const Fork& fork : forks_) {
    chances_[test].push_back(fork.chance * (1 - doubt) + doubt / forks_.size());
  }
  effects_[test].assign(forks_.size(), {});
}

std::uint32_t GreedyChoice::collect(MddId function) {
  const std::uint32_t known = positions_[function];
  if (known < nodes_.size() && nodes_[known].function == function) return known;
  Node node{function};
  if (!mdd_.isTerminal(function)) {
    const double* chance = chances_[mdd_.top(function)].data();
    for (const MddId child : mdd_.children(function)) {
      const std::uint32_t position = collect(child);
      for (std::size_t place = 0; place < node.masses.size(); ++place) {
        node.masses[place] += *chance * nodes_[position].masses[place];
      }
      ++chance;
    }
  } else if (function != Mdd::kImpossible) {
    node.masses[mdd_.outcome(function) % node.masses.size()] = 1;
  }
  nodes_.push_back(node);
  return positions_[function] = nodes_.size() - 1;
}

void GreedyChoice::addEffects() {
  nodes_.back().reach = 1;
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    const TestId test = mdd_.top(node->function);
    const std::span<const MddId> children = mdd_.children(node->function);
    for (AnswerId answer = 0; answer < children.size(); ++answer) {
      Node& child = nodes_[positions_[children[answer]]];
      child.reach += node->reach * chances_[test][answer];
      Masses& effect = effects_[test][answer];
      for (std::size_t place = 0; place < effect.size(); ++place) {
        effect[place] += node->reach * (child.masses[place] - node->masses[place]);
      }
    }
  }
}

/// An answer that only makes all outcomes less possible moves nothing.
double GreedyChoice::shiftBy(TestId test) const {
  const Masses& masses = nodes_.back().masses;
  double total = 0;
  for (const double mass : masses) total += mass;
  double shift = 0;
  for (AnswerId answer = 0; total > 0 && answer < chances_[test].size(); ++answer) {
    const Masses& effect = effects_[test][answer];
    double gain = 0;
    for (const double part : effect) gain += part;
    for (std::size_t place = 0; place < effect.size(); ++place) {
      shift += chances_[test][answer] * std::abs(effect[place] - gain * masses[place] / total);
    }
  }
  return shift;
}

TestId GreedyChoice::choose(MddId function, Knowledge knowledge, TestSet pending) {
  const TestSet support = context_.catalogue.runnable(mdd_.support(function));
  const double share = context_.parameters().generalNeedsShare;
  const auto priceOf = [&](TestId test) {
    return share * context_.catalogue.price(test, pending) +
           (1 - share) * context_.catalogue.cost(test);
  };
  if (std::has_single_bit(support)) return firstOf(support);
  for (const TestId test : MembersOf(support)) {
    if (priceOf(test) == 0) return test;
  }
  for (const TestId test : MembersOf(mdd_.support(function))) takeChances(test, knowledge);
  while (positions_.size() <= function) positions_.add();
  nodes_.clear();
  collect(function);
  addEffects();
  context_.meter.count(nodes_.size() / 4 + 2);

  TestId best = firstOf(support);
  double bestScore = 0;
  for (const TestId test : MembersOf(support)) {
    const double score = shiftBy(test) / priceOf(test);
    if (score <= bestScore) continue;
    best = test;
    bestScore = score;
  }
  return best;
}

/// The measure is chi-square. A weak test earns the square of its shift, as it does in information.
TestId GreedyChoice::mostTelling(MddId function, Knowledge knowledge, TestSet pending,
                                 TestSet tests) {
  const std::span<const double> chances = odds_.outcomeChances(function, knowledge);
  before_.assign(chances.begin(), chances.end());
  TestId best = firstOf(tests);
  double bestScore = 0;
  for (const TestId test : MembersOf(tests)) {
    const double price = context_.catalogue.price(test, pending);
    if (price == 0) return test;
    odds_.forks(function, knowledge, test, forks_);
    double score = 0;
    for (const Fork& fork : forks_) {
      if (fork.chance == 0) continue;
      const std::span<const double> after = odds_.outcomeChances(fork.function, fork.after);
      for (OutcomeId outcome = 0; outcome < after.size(); ++outcome) {
        const double shift = after[outcome] - before_[outcome];
        if (before_[outcome] > 0) score += fork.chance * shift * shift / before_[outcome] / price;
      }
    }
    if (score <= bestScore) continue;
    best = test;
    bestScore = score;
  }
  return best;
}

}  // namespace costwise::general
