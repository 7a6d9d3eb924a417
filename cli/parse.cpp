#include "commands.hpp"

namespace lingcp::cli {
namespace {

class ParseCommand final : public Command {
 public:
  void declare(Flags& /*flags*/) override {}
  ExitCode run() override { throw UsageError("this subcommand is not built yet"); }
};

}  // namespace

std::unique_ptr<Command> parse_command() { return std::make_unique<ParseCommand>(); }

}  // namespace lingcp::cli
