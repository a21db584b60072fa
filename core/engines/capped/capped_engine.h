#pragma once

#include "engines/engine.h"

namespace costwise::capped {

/// Any problem with a cap that the `cases` or the `general` engine would take without it. Its steps
/// throw `CapTooLow`.
extern const Engine kEngine;

}  // namespace costwise::capped
