#include <fmt/core.h>

#include <lingcp/dominance/drawing.hpp>
#include <lingcp/dominance/write.hpp>

#include "scope/printer.hpp"

namespace lingcp::cli {
namespace {

using dominance::NodeId;
using dominance::Problem;
using dominance::Relations;
using dominance::Tally;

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
  ScopeAnswer(const ScopeRequest& request, Problem problem, ScopePrinter& printer, ItemOutput& output)
      : request_(request),
        problem_(std::move(problem)),
        printer_(printer),
        output_(output),
        budget_(request.options) {}

  void print() {
    const bool needs_no_count = request_.skipped == 0 && request_.listing == Listing::solutions;
    if (!needs_no_count && request_.listing != Listing::models)
      return count_then_list(tally(budget_.remaining()));
    const Tally quick = tally(for_at_most(patience));
    if (quick.outcome == Outcome::exhausted) return count_then_list(quick);
    // To show that there is no reading, the count is far faster than the listing.
    if (!has_solution_at_hand()) return count_then_list(tally(budget_.remaining()));
    list_then_count();
  }

 private:
  using Listing = ScopeRequest::Listing;

  /// How long a count may hold up the listing: about what a user does not notice.
  static constexpr Seconds patience{0.25};
  /// How long to look for a first solution before the count goes on.
  static constexpr Seconds first_solution_time{10};
  /// In splits of the chart: a second or two, which is enough for nearly all of the ERG's gold MRSs.
  static constexpr std::uint64_t work_for_optional_count = 10'000'000;

  /// Leaves most of the item's time to what follows.
  [[nodiscard]] SearchOptions for_at_most(Seconds time) const {
    SearchOptions options = budget_.remaining();
    options.time_limit = options.time_limit ? std::min(time, *options.time_limit / 3) : time;
    return options;
  }

  [[nodiscard]] Tally tally(const SearchOptions& options) const {
    return request_.models ? count(dominance::Models{problem_}, options) : count(problem_, options);
  }

  [[nodiscard]] bool has_solution_at_hand() const {
    const SearchOptions options = for_at_most(first_solution_time);
    if (request_.models) return solve(dominance::Models{problem_}, options).next() != nullptr;
    return solve(problem_, options).next() != nullptr;
  }

  void count_then_list(const Tally& total) {
    printer_.summary(summarise(total));
    if (request_.listing == Listing::graph) print_graph();
    require_finished(total.outcome);
    if (total.count != 0 && request_.listing != Listing::graph && request_.listing != Listing::nothing)
      require_finished(list().outcome);
  }

  void list_then_count() {
    Tally total = list();
    output_.flush();
    const bool counts_on = total.outcome == Outcome::solution_limit && printer_.shows_count();
    if (counts_on) {
      SearchOptions options = budget_.remaining();
      if (request_.count_is_optional) options.work_limit = work_for_optional_count;
      const dominance::Count listed = total.count;
      total = tally(options);
      total.count = std::max(total.count, listed);
    }
    ScopeSummary summary = summarise(total);
    const bool is_given_up = counts_on && request_.count_is_optional && total.outcome == Outcome::work_limit;
    if (is_given_up) summary.problems.emplace_back("the count was cut short; without --limit it goes on");
    printer_.summary(summary);
    if (!is_given_up) require_finished(total.outcome);
  }

  ScopeSummary summarise(const Tally& total) {
    ScopeSummary summary{total, problem_.oddities()};
    if (request_.classes) summary.classes = classify(problem_);
    if (summary.tally.outcome != Outcome::exhausted) return summary;
    if (summary.tally.count == 0) {
      const std::vector<std::string> reasons = explain(problem_, budget_.remaining());
      summary.problems.insert(summary.problems.begin(), reasons.begin(), reasons.end());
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

  /// Tells how many it listed, and why it stopped.
  Tally list() {
    if (request_.listing == Listing::models) return list(dominance::Models{problem_});
    if (request_.listing == Listing::samples) return list(dominance::Samples{problem_});
    return request_.skipped == 0 ? list(problem_) : list(dominance::Skipping{problem_, request_.skipped});
  }

  Tally list(const auto& task) {
    SearchOptions options = budget_.remaining();
    options.solution_limit = request_.limit;
    auto solutions = solve(task, options);
    for (const auto& solution : solutions) print_solution(solution);
    return {solutions.statistics().solutions, solutions.outcome(), solutions.statistics()};
  }

  void print_graph() {
    if (request_.format == ScopeFormat::svg) return printer_.picture(draw(problem_));
    printer_.solution(request_.format == ScopeFormat::dot ? to_dot(problem_) : to_domcon_oz(problem_));
  }

  void print_solution(const dominance::Reading& reading) {
    switch (request_.format) {
      case ScopeFormat::formula:
        return printer_.solution(to_formula(reading));
      case ScopeFormat::mrs:
        return printer_.solution(to_simple_mrs(to_mrs(reading)));
      case ScopeFormat::pluggings:
        return printer_.solution(to_pluggings(reading));
      case ScopeFormat::domcon_oz:
        return printer_.solution(to_domcon_oz(reading));
      case ScopeFormat::dot:
        return printer_.solution(to_dot(reading));
      case ScopeFormat::svg:
        return printer_.picture(draw(reading));
    }
  }

  void print_solution(const dominance::RelationTable& model) {
    const auto& nodes = problem_.constraint().nodes();
    std::string text;
    for (std::size_t x = 0; x < model.size(); ++x) {
      for (std::size_t y = x + 1; y < model.size(); ++y) {
        text +=
            fmt::format("{}{} {} {}", text.empty() ? "" : ", ", nodes[x].name,
                        to_string(model.at(static_cast<NodeId>(x), static_cast<NodeId>(y))), nodes[y].name);
      }
    }
    printer_.solution(text);
  }

  const ScopeRequest& request_;
  Problem problem_;
  ScopePrinter& printer_;
  ItemOutput& output_;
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
      ScopeAnswer(request, problem_of(request, item), *printer, output).print();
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
