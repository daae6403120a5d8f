#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

// The including file defines MINLEX_SIMD, and declares the intrinsics: the processor's in
// avx512.cc, and an emulation in the tests. The template argument keeps those two classes apart.
namespace minlex::batch {

// The vector operations that ChunkLookup and TextWalks need, in AVX-512.
template <typename Intrinsics>
struct Avx512 {
  static constexpr std::size_t kLanes = 16;
  using Vector = std::uint32_t __attribute__((vector_size(64)));
  using Mask = __mmask16;

  MINLEX_SIMD static __m512i raw(Vector v) { return reinterpret_cast<__m512i>(v); }
  MINLEX_SIMD static Vector lanes(__m512i v) { return reinterpret_cast<Vector>(v); }

  MINLEX_SIMD static Vector splat(std::uint32_t value) { return Vector{} + value; }
  MINLEX_SIMD static Vector load(const std::uint32_t* in) { return lanes(_mm512_loadu_si512(in)); }
  MINLEX_SIMD static void store(std::uint32_t* out, Vector v) { _mm512_storeu_si512(out, raw(v)); }
  MINLEX_SIMD static Vector min(Vector a, Vector b) {
    return lanes(_mm512_min_epu32(raw(a), raw(b)));
  }
  MINLEX_SIMD static Mask equal(Vector a, Vector b) {
    return _mm512_cmpeq_epi32_mask(raw(a), raw(b));
  }
  MINLEX_SIMD static Mask greater(Vector a, Vector b) {
    return _mm512_cmpgt_epi32_mask(raw(a), raw(b));
  }
  MINLEX_SIMD static unsigned bits(Mask mask) { return mask; }
  MINLEX_SIMD static Vector keep(Mask mask, Vector v) {
    return lanes(_mm512_maskz_mov_epi32(mask, raw(v)));
  }
  MINLEX_SIMD static Vector compress(unsigned bits, Vector v) {
    return lanes(_mm512_mask_compress_epi32(raw(v), static_cast<Mask>(bits), raw(v)));
  }
  MINLEX_SIMD static Vector gather(const std::byte* array, const std::uint32_t* indexes) {
    // If the compiler knew that the mask is full, it could reuse the previous gather's register as
    // the destination, which would make each gather wait for the one before. So the mask is
    // hidden.
    Mask all = 0xFFFF;
    Intrinsics::hide(all);
    return lanes(
        _mm512_mask_i32gather_epi32(_mm512_setzero_si512(), all, raw(load(indexes)), array, 4));
  }

  // Loads `size` bytes, at most 16, and touches no byte past them.
  MINLEX_SIMD static __m128i load_keys(const char* bytes, std::size_t size) {
    return _mm_maskz_loadu_epi8(static_cast<Mask>((1U << size) - 1), bytes);
  }

  [[gnu::always_inline]] MINLEX_SIMD static void transpose(
      const auto& key, const std::array<std::uint32_t*, 4>& out) {
    const auto row = [&](std::size_t lane) MINLEX_SIMD {
      __m512i keys = _mm512_castsi128_si512(key(lane));
      keys = _mm512_inserti32x4(keys, key(lane + 4), 1);
      keys = _mm512_inserti32x4(keys, key(lane + 8), 2);
      return _mm512_inserti32x4(keys, key(lane + 12), 3);
    };
    const __m512i a = row(0);
    const __m512i b = row(1);
    const __m512i c = row(2);
    const __m512i d = row(3);
    const __m512i low_ab = _mm512_unpacklo_epi32(a, b);
    const __m512i low_cd = _mm512_unpacklo_epi32(c, d);
    const __m512i high_ab = _mm512_unpackhi_epi32(a, b);
    const __m512i high_cd = _mm512_unpackhi_epi32(c, d);
    store(out[0], lanes(_mm512_unpacklo_epi64(low_ab, low_cd)));
    store(out[1], lanes(_mm512_unpackhi_epi64(low_ab, low_cd)));
    store(out[2], lanes(_mm512_unpacklo_epi64(high_ab, high_cd)));
    store(out[3], lanes(_mm512_unpackhi_epi64(high_ab, high_cd)));
  }
};

}  // namespace minlex::batch
