#include "lilfes/builtins/builtins.hpp"

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes {

void add_builtins(Environment& environment, std::vector<std::string> arguments) {
  using namespace builtins;
  const auto library = std::make_shared<Library>(environment);
  library->arguments = std::move(arguments);
  for (const auto add : {add_streams, add_structures, add_paths, add_reflection, add_strings,
                         add_regular_expressions, add_numbers, add_arrays, add_printing, add_xml, add_system})
    add(*library);
  add_modules(environment);
}

}  // namespace lingcp::tfs::detail::lilfes
