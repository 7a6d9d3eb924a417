#pragma once

#include <memory>
#include <optional>
#include <string>

namespace lingcp::cli {

/// The next line of standard input, decoded like a file unless it is typed; nothing at the end.
std::optional<std::string> read_input_line();

/// Reads standard input: on a terminal with editing and a history, if libedit is installed.
class LineEditor {
 public:
  LineEditor();
  LineEditor(const LineEditor&) = delete;
  ~LineEditor();

  [[nodiscard]] bool is_terminal() const { return is_terminal_; }
  /// Without its line break. Nothing at the end of the input, and when a signal has interrupted it. Only a
  /// terminal shows the prompt.
  std::optional<std::string> read_line(const std::string& prompt);
  /// On a terminal: one key, which is not echoed.
  std::optional<char> read_key(const std::string& prompt) const;
  void remember(const std::string& entry);

 private:
  class Libedit;
  bool is_terminal_;
  std::unique_ptr<Libedit> libedit_;
};

}  // namespace lingcp::cli
