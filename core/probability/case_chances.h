#pragma once

#include "probability/distribution.h"

namespace costwise {

/// The distribution of `problem.cases`. A belief is the set of rows that remain, with the answers
/// that uncertain cells make likelier in some of them than in others.
std::unique_ptr<Distribution> makeCaseChances(const Problem& problem);

}  // namespace costwise
