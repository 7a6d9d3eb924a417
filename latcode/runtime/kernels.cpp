#include "runtime/kernels.hpp"

#include <bit>

#ifdef __x86_64__
// GCC 12 takes the deliberately undefined operands in its own intrinsics for mistakes.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wuninitialized"
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>
#pragma GCC diagnostic pop
#endif

namespace lingcp::latcode {
namespace {

using format::Block;

[[gnu::always_inline]] inline Intersection intersect_portably(const Block* blocks, const std::uint32_t* left,
                                                              const std::uint32_t* right, std::size_t length,
                                                              const Block* keys) {
  Intersection result;
  for (std::size_t place = 0; place < length; ++place) {
    for (std::size_t word = 0; word < format::block_bits / 64; ++word) {
      const std::uint64_t shared = blocks[left[place]].words[word] & blocks[right[place]].words[word];
      const std::uint64_t keyed = shared ^ keys[place].words[word];
      result.ones += static_cast<std::uint64_t>(std::popcount(shared));
      result.hash += (keyed & UINT32_MAX) * (keyed >> 32);
    }
  }
  return result;
}

#ifdef __x86_64__
// NOLINTBEGIN(portability-simd-intrinsics): the portable kernel stands above.

[[gnu::target("popcnt")]] Intersection intersect_by_popcount(const Block* blocks, const std::uint32_t* left,
                                                             const std::uint32_t* right, std::size_t length,
                                                             const Block* keys) {
  return intersect_portably(blocks, left, right, length, keys);
}

[[gnu::target("avx2")]] __m256i half_of(const Block& block, std::size_t half) {
  return _mm256_load_si256(reinterpret_cast<const __m256i*>(&block) + half);
}

/// AVX2 cannot count bits, so each nibble is looked up (Muła, Kurz and Lemire 2018).
[[gnu::target("avx2")]] __m256i ones_in_lanes(__m256i bits) {
  const __m256i counts =
      _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i nibble = _mm256_set1_epi8(0x0f);
  const __m256i low = _mm256_shuffle_epi8(counts, bits & nibble);
  const __m256i high = _mm256_shuffle_epi8(counts, _mm256_srli_epi16(bits, 4) & nibble);
  return _mm256_sad_epu8(_mm256_add_epi8(low, high), _mm256_setzero_si256());
}

[[gnu::target("avx2")]] std::uint64_t sum_of_lanes(__m256i lanes) {
  const __m128i pair = _mm_add_epi64(_mm256_castsi256_si128(lanes), _mm256_extracti128_si256(lanes, 1));
  return static_cast<std::uint64_t>(pair[0]) + static_cast<std::uint64_t>(pair[1]);
}

[[gnu::target("avx2")]] Intersection intersect_by_avx2(const Block* blocks, const std::uint32_t* left,
                                                       const std::uint32_t* right, std::size_t length,
                                                       const Block* keys) {
  __m256i ones = _mm256_setzero_si256();
  __m256i hash = ones;
  for (std::size_t place = 0; place < length; ++place) {
    for (std::size_t half = 0; half < 2; ++half) {
      const __m256i shared = half_of(blocks[left[place]], half) & half_of(blocks[right[place]], half);
      const __m256i keyed = shared ^ half_of(keys[place], half);
      ones = _mm256_add_epi64(ones, ones_in_lanes(shared));
      hash = _mm256_add_epi64(hash, _mm256_mul_epu32(keyed, _mm256_srli_epi64(keyed, 32)));
    }
  }
  return {sum_of_lanes(ones), sum_of_lanes(hash)};
}

[[gnu::target("avx512f")]] std::uint64_t sum_of_lanes(__m512i lanes) {
  return sum_of_lanes(_mm256_add_epi64(_mm512_castsi512_si256(lanes), _mm512_extracti64x4_epi64(lanes, 1)));
}

[[gnu::target("avx512f,avx512vpopcntdq")]] Intersection intersect_by_avx512(const Block* blocks,
                                                                            const std::uint32_t* left,
                                                                            const std::uint32_t* right,
                                                                            std::size_t length,
                                                                            const Block* keys) {
  __m512i ones = _mm512_setzero_si512();
  __m512i hash = ones;
  for (std::size_t place = 0; place < length; ++place) {
    const __m512i shared = _mm512_load_si512(blocks + left[place]) & _mm512_load_si512(blocks + right[place]);
    const __m512i keyed = shared ^ _mm512_load_si512(keys + place);
    ones = _mm512_add_epi64(ones, _mm512_popcnt_epi64(shared));
    hash = _mm512_add_epi64(hash, _mm512_mul_epu32(keyed, _mm512_srli_epi64(keyed, 32)));
  }
  return {sum_of_lanes(ones), sum_of_lanes(hash)};
}

// NOLINTEND(portability-simd-intrinsics)
#endif

}  // namespace

#ifdef __x86_64__
const std::array<Kernel, 4> kernels{intersect_portably, intersect_by_popcount, intersect_by_avx2,
                                    intersect_by_avx512};
#else
const std::array<Kernel, 4> kernels{intersect_portably};
#endif

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#ifdef __x86_64__
  __builtin_cpu_init();
  if (__builtin_cpu_supports("popcnt")) sets.push_back(InstructionSet::popcount);
  if (__builtin_cpu_supports("avx2")) sets.push_back(InstructionSet::avx2);
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vpopcntdq"))
    sets.push_back(InstructionSet::avx512);
#endif
  return sets;
}

}  // namespace lingcp::latcode
