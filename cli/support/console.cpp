#include "support/console.hpp"

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <mutex>
#include <system_error>

#include <fmt/core.h>
#include <unistd.h>

namespace lingcp::cli {
namespace {

struct Console {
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
  console().erase();
  std::fputs((to_string(diagnostic) + '\n').c_str(), stderr);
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
