#include <fmt/core.h>

#include <lingcp/dominance/write.hpp>
#include <lingcp/textio/output.hpp>

#include "pictures/picture.hpp"

namespace lingcp::dominance {
namespace {

constexpr std::string_view dot_opening = R"(digraph {
  graph [nodesep=0.5, ranksep=0.35];
  node [shape=plaintext, width=0, height=0, margin=0.03, fontname=Helvetica, fontsize=12];
  edge [arrowhead=none, arrowsize=0.6, fontname=Helvetica];
)";

std::string dot_attributes(const detail::Picture::Node& node) {
  if (node.is_hole()) {
    return R"(shape=circle, fixedsize=true, width=0.11, label="", fontsize=9, fontcolor=gray40, xlabel=)" +
           textio::quote_dot(node.name);
  }
  std::string label = node.name + ": " + node.lines[0];
  for (std::size_t line = 1; line < node.lines.size(); ++line) label += '\n' + node.lines[line];
  return "ordering=out, label=" + textio::quote_dot(label);
}

std::string dot_of(const detail::Picture& picture) {
  std::string dot(dot_opening);
  for (std::size_t node = 0; node < picture.nodes.size(); ++node) {
    dot += fmt::format("  n{} [{}];\n", node, dot_attributes(picture.nodes[node]));
  }
  // The weight keeps a fragment together; the dominance edges stretch instead.
  for (std::size_t node = 0; node < picture.nodes.size(); ++node) {
    for (const std::size_t child : picture.nodes[node].children) {
      dot += fmt::format("  n{} -> n{} [weight=20];\n", node, child);
    }
  }
  for (const detail::Picture::Edge& edge : picture.dominances) {
    dot += fmt::format("  n{} -> n{} [style=dotted, arrowhead=normal, minlen=2];\n", edge.from, edge.to);
  }
  for (const auto& [from, to, caption] : picture.other_edges) {
    dot += fmt::format("  n{} -> n{} [style=dashed, color=brown, constraint=false, label={}];\n", from, to,
                       textio::quote_dot(caption));
  }
  return dot += "}\n";
}

}  // namespace

std::string to_dot(const Problem& problem) { return dot_of(detail::picture_of(problem)); }

std::string to_dot(const Reading& reading) { return dot_of(detail::picture_of(reading)); }

}  // namespace lingcp::dominance
