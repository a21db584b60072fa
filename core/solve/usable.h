#pragma once

#include "model/problem.h"

namespace costwise {

/// Throws `std::invalid_argument` for an impossible cost or chance, an index out of range or a
/// cycle of needs. The readers rule all that out, but a problem that was built in code may have it.
/// Options that do not combine throw an `InputError` that names them.
void checkUsable(const Problem& problem);

}  // namespace costwise
