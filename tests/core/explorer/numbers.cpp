#include "explorer/numbers.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "probability/marginals.h"

namespace costwise::explorer {
namespace {

using Palette = std::vector<double>;

/// A few numbers with all their digits, which round up as often as down, from `most` downwards.
Palette spreadOut(Dice& dice, double most, std::uint32_t mostHalvings) {
  Palette palette(dice.between(2, 5));
  for (double& number : palette) {
    const double share = 1.0 / (1 + dice.below(1000) / 997.0);
    number = std::ldexp(most * share, -static_cast<int>(dice.below(mostHalvings)));
  }
  palette.push_back(0.7 * most);
  if (dice.oneIn(3)) palette.push_back(0);
  return palette;
}

/// Each has one chance in eight, and the last has the rest.
Palette oneOf(Dice& dice, const std::vector<Palette>& palettes) {
  return palettes[std::min<std::size_t>(dice.below(8), palettes.size() - 1)];
}

Palette anyCosts(Dice& dice) {
  if (dice.oneIn(3)) return spreadOut(dice, 1e15, 120);
  return oneOf(dice, {{1},
                      {0, 1, 2},
                      {0, 1, 1e9},
                      {0, 1e-15, 1e-9, 3e-4, 1, 7e3, 1e9, 1e15},
                      {1e-12, 1e12},
                      {0.1, 0.2, 0.3, 0.1 + 0.2, 1, 1 + 1e-11, 1 + 1e-8},
                      {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 0.37, 25.5}});
}

/// Of the less likely answers.
Palette anyChances(Dice& dice) {
  if (dice.oneIn(3)) return spreadOut(dice, 0.5, 70);
  return oneOf(dice, {{0.5},
                      {0, 0.25, 0.5},
                      {0.1, 0.01},
                      {0.3, 1e-3, 1e-6, 1e-9},
                      {0, 0.4, 1e-8, 1.3e-16, 1e-15, 1e-20, 1e-30},
                      {0.02, 0.05, 0.1, 0.15, 0.2, 0.27, 0.3, 1.0 / 3, 0.4, 0.45, 0.5}});
}

class NumberDrawer {
 public:
  explicit NumberDrawer(Dice& dice)
      : dice_(dice), costs_(anyCosts(dice)), chances_(anyChances(dice)), lean_(dice.below(3)) {}

  void redraw(Test& test) {
    test.cost = dice_.pick(costs_);
    test.chances = distribution(test.answers.size());
    // A table of costs has the chance of true alone.
    if (test.kind == TestKind::YesNo) test.chances[0] = 1 - test.chances[1];
  }

  Network redrawn(Network network) {
    for (NetworkNode& node : network.nodes) {
      const std::size_t size = node.table.size();
      for (node.table.clear(); node.table.size() < size;) {
        for (const double chance : distribution(node.states.size())) node.table.push_back(chance);
      }
    }
    return network;
  }

  Cases redrawn(Cases cases) {
    for (double& weight : cases.weights) weight = dice_.pick(chances_);
    cases.weights[dice_.below(cases.weights.size())] = dice_.oneIn(2) ? 0.5 : 100;
    cases.counts.clear();
    return cases;
  }

 private:
  /// One answer takes what the others leave: always the first, always the last, or any.
  std::vector<double> distribution(std::size_t count) {
    std::vector<double> chances(count);
    const std::size_t usual = lean_ == 0 ? 0 : lean_ == 1 ? count - 1 : dice_.below(count);
    for (std::size_t answer = 0; answer < count; ++answer) {
      if (answer != usual) chances[answer] = dice_.pick(chances_) * 2 / static_cast<double>(count);
    }
    chances[usual] = 1 - std::accumulate(chances.begin(), chances.end(), 0.0);
    return chances;
  }

  Dice& dice_;
  Palette costs_;
  Palette chances_;
  std::uint32_t lean_;
};

}  // namespace

void drawNumbers(Dice& dice, Problem& problem) {
  NumberDrawer drawer(dice);
  for (Test& test : problem.tests) drawer.redraw(test);
  if (problem.network)
    problem.network = std::make_shared<Network>(drawer.redrawn(*problem.network));
  if (problem.cases) problem.cases = std::make_shared<Cases>(drawer.redrawn(*problem.cases));
  updateMarginals(problem);
}

void updateMarginals(Problem& problem) {
  for (Test& test : problem.tests) {
    if (!test.reading && !test.column) continue;
    test.chances.assign(test.answers.size(), 0);
    if (test.reading) {
      std::vector<NodeState> states(test.reading->answerOfState.size(), {test.reading->node});
      for (std::uint32_t state = 0; state < states.size(); ++state) states[state].state = state;
      const std::vector<double> chances = marginalsOf(*problem.network, states);
      for (std::size_t state = 0; state < chances.size(); ++state) {
        test.chances[test.reading->answerOfState[state]] += chances[state];
      }
    } else {
      const Cases& cases = *problem.cases;
      for (std::size_t row = 0; row < cases.weights.size(); ++row) {
        for (AnswerId answer = 0; answer < test.chances.size(); ++answer) {
          test.chances[answer] += cases.weights[row] * cases.chanceOf(*test.column, row, answer);
        }
      }
    }
    const double total = std::accumulate(test.chances.begin(), test.chances.end(), 0.0);
    for (double& chance : test.chances) chance /= total;
  }
}

}  // namespace costwise::explorer
