#include <set>

#include <catch2/catch.hpp>

#include <lingcp/dominance/classes.hpp>
#include <lingcp/dominance/read.hpp>
#include <lingcp/dominance/write.hpp>

#include "oracle.hpp"
#include "support/support.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

GraphClasses classes_of(std::string_view domcon_oz) { return classify(constraint_from_text(domcon_oz)); }

/// Follows every simple hypernormal path from one node.
class PathOracle {
 public:
  explicit PathOracle(const Constraint& constraint) : constraint_(constraint) {}

  bool is_connected() {
    for (std::size_t start = 0; start < constraint_.nodes().size(); ++start) {
      reached_.clear();
      extend(static_cast<NodeId>(start), false);
      if (reached_.size() < constraint_.nodes().size()) return false;
    }
    return true;
  }

 private:
  void extend(NodeId node, bool came_up_a_dominance) {
    if (!path_.insert(node).second) return;
    reached_.insert(node);
    for (std::size_t mother = 0; mother < constraint_.nodes().size(); ++mother) {
      for (const NodeId child : constraint_.nodes()[mother].children) {
        if (mother == index_of(node)) extend(child, false);
        if (child == node) extend(static_cast<NodeId>(mother), false);
      }
    }
    for (const Constraint::Edge& edge : constraint_.edges()) {
      if (edge.to == node) extend(edge.from, true);
      if (edge.from == node && !came_up_a_dominance) extend(edge.to, false);
    }
    path_.erase(node);
  }

  const Constraint& constraint_;
  std::set<NodeId> path_;
  std::set<NodeId> reached_;
};

Constraint random_normal_graph(std::mt19937& random) {
  Constraint graph;
  std::vector<NodeId> roots;
  std::vector<NodeId> holes;
  for (auto fragments = 2 + random() % 5; fragments > 0; --fragments) {
    std::vector<NodeId> children(roots.empty() ? 1 : random() % 3);
    for (NodeId& child : children)
      holes.push_back(child = graph.add_node("h" + std::to_string(holes.size())));
    roots.push_back(graph.add_node("r" + std::to_string(roots.size()), "f", children));
  }
  for (auto edges = roots.size() + random() % 4; edges > 0; --edges) {
    const NodeId hole = holes[random() % holes.size()];
    graph.dominates(hole, roots[random() % roots.size()]);
  }
  return graph;
}

/// The dominance edges by name, in no order.
std::set<std::string> edges_of(const Constraint& graph) {
  std::set<std::string> edges;
  for (const Constraint::Edge& edge : graph.edges())
    edges.insert(graph[edge.from].name + ' ' + graph[edge.to].name);
  return edges;
}

}  // namespace

TEST_CASE("a chain is in every class") {
  CHECK(classify(test::chain(6)) == GraphClasses{true, true, true, true, true, true});
  CHECK(classify(test::chain(6)).utool_code() == 55);
}

TEST_CASE("each class is lost by its own fault") {
  CHECK(classes_of("[label(x f(y)) label(y g(h)) label(z a) dom(h z)]").utool_code() == 51);
  CHECK(classes_of("[label(x f(h k)) label(z a) dom(h z)]").utool_code() == 23);
  CHECK(classes_of("[label(x f(h)) label(y a) label(z b) dom(h y) dom(h z)]").utool_code() == 39);
  CHECK(classes_of("[label(x f(h)) label(z a) dom(h z) dom(x z)]").utool_code() == 53);
  CHECK_FALSE(classes_of("[label(x f(y)) label(y g(h)) label(z a) dom(y z)]").compactifiable);
  CHECK_FALSE(classes_of("[label(x f(h)) label(y g(k)) dom(x k)]").weakly_normal);
  CHECK_FALSE(classes_of("[label(x f(h)) label(y g(h))]").weakly_normal);
  CHECK_FALSE(classes_of("[label(x f(y)) label(y g(x))]").weakly_normal);
  CHECK_FALSE(classes_of("[label(x a) dom(top x)]").weakly_normal);
  CHECK_FALSE(classes_of("[label(x a) label(y b) disj(x y)]").weakly_normal);
}

TEST_CASE("hypernormal connectedness agrees with a search of all paths") {
  std::mt19937 random(3);
  int connected = 0;
  for (int round = 0; round < 3000; ++round) {
    const Constraint graph = random_normal_graph(random);
    INFO(to_domcon_oz(graph));
    const bool expected = PathOracle(graph).is_connected();
    REQUIRE(classify(graph).hypernormally_connected == expected);
    connected += expected ? 1 : 0;
  }
  CHECK(connected > 300);
  CHECK(connected < 2700);
}

TEST_CASE("the graph of an MRS has its classes, and that of a net loses no reading") {
  std::mt19937 random(5);
  int nets = 0;
  for (unsigned round = 0; round < 1500; ++round) {
    const std::string text = test::random_mrs(random, 2 + round % 4);
    const Problem problem = mrs_from_text(text);
    const Problem graph = constraint_from_text(to_domcon_oz(problem));
    INFO(text);
    REQUIRE(classify(graph) == classify(problem));
    if ((classify(problem).utool_code() | 4) != 55) continue;
    ++nets;
    // The graph takes qeq for dominance, so it may have more.
    REQUIRE(count(graph).count >= count(problem).count);
  }
  CHECK(nets > 20);
}

TEST_CASE("the nets of Rondane have Utool's class codes", "[corpora]") {
  const auto rows = test::lines_of(test::read_bytes(test::corpus_file("scope/rondane-2006-nets.tsv")));
  Reader reader = Reader::open(test::corpus_file("scope/rondane-2006-nets.clls.gz"));
  std::size_t row = 0;
  while (const auto item = reader.next()) {
    const std::string& columns = rows.at(++row);
    INFO("row " << row);
    CHECK(classify(std::get<Constraint>(item->content)).utool_code() ==
          std::stoi(columns.substr(columns.find('\t'))));
  }
  CHECK(row == 1045);
}

TEST_CASE("the MRSs of Rondane that are nets become Utool's graphs", "[corpora]") {
  Reader structures = Reader::open(test::corpus_file("scope/rondane-2006.mrs.pl.gz"));
  Reader graphs = Reader::open(test::corpus_file("scope/rondane-2006-nets.clls.gz"));
  std::set<std::set<std::string>> ours;
  while (const auto item = structures.next()) {
    const Problem problem = std::get<Mrs>(item->content);
    const GraphClasses classes = classify(problem);
    if (!classes.normal || !classes.hypernormally_connected || !classes.leaf_labelled) continue;
    ours.insert(edges_of(constraint_from_text(to_domcon_oz(problem))));
  }
  std::size_t nets = 0;
  for (; const auto item = graphs.next(); ++nets)
    CHECK(ours.contains(edges_of(std::get<Constraint>(item->content))));
  CHECK(nets == 1045);
}
