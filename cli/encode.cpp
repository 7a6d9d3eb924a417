#include "commands.hpp"

namespace lingcp::cli {
namespace {

class EncodeCommand final : public Command {
 public:
  void declare(Flags& /*flags*/) override {}
  ExitCode run() override { throw UsageError("this subcommand is not built yet"); }
};

}  // namespace

std::unique_ptr<Command> encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace lingcp::cli
