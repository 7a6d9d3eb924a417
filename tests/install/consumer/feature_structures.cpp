#include <iostream>

#include <lingcp/tfs/interpreter.hpp>

int main() {
  lingcp::tfs::Interpreter interpreter;
  for (const auto& answer : lingcp::solve(interpreter.problem("X is 6 * 7")))
    std::cout << to_text(answer.avm);
}
