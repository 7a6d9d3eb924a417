#include <algorithm>
#include <array>
#include <atomic>
#include <iterator>

#include <fmt/core.h>

#include <lingcp/textio/input.hpp>

#include "commands.hpp"
#include "parse/items.hpp"
#include "parse/json.hpp"
#include "parse/treebank.hpp"
#include "support/console.hpp"

namespace lingcp::cli {
namespace {

using dependency::Constraints;
using dependency::Grammar;

constexpr std::uint64_t default_parse_limit = 10;
/// A proof can take exponential time, and a good tree is at hand long before.
constexpr Seconds default_ranking_time{10};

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
    flags.input("FILE", file_, "", "CoNLL-U, or text with one sentence a line; - is standard input",
                {.kinds = {FileKind::conllu}, .has_format_flag = true});
    flags.option("-s,--sentence", sentence_, "SENTENCE", "Parse this sentence");
    flags.input("-g,--grammar", grammar_file_, "GRAMMAR",
                "A grammar file; the default is the built-in German one",
                {.kinds = {FileKind::dependency_grammar}});
    flags.option(
        "--limit", limit_,
        fmt::format("The most parses or orders of a sentence; the default is {} parses, and all orders",
                    default_parse_limit),
        1);
    flags.flag("--all", all_, "List all parses");
    flags.option("--best", best_,
                 "List the N trees with the best scores; the default is 1 if there are scores", 1);
    flags.input("--scores", scores_file_, "FILE",
                "Scores on arcs, as a line of JSON for each sentence, in place of the grammar's",
                ExpectedFiles{});
    flags.choice<Constraints>(
        "--constraints", request_.ranks,
        {{"hard", Constraints::hard}, {"soft", Constraints::soft}, {"none", Constraints::none}},
        "soft: without a parse, take the trees with the fewest violations; none: go by the scores alone");
    flags.flag("--keep-heads", request_.keep.heads, "Keep each HEAD that the CoNLL-U gives");
    flags.flag("--keep-roles", request_.keep.roles, "Keep each DEPREL that the CoNLL-U gives");
    flags.choice<SentenceFormat>("--from", from_,
                                 {{"conllu", SentenceFormat::conllu}, {"text", SentenceFormat::text}},
                                 "Read FILE in this format, whatever it looks like");
    flags.flag("--json", json_, "Write one JSON object a sentence");
    flags.choice<ParseFormat>(
        "--to", to_,
        {{"conllu", ParseFormat::conllu}, {"svg", ParseFormat::svg}, {"text", ParseFormat::text}},
        "Write the trees in this format; the default is that of the input");
    flags.flag("--features", features_, "Show each word's lemma, category, field and features in the tree");
    flags.flag("--no-explain", no_explain_, "Do not look for the reason why a sentence has no parse");
    flags.flag("--propagate", propagate_, "Show what propagation settles without search");
    flags.flag("--orders", orders_, "List the grammatical orders of the words");
    flags.input("--test", suite_, "SUITE", "Check the grammar against a file of judged sentences",
                ExpectedFiles{});
    flags.flag("--check", check_, "List the constraints that the annotated trees of FILE break");
    flags.flag("--evaluate", evaluate_, "Measure the best trees against the annotated trees of FILE");
    flags.limits(request_.options, "for each sentence");
    flags.jobs(jobs_);
    flags.at_most_one_of({"FILE", "--sentence", "--test"});
    flags.at_most_one_of({"--limit", "--all", "--best", "--propagate", "--test", "--check", "--evaluate"});
    flags.at_most_one_of({"--orders", "--best", "--propagate", "--test", "--check", "--evaluate"});
    for (const char* ranking : {"--scores", "--constraints"})
      flags.at_most_one_of({ranking, "--orders", "--propagate", "--test", "--check"});
    flags.at_most_one_of({"--to", "--propagate", "--test", "--check", "--evaluate"});
    flags.at_most_one_of({"--to", "--json"});
    flags.examples({"lingcp parse -s \"Den Mann liebt die Frau.\"",
                    "lingcp parse -g english.dg --all --json sentences.txt",
                    "lingcp parse -g induced.dg --best 3 tagged.conllu",
                    "lingcp parse -g induced.dg --check treebank.conllu",
                    "lingcp parse --orders -s \"die Frau den Mann liebt\"",
                    "lingcp parse -g english.dg --test judged.tsv"});
  }

  ExitCode run() override {
    check_sources();
    const Grammar grammar = grammar_file_ ? Grammar::read(*grammar_file_, report) : Grammar::german();
    auto input = file_ ? std::optional(textio::TextStream::open(*file_, report)) : std::nullopt;
    const std::string name = input ? input->name() : "<sentence>";
    const bool is_tagged =
        input && !suite_ && (from_ ? from_ == SentenceFormat::conllu : dependency::is_conllu(*input));
    complete_request(grammar, is_tagged);

    ItemPool pool(jobs_);
    request_.options.stop_token = pool.stop_token();
    SentenceItems items(scores_file_, [&](SentenceItem item, std::optional<double> fraction_read) {
      pool.submit(task_for(grammar, std::move(item)), fraction_read);
    });
    try {
      if (!input) {
        items.add({.text = sentence_.value_or(""), .location = {name, 1, 1}});
      } else if (is_tagged) {
        items.add_conllu(std::move(*input));
      } else if (suite_) {
        items.add_suite(std::move(*input));
      } else {
        items.add_lines(std::move(*input));
      }
      items.finish();
      if (items.count() == 0) report({{name}, "there are no sentences", textio::Severity::warning});
    } catch (const textio::Error&) {
      // The sentences before the fault in the file still get their answers.
      if (items.count() > 0) finish(pool, items.count());
      throw;
    }
    return finish(pool, items.count());
  }

