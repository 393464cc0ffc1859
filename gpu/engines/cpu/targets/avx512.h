// Eight lanes.
#include <immintrin.h>

#define LANES 8
#define WIDE(name) _mm512_##name
#define NARROW(name) _mm256_##name
typedef __m512d float_lanes;
typedef __m256i narrow;
typedef __mmask8 mask_lanes;

#define lane() ((int_lanes){0, 1, 2, 3, 4, 5, 6, 7})
#define EACH_LANE(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)

#define any(m) ((m) != 0)
#define mask_constant(value) ((mask_lanes)-(value))
#define mask_and _kand_mask8
#define mask_or _kor_mask8
#define mask_xor _kxor_mask8
#define mask_not _knot_mask8

#define compare_floats _mm512_cmp_pd_mask
#define round_floats _mm512_roundscale_pd
#define float_select(no, yes, m) _mm512_mask_blend_pd(m, no, yes)
#define float_low(a) ((int_lanes)_mm512_cvtepi64_epi32((__m512i)(a)))
#define float_of_lane(a, lanes) _mm512_permutexvar_pd(_mm512_cvtepu32_epi64((narrow)(lanes)), a)

#define int_select(no, yes, m) ((int_lanes)_mm256_mask_blend_epi32(m, (narrow)(no), (narrow)(yes)))
#define int_of_lane(a, lanes) ((int_lanes)_mm256_permutexvar_epi32((narrow)(lanes), (narrow)(a)))
#define compare_ints(name, a, b) _mm256_cmp##name##_mask((narrow)(a), (narrow)(b))
#define int_eq(a, b) compare_ints(eq_epi32, a, b)
#define int_ne(a, b) compare_ints(neq_epi32, a, b)
#define int_lt_s(a, b) compare_ints(lt_epi32, a, b)
#define int_le_s(a, b) compare_ints(le_epi32, a, b)
#define int_lt_u(a, b) compare_ints(lt_epu32, a, b)
#define int_le_u(a, b) compare_ints(le_epu32, a, b)

// Two words of every second lane from `first` on.
INLINE float_lanes load_pairs(char *at, const unsigned *lanes, int first) {
  float_lanes all = _mm512_castpd128_pd512(_mm_loadu_pd(WORDS(first)));
  all = _mm512_mask_broadcast_f64x2(all, 0x0c, _mm_loadu_pd(WORDS(first + 2)));
  all = _mm512_mask_broadcast_f64x2(all, 0x30, _mm_loadu_pd(WORDS(first + 4)));
  return _mm512_mask_broadcast_f64x2(all, 0xc0, _mm_loadu_pd(WORDS(first + 6)));
}

INLINE void store_pairs(char *at, const unsigned *lanes, int first, float_lanes all) {
  _mm_storeu_pd(WORDS(first), _mm512_castpd512_pd128(all));
  _mm_storeu_pd(WORDS(first + 2), _mm512_extractf64x2_pd(all, 1));
  _mm_storeu_pd(WORDS(first + 4), _mm512_extractf64x2_pd(all, 2));
  _mm_storeu_pd(WORDS(first + 6), _mm512_extractf64x2_pd(all, 3));
}

// Four words of lane `first`, and of the next but one.
INLINE float_lanes load_fours(char *at, const unsigned *lanes, int first) {
  return _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(WORDS(first))), _mm256_loadu_pd(WORDS(first + 2)), 1);
}

INLINE void load4(char *at, const unsigned *lanes, float_lanes *x, float_lanes *y, float_lanes *z, float_lanes *w) {
  float_lanes a = load_fours(at, lanes, 0), b = load_fours(at, lanes, 1);
  float_lanes c = load_fours(at, lanes, 4), d = load_fours(at, lanes, 5);
  *x = _mm512_shuffle_f64x2(_mm512_unpacklo_pd(a, b), _mm512_unpacklo_pd(c, d), 0x88);
  *y = _mm512_shuffle_f64x2(_mm512_unpackhi_pd(a, b), _mm512_unpackhi_pd(c, d), 0x88);
  *z = _mm512_shuffle_f64x2(_mm512_unpacklo_pd(a, b), _mm512_unpacklo_pd(c, d), 0xdd);
  *w = _mm512_shuffle_f64x2(_mm512_unpackhi_pd(a, b), _mm512_unpackhi_pd(c, d), 0xdd);
}

// Pairs of words from the one and the other in turn.
INLINE void interleave(float_lanes *mixed, float_lanes front, float_lanes back) {
  mixed[0] = _mm512_permutex2var_pd(front, _mm512_setr_epi64(0, 1, 8, 9, 2, 3, 10, 11), back);
  mixed[1] = _mm512_permutex2var_pd(front, _mm512_setr_epi64(4, 5, 12, 13, 6, 7, 14, 15), back);
}

// Four words for lane `first`, and four for the next but one.
INLINE void store_records(char *at, const unsigned *lanes, int first, float_lanes records) {
  _mm256_storeu_pd(WORDS(first), _mm512_castpd512_pd256(records));
  _mm256_storeu_pd(WORDS(first + 2), _mm512_extractf64x4_pd(records, 1));
}

// Eight words of every second lane, given as four pairs.
INLINE void stash_half(float_lanes *stash, float_lanes a, float_lanes b, float_lanes c, float_lanes d) {
  float_lanes e = _mm512_shuffle_f64x2(a, b, 0x88), f = _mm512_shuffle_f64x2(c, d, 0x88);
  float_lanes g = _mm512_shuffle_f64x2(a, b, 0xdd), h = _mm512_shuffle_f64x2(c, d, 0xdd);
  stash[0] = _mm512_shuffle_f64x2(e, f, 0x88);
  stash[2] = _mm512_shuffle_f64x2(g, h, 0x88);
  stash[4] = _mm512_shuffle_f64x2(e, f, 0xdd);
  stash[6] = _mm512_shuffle_f64x2(g, h, 0xdd);
}

#define PAIRS(unpack, a, b, c, d, e, f, g, h) unpack(a, b), unpack(c, d), unpack(e, f), unpack(g, h)
#define stash8(stash, ...) \
  (stash_half(stash, PAIRS(_mm512_unpacklo_pd, __VA_ARGS__)), stash_half(stash + 1, PAIRS(_mm512_unpackhi_pd, __VA_ARGS__)))
#define add8(at, stash, lane) ADD(8, at, stash, lane)
