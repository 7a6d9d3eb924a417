#include <algorithm>
#include <iterator>

#include <catch2/catch.hpp>

#include <lingcp/latcode/schemes.hpp>

#include "random_order.hpp"

namespace lingcp::latcode {
namespace {

void check_every_pair(const Hierarchy& hierarchy, const ModuleEncoding& module, bool preserves_joins) {
  for (std::size_t left = 0; left < module.types.size(); ++left) {
    for (std::size_t right = 0; right <= left; ++right) {
      Code shared;
      std::ranges::set_intersection(module.codes[left], module.codes[right], std::back_inserter(shared));
      const auto join = hierarchy.join(module.types[left], module.types[right]);
      REQUIRE(join.has_value() == !shared.empty());
      if (!join || !preserves_joins) continue;
      const auto owner = std::ranges::find(module.codes, shared) - module.codes.begin();
      REQUIRE(module.types.at(static_cast<std::size_t>(owner)) == *join);
    }
  }
  const auto has_own_bit = [&](TypeId type) {
    return hierarchy.children(type).size() < (preserves_joins ? 2U : 1U);
  };
  REQUIRE(module.bits == static_cast<std::size_t>(std::ranges::count_if(module.types, has_own_bit)));
  REQUIRE(module.codes.front().back() + 1 == module.bits);
}

TEST_CASE("the classical code preserves joins, and the shorter one success and failure") {
  const bool flat = GENERATE(false, true);
  for (unsigned seed = 0; seed < 80; ++seed) {
    CAPTURE(seed, flat);
    const Hierarchy hierarchy = RandomOrder(seed, 1 + seed % 25).builder.build();
    for (const auto& module : classical_encoding(hierarchy, flat).modules)
      check_every_pair(hierarchy, module, true);
    for (const auto& module : failure_only_encoding(hierarchy, flat).modules)
      check_every_pair(hierarchy, module, false);
  }
}

}  // namespace
}  // namespace lingcp::latcode
