#include "lilfes/builtins/call.hpp"
#include "lilfes/builtins/lillib/dattypes.hpp"
#include "lilfes/builtins/lillib/debug.hpp"
#include "lilfes/builtins/lillib/io.hpp"
#include "lilfes/builtins/lillib/lists.hpp"
#include "lilfes/builtins/lillib/ordsets.hpp"
#include "lilfes/builtins/lillib/strings.hpp"
#include "lilfes/builtins/lillib/system.hpp"
#include "lilfes/builtins/lillib/tools.hpp"
#include "lilfes/builtins/lillib/xml.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

void add_modules(Environment& environment) {
  environment.add_module("lillib/dattypes", lillib::dattypes);
  environment.add_module("lillib/debug", lillib::debug);
  environment.add_module("lillib/io", lillib::io);
  environment.add_module("lillib/lists", lillib::lists);
  environment.add_module("lillib/ordsets", lillib::ordsets);
  environment.add_module("lillib/strings", lillib::strings);
  environment.add_module("lillib/system", lillib::system);
  environment.add_module("lillib/tools", lillib::tools);
  environment.add_module("lillib/xml", lillib::xml);
  environment.add_module("lillib/cgi", R"(:- lillib_left_out("lillib/cgi").)");
  environment.add_module("lillib/cgiconsole", R"(:- lillib_left_out("lillib/cgiconsole").)");
  environment.add_module("lillib/http_server", R"(:- lillib_left_out("lillib/http_server").)");
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
