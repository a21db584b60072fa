#include "engines/boolean/boolean_engine.h"

#include <algorithm>
#include <set>

#include "engines/boolean/bounded_search.h"
#include "engines/boolean/compilation.h"
#include "engines/boolean/ordering.h"
#include "engines/boolean/rough_bounds.h"
#include "engines/boolean/structure/tree_search.h"
#include "engines/scheduler.h"
#include "engines/stepped_search.h"

// The formula is compiled twice. An order that follows its structure keeps the BDD small and shows
// what kind of function it is. The cheapest variable on top gives the main search far better
// bounds, but may blow the BDD up, so that order is tried under a budget. Among equal costs the
// most influential variable is best on top, which is tried first and under a smaller budget.
//
// Up to two side searches take turns with the main one. The tree search finishes structured
// functions. The scout runs in the structural order while the other is slow to compile, because
// diagrams are cheap to improve there.
namespace costwise::boolean {
namespace {

/// The BDD as it stands is a diagram, and a dear one, but there at once and quick to verify.
CostedStrategy fixedOrderDiagram(const Instance& instance, const Bdd& bdd, FunctionId function,
                                 const std::vector<FunctionId>& nodes) {
  StrategyBuilder builder;
  std::vector<NodeId> indices(bdd.size(), Strategy::kFalse);
  std::vector<double> costs(bdd.size());
  indices[Bdd::kTrue] = Strategy::kTrue;
  for (const FunctionId node : nodes) {
    const Variable& variable = instance.variables[bdd.top(node)];
    indices[node] = builder.test(bdd.top(node), indices[bdd.low(node)], indices[bdd.high(node)]);
    costs[node] = variable.cost + (1 - variable.probability) * costs[bdd.low(node)] +
                  variable.probability * costs[bdd.high(node)];
  }
  return {builder.finish(indices[function]), costs[function]};
}

/// Whether sub-systems may well repeat. Only then do shapes beat bounds on gates that have no rule.
bool repeatsParts(const Instance& instance, VariableSet support, const Parameters& parameters) {
  std::set<std::pair<double, double>> kinds;
  for (const VariableId id : MembersOf(support)) {
    kinds.emplace(instance.variables[id].cost, instance.variables[id].probability);
  }
  return std::popcount(support) > parameters.booleanSmallVariables &&
         parameters.booleanRepeats * std::ssize(kinds) <= std::popcount(support);
}

enum Worker : std::uint8_t { kMain, kTree, kScout };

struct SideSearch {
  std::unique_ptr<core::Search> search;
  Scheduler::Claim claim;
  std::int64_t stepsLeft = INT64_MAX;
};

class BooleanSearch final : public SteppedSearch {
 public:
  BooleanSearch(Instance instance, const SearchLimits& limits)
      : SteppedSearch(limits, 0), instance_(std::move(instance)), twins_(instance_) {}

  std::vector<Counter> counters() const override {
    std::vector<Counter> totals = retired_;
    if (main_) addCounters(totals, *main_);
    for (const SideSearch& side : sides_) addCounters(totals, *side.search);
    totals.front().value = std::max(totals.front().value, compilerBytes_);
    if (fellBack_) totals.push_back({"orderFallbacks", 1});
    return totals;
  }

 private:
  static void addCounters(std::vector<Counter>& totals, const core::Search& search) {
    for (const Counter& counter : search.counters()) {
      for (Counter& total : totals) total.value += total.name == counter.name ? counter.value : 0;
    }
  }

  void advance() override {
    std::vector<Scheduler::Claim> claims;
    claims.reserve(sides_.size() + 1);
    for (const SideSearch& side : sides_) claims.push_back(side.claim);
    if (!mainIsOver_) claims.push_back({kMain});
    if (claims.empty()) {
      tighten(roughBounds(instance_, parameters()));
      return finish(SearchState::OutOfMemory);
    }
    const Scheduler::Worker worker = steps_.next(claims);
    steps_.charge(worker, 1);
    if (worker == kMain) {
      stepMain();
    } else {
      stepSide(sides_.front().claim.worker == worker ? 0 : 1);
    }
    meter().checkpoint();
  }

  /// The newcomer has its head start, and then all share evenly.
  void addSide(SideSearch side) {
    steps_.restart();
    for (SideSearch& earlier : sides_) earlier.claim.headStart = 0;
    sides_.push_back(std::move(side));
  }

  void stepSide(std::size_t index) {
    SideSearch& side = sides_[index];
    if (follow(*side.search) == SearchState::Running && (--side.stepsLeft > 0 || mainIsOver_))
      return;
    addCounters(retired_, *side.search);
    sides_.erase(sides_.begin() + static_cast<std::ptrdiff_t>(index));
  }

  void stepMain() {
    try {
      if (main_) {
        mainIsOver_ = follow(*main_) == SearchState::OutOfMemory;
      } else {
        prepare();
      }
    } catch (const OutOfBudget&) {
      mainIsOver_ = true;
    }
  }

  /// Steps a search and takes over what it has found.
  SearchState follow(core::Search& search) {
    const SearchState state = search.step();
    tighten(search.bounds());
    if (state == SearchState::Proved || search.bestCost() < bestCost()) {
      if (std::optional<Strategy> strategy = search.bestStrategy()) {
        offer({std::move(*strategy), search.bestCost()});
      }
    }
    if (state == SearchState::Proved) finish(state);
    return state;
  }

