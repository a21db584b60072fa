// MiniSat's headers include zlib for a file reader that the solver never calls.
#pragma once

using gzFile = struct gzFile_s*;
extern "C" int gzread(gzFile file, void* buffer, unsigned length);
