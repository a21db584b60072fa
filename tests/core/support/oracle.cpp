#include "support/oracle.h"

#include <algorithm>
#include <limits>
#include <map>
#include <set>
#include <stdexcept>

#include "support/counting.h"

namespace costwise::testing {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();

using Outcomes = std::set<OutcomeId>;
using Front = std::vector<FrontPoint>;

/// Numbers the sets of outcomes that are left once every test has been run.
using EndId = std::uint32_t;
constexpr EndId kNoEnd = UINT32_MAX;
constexpr EndId kSeveralEnds = UINT32_MAX - 1;

EndId joinedEnds(EndId first, EndId second) {
  if (first == kNoEnd || first == second) return second;
  return second == kNoEnd ? first : kSeveralEnds;
}

/// Leaves the points that no other beats, or only the corners of their hull.
Front pruned(Front points, bool toCorners) {
  std::sort(points.begin(), points.end(), [](FrontPoint first, FrontPoint second) {
    return std::pair(first.testCost, first.mistakeChance) <
           std::pair(second.testCost, second.mistakeChance);
  });
  const auto gain = [](FrontPoint from, FrontPoint to) {
    return (from.mistakeChance - to.mistakeChance) / (to.testCost - from.testCost);
  };
  // Sums of the same numbers in another order differ by rounding, which must make no new point.
  constexpr double kClearly = 1 - 1e-12;
  Front kept;
  for (const FrontPoint point : points) {
    if (!kept.empty() && point.mistakeChance >= kept.back().mistakeChance * kClearly) continue;
    while (!kept.empty() && kept.back().testCost >= point.testCost * kClearly) kept.pop_back();
    while (toCorners && kept.size() > 1 &&
           gain(kept.back(), point) >= gain(kept[kept.size() - 2], kept.back()) * (1 - 1e-9)) {
      kept.pop_back();
    }
    kept.push_back(point);
  }
  return kept;
}

/// One cell for each partial set of answers. A test's last digit says that it is not done, and a
/// hidden test has no other.
class Table {
 public:
  explicit Table(const Problem& problem)
      : problem_(problem), digits_(problem.tests.size()), isPaid_(problem.tests.size()) {
    std::size_t size = 1;
    for (TestId test = 0; test < digits_.size(); ++test) {
      strides_.push_back(size);
      size *= answerCount(test) + 1;
    }
    cells_.resize(size);
    if (problem.mistakes) masses_.assign(size, std::vector<double>(problem.outcomes.size()));
    for (const Answered answered : problem.evidence) isPaid_[answered.test] = true;
    addWorlds();
    forEachCell([&](std::size_t position) { gather(position); });
    cap_ = problem.maxCost.value_or(kNever);
    if (problem.minimizesWorst) cap_ = leastCap();
  }

  double leastCap() {
    if (problem_.mistakes) return 0;
    forEachCell([&](std::size_t position) { findWorst(position); });
    return cells_[start()].worst;
  }

  double optimum() {
    forEachCell([&](std::size_t position) { findCost(position); });
    return cells_[start()].cost;
  }

  std::vector<std::optional<double>> optimaByFirstTest() {
    optimum();
    std::vector<std::optional<double>> optima(digits_.size());
    for (TestId test = 0; test < optima.size(); ++test) {
      if (canRun(test)) optima[test] = costWith(start(), test);
    }
    return optima;
  }

  Front front(bool toCorners) {
    std::vector<Front> fronts(cells_.size());
    forEachCell([&](std::size_t position) { findFront(position, toCorners, fronts); });
    return fronts[start()];
  }

 private:
  struct Cell {
    double mass = 0;
    double cost = 0;  ///< Times the mass.
    double worst = 0;
    EndId end = kNoEnd;
  };

