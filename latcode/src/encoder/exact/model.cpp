// The set program of Skala et al. (2010, section 3) for a whole hierarchy, as part of a user's model. The
// user's constraints may tell bits and types apart, so unlike set_model.cpp it cuts out no components and
// breaks no symmetry unless `bits_in_order` is posted.

#include <stdexcept>
#include <string>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/topological_sort.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include <lingcp/latcode/model.hpp>
#include <lingcp/textio/text.hpp>

#include "encoder/exact/set_constraints.hpp"
#include "encoder/plan.hpp"
#include "hierarchy/modules.hpp"

namespace lingcp::latcode {
namespace {

/// The search keeps copies of the whole model, so a larger one would fill the memory before it found codes.
constexpr std::size_t most_sibling_pairs = 100'000;
constexpr std::size_t most_bits_in_a_model = 100'000;

void check_limits(const CodeProblem& problem) {
  check_lambda(problem.lambda);
  std::size_t pairs = 0;
  for (std::size_t type = 0; type < problem.hierarchy.size(); ++type) {
    const std::size_t children = problem.hierarchy.children(type_at(type)).size();
    if (children > 1) pairs += children * (children - 1) / 2;
  }
  const auto refuse_beyond = [](std::size_t count, std::size_t most, const std::string& things) {
    if (count <= most) return;
    throw std::length_error("a model of type codes takes at most " + std::to_string(most) + " " + things +
                            ", and this one has " + std::to_string(count));
  };
  refuse_beyond(pairs, most_sibling_pairs, "pairs of siblings");
  refuse_beyond(problem.bits, most_bits_in_a_model, "bits");
}

void post_set_program(cp::Model& model, const CodeProblem& problem, const CodeView& view, TypeId type) {
  const auto children = problem.hierarchy.children(type);
  if (children.empty()) model.post(cp::cardinality(view.code(type)) > static_cast<int>(problem.lambda));
  for (auto left = children.begin(); left != children.end(); ++left) {
    model.post(is_proper_part(view.code(*left), view.code(type)));
    for (auto right = children.begin(); right != left; ++right) {
      const auto join = problem.hierarchy.join(*left, *right);
      model.post(have_join(view.code(*left), view.code(*right),
                           join ? std::optional(view.code(*join)) : std::nullopt, problem.lambda));
    }
  }
}

/// Each type comes as soon as its subtypes have, so that a lack of bits for it shows early.
std::vector<cp::SetVar> subtypes_first(const Hierarchy& hierarchy, const CodeView& view) {
  boost::adjacency_list<> links(hierarchy.size());
  for (std::size_t type = 0; type < hierarchy.size(); ++type) {
    for (const TypeId child : hierarchy.children(type_at(type)))
      boost::add_edge(type, index_of(child), links);
  }
  std::vector<cp::SetVar> order;
  // Boost writes the depth-first postorder, which is the reverse of a topological order.
  boost::topological_sort(links, boost::make_function_output_iterator(
                                     [&](std::size_t type) { order.push_back(view.code(type_at(type))); }));
  return order;
}

}  // namespace

CodeView add_to(cp::Model& model, const CodeProblem& problem) {
  check_limits(problem);
  const Hierarchy& hierarchy = problem.hierarchy;
  CodeView view(hierarchy);
  const auto universe = cp::IntSet::range(0, static_cast<int>(problem.bits) - 1);
  for (std::size_t type = 0; type < hierarchy.size(); ++type)
    view.codes_.push_back(model.set_var(universe, "code(" + hierarchy.name(type_at(type)) + ")"));
  for (std::size_t type = 0; type < hierarchy.size(); ++type)
    post_set_program(model, problem, view, type_at(type));

  // The encoder's lower bounds hold in every encoding. They count, which propagation on pairs cannot.
  const Module module = cut_into_components(hierarchy, hierarchy.root(), find_choke_vertices(hierarchy));
  const Plan plan = make_plan(module, problem.lambda);
  for (std::size_t index = 0; index < module.components.size(); ++index) {
    model.post(cp::cardinality(view.code(module.components[index].members.front().type)) >=
               static_cast<int>(plan.components[index].lower_bound));
  }
  model.distribute(fewest_and_lowest_bits(subtypes_first(hierarchy, view)));

  view.module_ = {.types = module.types,
                  .lambda = problem.lambda,
                  .bits = problem.bits,
                  .classical_bits = module.classical_bits,
                  .lower_bound = plan.lower_bound(),
                  .rules = {{Rule::set_model, module.components.size()}},
                  .optimal = plan.lower_bound() == problem.bits};
  return view;
}

cp::SetVar CodeView::code(std::string_view type) const {
  if (const auto found = hierarchy_.find(type)) return code(*found);
  std::vector<std::string> names;
  names.reserve(hierarchy_.size());
  for (const TypeId known : module_.types) names.push_back(hierarchy_.name(known));
  throw std::out_of_range("there is no type '" + std::string(type) + "'" + textio::suggestion(type, names));
}

// A bit that no earlier code has is the lowest such bit.
cp::Constraint CodeView::bits_in_order() const {
  std::vector<cp::Constraint> prefixes;
  cp::SetExprs earlier;
  for (const cp::SetVar next : subtypes_first(hierarchy_, *this)) {
    earlier.emplace_back(next);
    const cp::SetExpr used = cp::union_of(earlier);
    prefixes.push_back(cp::cardinality(used) > cp::max(used));
  }
  return cp::all_of(std::move(prefixes));
}

Encoding CodeView::value_in(const cp::Store& solution) const {
  Encoding encoding{{module_}};
  for (const cp::SetVar variable : codes_)
    encoding.modules.front().codes.push_back(to_code(solution[variable]));
  return encoding;
}

}  // namespace lingcp::latcode
