#include <bitset>
#include <random>

#include <catch2/catch.hpp>

#include "hierarchy/type_marks.hpp"
#include "verifier/overlap_counter.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::uint32_t types = 320;
using Bits = std::bitset<types>;

Bits random_runs(std::mt19937& random) {
  const auto mean_length = 1U << random() % 8;
  Bits bits;
  for (std::uint32_t type = 1; type < types; ++type)
    bits[type] = bits[type - 1] != (random() % (2UL * mean_length) == 0);
  return random() % 2 == 0 ? bits : ~bits;
}

Extent extent_of(const Bits& bits) {
  Extent extent;
  for (std::uint32_t type = 0; type < types; ++type) {
    if (bits[type]) extent.append({type, type + 1});
  }
  return extent;
}

TEST_CASE("extents and marks intersect and include like sets") {
  const unsigned seed = GENERATE(range(0U, 300U));
  std::mt19937 random(seed);
  const Bits left = random_runs(random);
  const Bits right = random_runs(random) & (seed % 3 == 0 ? left : ~Bits());
  TypeMarks marks(types);
  marks.add(extent_of(left));
  Extent common = extent_of(right);
  marks.intersect(extent_of(right), common);
  CHECK(common == extent_of(left & right));
  CHECK(extent_of(left).intersection(extent_of(right)) == common);
  CHECK(marks.includes(extent_of(right)) == (right & ~left).none());
  CHECK(extent_of(left).includes(extent_of(right)) == (right & ~left).none());
}

TEST_CASE("the overlaps of codes are counted, in lanes and beyond them") {
  std::mt19937 random(GENERATE(1U, 2U));
  OverlapCounter counter(types);
  for (const std::size_t count : {20U, 3U, 9U}) {
    std::vector<Bits> sets(count, ~Bits());
    std::vector<Code> codes(count);
    for (std::size_t next = 0; next < count; ++next) {
      if (next > 1) sets[next] = random_runs(random);
      for (std::uint32_t bit = 0; bit < types; ++bit) {
        if (sets[next][bit]) codes[next].push_back(bit);
      }
      const auto shared = counter.shared_with(codes[next]);
      REQUIRE(shared.size() == next);
      for (std::size_t other = 0; other < next; ++other)
        CHECK(shared[other] == (sets[next] & sets[other]).count());
      counter.add(codes[next]);
    }
    counter.clear();
  }
}

}  // namespace
}  // namespace lingcp::latcode
