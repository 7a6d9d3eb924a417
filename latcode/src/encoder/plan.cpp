#include "encoder/plan.hpp"

#include <algorithm>

#include "encoder/greedy.hpp"
#include "encoder/lower_bound.hpp"

namespace lingcp::latcode {
namespace {

/// `figure` says what to require for an inner component: the bits that it has, or the least that it may have.
SetProgram program_of(const Component& component, const Plan& plan, std::size_t Findings::*figure) {
  SetProgram program{component, plan.lambda, {}};
  for (const Component::Member& member : component.members) {
    const std::size_t for_leaf = member.is_maximal() ? plan.lambda + 1 : 0;
    program.required.push_back(member.inner ? plan.components[*member.inner].*figure : for_leaf);
  }
  return program;
}

}  // namespace

Plan make_plan(const Module& module, unsigned lambda, const Improvement& improve) {
  Plan plan{lambda, std::vector<Findings>(module.components.size())};
  GreedyEncoder greedy(lambda);
  for (std::size_t index = module.components.size(); index-- > 0;) {
    const SetProgram program = program_of(module.components[index], plan, &Findings::bits);
    Findings findings{.bits = greedy.bits(program)};
    // At λ = 0 the greedy codes are the classical ones, which are optimal (Markowsky 1980).
    findings.lower_bound = lambda == 0 ? findings.bits : lower_bound_on_bits(program);
    if (improve) findings = improve(program, findings);

    const SetProgram at_best = program_of(module.components[index], plan, &Findings::lower_bound);
    if (at_best.required != program.required) findings.lower_bound = lower_bound_on_bits(at_best);
    plan.components[index] = std::move(findings);
  }
  return plan;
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
    const auto& improved = plan.components[index].codes;
    ComponentCodes codes = improved ? *improved : greedy.codes(program_of(component, plan, &Findings::bits));
    // The component's n-th bit is the n-th bit that its choke vertex was given further out.
    const Code& outer = code_of(component.members[0]);
    for (std::size_t position = 1; position < codes.size(); ++position) {
      for (std::uint32_t& bit : codes[position]) bit = outer.at(bit);
      code_of(component.members[position]) = std::move(codes[position]);
    }
  }
  return encoding;
}

}  // namespace lingcp::latcode
