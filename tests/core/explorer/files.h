#pragma once

#include <string>

#include "io/load.h"
#include "model/problem.h"

namespace costwise::explorer {

/// A problem as the command line reads it. A file that it does not need is empty.
struct Files {
  std::string rules;
  std::string costs;
  std::string network;
  std::string cases;
  std::string flags;  ///< For all else that the problem has.
};

Files filesOf(const Problem& problem);

/// The same for the reader, without what is observed or confirmed. `files` must outlive it.
InputBytes inputOf(const Problem& problem, const Files& files);

}  // namespace costwise::explorer
