#include "analysis/analysis.h"

#include "solve/narrow.h"

namespace costwise {

Instance analysable(const Instance& instance) {
  return instance.variables.size() <= kMostVariables ? instance : narrow(instance).instance;
}

}  // namespace costwise
