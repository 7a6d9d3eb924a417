// The compiled unifier and the general one, against a naive unifier of graphs.

#include <map>
#include <random>

#include <catch2/catch.hpp>

#include "machine/machine.hpp"

namespace lingcp::tfs::detail {
namespace {

/// Types with several parents, features that two types introduce, and restrictions that subtypes narrow.
class RandomWorld {
 public:
  explicit RandomWorld(unsigned seed) : random_(seed) {
    Signature& signature = program.signature;
    for (int count = 0; count < 8; ++count) {
      const Type type = signature.add_type("t" + std::to_string(count));
      for (int links = 0; links < 2; ++links) signature.link(type, any_type());
      types_.push_back(type);
    }
    for (int count = 0; count < 3; ++count)
      features.push_back(signature.add_feature("f" + std::to_string(count)));
    for (std::size_t count = 0; count < 5; ++count) {
      signature.make_appropriate(types_[1 + pick(4)], features[count % 3],
                                 pick(2) == 0 ? Type::bot : types_[pick(3)]);
    }
  }

  Description description(int depth) {
    const std::size_t kind = pick(depth == 0 ? 5 : 14);
    if (kind < 3) return Description::of(static_cast<Variable>(pick(3)));
    if (kind < 5)
      return pick(6) == 0 ? Description::of(Cell::integer(static_cast<std::int64_t>(pick(2))))
                          : Description::of(any_type());
    if (kind < 10) return Description::of(features[pick(3)], description(depth - 1));
    return Description::all_of({description(depth - 1), description(depth - 1)});
  }

  Program program;
  std::vector<Feature> features;

 private:
  std::size_t pick(std::size_t count) { return random_() % count; }
  Type any_type() { return types_[pick(types_.size())]; }

  std::mt19937 random_;
  std::vector<Type> types_{Type::bot};
};

/// Nodes with maps of the features that have been mentioned, merged by union and find.
class NaiveGraph {
 public:
  explicit NaiveGraph(Signature& signature) : signature_(signature) {}

  bool describe(const Description& description) {
    std::map<Variable, std::size_t> variables;
    add(0, description, variables);
    for (bool changed = true; changed && is_consistent_;) {
      changed = false;
      for (std::size_t node = 0; node < nodes_.size(); ++node)
        changed = restrict_values(find(node)) || changed;
    }
    return is_consistent_;
  }

  /// Same types, constants and sharing on all the paths that the graph has.
  bool matches(Heap& heap, Cell* root) {
    std::map<std::size_t, Cell*> image;
    for (std::vector<std::pair<std::size_t, Cell*>> agenda{{0, root}}; !agenda.empty();) {
      const std::size_t node = find(agenda.back().first);
      Cell* const cell = agenda.back().second;
      agenda.pop_back();
      const auto constant = nodes_[node].constant;
      if (type_of(cell) != nodes_[node].type ||
          (constant ? *content(cell) != constant : content(cell)->is_constant()))
        return false;
      for (const auto& [other, other_cell] : image) {
        if ((other == node) != (deref(other_cell) == deref(cell))) return false;
      }
      if (!image.emplace(node, cell).second) continue;
      for (const auto& [feature, value] : nodes_[node].values)
        agenda.emplace_back(value, heap.feature_value(cell, feature));
    }
    return true;
  }

 private:
  struct Node {
    Type type = Type::bot;
    std::optional<Cell> constant{};
    std::map<Feature, std::size_t> values{};
    std::optional<std::size_t> forward{};
  };

  std::size_t find(std::size_t node) { return nodes_[node].forward ? find(*nodes_[node].forward) : node; }
  std::size_t make(Node node) {
    nodes_.push_back(std::move(node));
    return nodes_.size() - 1;
  }

  /// By the links alone, without latcode.
  bool raise(std::size_t node, Type type) {
    signature_.order.close();
    Type& current = nodes_[find(node)].type;
    std::optional<Type> join;
    for (std::size_t index = 0; index < signature_.order.size(); ++index) {
      const std::vector<Type> above = signature_.order.ancestors(static_cast<Type>(index));
      if (std::ranges::count(above, current) == 0 || std::ranges::count(above, type) == 0) continue;
      if (!join || above.size() < signature_.order.ancestors(*join).size()) join = static_cast<Type>(index);
    }
    is_consistent_ = is_consistent_ && join && signature_.layout(*join).is_satisfiable;
    return is_consistent_ && std::exchange(current, *join) != *join;
  }

  bool restrict_values(std::size_t node) {
    bool changed = false;
    for (const auto& [feature, value] : nodes_[node].values) {
      const TypeInfo& layout = signature_.layout(nodes_[node].type);
      changed =
          (is_consistent_ && raise(value, layout.restrictions.at(layout.offset_of(feature) - 1))) || changed;
    }
    return changed;
  }

