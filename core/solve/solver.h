#pragma once

#include <functional>
#include <limits>
#include <memory>

#include "engines/paper/options.h"
#include "model/search.h"
#include "solve/result.h"

namespace costwise {

enum class Algorithm : std::uint8_t { Auto, Paper };

struct SolveOptions {
  Algorithm algorithm = Algorithm::Auto;
  PaperOptions paper = {};  ///< For `Algorithm::Paper`.
  SearchLimits limits = {};
  /// For `solve` alone: whoever steps a `Solver` keeps the time.
  double timeLimitSeconds = std::numeric_limits<double>::infinity();
  /// Ends the search once 1 − lower / upper is at most this, for a strategy that can be handed
  /// over.
  std::optional<double> gap = std::nullopt;
};

namespace core {

/// Makes the search for a problem that has been narrowed and is not known to be constant.
using SearchFactory = std::function<std::unique_ptr<Search>(const Problem&)>;

/// What a caller can afford for a result.
struct VerifyLimits {
  /// It may stop at any step. So what is quick to verify comes first: the likely part of a large
  /// diagram, and then the diagrams from the smallest up.
  bool isHurried = false;
  std::size_t mostNodes = SIZE_MAX;  ///< It could not take over a larger diagram.
};

/// From a problem to a verified result, in steps. To stop, stop calling `step`; to go on, call it
/// again. Asking for a result never changes what the search finds. Running out of memory is a
/// state, never an exception.
class Solver {
 public:
  /// Does no work yet. `makeSearch` replaces the search that `options` would choose.
  explicit Solver(Problem problem, const SolveOptions& options = {},
                  SearchFactory makeSearch = nullptr);
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  ~Solver();

  /// Works for a few milliseconds, unless the state is already final. Throws `InputError` when the
  /// problem is past a limit.
  SearchState step();

  const Problem& problem() const;
  /// They only ever tighten, but for the upper one while the least worst case is sought. The upper
  /// one is the cost of a strategy that is written.
  Bounds bounds() const;
  /// What the diagram of `result()` would cost, or infinity. Cheap to ask.
  double bestCost() const;
  /// The same, or the bound of the outline of `result()` if it would have one.
  double leadingCost() const;
  /// The same for `verifiedResult()`.
  double verifiedCost() const;
  /// Of the best diagram, verified or not, as `VerifyLimits` counts them.
  std::size_t bestNodes() const;

  /// The best diagram so far, verified unless it already was. Throws `DiagramRejected` if a search
  /// has made a wrong diagram, which is a bug.
  Result result();

  /// `result()` in slices, for callers that must stay responsive: does a few milliseconds of its
  /// work, and returns true once that diagram is verified.
  bool verifyStep();
  bool verifyStepWithin(const VerifyLimits& limits);
  /// The best that is verified, with today's lower bound. Does no work.
  Result verifiedResult() const;

 private:
  class Run;
  std::unique_ptr<Run> run_;
};

/// Steps a `Solver` until it ends, the time limit passes or `shouldStop`, which is polled before
/// each step, returns true. After a limit or a stop it verifies only what it can in half a second,
/// or in a tenth of the time limit.
Result solve(Problem problem, const SolveOptions& options = {},
             const std::function<bool()>& shouldStop = nullptr);

}  // namespace core
}  // namespace costwise
