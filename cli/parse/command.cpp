#include <atomic>
#include <iterator>

#include <fmt/core.h>

#include <lingcp/textio/input.hpp>

#include "commands.hpp"
#include "parse/json.hpp"
#include "parse/request.hpp"
#include "support/console.hpp"

namespace lingcp::cli {
namespace {

using dependency::Grammar;

constexpr std::uint64_t default_parse_limit = 10;

/// The trees of all items, for one picture in input order.
class Gallery {
 public:
  void add(std::size_t item, std::vector<dependency::Tree> trees) {
    const std::scoped_lock lock(mutex_);
    trees_of_item_[item] = std::move(trees);
  }

  [[nodiscard]] std::string picture() && {
    std::vector<dependency::Tree> all;
    for (auto& [item, trees] : trees_of_item_) std::move(trees.begin(), trees.end(), std::back_inserter(all));
    return dependency::to_svg(all);
  }

 private:
  std::mutex mutex_;
  std::map<std::size_t, std::vector<dependency::Tree>> trees_of_item_;
};

class ParseCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.option("FILE", file_, "", "Text with one sentence a line; - is standard input");
    flags.option("-s,--sentence", sentence_, "SENTENCE", "Parse this sentence");
    flags.option("-g,--grammar", grammar_file_, "GRAMMAR",
                 "A grammar file; the default is the built-in German one");
    flags.option(
        "--limit", limit_,
        fmt::format("The most parses or orders of a sentence; the default is {} parses, and all orders",
                    default_parse_limit),
        1);
    flags.flag("--all", all_, "List all parses");
    flags.flag("--json", json_, "Write one JSON object a sentence");
    flags.choice<ParseFormat>("--to", request_.format,
                              {{"conllu", ParseFormat::conllu}, {"svg", ParseFormat::svg}},
                              "Write the trees in this format");
    flags.flag("--features", features_, "Show each word's lemma, category, field and features in the tree");
    flags.flag("--no-explain", no_explain_, "Do not look for the reason why a sentence has no parse");
    flags.flag("--propagate", propagate_, "Show what propagation settles without search");
    flags.flag("--orders", orders_, "List the grammatical orders of the words");
    flags.option("--test", suite_, "SUITE", "Check the grammar against a file of judged sentences");
    flags.limits(request_.options, "for each sentence");
    flags.jobs(jobs_);
    flags.at_most_one_of({"FILE", "--sentence", "--test"});
    flags.at_most_one_of({"--limit", "--all", "--propagate", "--test"});
    flags.at_most_one_of({"--orders", "--propagate", "--test"});
    flags.at_most_one_of({"--to", "--propagate", "--test"});
    flags.at_most_one_of({"--to", "--json"});
    flags.examples({"lingcp parse -s \"Den Mann liebt die Frau.\"",
                    "lingcp parse -g english.dg --all --json sentences.txt",
                    "lingcp parse --orders -s \"die Frau den Mann liebt\"",
                    "lingcp parse -g english.dg --test judged.tsv"});
  }

  ExitCode run() override {
    complete_request();
    const Grammar grammar = grammar_file_ ? Grammar::read(*grammar_file_, report) : Grammar::german();

    ItemPool pool(jobs_);
    request_.options.stop_token = pool.stop_token();
    try {
      if (sentence_) pool.submit(task_for(grammar, {++items_, *sentence_, {"<sentence>", 1, 1}}));
      if (file_) submit_lines(pool, grammar, textio::TextStream::open(*file_, report));
    } catch (const textio::Error&) {
      // The sentences before the fault in the file still get their answers.
      if (items_ > 0) finish(pool);
      throw;
    }
    return finish(pool);
  }

 private:
  void complete_request() {
    if (suite_) file_ = suite_;
    if (!file_ && !sentence_) throw UsageError("give a FILE, - for standard input, or -s SENTENCE");
    if (file_ == "-" && grammar_file_ == "-") {
      throw UsageError("the grammar and the sentences cannot both come from standard input");
    }
    request_.options.solution_limit = limit_ || all_ || orders_ ? limit_ : default_parse_limit;
    if (json_) request_.format = ParseFormat::json;
    if (features_) request_.detail = dependency::Detail::features;
    request_.explains = !no_explain_;
    request_.draw = [this](std::size_t item, std::vector<dependency::Tree> trees) {
      gallery_.add(item, std::move(trees));
    };
  }

  void submit_lines(ItemPool& pool, const Grammar& grammar, textio::TextStream input) {
    while (const auto line = input.read_line()) {
      const std::size_t start = line->find_first_not_of(" \t");
      if (start == std::string_view::npos || (suite_ && (*line)[start] == '#')) continue;
      pool.submit(task_for(grammar, {++items_, std::string(*line), {input.name(), input.line_number(), 1}}),
                  input.fraction_read());
    }
    if (suite_ && items_ == 0)
      throw textio::Error(
          {input.name()},
          "the suite has no sentences; add rows of a sentence, a tab and its number of parses");
  }

  [[nodiscard]] ItemPool::Task task_for(const Grammar& grammar, SentenceItem item) {
    return [this, grammar, item = std::move(item)](ItemOutput& output) {
      try {
        answer(output, grammar, item);
      } catch (const textio::Error& error) {
        // An error with no line is about the output, not about this sentence.
        if (error.diagnostic().location.line == 0) throw;
        output.report(error.diagnostic());
        if (json_)
          output.print(begin_sentence(item.number).key("error").string(error.what()).end_object().take() +
                       '\n');
      }
    };
  }

  void answer(ItemOutput& output, const Grammar& grammar, const SentenceItem& item) {
    if (propagate_) return answer_with_domains(output, request_, grammar, item);
    if (orders_) return answer_with_orders(output, request_, grammar, item);
    if (!suite_) return answer_with_parses(output, request_, grammar, item);
    if (answer_with_verdict(output, request_, grammar, item)) ++passed_;
  }

  ExitCode finish(ItemPool& pool) {
    const ExitCode code = pool.finish();
    if (request_.format == ParseFormat::svg) print(std::move(gallery_).picture());
    if (!suite_) return code;
    if (!json_) print(fmt::format("{} of {} sentences pass\n", passed_.load(), items_));
    return passed_ == items_ ? code : ExitCode::item_failed;
  }

  std::optional<std::string> file_;
  std::optional<std::string> sentence_;
  std::optional<std::string> suite_;
  std::optional<std::string> grammar_file_;
  std::optional<std::uint64_t> limit_;
  bool all_ = false;
  bool json_ = false;
  bool features_ = false;
  bool no_explain_ = false;
  bool propagate_ = false;
  bool orders_ = false;
  unsigned jobs_ = 1;
  ParseRequest request_;
  Gallery gallery_;
  std::size_t items_ = 0;
  std::atomic<std::size_t> passed_ = 0;
};

}  // namespace

std::unique_ptr<Command> parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace lingcp::cli
