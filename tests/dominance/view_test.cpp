// A problem in a user's own model.

#include <functional>
#include <set>

#include <catch2/catch.hpp>
#include <fmt/core.h>

#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/view.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

const char* const every_man_loves_a_woman =
    "[ TOP: h0 RELS: < [ _every_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ _man_n LBL: h7 ARG0: x3 ]"
    " [ _love_v LBL: h1 ARG1: x3 ARG2: x8 ] [ _a_q LBL: h9 ARG0: x8 RSTR: h10 BODY: h11 ]"
    " [ _woman_n LBL: h12 ARG0: x8 ] > HCONS: < h0 qeq h1 h5 qeq h7 h10 qeq h12 > ]";

/// The nodes that a reading gives a place.
std::vector<NodeId> placed_nodes(const Constraint& constraint) {
  std::set<NodeId> nodes;
  for (std::size_t node = 0; node < constraint.nodes().size(); ++node) {
    const Constraint::Node& data = constraint.nodes()[node];
    if (data.label || constraint.root() == static_cast<NodeId>(node)) nodes.insert(static_cast<NodeId>(node));
    nodes.insert(data.children.begin(), data.children.end());
  }
  return {nodes.begin(), nodes.end()};
}

/// The relations of a reading, from the path to each node.
class Tree {
 public:
  explicit Tree(const Reading& reading) : paths_(reading.problem().constraint().nodes().size()) {
    descend(reading, reading.roots().at(0), "");
  }

  [[nodiscard]] Relations relation(NodeId x, NodeId y) const {
    const std::string& left = paths_[index_of(x)];
    const std::string& right = paths_[index_of(y)];
    if (left == right) return Relations::equal;
    if (right.starts_with(left)) return Relations::above;
    return left.starts_with(right) ? Relations::below : Relations::disjoint;
  }

  [[nodiscard]] cp::IntSet region(NodeId x, Relations wanted, const std::vector<NodeId>& nodes) const {
    cp::IntSet members;
    for (const NodeId y : nodes) {
      if (relation(x, y) == wanted) members.insert(static_cast<int>(y));
    }
    return members;
  }

 private:
  void descend(const Reading& reading, NodeId node, const std::string& path) {
    paths_[index_of(node)] = path;
    for (const auto& [hole, plug] : reading.pluggings()) {
      if (hole == node) descend(reading, plug, path);
    }
    for (char step = 'a'; const NodeId child : reading.problem().constraint()[node].children)
      descend(reading, child, path + step++);
  }

  std::vector<std::string> paths_;
};

cp::SetVar region_of(const ScopeView& view, NodeId x, Relations relation) {
  if (relation == Relations::equal) return view.eq(x);
  if (relation == Relations::above) return view.down(x);
  return relation == Relations::below ? view.up(x) : view.side(x);
}

/// One condition, for the solver and for the test.
struct Condition {
  cp::Constraint constraint;
  std::function<bool(const Tree&)> holds;
};

Condition random_condition(std::mt19937& random, const ScopeView& view, const std::vector<NodeId>& nodes) {
  const auto any_node = [&] { return nodes[random() % nodes.size()]; };
  const NodeId x = any_node();
  const NodeId y = any_node();
  const auto one = static_cast<Relations>(1U << (random() % 4));
  const auto some = static_cast<Relations>(1 + random() % 14);
  const auto size = static_cast<std::size_t>(random() % nodes.size() / 2);
  switch (random() % 6) {
    case 0:
      return {cp::not_member(view.element(y), region_of(view, x, one)),
              [=](const Tree& tree) { return tree.relation(x, y) != one; }};
    case 1:
      return {cp::cardinality(region_of(view, x, one)) <= static_cast<int>(size),
              [=](const Tree& tree) { return tree.region(x, one, nodes).size() <= size; }};
    case 2:
      return {view.up(x) != view.up(y), [=](const Tree& tree) {
                return tree.region(x, Relations::below, nodes) != tree.region(y, Relations::below, nodes);
              }};
    case 3: {
      const Condition other = random_condition(random, view, nodes);
      return {view.relation(x, y) == static_cast<int>(one) || other.constraint,
              [=](const Tree& tree) { return tree.relation(x, y) == one || other.holds(tree); }};
    }
    default:
      return {view.holds(x, some, y), [=](const Tree& tree) { return includes(some, tree.relation(x, y)); }};
  }
}

Problem random_problem(std::mt19937& random, unsigned seed) {
  if (seed % 3 == 0) return mrs_from_text(test::random_sentence(random, 2 + seed % 2));
  if (seed % 3 == 1) return mrs_from_text(test::random_mrs(random, 3 + seed % 4));
  return test::random_fragments(random, 3 + seed % 2, seed % 4 == 0);
}

