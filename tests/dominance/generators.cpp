#include <array>

#include <fmt/core.h>

#include "oracle.hpp"

namespace lingcp::test {
namespace {

using dominance::Constraint;
using dominance::NodeId;

unsigned below(std::mt19937& random, std::size_t count) { return static_cast<unsigned>(random() % count); }

NodeId any_node(std::mt19937& random, const Constraint& constraint) {
  return static_cast<NodeId>(below(random, constraint.nodes().size()));
}
NodeId new_node(Constraint& constraint) {
  return constraint.add_node(fmt::format("n{}", constraint.nodes().size()));
}

void add_random_edges(std::mt19937& random, Constraint& constraint, unsigned count, bool only_dominance) {
  for (unsigned edge = 0; edge < count; ++edge) {
    const NodeId from = any_node(random, constraint);
    const NodeId to = any_node(random, constraint);
    const unsigned kind = below(random, only_dominance ? 3 : 6);
    if (kind <= 1) constraint.dominates(from, to);
    if (kind == 2) constraint.qeq(from, to);
    if (kind == 3) constraint.disjoint(from, to);
    if (kind == 4) constraint.different(from, to);
    if (kind == 5) constraint.relate(from, static_cast<dominance::Relations>(below(random, 16)), to);
  }
  if (below(random, 6) == 0) constraint.set_root(any_node(random, constraint));
}

/// How many holes each fragment has, so that they can form one tree.
std::vector<unsigned> random_hole_counts(std::mt19937& random, unsigned fragments) {
  std::vector<unsigned> holes(fragments);
  for (unsigned hole = 1; hole < fragments; ++hole) ++holes[below(random, (2 * fragments + 1) / 3)];
  return holes;
}

}  // namespace

Constraint random_fragments(std::mt19937& random, unsigned fragments, bool only_dominance) {
  Constraint constraint;
  for (const unsigned holes : random_hole_counts(random, fragments)) {
    std::vector<NodeId> children(holes);
    for (NodeId& child : children) child = new_node(constraint);
    do {
      const NodeId node = new_node(constraint);
      const auto first = children.begin() + (below(random, 4) == 0 ? below(random, children.size() + 1) : 0);
      const std::vector<NodeId> taken(first, children.end());
      constraint.label(node, "f", taken);
      if (!taken.empty() && below(random, 2) == 0) constraint.set_body(node, taken.back());
      children.erase(first, children.end());
      children.push_back(node);
    } while (children.size() > 1);
  }
  if (!only_dominance && below(random, 3) == 0) new_node(constraint);
  add_random_edges(random, constraint, below(random, 4), only_dominance);
  return constraint;
}

Constraint random_constraint(std::mt19937& random, unsigned nodes) {
  Constraint constraint;
  for (unsigned node = 0; node < nodes; ++node) new_node(constraint);
  for (unsigned node = 0; node < nodes; ++node) {
    if (below(random, 2) == 0) continue;
    std::vector<NodeId> children(below(random, 5) / 2);
    for (NodeId& child : children) child = any_node(random, constraint);
    constraint.label(static_cast<NodeId>(node), below(random, 3) == 0 ? "g" : "f", children);
  }
  add_random_edges(random, constraint, below(random, 3), false);
  return constraint;
}

std::string random_mrs(std::mt19937& random, unsigned fragments) {
  const std::vector<unsigned> holes = random_hole_counts(random, fragments);
  std::string rels;
  std::string hcons;
  const auto constrain = [&](unsigned hole, unsigned one_in) {
    if (below(random, one_in) != 0) return;
    const unsigned kind = below(random, 8);
    const unsigned fragment = std::max(below(random, fragments), below(random, fragments));
    hcons += fmt::format(" h{} {} h{}", hole, kind == 0 ? "lheq" : (kind == 1 ? "outscopes" : "qeq"),
                         10 * fragment + 10);
  };
  constrain(0, 2);
  for (unsigned fragment = 0; fragment < fragments; ++fragment) {
    unsigned label = 10 * fragment + 10;
    unsigned next = label;
    std::string arguments;
    for (unsigned hole = 0; hole < holes[fragment]; ++hole) {
      const char* role = hole == 0 ? "RSTR" : (hole == 1 ? "BODY" : "ARG");
      arguments += fmt::format(" {}{}: h{}", role, hole > 1 ? std::to_string(hole) : "", ++next);
      constrain(next, hole == 1 ? 8 : 2);
    }
    if (below(random, 5) == 0) {
      rels += fmt::format(" [ outer LBL: h{} ARG1: h{} ]", label, label + 9);
      label += 9;
    }
    rels += fmt::format(" [ p{} LBL: h{} ARG0: x{}{} ]", below(random, 2), label, fragment, arguments);
    if (below(random, 3) == 0) {
      rels += fmt::format(" [ use LBL: h{} {}: x{} ]", label, below(random, 4) == 0 ? "TPC" : "ARG1",
                          below(random, fragments));
    }
  }
  return fmt::format("[ TOP: h0 RELS: <{} > HCONS: <{} > ]", rels, hcons);
}

std::string random_sentence(std::mt19937& random, unsigned quantifiers) {
  constexpr std::array determiners{"a", "a", "every", "the", "name", "most"};
  // Each clause or noun is a label with the variables that it uses.
  std::vector<std::pair<unsigned, std::string>> heads{{1, ""}};
  std::string rels;
  std::string hcons = " h0 qeq h1";
  for (unsigned label = 10; label <= 10 * quantifiers; label += 10) {
    const auto use = [&](std::size_t head, std::string_view role, char sort, unsigned number) {
      heads[head].second += fmt::format(" {}{}: {}{}", role, label, sort, number);
    };
    if (below(random, 5) == 0) {
      use(below(random, heads.size()), "CLAUSE", 'h', label + 5);
      hcons += fmt::format(" h{} qeq h{}", label + 5, label + 6);
      heads.emplace_back(label + 6, "");
    }
    use(below(random, heads.size()), "ARG", 'x', label);
    if (below(random, 6) == 0) use(below(random, heads.size()), "ALSO", 'x', label);
    rels +=
        fmt::format(" [ {} LBL: h{} ARG0: x{} RSTR: h{} BODY: h{} ]",
                    determiners.at(below(random, determiners.size())), label, label, label + 1, label + 2);
    hcons += fmt::format(" h{} qeq h{}", label + 1, label + 3);
    heads.emplace_back(label + 3, fmt::format(" ARG0: x{}", label));
  }
  for (const auto& [label, arguments] : heads) rels += fmt::format(" [ head LBL: h{}{} ]", label, arguments);
  return fmt::format("[ TOP: h0 RELS: <{} > HCONS: <{} > ]", rels, hcons);
}

Constraint chain(unsigned length) {
  Constraint constraint;
  NodeId leaf = constraint.add_node("y0", "a0");
  for (unsigned link = 1; link <= length; ++link) {
    const NodeId left = constraint.add_node(fmt::format("l{}", link));
    const NodeId right = constraint.add_node(fmt::format("r{}", link));
    constraint.add_node(fmt::format("x{}", link), fmt::format("f{}", link), {left, right});
    constraint.dominates(left, leaf);
    leaf = constraint.add_node(fmt::format("y{}", link), fmt::format("a{}", link));
    constraint.dominates(right, leaf);
  }
  return constraint;
}

}  // namespace lingcp::test
