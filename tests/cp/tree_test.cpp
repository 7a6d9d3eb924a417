#include <random>

#include <catch2/catch.hpp>

#include <lingcp/cp/model.hpp>
#include <lingcp/cp/tree.hpp>

using namespace lingcp;

namespace {

using Heads = std::vector<int>;

bool is_above(const Heads& heads, int high, int low) {
  for (std::size_t step = 0; step <= heads.size() && low != high && low != std::ssize(heads); ++step)
    low = heads[static_cast<std::size_t>(low)];
  return low == high;
}

bool is_tree(const Heads& heads, cp::TreeShape shape) {
  const int root = static_cast<int>(heads.size());
  bool fits = std::ranges::count(heads, root) == 1;
  for (int node = 0; node < root; ++node) {
    const int head = heads[static_cast<std::size_t>(node)];
    fits = fits && is_above(heads, root, node);
    for (int between = std::min(node, head) + 1;
         shape == cp::TreeShape::projective && between < std::max(node, head); ++between) {
      fits = fits && is_above(heads, head, between);
    }
  }
  return fits;
}

void collect_trees(const std::vector<cp::IntSet>& domains, cp::TreeShape shape, Heads& heads,
                   std::vector<Heads>& trees) {
  if (heads.size() == domains.size()) {
    if (is_tree(heads, shape)) trees.push_back(heads);
    return;
  }
  for (const int head : domains[heads.size()].elements()) {
    heads.push_back(head);
    collect_trees(domains, shape, heads, trees);
    heads.pop_back();
  }
}

std::vector<cp::IntVar> post_tree(cp::Model& model, const std::vector<cp::IntSet>& domains,
                                  cp::TreeShape shape) {
  std::vector<cp::IntVar> variables;
  variables.reserve(domains.size());
  for (const cp::IntSet& domain : domains) variables.push_back(model.int_var(domain));
  model.post(cp::tree(variables, shape));
  model.distribute(variables, {cp::VariableOrder::as_given});
  return variables;
}

cp::IntSet yield_of(const Heads& heads, int top) {
  cp::IntSet yield;
  for (int node = 0; node < std::ssize(heads); ++node) {
    if (is_above(heads, top, node)) yield.insert(node);
  }
  return yield;
}

struct TreeWithYields {
  TreeWithYields(const std::vector<cp::IntSet>& domains, cp::TreeShape shape) {
    for (const cp::IntSet& domain : domains) {
      heads.push_back(model.int_var(domain));
      yields.push_back(model.set_var(cp::IntSet::range(0, 9)));
    }
    model.post(cp::tree_with_yields(heads, yields, shape));
    model.distribute(heads, {cp::VariableOrder::as_given});
  }

  cp::Model model;
  std::vector<cp::IntVar> heads;
  std::vector<cp::SetVar> yields;
};

}  // namespace

TEST_CASE("the tree propagator has the trees of its predicate, and never fails on projective ones") {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    std::mt19937 random(seed);
    const auto shape = seed % 2 == 0 ? cp::TreeShape::any : cp::TreeShape::projective;
    std::vector<cp::IntSet> domains(1 + seed / 2 % 6);
    for (cp::IntSet& domain : domains) {
      for (int pick = 0; pick < 4; ++pick) domain.insert(static_cast<int>(random() % (domains.size() + 1)));
    }
    std::vector<Heads> expected;
    Heads partial;
    collect_trees(domains, shape, partial, expected);

    cp::Model model;
    const auto variables = post_tree(model, domains, shape);
    std::vector<Heads> found;
    auto solutions = solve(model);
    for (const cp::Solution& solution : solutions) {
      found.emplace_back();
      for (const cp::IntVar variable : variables) found.back().push_back(solution[variable]);
    }
    CAPTURE(seed);
    CHECK(found == expected);
    if (shape == cp::TreeShape::projective)
      CHECK(solutions.statistics().failures == (expected.empty() ? 1 : 0));
  }
}

TEST_CASE("a node cannot hang from one that it dominates, in a large tree too") {
  const auto shape = GENERATE(cp::TreeShape::any, cp::TreeShape::projective);
  std::vector<cp::IntSet> domains{{1, 100, 200}};
  for (int node = 1; node < 200; ++node) domains.push_back({node - 1});
  cp::Model model;
  const auto variables = post_tree(model, domains, shape);
  CHECK((*cp::propagate(model))[variables[0]] == 200);
}

TEST_CASE("a tree with yields has the trees of its predicate that meet a condition on a yield") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const auto shape = seed % 2 == 0 ? cp::TreeShape::any : cp::TreeShape::projective;
    std::vector<cp::IntSet> domains(2 + seed / 2 % 4);
    for (cp::IntSet& domain : domains) {
      for (int pick = 0; pick < 5; ++pick) domain.insert(static_cast<int>(random() % (domains.size() + 1)));
    }
    const std::size_t top = random() % domains.size();
    const auto node = static_cast<int>(random() % domains.size());
    const bool is_inside = random() % 2 == 0;
    std::vector<Heads> expected;
    Heads partial;
    collect_trees(domains, shape, partial, expected);
    std::erase_if(expected, [&](const Heads& heads) {
      return is_above(heads, static_cast<int>(top), node) != is_inside;
    });

    TreeWithYields tree(domains, shape);
    tree.model.post(is_inside ? cp::member(node, tree.yields[top]) : cp::not_member(node, tree.yields[top]));
    std::vector<Heads> found;
    for (const cp::Solution& solution : solve(tree.model)) {
      found.emplace_back();
      for (const cp::IntVar head : tree.heads) found.back().push_back(solution[head]);
      for (int above = 0; const cp::SetVar yield : tree.yields)
        CHECK(solution[yield] == yield_of(found.back(), above++));
    }
    CHECK(found == expected);
  }
}

TEST_CASE("yields follow the heads, and heads the yields") {
  TreeWithYields tree({{5}, {0}, {0}, {1, 2}, {3}}, cp::TreeShape::any);
  const cp::Store store = cp::propagate(tree.model).value();
  CHECK(store[tree.yields[0]] == cp::IntSet::range(0, 4));
  CHECK(store.lower_bound(tree.yields[1]) == cp::IntSet{1});
  CHECK(store.upper_bound(tree.yields[1]) == cp::IntSet{1, 3, 4});

  const bool is_inside = GENERATE(true, false);
  tree.model.post(is_inside ? cp::member(4, tree.yields[1]) : cp::not_member(4, tree.yields[1]));
  CHECK(cp::propagate(tree.model).value()[tree.heads[3]] == (is_inside ? 1 : 2));
  CHECK_THROWS_AS(cp::tree_with_yields(tree.heads, {}), std::invalid_argument);
}
