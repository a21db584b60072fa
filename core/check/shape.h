#pragma once

#include <stdexcept>
#include <vector>

#include "model/diagram.h"
#include "model/instance.h"

namespace costwise {

/// A diagram is not a correct answer. `what()` is a sentence that says why.
class DiagramRejected : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// For each node, the variables that it and the nodes below it test. Throws `DiagramRejected`
/// unless every index is in range, every test comes after its successors and no path tests a
/// variable twice or tests one that is already observed. For instances of at most 64 variables.
std::vector<VariableSet> checkShape(const Instance& instance, const Diagram& diagram);

/// Throws `DiagramRejected` if a test is unreachable, decides nothing or equals another. The
/// diagram must have passed `checkShape`.
void checkReduced(const Diagram& diagram);

}  // namespace costwise