  void prepare() {
    if (++preparingSteps_ == parameters().booleanSlowStartSteps)
      tighten(roughBounds(instance_, parameters()));
    if (!structural_) {
      formula_ = withForcedLiteralsFirst(instance_.formula);
      structural_ = std::make_unique<Compilation>(formula_, structuralOrder(formula_));
    } else if (!structural_->isDone()) {
      if (!compile(*structural_, Bdd::nodesThatFit(limits().memoryBytes))) throw OutOfBudget{};
    } else if (!byCost_) {
      analyse(structural_->bdd(), structural_->function());
      tiesDecide_ = costsAreMostlyEqual(instance_, structural_->bdd().order());
      beginCostOrder();
    } else if (!hasScouted_ && preparingSteps_ >= parameters().booleanSlowStartSteps) {
      hasScouted_ = true;
      addSide({boundedSearch(*structural_, memory(parameters().booleanSideMemory)),
               {kScout, 1, parameters().booleanScoutHeadStart},
               parameters().booleanScoutSteps});
    } else {
      compileInCostOrder();
    }
  }

  void beginCostOrder() {
    std::vector<VariableId> order = structural_->bdd().order();
    if (breaksTies_) order = influenceOrder(instance_, formula_, std::move(order), parameters());
    byCost_ = std::make_unique<Compilation>(formula_, costOrder(instance_, order, twins_));
  }

  void compileInCostOrder() {
    std::size_t most = std::min<std::size_t>(
        parameters().booleanCostOrderNodes,
        Bdd::nodesThatFit(memoryShare(limits(), parameters().booleanCostOrderMemory)));
    if (tiesDecide_)
      most = std::min(most, parameters().booleanInfluenceGrowth * structural_->bdd().size());
    const bool fits = compile(*byCost_, most);
    if (fits && !byCost_->isDone()) return;
    if (!fits && tiesDecide_) {
      tiesDecide_ = breaksTies_ = false;
      return beginCostOrder();
    }
    const double left = 1 - parameters().booleanSideMemory * static_cast<double>(sides_.size());
    main_ = boundedSearch(fits ? *byCost_ : *structural_, memory(left));
    fellBack_ = !fits;
    structural_.reset();
    byCost_.reset();
  }

  bool compile(Compilation& compilation, std::size_t nodeLimit) {
    const auto work =
        static_cast<std::size_t>(parameters().booleanStepNodes * limits().stepScale) + 1;
    const bool fits = compilation.advance(work, nodeLimit);
    const std::uint64_t bytes = structural_->bdd().bytes() + (byCost_ ? byCost_->bdd().bytes() : 0);
    compilerBytes_ = static_cast<double>(bytes);
    return fits;
  }

  void analyse(Bdd& bdd, FunctionId function) {
    const std::vector<FunctionId> nodes = bdd.nodesBelow(function);
    if (nodes.size() > parameters().booleanAnalysedNodes) return;
    offer(fixedOrderDiagram(instance_, bdd, function, nodes));
    tighten({cheapestOf(instance_, bdd.support(function)), bestCost()});
    try {
      const std::vector<SymmetricGroup> groups = symmetricGroups(bdd, function, parameters());
      twins_ = Twins(instance_, groups);
      const VariableSet support = bdd.support(function);
      const Gates gates =
          repeatsParts(instance_, support, parameters()) ? Gates::AlsoTables : Gates::Symmetric;
      if (gates == Gates::Symmetric && std::ssize(groups) == std::popcount(support)) return;
      if (auto tree = makeTreeSearch(instance_, bdd, function, gates,
                                     memory(parameters().booleanSideMemory))) {
        addSide({std::move(tree), {kTree, 1, parameters().booleanTreeHeadStart}});
      }
    } catch (const OutOfBudget&) {
      // Structure is only a shortcut.
    }
  }

  SearchLimits memory(double share) const {
    return withMemory(limits(), memoryShare(limits(), share));
  }

  std::unique_ptr<core::Search> boundedSearch(Compilation& compiled,
                                              const SearchLimits& share) const {
    const std::vector<VariableId>& order = compiled.bdd().order();
    return makeBoundedSearch(formula_, compiled.bdd(), compiled.function(),
                             Levels(instance_, order, twins_.repeatedIn(order)), share);
  }

  Instance instance_;
  Formula formula_;
  Twins twins_;
  std::unique_ptr<Compilation> structural_;
  std::unique_ptr<Compilation> byCost_;
  std::int64_t preparingSteps_ = 0;
  bool hasScouted_ = false;
  bool breaksTies_ = true;   ///< By influence.
  bool tiesDecide_ = false;  ///< They are so many that the order has the smaller budget.
  bool fellBack_ = false;

  std::unique_ptr<core::Search> main_;
  bool mainIsOver_ = false;
  std::vector<SideSearch> sides_;
  Scheduler steps_;

  double compilerBytes_ = 0;
  std::vector<Counter> retired_{{"peakBytes"}, {"peakNodes"}, {"nodesCreated"}, {"reclaims"}};
};

}  // namespace

std::unique_ptr<core::Search> makeSearch(const Instance& instance, const SearchLimits& limits) {
  return std::make_unique<BooleanSearch>(instance, limits);
}

}  // namespace costwise::boolean
