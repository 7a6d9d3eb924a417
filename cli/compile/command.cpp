#include <lingcp/tfs/executable.hpp>

#include "commands.hpp"
#include "run/program_file.hpp"
#include "support/console.hpp"
#include "support/environment.hpp"

namespace lingcp::cli {
namespace {

class CompileCommand final : public Command {
 public:
  void declare(Flags& flags) override {
    flags.input("program", programs_, "PROGRAM", "A LiLFeS file; the modules that it loads come with it",
                {.kinds = {FileKind::lilfes}});
    flags.option("-o,--output", executable_, "EXECUTABLE",
                 "The file to write. It takes the flags of 'lingcp run'");
    flags.examples({"lingcp compile queens.lil -o queens", "CXX=clang++ lingcp compile lists.lil -o lists"});
  }

  ExitCode run() override {
    if (programs_.size() != 1) throw UsageError("name one program");
    if (!executable_) throw UsageError("name the executable with -o");
    // Standard input and pipes can be read only once.
    if (std::error_code unreadable; std::filesystem::is_regular_file(programs_.front(), unreadable) &&
                                    ProgramFile(programs_.front()).is_ale()) {
      throw textio::Error({programs_.front()},
                          "this is an ALE grammar, and only LiLFeS is compiled; use 'lingcp run'");
    }
    tfs::CompileOptions options{.on_diagnostic = report, .search_path = lilfes_path()};
    if (auto compiler = environment_list("CXX", ' '); !compiler.empty())
      options.compiler = std::move(compiler);
    tfs::compile(programs_.front(), *executable_, options);
    return ExitCode::answered;
  }

 private:
  std::vector<std::string> programs_;
  std::optional<std::string> executable_;
};

}  // namespace

std::unique_ptr<Command> compile_command() { return std::make_unique<CompileCommand>(); }

}  // namespace lingcp::cli
