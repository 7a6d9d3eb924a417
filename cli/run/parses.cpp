#include "run/parses.hpp"

#include <fmt/core.h>

#include "support/json.hpp"

namespace lingcp::cli {
namespace {

/// The answer to one sentence, in any format.
class ParseListing {
 public:
  ParseListing(ItemOutput& output, const ChartRequest& request, const tfs::Grammar& grammar,
               const ChartItem& item)
      : output_(output), request_(request), item_(item) {
    guarded([&] {
      problem_ = grammar.problem(item.text, request.signs, item.location);
      parses_ = solve(*problem_, request.options);
    });
  }

  void print_count() {
    for_each_parse([](const tfs::Parse&) {});
    output_.print(fault_ ? "?\n" : fmt::format("{}\n", total_));
  }

  void print_text() {
    output_.print(fmt::format("{}{}\n", item_.number == 1 ? "" : "\n", item_.text));
    for_each_parse([&](const tfs::Parse& parse) { output_.print('\n' + to_text(parse)); });
    if (!fault_) {
      output_.print(
          fmt::format("\n{} parse{}{}\n", total_, total_ == 1 ? "" : "s",
                      shown() == total_ ? "" : fmt::format(", {} shown; --all lists the rest", shown())));
    }
    if (const auto found = chart()) {
      output_.print(fmt::format("\n{}chart:\n{}", found->outcome == Outcome::exhausted ? "" : "unfinished ",
                                to_text(*found)));
    }
  }

  void print_json() {
    JsonWriter json;
    json.begin_object().key("item").number(item_.number);
    if (problem_) json.key("words").strings(problem_->words());
    if (request_.only_counts) {
      for_each_parse([](const tfs::Parse&) {});
    } else {
      json.key("parses").begin_array();
      for_each_parse([&](const tfs::Parse& parse) { output_.print(json.raw(to_json(parse)).take()); });
      json.end_array().key("exhausted").boolean(!fault_ && shown() == total_);
      if (const auto found = chart()) json.key("chart").raw(to_json(*found));
    }
    fault_ ? json.key("error").string(*fault_) : json.key("count").string(std::to_string(total_));
    if (problem_) write_statistics(json, parses_.statistics());
    output_.print(json.end_object().take() + '\n');
  }

  std::vector<tfs::Parse> to_draw() {
    std::vector<tfs::Parse> all;
    for_each_parse([&](const tfs::Parse& parse) { all.push_back(parse); });
    if (fault_ || (total_ > 0 && shown() == total_)) return all;
    output_.report({item_.location,
                    total_ == 0 ? "no parse"
                                : fmt::format("{} of {} parses drawn; --all draws the rest", shown(), total_),
                    textio::Severity::warning});
    return all;
  }

 private:
  [[nodiscard]] std::uint64_t shown() const { return parses_.statistics().solutions; }

  /// The output's own errors have no line, and end the run.
  void guarded(const std::function<void()>& work) {
    try {
      work();
    } catch (const textio::Error& error) {
      if (error.diagnostic().location.line == 0) throw;
      if (!fault_) fail(error.diagnostic());
    }
  }

  void fail(const textio::Diagnostic& diagnostic) {
    fault_ = to_string(diagnostic);
    output_.report(diagnostic);
  }

  void for_each_parse(const std::function<void(const tfs::Parse&)>& visit) {
    guarded([&] {
      for (const tfs::Parse& parse : parses_) {
        total_ = parse.total;
        visit(parse);
      }
    });
    if (fault_ || parses_.exhausted() || parses_.outcome() == Outcome::solution_limit) return;
    const std::uint64_t edges = parses_.statistics().nodes;
    fail({item_.location,
          parses_.outcome() == Outcome::work_limit
              ? fmt::format("stopped at {} edges; raise --edge-limit, or look with --chart for a rule that "
                            "applies without end",
                            edges)
              : fmt::format("stopped by the {}, at {} edges", to_string(parses_.outcome()), edges)});
  }

  std::optional<tfs::Chart> chart() {
    std::optional<tfs::Chart> found;
    const bool is_wanted = request_.shows_every_chart || (total_ == 0 && !fault_);
    if (problem_ && is_wanted) guarded([&] { found = chart_of(*problem_, request_.options); });
    return found;
  }

  ItemOutput& output_;
  const ChartRequest& request_;
  const ChartItem& item_;
  std::optional<tfs::ParseProblem> problem_;
  Solutions<tfs::Parse> parses_;
  std::size_t total_ = 0;
  std::optional<std::string> fault_;
};

}  // namespace

std::vector<tfs::Parse> answer_sentence(ItemOutput& output, const ChartRequest& request,
                                        const tfs::Grammar& grammar, const ChartItem& item) {
  ParseListing listing(output, request, grammar, item);
  if (request.format == ChartFormat::svg) return listing.to_draw();
  if (request.format == ChartFormat::json) {
    listing.print_json();
  } else if (request.only_counts) {
    listing.print_count();
  } else {
    listing.print_text();
  }
  return {};
}

}  // namespace lingcp::cli
