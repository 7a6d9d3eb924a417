#include "lilfes/builtins/graph.hpp"

#include <algorithm>

namespace lingcp::tfs::detail::lilfes::builtins {

Graph::Graph(Library& library, Cell* root) {
  std::vector<std::pair<Cell*, Arc*>> agenda{{root, nullptr}};
  while (!agenda.empty()) {
    const auto [node, arc] = agenda.back();
    agenda.pop_back();
    const auto [known, is_new] = positions_.try_emplace(deref(node), nodes.size());
    if (arc != nullptr) *arc = {arc->slot, known->second, is_new};
    if (!is_new) {
      ++nodes[known->second].references;
      continue;
    }
    Cell* const head = content(node);
    nodes.push_back({.identity = deref(node), .cell = *head});
    if (!head->is(Cell::Tag::head)) continue;
    // The arcs stay where they are when `nodes` grows.
    std::vector<Arc>& arcs = nodes.back().arcs;
    for (const Slot& slot : library.slots(head->type())) arcs.push_back({slot});
    for (std::size_t next = arcs.size(); next-- > 0;)
      agenda.emplace_back(head + arcs[next].slot.offset, &arcs[next]);
  }
  std::size_t tags = 0;
  for (Node& node : nodes) node.tag = node.references > 1 ? ++tags : 0;
  for (std::size_t position = nodes.size(); position-- > 0;) {
    nodes[position].end = position + 1;
    for (const Arc& arc : nodes[position].arcs) {
      if (arc.is_first) nodes[position].end = nodes[arc.target].end;
    }
  }
}

bool Graph::is_cyclic() const {
  for (std::size_t position = 0; position < nodes.size(); ++position) {
    const auto leads_back = [&](const Arc& arc) {
      return arc.target <= position && position < nodes[arc.target].end;
    };
    if (std::ranges::any_of(nodes[position].arcs, leads_back)) return true;
  }
  return false;
}

namespace {

enum class Token : char { type = 1, integer, floating, string, structure, shared };

void append_number(Token token, std::uint64_t number, std::string& key) {
  key += static_cast<char>(token);
  for (unsigned shift = 64; shift > 0; shift -= 8) key += static_cast<char>(number >> (shift - 8));
}

void append_atom(Cell cell, const Atoms& atoms, std::string& key) {
  constexpr std::uint64_t sign = std::uint64_t{1} << 63U;
  if (cell.is(Cell::Tag::integer)) {
    append_number(Token::integer, static_cast<std::uint64_t>(cell.as_integer()) ^ sign, key);
  } else if (cell.is(Cell::Tag::floating)) {
    const auto bits = std::bit_cast<std::uint64_t>(atoms.value(cell));
    append_number(Token::floating, (bits & sign) == 0 ? bits | sign : ~bits, key);
  } else if (cell.is(Cell::Tag::string)) {
    key += static_cast<char>(Token::string);
    for (const char byte : atoms.text(cell)) {
      key += byte;
      if (byte == '\0') key += '\xFF';
    }
    key += '\0';
  } else {
    append_number(Token::type, index_of(cell.type()), key);
  }
}

/// No arc leaves the part of the graph below a node, and none enters it but at the node.
bool is_sealed(const Graph& graph, std::size_t top) {
  const std::size_t end = graph.nodes[top].end;
  std::size_t arcs = 0;
  std::size_t references = 0;
  for (std::size_t position = top; position < end; ++position) {
    if (position != top) references += graph.nodes[position].references;
    for (const Graph::Arc& arc : graph.nodes[position].arcs) {
      if (arc.target < top || arc.target >= end) return false;
      if (arc.target != top) ++arcs;
    }
  }
  return arcs == references;
}

/// For each node, whether it says no more than its type, and so could as well be a leaf.
std::vector<bool> find_most_general(Call& call, const Graph& graph) {
  // The most general structure of a type is small; the limit keeps a long chain of constrained types linear.
  constexpr std::size_t most_nodes = 1024;
  std::vector<bool> is_general(graph.nodes.size());
  const auto is_blank = [&](const Graph::Arc& arc) {
    const Graph::Node& value = graph.nodes[arc.target];
    return value.tag == 0 && is_general[arc.target] && !value.cell.is_constant() &&
           value.cell.type() == arc.slot.restriction;
  };
  for (std::size_t position = graph.nodes.size(); position-- > 0;) {
    const Graph::Node& node = graph.nodes[position];
    if (node.arcs.empty() || !call.signature.info(node.cell.type()).has_constraints) {
      is_general[position] = std::ranges::all_of(node.arcs, is_blank);
    } else {
      is_general[position] = node.end - position <= most_nodes && is_sealed(graph, position) &&
                             call.heap.subsumes(node.identity, call.heap.make(Cell::leaf(node.cell.type())));
    }
  }
  return is_general;
}

}  // namespace

void append_key(Call& call, Cell* root, std::string& key) {
  const Atoms& atoms = call.signature.atoms;
  if (!content(root)->is(Cell::Tag::head)) return append_atom(*content(root), atoms, key);
  const Graph graph(call.library, root);
  const std::vector<bool> is_general = find_most_general(call, graph);
  std::vector<std::optional<std::size_t>> numbers(graph.nodes.size());
  std::size_t count = 0;
  for (std::vector<std::size_t> agenda{0}; !agenda.empty();) {
    const std::size_t position = agenda.back();
    const Graph::Node& node = graph.nodes[position];
    agenda.pop_back();
    if (const std::optional<std::size_t> number = numbers[position]) {
      append_number(Token::shared, *number, key);
      continue;
    }
    numbers[position] = count++;
    if (is_general[position]) {
      append_atom(node.cell, atoms, key);
      continue;
    }
    append_number(Token::structure, index_of(node.cell.type()), key);
    for (std::size_t next = node.arcs.size(); next-- > 0;) agenda.push_back(node.arcs[next].target);
  }
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
