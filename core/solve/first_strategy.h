#pragma once

#include <memory>

#include "model/search.h"

namespace costwise {

/// `search`, with the rules as written to stand in for as long as it has nothing cheaper. A search
/// that ends soon is not held up for them.
std::unique_ptr<core::Search> withFirstStrategy(std::unique_ptr<core::Search> search,
                                                Problem problem, const SearchLimits& limits);

}  // namespace costwise
