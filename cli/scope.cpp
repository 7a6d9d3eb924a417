#include "commands.hpp"

namespace lingcp::cli {
namespace {

class ScopeCommand final : public Command {
 public:
  void declare(Flags& /*flags*/) override {}
  ExitCode run() override { throw UsageError("this subcommand is not built yet"); }
};

}  // namespace

std::unique_ptr<Command> scope_command() { return std::make_unique<ScopeCommand>(); }

}  // namespace lingcp::cli
