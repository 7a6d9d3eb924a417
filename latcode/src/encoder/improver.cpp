// Shortening one component, for one round. It begins with the greedy codes, and tries sharing bits, which
// takes a component of any size. From round 1 on, it then asks the solvers for small components for codes one
// bit shorter than the best, again and again, until they run out of work or prove that there are none. Such a
// proof makes the best length the lower bound.
//
// Skala et al. (2010, table 1) choose one method for a component by its shape. Here all that apply are tried,
// with a budget that doubles in each round. Components of the same shape and requirements are solved once.

#include "encoder/improver.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

#include "encoder/component_solver.hpp"
#include "encoder/local_search.hpp"

namespace lingcp::latcode {
namespace {

/// Tried in this order, until one finds codes or proves that there are none.
constexpr std::array<std::pair<Rule, ComponentSolver>, 3> component_solvers{{
    {Rule::exponential_model, solve_exponential_model},
    {Rule::local_search, search_locally},
    {Rule::set_model, solve_set_model},
}};

/// Both are small, so that round 1 reaches every component before the work runs out; doubling finds the
/// effort that a hard one needs. Patience is in moves of the tabu search, and work is for one call of a
/// solver.
constexpr std::uint64_t first_patience = 200;
constexpr std::uint64_t first_solver_work = 25;
/// Sweeps over the satellites grow more slowly than the rest, since each goes over a whole block.
constexpr unsigned more_sweeps_per_round = 2;

/// Doubles from round to round.
std::uint64_t effort(std::uint64_t in_first_round, unsigned round) {
  // It keeps the shift from overflowing in a search without a work limit.
  constexpr unsigned most_doublings = 20;
  return round == 0 ? 0 : in_first_round << std::min(round - 1, most_doublings);
}

/// Equal for programs that differ only in the names of their types.
std::vector<std::size_t> shape_of(const SetProgram& program) {
  std::vector<std::size_t> shape = program.required;
  for (const Component::Member& member : program.component.members) {
    shape.push_back(member.is_unary_leaf() ? SIZE_MAX - 1 : SIZE_MAX);
    shape.insert(shape.end(), member.children.begin(), member.children.end());
  }
  return shape;
}

}  // namespace

Incumbent Improver::improve(const SetProgram& program, const Incumbent& greedy, SearchMonitor& monitor) {
  if (greedy.bits == greedy.lower_bound) return greedy;
  Record& record = records_.try_emplace(shape_of(program), Record{greedy}).first->second;
  Incumbent& incumbent = record.incumbent;
  if (std::exchange(record.last_round, round_) == round_) return incumbent;

  const auto is_open = [&] { return incumbent.bits > incumbent.lower_bound && !monitor.must_stop(); };
  if (is_open()) share_bits(program, record, monitor);
  while (round_ > 0 && is_open() && shorten(program, incumbent, monitor)) {
  }
  return incumbent;
}

void Improver::drop_drafts() {
  for (auto& entry : records_) entry.second.draft.reset();
}

void Improver::share_bits(const SetProgram& program, Record& record, SearchMonitor& monitor) const {
  const SharingRecipe recipe{monitor.options().seed + round_, effort(first_patience, round_),
                             method_ == Method::borrowing ? 1 + more_sweeps_per_round * round_ : 0};
  auto shared = try_sharing(program, recipe, monitor);
  if (!shared || shared->bits >= record.incumbent.bits) return;
  assert(shared->bits >= record.incumbent.lower_bound);
  record.draft = std::make_shared<SharingDraft>(std::move(shared->draft));
  record.incumbent = {shared->bits, record.incumbent.lower_bound, shared->rule,
                      SharedCodes{recipe, record.draft}};
}

bool Improver::shorten(const SetProgram& program, Incumbent& incumbent, SearchMonitor& monitor) const {
  for (const auto& [rule, solver] : component_solvers) {
    Attempt attempt = solver(program, incumbent.bits - 1, effort(first_solver_work, round_), monitor);
    if (attempt.result == Attempt::Result::found) {
      const std::size_t bits = attempt.codes.front().size();
      assert(incumbent.lower_bound <= bits && bits < incumbent.bits);
      incumbent = {bits, incumbent.lower_bound, rule,
                   std::make_shared<ComponentCodes>(std::move(attempt.codes))};
      return true;
    }
    if (attempt.result == Attempt::Result::impossible) {
      incumbent.lower_bound = incumbent.bits;
      return false;
    }
  }
  return false;
}

}  // namespace lingcp::latcode
