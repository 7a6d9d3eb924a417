#include "reader/names.hpp"

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {

void fail_unknown(const Tokens& tokens, const Token& name, std::string_view kind,
                  const std::vector<std::string>& known) {
  const std::string mend = textio::suggestion(name.text, known);
  tokens.fail(name, fmt::format("unknown {} '{}'{}", kind, name.text,
                                mend.empty() ? "; declare it before its first use" : mend));
}

void fail_redeclared(const Tokens& tokens, const Token& name, const textio::Location& first) {
  tokens.fail(name, fmt::format("'{}' is already declared at {}; rename or remove one of the two", name.text,
                                to_string(first)));
}

}  // namespace lingcp::dependency::detail
