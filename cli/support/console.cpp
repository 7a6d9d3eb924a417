#include "support/console.hpp"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <mutex>
#include <system_error>
#include <utility>

#include <fmt/core.h>
#include <unistd.h>

namespace lingcp::cli {
namespace {

/// Enough to show what a warning is about, and few enough that the next kind stays on the screen.
constexpr std::size_t most_alike_warnings = 10;

/// The message without its digits, and without what it quotes.
std::string pattern_of(std::string_view message) {
  std::string pattern;
  for (std::size_t at = 0; at < message.size(); ++at) {
    const char byte = message[at];
    const bool opens_quote = (byte == '\'' || byte == '"') && (at == 0 || message[at - 1] == ' ');
    if (opens_quote) at = std::min(message.find(byte, at + 1), message.size());
    if (byte < '0' || byte > '9') pattern += byte;
  }
  return pattern.substr(0, pattern.find("; did you mean"));
}

struct AlikeWarnings {
  std::size_t count = 0;
  textio::Diagnostic first_held_back;
};

struct Console {
  bool shows_all_warnings = std::getenv("LINGCP_ALL_WARNINGS") != nullptr;
  std::map<std::string, AlikeWarnings> warnings;

  std::mutex mutex;
  bool output_is_terminal = ::isatty(STDOUT_FILENO) != 0;
  bool errors_are_terminal = ::isatty(STDERR_FILENO) != 0;
  bool progress_shown = false;
  bool line_open = false;
  std::chrono::steady_clock::time_point last_progress = std::chrono::steady_clock::now();

  void erase() {
    if (progress_shown) std::fputs("\r\x1B[K", stderr);
    progress_shown = false;
  }
  void write(const textio::Diagnostic& diagnostic) {
    erase();
    std::fputs((to_string(diagnostic) + '\n').c_str(), stderr);
  }
};

Console& console() {
  static Console instance;
  return instance;
}

[[noreturn]] void fail_to_write() {
  const std::string reason = std::generic_category().message(errno);
  throw textio::Error({"<stdout>"}, "cannot write the results: " + reason);
}

}  // namespace

void print(std::string_view text) {
  if (text.empty()) return;
  const std::scoped_lock lock(console().mutex);
  if (console().output_is_terminal) {
    console().erase();
    console().line_open = text.back() != '\n';
  }
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) fail_to_write();
}

void flush_output() {
  if (std::fflush(stdout) != 0) fail_to_write();
}

void report(const textio::Diagnostic& diagnostic) {
  const std::scoped_lock lock(console().mutex);
  if (diagnostic.severity == textio::Severity::warning && !console().shows_all_warnings) {
    AlikeWarnings& alike = console().warnings[pattern_of(diagnostic.message)];
    if (++alike.count == most_alike_warnings + 1) alike.first_held_back = diagnostic;
    if (alike.count > most_alike_warnings) return;
  }
  console().write(diagnostic);
}

void summarise_warnings() {
  const std::scoped_lock lock(console().mutex);
  for (auto& [pattern, alike] : std::exchange(console().warnings, {})) {
    if (alike.count > most_alike_warnings + 1) {
      alike.first_held_back.message +=
          fmt::format(" (and {} more like this; LINGCP_ALL_WARNINGS=1 shows them)",
                      alike.count - most_alike_warnings - 1);
    }
    if (alike.count > most_alike_warnings) console().write(alike.first_held_back);
  }
}

void show_progress(std::string_view text, std::optional<double> fraction) {
  if (!console().errors_are_terminal) return;
  const std::scoped_lock lock(console().mutex);
  const auto now = std::chrono::steady_clock::now();
  if (console().line_open || now - console().last_progress < std::chrono::milliseconds(100)) return;
  console().last_progress = now;
  console().progress_shown = true;
  std::string bar;
  if (fraction) {
    constexpr std::size_t width = 30;
    const double share = std::clamp(*fraction, 0.0, 1.0);
    const std::string done(static_cast<std::size_t>(share * width), '#');
    bar = fmt::format("[{:<{}}] {:3.0f}% ", done, width, 100 * share);
  }
  std::fputs(fmt::format("\r{}{}\x1B[K", bar, text).c_str(), stderr);
}

void erase_progress() {
  const std::scoped_lock lock(console().mutex);
  console().erase();
}

}  // namespace lingcp::cli
