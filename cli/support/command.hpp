#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <lingcp/cp/search.hpp>

#include "support/inputs.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace lingcp::cli {

enum class ExitCode { answered = 0, item_failed = 1, wrong_usage = 2 };

/// Flags that parse but make no sense together.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The flags of one subcommand. It hides CLI11, whose header takes longer to compile than any subcommand.
/// `names` is CLI11's list, such as "-o,--output"; a name without a dash is positional.
class Flags {
 public:
  explicit Flags(CLI::App& app) : app_(app) {}

  void flag(const std::string& names, bool& target, const std::string& help);
  void option(const std::string& names, std::optional<std::string>& target, const std::string& value_name,
              const std::string& help);
  /// A whole number from `least` to `most`.
  void option(const std::string& names, std::optional<std::uint64_t>& target, const std::string& help,
              std::uint64_t least = 0, std::uint64_t most = UINT64_MAX);
  /// May be given many times, with one value each; as a positional, it takes any number of values.
  void option(const std::string& names, std::vector<std::string>& target, const std::string& value_name,
              const std::string& help);
  /// An option that names files to read.
  void input(const std::string& names, auto& target, const std::string& value_name, const std::string& help,
             ExpectedFiles expected) {
    option(names, target, value_name, help);
    expect_of_last_option(std::move(expected));
  }
  template <class Enum, class Target>
  void choice(const std::string& names, Target& target, std::map<std::string, Enum> values,
              const std::string& help) {
    std::vector<std::string> words;
    words.reserve(values.size());
    for (const auto& value : values) words.push_back(value.first);
    choose(names, words, help, [&target, values](const std::string& word) { target = values.at(word); });
  }

  /// A number from 0 to 1.
  void share(const std::string& names, double& target, const std::string& help);

  /// --time-limit and --memory-limit.
  void limits(SearchOptions& target, const std::string& scope, const std::string& memory_default = {});
  /// --jobs; 0 is every core.
  void jobs(unsigned& target);

  void require(const std::string& name);
  void at_most_one_of(const std::vector<std::string>& names);
  /// Shown at the end of --help.
  void examples(const std::vector<std::string>& lines);

  /// Once the flags are parsed: throws `textio::Error` if a file of an `input` belongs to another subcommand.
  void refuse_files_of_the_wrong_kind() const;

 private:
  void expect_of_last_option(ExpectedFiles expected);
  void choose(const std::string& names, const std::vector<std::string>& words, const std::string& help,
              const std::function<void(const std::string&)>& store);

  CLI::App& app_;
  std::vector<std::pair<const CLI::Option*, ExpectedFiles>> inputs_;
};

/// A subcommand. `run` may throw `UsageError` or `textio::Error`, which `main` reports.
class Command {
 public:
  virtual ~Command() = default;
  virtual void declare(Flags& flags) = 0;
  virtual ExitCode run() = 0;
};

}  // namespace lingcp::cli
