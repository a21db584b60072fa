#pragma once

#include <string>
#include <vector>

#include "explorer/trial.h"

// What the solver must refuse by name, and what it may.
namespace costwise::explorer {

/// Whether a problem, as it is loaded, has options that do not combine.
bool hasConflict(const Problem& loaded);

/// Whether the message names both options of such a pair.
bool namesConflict(const Problem& loaded, const std::string& message);

/// Whether the message is of a limit that a large problem may pass, or names an option that the
/// run's algorithm lacks.
bool isFairRefusal(const Problem& problem, const Run& run, const std::string& message);

}  // namespace costwise::explorer
