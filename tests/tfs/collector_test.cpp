// The collector by itself: the tests set up the machine's registers and stacks, and run no clause.

#include <random>

#include <catch2/catch.hpp>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {
namespace {

/// An open query, whose arguments are older than all that the collector may move.
struct OpenQuery {
  static constexpr std::size_t live = 4;

  Cell* number(std::int64_t value) { return heap.make(Cell::integer(value)); }
  Cell* pair(Cell* left, Cell* right) { return heap.make_record(std::array{left, right}); }
  void make_garbage() { pair(number(0), number(0)); }
  void push_choice() { machine.push_choice(one_alternative.data(), live); }
  /// The cells that survive.
  std::ptrdiff_t collect() {
    machine.compact_heap(live);
    return heap.top - start;
  }

  Program program;
  Machine machine{program, std::size_t{1} << 20U};
  Heap& heap = machine.heap;
  Instruction failure{Op::fail};
  std::array<const Instruction*, 2> one_alternative{&failure, nullptr};
  std::array<Cell*, live> old{heap.make(unbound), heap.make(unbound), heap.make(unbound), heap.make(unbound)};
  Query query{machine, program.add_predicate("never_called", live), old};
  Cell* start = heap.top;
};

TEST_CASE_METHOD(OpenQuery, "the collector keeps just what the live registers reach, in order") {
  make_garbage();
  Cell* const shared = number(7);
  make_garbage();
  machine.x[0] = pair(shared, shared);
  machine.x[live] = number(8);
  REQUIRE(collect() == 4);
  CHECK(*start == Cell::integer(7));
  CHECK(machine.x[0] == start + 1);
  CHECK(deref(machine.x[0] + 1) == start);
  CHECK(deref(machine.x[0] + 2) == start);
}

TEST_CASE_METHOD(OpenQuery, "the collector keeps a feature cell without its head") {
  machine.x[0] = pair(number(1), number(2)) + 2;
  CHECK(collect() == 2);
  CHECK(*deref(machine.x[0]) == Cell::integer(2));
}

TEST_CASE_METHOD(OpenQuery, "the collector frees a cycle once nothing reaches it") {
  make_garbage();
  Cell* const hole = heap.make(unbound);
  REQUIRE(heap.unify(hole, machine.x[0] = pair(hole, hole)));
  CHECK(collect() == 4);
  CHECK(deref(machine.x[0] + 1) == machine.x[0]);
  machine.x[0] = old[0];
  CHECK(collect() == 0);
}

TEST_CASE_METHOD(OpenQuery, "the collector follows the slots of a frame, and ignores those off the heap") {
  make_garbage();
  Cell elsewhere = unbound;
  machine.allocate(2);
  machine.frame->slots()[0] = number(5);
  machine.frame->slots()[1] = &elsewhere;
  CHECK(collect() == 1);
  CHECK(machine.frame->slots()[0] == start);
  CHECK(*start == Cell::integer(5));
  CHECK(machine.frame->slots()[1] == &elsewhere);
}

TEST_CASE_METHOD(OpenQuery, "the collector relocates an old cell once, however often it was trailed") {
  make_garbage();
  heap.set(old[0], Cell::reference(number(1)));
  push_choice();
  heap.set(old[0], Cell::reference(number(2)));
  CHECK(collect() == 2);
  CHECK(*deref(old[0]) == Cell::integer(2));
  machine.backtrack();
  CHECK(*deref(old[0]) == Cell::integer(1));
  CHECK(heap.top == start + 1);
}

TEST_CASE_METHOD(OpenQuery, "the collector drops the trail entries that a cut has left") {
  Cell* const young = heap.make(unbound);
  push_choice();
  REQUIRE(heap.add_constant(young, Cell::integer(1)));
  REQUIRE(heap.add_constant(old[0], Cell::integer(2)));
  machine.cut(machine.choice->previous);
  REQUIRE(heap.trail_top - heap.trail_bottom() == 2);
  CHECK(collect() == 0);
  REQUIRE(heap.trail_top - heap.trail_bottom() == 1);
  CHECK(heap.trail_bottom()->cell == old[0]);
}

/// Builds, unifies, inequates, chooses, cuts and backtracks at random. The oracle is a copy off the heap,
/// which has the sharing and the waits of its roots, and no addresses.
class RandomRun : OpenQuery {
 public:
  explicit RandomRun(unsigned seed) : random_(seed) {}

  void step() {
    switch (random_() % 8) {
      case 0:
        any() = random_() % 2 == 0 ? heap.make(unbound) : number(1);
        break;
      case 1:
      case 2:
        any() = pair(any(), any());
        break;
      case 3:
        if (!heap.unify(any(), any())) backtrack();
        break;
      case 4:
        if (!heap.add_inequation(any(), any())) backtrack();
        break;
      case 5:
        at_choices_.push_back(copy_of_roots());
        push_choice();
        break;
      case 6:
        random_() % 2 == 0 ? cut() : backtrack();
        break;
      default:
        check_collection();
    }
  }

  std::ptrdiff_t freed = 0;

 private:
  Cell*& any() { return machine.x[random_() % live]; }
  StoredStructure copy_of_roots() {
    std::vector<Cell*> roots(old.begin(), old.end());
    roots.insert(roots.end(), machine.x.begin(), machine.x.begin() + live);
    return heap.store(roots);
  }

  void cut() {
    if (!query.has_alternatives()) return;
    machine.cut(machine.choice->previous);
    at_choices_.pop_back();
  }
  void backtrack() {
    machine.backtrack();
    REQUIRE(copy_of_roots() == at_choices_.back());
    if (at_choices_.size() > 1) at_choices_.pop_back();
  }
  void check_collection() {
    const StoredStructure before = copy_of_roots();
    const std::ptrdiff_t size = heap.top - start;
    freed += size - collect();
    REQUIRE(copy_of_roots() == before);
  }

  std::mt19937 random_;
  std::vector<StoredStructure> at_choices_{copy_of_roots()};
};

TEST_CASE("the collector changes no structure, now or after backtracking") {
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    RandomRun run(seed);
    for (int step = 0; step < 400; ++step) run.step();
    CHECK(run.freed > 0);
  }
}

}  // namespace
}  // namespace lingcp::tfs::detail
