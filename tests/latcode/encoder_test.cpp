#include <algorithm>
#include <bit>

#include <catch2/catch.hpp>

#include <lingcp/latcode/problem.hpp>

#include "definition.hpp"
#include "random_order.hpp"
#include "verifier/verify.hpp"

namespace lingcp::latcode {
namespace {

bool is_valid(const Hierarchy& hierarchy, const ModuleEncoding& flat) {
  const Masks codes = masks_of(flat);
  for (std::size_t type = 0; type < codes.size(); ++type) {
    if (codes[type] >> flat.bits != 0 || !fits_later_types(hierarchy, flat.lambda, codes, type)) return false;
  }
  return true;
}

bool can_encode(const Hierarchy& hierarchy, unsigned lambda, std::size_t bits, Masks& codes,
                std::size_t open) {
  if (open == 0) return true;
  for (std::uint64_t& code = codes[open - 1] = 0; code >> bits == 0; ++code) {
    // Bits are interchangeable, so the first code may as well be the lowest ones.
    if (open == codes.size() && !std::has_single_bit(code + 1)) continue;
    if (fits_later_types(hierarchy, lambda, codes, open - 1) &&
        can_encode(hierarchy, lambda, bits, codes, open - 1))
      return true;
  }
  return false;
}

ModuleEncoding last_flat_encoding(const Hierarchy& hierarchy, std::optional<unsigned> lambda,
                                  std::uint64_t work) {
  ModuleEncoding last{.bits = SIZE_MAX};
  auto encodings = solve(Problem{hierarchy, lambda, true}, {.work_limit = work});
  for (const Encoding& better : encodings) {
    const ModuleEncoding& flat = better.modules.at(0);
    REQUIRE(is_valid(hierarchy, flat));
    REQUIRE((flat.bits < last.bits || (flat.bits == last.bits && flat.optimal && !last.optimal)));
    last = flat;
  }
  REQUIRE(encodings.exhausted() == last.optimal);
  return last;
}

TEST_CASE("every encoding meets the definition, and each is shorter than the last") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Hierarchy hierarchy = RandomOrder(seed, 1 + seed % 25).builder.build();
    const ModuleEncoding flat = last_flat_encoding(hierarchy, seed % 5, 300);
    if (flat.lambda == 0) CHECK(flat.bits == flat.classical_bits);
  }
}

TEST_CASE("optimal agrees with exhaustive search") {
  for (unsigned seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    const Hierarchy hierarchy = RandomOrder(seed, 4 + seed % 4).builder.build();
    const unsigned lambda = seed % 5 == 0 ? 0 : 1;
    const ModuleEncoding flat = last_flat_encoding(hierarchy, lambda, 100'000);
    Masks codes(hierarchy.size());
    REQUIRE(flat.optimal);
    REQUIRE_FALSE(can_encode(hierarchy, lambda, flat.bits - 1, codes, codes.size()));
  }
}

TEST_CASE("the set program shares bits between sibling subtrees") {
  HierarchyBuilder builder;
  for (const std::string parent : {"a", "b", "c", "d", "e", "f", "g"}) {
    builder.declare(parent);
    for (const char* const child : {"1", "2", "3"}) {
      builder.declare(parent + child);
      builder.link(parent + child, parent);
    }
  }
  // The seven lines of the Fano plane; the greedy construction takes 15 bits.
  const ModuleEncoding flat = last_flat_encoding(builder.build(), 1, 20'000);
  CHECK(flat.bits == 7);
}

TEST_CASE("the verifier agrees with the definition when a bit is flipped") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Hierarchy hierarchy = RandomOrder(seed, 10).builder.build();
    const ModuleEncoding sound = last_flat_encoding(hierarchy, seed % 3, 0);
    for (std::size_t flip = 0; flip < sound.codes.size() * sound.bits; ++flip) {
      ModuleEncoding changed = sound;
      Code& code = changed.codes[flip / sound.bits];
      const auto bit = static_cast<std::uint32_t>(flip % sound.bits);
      if (std::erase(code, bit) == 0) code.insert(std::ranges::lower_bound(code, bit), bit);
      REQUIRE(find_violation(hierarchy, changed).has_value() != is_valid(hierarchy, changed));
    }
  }
}

}  // namespace
}  // namespace lingcp::latcode
