#include <bitset>
#include <random>

#include <catch2/catch.hpp>

#include "hierarchy/type_marks.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::uint32_t types = 320;
using Bits = std::bitset<types>;

Bits random_runs(std::mt19937& random) {
  const auto mean_length = 1U << random() % 8;
  Bits bits;
  for (std::uint32_t type = 1; type < types; ++type)
    bits[type] = bits[type - 1] != (random() % (2 * mean_length) == 0);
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

}  // namespace
}  // namespace lingcp::latcode