 private:
  void check_sources() {
    if (suite_) file_ = suite_;
    if (!file_ && !sentence_) throw UsageError("give a FILE, - for standard input, or -s SENTENCE");
    if (std::ranges::count(std::array{file_, grammar_file_, scores_file_}, "-") > 1)
      throw UsageError("only one of the grammar, the sentences and the scores can come from standard input");
  }

  void complete_request(const Grammar& grammar, bool is_tagged) {
    if (!is_tagged && (check_ || evaluate_ || request_.keep.heads || request_.keep.roles))
      throw UsageError("--check, --evaluate, --keep-heads and --keep-roles need a FILE in CoNLL-U");
    if (is_tagged && orders_) throw UsageError("--orders needs plain text, not CoNLL-U");
    const bool lists_parses = !orders_ && !propagate_ && !suite_ && !check_;
    if (!request_.ranks && lists_parses && (best_ || scores_file_ || evaluate_ || grammar.has_scores()))
      request_.ranks = Constraints::hard;
    if (request_.ranks && !request_.options.time_limit) request_.options.time_limit = default_ranking_time;
    if (!all_)
      request_.options.solution_limit =
          limit_ || orders_ ? limit_ : best_.value_or(request_.ranks ? 1 : default_parse_limit);
    const bool keeps_conllu = is_tagged && lists_parses && !evaluate_ && !features_;
    request_.format =
        json_ ? ParseFormat::json : to_.value_or(keeps_conllu ? ParseFormat::conllu : ParseFormat::text);
    if (features_) request_.detail = dependency::Detail::features;
    request_.explains = !no_explain_;
    request_.draw = [this](std::size_t item, std::vector<dependency::Tree> trees) {
      gallery_.add(item, std::move(trees));
    };
  }

  [[nodiscard]] ItemPool::Task task_for(const Grammar& grammar, SentenceItem item) {
    return [this, grammar, item = std::move(item)](ItemOutput& output) {
      try {
        answer(output, grammar, item);
      } catch (const textio::Error& error) {
        // An error with no line is about the output, not about this sentence.
        if (error.diagnostic().location.line == 0) throw;
        output.report(error.diagnostic());
        if (json_ && !evaluate_)
          output.print(begin_sentence(item).key("error").string(error.what()).end_object().take() + '\n');
        if (item.tagged && request_.format == ParseFormat::conllu)
          output.print(without_tree(request_, *item.tagged, error.diagnostic().message));
      }
    };
  }

  void answer(ItemOutput& output, const Grammar& grammar, const SentenceItem& item) {
    if (propagate_) return answer_with_domains(output, request_, grammar, item);
    if (orders_) return answer_with_orders(output, request_, grammar, item);
    if (evaluate_) return evaluation_.add(output, request_, grammar, item);
    if (!suite_ && !check_) return answer_with_parses(output, request_, grammar, item);
    if ((check_ ? answer_with_violations : answer_with_verdict)(output, request_, grammar, item)) ++passed_;
  }

  ExitCode finish(ItemPool& pool, std::size_t items) {
    const ExitCode code = pool.finish();
    if (request_.format == ParseFormat::svg) print(std::move(gallery_).picture());
    if (evaluate_) print(evaluation_.summary(request_.format));
    if (check_ && !json_) print(fmt::format("{} of {} trees obey the grammar\n", passed_.load(), items));
    if (!suite_) return code;
    if (!json_) print(fmt::format("{} of {} sentences pass\n", passed_.load(), items));
    return passed_ == items ? code : ExitCode::item_failed;
  }

  std::optional<std::string> file_;
  std::optional<std::string> sentence_;
  std::optional<std::string> suite_;
  std::optional<std::string> grammar_file_;
  std::optional<std::uint64_t> limit_;
  std::optional<std::uint64_t> best_;
  std::optional<std::string> scores_file_;
  std::optional<SentenceFormat> from_;
  std::optional<ParseFormat> to_;
  bool check_ = false;
  bool evaluate_ = false;
  bool all_ = false;
  bool json_ = false;
  bool features_ = false;
  bool no_explain_ = false;
  bool propagate_ = false;
  bool orders_ = false;
  unsigned jobs_ = 1;
  ParseRequest request_;
  Gallery gallery_;
  Evaluation evaluation_;
  std::atomic<std::size_t> passed_ = 0;
};

}  // namespace

std::unique_ptr<Command> parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace lingcp::cli
