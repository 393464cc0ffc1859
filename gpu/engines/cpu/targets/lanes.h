// The instructions that read the same for any number of lanes. Each gives the bits that it gives in WebAssembly.
typedef unsigned int_lanes __attribute__((vector_size(4 * LANES)));
typedef int signed_lanes __attribute__((vector_size(4 * LANES)));
typedef unsigned long long bit_lanes __attribute__((vector_size(8 * LANES)));
typedef unsigned address_lanes[LANES] __attribute__((aligned(4 * LANES)));

#define laneCount() int_constant(LANES)

#define float_constant WIDE(set1_pd)
#define float_add(a, b) ((a) + (b))
#define float_sub(a, b) ((a) - (b))
#define float_mul(a, b) ((a) * (b))
#define float_div(a, b) ((a) / (b))
#define float_neg(a) (-(a))
#define float_madd WIDE(fmadd_pd)
#define float_nmadd WIDE(fnmadd_pd)
#define float_sqrt WIDE(sqrt_pd)
#define float_pmin(a, b) WIDE(min_pd)(b, a)
#define float_pmax(a, b) WIDE(max_pd)(b, a)
#define float_abs(a) ((float_lanes)((bit_lanes)(a) & (~0ull >> 1)))
#define float_nearest(a) round_floats(a, 8)
#define float_floor(a) round_floats(a, 9)
#define float_ceil(a) round_floats(a, 10)
#define float_trunc(a) round_floats(a, 11)
#define float_eq(a, b) compare_floats(a, b, _CMP_EQ_OQ)
#define float_ne(a, b) compare_floats(a, b, _CMP_NEQ_UQ)
#define float_lt(a, b) compare_floats(a, b, _CMP_LT_OQ)
#define float_le(a, b) compare_floats(a, b, _CMP_LE_OQ)
#define float_add_bits(a, b) ((float_lanes)((bit_lanes)(a) + (bit_lanes)(b)))
#define float_and_bits(a, b) ((float_lanes)((bit_lanes)(a) & (bit_lanes)(b)))
#define float_raise(a) ((float_lanes)((bit_lanes)(a) << 52))
#define float_lower(a) ((float_lanes)((bit_lanes)(a) >> 52))
#define float_convert(a) ((int_lanes)WIDE(cvttpd_epi32)(a))
#define float_high(a) float_low((bit_lanes)(a) >> 32)

#define on_ints(name, a, b) ((int_lanes)NARROW(name)((narrow)(a), (narrow)(b)))
#define int_constant(value) ((int_lanes)NARROW(set1_epi32)(value))
#define int_add(a, b) ((a) + (b))
#define int_sub(a, b) ((a) - (b))
// Left to itself, the compiler multiplies by a constant with a longer chain of shifts and sums.
#define int_mul(a, b) ({ int_lanes product; __asm__("vpmulld %2, %1, %0" : "=v"(product) : "v"(a), "vm"(b)); product; })
#define int_and(a, b) ((a) & (b))
#define int_or(a, b) ((a) | (b))
#define int_xor(a, b) ((a) ^ (b))
#define int_shl_by(a, b) ((a) << (b))
#define int_shr_u_by(a, b) ((a) >> (b))
#define int_shr_s_by(a, b) ((int_lanes)((signed_lanes)(a) >> (b)))
#define int_shl(a, b) int_shl_by(a, (b) & 31)
#define int_shr_u(a, b) int_shr_u_by(a, (b) & 31)
#define int_shr_s(a, b) int_shr_s_by(a, (signed_lanes)(b) & 31)
#define int_min_s(a, b) on_ints(min_epi32, a, b)
#define int_min_u(a, b) on_ints(min_epu32, a, b)
#define int_max_s(a, b) on_ints(max_epi32, a, b)
#define int_max_u(a, b) on_ints(max_epu32, a, b)
#define int_convert(a) WIDE(cvtepi32_pd)((narrow)(a))
#define mask_of_lane(m, lanes) int_ne(int_of_lane(int_select(int_constant(0), int_constant(1), m), lanes), int_constant(0))

#define int_address(lanes, a) lanes[0] = (a)[0]
// Reading them back from memory is quicker than taking them out of a register one by one.
#define int_addresses(lanes, a) \
  do { __builtin_memcpy(lanes, &a, sizeof a); __asm__("" : "+m"(lanes)); } while (0)

