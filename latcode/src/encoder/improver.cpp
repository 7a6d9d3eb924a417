#include "encoder/improver.hpp"

#include <array>
#include <utility>

#include "encoder/component_solver.hpp"

namespace lingcp::latcode {
namespace {

/// Tried in this order, until one settles the question.
constexpr std::array<ComponentSolver, 1> component_solvers{solve_set_model};

std::vector<std::size_t> shape_of(const SetProgram& program) {
  std::vector<std::size_t> shape = program.required;
  for (const Component::Member& member : program.component.members) {
    shape.push_back(SIZE_MAX);
    shape.insert(shape.end(), member.children.begin(), member.children.end());
  }
  shape.push_back(program.lambda);
  return shape;
}

}  // namespace

void Improver::begin_round(std::uint64_t work) {
  work_ = work;
  wants_more_work_ = false;
}

Findings Improver::improve(const SetProgram& program, const Findings& greedy, SearchMonitor& monitor) {
  if (greedy.bits == greedy.lower_bound) return greedy;
  Record& record = records_.try_emplace(shape_of(program), Record{greedy}).first->second;
  Findings& findings = record.findings;
  bool has_prospects = std::exchange(record.tried_with, work_) < work_;
  while (has_prospects && findings.bits > findings.lower_bound && !monitor.must_stop()) {
    has_prospects = shorten(program, findings, monitor);
  }
  return findings;
}

bool Improver::shorten(const SetProgram& program, Findings& findings, SearchMonitor& monitor) {
  for (const ComponentSolver solver : component_solvers) {
    Attempt attempt = solver(program, findings.bits - 1, work_, monitor);
    switch (attempt.result) {
      case Attempt::Result::found:
        findings.bits = attempt.codes.front().size();
        findings.codes = std::make_shared<ComponentCodes>(std::move(attempt.codes));
        return true;
      case Attempt::Result::impossible:
        findings.lower_bound = findings.bits;
        return false;
      case Attempt::Result::out_of_work:
        wants_more_work_ = true;
        break;
      case Attempt::Result::not_applicable:
        break;
    }
  }
  return false;
}

}  // namespace lingcp::latcode