  AnswerId answerCount(TestId test) const {
    return problem_.tests[test].isHidden ? 0 : problem_.tests[test].answers.size();
  }
  bool isDone(TestId test) const { return digits_[test] < answerCount(test); }
  bool isOpen(TestId test) const { return !isDone(test) && !problem_.tests[test].isHidden; }
  bool canRun(TestId test) const {
    const std::vector<TestId>& needs = problem_.tests[test].needs;
    return isOpen(test) &&
           std::all_of(needs.begin(), needs.end(), [&](TestId need) { return isDone(need); });
  }
  bool canAfford(TestId next) const {
    if (cap_ == kNever) return true;
    double spent = problem_.tests[next].cost;
    for (TestId test = 0; test < digits_.size(); ++test) {
      if (isDone(test) && !isPaid_[test]) spent += problem_.tests[test].cost;
    }
    return isWithinCap(spent, cap_);
  }
  std::size_t after(std::size_t position, TestId test, AnswerId answer) const {
    return position - (answerCount(test) - answer) * strides_[test];
  }

  std::size_t positionOf(const std::vector<AnswerId>& digits) const {
    std::size_t position = 0;
    for (TestId test = 0; test < digits.size(); ++test) {
      if (!problem_.tests[test].isHidden) position += digits[test] * strides_[test];
    }
    return position;
  }

  /// Also leaves the digits at it.
  std::size_t start() {
    for (TestId test = 0; test < digits_.size(); ++test) digits_[test] = answerCount(test);
    for (const Answered answered : problem_.evidence) digits_[answered.test] = answered.answer;
    return positionOf(digits_);
  }

  /// A cell comes after all that follow from it by a test.
  template <typename Visit>
  void forEachCell(Visit visit) {
    std::fill(digits_.begin(), digits_.end(), 0);
    std::size_t position = 0;
    do {
      visit(position++);
    } while (countOn(digits_, [&](std::size_t test) { return answerCount(test) + 1; }));
  }

  void addWorlds() {
    std::map<std::size_t, Outcomes> left;
    for (const World& world : possibleWorlds(problem_)) {
      const std::size_t position = positionOf(world.answers);
      cells_[position].mass += world.chance;
      if (problem_.mistakes) masses_[position][world.outcome] += world.chance;
      left[position].insert(world.outcome);
    }
    std::map<Outcomes, EndId> ends;
    for (const auto& [position, outcomes] : left) {
      cells_[position].end = ends.emplace(outcomes, ends.size()).first->second;
    }
  }

  void gather(std::size_t position) {
    TestId open = 0;
    while (open < digits_.size() && !isOpen(open)) ++open;
    for (AnswerId answer = 0; open < digits_.size() && answer < answerCount(open); ++answer) {
      const std::size_t part = after(position, open, answer);
      cells_[position].mass += cells_[part].mass;
      cells_[position].end = joinedEnds(cells_[position].end, cells_[part].end);
      for (OutcomeId truth = 0; problem_.mistakes && truth < masses_[part].size(); ++truth) {
        masses_[position][truth] += masses_[part][truth];
      }
    }
  }

  void findWorst(std::size_t position) {
    Cell& cell = cells_[position];
    if (cell.end != kSeveralEnds) return;
    cell.worst = kNever;
    for (TestId test = 0; test < digits_.size(); ++test) {
      if (!canRun(test)) continue;
      double worst = 0;
      for (AnswerId answer = 0; answer < answerCount(test); ++answer) {
        worst = std::max(worst, cells_[after(position, test, answer)].worst);
      }
      cell.worst = std::min(cell.worst, problem_.tests[test].cost + worst);
    }
  }

  double costWith(std::size_t position, TestId test) const {
    if (!canAfford(test)) return kNever;
    double cost = cells_[position].mass * problem_.tests[test].cost;
    for (AnswerId answer = 0; answer < answerCount(test); ++answer) {
      cost += cells_[after(position, test, answer)].cost;
    }
    return cost;
  }

  double leastRisk(std::size_t position, const Mistakes& prices) const {
    const std::vector<double>& masses = masses_[position];
    double least = kNever;
    for (OutcomeId named = 0; named < masses.size(); ++named) {
      double risk = 0;
      for (OutcomeId truth = 0; truth < masses.size(); ++truth) {
        risk += masses[truth] * oraclePrice(prices, truth, named);
      }
      least = std::min(least, risk);
    }
    return least;
  }