#define float_broadcast(at, lanes) float_constant(*(double *)(at + lanes[0]))
#define int_broadcast(at, lanes) int_constant(*(unsigned *)(at + lanes[0]))
#define float_store_one(at, lanes, a) *(double *)(at + lanes[0]) = (a)[0]
#define int_store_one(at, lanes, a) *(unsigned *)(at + lanes[0]) = (a)[0]

INLINE void load2(char *at, const unsigned *lanes, float_lanes *x, float_lanes *y) {
  float_lanes even = load_pairs(at, lanes, 0), odd = load_pairs(at, lanes, 1);
  *x = WIDE(unpacklo_pd)(even, odd);
  *y = WIDE(unpackhi_pd)(even, odd);
}

INLINE void load1(char *at, const unsigned *lanes, float_lanes *x) {
  *x = WIDE(unpacklo_pd)(load_pairs(at, lanes, 0), load_pairs(at, lanes, 1));
}

INLINE void store1(char *at, const unsigned *lanes, float_lanes x) {
#define STORE(lane) *WORDS(lane) = x[lane]
  EACH_LANE(STORE);
}

INLINE void store2(char *at, const unsigned *lanes, float_lanes x, float_lanes y) {
  store_pairs(at, lanes, 0, WIDE(unpacklo_pd)(x, y));
  store_pairs(at, lanes, 1, WIDE(unpackhi_pd)(x, y));
}

// Four words of every second lane from `first` on, given as two and two.
INLINE void store_fours(char *at, const unsigned *lanes, int first, float_lanes front, float_lanes back) {
  float_lanes records[2];
  interleave(records, front, back);
  store_records(at, lanes, first, records[0]);
  store_records(at, lanes, first + LANES / 2, records[1]);
}

INLINE void store4(char *at, const unsigned *lanes, float_lanes x, float_lanes y, float_lanes z, float_lanes w) {
  store_fours(at, lanes, 0, WIDE(unpacklo_pd)(x, y), WIDE(unpacklo_pd)(z, w));
  store_fours(at, lanes, 1, WIDE(unpackhi_pd)(x, y), WIDE(unpackhi_pd)(z, w));
}

INLINE void int_store(char *at, const unsigned *lanes, int_lanes a) {
#define STORE_INT(lane) *(unsigned *)WORDS(lane) = a[lane]
  EACH_LANE(STORE_INT);
}

INLINE void prefetch(char *at, const unsigned *lanes) {
#define PREFETCH(lane) __builtin_prefetch(WORDS(lane))
  EACH_LANE(PREFETCH);
}

#define ATOMIC(name) \
  static void atomic_##name(char *at, const unsigned *lanes, int_lanes a) { \
    for (int i = 0; i < LANES; i++) __atomic_fetch_##name((unsigned *)WORDS(i), a[i], __ATOMIC_RELAXED); \
  }
ATOMIC(add)
ATOMIC(sub)
ATOMIC(and)
ATOMIC(or)
ATOMIC(xor)

// The words of a `scatterAdd` are stashed in whole vectors, transposed as cheaply as can be. `add` finds one lane's words among them.
#define stash1(stash, x) stash[0] = x
#define stash2(stash, x, y) (stash[0] = WIDE(unpacklo_pd)(x, y), stash[1] = WIDE(unpackhi_pd)(x, y))
#define stash4(stash, x, y, z, w) \
  (interleave(stash, WIDE(unpacklo_pd)(x, y), WIDE(unpacklo_pd)(z, w)), interleave(stash + 2, WIDE(unpackhi_pd)(x, y), WIDE(unpackhi_pd)(z, w)))
#define ADD(words, at, stash, place) \
  do { typedef double part __attribute__((vector_size(8 * words), aligned(8))); *(part *)(at) += ((part *)stash)[place]; } while (0)
#define add1(at, stash, lane) *(double *)(at) += ((double *)stash)[lane]
#define add2(at, stash, lane) ADD(2, at, stash, lane % 2 * LANES / 2 + lane / 2)
#define add4(at, stash, lane) ADD(4, at, stash, lane % 2 * LANES / 2 + lane / 2)
