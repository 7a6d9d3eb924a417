#include <algorithm>

#include <catch2/catch.hpp>

#include "machine/machine.hpp"
#include "output/snapshot.hpp"
#include "small_signature.hpp"

namespace lingcp::tfs {

using Catch::Contains;
using test::SmallSignature;

TEST_CASE_METHOD(SmallSignature, "matrices have tags for sharing and cycles, across roots") {
  Store store(signature);
  const Node node = store.make(pair, {{path("L L"), Path{}}, {path("L R"), "größe"}, {path("R"), red}});
  const Avm avm = store.avm({{"X", node}, {"Y", *store.follow(node, {right})}});
  CHECK(to_text(avm) ==
        "        |~pair            ~|\n"
        "        |   |~pair      ~| |\n"
        "X: [$1] | L:| L:[$1] ... | |\n"
        "        |   |_R:\"größe\" _| |\n"
        "        |_R:[$2] red      _|\n"
        "Y: [$2] ...\n");
  CHECK(
      to_json(avm) ==
      R"({"roots":[{"name":"X","tag":1,"type":"pair","features":{"L":{"type":"pair","features":{"L":{"ref":1},)"
      R"("R":{"string":"größe"}}},"R":{"tag":2,"type":"red"}}},{"name":"Y","ref":2}],)"
      R"("suspended":[],"inequations":[]})");
}

TEST_CASE_METHOD(SmallSignature, "lists are shown as lists: empty, closed, open, shared and cyclic") {
  Store store(signature);
  const Node three = list_of(store, 3);
  const Node open = store.make(cons, {{{head}, 2.0}});
  CHECK(to_text(store.avm(store.make(nil))) == "< >\n");
  CHECK(to_text(store.avm(three)) == "< 1, 2, 3 >\n");
  CHECK(to_text(store.avm(open)) == "< 2.0 | list >\n");
  CHECK_THAT(to_json(store.avm(open)), Contains(R"({"list":[{"float":2}],"tail":{"type":"list"}})"));
  CHECK(to_text(store.avm({{"A", three}, {"B", *store.follow(three, {tail})}})) ==
        "A: < 1 | [$1] < 2, 3 > >\nB: [$1] ...\n");
  CHECK(to_text(store.avm(store.make(cons, {{{tail}, Path{}}}))) == "[$1] < bot | [$1] ... >\n");
}

TEST_CASE_METHOD(SmallSignature, "an inequation is shown once, also if one side lies outside") {
  Store store(signature);
  const Node node = store.make(pair);
  REQUIRE(store.add_inequation(*store.follow(node, {left}), *store.follow(node, {right})));
  REQUIRE(store.add_inequation(*store.follow(node, {left}), store.make(red)));
  CHECK_THAT(to_text(store.avm(node)), Catch::EndsWith("_|\n[$1] =\\= [$2]\n[$1] =\\= red\n"));
}

TEST_CASE_METHOD(SmallSignature, "text stays text in each format") {
  Store store(signature);
  const Avm avm = store.avm({{"<b>", store.make(Type::string, {{Path{}, "\"&\n"}})}});
  CHECK(to_text(avm) == "<b>: \"\\\"&\\n\"\n");
  CHECK_THAT(to_json(avm), Contains(R"("string":"\"&\n")"));
  CHECK_THAT(to_svg(avm), Contains("&lt;b&gt;") && Contains("&amp;") && !Contains("<b>"));
}

TEST_CASE_METHOD(SmallSignature, "a structure 100,000 deep prints in linear space") {
  constexpr std::size_t depth = 100'000;
  Store store(signature);
  const Avm avm = store.avm(nest(store, depth, red));
  CHECK(avm.continued.size() == (depth - 1) / (Avm::max_depth - 1));
  const std::string text = to_text(avm);
  CHECK_THAT(text, Contains("L:red"));
  CHECK(text.size() < 500 * depth);
  CHECK(to_json(avm).size() < 100 * depth);
}

TEST_CASE_METHOD(SmallSignature, "a long list beside a tall matrix is broken into lines") {
  Store store(signature);
  const Node node = nest(store, 30, red);
  REQUIRE(store.unify(node, {right}, list_of(store, 10'000)));
  const std::string text = to_text(store.avm(node));
  CHECK_THAT(text, Contains("10000 >"));
  CHECK(text.find('\n') < 500);
}

namespace detail {

TEST_CASE("a snapshot shows suspended goals, in the language's names and order") {
  Program program;
  const Type verb = program.signature.add_type("verb");
  for (const char* name : {"A", "B"})
    program.signature.make_appropriate(verb, program.signature.add_feature(name), Type::bot);
  Heap heap(program.signature, 1U << 20U);
  Cell* const root = heap.make(unbound);
  Cell* const value = heap.feature_value(root, Feature{0});
  heap.when_type(value, verb, heap.make_closure(program.add_predicate("agree(X)", 0), {}));
  heap.when_identical(heap.make(unbound), heap.make(Cell::integer(3)),
                      heap.make_closure(program.add_predicate("apart", 0), {}));

  AvmStyle style{.type_name = [&](Type type) { return "m:" + program.signature.name(type); },
                 .precedes = std::greater<>(),
                 .program = &program};
  const std::string reached =
      "|~m:verb      ~|\n| B:m:bot      |\n|_A:[$1] m:bot_|\nsuspended until [$1] is m:verb: agree(X)\n";
  CHECK(to_text(snapshot(heap, root, style)) == reached);
  style.waits_since = heap.bottom();
  CHECK(to_text(snapshot(heap, root, style)) == reached + "suspended until m:bot == 3: apart\n");
  CHECK_THAT(to_json(snapshot(heap, root, style)),
             Contains(R"j({"goal":"agree(X)","node":{"ref":1},"until_type":"m:verb"})j"));
}

TEST_CASE("a goal that has run by one disjunct is not shown as waiting for the other") {
  Program program;
  const Description verb = Description::of(program.signature.add_type("verb"));
  const Description x = Description::of(Variable{0});
  const Description y = Description::of(Variable{1});
  const Condition either{
      .kind = Condition::Kind::disjunction,
      .parts = {{.node = x.variable, .description = verb}, {.node = y.variable, .description = verb}}};
  const auto suspended_after = [&](const Goal& fact) {
    Machine machine(program);
    const std::vector<Cell*> nodes{machine.heap.make(unbound), machine.heap.make(unbound)};
    Query query(machine,
                program.define("test", {{x, y}, Goal::all_of({Goal::when(either, {}, "goal"), fact})}),
                nodes);
    REQUIRE(query.next());
    return snapshot(machine.heap, nodes[0], {.program = &program, .waits_since = machine.heap.bottom()})
        .suspended.size();
  };
  CHECK(suspended_after({}) == 2);
  CHECK(suspended_after(Goal::unify(x, verb)) == 0);
}

}  // namespace detail
}  // namespace lingcp::tfs
