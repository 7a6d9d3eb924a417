#include "run/prompt.hpp"

#include <csignal>
#include <iostream>
#include <utility>

#include "run/line_editor.hpp"
#include "support/console.hpp"

namespace lingcp::cli {
namespace {

/// While it lives, Ctrl-C is noted, and does not end the process.
class Interrupts {
 public:
  enum class Blocked { read_ends, call_goes_on };

  Interrupts(const LineEditor& editor, Blocked blocked) {
    struct sigaction action {};
    action.sa_handler = [](int) { has_come_ = 1; };
    action.sa_flags = blocked == Blocked::call_goes_on ? SA_RESTART : 0;
    has_come_ = 0;
    sigaction(SIGINT, editor.is_terminal() ? &action : nullptr, &former_);
  }
  Interrupts(const Interrupts&) = delete;
  ~Interrupts() { sigaction(SIGINT, &former_, nullptr); }

  static bool has_come() { return has_come_ != 0; }

 private:
  static inline volatile std::sig_atomic_t has_come_ = 0;
  struct sigaction former_ {};
};

/// What has been typed, with enough of its syntax to tell whether it is complete, and whether it is a goal.
class Entry {
 public:
  void add_line(const std::string& line, bool has_escapes) {
    text_ += line + '\n';
    // An empty line hands over whatever there is, so that a slip cannot trap the user.
    is_handed_over_ = line.empty();
    char quote = 0;
    for (std::size_t at = 0; at < line.size() && (quote != 0 || line[at] != '%'); ++at) {
      const char character = line[at];
      if (quote != 0) {
        at += has_escapes && character == '\\' ? 1 : 0;
        if (character == quote) quote = 0;
      } else if (character != ' ' && character != '\t' && character != '\r') {
        if (character == '"' || character == '\'') quote = character;
        note(character);
      }
    }
    one_line_ += (one_line_.empty() || line.empty() ? "" : " ") + line;
  }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& one_line() const { return one_line_; }
  [[nodiscard]] bool is_blank() const { return outline_.empty(); }
  [[nodiscard]] bool is_complete() const { return is_blank() || is_handed_over_ || last_ == '.'; }
  [[nodiscard]] bool is_goal() const {
    return outline_.starts_with("?-") ||
           (outline_.find(":-") == std::string::npos && outline_.find("<-[") == std::string::npos);
  }

 private:
  void note(char character) {
    last_ = character;
    if (character == ')' || character == ']') --depth_;
    if (depth_ <= 0) outline_ += character;
    if (character == '(' || character == '[') ++depth_;
  }

  std::string text_;
  std::string one_line_;
  /// Without spaces, comments, and what is in quotes or brackets.
  std::string outline_;
  char last_ = 0;
  int depth_ = 0;
  bool is_handed_over_ = false;
};

class Prompt {
 public:
  Prompt(const Respondent& respondent, const SearchOptions& limits,
         const std::function<void(const textio::Diagnostic&)>& on_error)
      : respondent_(respondent), limits_(limits), on_error_(on_error) {}

  void run() {
    if (editor_.is_terminal())
      std::cerr << "End a goal with a full stop. Ctrl-C stops it, and Ctrl-D leaves.\n";
    while (!respondent_.has_halted()) {
      const std::optional<Entry> entry = read_entry();
      if (!entry) return;
      if (entry->is_blank()) continue;
      editor_.remember(entry->one_line());
      carry_out(*entry);
      summarise_warnings();
    }
  }

 private:
  static constexpr const char* source_name = "<prompt>";

  /// Blank after Ctrl-C, and nothing at the end of the input.
  std::optional<Entry> read_entry() {
    const Interrupts interrupts(editor_, Interrupts::Blocked::read_ends);
    Entry entry;
    do {
      const auto line = read_ahead_ ? std::exchange(read_ahead_, std::nullopt)
                                    : editor_.read_line(entry.is_blank() ? "?- " : "   ");
      if (!line) {
        if (editor_.is_terminal()) std::cerr << '\n';
        if (Interrupts::has_come()) return Entry{};
        return entry.is_blank() ? std::nullopt : std::optional(entry);
      }
      entry.add_line(*line, respondent_.has_escapes);
    } while (!entry.is_complete());
    return entry;
  }

  void carry_out(const Entry& entry) {
    const Interrupts interrupts(editor_, Interrupts::Blocked::call_goes_on);
    std::stop_source stop;
    SearchOptions options = limits_;
    options.stop_token = stop.get_token();
    options.on_progress = [&stop](const Statistics&) {
      flush_output();
      if (Interrupts::has_come()) stop.request_stop();
    };
    try {
      note_outcome(entry.is_goal() || !respondent_.load
                       ? answer(entry.text(), options)
                       : respondent_.load(entry.text(), source_name, options));
    } catch (const textio::Error& error) {
      flush_output();
      on_error_(error.diagnostic());
    }
  }

  Outcome answer(const std::string& goal, const SearchOptions& options) {
    auto answers = respondent_.solve(goal, source_name, options);
    while (const tfs::Answer* const found = answers.next()) {
      const std::string text = to_text(found->avm);
      print(text.empty() ? "yes\n" : text);
      if (!wants_more(found->is_last)) return Outcome::exhausted;
      print(";\n");
    }
    if (answers.exhausted()) print("no\n");
    return answers.outcome();
  }

  /// A script cannot know whether an answer is the last, so it may ask after any.
  bool wants_more(bool is_last) {
    if (editor_.is_terminal()) {
      const char key = is_last ? '.' : editor_.read_key("; for more, Enter to stop").value_or('.');
      return key == ';' || key == ' ';
    }
    read_ahead_ = editor_.read_line("");
    if (read_ahead_ != ";") return false;
    read_ahead_.reset();
    return true;
  }

  void note_outcome(Outcome outcome) {
    if (outcome == Outcome::exhausted || respondent_.has_halted()) return;
    flush_output();
    if (outcome == Outcome::cancelled) {
      std::cerr << "\nstopped\n";
    } else {
      on_error_({{source_name}, "stopped by the " + std::string(to_string(outcome))});
    }
  }

  const Respondent& respondent_;
  const SearchOptions& limits_;
  const std::function<void(const textio::Diagnostic&)>& on_error_;
  LineEditor editor_;
  std::optional<std::string> read_ahead_;
};

}  // namespace

Respondent respondent_of(tfs::Interpreter& interpreter) {
  return {[&](const auto& goal, const auto& name, const auto& options) {
            return solve(interpreter.problem(goal, name), options);
          },
          [&](const auto& text, const auto& name, const auto& options) {
            return interpreter.load_text(text, name, options);
          },
          [&] { return interpreter.halt_status().has_value(); }};
}

Respondent respondent_of(const tfs::Grammar& grammar) {
  return {.solve = [&](const auto& goal, const auto& name,
                       const auto& options) { return solve(grammar.goal(goal, name), options); },
          .has_escapes = true};
}

void run_prompt(const Respondent& respondent, const SearchOptions& limits,
                const std::function<void(const textio::Diagnostic&)>& on_error) {
  Prompt(respondent, limits, on_error).run();
}

}  // namespace lingcp::cli