  void unify(std::size_t left, std::size_t right) {
    if (find(left) == find(right)) return;
    const Node merged = nodes_[find(left)];
    nodes_[find(left)].forward = find(right);
    raise(right, merged.type);
    std::optional<Cell>& constant = nodes_[find(right)].constant;
    is_consistent_ = is_consistent_ && !(constant && merged.constant && constant != merged.constant);
    if (merged.constant) constant = merged.constant;
    for (const auto& [feature, value] : merged.values)
      unify(value, nodes_[find(right)].values.emplace(feature, value).first->second);
  }

  void add(std::size_t node, const Description& description, std::map<Variable, std::size_t>& variables) {
    using enum Description::Kind;
    if (description.kind == variable)
      unify(node, variables.emplace(description.variable, node).first->second);
    if (description.kind == type) raise(node, description.type);
    if (description.kind == constant) unify(node, make({Type::integer, description.constant}));
    if (description.kind == feature) {
      const std::size_t value = make({});
      unify(node,
            make({signature_.introducer(description.feature), std::nullopt, {{description.feature, value}}}));
      node = value;
    }
    for (const Description& part : description.parts) add(node, part, variables);
  }

  Signature& signature_;
  std::vector<Node> nodes_{1};
  bool is_consistent_ = true;
};

constexpr std::size_t small_memory = std::size_t{1} << 24U;

Cell* satisfier(Heap& heap, const Description& description) {
  std::vector<Cell*> variables;
  Cell* const node = heap.make(unbound);
  return heap.satisfy(node, description, variables) ? node : nullptr;
}

}  // namespace

TEST_CASE("compiled and general unification agree with a naive unifier") {
  int successes = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    RandomWorld world(seed);
    Machine machine(world.program, small_memory);
    Heap& heap = machine.heap;
    for (int round = 0; round < 12; ++round) {
      CAPTURE(seed, round);
      const Description one = world.description(4);
      const Description other = world.description(4);
      NaiveGraph expected(world.program.signature);
      const bool unifies = expected.describe(one) && expected.describe(other);
      successes += unifies ? 1 : 0;

      Cell* const left = satisfier(heap, one);
      Cell* const right = satisfier(heap, other);
      REQUIRE((!unifies || (left != nullptr && right != nullptr)));
      if (left == nullptr || right == nullptr) continue;
      Cell* const before = heap.copy(left);
      {
        Query compiled(machine, world.program.define("p", {{other}, {}}), {&left, 1});
        REQUIRE(compiled.next() == unifies);
        if (unifies)
          CHECK((expected.matches(heap, left) && heap.subsumes(before, left) && heap.subsumes(right, left)));
      }
      CHECK(heap.are_equivalent(left, before));
      REQUIRE(heap.unify(left, right) == unifies);
      if (unifies) CHECK(expected.matches(heap, heap.copy(right)));
    }
  }
  CHECK(successes > 400);
}

TEST_CASE("what delays infer does not depend on the order in which information arrives") {
  int fired = 0;
  for (unsigned seed = 0; seed < 1200; ++seed) {
    RandomWorld world(seed);
    const std::array facts{world.description(2), world.description(2)};
    const std::array guards{world.description(2), world.description(2)};
    int calls = 0;
    const PredicateId count =
        world.program.add_builtin("count", 0, [&](Machine& /*machine*/) { return ++calls > 0; });
    const auto node = static_cast<Variable>(9);
    const Goal wait = Goal::when({.node = node, .description = Description::any_of({guards[0], guards[1]})},
                                 Goal::call(count, {}), "");
    const Clause waiting{{Description::of(node)}, wait};
    const std::array steps{world.program.define("a", {{facts[0]}, {}}),
                           world.program.define("b", {{facts[1]}, {}}),
                           world.program.define("wait", waiting)};

    Machine machine(world.program, small_memory);
    for (std::array<std::size_t, 3> order{0, 1, 2};;) {
      std::vector<Goal> goals;
      goals.reserve(order.size());
      for (const std::size_t step : order)
        goals.push_back(Goal::call(steps.at(step), {Description::of(node)}));
      Cell* const root = machine.heap.make(unbound);
      Query query(machine, world.program.define("all", {{Description::of(node)}, Goal::all_of(goals)}),
                  {&root, 1});
      calls = 0;
      if (!query.next()) break;
      const auto holds = [&](const Description& guard) {
        Cell* const general = satisfier(machine.heap, guard);
        return general != nullptr && machine.heap.subsumes(general, root);
      };
      CAPTURE(seed, order);
      CHECK(calls == (std::ranges::any_of(guards, holds) ? 1 : 0));
      fired += calls;
      if (!std::ranges::next_permutation(order).found) break;
    }
  }
  CHECK(fired > 1000);
}

}  // namespace lingcp::tfs::detail
