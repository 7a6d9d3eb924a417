#pragma once

#include <functional>

#include <lingcp/tfs/interpreter.hpp>

namespace lingcp::cli {

/// Reads goals and declarations from standard input, until it ends or the program halts.
void run_prompt(tfs::Interpreter& interpreter, const SearchOptions& limits,
                const std::function<void(const textio::Diagnostic&)>& on_error);

}  // namespace lingcp::cli
