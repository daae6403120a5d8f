#include "tests/runtime/emulated_avx512.h"

#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512/cast.h>
#include <simde/x86/avx512/cmpeq.h>
#include <simde/x86/avx512/cmpgt.h>
#include <simde/x86/avx512/compress.h>
#include <simde/x86/avx512/insert.h>
#include <simde/x86/avx512/loadu.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov.h>
#include <simde/x86/avx512/setzero.h>
#include <simde/x86/avx512/storeu.h>
#include <simde/x86/avx512/unpackhi.h>
#include <simde/x86/avx512/unpacklo.h>

#include <array>
#include <bit>

// Debian 12's SIMDe lacks these, so they follow Intel's pseudocode.
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming): the names are Intel's.
#undef _mm512_mask_i32gather_epi32
#undef _mm_maskz_loadu_epi8
#define __mmask16 std::uint16_t

namespace {

using SixteenLanes = std::array<std::int32_t, 16>;

bool has_lane(unsigned mask, unsigned lane) { return ((mask >> lane) & 1U) != 0; }

__m512i _mm512_mask_i32gather_epi32(__m512i rest, unsigned mask, __m512i indexes,
                                    const std::byte* array, std::ptrdiff_t scale) {
  auto lanes = std::bit_cast<SixteenLanes>(rest);
  for (unsigned lane = 0; lane < lanes.size(); ++lane) {
    if (has_lane(mask, lane))
      lanes[lane] = minlex::detail::load<std::int32_t>(
          array + (std::bit_cast<SixteenLanes>(indexes)[lane] * scale));
  }
  return std::bit_cast<__m512i>(lanes);
}

__m128i _mm_maskz_loadu_epi8(unsigned mask, const char* bytes) {
  std::array<char, 16> lanes{};
  for (unsigned lane = 0; lane < lanes.size(); ++lane) {
    if (has_lane(mask, lane)) lanes[lane] = bytes[lane];
  }
  return std::bit_cast<__m128i>(lanes);
}

}  // namespace
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)

#define MINLEX_SIMD
#include "runtime/batch/avx512.h"
#include "runtime/batch/chunk_lookup.h"
#include "runtime/batch/text_walks.h"

namespace minlex::test {
namespace {

struct Emulated {
  static void hide(std::uint16_t& /*mask*/) {}
};

}  // namespace

const batch::VectorKernel kEmulatedAvx512Kernel{
    []() noexcept { return true; }, batch::ChunkLookup<batch::Avx512<Emulated>, std::uint32_t>::run,
    batch::ChunkLookup<batch::Avx512<Emulated>, std::uint64_t>::run,
    batch::TextWalks<batch::Avx512<Emulated>>::run};

}  // namespace minlex::test
