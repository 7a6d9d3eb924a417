#pragma once
// Programs in the LiLFeS language, which docs/reference/lilfes.md describes.

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <lingcp/cp/solutions.hpp>
#include <lingcp/textio/diagnostic.hpp>
#include <lingcp/tfs/avm.hpp>

namespace lingcp::tfs {

namespace detail {
class InterpreterState;
}

/// A program's contact with the outside. What goes to an empty function is dropped.
struct InterpreterOptions {
  std::function<void(std::string_view)> on_output{};
  std::function<void(std::string_view)> on_error_output{};
  /// A line of standard input, without its line break; nothing at the end.
  std::function<std::optional<std::string>()> read_line{};
  /// Errors and warnings, of loading and of running.
  std::function<void(const textio::Diagnostic&)> on_diagnostic{};
  /// Where `ensure_loaded` looks, after the folder of the current file and the working folder.
  std::vector<std::filesystem::path> search_path{};
  /// In bytes, for each of the machine's heap, trail and stacks. To pass it is an error of the running goal.
  std::size_t memory_limit = std::size_t{1} << 30U;
};

struct Answer {
  /// The goal's variables, except those that start with `_`, and the goals that are still suspended.
  Avm avm;
  /// The search has nothing left to try. Otherwise there may, or may not, be another answer.
  bool is_last = false;
};

/// A goal that `Interpreter::problem` has read. It keeps its interpreter's program alive.
class Problem {
 public:
  struct Impl;
  explicit Problem(std::shared_ptr<const Impl> impl) : impl_(std::move(impl)) {}
  [[nodiscard]] const Impl& impl() const { return *impl_; }

 private:
  std::shared_ptr<const Impl> impl_;
};

/// A program that grows as files are loaded. It does one thing at a time: to load, or to start a search, ends
/// an open search as `Outcome::cancelled`. Copies share the program; separate interpreters share nothing.
class Interpreter {
 public:
  explicit Interpreter(InterpreterOptions options = {});

  /// Reads declarations and clauses, and runs directives. An error goes to `on_diagnostic`, and loading goes
  /// on with the next statement. Returns `Outcome::exhausted` at the end of the text, `Outcome::cancelled`
  /// after `halt`, or else the limit that stopped it. A file is loaded once; "-" is standard input.
  /// Throws `textio::Error` if the file cannot be read at all.
  Outcome load_file(const std::filesystem::path& path, SearchOptions limits = {});
  Outcome load_text(std::string text, std::string name = "<text>", SearchOptions limits = {});
  /// The program that the running executable carries; see executable.hpp.
  Outcome load_compiled_program(SearchOptions limits = {});

  /// A goal such as `append(X, Y, [1, 2])`; `?-` and the full stop are optional. Throws `textio::Error`.
  Problem problem(std::string goal, std::string name = "<goal>");

  /// How many errors have gone to `on_diagnostic`.
  [[nodiscard]] std::size_t error_count() const;
  /// The status that the program gave `halt`, once it has called that.
  [[nodiscard]] std::optional<int> halt_status() const;

 private:
  std::shared_ptr<detail::InterpreterState> state_;
};

}  // namespace lingcp::tfs

namespace lingcp {

/// The answers in Prolog's order. A fault of the running program, such as a full stack, throws
/// `textio::Error`; `halt` ends the search as `Outcome::cancelled`. A unit of work is some thousand calls.
Solutions<tfs::Answer> solve(const tfs::Problem& problem, SearchOptions options = {});

}  // namespace lingcp
