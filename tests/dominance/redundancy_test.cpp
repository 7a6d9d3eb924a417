#include <map>
#include <set>

#include <catch2/catch.hpp>

#include <lingcp/dominance/equivalences.hpp>
#include <lingcp/dominance/read.hpp>

#include "oracle.hpp"

using namespace lingcp;
using namespace lingcp::dominance;

namespace {

/// From each hole to its plug.
using Plugs = std::map<NodeId, NodeId>;

Plugs plugs_of(const Reading& reading) {
  Plugs plugs;
  for (const auto [hole, plug] : reading.pluggings()) plugs[hole] = plug;
  return plugs;
}

/// The classes of readings under single permutations, found by applying them to whole trees.
class BruteForceClasses {
 public:
  BruteForceClasses(const Problem& problem, const Equivalences& rules)
      : constraint_(problem.constraint()), rules_(rules) {
    for (std::size_t node = 0; node < constraint_.nodes().size(); ++node) {
      for (const NodeId child : constraint_.nodes()[node].children)
        mother_[child] = static_cast<NodeId>(node);
    }
    for (const Reading& reading : solve(problem)) class_of[plugs_of(reading)] = 0;
    for (auto& [plugs, number] : class_of) {
      if (number == 0) spread(plugs, ++count);
    }
  }

  std::map<Plugs, std::size_t> class_of;
  std::size_t count = 0;

 private:
  [[nodiscard]] NodeId root_of(NodeId node) const {
    return mother_.contains(node) ? root_of(mother_.at(node)) : node;
  }

  [[nodiscard]] Equivalences::Position position_of(NodeId hole) const {
    if (mother_.at(hole) != root_of(hole)) return {};
    const Constraint::Node& node = constraint_[root_of(hole)];
    return {*node.label,
            static_cast<unsigned>(std::ranges::find(node.children, hole) - node.children.begin())};
  }

  void spread(const Plugs& plugs, std::size_t number) {
    const auto reading = class_of.find(plugs);
    if (reading == class_of.end() || reading->second != 0) return;
    reading->second = number;
    for (const auto& [upper_hole, lower] : plugs) {
      for (const auto& [lower_hole, shared] : plugs) {
        if (root_of(lower_hole) != lower || !rules_.permute(position_of(upper_hole), position_of(lower_hole)))
          continue;
        Plugs permuted = plugs;
        for (auto& [hole, plug] : permuted) {
          if (plug == root_of(upper_hole)) plug = lower;
        }
        permuted[lower_hole] = root_of(upper_hole);
        permuted[upper_hole] = shared;
        spread(permuted, number);
      }
    }
  }

  const Constraint& constraint_;
  const Equivalences& rules_;
  std::map<NodeId, NodeId> mother_;
};

std::shared_ptr<const Equivalences> rules_from(const std::string& xml) {
  return std::make_shared<const Equivalences>(Equivalences::from_text(xml, "f"));
}

const std::string test_rules = R"(<?xml version="1.0"?>
<equivalences style="test">
  <equivalencegroup>
    <quantifier label="a" hole="0"/> <quantifier label="A_rel" hole="1"/> <quantifier label="the" hole="1"/>
    <quantifier label="p0" hole="0"/> <quantifier label="p0" hole="1"/>
  </equivalencegroup>
  <!-- a comment -->
  <equivalencegroup> <quantifier label="every" hole="1"/> </equivalencegroup>
  <permutesWithEverything label="name" hole="1"/>
  <permutesWithEverything label="p1" hole="0"/>
</equivalences>)";

}  // namespace

TEST_CASE("redundancy elimination loses no class, and keeps one reading of each class of a net") {
  const auto rules = rules_from(test_rules);
  std::size_t eliminated = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    std::mt19937 random(seed);
    const std::string text =
        seed % 3 != 0 ? test::random_sentence(random, 2 + seed % 4) : test::random_mrs(random, 5);
    const Problem problem = mrs_from_text(text);
    const BruteForceClasses classes(problem, *rules);
    const Problem reduced = problem.with({.equivalences = rules});
    std::multiset<std::size_t> kept;
    for (const Reading& reading : solve(reduced)) kept.insert(classes.class_of.at(plugs_of(reading)));
    CAPTURE(text);
    CHECK(std::set(kept.begin(), kept.end()).size() == classes.count);
    CHECK(count(reduced).count == kept.size());
    if (seed % 3 != 0) CHECK(kept.size() == classes.count);
    eliminated += classes.class_of.size() - kept.size();
  }
  CHECK(eliminated > 1000);
}

TEST_CASE("the rules for the ERG let names move past anything, and universals only past each other") {
  const Equivalences rules = Equivalences::erg();
  CHECK(rules.permute({"proper_q", 1}, {"neg", 0}));
  CHECK(rules.permute({"_every_q_rel", 1}, {"_all_q", 1}));
  CHECK_FALSE(rules.permute({"_every_q", 1}, {"_a_q", 1}));
  CHECK_FALSE(rules.permute({"_every_q", 0}, {"_every_q", 1}));
}

TEST_CASE("a mistake in an equivalence file has its position") {
  CHECK_THROWS_WITH(rules_from("<equivalences>\n <equivalencegrup/></equivalences>"),
                    Catch::StartsWith("f:2:") && Catch::Contains("did you mean 'equivalencegroup'"));
  CHECK_THROWS_WITH(rules_from("<equivalences><permutesWithEverything label='a' hole='-1'/></equivalences>"),
                    Catch::Contains("needs a label and a hole"));
  CHECK_THROWS_WITH(rules_from("<equivalences>"), Catch::Contains("not well-formed"));
}

TEST_CASE("an equivalence file is refused if rules would be lost in an open comment or after its end") {
  const std::string rule = "<permutesWithEverything label='a' hole='1'/>";
  CHECK_THROWS_WITH(rules_from("<equivalences>\n<!-- open\n" + rule + "</equivalences>"),
                    Catch::StartsWith("f:3:") && Catch::Contains("comment"));
  CHECK_THROWS_WITH(rules_from("<equivalences></equivalences>\n<!-- open\n" + rule),
                    Catch::StartsWith("f:3:") && Catch::Contains("comment"));
  for (const std::string& more : {rule, "<equivalences>" + rule + "</equivalences>"}) {
    CHECK_THROWS_WITH(rules_from("<equivalences></equivalences>\n" + more),
                      Catch::StartsWith("f:2:") && Catch::Contains("nothing may follow </equivalences>"));
  }
  CHECK(rules_from("<equivalences>" + rule + "</equivalences>\n<!-- closed -->\n")
            ->permute({"a", 1}, {"b", 0}));
}
