#pragma once

#include "model/problem.h"

namespace costwise {

/// Throws `std::invalid_argument` for an impossible cost or chance, an index out of range or a
/// cycle of needs. The readers rule all that out, but a problem that was built in code may have it.
void checkUsable(const Problem& problem);

/// Throws an `InputError` that names them if the problem has options that do not combine.
void refuseConflicts(const Problem& problem);

}  // namespace costwise
