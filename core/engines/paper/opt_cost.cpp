// The paper passes parentcost, bound and the path's probability p down, and tests
// parentcost + C_x >= bound. Here a call gets budget = (bound - parentcost) / p and keeps its costs
// conditional on being reached. The tests are the same in exact arithmetic, but no small cost is
// lost in a sum with a large parentcost, and nothing is divided by p on its way into the cache.
#include "engines/paper/opt_cost.h"

#include <algorithm>
#include <utility>

namespace costwise::paper {
namespace {

constexpr std::uint64_t kWorkOfOneMove = 40;
constexpr std::uint64_t kWorkOfOneClause = 4;
constexpr std::uint64_t kWorkOfOnePropagation = 100;
constexpr std::uint64_t kWorkOfOneInference = 500;
/// A node and its hash slots, in vectors that have just doubled.
constexpr std::uint64_t kBytesOfOneNode = 64;
constexpr std::uint64_t kBytesOfOneOracleClause = 64;

/// `cost >= budget`, where costs that differ by rounding alone are a tie.
bool reaches(double cost, double budget) {
  return cost >= budget * (1 - 1e-12);
}

std::vector<double> costsOf(const Instance& instance) {
  std::vector<double> costs;
  costs.reserve(instance.variables.size());
  for (const Variable& variable : instance.variables) costs.push_back(variable.cost);
  return costs;
}

NodeId copyInto(StrategyBuilder& builder, const Strategy& diagram) {
  std::vector<NodeId> copies{Strategy::kFalse, Strategy::kTrue};
  for (NodeId id = 2; id < diagram.nodes.size(); ++id) {
    const std::span<const NodeId> next = diagram.successors(id);
    copies.push_back(builder.test(diagram.nodes[id].subject, copies[next[0]], copies[next[1]]));
  }
  return copies[diagram.root];
}

}  // namespace

OptCost::OptCost(Clauses clauses, const Instance& instance, Chances& chances,
                 const PaperOptions& options, const SearchLimits& limits, Listener listener)
    : costs_(costsOf(instance)),
      options_(options),
      memoryBytes_(limits.memoryBytes),
      workOfOneChance_(instance.network ? kWorkOfOneInference : 1),
      listener_(std::move(listener)),
      stack_(std::move(clauses)),
      decider_(stack_.clausesOf(stack_.root()), static_cast<std::uint32_t>(costs_.size()),
               {.conflicts = parametersOf(limits).paperTryConflicts}),
      ranker_(costs_, options, chances),
      cache_(costs_.size()),
      frames_(costs_.size() + 1) {
  ++counts_.calls;
  tell({EventKind::Call, {}, 0, kInfinity});
}

void OptCost::advance() {
  work_ += kWorkOfOneMove;
  if (depth_ == 0) return enter(stack_.root(), {}, 0, kInfinity);
  Frame& frame = frames_[depth_ - 1];
  if (frame.inVariable) return callBranch(frame);
  if (frame.current < frame.candidates.size()) return tryVariable(frame);
  leave(frame);
}

void OptCost::tryVariable(Frame& frame) {
  frame.inVariable = true;
  frame.inSecondBranch = false;
  frame.cost = costs_[frame.candidate().variable];
  tell({EventKind::Try, frame.branch(), frame.cost, frame.budget});
  prunes(frame, EventKind::PruneBeforeBranches);
}

void OptCost::callBranch(Frame& frame) {
  const Observation branch = frame.branch();
  const double chance = frame.candidate().chanceOf(branch.value);
  // An impossible branch adds nothing to the cost, and gets the diagram that is best once there.
  const double budget =
      options_.pruning && chance > 0 ? (frame.budget - frame.cost) / chance : kInfinity;
  const Valuation seen = frame.seen.with(branch.variable, branch.value);
  if (!awaitingOracle_) {
    ++counts_.calls;
    tell({EventKind::Call, branch, frame.cost, frame.budget, chance});
    if (const std::optional<Solution> known = recall(seen, budget)) return deliver(*known);
  }
  enter(stack_.assign(frame.set, branch), seen, frame.model, budget);
}

std::optional<Solution> OptCost::recall(Valuation seen, double budget) {
  const std::optional<Solution> known = cache_.find(seen);
  if (!known) return std::nullopt;
  if (known->isExact()) {
    ++counts_.cacheHits;
    tell({EventKind::CacheHit, {}, known->cost, budget});
    return known;
  }
  if (!reaches(known->cost, budget)) return std::nullopt;
  ++counts_.boundHits;
  tell({EventKind::BoundHit, {}, known->cost, budget});
  return Solution{};
}

void OptCost::enter(const ClauseSet& set, Valuation seen, VariableSet model, double budget) {
  const std::uint64_t propagated = decider_.oracle().propagations();
  const Truth truth = decider_.decide(stack_, set, seen, model);
  work_ += (decider_.oracle().propagations() - propagated) * kWorkOfOnePropagation;
  awaitingOracle_ = truth == Truth::NotYetKnown;
  if (awaitingOracle_) return;
  if (truth != Truth::Open) {
    const bool valid = truth == Truth::Valid;
    tell({EventKind::Verdict, {0, valid}, 0, budget});
    return deliver({0, valid ? Strategy::kTrue : Strategy::kFalse});
  }

  // The first pruning line skips these wherever they are in the order, so they need no score.
  VariableSet variables = set.variables;
  if (options_.beam == 0 && !listener_) {
    for (const VariableId variable : MembersOf(set.variables)) {
      if (reaches(costs_[variable], budget)) variables &= ~only(variable);
    }
    counts_.prunings[0] += std::popcount(set.variables & ~variables);
  }

  Frame& frame = frames_[depth_++];
  frame.seen = seen;
  frame.set = set;
  frame.model = model;
  frame.budget = budget;
  frame.current = 0;
  frame.inVariable = false;
  frame.bestCost = kInfinity;
  if (options_.beam == 0) cache_.prefetchBranches(seen, variables);
  ranker_.rank(stack_, set, seen, variables, frame.candidates);
  work_ += std::popcount(variables) *
           (workOfOneChance_ + 2 * kWorkOfOneClause * std::uint64_t{set.end - set.begin});
}

void OptCost::deliver(Solution solution) {
  if (depth_ == 0) {
    answer_ = solution;
    if (improvements_ == 0) improvements_ = 1;
    return;
  }
  Frame& frame = frames_[depth_ - 1];
  const Observation branch = frame.branch();
  frame.cost += frame.candidate().chanceOf(branch.value) * solution.cost;
  frame.branches[branch.value] = solution.isExact() ? solution.diagram : Strategy::kFalse;
  if (!frame.inSecondBranch) {
    frame.inSecondBranch = !prunes(frame, EventKind::PruneAfterFirstBranch);
    return;
  }
  // A cached cost arrives unchecked and may exceed the budget. Taken as the best, it would be
  // cached as exact although a cheaper variable was pruned.
  if (prunes(frame, EventKind::PruneAfterBothBranches)) return;

  const bool improves = !reaches(frame.cost, frame.bestCost);
  if (improves) {
    frame.bestCost = frame.cost;
    frame.bestTest = {branch.variable, frame.branches[0], frame.branches[1]};
    if (options_.pruning) frame.budget = std::min(frame.budget, frame.cost);
    if (depth_ == 1) ++improvements_;
  }
  tell({improves ? EventKind::Improve : EventKind::Discard, branch, frame.cost, frame.budget});
  frame.inVariable = false;
  ++frame.current;
}

bool OptCost::prunes(Frame& frame, EventKind line) {
  if (!reaches(frame.cost, frame.budget)) return false;
  ++counts_.prunings[static_cast<int>(line) - static_cast<int>(EventKind::PruneBeforeBranches)];
  tell({line, frame.branch(), frame.cost, frame.budget});
  frame.inVariable = false;
  ++frame.current;
  return true;
}

void OptCost::leave(Frame& frame) {
  Solution solution;
  if (frame.bestCost < kInfinity) {
    const Choice& test = frame.bestTest;
    solution = {frame.bestCost, builder_.test(test.variable, test.whenFalse, test.whenTrue)};
  }
  const std::uint64_t beside = bytesBesideCache();
  outOfMemory_ = depth_ > 1 && beside + cache_.bytes() > memoryBytes_;
  const bool worthKeeping = options_.cache == CacheMode::Bounds ||
                            (options_.cache == CacheMode::Exact && solution.isExact());
  if (worthKeeping && depth_ > 1 && !outOfMemory_) {
    const std::uint64_t before = cache_.bytes();
    const Solution entry = solution.isExact() ? solution : Solution{frame.budget};
    outOfMemory_ = !cache_.store(frame.seen, entry, memoryBytes_ - beside);
    work_ += 2 * (cache_.bytes() - before);
  }
  counts_.peakBytes = std::max(counts_.peakBytes, beside + cache_.bytes());
  tell({EventKind::Return, {frame.bestTest.variable}, solution.cost, frame.budget});
  --depth_;
  deliver(solution);
  if (options_.cache == CacheMode::None && depth_ > 0 && builder_.size() > collectAt_) {
    collectDiagrams();
  }
}

/// Without a cache only the open calls refer to diagrams, and memory should stay as small as that.
void OptCost::collectDiagrams() {
  StrategyBuilder kept;
  const auto keep = [&](NodeId& index) { index = copyInto(kept, builder_.finish(index)); };
  for (Frame& frame : std::span(frames_).first(depth_)) {
    if (frame.inVariable && frame.inSecondBranch) keep(frame.branches[!frame.branch().value]);
    if (frame.bestCost == kInfinity) continue;
    keep(frame.bestTest.whenFalse);
    keep(frame.bestTest.whenTrue);
  }
  work_ += builder_.size() * kWorkOfOneMove;
  builder_ = std::move(kept);
  collectAt_ = 4 * builder_.size() + 256;
}

std::uint64_t OptCost::bytesBesideCache() const {
  return builder_.size() * kBytesOfOneNode + stack_.bytes() +
         stack_.root().end * kBytesOfOneOracleClause;
}

Counts OptCost::counts() const {
  Counts counts = counts_;
  counts.cacheEntries = cache_.size();
  counts.satCalls = decider_.oracle().calls();
  return counts;
}

Strategy OptCost::bestDiagram() const {
  if (answer_.isExact()) return builder_.finish(answer_.diagram);
  const Choice& test = frames_.front().bestTest;
  StrategyBuilder builder;
  const NodeId whenFalse = copyInto(builder, builder_.finish(test.whenFalse));
  const NodeId whenTrue = copyInto(builder, builder_.finish(test.whenTrue));
  return builder.finish(builder.test(test.variable, whenFalse, whenTrue));
}

double OptCost::lowerBound() const {
  if (answer_.isExact()) return answer_.cost;
  if (depth_ == 0) return 0;
  const Frame& root = frames_.front();
  double lower = root.bestCost;
  for (std::size_t rank = root.current; rank < root.candidates.size(); ++rank) {
    const bool atWork = rank == root.current && root.inVariable;
    lower = std::min(lower, atWork ? root.cost : costs_[root.candidates[rank].variable]);
  }
  return lower;
}

}  // namespace costwise::paper
