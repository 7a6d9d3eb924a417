#include <bit>

#include <catch2/catch.hpp>

#include "encoder/component_solver.hpp"
#include "random_order.hpp"

namespace lingcp::latcode {
namespace {

/// Definition 1 of the paper with every constraint, for a whole hierarchy as one component.
struct FullProgram {
  const Hierarchy& hierarchy;
  const SetProgram& program;
  std::vector<unsigned> sets = std::vector<unsigned>(hierarchy.size());

  [[nodiscard]] bool fits_later_sets(std::size_t type) const {
    if (std::popcount(sets[type]) < static_cast<int>(program.required[type])) return false;
    for (std::size_t other = type + 1; other < sets.size(); ++other) {
      const auto join = hierarchy.join(type_at(type), type_at(other));
      const unsigned shared = sets[type] & sets[other];
      if (sets[type] == sets[other]) return false;
      if (join ? shared != sets[index_of(*join)] : std::popcount(shared) > static_cast<int>(program.lambda))
        return false;
    }
    return true;
  }

  /// Tries every set for the first `open` types. Of the bits that no later type has, it takes the lowest.
  bool is_feasible(std::size_t bits, std::size_t open, unsigned used = 0) {
    if (open == 0) return true;
    for (unsigned& set = sets[open - 1] = 0; set >> bits == 0; ++set) {
      if (std::has_single_bit((used | set) + 1) && fits_later_sets(open - 1) &&
          is_feasible(bits, open - 1, used | set))
        return true;
    }
    return false;
  }

  bool accepts(const ComponentCodes& codes, std::size_t bits) {
    for (std::size_t type = sets.size(); type-- > 0;) {
      sets[type] = 0;
      for (const std::uint32_t bit : codes.at(type)) sets[type] |= 1U << bit;
      if (sets[type] >> bits != 0 || !fits_later_sets(type)) return false;
    }
    return std::has_single_bit(sets[0] + 1);
  }
};

Component as_one_component(const Hierarchy& hierarchy) {
  Component component;
  for (std::size_t type = 0; type < hierarchy.size(); ++type) {
    Component::Member& member = component.members.emplace_back();
    member.type = type_at(type);
    member.has_one_parent = hierarchy.parents(member.type).size() == 1;
    for (const TypeId child : hierarchy.children(member.type))
      member.children.push_back(static_cast<std::uint32_t>(child));
  }
  return component;
}

TEST_CASE("both exact models agree with exhaustive search, at every length") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    const Hierarchy hierarchy = RandomOrder(seed, 2 + seed % 7).builder.build();
    const Component component = as_one_component(hierarchy);
    std::mt19937 random(seed);
    SetProgram program{component, static_cast<unsigned>(random() % 3), {}};
    for (const auto& member : component.members) {
      program.required.push_back(member.is_maximal() ? program.lambda + 1 + random() % 3 / 2 : 0);
    }
    FullProgram full{hierarchy, program};
    for (std::size_t bits = 1; bits <= 6; ++bits) {
      const bool is_feasible = full.is_feasible(bits, hierarchy.size());
      for (const ComponentSolver solver : {solve_set_model, solve_exponential_model}) {
        CAPTURE(seed, bits, solver == solve_set_model);
        SearchMonitor monitor({});
        const Attempt attempt = solver(program, bits, 1'000'000, monitor);
        REQUIRE(attempt.result == (is_feasible ? Attempt::Result::found : Attempt::Result::impossible));
        if (is_feasible) REQUIRE(full.accepts(attempt.codes, bits));
      }
    }
  }
}

TEST_CASE("the exponential model does not mind wide sets") {
  HierarchyBuilder builder;
  for (const char* const name : {"a", "b", "c", "d"}) builder.declare(name);
  const Component component = as_one_component(builder.build());
  const SetProgram program{component, 3, {0, 500, 400, 300, 200}};
  SearchMonitor monitor({});
  // At best each of the six pairs shares three bits of its own.
  CHECK(solve_exponential_model(program, 1382, 100'000, monitor).result == Attempt::Result::found);
  CHECK(solve_exponential_model(program, 1381, 100'000, monitor).result == Attempt::Result::impossible);
  CHECK(solve_exponential_model(program, 1381, 1, monitor).result == Attempt::Result::out_of_work);
}

}  // namespace
}  // namespace lingcp::latcode
