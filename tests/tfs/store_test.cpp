#include <catch2/catch.hpp>

#include <lingcp/latcode/hierarchy.hpp>

#include "small_signature.hpp"

namespace lingcp::tfs {

using Catch::Contains;
using test::SmallSignature;

TEST_CASE_METHOD(SmallSignature, "unification passes values through shared nodes") {
  Store store(signature);
  const Node shared = store.make(pair, {{path("L"), path("R")}});
  REQUIRE(store.unify(shared, store.make(pair, {{path("L L"), "text"}, {path("R R"), 2.5}})));
  CHECK(store.string(*store.follow(shared, path("R L"))) == "text");
  CHECK(store.floating(*store.follow(shared, path("L R"))) == 2.5);
  CHECK(store.integer(*store.follow(shared, path("L R"))) == std::nullopt);
  CHECK_FALSE(store.follow(shared, path("L L L")));
}

TEST_CASE_METHOD(SmallSignature, "a unification that fails changes nothing") {
  Store store(signature);
  const Node one = store.make(pair, {{path("L"), colour}, {path("R"), red}});
  const Node other = store.make(pair, {{path("L"), green}, {path("R"), green}});
  const Avm before = store.avm({{"one", one}, {"other", other}});
  CHECK_FALSE(store.unify(one, other));
  CHECK_FALSE(store.satisfy(one, {{path("L"), red}, {path("R L"), red}}));
  CHECK(store.avm({{"one", one}, {"other", other}}) == before);
}

TEST_CASE_METHOD(SmallSignature, "undo takes back changes, and the handles made since") {
  Store store(signature);
  const Node old = store.make(colour);
  const Checkpoint outer = store.mark();
  const Checkpoint inner = store.mark();
  const Node young = store.make(red);
  REQUIRE(store.unify(old, young));
  store.release(inner);
  CHECK(store.type(young) == red);
  CHECK_THROWS_WITH(store.undo(inner), Contains("released"));

  store.undo(outer);
  const Node in_its_place = store.make(green);
  CHECK(store.type(old) == colour);
  CHECK_THROWS_WITH(store.type(young), Contains("undone"));
  store.undo(outer);
  CHECK_FALSE(store.is_valid(in_its_place));
}

TEST_CASE_METHOD(SmallSignature, "handles and ids from elsewhere are refused") {
  const Node of_former_store = Store(signature).make(red);
  Store store(signature);
  Store other(signature);
  const Node node = store.make(pair);
  CHECK_FALSE(store.is_valid(of_former_store));
  CHECK_FALSE(store.is_valid(Node{}));
  CHECK_THROWS_AS(store.unify(node, other.make(pair)), Error);
  CHECK_THROWS_AS(store.undo(other.mark()), Error);
  CHECK_THROWS_AS(store.make(Type{999}), Error);
  CHECK_THROWS_AS(store.follow(node, {Feature{999}}), Error);
  CHECK_THROWS_WITH(store.satisfy(node, {{path("L"), INT64_MAX}}), Contains("61 bits"));
  CHECK_THROWS_WITH(signature.add_type("late"), Contains("in use"));
  CHECK_THROWS_WITH(signature.type("color"), Contains("did you mean 'colour'"));
}

TEST_CASE_METHOD(SmallSignature, "cycles of different lengths unify, copy and compare") {
  Store store(signature);
  const Node two = store.make(pair, {{path("L L"), Path{}}});
  const Node three = store.make(pair, {{path("L L L"), Path{}}});
  const Node one = store.make(pair, {{path("L"), Path{}}});
  CHECK(store.subsumes(two, one));
  CHECK_FALSE(store.subsumes(one, two));
  CHECK_FALSE(store.subsumes(two, three));
  const Node copy = store.copy(two);
  CHECK(store.are_equivalent(copy, two));
  REQUIRE(store.unify(two, three));
  CHECK(store.are_equivalent(two, one));
  CHECK_FALSE(store.are_equivalent(copy, two));
}

TEST_CASE_METHOD(SmallSignature, "an inequation holds until it is undone, and in copies") {
  Store store(signature);
  const Node node = store.make(pair);
  const Checkpoint start = store.mark();
  REQUIRE(store.add_inequation(*store.follow(node, {left}), *store.follow(node, {right})));
  CHECK_FALSE(store.satisfy(node, {{path("L"), path("R")}}));
  CHECK_FALSE(store.satisfy(store.copy(node), {{path("L"), 1}, {path("R"), 1}}));
  CHECK(store.satisfy(node, {{path("L"), red}, {path("R"), red}}));
  CHECK_FALSE(store.add_inequation(node, node));
  store.undo(start);
  CHECK(store.satisfy(node, {{path("L"), path("R")}}));
}

TEST_CASE_METHOD(SmallSignature, "a type constraint holds of each node that reaches the type") {
  const Type twins = signature.add_type("twins", {pair});
  const Type red_first = signature.add_type("red_first", {pair});
  const Type both = signature.add_type("both", {twins, red_first});
  signature.add_constraint(twins, {{path("L"), path("R")}});
  signature.add_constraint(red_first, {{path("L"), red}});
  Store store(signature);
  const Node node = store.make(twins);
  REQUIRE(store.unify(node, store.make(red_first)));
  CHECK(store.type(node) == both);
  CHECK(store.type(*store.follow(node, {right})) == red);
  CHECK_FALSE(store.satisfy(store.make(pair, {{path("L"), red}, {path("R"), green}}), {{Path{}, twins}}));
}

TEST_CASE_METHOD(SmallSignature, "a type whose value can have no structure has none itself") {
  const Type impossible = signature.add_type("impossible", {pair});
  const Type holder = signature.add_type("holder");
  signature.add_constraint(impossible, {{path("L"), red}, {path("L"), green}});
  signature.add_feature("HELD", holder, impossible);
  Store store(signature);
  CHECK_THROWS_WITH(store.make(holder), Contains("'holder' has no structures"));
  CHECK_THROWS_WITH(store.make(impossible), Contains("'impossible' has no structures"));
}

TEST_CASE_METHOD(SmallSignature, "a feature of two unrelated types gets one introducer") {
  const Type rose = signature.add_type("rose");
  const Type leaf = signature.add_type("leaf");
  const Feature hue = signature.add_feature("HUE", rose, red);
  REQUIRE(signature.add_feature("HUE", leaf, green) == hue);
  CHECK(signature.introducer(hue) == signature.type("has_HUE"));
  CHECK(signature.restriction(signature.introducer(hue), hue) == colour);
  Store store(signature);
  const Node node = store.make(Type::bot, {{{hue}, green}});
  CHECK_FALSE(store.satisfy(node, {{Path{}, rose}}));
  CHECK(store.satisfy(node, {{Path{}, leaf}}));
}

TEST_CASE_METHOD(SmallSignature, "two types with two common subtypes get a join, with the features of both") {
  const Type named = signature.add_type("named");
  const Feature name = signature.add_feature("NAME", named, Type::string);
  const Type first = signature.add_type("first", {pair, named});
  const Type second = signature.add_type("second", {pair, named});
  Store store(signature);
  const Node node = store.make(pair, {{{name}, "x"}});
  const Type join = store.type(node);
  CHECK((join != first && signature.subsumes(join, first) && signature.subsumes(join, second)));
  CHECK(signature.features(join) == std::vector{left, right, name});
  CHECK(store.satisfy(node, {{Path{}, second}}));
}

TEST_CASE("a signature has the types, names and joins of its hierarchy") {
  latcode::HierarchyBuilder builder;
  for (const char* name : {"a", "b", "c", "d", "string"}) builder.declare(name);
  for (const char* child : {"c", "d"}) {
    for (const char* parent : {"a", "b"}) builder.link(child, parent);
  }
  const latcode::Hierarchy hierarchy = builder.build();
  const Signature signature(hierarchy);
  const auto name_at = [&](std::size_t index) { return hierarchy.name(latcode::type_at(index)); };
  for (std::size_t one = 0; one < hierarchy.size(); ++one) {
    for (std::size_t other = 0; other < hierarchy.size(); ++other) {
      const auto expected = hierarchy.join(latcode::type_at(one), latcode::type_at(other));
      const auto join = signature.join(signature.type(name_at(one)), signature.type(name_at(other)));
      CHECK((join ? signature.name(*join) : "") == (expected ? hierarchy.name(*expected) : ""));
    }
  }
}

TEST_CASE_METHOD(SmallSignature, "a list of a million elements unifies, copies and is freed") {
  constexpr std::int64_t length = 1'000'000;
  Store store(signature);
  const Checkpoint empty = store.mark();
  const Node numbers = list_of(store, length);
  const Node blanks = list_of(store, length, false);
  REQUIRE(store.unify(blanks, store.copy(numbers)));
  Path to_last(length - 1, tail);
  to_last.push_back(head);
  CHECK(store.integer(*store.follow(blanks, to_last)) == length);
  store.undo(empty);
  CHECK(store.bytes_used() == 0);
}

TEST_CASE_METHOD(SmallSignature, "a structure 100,000 deep unifies, copies, compares and is freed") {
  constexpr std::size_t depth = 100'000;
  Store store(signature);
  const Checkpoint empty = store.mark();
  const Node general = nest(store, depth, colour);
  const Node specific = nest(store, depth, red);
  CHECK_FALSE(store.subsumes(specific, general));
  REQUIRE(store.unify(general, store.copy(specific)));
  CHECK(store.are_equivalent(general, specific));
  CHECK_FALSE(store.unify(general, nest(store, depth, green)));
  store.undo(empty);
  CHECK(store.bytes_used() == 0);
}

TEST_CASE_METHOD(SmallSignature, "a full store is an error, and stays usable") {
  Store store(signature, std::size_t{1} << 20U);
  const Node large = nest(store, 30'000, red);
  const std::size_t used = store.bytes_used();
  CHECK_THROWS_WITH(nest(store, 30'000, red), Contains("out of memory"));
  CHECK_THROWS_WITH(store.copy(large), Contains("out of memory"));
  CHECK_THROWS_WITH(store.subsumes(large, large), Contains("out of memory"));
  CHECK(store.bytes_used() == used);
  CHECK(store.type(*store.follow(large, Path(30'000, left))) == red);
}

}  // namespace lingcp::tfs
