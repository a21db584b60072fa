#pragma once

#include "model/formula.h"
#include "sat/oracle.h"

namespace costwise {

/// Defines auxiliary variables in `oracle` and returns a literal that is equivalent to `formula`.
/// The formula's variable v is the oracle's variable `offset` + v, which must exist.
SatLiteral encode(Oracle& oracle, const Formula& formula, std::uint32_t offset = 0);

/// One more than the formula's highest variable: how many an oracle needs for it.
std::uint32_t variableSpan(const Formula& formula);

/// About how many clauses `encode` adds.
std::uint64_t encodingSize(const Formula& formula);

}  // namespace costwise
