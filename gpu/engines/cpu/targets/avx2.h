// Four lanes. A mask is as wide as a float.
#include <immintrin.h>

#define LANES 4
#define WIDE(name) _mm256_##name
#define NARROW(name) _mm_##name
typedef __m256d float_lanes;
typedef __m128i narrow;
typedef __m256i mask_lanes;

#define lane() ((int_lanes){0, 1, 2, 3})
#define EACH_LANE(f) f(0), f(1), f(2), f(3)

#define any(m) (_mm256_movemask_pd((__m256d)(m)) != 0)
#define mask_constant(value) _mm256_set1_epi64x(-(value))
#define mask_and(a, b) ((a) & (b))
#define mask_or(a, b) ((a) | (b))
#define mask_xor(a, b) ((a) ^ (b))
#define mask_not(a) (~(a))

#define compare_floats(a, b, how) ((mask_lanes)_mm256_cmp_pd(a, b, how))
#define round_floats _mm256_round_pd
#define float_select(no, yes, m) _mm256_blendv_pd(no, yes, (__m256d)(m))
#define float_low(a) \
  ((int_lanes)_mm256_castsi256_si128(_mm256_permutevar8x32_epi32((__m256i)(a), _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6))))
#define float_of_lane(a, lanes) _mm256_set1_pd((a)[(lanes)[0]])

#define int_select(no, yes, m) ((int_lanes)_mm_blendv_ps((__m128)(no), (__m128)(yes), (__m128)float_low(m)))
#define int_of_lane(a, lanes) ((int_lanes)_mm_permutevar_ps((__m128)(a), (narrow)(lanes)))
#define widened(flags) _mm256_cvtepi32_epi64((narrow)(flags))
#define int_eq(a, b) widened((a) == (b))
#define int_ne(a, b) widened((a) != (b))
#define int_lt_s(a, b) widened((signed_lanes)(a) < (signed_lanes)(b))
#define int_le_s(a, b) widened((signed_lanes)(a) <= (signed_lanes)(b))
#define int_lt_u(a, b) widened((a) < (b))
#define int_le_u(a, b) widened((a) <= (b))

// Two words of every second lane from `first` on.
INLINE float_lanes load_pairs(char *at, const unsigned *lanes, int first) {
  return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(WORDS(first))), _mm_loadu_pd(WORDS(first + 2)), 1);
}

INLINE void store_pairs(char *at, const unsigned *lanes, int first, float_lanes all) {
  _mm_storeu_pd(WORDS(first), _mm256_castpd256_pd128(all));
  _mm_storeu_pd(WORDS(first + 2), _mm256_extractf128_pd(all, 1));
}

#define load4(at, lanes, x, y, z, w) (load2(at, lanes, x, y), load2(at + 16, lanes, z, w))

// Pairs of words from the one and the other in turn.
INLINE void interleave(float_lanes *mixed, float_lanes front, float_lanes back) {
  mixed[0] = _mm256_permute2f128_pd(front, back, 0x20);
  mixed[1] = _mm256_permute2f128_pd(front, back, 0x31);
}

#define store_records(at, lanes, first, record) _mm256_storeu_pd(WORDS(first), record)

#define stash8(stash, a, b, c, d, ...) (stash4(stash, a, b, c, d), stash4((stash + 4), __VA_ARGS__))
#define add8(at, stash, lane) do { add4(at, stash, lane); add4(at + 32, (stash + 4), lane); } while (0)
