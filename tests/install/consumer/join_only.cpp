#include <iostream>

#include <lingcp/latcode/code_table.hpp>

int main(int argc, char** argv) {
  const auto table = lingcp::latcode::CodeTable::open(argv[argc - 1]);
  std::cout << table.name(table.join(table.find("first").value(), table.find("plural").value()).value())
            << '\n';
}
