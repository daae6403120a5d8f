#ifdef __x86_64__

#include <immintrin.h>

#include <array>

#define MINLEX_SIMD __attribute__((target("avx2,popcnt")))
#include "runtime/batch/chunk_lookup.h"
#include "runtime/batch/text_walks.h"
#include "runtime/internal/set_bits.h"

namespace minlex::batch {
namespace {

// The vector operations that ChunkLookup and TextWalks need, in AVX2.
struct Avx2 {
  static constexpr std::size_t kLanes = 8;
  using Vector = std::uint32_t __attribute__((vector_size(32)));
  using Mask = Vector;

  MINLEX_SIMD static __m256i raw(Vector v) { return reinterpret_cast<__m256i>(v); }
  MINLEX_SIMD static Vector lanes(__m256i v) { return reinterpret_cast<Vector>(v); }

  MINLEX_SIMD static Vector splat(std::uint32_t value) { return Vector{} + value; }
  MINLEX_SIMD static Vector load(const std::uint32_t* in) {
    return lanes(_mm256_loadu_si256(reinterpret_cast<const __m256i*>(in)));
  }
  MINLEX_SIMD static void store(std::uint32_t* out, Vector v) {
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), raw(v));
  }
  MINLEX_SIMD static Vector min(Vector a, Vector b) {
    return lanes(_mm256_min_epu32(raw(a), raw(b)));
  }
  MINLEX_SIMD static Mask equal(Vector a, Vector b) {
    return lanes(_mm256_cmpeq_epi32(raw(a), raw(b)));
  }
  MINLEX_SIMD static Mask greater(Vector a, Vector b) {
    return lanes(_mm256_cmpgt_epi32(raw(a), raw(b)));
  }
  MINLEX_SIMD static unsigned bits(Mask mask) {
    return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(raw(mask))));
  }
  MINLEX_SIMD static Vector keep(Mask mask, Vector v) { return mask & v; }
  MINLEX_SIMD static Vector compress(unsigned bits, Vector v) {
    return lanes(_mm256_permutevar8x32_epi32(raw(v), raw(load(kSetBits.positions[bits].data()))));
  }
  // This uses eight plain loads, because AVX2's gather instruction is slower on AMD processors.
  MINLEX_SIMD static Vector gather(const std::byte* array, const std::uint32_t* indexes) {
    const auto pair = [&](std::size_t lane) MINLEX_SIMD {
      return _mm256_blend_epi32(_mm256_set1_epi32(detail::load<int>(array, indexes[lane])),
                                _mm256_set1_epi32(detail::load<int>(array, indexes[lane + 1])),
                                0xAA);
    };
    return lanes(_mm256_blend_epi32(_mm256_blend_epi32(pair(0), pair(2), 0xCC),
                                    _mm256_blend_epi32(pair(4), pair(6), 0xCC), 0xF0));
  }

  // Loads `size` bytes, a multiple of 4 up to 16, and touches no byte past them.
  MINLEX_SIMD static __m128i load_keys(const char* bytes, std::size_t size) {
    alignas(32) static constexpr std::array<int, 8> kMasks{-1, -1, -1, -1};
    return _mm_maskload_epi32(reinterpret_cast<const int*>(bytes),
                              _mm_loadu_si128(reinterpret_cast<const __m128i*>(
                                  reinterpret_cast<const char*>(&kMasks[4]) - size)));
  }

  [[gnu::always_inline]] MINLEX_SIMD static void transpose(
      const auto& key, const std::array<std::uint32_t*, 4>& out) {
    const __m256i a = _mm256_setr_m128i(key(0), key(4));
    const __m256i b = _mm256_setr_m128i(key(1), key(5));
    const __m256i c = _mm256_setr_m128i(key(2), key(6));
    const __m256i d = _mm256_setr_m128i(key(3), key(7));
    const __m256i low_ab = _mm256_unpacklo_epi32(a, b);
    const __m256i low_cd = _mm256_unpacklo_epi32(c, d);
    const __m256i high_ab = _mm256_unpackhi_epi32(a, b);
    const __m256i high_cd = _mm256_unpackhi_epi32(c, d);
    store(out[0], lanes(_mm256_unpacklo_epi64(low_ab, low_cd)));
    store(out[1], lanes(_mm256_unpackhi_epi64(low_ab, low_cd)));
    store(out[2], lanes(_mm256_unpacklo_epi64(high_ab, high_cd)));
    store(out[3], lanes(_mm256_unpackhi_epi64(high_ab, high_cd)));
  }
};

}  // namespace

const VectorKernel kAvx2Kernel{[]() noexcept { return __builtin_cpu_supports("avx2") != 0; },
                               ChunkLookup<Avx2, std::uint32_t>::run,
                               ChunkLookup<Avx2, std::uint64_t>::run, TextWalks<Avx2>::run};

}  // namespace minlex::batch

#endif
