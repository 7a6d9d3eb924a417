#include <cerrno>
#include <cstdio>
#include <iostream>
#include <system_error>

#include <fmt/core.h>

#include <lingcp/tfs/executable.hpp>
#include <lingcp/tfs/interpreter.hpp>

#include "commands.hpp"
#include "run/line_editor.hpp"
#include "run/prompt.hpp"
#include "run/sentences.hpp"
#include "support/console.hpp"
#include "support/environment.hpp"
#include "support/json.hpp"

namespace lingcp::cli {
namespace {

std::string stopped_by(Outcome outcome) { return fmt::format("stopped by the {}", to_string(outcome)); }

/// A picture shows the word where text does.
tfs::Avm verdict(std::string word) { return {.roots = {{.text = std::move(word)}}}; }

enum class AnswerFormat { text, svg };
enum class Language { ale, lilfes };
using GoalSolver = std::function<Solutions<tfs::Answer>(const std::string&, const SearchOptions&)>;

class RunCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.input("programs", files_, "PROGRAM",
                "LiLFeS files to load in order, or one ALE grammar; '-' is standard input",
                {.kinds = {FileKind::ale, FileKind::lilfes}, .has_format_flag = true});
    flags.choice<Language>("--from", language_, {{"ale", Language::ale}, {"lilfes", Language::lilfes}},
                           "The language; by default it is told from the content");
    flags.option("-e,--goal", goals_, "GOAL", "A goal to answer after loading; may be given many times");
    flags.option("--limit", limit_,
                 "The most answers or parses to show for each goal or sentence; by default 1", 1);
    flags.flag("--all", all_, "Show every answer or parse");
    flags.at_most_one_of({"--limit", "--all"});
    flags.flag("--json", json_, "Write one JSON object for each program, goal or sentence");
    flags.choice<AnswerFormat>("--to", format_, {{"text", AnswerFormat::text}, {"svg", AnswerFormat::svg}},
                               "How to show answers and parses; svg draws them all in one picture");
    flags.flag("-i,--interactive", is_interactive_, "Then read goals at a prompt");
    flags.at_most_one_of({"--json", "--to", "--interactive"});
    flags.limits(limits_, "for each program, goal or sentence", "1024 for a LiLFeS heap or a chart");
    sentences_.declare(flags);
    flags.examples({"lingcp run grammar.lil", "lingcp run lists.lil -e 'append(X, Y, [1, 2])' --all",
                    "lingcp run hpsg.pl -s 'kim sees sandy'",
                    "lingcp run hpsg.pl --parse sentences.txt --count"});
  }

  ExitCode run() override {
    const bool is_compiled = tfs::has_compiled_program();
    if (files_.empty() && goals_.empty() && !is_interactive_ && !is_compiled)
      throw UsageError("name a program, give a goal with -e, or ask for a prompt with -i");
    for (const std::string& file : files_) programs_.emplace_back(file);
    if (sentences_.are_given()) return parse_sentences();
    limits_.on_progress = [this](const Statistics&) { flush_all_files(); };
    if (draws() && goals_.empty()) throw UsageError("--to svg draws answers; give a goal with -e");
    const bool is_ale = language_ ? language_ == Language::ale : !programs_.empty() && programs_[0].is_ale();
    return is_ale && !is_compiled ? run_grammar(only_grammar()) : run_programs();
  }

 private:
  [[nodiscard]] const ProgramFile& only_grammar() const {
    if (programs_.size() != 1)
      throw UsageError("name one ALE grammar; it can consult other files with :- [file].");
    return programs_.front();
  }

  ExitCode parse_sentences() {
    if (language_ == Language::lilfes) throw UsageError("sentences are parsed with ALE grammars alone");
    if (is_interactive_) throw UsageError("the prompt takes goals; to type sentences, use --parse -");
    const ChartFormat format = draws() ? ChartFormat::svg : ChartFormat::text;
    return sentences_.parse(only_grammar(), search_options(), json_ ? ChartFormat::json : format);
  }

  ExitCode run_grammar(const ProgramFile& file) {
    const tfs::InterpreterOptions contact = interpreter_options();
    std::optional<tfs::Grammar> grammar;
    begin_item("program", file.path());
    try {
      grammar = file.read_grammar({contact.on_diagnostic, contact.on_output, limits_});
    } catch (const textio::Error& error) {
      note(error.diagnostic());
    }
    end_item();
    if (!grammar) return ExitCode::item_failed;
    for (const std::string& goal : goals_) {
      answer(goal,
             [&](const auto& text, const auto& options) { return solve(grammar->goal(text), options); });
    }
    if (draws()) print(to_svg(pictures_));
    if (is_interactive_) converse(respondent_of(*grammar));
    return has_failed_ ? ExitCode::item_failed : ExitCode::answered;
  }

