#include "run/sentences.hpp"

#include <iostream>
#include <iterator>

#include <fmt/core.h>

#include "support/console.hpp"

namespace lingcp::cli {
namespace {

/// A grammar parses one sentence at a time, so each job reads its own.
class GrammarShelf {
 public:
  GrammarShelf(tfs::Grammar first, std::function<tfs::Grammar()> read_another)
      : idle_{std::move(first)}, read_another_(std::move(read_another)) {}

  tfs::Grammar borrow() {
    std::unique_lock lock(mutex_);
    if (idle_.empty()) {
      lock.unlock();
      return read_another_();
    }
    tfs::Grammar grammar = std::move(idle_.back());
    idle_.pop_back();
    return grammar;
  }

  void give_back(tfs::Grammar grammar) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(grammar));
  }

 private:
  std::mutex mutex_;
  std::vector<tfs::Grammar> idle_;
  std::function<tfs::Grammar()> read_another_;
};

/// Answers sentences in the order in which they are added.
class SentenceQueue {
 public:
  SentenceQueue(GrammarShelf& shelf, ChartRequest request, unsigned jobs)
      : shelf_(shelf), request_(std::move(request)), pool_(jobs) {
    request_.options.stop_token = pool_.stop_token();
  }

  void add(std::string text, textio::Location location, std::optional<double> fraction_read = std::nullopt) {
    std::vector<tfs::Parse>& to_draw = to_draw_.emplace_back();
    pool_.submit(
        [this, &to_draw,
         item = ChartItem{to_draw_.size(), std::move(text), std::move(location)}](ItemOutput& output) {
          tfs::Grammar grammar = shelf_.borrow();
          to_draw = answer_sentence(output, request_, grammar, item);
          shelf_.give_back(std::move(grammar));
        },
        fraction_read);
  }

  void add_lines(textio::TextStream input) {
    while (const auto line = input.read_line()) {
      if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
      add(std::string(*line), {input.name(), input.line_number(), 1}, input.fraction_read());
    }
  }

  ExitCode finish() {
    const ExitCode code = pool_.finish();
    std::vector<tfs::Parse> all;
    for (auto& parses : to_draw_) std::move(parses.begin(), parses.end(), std::back_inserter(all));
    if (request_.format == ChartFormat::svg && !to_draw_.empty()) print(to_svg(all));
    return code;
  }

 private:
  GrammarShelf& shelf_;
  ChartRequest request_;
  /// One place for each item.
  std::deque<std::vector<tfs::Parse>> to_draw_;
  ItemPool pool_;
};

}  // namespace

void Sentences::declare(Flags& flags) {
  flags.input("--parse", file_, "FILE", "Parse this text, one sentence a line; '-' is standard input",
              ExpectedFiles{});
  flags.option("-s,--sentence", sentences_, "SENTENCE", "Parse this sentence; may be given many times");
  flags.flag("--count", request_.only_counts, "Only count the parses of each sentence");
  flags.option("--root", root_, "DESCRIPTION", "What the sign of a parse must satisfy");
  flags.choice<tfs::Signs>("--signs", signs_,
                           {{"none", tfs::Signs::none}, {"root", tfs::Signs::root}, {"all", tfs::Signs::all}},
                           "Which signs to show as matrices; by default the root's");
  flags.flag("--chart", request_.shows_every_chart,
             "Show the chart of each sentence, and not only of one that fails");
  flags.option("--edge-limit", edge_limit_,
               fmt::format("Stop a sentence at this many edges; by default {}", tfs::default_edge_limit), 1);
  flags.jobs(jobs_);
  flags.at_most_one_of({"--parse", "--sentence", "--goal"});
  flags.at_most_one_of({"--count", "--limit", "--all"});
  flags.at_most_one_of({"--count", "--chart", "--to"});
  flags.at_most_one_of({"--count", "--signs"});
}

bool Sentences::are_given() const {
  if (file_ || !sentences_.empty()) return true;
  if (request_.only_counts || request_.shows_every_chart || root_ || signs_ || edge_limit_) {
    throw UsageError("--count, --root, --signs, --chart and --edge-limit need --parse FILE or -s SENTENCE");
  }
  return false;
}

void Sentences::complete_request(const SearchOptions& options, ChartFormat format) {
  request_.options = options;
  request_.options.work_limit = edge_limit_;
  request_.signs = request_.only_counts ? tfs::Signs::none : signs_.value_or(tfs::Signs::root);
  request_.format = format;
}

ExitCode Sentences::parse(const ProgramFile& grammar, const SearchOptions& options, ChartFormat format) {
  if (file_ == "-" && grammar.path() == "-") {
    throw UsageError("the grammar and the sentences cannot both come from standard input");
  }
  complete_request(options, format);
  const auto read = [&](std::function<void(const textio::Diagnostic&)> on_diagnostic) {
    const auto write = [](std::string_view text) { std::cerr << text; };
    const tfs::Grammar whole = grammar.read_grammar({std::move(on_diagnostic), write, options});
    return root_ ? whole.with_root(*root_) : whole;
  };
  bool has_errors = false;
  const auto note = [&](const textio::Diagnostic& diagnostic) {
    report(diagnostic);
    has_errors = has_errors || diagnostic.severity == textio::Severity::error;
  };
  GrammarShelf shelf(read(note), [&] { return read([](const textio::Diagnostic&) {}); });

  SentenceQueue queue(shelf, request_, jobs_);
  try {
    for (const std::string& sentence : sentences_) queue.add(sentence, {"<sentence>", 1, 1});
    if (file_) queue.add_lines(textio::TextStream::open(*file_, report));
  } catch (const textio::Error&) {
    // The sentences before the fault in the file still get their answers.
    queue.finish();
    throw;
  }
  const ExitCode code = queue.finish();
  return has_errors ? ExitCode::item_failed : code;
}

}  // namespace lingcp::cli