std::vector<std::string> readings_in(const cp::Model& model, const ScopeView& view) {
  std::vector<std::string> readings;
  for (const cp::Solution& solution : solve(model)) readings.push_back(test::plugging_text(solution[view]));
  std::ranges::sort(readings);
  return readings;
}

/// By the chart, or else by the paper's encoding: neither shares code with the view.
Problem by_another_solver(const Problem& problem) { return problem.with({.treeness = Treeness::four_way}); }

Statistics search_for_one(const cp::Model& model) {
  auto solutions = solve(model, {.work_limit = 1000});
  solutions.next();
  return solutions.statistics();
}

}  // namespace

TEST_CASE("the solutions of a model are the readings that meet the user's constraints") {
  unsigned narrowed = 0;
  for (unsigned seed = 0; seed < 900; ++seed) {
    std::mt19937 random(seed);
    const Problem problem = random_problem(random, seed);
    cp::Model model;
    const ScopeView view = model.add(problem);
    std::vector<Condition> conditions;
    while (conditions.size() < seed % 7 / 2) {
      conditions.push_back(random_condition(random, view, placed_nodes(problem.constraint())));
      model.post(conditions.back().constraint);
    }
    std::vector<std::string> expected;
    std::size_t all = 0;
    for (const Reading& reading : solve(by_another_solver(problem))) {
      ++all;
      const Tree tree(reading);
      if (std::ranges::all_of(conditions, [&](const Condition& condition) { return condition.holds(tree); }))
        expected.push_back(test::plugging_text(reading));
    }
    std::ranges::sort(expected);
    CAPTURE(seed);
    CHECK(readings_in(model, view) == expected);
    narrowed += !expected.empty() && expected.size() < all ? 1 : 0;
  }
  CHECK(narrowed > 60);
}

TEST_CASE("a solution has the relations and regions of its reading, though nothing asked for them") {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    std::mt19937 random(seed);
    cp::Model model;
    const ScopeView view = model.add(random_problem(random, seed));
    const std::vector<NodeId> nodes = placed_nodes(view.problem().constraint());
    for (const cp::Solution& solution : solve(model, {.solution_limit = 1})) {
      ++solvable;
      const Tree tree(solution[view]);
      const NodeId x = nodes[random() % nodes.size()];
      CAPTURE(seed);
      for (const NodeId y : nodes)
        CHECK(solution[view.relation(x, y)] == static_cast<int>(tree.relation(x, y)));
      for (const Relations one : {Relations::equal, Relations::above, Relations::below, Relations::disjoint})
        CHECK(solution[region_of(view, x, one)] == tree.region(x, one, nodes));
    }
  }
  CHECK(solvable > 40);
}

TEST_CASE("two problems share a model") {
  cp::Model model;
  const ScopeView sentence = model.add(mrs_from_text(every_man_loves_a_woman));
  const ScopeView chain = model.add(test::chain(3));
  const auto pairs = [&] {
    std::multiset<std::string> found;
    for (const cp::Solution& solution : solve(model))
      found.insert(test::plugging_text(solution[sentence]) + test::plugging_text(solution[chain]));
    CHECK(std::ranges::adjacent_find(found) == found.end());
    return found.size();
  };
  CHECK(pairs() == 10);

  // Of the chain's five readings, three have x1 above x2 and two have it below.
  model.post(sentence.relation("h4", "h9") == chain.relation("x1", "x2"));
  CHECK(pairs() == 3 + 2);
  model.post(chain.holds("x1", Relations::above, "x2"));
  CHECK(pairs() == 3);
  CHECK((*cp::propagate(model))[sentence.eq("h6")] ==
        cp::IntSet{sentence.element("h6"), sentence.element("_a_q")});
}

TEST_CASE("a required scope is met by propagation alone, in a copy of the model") {
  cp::Model model;
  const ScopeView scope = model.add(mrs_from_text(every_man_loves_a_woman));
  cp::Model copy = model;
  copy.post(cp::member(scope.element("x3"), scope.down("_a_q")));
  CHECK(test::plugging_text((*cp::propagate(copy))[scope]) == "h10=h12 h11=h4 h5=h7 h6=h1 ");
  CHECK(readings_in(model, scope).size() == 2);
  CHECK_THROWS_AS((*cp::propagate(model))[scope], std::logic_error);

  CHECK(search_for_one(copy).propagations.at("transitivity") > 0);
  CHECK_FALSE(search_for_one(model).propagations.contains("transitivity"));
}