  void findCost(std::size_t position) {
    Cell& cell = cells_[position];
    if (problem_.mistakes) {
      cell.cost = leastRisk(position, *problem_.mistakes);
    } else {
      cell.cost = cell.end == kSeveralEnds ? kNever : 0;
    }
    for (TestId test = 0; cell.cost > 0 && test < digits_.size(); ++test) {
      if (canRun(test)) cell.cost = std::min(cell.cost, costWith(position, test));
    }
  }

  void findFront(std::size_t position, bool toCorners, std::vector<Front>& fronts) const {
    const double wrong = leastRisk(position, {std::vector<double>(problem_.outcomes.size(), 1)});
    Front points{{0, wrong}};
    for (TestId test = 0; wrong > 0 && test < digits_.size(); ++test) {
      if (!canRun(test) || !canAfford(test)) continue;
      Front sums{{cells_[position].mass * problem_.tests[test].cost, 0}};
      for (AnswerId answer = 0; answer < answerCount(test); ++answer) {
        Front longer;
        for (const FrontPoint part : fronts[after(position, test, answer)]) {
          for (const FrontPoint sum : sums) {
            longer.push_back(
                {sum.testCost + part.testCost, sum.mistakeChance + part.mistakeChance});
          }
        }
        sums = pruned(longer, toCorners);
      }
      points.insert(points.end(), sums.begin(), sums.end());
    }
    fronts[position] = pruned(points, toCorners);
  }

  const Problem& problem_;
  std::vector<AnswerId> digits_;
  std::vector<bool> isPaid_;
  std::vector<std::size_t> strides_;
  std::vector<Cell> cells_;
  std::vector<std::vector<double>> masses_;  ///< By cell and outcome, if mistakes are allowed.
  double cap_ = kNever;
};

/// The outcomes of which a name like "a or b" speaks.
void addMembers(const std::string& name, std::set<std::string>& members) {
  const std::string joint = " or ";
  const std::size_t place = name.find(joint);
  members.insert(name.substr(0, place));
  if (place != std::string::npos) addMembers(name.substr(place + joint.size()), members);
}

/// Follows a strategy with the worlds that agree with the path so far.
class Accountant {
 public:
  Accountant(const Problem& problem, const Strategy& strategy,
             const std::vector<std::string>& outcomes)
      : problem_(problem), strategy_(strategy), names_(outcomes), done_(problem.tests.size()) {
    for (const Answered answered : problem.evidence) done_[answered.test] = true;
  }

  Account run() {
    const std::vector<World> worlds = possibleWorlds(problem_);
    std::map<std::vector<AnswerId>, Outcomes> left;
    for (const World& world : worlds) left[visibleAnswers(world)].insert(world.outcome);
    Worlds all;
    for (const World& world : worlds) all.push_back({&world, &left[visibleAnswers(world)]});
    if (!all.empty()) follow(strategy_.root, all, 0);
    return account_;
  }

 private:
  struct Seen {
    const World* world;
    const Outcomes* left;  ///< Once every test has been run.
  };
  using Worlds = std::vector<Seen>;

  std::vector<AnswerId> visibleAnswers(const World& world) const {
    std::vector<AnswerId> answers = world.answers;
    for (TestId test = 0; test < answers.size(); ++test) {
      if (problem_.tests[test].isHidden) answers[test] = 0;
    }
    return answers;
  }

  static bool canNarrow(const Worlds& worlds) {
    return std::any_of(worlds.begin(), worlds.end(),
                       [&](Seen seen) { return *seen.left != *worlds[0].left; });
  }
  static bool isDecided(const Worlds& worlds) {
    return !worlds.empty() && !canNarrow(worlds) && worlds[0].left->size() == 1;
  }

  void checkNamed(OutcomeId named, const Worlds& worlds) const {
    std::set<std::string> said;
    std::set<std::string> left;
    addMembers(names_.at(named), said);
    for (const OutcomeId outcome : *worlds[0].left) addMembers(problem_.outcomes[outcome], left);
    if (canNarrow(worlds) || said != left) throw std::logic_error("an outcome is wrong");
  }

