#pragma once

#include <span>
#include <vector>

#include "model/strategy.h"

namespace costwise {

/// How probability and cost run through a diagram. The vectors are parallel to its nodes. Figures
/// "at" a node are conditional on reaching it, by any path; a node that is never reached gets the
/// figures that it would have as the root, and under a table of cases those for independent tests.
/// If an outcome is confirmed, all but the chances of the verdict are among the cases with that
/// outcome.
struct Flow {
  std::vector<double> reach;       ///< The chance of reaching the node.
  std::vector<double> chanceTrue;  ///< That its yes/no test comes out true. At a verdict, 0 or 1.
  std::vector<double> chanceVerdict;  ///< That the verdict is true.
  std::vector<double> costToGo;       ///< The expected cost still to pay, its own test included.
  double expectedCost = 0;            ///< For an outline a bound, like `costToGo`.
  double probabilityTrue = 0;         ///< NaN if an open node's is not known.

  std::vector<double> arcChances = {};  ///< Parallel to the strategy's arcs.
  /// Under a table of cases, how many recorded cases reach each node and take each arc.
  std::vector<double> cases = {};
  std::vector<double> arcCases = {};
  double writtenCost = 0;  ///< Without what is behind open nodes.
  double closedShare = 1;  ///< The chance of ending in an outcome, and not in an open node.

  /// Where mistakes are allowed, `costToGo` and `expectedCost` include their price.
  double testCost = 0;
  double mistakeChance = 0;
  /// Where mistakes are allowed, for each node the chance that it goes on to a wrong outcome. At an
  /// outcome that is the chance that it is wrong.
  std::vector<double> chanceWrong = {};
  /// The same for each arc, among the cases that take it.
  std::vector<double> arcChanceWrong = {};
  double worstCost = 0;
};

class VisitGraph;

Flow computeFlow(VisitGraph& graph);

/// Exact under any distribution. Ignores the rules. Throws `DiagramRejected` like `Shape`.
Flow computeFlow(const Problem& problem, const Strategy& strategy,
                 std::span<const OpenEnd> ends = {});

}  // namespace costwise
