#include <algorithm>
#include <set>

#include <catch2/catch.hpp>

#include <lingcp/latcode/formats.hpp>

#include "hierarchy/modules.hpp"
#include "random_order.hpp"

namespace lingcp::latcode {
namespace {

std::set<std::uint32_t> all_intersections(const std::vector<std::uint32_t>& sets) {
  std::set<std::uint32_t> closed;
  for (const std::uint32_t set : sets) {
    for (const std::uint32_t other : std::set(closed)) closed.insert(set & other);
    closed.insert(set);
  }
  closed.erase(0);
  return closed;
}

std::vector<std::uint32_t> meanings(const Hierarchy& hierarchy, std::size_t declared) {
  std::vector<std::uint32_t> masks(hierarchy.size());
  for (std::size_t type = 0; type < declared; ++type) {
    masks[index_of(hierarchy.find(RandomOrder::name(type)).value())] = 1U << type;
  }
  for (std::size_t type = masks.size(); type-- > 0;) {
    for (const TypeId parent : hierarchy.parents(type_at(type))) masks[index_of(parent)] |= masks[type];
  }
  return masks;
}

bool pair_is_right(const Hierarchy& hierarchy, const std::vector<std::uint32_t>& masks, std::size_t upper,
                   std::size_t lower) {
  const auto within = [](std::uint32_t part, std::uint32_t whole) {
    return part != whole && (part & ~whole) == 0;
  };
  const bool is_link =
      within(masks[lower], masks[upper]) && std::ranges::none_of(masks, [&](std::uint32_t mask) {
        return within(masks[lower], mask) && within(mask, masks[upper]);
      });
  const auto join = hierarchy.join(type_at(upper), type_at(lower));
  return (join ? masks[index_of(*join)] : 0) == (masks[upper] & masks[lower]) &&
         hierarchy.subsumes(type_at(upper), type_at(lower)) == ((masks[lower] & ~masks[upper]) == 0) &&
         std::ranges::count(hierarchy.children(type_at(upper)), type_at(lower)) == (is_link ? 1 : 0);
}

TEST_CASE("the closure has a type for each intersection, with the right joins and links") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    const RandomOrder order(seed, 2 + seed % 23);
    const Hierarchy hierarchy = order.builder.build();
    const auto masks = meanings(hierarchy, order.below.size());
    REQUIRE(std::set(masks.begin(), masks.end()) == all_intersections(order.below));
    REQUIRE(masks.size() == all_intersections(order.below).size());
    std::size_t wrong = 0;
    for (std::size_t upper = 0; upper < masks.size(); ++upper) {
      for (std::size_t lower = 0; lower < masks.size(); ++lower)
        wrong += pair_is_right(hierarchy, masks, upper, lower) ? 0U : 1U;
    }
    REQUIRE(wrong == 0);
  }
}

TEST_CASE("choke vertices are those of the definition") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Hierarchy hierarchy = RandomOrder(seed, 14).builder.build();
    std::vector<bool> expected(hierarchy.size(), true);
    for (std::size_t type = 0; type < hierarchy.size(); ++type) {
      for (std::size_t below = type + 1; below < hierarchy.size(); ++below) {
        if (!hierarchy.subsumes(type_at(type), type_at(below))) continue;
        for (const TypeId parent : hierarchy.parents(type_at(below))) {
          if (!hierarchy.subsumes(type_at(type), parent)) expected[type] = false;
        }
      }
    }
    REQUIRE(find_choke_vertices(hierarchy) == expected);
  }
}

TEST_CASE("an added type keeps its name when the rest of the hierarchy changes") {
  const auto name_of_join = [](const std::string& text) {
    const Hierarchy hierarchy = hierarchy_from_text(text);
    const TypeId join = hierarchy.join(hierarchy.find("a").value(), hierarchy.find("b").value()).value();
    CHECK_FALSE(hierarchy.is_declared(join));
    return hierarchy.name(join);
  };
  CHECK(name_of_join("a := *top*. b := *top*. c := a & b. d := a & b.") ==
        name_of_join("x := *top*. d := b & a. e := d. c := a & b. b := x. a := *top*."));
}

TEST_CASE("a closure that explodes is refused") {
  HierarchyBuilder builder;
  for (int upper = 0; upper < 30; ++upper) {
    builder.declare("u" + std::to_string(upper));
    builder.declare("l" + std::to_string(upper));
    for (int lower = 0; lower < 30; ++lower) {
      if (lower != upper) builder.link("l" + std::to_string(lower), "u" + std::to_string(upper));
    }
  }
  CHECK_THROWS_WITH(builder.build({.max_added_types = 1000}), Catch::Contains("limit of 1000"));
}

TEST_CASE("a closure tells its progress, and can be given up") {
  const RandomOrder order(7, 24);
  std::vector<std::size_t> left;
  const Hierarchy hierarchy = order.builder.build(
      {.on_progress = [&](std::size_t done, std::size_t known) { left.push_back(known - done); }});
  REQUIRE(left.size() == hierarchy.size());
  CHECK(left.front() == hierarchy.declared_count());
  CHECK(left.back() == 1);
  const auto give_up = [](std::size_t, std::size_t) { throw std::runtime_error("enough"); };
  CHECK_THROWS_WITH(order.builder.build({.on_progress = give_up}), "enough");
}

TEST_CASE("a very deep hierarchy is built") {
  HierarchyBuilder builder("t0");
  for (std::size_t type = 1; type < 100'000; ++type) {
    builder.declare(RandomOrder::name(type));
    builder.link(RandomOrder::name(type), RandomOrder::name(type - 1));
  }
  CHECK(builder.build().find("t99999") == type_at(99'999));
}

}  // namespace
}  // namespace lingcp::latcode
