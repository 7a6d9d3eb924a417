#include "run/line_editor.hpp"

#include <clocale>
#include <cstdio>
#include <cstdlib>
#include <iostream>

#include <dlfcn.h>
#include <histedit.h>
#include <termios.h>
#include <unistd.h>

#include <lingcp/textio/input.hpp>

#include "support/console.hpp"

namespace lingcp::cli {

std::optional<std::string> read_input_line() {
  flush_output();
  static const bool is_typed = isatty(STDIN_FILENO) != 0;
  if (is_typed) {
    std::string line;
    return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
  }
  static textio::TextStream input = textio::TextStream::open("-", report);
  return std::optional<std::string>(input.read_line());
}

/// Loaded on demand: linking it, with the three libraries that it needs, would slow every command's start.
class LineEditor::Libedit {
 public:
  static std::unique_ptr<Libedit> load() {
    for (const char* name : {"libedit.so.2", "libedit.so.0"}) {
      if (void* const library = dlopen(name, RTLD_NOW)) return std::make_unique<Libedit>(library);
    }
    return nullptr;
  }

  explicit Libedit(void* library) : library_(library) {
    // libedit decodes keys by the locale.
    std::setlocale(LC_CTYPE, "");  // NOLINT(concurrency-mt-unsafe): the prompt has one thread
    editor_ = function<decltype(el_init)>("el_init")("lingcp", stdin,
                                                     isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr);
    entries_ = function<decltype(history_init)>("history_init")();
    change_history(H_SETSIZE, 1000);
    change_history(H_SETUNIQUE, 1);
    if (const char* home = std::getenv("HOME"))  // NOLINT(concurrency-mt-unsafe): as above
      history_file_ = std::string(home) + "/.lingcp_history";
    change_history(H_LOAD, history_file_.c_str());

    const auto set = function<decltype(el_set)>("el_set");
    set(editor_, EL_EDITOR, "emacs");
    set(editor_, EL_SIGNAL, 1);
    set(editor_, EL_HIST, function<decltype(history)>("history"), entries_);
    set(
        editor_, EL_PROMPT, +[](EditLine*) { return prompt_.data(); });
    set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    set(editor_, EL_BIND, "\\e[3~", "ed-delete-next-char", nullptr);
    function<decltype(el_source)>("el_source")(editor_, nullptr);
  }
  Libedit(const Libedit&) = delete;
  ~Libedit() {
    function<decltype(el_end)>("el_end")(editor_);
    function<decltype(history_end)>("history_end")(entries_);
  }

  std::optional<std::string> read_line(const std::string& prompt) {
    prompt_ = prompt;
    int length = 0;
    const char* const text = function<decltype(el_gets)>("el_gets")(editor_, &length);
    if (text == nullptr || length <= 0) return std::nullopt;
    std::string line = text;
    if (line.ends_with('\n')) line.pop_back();
    return line;
  }

  void remember(const std::string& entry) {
    change_history(H_ENTER, entry.c_str());
    change_history(H_SAVE, history_file_.c_str());
  }

 private:
  template <class Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(dlsym(library_, name));
  }
  void change_history(int operation, auto argument) {
    HistEvent event{};
    function<decltype(history)>("history")(entries_, &event, operation, argument);
  }

  /// libedit asks a plain function for it.
  static inline std::string prompt_;
  void* library_;
  EditLine* editor_ = nullptr;
  History* entries_ = nullptr;
  std::string history_file_;
};

LineEditor::LineEditor()
    : is_terminal_(isatty(STDIN_FILENO) != 0), libedit_(is_terminal_ ? Libedit::load() : nullptr) {}

LineEditor::~LineEditor() = default;

std::optional<std::string> LineEditor::read_line(const std::string& prompt) {
  flush_output();
  if (libedit_) return libedit_->read_line(prompt);
  if (is_terminal_) std::cerr << prompt;
  std::cin.clear();
  std::clearerr(stdin);
  return read_input_line();
}

std::optional<char> LineEditor::read_key(const std::string& prompt) const {
  flush_output();
  termios usual{};
  if (!is_terminal_ || tcgetattr(STDIN_FILENO, &usual) != 0) return std::nullopt;
  termios raw = usual;
  raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO | ISIG);
  raw.c_cc[VMIN] = 1;
  raw.c_cc[VTIME] = 0;
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  std::cerr << prompt;
  char key = 0;
  const bool has_key = read(STDIN_FILENO, &key, 1) == 1;
  std::cerr << '\r' << std::string(prompt.size(), ' ') << '\r';
  // The rest of an arrow key's sequence is no input for the next line.
  tcsetattr(STDIN_FILENO, key == '\x1b' ? TCSAFLUSH : TCSANOW, &usual);
  return has_key ? std::optional(key) : std::nullopt;
}

void LineEditor::remember(const std::string& entry) {
  if (libedit_) libedit_->remember(entry);
}

}  // namespace lingcp::cli
