// The steps that generated code is made of. Only this file shows them to the compiler's warnings and the
// linter.

#include <catch2/catch.hpp>

#include "native/matcher_steps.hpp"

namespace lingcp::tfs::detail {
namespace {

/// `both` has the feature of `wanted` at another offset.
struct Shapes {
  Shapes() {
    signature.make_appropriate(other, first, Type::bot);
    signature.make_appropriate(wanted, feature, Type::bot);
    for (const Type parent : {other, wanted}) signature.link(both, parent);
  }

  Cell* node_of(Type type) {
    Cell* const node = heap.make(unbound);
    REQUIRE(heap.add_type(node, type));
    return node;
  }
  Access access_to(Cell* node) {
    return access<Access::read>(machine, node, head, cache, {cells.data(), 2, 1});
  }

  Program program;
  Signature& signature = program.signature;
  Machine machine{program, std::size_t{1} << 20U};
  Heap& heap = machine.heap;
  Type other = signature.add_type("other");
  Type wanted = signature.add_type("wanted");
  Type both = signature.add_type("both");
  Feature first = signature.add_feature("A");
  Feature feature = signature.add_feature("B");
  std::array<Cell, 2> cells{Cell::head(wanted, 1), unbound};
  InlineCache<> cache{};
  Cell* head = nullptr;
};

TEST_CASE_METHOD(Shapes, "an inline cache answers the same before and after it has learned") {
  for (int round = 0; round < 2; ++round) {
    CHECK(access_to(heap.make(unbound)) == Access::write);
    CHECK(access_to(heap.make(Cell::integer(1))) == Access::clash);
    for (Cell* const node : {heap.expanded(node_of(wanted)), node_of(other), node_of(both)}) {
      REQUIRE(access_to(node) == Access::read);
      CHECK(deref(head + 1) == deref(heap.feature_value(node, feature)));
    }
  }
  CHECK(cache.accepts(cells[0]));
  CHECK_FALSE(cache.accepts(Cell::head(both, 2)));
}

TEST_CASE_METHOD(Shapes, "a test for a join changes no node") {
  for (int round = 0; round < 2; ++round) {
    Cell* const node = node_of(other);
    CHECK(can_join(heap, node, Cell::leaf(wanted), cache));
    CHECK(type_of(node) == other);
    CHECK_FALSE(can_join(heap, heap.make(Cell::integer(1)), Cell::leaf(wanted), cache));
  }
}

TEST_CASE_METHOD(Shapes, "the steps for types and variables add what they have learned") {
  InlineCache<1> for_unification{};
  for (int round = 0; round < 2; ++round) {
    Cell* node = node_of(other);
    Cell* general = node_of(wanted);
    REQUIRE(add_type(heap, node, Cell::leaf(wanted), cache));
    REQUIRE(unify(heap, node, general, for_unification));
    CHECK(type_of(general) == both);
    CHECK(deref(general) == deref(node));
  }
}

}  // namespace
}  // namespace lingcp::tfs::detail