TEST_CASE("dominances of the user's own cost a large net no failure, and a contradiction no search") {
  unsigned solvable = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    std::mt19937 random(seed);
    Problem problem = test::chain(14);
    cp::Model model;
    const ScopeView view = model.add(problem);
    for (int edge = 0; edge < 4; ++edge) {
      const NodeId high = problem.node_called(fmt::format("x{}", 1 + random() % 14));
      const NodeId low = problem.node_called(fmt::format("x{}", 1 + random() % 14));
      model.post(view.holds(high, Relations::equal | Relations::above, low));
      problem = problem.with(high, Relations::equal | Relations::above, low);
    }
    const Statistics search = search_for_one(model);
    CAPTURE(seed);
    CHECK(search.solutions == (count(problem).count == 0 ? 0 : 1));
    CHECK((search.solutions == 1 ? search.failures : search.choice_points) == 0);
    solvable += search.solutions == 1 ? 1 : 0;
  }
  CHECK(solvable > 5);
  CHECK(solvable < 35);
}

TEST_CASE("a problem may have more fragments than a propagator's domain has values") {
  // The chain f253(...f1(a)) is fixed, and g, j, k and m go above it in any order: j is the 256th fragment.
  Constraint constraint;
  NodeId lower = constraint.add_node("leaf", "a");
  const auto add_above = [&](const std::string& name, Relations relations) {
    const NodeId hole = constraint.add_node("under_" + name);
    constraint.relate(hole, relations, lower);
    return constraint.add_node(name, "f", {hole});
  };
  for (int link = 1; link <= 253; ++link) lower = add_above(fmt::format("f{}", link), Relations::equal);
  for (const char* name : {"g", "j", "k", "m"}) add_above(name, Relations::equal | Relations::above);
  CHECK(test::readings_of({constraint, {Solver::cp}}) == test::readings_of(constraint));

  cp::Model model;
  const ScopeView view = model.add(constraint);
  model.post(view.holds("under_g", Relations::equal, "k") && view.holds("under_k", Relations::above, "j"));
  constraint.relate(*constraint.find("under_g"), Relations::equal, *constraint.find("k"));
  constraint.relate(*constraint.find("k"), Relations::above, *constraint.find("m"));
  constraint.relate(*constraint.find("m"), Relations::above, *constraint.find("j"));
  CHECK(count(constraint).count == 1);
  CHECK(readings_in(model, view) == test::readings_of(constraint));
}

TEST_CASE("the view refuses a node that it does not have") {
  Constraint constraint = constraint_from_text("[label(x f(h)) label(y f(k)) label(z a) dom(somewhere z)]");
  cp::Model model;
  const ScopeView view = model.add(constraint);
  CHECK(readings_in(model, view).size() == 2);
  CHECK_THROWS_WITH(view.eq("h99"), "no handle, predicate or bound variable is called 'h99'");
  CHECK_THROWS_WITH(view.relation("x", "f"), "'f' is ambiguous; name one of these instead: x y");
  CHECK_THROWS_WITH(view.up("somewhere"), Catch::StartsWith("somewhere is neither labelled nor a hole"));
  CHECK_THROWS_AS(view.side(static_cast<NodeId>(99)), std::out_of_range);
}

TEST_CASE("a problem that cannot be added leaves the model as it was") {
  Constraint wide;
  std::vector<NodeId> holes;
  for (int hole = 0; hole < 128; ++hole) {
    holes.push_back(wide.add_node(fmt::format("h{}", hole)));
    wide.relate(holes.back(), Relations::equal, wide.add_node(fmt::format("l{}", hole), "a"));
  }
  wide.add_node("top", "and", holes);
  Constraint adrift = test::chain(10);
  for (int node = 0; node < 4; ++node) {
    const auto last = static_cast<NodeId>(adrift.nodes().size() - 1);
    adrift.dominates(adrift.add_node(fmt::format("z{}", node)), last);
  }

  cp::Model model;
  CHECK_THROWS_WITH(model.add(wide),
                    "there are 128 holes in the fragment of top (and), and the limit is 127");
  CHECK_THROWS_WITH(model.add(test::chain(500)), "there are 2001 nodes, and the limit is 2000");
  CHECK_THROWS_WITH(model.add(adrift), Catch::Contains("more than 10000 ways to place them"));
  CHECK_THROWS_AS(model.add(Problem(test::chain(2), {.notion = Notion::solved_forms})), Unsupported);
  CHECK(std::ranges::distance(solve(model)) == 1);
  CHECK(count(Problem(wide, {Solver::cp})).count == 1);
  CHECK(solve(adrift).next() != nullptr);
}