  void addMistakes(OutcomeId named, const Worlds& worlds) {
    for (const Seen seen : worlds) {
      const World& world = *seen.world;
      if (world.outcome == named) continue;
      account_.mistakeChance += world.chance;
      account_.mistakePrice += world.chance * oraclePrice(*problem_.mistakes, world.outcome, named);
    }
    if (!problem_.isTable() && isDecided(worlds) && worlds[0].world->outcome != named) {
      account_.overrulesRules = true;
    }
  }

  void checkTest(const StrategyNode& node, const Worlds& worlds) const {
    if (problem_.mistakes ? isDecided(worlds) : !canNarrow(worlds)) {
      throw std::logic_error("a test follows a determined outcome");
    }
    const Test& test = problem_.tests.at(node.subject);
    if (test.isHidden) throw std::logic_error("a hidden test is run");
    if (node.arcCount != test.answers.size()) throw std::logic_error("an answer has no arc");
    if (done_[node.subject]) throw std::logic_error("a path repeats a test");
    for (const TestId need : test.needs) {
      if (!done_[need]) throw std::logic_error("a path skips a need");
    }
  }

  void follow(NodeId id, const Worlds& worlds, double spent) {
    if (id == Strategy::kImpossible) throw std::logic_error("a possible answer has no branch");
    const StrategyNode& node = strategy_.nodes.at(id);
    if (node.kind == NodeKind::Open) throw std::logic_error("a node is open");
    if (node.kind == NodeKind::Outcome) {
      account_.worstCost = std::max(account_.worstCost, spent);
      return problem_.mistakes ? addMistakes(node.subject, worlds)
                               : checkNamed(node.subject, worlds);
    }
    checkTest(node, worlds);
    const double cost = problem_.tests[node.subject].cost;
    std::vector<Worlds> parts(node.arcCount);
    for (const Seen seen : worlds) {
      parts[seen.world->answers[node.subject]].push_back(seen);
      account_.testCost += seen.world->chance * cost;
    }
    done_[node.subject] = true;
    for (AnswerId answer = 0; answer < parts.size(); ++answer) {
      if (parts[answer].empty() && !(problem_.mistakes && problem_.isTable())) continue;
      follow(strategy_.arcs.at(node.firstArc + answer), parts[answer], spent + cost);
    }
    done_[node.subject] = false;
  }

  const Problem& problem_;
  const Strategy& strategy_;
  const std::vector<std::string>& names_;
  std::vector<bool> done_;
  Account account_;
};

}  // namespace

double oraclePrice(const Mistakes& mistakes, OutcomeId truth, OutcomeId named) {
  double price = mistakes.missing[truth];
  for (const Confusion& confusion : mistakes.confusions) {
    if (confusion.truth == truth && confusion.named == named) price = confusion.price;
  }
  return truth == named ? 0 : price;
}

double oracleOptimum(const Problem& problem) {
  return Table(problem).optimum();
}

std::vector<std::optional<double>> oracleOptimaByFirstTest(const Problem& problem) {
  return Table(problem).optimaByFirstTest();
}

double oracleLeastCap(const Problem& problem) {
  return Table(problem).leastCap();
}

std::vector<FrontPoint> oracleFront(const Problem& problem) {
  return Table(problem).front(false);
}

std::vector<FrontPoint> oracleCorners(const Problem& problem) {
  return Table(problem).front(true);
}

Account oracleAccount(const Problem& problem, const Strategy& strategy,
                      const std::vector<std::string>& outcomes) {
  return Accountant(problem, strategy, outcomes).run();
}

Account oracleAccount(const Problem& problem, const Strategy& strategy) {
  return oracleAccount(problem, strategy, problem.outcomes);
}

double oracleCost(const Problem& problem, const Strategy& strategy) {
  const Account account = oracleAccount(problem, strategy);
  if (problem.maxCost && !isWithinCap(account.worstCost, *problem.maxCost)) {
    throw std::logic_error("a path breaks the cap");
  }
  return account.expectedCost();
}

}  // namespace costwise::testing
