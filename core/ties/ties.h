#pragma once

#include "model/problem.h"

namespace costwise {

/// Where hidden tests or uncertain cells can leave several outcomes and no mistake is allowed, a
/// strategy names all that remain. This gives the problem an outcome for each such set, called "a
/// or b". Rules are replaced by rules over the tests that can be run, and what a network rules out
/// for those becomes part of `given`.
///
/// Any other problem comes back as it is. Call it once, before there is evidence. Throws
/// `InputError` if the sets are too many to list.
Problem withTies(Problem problem);

/// Whether every case ends in one and the same tie, so that no test is of any use.
bool isOneTie(const Problem& withTies);

}  // namespace costwise
