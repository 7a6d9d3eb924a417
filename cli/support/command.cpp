#include "support/command.hpp"

#include <algorithm>
#include <charconv>
#include <thread>

#include <CLI/App.hpp>
#include <fmt/core.h>

namespace lingcp::cli {
namespace {

/// CLI11's own conversion wraps "-1" around and reads "010" as octal.
template <class Number>
Number parse_number(const std::string& names, const std::string& text, Number least, Number most,
                    const std::string& expected) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc() && stop == end && value >= least && value <= most) return value;
  throw CLI::ValidationError(fmt::format("{} takes {}, not '{}'", names, expected, text));
}

void add_whole_number(CLI::App& app, const std::string& names, const std::string& value_name,
                      const std::string& help, std::uint64_t least, std::uint64_t most,
                      const std::function<void(std::uint64_t)>& store) {
  const std::string expected = most == UINT64_MAX ? fmt::format("a whole number of at least {}", least)
                                                  : fmt::format("a whole number from {} to {}", least, most);
  const auto read = [=](const std::string& text) { store(parse_number(names, text, least, most, expected)); };
  app.add_option_function<std::string>(names, read, help)->type_name(value_name);
}

}  // namespace

void Flags::flag(const std::string& names, bool& target, const std::string& help) {
  app_.add_flag(names, target, help);
}

void Flags::option(const std::string& names, std::optional<std::string>& target,
                   const std::string& value_name, const std::string& help) {
  const auto store = [&target](const std::string& text) { target = text; };
  app_.add_option_function<std::string>(names, store, help)->type_name(value_name);
}

void Flags::option(const std::string& names, std::optional<std::uint64_t>& target, const std::string& help,
                   std::uint64_t least, std::uint64_t most) {
  add_whole_number(app_, names, "N", help, least, most, [&target](std::uint64_t value) { target = value; });
}

void Flags::option(const std::string& names, std::vector<std::string>& target, const std::string& value_name,
                   const std::string& help) {
  app_.add_option(names, target, help)->type_name(value_name)->allow_extra_args(!names.starts_with('-'));
}

void Flags::expect_of_last_option(ExpectedFiles expected) {
  inputs_.emplace_back(app_.get_options().back(), std::move(expected));
}

void Flags::refuse_files_of_the_wrong_kind() const {
  for (const auto& [input, expected] : inputs_) {
    if (expected.has_format_flag && app_.count("--from") > 0) continue;
    for (const std::string& file : input->results()) refuse_wrong_kind(file, expected);
  }
}

void Flags::choose(const std::string& names, const std::vector<std::string>& words, const std::string& help,
                   const std::function<void(const std::string&)>& store) {
  app_.add_option_function<std::string>(names, store, help)->type_name("")->check(CLI::IsMember(words));
}

void Flags::share(const std::string& names, double& target, const std::string& help) {
  const auto store = [names, &target](const std::string& text) {
    target = parse_number(names, text, 0.0, 1.0, "a number from 0 to 1");
  };
  app_.add_option_function<std::string>(names, store, help)->type_name("SHARE");
}

void Flags::limits(SearchOptions& target, const std::string& scope, const std::string& memory_default) {
  const auto store_time = [&target](const std::string& text) {
    target.time_limit = Seconds(parse_number("--time-limit", text, 0.0, 1e9, "a number of seconds"));
  };
  app_.add_option_function<std::string>("--time-limit", store_time, "The most time " + scope)
      ->type_name("SECONDS");
  add_whole_number(
      app_, "--memory-limit", "MB",
      "The most memory " + scope + (memory_default.empty() ? "" : "; by default " + memory_default), 1,
      std::uint64_t{1} << 30U,
      [&target](std::uint64_t megabytes) { target.memory_limit = megabytes << 20U; });
}

void Flags::jobs(unsigned& target) {
  constexpr std::uint64_t most_threads = 1024;
  add_whole_number(app_, "-j,--jobs", "N", "Threads to use; 0 is one for each core", 0, most_threads,
                   [&target](std::uint64_t count) {
                     target = count == 0 ? std::max(1U, std::thread::hardware_concurrency())
                                         : static_cast<unsigned>(count);
                   });
}

void Flags::require(const std::string& name) { app_.get_option(name)->required(); }

void Flags::at_most_one_of(const std::vector<std::string>& names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) app_.get_option(names[i])->excludes(app_.get_option(names[j]));
  }
}

void Flags::examples(const std::vector<std::string>& lines) {
  std::string text = "Examples:";
  for (const std::string& line : lines) text += "\n  " + line;
  app_.footer(text);
}

}  // namespace lingcp::cli
