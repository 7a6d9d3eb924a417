#include "encoder/module_search.hpp"

#include <algorithm>
#include <utility>

namespace lingcp::latcode {
namespace {

/// The paper tries as many.
constexpr unsigned greatest_lambda_tried = 10;

/// The number of types on the longest chain.
std::size_t height_of(const Module& module) {
  std::vector<std::size_t> heights(module.components.size());
  for (std::size_t index = heights.size(); index-- > 0;) {
    const auto& members = module.components[index].members;
    std::vector<std::size_t> height(members.size(), 1);
    for (std::size_t position = members.size(); position-- > 0;) {
      if (const auto inner = members[position].inner) height[position] = heights[*inner];
      for (const std::uint32_t child : members[position].children) {
        height[position] = std::max(height[position], height[child] + 1);
      }
    }
    heights[index] = height[0];
  }
  return heights[0];
}

}  // namespace

ModuleSearch::ModuleSearch(Module module, std::optional<unsigned> lambda) : module_(std::move(module)) {
  if (lambda) {
    plans_.push_back(make_plan(module_, *lambda));
    return;
  }
  // A leaf has more than λ bits, and each type on the way to the root has at least one more.
  const std::size_t height = height_of(module_);
  for (unsigned next = 0; next <= greatest_lambda_tried && (next == 0 || next + height < bits()); ++next) {
    plans_.push_back(make_plan(module_, next));
  }
  bound_for_other_lambdas_ = plans_.size() + height;
  std::ranges::stable_sort(plans_, {}, &Plan::bits);
}

const Plan& ModuleSearch::best() const { return *std::ranges::min_element(plans_, {}, &Plan::bits); }

bool ModuleSearch::is_optimal() const {
  return bits() <= bound_for_other_lambdas_ &&
         bits() <= std::ranges::min_element(plans_, {}, &Plan::lower_bound)->lower_bound();
}

ModuleEncoding ModuleSearch::encoding() const {
  ModuleEncoding encoding = assemble_codes(module_, best());
  encoding.optimal = is_optimal();
  return encoding;
}

void ModuleSearch::improve(std::size_t rank, Improver& improver, SearchMonitor& monitor) {
  Plan& plan = plans_[rank];
  if (plan.lower_bound() >= bits()) return;
  Plan next = make_plan(module_, plan.lambda, [&](const SetProgram& program, const Findings& greedy) {
    return improver.improve(program, greedy, monitor);
  });
  const std::size_t lower_bound = std::max(plan.lower_bound(), next.lower_bound());
  // A shorter inner component can leave less room for the leaves further out.
  if (next.bits() <= plan.bits()) plan = std::move(next);
  plan.components.front().lower_bound = lower_bound;
}

}  // namespace lingcp::latcode
