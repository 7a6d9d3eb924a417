#include <fmt/core.h>

#include <lingcp/dominance/write.hpp>

#include "scope/printer.hpp"

namespace lingcp::cli {
namespace {

using dominance::NodeId;

std::string model_text(const dominance::Constraint& constraint, const dominance::RelationTable& model) {
  std::string text;
  for (std::size_t x = 0; x < model.size(); ++x) {
    for (std::size_t y = x + 1; y < model.size(); ++y) {
      text += fmt::format("{}{} {} {}", text.empty() ? "" : ", ", constraint.nodes()[x].name,
                          to_string(model.at(static_cast<NodeId>(x), static_cast<NodeId>(y))),
                          constraint.nodes()[y].name);
    }
  }
  return text;
}

std::string reading_text(const dominance::Reading& reading, ReadingFormat format) {
  return format == ReadingFormat::mrs ? to_simple_mrs(to_mrs(reading)) : to_formula(reading);
}

/// Returns the limit that stopped it, if one did.
template <class Task>
std::optional<Outcome> count_and_list(const ScopeRequest& request, const dominance::Problem& problem,
                                      const Task& task, const auto& text_of, ScopePrinter& printer) {
  const SearchMonitor budget(request.options);
  const dominance::Tally tally = count(task, budget.remaining());
  std::vector<std::string> problems = problem.oddities();
  const bool has_none = tally.outcome == Outcome::exhausted && tally.count == 0;
  if (has_none) {
    for (std::string& reason : explain_failure(problem, budget.remaining()))
      problems.push_back(std::move(reason));
  }
  printer.counted(tally, problems);
  if (tally.outcome != Outcome::exhausted) return tally.outcome;
  if (has_none || request.limit == 0) return std::nullopt;

  SearchOptions listing = budget.remaining();
  listing.solution_limit = request.limit;
  auto solutions = solve(task, listing);
  for (const auto& solution : solutions) printer.solution(text_of(solution));
  if (solutions.exhausted() || solutions.outcome() == Outcome::solution_limit) return std::nullopt;
  return solutions.outcome();
}

std::optional<std::string> try_to_answer(const ScopeRequest& request, const dominance::Problem& problem,
                                         ScopePrinter& printer) {
  if (request.format == ReadingFormat::mrs && problem.mrs() == nullptr)
    return "only an MRS can be written as one";
  const auto of_model = [&](const auto& model) { return model_text(problem.constraint(), model); };
  const auto of_reading = [&](const auto& reading) { return reading_text(reading, request.format); };
  const auto limit = request.models
                         ? count_and_list(request, problem, dominance::Models{problem}, of_model, printer)
                         : count_and_list(request, problem, problem, of_reading, printer);
  if (!limit) return std::nullopt;
  return fmt::format("stopped by the {}", to_string(*limit));
}

}  // namespace

void answer_scope(const ScopeRequest& request, std::size_t number, dominance::Item item, ItemOutput& output) {
  const auto printer = scope_printer(request, number, item, output);
  std::optional<textio::Diagnostic> error;
  if (const auto* unreadable = std::get_if<textio::Diagnostic>(&item.content)) {
    error = *unreadable;
  } else {
    auto* const mrs = std::get_if<dominance::Mrs>(&item.content);
    const dominance::Problem problem =
        mrs != nullptr
            ? dominance::Problem(std::move(*mrs), request.settings)
            : dominance::Problem(std::get<dominance::Constraint>(std::move(item.content)), request.settings);
    if (auto message = try_to_answer(request, problem, *printer))
      error = {item.location, std::move(*message)};
  }
  printer->close(error);
  if (error) output.report(*error);
}

}  // namespace lingcp::cli
