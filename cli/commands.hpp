#pragma once

#include <memory>

#include "support/command.hpp"

namespace lingcp::cli {

std::unique_ptr<Command> scope_command();
std::unique_ptr<Command> parse_command();
std::unique_ptr<Command> induce_command();
std::unique_ptr<Command> encode_command();
std::unique_ptr<Command> join_command();
std::unique_ptr<Command> run_command();
std::unique_ptr<Command> compile_command();

}  // namespace lingcp::cli
