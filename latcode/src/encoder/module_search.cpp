#include "encoder/module_search.hpp"

#include <algorithm>
#include <utility>

#include <lingcp/latcode/problem.hpp>

namespace lingcp::latcode {
namespace {

/// Up to here every λ is tried, as in the paper.
constexpr unsigned greatest_small_lambda = 10;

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

ModuleSearch::ModuleSearch(Module module, std::optional<unsigned> lambda)
    : module_(std::move(module)), is_lambda_fixed_(lambda.has_value()), height_(height_of(module_)) {
  consider(lambda.value_or(0));
  for (unsigned small = 1; !lambda && small <= greatest_small_lambda; ++small) consider(small);
}

void ModuleSearch::consider(unsigned lambda) {
  if (candidates_.contains(lambda) || (!candidates_.empty() && lambda + height_ >= bits())) return;
  candidates_.emplace(lambda, Candidate{make_plan(module_, lambda), {}});
}

const Plan& ModuleSearch::best() const {
  return std::ranges::min_element(candidates_, {}, [](const auto& entry) { return entry.second.plan.bits(); })
      ->second.plan;
}

std::size_t ModuleSearch::lower_bound() const {
  unsigned first_untried = 0;
  while (candidates_.contains(first_untried)) ++first_untried;
  std::size_t bound = is_lambda_fixed_ ? bits() : first_untried + height_;
  for (const auto& [lambda, candidate] : candidates_) bound = std::min(bound, candidate.plan.lower_bound());
  return bound;
}

ModuleEncoding ModuleSearch::encoding() const {
  ModuleEncoding encoding = assemble_codes(module_, best());
  encoding.lower_bound = lower_bound();
  encoding.optimal = encoding.lower_bound == encoding.bits;
  return encoding;
}

std::vector<unsigned> ModuleSearch::choose_lambdas(unsigned round) {
  if (lower_bound() == bits()) return {};
  if (!is_lambda_fixed_ && round == 0) {
    for (unsigned large = greatest_small_lambda + 2; large <= max_lambda && std::size_t{4} * large < bits();
         large += large / 4)
      consider(large);
  } else if (!is_lambda_fixed_) {
    // The length is not monotone in λ, but the best values lie together.
    const unsigned centre = best().lambda;
    const unsigned step = 1 + centre / (4 * (round + 1));
    consider(std::min(centre + step, max_lambda));
    consider(centre - std::min(centre, step));
  }
  // In a small module every λ goes on, for the sake of the proof.
  constexpr std::size_t bits_of_a_small_module = 24;
  const std::size_t contender = bits() <= bits_of_a_small_module || round == 0
                                    ? SIZE_MAX
                                    : bits() + 1 + bits() / (std::size_t{16} * round * round);
  std::vector<unsigned> lambdas;
  for (const auto& [lambda, candidate] : candidates_) {
    const bool may_win = candidate.plan.is_greedy || candidate.plan.bits() <= contender;
    if (may_win && candidate.plan.lower_bound() < bits()) lambdas.push_back(lambda);
  }
  std::ranges::stable_sort(lambdas, {},
                           [this](unsigned lambda) { return candidates_.at(lambda).plan.bits(); });
  return lambdas;
}

ModuleSearch::Candidate ModuleSearch::improved(unsigned lambda, unsigned round,
                                               SearchMonitor& monitor) const {
  Candidate next = candidates_.at(lambda);
  next.improver.begin_round(round);
  Plan plan = make_plan(module_, lambda, [&](const SetProgram& program, const Findings& greedy) {
    return next.improver.improve(program, greedy, monitor);
  });
  const std::size_t lower_bound = std::max(plan.lower_bound(), next.plan.lower_bound());
  // A shorter inner component can leave less room for the leaves further out.
  if (plan.bits() <= next.plan.bits()) next.plan = std::move(plan);
  next.plan.components.front().lower_bound = lower_bound;
  next.plan.is_greedy = false;
  return next;
}

void ModuleSearch::adopt(Candidate candidate) {
  const unsigned lambda = candidate.plan.lambda;
  candidates_.at(lambda) = std::move(candidate);
}

}  // namespace lingcp::latcode
