#include <fmt/core.h>

#include <lingcp/dependency/grammar.hpp>
#include <lingcp/textio/input.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/item_pool.hpp"
#include "support/json_writer.hpp"

namespace lingcp::cli {
namespace {

using dependency::Grammar;
using dependency::Tree;

constexpr std::uint64_t default_parse_limit = 10;

struct SentenceItem {
  std::size_t number;
  std::string text;
  textio::Location location;
};

/// The fault of a search that ended neither by itself nor at the number of parses asked for.
std::optional<std::string> interruption_of(const Solutions<Tree>& trees) {
  if (trees.exhausted() || trees.outcome() == Outcome::solution_limit) return std::nullopt;
  return fmt::format("the search was cut short ({}), so parses may be missing", to_string(trees.outcome()));
}

void write_tree(JsonWriter& json, const Tree& tree) {
  json.begin_object().key("words").begin_array();
  for (const dependency::Word& word : tree.words) {
    json.begin_object().key("form").string(word.form).key("head").number(word.head);
    json.key("role").string(word.role).end_object();
  }
  json.end_array().end_object();
}

void print_parses_as_json(ItemOutput& output, const SentenceItem& item, Solutions<Tree>& trees) {
  JsonWriter json;
  json.begin_object().key("item").number(item.number).key("parses").begin_array();
  for (const Tree& tree : trees) {
    write_tree(json, tree);
    output.print(json.take());
  }
  json.end_array().key("exhausted").boolean(trees.exhausted());
  if (const auto fault = interruption_of(trees)) json.key("error").string(*fault);
  output.print(json.statistics(trees.statistics()).end_object().take() + '\n');
}

void print_parses_as_text(ItemOutput& output, const SentenceItem& item, Solutions<Tree>& trees) {
  output.print(fmt::format("{}{}\n", item.number == 1 ? "" : "\n", item.text));
  for (const Tree& tree : trees) output.print('\n' + to_text(tree));
  const std::uint64_t count = trees.statistics().solutions;
  std::string summary = fmt::format("{} {}", count, count == 1 ? "parse" : "parses");
  if (trees.outcome() == Outcome::solution_limit) {
    summary += " shown; --all lists any others";
  } else if (!trees.exhausted()) {
    summary += fmt::format(" before the search was cut short ({})", to_string(trees.outcome()));
  }
  output.print(fmt::format("{}{}\n", count == 0 ? "" : "\n", summary));
}

class ParseCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.option("FILE", file_, "", "Text with one sentence a line; - is standard input");
    flags.option("-s,--sentence", sentence_, "SENTENCE", "Parse this sentence");
    flags.option("-g,--grammar", grammar_file_, "GRAMMAR",
                 "A grammar file; the default is the built-in German one");
    flags.option("--limit", limit_,
                 fmt::format("The most parses of a sentence; the default is {}", default_parse_limit), 1);
    flags.flag("--all", all_, "List all parses");
    flags.flag("--json", json_, "Write one JSON object a sentence");
    flags.limits(options_, "for each sentence");
    flags.jobs(jobs_);
    flags.at_most_one_of({"FILE", "--sentence"});
    flags.at_most_one_of({"--limit", "--all"});
    flags.examples({"lingcp parse -s \"Den Mann liebt die Frau.\"",
                    "lingcp parse -g english.dg --all --json sentences.txt"});
  }

  ExitCode run() override {
    if (!file_ && !sentence_) throw UsageError("give a FILE, - for standard input, or -s SENTENCE");
    if (file_ == "-" && grammar_file_ == "-") {
      throw UsageError("the grammar and the sentences cannot both come from standard input");
    }
    if (!all_) options_.solution_limit = limit_.value_or(default_parse_limit);
    const Grammar grammar = grammar_file_ ? Grammar::read(*grammar_file_, report) : Grammar::german();

    ItemPool pool(jobs_);
    options_.stop_token = pool.stop_token();
    try {
      if (sentence_) pool.submit(task_for(grammar, {1, *sentence_, {"<sentence>", 1, 1}}));
      if (file_) submit_lines(pool, grammar, textio::TextStream::open(*file_, report));
    } catch (const textio::Error&) {
      // The sentences before the fault in the file still get their answers.
      pool.finish();
      throw;
    }
    return pool.finish();
  }

 private:
  void submit_lines(ItemPool& pool, const Grammar& grammar, textio::TextStream input) const {
    std::size_t number = 0;
    while (const auto line = input.read_line()) {
      if (line->find_first_not_of(" \t") == std::string_view::npos) continue;
      pool.submit(task_for(grammar, {++number, std::string(*line), {input.name(), input.line_number(), 1}}),
                  input.fraction_read());
    }
  }

  [[nodiscard]] ItemPool::Task task_for(const Grammar& grammar, SentenceItem item) const {
    return [this, grammar, item = std::move(item)](ItemOutput& output) { answer(output, grammar, item); };
  }

  void answer(ItemOutput& output, const Grammar& grammar, const SentenceItem& item) const {
    Solutions<Tree> trees;
    try {
      trees = solve(grammar.problem(item.text, item.location), options_);
    } catch (const textio::Error& error) {
      output.report(error.diagnostic());
      if (!json_) return;
      JsonWriter json;
      json.begin_object().key("item").number(item.number).key("error").string(error.what());
      return output.print(json.end_object().take() + '\n');
    }
    (json_ ? print_parses_as_json : print_parses_as_text)(output, item, trees);
    if (const auto fault = interruption_of(trees)) output.report({item.location, *fault});
  }

  std::optional<std::string> file_;
  std::optional<std::string> sentence_;
  std::optional<std::string> grammar_file_;
  std::optional<std::uint64_t> limit_;
  bool all_ = false;
  bool json_ = false;
  SearchOptions options_;
  unsigned jobs_ = 1;
};

}  // namespace

std::unique_ptr<Command> parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace lingcp::cli
