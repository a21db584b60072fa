#include "engines/general/outline_writer.h"

#include <algorithm>
#include <limits>

namespace costwise::general {

OutlineWriter::OutlineWriter(const Context& context, Workspace& space)
    : context_(context), space_(space), builder_(context.catalogue.problem().outcomes.size()) {}

BoundedOutline OutlineWriter::write() {
  const Written root = visit(space_.function, context_.start(), context_.catalogue.all(),
                             context_.parameters().generalOutlineDetail);
  return {{builder_.finish(root.node), std::move(ends_)}, root.bound};
}

OutlineWriter::Written OutlineWriter::open(double bound) {
  ends_.push_back({bound, std::numeric_limits<double>::quiet_NaN()});
  return {builder_.open(static_cast<std::uint32_t>(ends_.size() - 1)), bound};
}

OutlineWriter::Written OutlineWriter::visit(MddId function, Knowledge knowledge, TestSet undone,
                                            double weight) {
  const Catalogue& catalogue = context_.catalogue;
  if (function == Mdd::kImpossible) return {Strategy::kImpossible};
  if (space_.mdd.isDecided(function)) return {space_.mdd.outcome(function)};
  if (weight == 0) {
    const TestSet support = catalogue.runnable(space_.mdd.support(function));
    return open(catalogue.costOf(support | (undone & catalogue.neededBy(support))));
  }
  const StateId id = space_.states.of(function, knowledge, undone);
  if (const auto known = written_.find(id); known != written_.end()) return known->second;
  const State& state = space_.states[id];
  double bound = state.upper;
  if (context_.dependence == nullptr) {
    bound = std::min(bound, catalogue.costOf(state.pending) + space_.odds.costInOrder(function));
  }
  const std::optional<Written> test = weight >= 1 ? writeTest(state, weight, bound) : std::nullopt;
  const Written written = written_[id] = test ? *test : open(bound);
  context_.meter.count(4);
  context_.meter.checkpoint();
  return written;
}

/// Nothing if the states after the test do not show the bound, which may have come from others.
std::optional<OutlineWriter::Written> OutlineWriter::writeTest(const State& state, double weight,
                                                               double bound) {
  const Catalogue& catalogue = context_.catalogue;
  const TestId test =
      state.best != State::kNoTest
          ? state.best
          : catalogue.firstToDo(catalogue.upTo(context_.firstInOrder(space_.mdd, state.function)) &
                                state.telling);
  std::vector<Fork> forks;
  space_.odds.forks(state.function, space_.states.knowledgeOf(state), test, forks);
  std::vector<NodeId> successors;
  double cost = catalogue.price(test, state.pending);
  for (const Fork& fork : forks) {
    const Written next = visit(fork.function, fork.after, state.pending & ~catalogue.upTo(test),
                               weight * fork.chance);
    successors.push_back(next.node);
    cost += fork.chance * next.bound;
  }
  if (cost > bound * (1 + context_.parameters().generalOutlineLoss) ||
      commonSuccessor(successors) != Strategy::kImpossible) {
    return std::nullopt;
  }
  NodeId node = builder_.test(catalogue.originalOf(test), successors);
  for (TestSet unmet = state.pending & catalogue.before(test); unmet != 0;) {
    const TestId last = firstOf(unmet & ~catalogue.neededBy(unmet));
    successors.assign(catalogue.problem().tests[last].answers.size(), node);
    node = builder_.neededTest(catalogue.originalOf(last), successors);
    unmet &= ~only(last);
  }
  return Written{node, cost};
}

}  // namespace costwise::general
