#include <algorithm>

#include <catch2/catch.hpp>

#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/problem.hpp>

#include "random_order.hpp"
#include "support/support.hpp"

using namespace lingcp;
using namespace lingcp::latcode;

namespace {

/// Mostly a tree, so that it has many blocks; some types have a second parent among the recent ones.
Hierarchy tree_with_tangles(unsigned seed, std::size_t size) {
  std::mt19937 random(seed);
  HierarchyBuilder builder("t0");
  for (std::size_t type = 1; type < size; ++type) {
    builder.declare(RandomOrder::name(type));
    builder.link(RandomOrder::name(type), RandomOrder::name(random() % type));
    if (random() % 8 == 0)
      builder.link(RandomOrder::name(type),
                   RandomOrder::name(type - 1 - random() % std::min<std::size_t>(type, 4)));
  }
  return builder.build();
}

std::vector<Encoding> all_encodings(const Problem& problem, const SearchOptions& options) {
  std::vector<Encoding> encodings;
  for (const Encoding& better : solve(problem, options)) encodings.push_back(better);
  return encodings;
}

bool has_right_joins(const Hierarchy& hierarchy, const ModuleEncoding& flat) {
  for (std::size_t a = 0; a < hierarchy.size(); ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      Code shared;
      std::ranges::set_intersection(flat.codes[a], flat.codes[b], std::back_inserter(shared));
      const auto join = hierarchy.join(type_at(a), type_at(b));
      if (join.has_value() != (shared.size() > flat.lambda) ||
          (join && shared != flat.codes[index_of(*join)]))
        return false;
      if (a != b && flat.codes[a] == flat.codes[b]) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("codes with shared bits give the right join for every pair") {
  std::size_t shared_components = 0;
  for (unsigned seed = 0; seed < 24; ++seed) {
    const Hierarchy hierarchy = tree_with_tangles(seed, 120);
    const ModuleEncoding flat =
        all_encodings({hierarchy, 1 + seed, true}, {.work_limit = 300}).back().modules.at(0);
    CAPTURE(seed);
    CHECK(has_right_joins(hierarchy, flat));
    CHECK(flat.lower_bound <= flat.bits);
    shared_components += flat.rules.count(Rule::shared_bits);
  }
  CHECK(shared_components > 20);
}

TEST_CASE("many small subtrees need hardly more bits than two") {
  HierarchyBuilder builder;
  for (int family = 0; family < 100; ++family) {
    const std::string parent = "family" + std::to_string(family);
    builder.declare(parent);
    for (const char* member : {"a", "b", "c"}) {
      builder.declare(parent + member);
      builder.link(parent + member, parent);
    }
  }
  const auto encodings = all_encodings({builder.build(), std::nullopt, true}, {.work_limit = 3000});
  CHECK(encodings.front().total_bits() > 200);
  CHECK(encodings.back().total_bits() <= 20);
}

TEST_CASE("the same seed and work give the same codes, on any number of threads") {
  const Problem problem{tree_with_tangles(1, 300), std::nullopt, true};
  const auto codes = [&](unsigned threads, std::uint64_t seed) {
    return all_encodings(problem, {.work_limit = 1500, .threads = threads, .seed = seed})
        .back()
        .modules.at(0)
        .codes;
  };
  CHECK(codes(1, 7) == codes(3, 7));
  CHECK(codes(1, 7) != codes(1, 8));
}

TEST_CASE("the modules of the ERG of 2000 beat the published lengths", "[corpora]") {
  const Hierarchy erg = read_hierarchy({test::corpus_file("types/erg-2000.tdl")});
  // The better of Skala et al.'s table 2 and the greedy construction. Their 11 bits for *list* are out of
  // reach in this hierarchy: see docs/benchmarks.md.
  const std::map<std::string, std::size_t> to_beat{
      {"mrs_min", 7},      {"conj", 7},        {"*list*", 13},       {"local_min", 10},
      {"cat_min", 14},     {"individual", 15}, {"head_min", 54},     {"*sort*", 107},
      {"synsem_min", 249}, {"sign_min", 334},  {"mod_relation", 257}};
  const Encoding modular = all_encodings({erg}, {}).back();
  for (const ModuleEncoding& module : modular.modules)
    CHECK(module.bits <= to_beat.at(erg.name(module.root())));
  CHECK(modular.total_bits() <= 1000);
  CHECK(all_encodings({erg, std::nullopt, true}, {}).back().total_bits() < 985);
}
