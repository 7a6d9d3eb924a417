#include <sstream>
#include <utility>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <lingcp/tfs/executable.hpp>

#include "commands.hpp"
#include "support/console.hpp"
#include "support/manuals.hpp"

namespace lingcp::cli {
namespace {

struct Subcommand {
  const CLI::App* app;
  Flags flags;
  std::unique_ptr<Command> command;
};

ExitCode wrong_usage(const CLI::App& app, const std::string& message) {
  const auto chosen = app.get_subcommands();
  const std::string name = chosen.empty() ? "lingcp" : "lingcp " + chosen.front()->get_name();
  report({{name}, message + "; see '" + name + " --help'"});
  return ExitCode::wrong_usage;
}

ExitCode dispatch(int argc, char** argv) {
  CLI::App app("Constraint programming for linguistic tree and set problems", "lingcp");
  app.set_version_flag("--version", "lingcp " LINGCP_VERSION);
  app.require_subcommand(0, 1);
  use_plain_help(app);
  const CLI::Option* const wants_man_page =
      app.add_flag("--man-page")->description("Print the manual page, in roff");
  const CLI::Option* const wants_completion =
      app.add_flag("--bash-completion")->description("Print the completion script for bash");
  app.footer("'lingcp SUBCOMMAND --help' has its flags and examples.");

  std::vector<Subcommand> commands;
  const auto add = [&](const std::string& name, const std::string& summary,
                       std::unique_ptr<Command> command) {
    CLI::App* const subcommand = app.add_subcommand(name, summary);
    Flags flags(*subcommand);
    command->declare(flags);
    commands.push_back({subcommand, std::move(flags), std::move(command)});
  };
  add("scope", "Count and list the scope readings of MRSs and dominance constraints", scope_command());
  add("parse", "Parse sentences with a dependency grammar", parse_command());
  add("induce", "Make a dependency grammar with scores from a treebank", induce_command());
  add("encode", "Encode a type hierarchy as short bit vectors", encode_command());
  add("join", "Look up joins, parents and children in a code file", join_command());
  add("run", "Run a LiLFeS program, or parse with an ALE grammar", run_command());
  add("compile", "Compile a LiLFeS program to a native executable", compile_command());

  try {
    std::vector<char*> words(argv, argv + argc);
    std::string run = "run";
    if (tfs::has_compiled_program()) words.insert(words.begin() + 1, run.data());
    app.parse(static_cast<int>(words.size()), words.data());
    for (const auto& [subcommand, flags, command] : commands) {
      if (!subcommand->parsed()) continue;
      flags.refuse_files_of_the_wrong_kind();
      return command->run();
    }
    if (!*wants_man_page && !*wants_completion) return wrong_usage(app, "name a subcommand");
    print(*wants_man_page ? man_page(app) : bash_completion(app));
    return ExitCode::answered;
  } catch (const CLI::Success& help_or_version) {
    std::ostringstream text;
    app.exit(help_or_version, text);
    print(text.str());
    return ExitCode::answered;
  } catch (const CLI::ParseError& error) {
    return wrong_usage(app, error.what());
  } catch (const UsageError& error) {
    return wrong_usage(app, error.what());
  }
}

ExitCode run_and_report(int argc, char** argv) {
  try {
    const ExitCode code = dispatch(argc, argv);
    erase_progress();
    flush_output();
    return code;
  } catch (const textio::Error& error) {
    report(error.diagnostic());
  } catch (const std::bad_alloc&) {
    report({{"lingcp"}, "out of memory"});
  } catch (const std::exception& error) {
    report({{"lingcp"}, error.what()});
  }
  return ExitCode::item_failed;
}

}  // namespace
}  // namespace lingcp::cli

int main(int argc, char** argv) {
  const auto code = lingcp::cli::run_and_report(argc, argv);
  lingcp::cli::summarise_warnings();
  return static_cast<int>(code);
}
