#include <algorithm>

#include <catch2/catch.hpp>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/schemes.hpp>
#include <lingcp/latcode/type_links.hpp>

#include "random_order.hpp"

namespace lingcp::latcode {
namespace {

/// By the definition, in the direction that `reaches` gives.
template <class Reaches>
std::vector<TypeId> nearest_declared(const Hierarchy& hierarchy, TypeId start, const Reaches& reaches) {
  std::vector<TypeId> reached;
  for (std::size_t type = 0; type < hierarchy.size(); ++type) {
    if (hierarchy.is_declared(type_at(type)) && reaches(start, type_at(type)))
      reached.push_back(type_at(type));
  }
  std::vector<TypeId> nearest;
  for (const TypeId type : reached) {
    if (std::ranges::none_of(reached, [&](TypeId other) { return other != type && reaches(other, type); }))
      nearest.push_back(type);
  }
  return nearest;
}

TEST_CASE("the links of a code table are those of its hierarchy") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Hierarchy hierarchy = RandomOrder(seed, 6 + seed % 25).builder.build();
    const TypeLinks links(make_code_table(hierarchy, classical_encoding(hierarchy, seed % 2 == 0)));
    const auto down = [&](TypeId from, TypeId to) { return hierarchy.subsumes(from, to); };
    const auto up = [&](TypeId from, TypeId to) { return hierarchy.subsumes(to, from); };
    for (std::size_t index = 0; index < hierarchy.size(); ++index) {
      CAPTURE(seed, index);
      const TypeId type = type_at(index);
      REQUIRE(std::ranges::equal(links.parents(type), hierarchy.parents(type)));
      REQUIRE(std::ranges::equal(links.children(type), hierarchy.children(type)));
      REQUIRE(links.is_declared(type) == hierarchy.is_declared(type));
      REQUIRE(links.declared_supertypes(type) == nearest_declared(hierarchy, type, up));
      REQUIRE(links.declared_subtypes(type) == nearest_declared(hierarchy, type, down));
    }
  }
}

}  // namespace
}  // namespace lingcp::latcode
