#include "engines/boolean/structure/tree_search.h"

#include "base/stable_sort.h"
#include "engines/boolean/structure/decomposition.h"
#include "engines/boolean/structure/moves.h"
#include "engines/boolean/structure/symmetry.h"
#include "engines/stepped_search.h"

// The optimum of a tree depends only on its *shape*: the tree with each variable replaced by its
// cost and chance. Repeated sub-systems and interchangeable variables make few shapes out of very
// many functions. So values are computed on shapes, and the real tree only follows them.
namespace costwise::boolean {
namespace {

constexpr std::uint64_t kBytesPerEntry = 192;
constexpr double kUnknown = -1;

class TreeSearch final : public SteppedSearch {
 public:
  explicit TreeSearch(const SearchLimits& limits)
      : SteppedSearch(limits, parametersOf(limits).booleanTreeStepWork) {}

  bool adopt(const Instance& instance, Bdd& bdd, FunctionId function, Gates gates) {
    std::vector<Tree> leaves;
    for (const Variable& variable : instance.variables) {
      leaves.push_back(trees_.addLeaf(variable.cost, variable.probability, false));
      shapeByIndex_.push_back(leafShape(variable));
    }
    const std::optional<Tree> root =
        decompose(bdd, function, trees_, std::move(leaves), gates, parameters());
    root_ = root.value_or(GateForest::kFalse);
    return root.has_value();
  }

  std::vector<Counter> counters() const override {
    return {{"nodesCreated", static_cast<double>(shapes_.size())},
            {"peakNodes", static_cast<double>(shapes_.size())},
            {"peakBytes", static_cast<double>(bytes())}};
  }

 private:
  void advance() override {
    const double optimum = optimumOf(shapeOf(root_));
    tighten({optimum, optimum});
    offer({builder_.finish(write(root_)), optimum});
    finish(SearchState::Proved);
  }

  std::uint64_t bytes() const {
    return kBytesPerEntry * (shapes_.size() + trees_.size() + written_.size()) +
           2 * sizeof(Move) * (shapeMoves_.remembered() + treeMoves_.remembered());
  }

  void checkpoint(std::size_t moves) {
    if (bytes() > limits().memoryBytes) throw OutOfBudget{};
    meter().count(moves);
    meter().checkpoint();
  }

  Tree leafShape(const Variable& variable) {
    for (Tree shape = 2; GateForest::indexOf(shape) < shapes_.size(); shape += 2) {
      const GateForest::Node& leaf = shapes_.node(shape);
      if (leaf.cost != variable.cost) continue;
      if (variable.probability == leaf.chanceTrue) return shape;
      if (areOpposite(variable.probability, leaf.chanceTrue)) return shapes_.negate(shape);
    }
    return shapes_.addLeaf(variable.cost, variable.probability, variable.probability == 0.5);
  }

  Tree shapeOf(Tree tree) {
    // Operands are older than their gate, so one sweep in order of age has them ready.
    while (shapeByIndex_.size() <= GateForest::indexOf(tree)) {
      const GateForest::Node& gate = trees_.node(static_cast<Tree>(2 * shapeByIndex_.size()));
      std::vector<Tree> operands = gate.operands;
      for (Tree& operand : operands) operand = shapeOf(operand);
      shapeByIndex_.push_back(shapes_.gateLike(gate, std::move(operands)));
    }
    return shapes_.negateIf(GateForest::isNegated(tree), shapeByIndex_[GateForest::indexOf(tree)]);
  }

  double costOf(const GateForest::Node& leaf, Tree shapeIfFalse, Tree shapeIfTrue) {
    const double ifFalse = optimumOf(shapeIfFalse);
    const double ifTrue = optimumOf(shapeIfTrue);
    return leaf.cost + (1 - leaf.chanceTrue) * ifFalse + leaf.chanceTrue * ifTrue;
  }

  double optimumOf(Tree shape) {
    const std::uint32_t index = GateForest::indexOf(shape);
    if (index < optima_.size() && optima_[index] != kUnknown) return optima_[index];
    const std::vector<Move> moves = shapeMoves_.candidates(shape);
    double optimum = std::numeric_limits<double>::infinity();
    for (const auto& [leaf, outcomes] : moves) {
      optimum = std::min(optimum, costOf(shapes_.node(leaf), outcomes[0], outcomes[1]));
    }
    optima_.resize(shapes_.size(), kUnknown);
    optima_[index] = optimum;
    checkpoint(moves.size());
    return optimum;
  }

  /// Of equally good moves the one on the lowest variable, so that paths meet again.
  Move bestOf(std::vector<Move> moves) {
    stableSort(moves.begin(), moves.end(),
               [](const Move& first, const Move& second) { return first.leaf < second.leaf; });
    Move best = moves.front();
    if (moves.size() == 1) return best;
    double least = std::numeric_limits<double>::infinity();
    for (const Move& move : moves) {
      const Tree shapeIfFalse = shapeOf(move.outcomes[0]);
      const double cost = costOf(trees_.node(move.leaf), shapeIfFalse, shapeOf(move.outcomes[1]));
      if (cost >= least * (1 - kRelativeTolerance)) continue;
      least = cost;
      best = move;
    }
    return best;
  }

  NodeId write(Tree tree) {
    if (GateForest::isConstant(tree)) {
      return tree == GateForest::kTrue ? Strategy::kTrue : Strategy::kFalse;
    }
    if (const auto found = written_.find(tree); found != written_.end()) return found->second;
    const std::vector<Move> moves = treeMoves_.candidates(tree);
    const Move move = bestOf(moves);
    const NodeId whenFalse = write(move.outcomes[0]);
    const NodeId whenTrue = write(move.outcomes[1]);
    const VariableId variable = GateForest::indexOf(move.leaf) - 1;
    const NodeId index = written_[tree] = builder_.test(variable, whenFalse, whenTrue);
    checkpoint(2 * moves.size());
    return index;
  }

  GateForest trees_;  ///< Its first leaves are the instance's variables, in order.
  GateForest shapes_;
  MoveFinder treeMoves_{trees_};
  MoveFinder shapeMoves_{shapes_};
  Tree root_ = GateForest::kFalse;
  std::vector<Tree> shapeByIndex_{GateForest::kFalse};
  std::vector<double> optima_{0};  ///< By index, so a shape and its negation share one.
  StrategyBuilder builder_;
  std::unordered_map<Tree, NodeId> written_;
};

}  // namespace

std::unique_ptr<core::Search> makeTreeSearch(const Instance& instance, Bdd& bdd,
                                             FunctionId function, Gates gates,
                                             const SearchLimits& limits) {
  auto search = std::make_unique<TreeSearch>(limits);
  return search->adopt(instance, bdd, function, gates) ? std::move(search) : nullptr;
}

}  // namespace costwise::boolean
