// The choice of λ for one module. Skala et al. (2010) try each λ from 0 to 10 and keep the best. Sharing bits
// between blocks often does best at larger values, so the first round adds a sample of those, and each later
// round adds two neighbours of the best so far.
//
// A λ is dropped for good once its lower bound reaches the best length. It is left out of a round if its
// length is too far behind the best, by a margin that shrinks from round to round.

#include "encoder/module_search.hpp"

#include <algorithm>
#include <utility>

#include <lingcp/latcode/problem.hpp>

#include "encoder/borrowing/satellites.hpp"

namespace lingcp::latcode {
namespace {

/// Up to here every λ is tried, as in the paper.
constexpr unsigned greatest_small_lambda = 10;
/// Up to here the exact models and the local search do best.
constexpr std::size_t bits_of_a_small_module = 24;

/// A λ stays in round r if its length is within 1/(16 r²) of the best, plus a bit. Later rounds cost more and
/// gain less, so they go to fewer values.
constexpr std::size_t first_margin_divisor = 16;
/// The neighbours of the best λ lie 1/(4 (r + 1)) of it away in round r, so the search closes in on it.
constexpr unsigned neighbour_divisor = 4;

/// Beyond the small values, neighbours give much the same length, so λ grows by a quarter at a time.
constexpr unsigned least_large_lambda = greatest_small_lambda + 2;
constexpr unsigned next_large_lambda(unsigned lambda) { return lambda + lambda / 4; }

/// The common bits are part of the length, so a λ that is a large share of the best length is not tried.
constexpr bool is_worth_trying(unsigned large_lambda, std::size_t best_bits) {
  constexpr std::size_t least_bits_per_common_bit = 4;
  return large_lambda <= max_lambda && least_bits_per_common_bit * large_lambda < best_bits;
}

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

/// At any λ, greedy codes have at least this many bits beyond the common ones: one for each type that has
/// fewer than two children other than unary leaves, and is no unary leaf itself.
std::size_t least_own_bits(const Module& module) {
  std::size_t bits = 0;
  for (const Component& component : module.components) {
    const auto has_own_code = [&](std::uint32_t child) { return !component.members[child].is_unary_leaf(); };
    for (const Component::Member& member : component.members) {
      if (!member.inner && !member.is_unary_leaf() &&
          std::ranges::count_if(member.children, has_own_code) < 2)
        ++bits;
    }
  }
  return bits;
}

}  // namespace

ModuleSearch::ModuleSearch(Module module, std::optional<unsigned> lambda)
    : module_(std::move(module)), is_lambda_fixed_(lambda.has_value()), height_(height_of(module_)) {
  consider(lambda.value_or(0));
  for (unsigned small = 1; !lambda && small <= greatest_small_lambda; ++small) consider(small);
}

void ModuleSearch::consider(unsigned lambda) {
  if (packed_.contains(lambda) || (!packed_.empty() && lambda + height_ >= best_of(packed_).bits())) return;
  packed_.emplace(lambda, Candidate{make_plan(module_, lambda), Improver(Method::packing)});
}

const Plan& ModuleSearch::best_of(const Candidates& candidates) {
  return std::ranges::min_element(candidates, {}, [](const auto& entry) { return entry.second.plan.bits(); })
      ->second.plan;
}

const Plan& ModuleSearch::best() const {
  const Plan& packed = best_of(packed_);
  return !borrowed_.empty() && best_of(borrowed_).bits() < packed.bits() ? best_of(borrowed_) : packed;
}

std::size_t ModuleSearch::lower_bound() const {
  unsigned first_untried = 0;
  while (packed_.contains(first_untried)) ++first_untried;
  std::size_t bound = is_lambda_fixed_ ? bits() : first_untried + height_;
  for (const auto& [lambda, candidate] : packed_) bound = std::min(bound, candidate.plan.lower_bound());
  return bound;
}

ModuleEncoding ModuleSearch::encoding() const {
  ModuleEncoding encoding = assemble_codes(module_, best());
  encoding.lower_bound = lower_bound();
  encoding.optimal = encoding.lower_bound == encoding.bits;
  return encoding;
}

void ModuleSearch::try_large_lambdas() {
  if (is_lambda_fixed_ || lower_bound() == bits()) return;
  const std::size_t own_bits = least_own_bits(module_);
  for (unsigned large = least_large_lambda; is_worth_trying(large, bits());
       large = next_large_lambda(large)) {
    if (large + own_bits < bits() && greedy_bits(module_, large) < bits()) consider(large);
  }
}

std::vector<unsigned> ModuleSearch::choose_lambdas(Method method, unsigned round, SearchMonitor& monitor) {
  if (lower_bound() == bits()) return {};
  return method == Method::packing ? lambdas_for_packing(round, monitor) : lambdas_for_borrowing(round);
}

std::vector<unsigned> ModuleSearch::lambdas_for_packing(unsigned round, SearchMonitor& monitor) {
  const auto packed_bits = [this] { return best_of(packed_).bits(); };
  if (!is_lambda_fixed_ && round == 0) {
    for (unsigned large = least_large_lambda; is_worth_trying(large, packed_bits()) && !monitor.must_stop();
         large = next_large_lambda(large))
      consider(large);
  } else if (!is_lambda_fixed_) {
    // The length is not monotone in λ, but the best values lie together.
    const unsigned centre = best_of(packed_).lambda;
    const unsigned step = 1 + centre / (neighbour_divisor * (round + 1));
    consider(std::min(centre + step, max_lambda));
    consider(centre - std::min(centre, step));
  }
  // In a small module every λ goes on, for the sake of the proof.
  const std::size_t contender =
      packed_bits() <= bits_of_a_small_module || round == 0
          ? SIZE_MAX
          : packed_bits() + 1 + packed_bits() / (first_margin_divisor * round * round);
  std::vector<unsigned> lambdas;
  for (const auto& [lambda, candidate] : packed_) {
    const bool may_win = candidate.plan.is_greedy || candidate.plan.bits() <= contender;
    if (may_win && candidate.plan.lower_bound() < packed_bits()) lambdas.push_back(lambda);
  }
  std::ranges::stable_sort(lambdas, {}, [this](unsigned lambda) { return packed_.at(lambda).plan.bits(); });
  return lambdas;
}

std::vector<unsigned> ModuleSearch::lambdas_for_borrowing(unsigned round) {
  if (round == 0)
    can_borrow_ = bits() > bits_of_a_small_module && std::ranges::any_of(module_.components, has_satellites);
  if (!can_borrow_) return {};
  const unsigned scouted = best_of(packed_).lambda;
  if (is_lambda_fixed_) return {scouted};
  // More common bits give more ways to drop some, so the best λ is mostly above that of packing.
  const unsigned centre = std::max(borrowed_.empty() ? scouted : best_of(borrowed_).lambda, 1U);
  std::vector<unsigned> lambdas{centre};
  for (const unsigned other : {scouted, std::min(centre + 1 + centre / (round + 1), max_lambda)}) {
    if (other > 0 && std::ranges::find(lambdas, other) == lambdas.end()) lambdas.push_back(other);
  }
  return lambdas;
}

ModuleSearch::Candidate ModuleSearch::improved(Method method, unsigned lambda, unsigned round,
                                               SearchMonitor& monitor) const {
  const Candidates& candidates = method == Method::packing ? packed_ : borrowed_;
  const auto earlier = candidates.find(lambda);
  Candidate next =
      earlier != candidates.end() ? earlier->second : Candidate{make_plan(module_, lambda), Improver(method)};
  next.improver.begin_round(round);
  Plan plan = make_plan(module_, lambda, [&](const SetProgram& program, const Incumbent& greedy) {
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
  Candidates& candidates = candidate.improver.method() == Method::packing ? packed_ : borrowed_;
  candidates.insert_or_assign(lambda, std::move(candidate));
  // Only the best plan's codes are ever built.
  const Plan* const best_plan = &best();
  for (Candidates* const all : {&packed_, &borrowed_}) {
    for (auto& [other_lambda, other] : *all) {
      if (&other.plan != best_plan) other.improver.drop_drafts();
    }
  }
}

}  // namespace lingcp::latcode
