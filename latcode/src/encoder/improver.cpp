#include "encoder/improver.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "encoder/component_solver.hpp"
#include "encoder/local_search.hpp"

namespace lingcp::latcode {
namespace {

/// Tried in this order, until one settles the question.
constexpr std::array<std::pair<Rule, ComponentSolver>, 3> component_solvers{{
    {Rule::exponential_model, solve_exponential_model},
    {Rule::local_search, search_locally},
    {Rule::set_model, solve_set_model},
}};

/// Doubles from round to round.
std::uint64_t effort(std::uint64_t in_first_round, unsigned round) {
  constexpr unsigned most_doublings = 20;
  return round == 0 ? 0 : in_first_round << std::min(round - 1, most_doublings);
}

std::vector<std::size_t> shape_of(const SetProgram& program) {
  std::vector<std::size_t> shape = program.required;
  for (const Component::Member& member : program.component.members) {
    shape.push_back(member.is_unary_leaf() ? SIZE_MAX - 1 : SIZE_MAX);
    shape.insert(shape.end(), member.children.begin(), member.children.end());
  }
  return shape;
}

}  // namespace

Findings Improver::improve(const SetProgram& program, const Findings& greedy, SearchMonitor& monitor) {
  if (greedy.bits == greedy.lower_bound) return greedy;
  Record& record = records_.try_emplace(shape_of(program), Record{greedy}).first->second;
  Findings& findings = record.findings;
  if (std::exchange(record.last_round, round_) == round_) return findings;

  const auto is_open = [&] { return findings.bits > findings.lower_bound && !monitor.must_stop(); };
  if (is_open()) share_bits(program, record, monitor);
  while (round_ > 0 && is_open() && shorten(program, findings, monitor)) {
  }
  return findings;
}

void Improver::drop_drafts() {
  for (auto& entry : records_) entry.second.draft.reset();
}

void Improver::share_bits(const SetProgram& program, Record& record, SearchMonitor& monitor) const {
  const SharingRecipe recipe{monitor.options().seed + round_, effort(200, round_),
                             method_ == Method::borrowing ? 1 + 2 * round_ : 0};
  auto shared = try_sharing(program, recipe, monitor);
  if (!shared || shared->bits >= record.findings.bits) return;
  record.draft = std::make_shared<SharingDraft>(std::move(shared->draft));
  record.findings = {shared->bits, record.findings.lower_bound, shared->rule,
                     SharedCodes{recipe, record.draft}};
}

bool Improver::shorten(const SetProgram& program, Findings& findings, SearchMonitor& monitor) const {
  for (const auto& [rule, solver] : component_solvers) {
    Attempt attempt = solver(program, findings.bits - 1, effort(25, round_), monitor);
    if (attempt.result == Attempt::Result::found) {
      const std::size_t bits = attempt.codes.front().size();
      findings = {bits, findings.lower_bound, rule,
                  std::make_shared<ComponentCodes>(std::move(attempt.codes))};
      return true;
    }
    if (attempt.result == Attempt::Result::impossible) {
      findings.lower_bound = findings.bits;
      return false;
    }
  }
  return false;
}

}  // namespace lingcp::latcode
