#include <utility>

#include <lingcp/dominance/write.hpp>

#include "formats/quoting.hpp"
#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"

namespace lingcp::dominance {
namespace {

constexpr detail::Delimiters special_in_formula("(){},\"\\");

/// What one node prints as: pieces of text, with a subformula after all but the last.
struct Layout {
  std::vector<NodeId> children;
  std::vector<std::string> texts{""};

  void add(std::string_view text) { texts.back() += text; }
  void add(NodeId child) {
    children.push_back(child);
    texts.emplace_back();
  }
  void add_list(std::string_view open, const std::vector<NodeId>& nodes, std::string_view close) {
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      add(i == 0 ? open : ", ");
      add(nodes[i]);
    }
    if (!nodes.empty()) add(close);
  }
};

void lay_out_predications(const detail::MrsOrigin& origin, std::vector<Layout>& layouts) {
  for (const Mrs::Predication& predication : origin.mrs.predications) {
    Layout& layout = layouts[index(*origin.node_of[index(predication.label)])];
    if (!layout.texts[0].empty()) layout.add(" & ");
    layout.add(quoted_if_needed(predication.predicate, special_in_formula));
    layout.add("(");
    std::string_view separator;
    for (const Mrs::Argument& argument : predication.arguments) {
      const auto* constant = std::get_if<std::string>(&argument.value);
      const auto variable = detail::used_variable(argument);
      if (constant == nullptr && !variable) continue;
      layout.add(std::exchange(separator, ", "));
      if (const auto child = origin.child_in(argument)) {
        layout.add(*child);
      } else {
        layout.add(variable ? origin.mrs[*variable].name : detail::in_quotes(*constant));
      }
    }
    layout.add(")");
  }
}

std::vector<Layout> lay_out(const Reading& reading) {
  const detail::Graph& graph = reading.problem().graph();
  std::vector<Layout> layouts(graph.mother.size());
  std::vector<std::vector<NodeId>> plugs(graph.mother.size());
  for (const auto [hole, plug] : reading.pluggings()) plugs[index(hole)].push_back(plug);
  if (graph.origin) lay_out_predications(*graph.origin, layouts);
  for (const NodeId id : detail::ids_of(graph.constraint)) {
    const Constraint::Node& node = graph.constraint[id];
    Layout& layout = layouts[index(id)];
    if (!node.label && plugs[index(id)].size() == 1) {
      layout.add(plugs[index(id)][0]);
    } else if (!node.label) {
      layout.add(quoted_if_needed(node.name, special_in_formula));
      layout.add_list("{", plugs[index(id)], "}");
    } else if (!graph.origin) {
      layout.add(quoted_if_needed(*node.label, special_in_formula));
      layout.add_list("(", node.children, ")");
    }
  }
  const std::vector<NodeId> roots = reading.roots();
  layouts.emplace_back().add_list(roots.size() == 1 ? "" : "{", roots, roots.size() == 1 ? "" : "}");
  return layouts;
}

}  // namespace

std::string to_formula(const Reading& reading) {
  const std::vector<Layout> layouts = lay_out(reading);
  std::string formula;
  std::vector<std::pair<const Layout*, std::size_t>> open{{&layouts.back(), 0}};
  while (!open.empty()) {
    const auto [layout, position] = open.back();
    formula += layout->texts[position];
    if (position == layout->children.size()) {
      open.pop_back();
    } else {
      ++open.back().second;
      open.emplace_back(&layouts[index(layout->children[position])], 0);
    }
  }
  return formula;
}

}  // namespace lingcp::dominance
