#include <algorithm>
#include <numeric>
#include <random>

#include <catch2/catch.hpp>

#include <lingcp/latcode/code_file.hpp>
#include <lingcp/latcode/formats.hpp>
#include <lingcp/latcode/problem.hpp>

#include "random_order.hpp"
#include "support/support.hpp"

namespace lingcp::latcode {
namespace {

Encoding quickest_encoding(const Problem& problem) {
  auto encodings = solve(problem);
  return *encodings.begin();
}

/// Spreads the bits over several blocks, with 250 more that all codes share.
Encoding with_long_codes(Encoding encoding, unsigned seed) {
  constexpr unsigned shared = 250;
  std::mt19937 random(seed);
  for (ModuleEncoding& module : encoding.modules) {
    Code positions(module.bits + 1200);
    std::iota(positions.begin(), positions.end(), 0U);
    std::ranges::shuffle(positions, random);
    for (Code& code : module.codes) {
      for (std::uint32_t& bit : code) bit = positions[bit];
      code.insert(code.end(), positions.end() - shared, positions.end());
      std::ranges::sort(code);
    }
    module.bits = positions.size();
    module.lambda += shared;
  }
  return encoding;
}

/// Compares every `step`th type against all, by every query on every instruction set.
std::size_t count_wrong_answers(const Hierarchy& hierarchy, const CodeTable& fastest, std::size_t step = 1) {
  std::vector<TypeId> all(hierarchy.size());
  for (std::size_t type = 0; type < all.size(); ++type) all[type] = type_at(type);
  std::vector<std::optional<TypeId>> expected(all.size());
  std::vector<std::optional<TypeId>> joins(all.size());
  std::vector<std::uint8_t> joinable(all.size());
  std::size_t wrong = 0;
  for (std::size_t row = 0; row < all.size(); row += step) {
    const TypeId left = all[row];
    wrong += fastest.name(left) != hierarchy.name(left) || fastest.find(hierarchy.name(left)) != left;
    for (const TypeId right : all) {
      expected[index_of(right)] = hierarchy.join(left, right);
      wrong += fastest.subsumes(left, right) != hierarchy.subsumes(left, right);
    }
    for (const InstructionSet set : supported_instruction_sets()) {
      const CodeTable table = fastest.with(set);
      table.join(left, all, joins);
      table.joinable(left, all, joinable);
      wrong += joins != expected;
      for (const TypeId right : all) {
        const auto join = expected[index_of(right)];
        wrong += table.join(left, right) != join || table.joinable(left, right) != join.has_value() ||
                 joinable[index_of(right)] != (join ? 1 : 0);
      }
    }
  }
  return wrong;
}

TEST_CASE("a code table agrees with its hierarchy") {
  for (unsigned seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    const Hierarchy hierarchy = RandomOrder(seed, 1 + seed % 29).builder.build();
    const Encoding encoding =
        quickest_encoding({.hierarchy = hierarchy, .lambda = seed % 3, .flat = seed % 5 == 0});
    const CodeTable table = make_code_table(hierarchy, seed % 2 ? encoding : with_long_codes(encoding, seed));
    REQUIRE(table.size() == hierarchy.size());
    REQUIRE(count_wrong_answers(hierarchy, table) == 0);
  }
}

// With more maximal types than an outline has groups, failures too reach the codes.
TEST_CASE("a code table agrees with a wide hierarchy of several modules") {
  std::mt19937 random(1);
  std::string text = "tree := *top*. twig := tree. m0 := tree. m1 := *top*.\n";
  for (const std::string module : {"m0", "m1"}) {
    const auto group = [&](std::size_t number) { return module + "-g" + std::to_string(number); };
    for (std::size_t number = 0; number < 80; ++number) text += group(number) + " := " + module + ".\n";
    for (std::size_t leaf = 0; leaf < (module == "m0" ? 20 : 600); ++leaf) {
      const std::size_t first = random() % 40;
      text += module + "-" + std::to_string(leaf) + " := " + group(first) + " & " +
              group(40 + random() % 40) + ".\n";
    }
  }
  const Hierarchy hierarchy = hierarchy_from_text(text);
  const Encoding encoding = quickest_encoding({.hierarchy = hierarchy, .lambda = GENERATE(0U, 2U)});
  REQUIRE(encoding.modules.size() == 2);
  CHECK(count_wrong_answers(hierarchy, make_code_table(hierarchy, with_long_codes(encoding, 1)), 5) == 0);
}

TEST_CASE("a code table refuses wrong use") {
  const Hierarchy hierarchy = hierarchy_from_text("a := *top*.");
  const CodeTable table = make_code_table(hierarchy, {});
  const std::vector others{table.root(), type_at(2)};
  std::vector<std::uint8_t> answers(2);
  CHECK_FALSE(table.find("b"));
  CHECK_THROWS_AS(table.name(type_at(2)), std::out_of_range);
  CHECK_THROWS_AS(table.join(table.root(), type_at(2)), std::out_of_range);
  CHECK_THROWS_AS(table.joinable(table.root(), others, answers), std::out_of_range);
  CHECK_THROWS_AS(table.joinable(table.root(), others, {}), std::invalid_argument);
  CHECK_THROWS_AS(table.with(InstructionSet{9}), std::invalid_argument);
}

TEST_CASE("a wrong encoding is not written, and the old file survives") {
  const Hierarchy hierarchy = read_hierarchy({test::project_file("examples/data/agreement.tdl")});
  Encoding encoding = quickest_encoding({.hierarchy = hierarchy});
  const test::ScratchFolder folder;
  const auto path = folder.path() / "types.codes";
  write_code_file(path, hierarchy, encoding);

  const std::string fault = GENERATE("a wrong code", "a missing module", "a module twice", "an unknown type");
  CAPTURE(fault);
  if (fault == "a wrong code") encoding.modules[0].codes.back() = encoding.modules[0].codes[1];
  if (fault == "a missing module") encoding.modules.pop_back();
  if (fault == "a module twice") encoding.modules.push_back(encoding.modules[0]);
  if (fault == "an unknown type") encoding.modules[0].types.back() = type_at(hierarchy.size());
  CHECK_THROWS_AS(write_code_file(path, hierarchy, encoding), std::invalid_argument);
  CHECK(count_wrong_answers(hierarchy, CodeTable::open(path)) == 0);
}

TEST_CASE("the code files of real grammars agree with their hierarchies", "[corpora]") {
  const std::string file = GENERATE("erg-2000.tdl", "jacy/japanese.tdl", "erg-2025/english.tdl");
  const Hierarchy hierarchy = read_hierarchy({test::corpus_file("types/" + file)});
  const test::ScratchFolder folder;
  write_code_file(folder.path() / "codes", hierarchy, quickest_encoding({.hierarchy = hierarchy}));
  CHECK(count_wrong_answers(hierarchy, CodeTable::open(folder.path() / "codes"), 211) == 0);
}

}  // namespace
}  // namespace lingcp::latcode
