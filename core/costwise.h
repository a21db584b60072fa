// The public interface. This header and those that it includes are the ones installed.
#pragma once

#include "model/error.h"
#include "released.h"
#include "ties/ties.h"
