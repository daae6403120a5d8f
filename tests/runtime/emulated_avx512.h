#pragma once

#include "runtime/batch/batch.h"

namespace minlex::test {

// The AVX-512 kernel's own source, compiled with SIMDe's portable intrinsics. It runs anywhere.
extern const batch::VectorKernel kEmulatedAvx512Kernel;

}  // namespace minlex::test
