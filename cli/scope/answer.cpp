#include <fmt/core.h>

#include <lingcp/dominance/write.hpp>

#include "scope/printer.hpp"

namespace lingcp::cli {
namespace {

using dominance::NodeId;
using dominance::Problem;
using dominance::Relations;

/// Ends the answer to one item.
struct Unanswered : std::invalid_argument {
  using std::invalid_argument::invalid_argument;
};

void require_finished(Outcome outcome) {
  if (outcome == Outcome::exhausted || outcome == Outcome::solution_limit) return;
  throw Unanswered(fmt::format("stopped by the {}", to_string(outcome)));
}

/// The work of these grows with the square of the number of nodes, or faster.
void require_modest_size(const ScopeRequest& request, const Problem& problem) {
  constexpr std::size_t most_nodes = 2000;
  const bool needs_pairs = request.relations || request.classes || request.format == ScopeFormat::svg ||
                           request.listing == ScopeRequest::Listing::graph;
  const std::size_t nodes = problem.constraint().nodes().size();
  if (needs_pairs && nodes > most_nodes) {
    throw Unanswered(fmt::format(
        "there are {} nodes, and the limit of --relations, --classify, --graph and --to svg is {}", nodes,
        most_nodes));
  }
}

Problem problem_of(const ScopeRequest& request, dominance::Item& item) {
  auto* const mrs = std::get_if<dominance::Mrs>(&item.content);
  if (request.format == ScopeFormat::mrs && mrs == nullptr)
    throw Unanswered("only an MRS can be written as one");
  Problem problem = mrs != nullptr
                        ? Problem(std::move(*mrs), request.settings)
                        : Problem(std::get<dominance::Constraint>(std::move(item.content)), request.settings);
  require_modest_size(request, problem);
  for (const auto& [left, relations, right] : request.requirements) {
    problem = problem.with(problem.node_called(left), relations, problem.node_called(right));
  }
  return problem;
}

class ScopeAnswer {
 public:
  ScopeAnswer(const ScopeRequest& request, Problem problem, ScopePrinter& printer)
      : request_(request), problem_(std::move(problem)), printer_(printer), budget_(request.options) {}

  void print() {
    using Listing = ScopeRequest::Listing;
    const ScopeSummary summary = summarise();
    printer_.summary(summary);
    if (request_.listing == Listing::graph) printer_.solution(graph_text());
    require_finished(summary.tally.outcome);
    if (summary.tally.count == 0) return;
    if (request_.listing == Listing::models) list(dominance::Models{problem_});
    if (request_.listing == Listing::samples) list(dominance::Samples{problem_});
    if (request_.listing != Listing::solutions) return;
    if (request_.skipped == 0) return list(problem_);
    list(dominance::Skipping{problem_, request_.skipped});
  }

 private:
  ScopeSummary summarise() {
    ScopeSummary summary{request_.models ? count(dominance::Models{problem_}, budget_.remaining())
                                         : count(problem_, budget_.remaining()),
                         problem_.oddities()};
    if (request_.classes) summary.classes = classify(problem_);
    if (summary.tally.outcome != Outcome::exhausted) return summary;
    if (summary.tally.count == 0) {
      for (std::string& reason : explain(problem_, budget_.remaining()))
        summary.problems.push_back(std::move(reason));
    } else if (request_.skipped >= summary.tally.count) {
      summary.problems.emplace_back("--nth is past the last reading");
    }
    if (request_.relations) summary.relations = outscopings();
    return summary;
  }

  std::vector<Outscoping> outscopings() {
    const auto [possible, outcome] = scope_relations(problem_, budget_.remaining());
    require_finished(outcome);
    std::vector<Outscoping> found;
    const auto& nodes = problem_.constraint().nodes();
    for (std::size_t x = 0; x < nodes.size(); ++x) {
      for (std::size_t y = 0; y < nodes.size(); ++y) {
        const Relations relations = possible.at(static_cast<NodeId>(x), static_cast<NodeId>(y));
        if (x == y || nodes[x].children.empty() || nodes[y].children.empty() || relations == Relations::none)
          continue;
        const char* const where_possible = relations == Relations::above ? "all" : "some";
        found.push_back(
            {&nodes[x], &nodes[y], includes(relations, Relations::above) ? where_possible : "none"});
      }
    }
    return found;
  }

  void list(const auto& task) {
    SearchOptions options = budget_.remaining();
    options.solution_limit = request_.limit;
    auto solutions = solve(task, options);
    for (const auto& solution : solutions) printer_.solution(text_of(solution));
    require_finished(solutions.outcome());
  }

  [[nodiscard]] std::string graph_text() const {
    if (request_.format == ScopeFormat::dot) return to_dot(problem_);
    return request_.format == ScopeFormat::svg ? to_svg(problem_) : to_domcon_oz(problem_);
  }

  [[nodiscard]] std::string text_of(const dominance::Reading& reading) const {
    switch (request_.format) {
      case ScopeFormat::mrs:
        return to_simple_mrs(to_mrs(reading));
      case ScopeFormat::pluggings:
        return to_pluggings(reading);
      case ScopeFormat::domcon_oz:
        return to_domcon_oz(reading);
      case ScopeFormat::dot:
        return to_dot(reading);
      case ScopeFormat::svg:
        return to_svg(reading);
      case ScopeFormat::formula:
        break;
    }
    return to_formula(reading);
  }

  [[nodiscard]] std::string text_of(const dominance::RelationTable& model) const {
    const auto& nodes = problem_.constraint().nodes();
    std::string text;
    for (std::size_t x = 0; x < model.size(); ++x) {
      for (std::size_t y = x + 1; y < model.size(); ++y) {
        text +=
            fmt::format("{}{} {} {}", text.empty() ? "" : ", ", nodes[x].name,
                        to_string(model.at(static_cast<NodeId>(x), static_cast<NodeId>(y))), nodes[y].name);
      }
    }
    return text;
  }

  const ScopeRequest& request_;
  Problem problem_;
  ScopePrinter& printer_;
  /// The limits hold for all the work on the item together.
  SearchMonitor budget_;
};

}  // namespace

void answer_scope(const ScopeRequest& request, std::size_t number, dominance::Item item, ItemOutput& output) {
  const auto printer = scope_printer(request, number, item, output);
  std::optional<textio::Diagnostic> error;
  if (const auto* unreadable = std::get_if<textio::Diagnostic>(&item.content)) {
    error = *unreadable;
  } else {
    try {
      ScopeAnswer(request, problem_of(request, item), *printer).print();
    } catch (const std::invalid_argument& refusal) {
      error = {item.location, refusal.what()};
    } catch (const std::bad_alloc&) {
      error = {item.location, "out of memory"};
    }
  }
  printer->close(error);
  if (error) output.report(*error);
}

}  // namespace lingcp::cli
