#pragma once

#include <vector>

#include "model/diagram.h"
#include "model/instance.h"

namespace costwise {

/// How probability and cost run through a diagram. The vectors are parallel to its nodes. Figures
/// "at" a node are conditional on reaching it, by any path; a node that is never reached gets the
/// figures that it would have as the root.
struct Flow {
  std::vector<double> reach;          ///< The chance of reaching the node.
  std::vector<double> chanceTrue;     ///< That its test comes out true. At a verdict, 0 or 1.
  std::vector<double> chanceVerdict;  ///< That the diagram goes on to the verdict true.
  std::vector<double> costToGo;       ///< The expected cost still to pay, its own test included.
  double expectedCost = 0;
  double probabilityTrue = 0;
};

/// Exact, also under a network. Ignores the formula. The instance may have any number of variables.
/// Throws `DiagramRejected` unless the diagram passes `checkShape`.
Flow computeFlow(const Instance& instance, const Diagram& diagram);

}  // namespace costwise
