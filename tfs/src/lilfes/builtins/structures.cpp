// Comparing, copying and taking apart whole structures.

#include <algorithm>
#include <array>

#include "lilfes/builtins/graph.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

bool copy_structure(Call& call) { return call.give(1, call.heap.copy(call[0])); }

bool normalize(Call& call) {
  if (call.cell(1) != unbound) call.refuse(1, "unbound");
  return copy_structure(call);
}

bool unifiable(Call& call) {
  Heap& heap = call.heap;
  std::vector<Cell*> pending = std::exchange(heap.woken, {});
  const Heap::Mark start = heap.mark();
  bool holds = heap.unify(call[0], call[1]);
  if (holds && !heap.woken.empty()) {
    // The goals of types and delays have their say.
    Environment& environment = call.environment;
    const std::array arguments{call[0], call[1]};
    holds = Query(environment.machine(),
                  environment.predicate({*environment.find_type("builtin", "identical"), 2}), arguments)
                .next();
  }
  heap.undo(start);
  heap.release(start);
  heap.woken = std::move(pending);
  return holds;
}

bool equivalent(Call& call) {
  if (call.type(0) != call.type(1)) return false;
  if (call.cell(0).is(Cell::Tag::head) || call.cell(1).is(Cell::Tag::head))
    return call.heap.are_equivalent(call[0], call[1]);
  return call.cell(0) == call.cell(1);
}

bool fs_compare(Call& call) {
  std::string left;
  std::string right;
  append_key(call, call[0], left);
  append_key(call, call[1], right);
  return call.give_integer(2, std::clamp(left.compare(right), -1, 1));
}

bool share_a_node(Call& call) {
  const Graph left(call.library, call[0]);
  const Graph right(call.library, call[1]);
  return std::ranges::any_of(right.nodes,
                             [&](const Graph::Node& node) { return left.contains(node.identity); });
}

bool give_nodes(Call& call, std::size_t least_references) {
  const Graph graph(call.library, call[0]);
  std::vector<Cell*> nodes;
  for (const Graph::Node& node : graph.nodes) {
    if (node.references >= least_references) nodes.push_back(node.identity);
  }
  return call.give_list(1, nodes);
}

bool subnodelist_count(Call& call) {
  const Graph graph(call.library, call[0]);
  std::vector<Cell*> pairs;
  pairs.reserve(graph.nodes.size());
  for (const Graph::Node& node : graph.nodes)
    pairs.push_back(call.make_list(
        std::array{node.identity, call.make_integer(static_cast<std::int64_t>(node.references))}));
  return call.give_list(1, pairs);
}

bool is_compound(Call& call) { return call.cell(0).is(Cell::Tag::head) && call.cell(0).feature_count() > 0; }
bool is_simple(Call& call) { return !is_compound(call); }

}  // namespace

void add_structures(Library& library) {
  library.define({
      {"copy", 2, copy_structure},
      {"recopy", 2, copy_structure},
      {"canonical_copy", 2, copy_structure},
      {"normalize", 2, normalize},
      {"unifiable", 2, unifiable},
      {"identical", 2, [](Call& call) { return call[0] == call[1]; }},
      {"not_identical", 2, [](Call& call) { return call[0] != call[1]; }},
      {"equivalent", 2, equivalent},
      {"b_equiv", 2, equivalent},
      {"not_equivalent", 2, std::not_fn(equivalent)},
      {"subsume", 2, [](Call& call) { return call.heap.subsumes(call[0], call[1]); }},
      {"fs_compare", 3, fs_compare},
      {"isshared", 2, share_a_node},
      {"isnotshared", 2, std::not_fn(share_a_node)},
      {"contains", 2, [](Call& call) { return Graph(call.library, call[0]).contains(call[1]); }},
      {"is_cyclic", 1, [](Call& call) { return Graph(call.library, call[0]).is_cyclic(); }},
      {"subnodelist", 2, [](Call& call) { return give_nodes(call, 1); }},
      {"sharednodelist", 2, [](Call& call) { return give_nodes(call, 2); }},
      {"subnodelist_count", 2, subnodelist_count},
      {"is_integer", 1, [](Call& call) { return call.cell(0).is(Cell::Tag::integer); }},
      {"is_float", 1, [](Call& call) { return call.cell(0).is(Cell::Tag::floating); }},
      {"is_string", 1, [](Call& call) { return call.cell(0).is(Cell::Tag::string); }},
      {"compound", 1, is_compound},
      {"have_child", 1, is_compound},
      {"simple", 1, is_simple},
      {"have_no_child", 1, is_simple},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
