#include "search/default_search.h"

#include <algorithm>

#include "bdd/compiler.h"
#include "sat/forced.h"
#include "search/bounded_search.h"
#include "search/ordering.h"
#include "search/stepped_search.h"
#include "search/structure/tree_search.h"

// The formula is compiled twice. An order that follows its structure keeps the BDD small and shows
// what kind of function it is. The cheapest variable on top gives the bounded search far better
// bounds, but may blow the BDD up, so that order is tried under a budget.
namespace costwise {
namespace {

constexpr double kNodesPerStep = 30000;
constexpr std::size_t kMostNodesToAnalyse = 50000;
constexpr std::size_t kMostNodesInCostOrder = 1 << 21;
/// A tree search gets this many steps alone, and then every other step and a quarter of the memory.
constexpr int kTreeHeadStart = 4;

/// An equivalent formula with its forced literals taken out in front, where they shrink the rest.
Formula withForcedLiteralsFirst(const Formula& formula, bool value) {
  const std::vector<Observation> forced = forcedLiterals(formula, value);
  Valuation known;
  for (const Observation literal : forced) known = known.with(literal.variable, literal.value);
  Formula result = formula.substitute([&](Formula& copy, VariableId variable) {
    return contains(known.known, variable) ? Term::constant(contains(known.isTrue, variable))
                                           : copy.variable(variable);
  });
  const auto holds = [](Term term, bool wanted) { return wanted ? term : !term; };
  std::vector<Term> conditions{holds(result.root(), value)};
  for (const Observation literal : forced) {
    conditions.push_back(holds(result.variable(literal.variable), literal.value));
  }
  result.setRoot(holds(result.allOf(conditions), value));
  return result;
}

struct Compilation {
  Compilation(const Formula& formula, const std::vector<VariableId>& order)
      : bdd(order), compiler(formula, bdd) {}

  Bdd bdd;
  BddCompiler compiler;
  std::optional<FunctionId> function;
};

class DefaultSearch final : public Search {
 public:
  DefaultSearch(Instance instance, const SearchLimits& limits)
      : instance_(std::move(instance)), limits_(limits), twins_(instance_) {}

  SearchState step() override {
    if (state_ != SearchState::Running) return state_;
    try {
      if (tree_ && (++treeSteps_ <= kTreeHeadStart || treeSteps_ % 2 == 0 || boundedIsOver_)) {
        stepTree();
      } else {
        stepBounded();
      }
    } catch (const MemoryLimitReached&) {
      boundedIsOver_ = true;
    } catch (const std::bad_alloc&) {
      boundedIsOver_ = true;
    }
    if (boundedIsOver_ && !tree_) state_ = SearchState::OutOfMemory;
    return state_;
  }

  Bounds bounds() const override { return bounds_; }
  double bestCost() const override {
    return leader() != nullptr ? leader()->bestCost() : Bounds{}.upper;
  }
  std::optional<Diagram> bestDiagram() const override {
    return leader() != nullptr ? leader()->bestDiagram() : std::nullopt;
  }

  std::vector<Counter> counters() const override {
    if (leader() == nullptr) return {{"nodesCreated", 0}, {"peakBytes", compilerBytes_}};
    std::vector<Counter> counters = leader()->counters();
    for (Counter& counter : counters) {
      if (counter.name == "peakBytes") counter.value = std::max(counter.value, compilerBytes_);
    }
    return counters;
  }

 private:
  const Search* leader() const { return bounded_ ? bounded_.get() : tree_.get(); }

  void stepTree() {
    const SearchState state = tree_->step();
    bounds_ = tighter(bounds_, tree_->bounds());
    if (state == SearchState::OutOfMemory) tree_.reset();
    if (state != SearchState::Proved) return;
    bounded_.reset();
    boundedIsOver_ = false;
    state_ = state;
  }

  void stepBounded() {
    if (!bounded_) return prepare();
    const SearchState state = bounded_->step();
    bounds_ = tighter(bounds_, bounded_->bounds());
    boundedIsOver_ = state == SearchState::OutOfMemory;
    if (!boundedIsOver_) state_ = state;
  }

  void prepare() {
    if (!structural_) {
      formula_ = withForcedLiteralsFirst(withForcedLiteralsFirst(instance_.formula, true), false);
      structural_ = std::make_unique<Compilation>(formula_, structuralOrder(formula_));
    } else if (!structural_->function) {
      if (!compile(*structural_, Bdd::nodesThatFit(limits_.memoryBytes))) {
        throw MemoryLimitReached{};
      }
    } else if (!byCost_) {
      analyse(structural_->bdd, *structural_->function);
      byCost_ = std::make_unique<Compilation>(
          formula_, costOrder(instance_, structural_->bdd.order(), twins_));
    } else {
      const std::size_t fit = Bdd::nodesThatFit(limits_.memoryBytes / 4);
      if (!compile(*byCost_, std::min(kMostNodesInCostOrder, fit))) {
        startBounded(*structural_);
      } else if (byCost_->function) {
        startBounded(*byCost_);
      }
    }
  }

  /// One step of it. False when the BDD does not fit.
  bool compile(Compilation& compilation, std::size_t nodeLimit) {
    bool fits = true;
    try {
      const auto work = static_cast<std::size_t>(kNodesPerStep * limits_.stepScale) + 1;
      compilation.function = compilation.compiler.advance(work, nodeLimit);
    } catch (const NodeLimitReached&) {
      fits = false;
    }
    const std::uint64_t bytes = structural_->bdd.bytes() + (byCost_ ? byCost_->bdd.bytes() : 0);
    compilerBytes_ = static_cast<double>(bytes);
    return fits;
  }

  void analyse(Bdd& bdd, FunctionId function) {
    if (bdd.nodesBelow(function).size() > kMostNodesToAnalyse) return;
    try {
      const std::vector<SymmetricGroup> groups = symmetricGroups(bdd, function);
      twins_ = Twins(instance_, groups);
      if (std::ssize(groups) == std::popcount(bdd.support(function))) return;
      tree_ =
          makeTreeSearch(instance_, bdd, function, {limits_.memoryBytes / 4, limits_.stepScale});
    } catch (const NodeLimitReached&) {
      // Structure is only a shortcut.
    }
  }

  void startBounded(const Compilation& compilation) {
    const std::vector<VariableId>& order = compilation.bdd.order();
    const SearchLimits limits{limits_.memoryBytes / 4 * (tree_ ? 3 : 4), limits_.stepScale};
    bounded_ = makeBoundedSearch(formula_, compilation.bdd, *compilation.function,
                                 Levels(instance_, order, twins_.repeatedIn(order)), limits);
    structural_.reset();
    byCost_.reset();
  }

  Instance instance_;
  SearchLimits limits_;
  SearchState state_ = SearchState::Running;
  Bounds bounds_;

  Formula formula_;
  Twins twins_;
  std::unique_ptr<Compilation> structural_;
  std::unique_ptr<Compilation> byCost_;
  double compilerBytes_ = 0;

  std::unique_ptr<Search> tree_;
  std::int64_t treeSteps_ = 0;
  std::unique_ptr<Search> bounded_;
  bool boundedIsOver_ = false;
};

}  // namespace

std::unique_ptr<Search> makeDefaultSearch(const Instance& instance, const SearchLimits& limits) {
  return std::make_unique<DefaultSearch>(instance, limits);
}

}  // namespace costwise
