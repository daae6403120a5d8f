#ifdef __x86_64__

#include <immintrin.h>

// GCC 12 warns about the deliberately undefined values inside its own intrinsics.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif

#define MINLEX_SIMD __attribute__((target("avx512f,avx512bw,avx512vl,popcnt")))
#include "runtime/batch/avx512.h"
#include "runtime/batch/chunk_lookup.h"
#include "runtime/batch/text_walks.h"

namespace minlex::batch {
namespace {

struct Native {
  MINLEX_SIMD static void hide(__mmask16& mask) { asm("" : "+k"(mask)); }
};

}  // namespace

const VectorKernel kAvx512Kernel{
    []() noexcept {
      return __builtin_cpu_supports("avx512bw") != 0 && __builtin_cpu_supports("avx512vl") != 0;
    },
    ChunkLookup<Avx512<Native>, std::uint32_t>::run,
    ChunkLookup<Avx512<Native>, std::uint64_t>::run, TextWalks<Avx512<Native>>::run};

}  // namespace minlex::batch

#endif
