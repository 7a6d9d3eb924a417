// Utool's domcon-oz and plugging-oz.

#include <stdexcept>
#include <unordered_set>

#include <lingcp/dominance/write.hpp>

#include "classes/dominance_graph.hpp"
#include "writers/quoting.hpp"

namespace lingcp::dominance {
namespace {

/// Utool's grammar is narrower than our reader's: most names need quotes, and so do its keywords.
std::string oz_atom(std::string_view text) {
  const auto is_lower = [](char byte) { return byte >= 'a' && byte <= 'z'; };
  const auto is_plain = [&](char byte) {
    return is_lower(byte) || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') || byte == '_';
  };
  const bool is_bare = !text.empty() && is_lower(text[0]) && std::ranges::all_of(text, is_plain) &&
                       text != "label" && text != "dom";
  return is_bare ? std::string(text) : detail::in_quotes(text, '\'');
}

class OzList {
 public:
  /// Nodes are known by name alone, so the second of one name gets a longer one.
  explicit OzList(const Constraint& constraint) {
    std::unordered_set<std::string> taken;
    for (const Constraint::Node& node : constraint.nodes()) {
      std::string name = node.name;
      while (!taken.insert(name).second) name += '_' + std::to_string(names_.size());
      names_.push_back(oz_atom(name));
    }
  }

  void add(std::string_view kind, NodeId from, NodeId to) {
    open(kind, from);
    text_.append(names_[index_of(to)]) += ')';
  }

  void add_labelling(NodeId node, const std::string& label, const std::vector<NodeId>& children) {
    open("label", node);
    text_ += oz_atom(label);
    for (std::size_t i = 0; i < children.size(); ++i)
      text_.append(i == 0 ? "(" : " ") += names_[index_of(children[i])];
    text_ += children.empty() ? ")" : "))";
  }

  [[nodiscard]] std::string text() const { return '[' + text_ + ']'; }

 private:
  void open(std::string_view kind, NodeId node) {
    if (!text_.empty()) text_ += ' ';
    text_.append(kind).append("(").append(names_[index_of(node)]) += ' ';
  }

  std::vector<std::string> names_;
  std::string text_;
};

std::string domcon_oz_of(const detail::DominanceGraph& graph) {
  OzList list(graph.fragments.constraint);
  for (const NodeId node : graph.nodes) {
    if (const auto& label = graph[node].label) list.add_labelling(node, *label, graph[node].children);
  }
  for (const auto [from, to] : graph.dominances) list.add("dom", from, to);
  for (const Constraint::Edge& edge : graph.other_edges) {
    if (edge.relations != Relations::disjoint && edge.relations != ~Relations::equal) {
      throw std::invalid_argument("domcon-oz cannot say that " + graph[edge.from].name + " is " +
                                  to_string(edge.relations) + " in relation to " + graph[edge.to].name);
    }
    list.add(edge.relations == Relations::disjoint ? "disj" : "neq", edge.from, edge.to);
  }
  return list.text();
}

}  // namespace

std::string to_domcon_oz(const Problem& problem) { return domcon_oz_of(detail::dominance_graph(problem)); }

std::string to_domcon_oz(const Reading& reading) { return domcon_oz_of(detail::dominance_graph(reading)); }

std::string to_pluggings(const Reading& reading) {
  const detail::Graph& graph = reading.problem().graph();
  OzList list(graph.constraint);
  if (const auto top = graph.constraint.root(); top && graph.is_loose(*top)) {
    for (const NodeId root : reading.roots()) list.add("plug", *top, root);
  }
  for (const auto [hole, plug] : reading.pluggings()) list.add("plug", hole, plug);
  return list.text();
}

}  // namespace lingcp::dominance
