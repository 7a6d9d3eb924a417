#include <lingcp/textio/prolog/operators.hpp>

namespace lingcp::textio::prolog {

Operators::Operators(Dialect dialect) {
  define(1100, Fixity::xfy, {";", "|"});
  define(1050, Fixity::xfy, {"->"});
  define(1000, Fixity::xfy, {","});
  define(900, Fixity::fy, {"\\+"});
  define(500, Fixity::yfx, {"+", "-"});
  define(200, Fixity::fy, {"+", "-"});
  dialect == Dialect::prolog ? define_prolog() : define_lilfes();
}

void Operators::define_prolog() {
  define(1200, Fixity::xfx, {":-", "-->"});
  define(1200, Fixity::fx, {":-", "?-"});
  define(1150, Fixity::fx, {"dynamic", "discontiguous", "multifile", "initialization"});
  define(
      700, Fixity::xfx,
      {"=", "\\=", "==", "\\==", "@<", "@>", "@=<", "@>=", "=..", "is", "=:=", "=\\=", "<", ">", "=<", ">="});
  define(500, Fixity::yfx, {"/\\", "\\/"});
  define(400, Fixity::yfx, {"*", "/", "//", "mod", "rem", "<<", ">>"});
  define(200, Fixity::xfx, {"**"});
  define(200, Fixity::xfy, {"^", ":"});
  define(200, Fixity::fy, {"\\"});
}

void Operators::define_lilfes() {
  define(1200, Fixity::xfy, {":-", ":=", "./"});
  define(1190, Fixity::xfx, {"<-", "*>"});
  define(1150, Fixity::fy, {":-", "?-"});
  define(750, Fixity::yfx, {"<", "<=", ">", ">=", "=:=", "=\\="});
  define(700, Fixity::yfx, {"=", "\\=", "=/="});
  define(650, Fixity::xfy, {"is"});
  define(600, Fixity::yfx, {"\\/", "#"});
  define(570, Fixity::yfx, {"/\\"});
  define(550, Fixity::fy, {"\\"});
  define(400, Fixity::yfx, {"*", "/"});
  define(300, Fixity::yfx, {"//", "mod"});
  define(150, Fixity::yfx, {"^"});
  define(100, Fixity::yfx, {"&"});
  define(50, Fixity::fy, {"=/="});
}

void Operators::define(int priority, Fixity fixity, std::initializer_list<std::string_view> names) {
  const bool nests_left = fixity == Fixity::yfx || fixity == Fixity::yf;
  const bool nests_right = fixity == Fixity::xfy || fixity == Fixity::fy;
  const Binding binding{priority, priority - (nests_left ? 0 : 1), priority - (nests_right ? 0 : 1)};
  for (const std::string_view name : names) {
    Uses& uses = uses_[std::string(name)];
    if (fixity <= Fixity::fy) {
      uses.prefix = binding;
    } else {
      (fixity >= Fixity::xf ? uses.postfix : uses.infix) = binding;
    }
  }
}

void Operators::define_commands(int priority, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) uses_[std::string(name)].command = {priority, 0, priority - 1};
}

Operators::Uses Operators::uses_of(std::string_view name) const {
  const auto found = uses_.find(name);
  return found == uses_.end() ? Uses{} : found->second;
}

}  // namespace lingcp::textio::prolog