  ExitCode run_programs() {
    tfs::InterpreterOptions contact = interpreter_options();
    // The machine collects its garbage before it reaches its own limit; the search's would count garbage.
    contact.memory_limit = std::exchange(limits_.memory_limit, std::nullopt).value_or(contact.memory_limit);
    tfs::Interpreter interpreter(std::move(contact));
    if (tfs::has_compiled_program()) load(interpreter, std::nullopt);
    for (const ProgramFile& file : programs_) {
      // Without a file, the goals would be answered for another program than was meant.
      if (!interpreter.halt_status() && !load(interpreter, file)) return ExitCode::item_failed;
    }
    for (const std::string& goal : goals_) {
      if (interpreter.halt_status()) break;
      answer(goal, [&](const auto& text, const auto& options) {
        return solve(interpreter.problem(text), options);
      });
    }
    if (draws()) print(to_svg(pictures_));
    if (is_interactive_) converse(respondent_of(interpreter));
    if (const int status = interpreter.halt_status().value_or(0); status != 0)
      return static_cast<ExitCode>(status);
    return has_failed_ ? ExitCode::item_failed : ExitCode::answered;
  }

  void converse(const Respondent& respondent) {
    run_prompt(respondent, limits_, [this](const textio::Diagnostic& error) { note(error); });
  }

  [[nodiscard]] SearchOptions search_options() const {
    SearchOptions options = limits_;
    if (!all_) options.solution_limit = limit_.value_or(1);
    return options;
  }

  [[nodiscard]] bool draws() const { return format_ == AnswerFormat::svg; }

  tfs::InterpreterOptions interpreter_options() {
    tfs::InterpreterOptions options{
        .on_output = [this](std::string_view text) { json_ ? void(output_ += text) : print(text); },
        .on_error_output =
            [](std::string_view text) {
              flush_output();
              std::cerr << text;
            },
        .read_line = read_input_line,
        .on_diagnostic = [this](const textio::Diagnostic& diagnostic) { note(diagnostic); },
        .search_path = lilfes_path()};
    if (draws()) options.on_output = options.on_error_output;
    return options;
  }

  void note(const textio::Diagnostic& diagnostic) {
    report(diagnostic);
    if (diagnostic.severity != textio::Severity::error) return;
    has_failed_ = true;
    if (!error_) error_ = to_string(diagnostic);
  }

  /// With no file, the program that this executable carries. False if the file cannot be read.
  bool load(tfs::Interpreter& interpreter, const std::optional<ProgramFile>& program) {
    const std::string file = program ? program->path() : "<compiled>";
    begin_item("program", file);
    bool is_read = true;
    try {
      const Outcome outcome =
          program ? program->load_into(interpreter, limits_) : interpreter.load_compiled_program(limits_);
      if (outcome != Outcome::exhausted && !interpreter.halt_status()) note({{file}, stopped_by(outcome)});
    } catch (const textio::Error& error) {
      note(error.diagnostic());
      is_read = false;
    }
    end_item();
    return is_read;
  }

  void answer(const std::string& goal, const GoalSolver& solver) {
    begin_item("goal", goal);
    writer_.key("answers").begin_array();
    try {
      show_answers(solver(goal, search_options()));
    } catch (const textio::Error& error) {
      note(error.diagnostic());
    }
    writer_.end_array();
    end_item();
  }

  void show_answers(const Solutions<tfs::Answer>& answers) {
    for (const tfs::Answer& found : answers) {
      if (json_) {
        writer_.raw(to_json(found.avm));
      } else if (draws()) {
        pictures_.push_back(found.avm == tfs::Avm{} ? verdict("yes") : found.avm);
      } else {
        const std::string text = to_text(found.avm);
        print((answers.statistics().solutions > 1 ? ";\n" : "") + (text.empty() ? "yes\n" : text));
      }
    }
    if (answers.exhausted() || answers.outcome() == Outcome::solution_limit) {
      if (!json_ && answers.statistics().solutions == 0)
        draws() ? pictures_.push_back(verdict("no")) : print("no\n");
    } else if (answers.outcome() != Outcome::cancelled) {  // That is how `halt` ends it.
      note({{"<goal>"}, stopped_by(answers.outcome())});
    }
  }

  void begin_item(std::string_view key, const std::string& text) {
    writer_ = {};
    writer_.begin_object().key("item").number(++item_).key(key).string(text);
  }

  /// So that Ctrl-C loses nothing that was written, and a full disk shows even if a stream is never closed.
  void flush_all_files() {
    flush_output();
    if (std::fflush(nullptr) == 0) return;
    const std::string reason = std::generic_category().message(errno);
    note({{"lingcp run"}, "cannot write to a file that the program has open: " + reason});
  }

  void end_item() {
    flush_all_files();
    writer_.key("output").string(std::exchange(output_, {}));
    if (const auto error = std::exchange(error_, std::nullopt)) writer_.key("error").string(*error);
    if (json_) print(writer_.end_object().take() + "\n");
    flush_output();
  }

  std::vector<std::string> files_;
  std::vector<std::string> goals_;
  std::optional<std::uint64_t> limit_;
  bool all_ = false;
  bool json_ = false;
  bool is_interactive_ = false;
  AnswerFormat format_ = AnswerFormat::text;
  SearchOptions limits_;
  std::optional<Language> language_;
  Sentences sentences_;

  std::vector<ProgramFile> programs_;
  std::vector<tfs::Avm> pictures_;
  bool has_failed_ = false;
  // Of the current item.
  std::size_t item_ = 0;
  JsonWriter writer_;
  std::string output_;
  std::optional<std::string> error_;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace lingcp::cli
