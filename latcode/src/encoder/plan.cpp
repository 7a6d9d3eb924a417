// Solving a module component by component (sections 3.1 and 3.2 of Skala et al. 2010). An inner component
// meets the rest only in its choke vertex, so the outer component sees it as one maximal member that requires
// so many bits. Lengths thus pass from the inside out. Codes are put together from the outside in, by
// renumbering each component's bits.
//
// The paper's argument assumes that each inner solution is optimal. Here it need not be, so a lower bound is
// computed from the inner components' bounds, and not from their lengths.

#include "encoder/plan.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>
#include <string>

#include <lingcp/latcode/problem.hpp>

#include "encoder/greedy.hpp"
#include "encoder/lower_bound.hpp"

namespace lingcp::latcode {
namespace {

/// `figure` says what to require for an inner component: the bits that it has, or the least that it may have.
SetProgram program_of(const Component& component, const Plan& plan, std::size_t Incumbent::*figure) {
  SetProgram program{component, plan.lambda, {}};
  for (const Component::Member& member : component.members) {
    const std::size_t for_leaf = member.is_maximal() ? plan.lambda + 1 : 0;
    program.required.push_back(member.inner ? plan.components[*member.inner].*figure : for_leaf);
  }
  return program;
}

/// The paper's special case that the program is, if any.
Rule special_case_of(const SetProgram& program) {
  const auto& members = program.component.members;
  if (program.lambda == 0) return Rule::lambda_zero;
  if (std::ranges::count_if(members, &Component::Member::is_maximal) == 1) return Rule::has_top;
  if (members.size() == 3) return Rule::two_successors;
  const bool only_leaves =
      std::all_of(members.begin() + 1, members.end(), std::mem_fn(&Component::Member::is_unary_leaf));
  return only_leaves ? Rule::only_unary_leaves : Rule::greedy;
}

ComponentCodes codes_of(const Incumbent& incumbent, const SetProgram& program, GreedyEncoder& greedy) {
  if (const auto* shared = std::get_if<SharedCodes>(&incumbent.codes))
    return codes_when_shared(program, *shared);
  if (const auto* stored = std::get_if<std::shared_ptr<const ComponentCodes>>(&incumbent.codes))
    return **stored;
  return greedy.codes(program);
}

}  // namespace

void check_lambda(unsigned lambda) {
  if (lambda > max_lambda) throw std::invalid_argument("lambda is at most " + std::to_string(max_lambda));
}

Plan make_plan(const Module& module, unsigned lambda, const Improvement& improve) {
  Plan plan{lambda, std::vector<Incumbent>(module.components.size())};
  GreedyEncoder greedy(lambda);
  for (std::size_t index = module.components.size(); index-- > 0;) {
    const SetProgram program = program_of(module.components[index], plan, &Incumbent::bits);
    Incumbent incumbent{.bits = greedy.bits(program), .rule = special_case_of(program)};
    const SetProgram at_best = program_of(module.components[index], plan, &Incumbent::lower_bound);
    const bool inner_are_optimal = at_best.required == program.required;
    // In the special cases the greedy codes are optimal; at λ = 0 they are the classical ones (Markowsky
    // 1980).
    if (improve || inner_are_optimal)
      incumbent.lower_bound = incumbent.rule == Rule::greedy ? lower_bound_on_bits(program) : incumbent.bits;
    if (improve) incumbent = improve(program, incumbent);
    if (!inner_are_optimal) incumbent.lower_bound = lower_bound_on_bits(at_best);
    assert(incumbent.lower_bound <= incumbent.bits);
    plan.components[index] = std::move(incumbent);
  }
  return plan;
}

std::size_t greedy_bits(const Module& module, unsigned lambda) {
  Plan plan{lambda, std::vector<Incumbent>(module.components.size())};
  GreedyEncoder greedy(lambda);
  for (std::size_t index = module.components.size(); index-- > 0;)
    plan.components[index].bits = greedy.bits(program_of(module.components[index], plan, &Incumbent::bits));
  return plan.bits();
}

ModuleEncoding assemble_codes(const Module& module, const Plan& plan) {
  ModuleEncoding encoding{.types = module.types,
                          .codes = std::vector<Code>(module.types.size()),
                          .lambda = plan.lambda,
                          .bits = plan.bits(),
                          .classical_bits = module.classical_bits};
  const auto code_of = [&](const Component::Member& member) -> Code& {
    const auto place = std::ranges::lower_bound(module.types, member.type) - module.types.begin();
    return encoding.codes[static_cast<std::size_t>(place)];
  };
  for (std::uint32_t bit = 0; bit < plan.bits(); ++bit) encoding.codes[0].push_back(bit);

  GreedyEncoder greedy(plan.lambda);
  for (std::size_t index = 0; index < module.components.size(); ++index) {
    const Component& component = module.components[index];
    ComponentCodes codes =
        codes_of(plan.components[index], program_of(component, plan, &Incumbent::bits), greedy);
    ++encoding.rules[plan.components[index].rule];
    // The component's n-th bit is the n-th bit that its choke vertex was given further out.
    const Code& outer = code_of(component.members[0]);
    assert(codes.size() == component.members.size() && codes[0].size() <= outer.size());
    for (std::size_t position = 1; position < codes.size(); ++position) {
      for (std::uint32_t& bit : codes[position]) bit = outer.at(bit);
      code_of(component.members[position]) = std::move(codes[position]);
    }
  }
  return encoding;
}

}  // namespace lingcp::latcode
