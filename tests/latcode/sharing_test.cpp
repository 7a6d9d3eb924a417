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
Hierarchy tree_with_tangles(unsigned seed, std::size_t size, unsigned types_per_tangle = 8) {
  std::mt19937 random(seed);
  HierarchyBuilder builder("t0");
  for (std::size_t type = 1; type < size; ++type) {
    builder.declare(RandomOrder::name(type));
    builder.link(RandomOrder::name(type), RandomOrder::name(random() % type));
    if (random() % types_per_tangle == 0)
      builder.link(RandomOrder::name(type),
                   RandomOrder::name(type - 1 - random() % std::min<std::size_t>(type, 4)));
  }
  return builder.build();
}

/// Verbs with a subtype for each of their frames. A frame is a set of features, which cross-classify.
Hierarchy verbs_with_frames(unsigned seed, std::size_t verbs, unsigned features) {
  std::mt19937 random(seed);
  HierarchyBuilder builder;
  const auto add = [&](const std::string& name, const std::vector<std::string>& parents) {
    builder.declare(name);
    for (const std::string& parent : parents) builder.link(name, parent);
  };
  const auto value = [](unsigned feature, unsigned frame) {
    return "f" + std::to_string(feature) + ((frame >> feature) % 2 == 0 ? "-" : "+");
  };
  for (unsigned feature = 0; feature < features; ++feature) {
    for (const unsigned frame : {0U, ~0U}) add(value(feature, frame), {});
  }
  for (std::size_t verb = 0; verb < verbs; ++verb) {
    const std::string stem = "v" + std::to_string(verb);
    add(stem, {});
    for (auto uses = 1 + random() % 3; uses > 0; --uses) {
      const std::string use = stem + "-" + std::to_string(uses);
      const auto frame = static_cast<unsigned>(random());
      add(use, {stem});
      for (unsigned feature = 0; feature < features; ++feature) builder.link(use, value(feature, frame));
      for (auto senses = random() % 8 == 0 ? 1 + random() % 4 : 0; senses > 0; --senses)
        add(use + "-" + std::to_string(senses), {use});
    }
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
    shared_components += flat.rules.count(Rule::shared_bits) + flat.rules.count(Rule::borrowed_bits);
  }
  CHECK(shared_components > 20);
}

TEST_CASE("codes with borrowed bits give the right join for every pair") {
  std::size_t borrowing_components = 0;
  for (unsigned seed = 0; seed < 24; ++seed) {
    const Hierarchy hierarchy =
        seed % 3 == 0 ? tree_with_tangles(seed, 80, 2) : verbs_with_frames(seed, 30, 1 + seed % 4);
    CAPTURE(seed);
    const ModuleEncoding flat =
        all_encodings({hierarchy, 1 + seed % 11, true}, {.work_limit = 300, .seed = seed})
            .back()
            .modules.at(0);
    CHECK(has_right_joins(hierarchy, flat));
    CHECK(flat.lower_bound <= flat.bits);
    borrowing_components += flat.rules.count(Rule::borrowed_bits);
  }
  CHECK(borrowing_components > 18);
}

TEST_CASE("leaves with several parents need not cost a bit each") {
  const Problem problem{verbs_with_frames(1, 300, 2), std::nullopt, true};
  const ModuleEncoding flat = all_encodings(problem, {.work_limit = 2000}).back().modules.at(0);
  CHECK(flat.classical_bits > 600);
  CHECK(flat.bits < 150);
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

TEST_CASE("the least work limit gives the best greedy codes, though their λ is large") {
  // From λ = 11 on, λ + 2 bits have room for the 13 leaves of a group.
  HierarchyBuilder builder;
  const auto add = [&](const std::string& name, const std::string& parent) {
    builder.declare(name);
    builder.link(name, parent);
  };
  for (int group = 0; group < 60; ++group) {
    const std::string name = "g" + std::to_string(group);
    add(name, "*top*");
    for (int leaf = 0; leaf < 13; ++leaf) add(name + "-" + std::to_string(leaf), name);
  }
  const Hierarchy hierarchy = builder.build();
  const auto bits_at = [&](std::optional<unsigned> lambda) {
    std::size_t bits = 0;
    for (const Encoding& encoding :
         lingcp::solve(Problem{.hierarchy = hierarchy, .lambda = lambda, .flat = true}, {.work_limit = 1}))
      bits = encoding.total_bits();
    return bits;
  };
  REQUIRE(bits_at(12) < bits_at(10));
  CHECK(bits_at(std::nullopt) == bits_at(12));
}

TEST_CASE("the same seed and work give the same codes, on any number of threads") {
  const Problem problem{GENERATE(tree_with_tangles(1, 300), verbs_with_frames(1, 100, 3)), std::nullopt,
                        true};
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
  // reach in this hierarchy: see docs/reference/benchmarks.md.
  const std::map<std::string, std::size_t> to_beat{
      {"mrs_min", 7},      {"conj", 7},        {"*list*", 13},       {"local_min", 10},
      {"cat_min", 14},     {"individual", 15}, {"head_min", 54},     {"*sort*", 107},
      {"synsem_min", 249}, {"sign_min", 334},  {"mod_relation", 257}};
  const Encoding modular = all_encodings({erg}, {}).back();
  for (const ModuleEncoding& module : modular.modules)
    CHECK(module.bits <= to_beat.at(erg.name(module.root())));
  CHECK(modular.total_bits() <= 850);
  CHECK(all_encodings({erg, std::nullopt, true}, {}).back().total_bits() <= 700);
}
