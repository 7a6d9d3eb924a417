#include "readers/prolog_atom.hpp"

namespace lingcp::dominance::detail {
namespace {

/// PyDelphin writes 'o'clock' as it is, so a quote closes an atom only where the argument can end.
bool ends_argument(const char* after_quote) {
  while (*after_quote == ' ' || *after_quote == '\t') ++after_quote;
  return *after_quote == ',' || *after_quote == ')' || *after_quote == '\n' || *after_quote == '%';
}

std::string_view read_escaped_atom(Scanner& scanner, std::string& spelling) {
  constexpr std::size_t longest_atom = std::size_t{1} << 14U;
  const std::string_view line = scanner.rest_of_line(longest_atom);
  const char* const open = line.data();
  spelling.clear();
  for (const char* at = open + 1; at < open + line.size(); ++at) {
    if (*at == *open && ends_argument(at + 1)) {
      scanner.move_to(at + 1);
      return spelling;
    }
    const bool escapes_quote = (*at == *open || *at == '\\') && at[1] == *open;
    // Unless that quote is the last one, as in PyDelphin's 'dogs''.
    const bool is_last_quote = escapes_quote && at[2] == ')' && (at[3] == ']' || at[3] == ',');
    if ((escapes_quote && !is_last_quote) || (*at == '\\' && at[1] == '\\')) ++at;
    spelling += *at;
  }
  throw SyntaxError{scanner.offset(), "this quote is not closed on its line"};
}

}  // namespace

bool skip_prolog_filler(Scanner& scanner) {
  if (scanner.peek() == '%') {
    scanner.skip_line();
    return true;
  }
  if (scanner.lookahead(2) != "/*") return scanner.accept('.');
  const std::size_t start = scanner.offset();
  scanner.move_to(start + 2);
  if (scanner.skip_past("*/")) return true;
  scanner.move_to(start);
  return false;
}

std::string_view read_prolog_atom(Scanner& scanner, std::string& spelling, std::string_view expected) {
  const char first = scanner.peek();
  if (first != '\'' && first != '"') {
    const std::string_view name = scanner.word(ends_prolog_name);
    if (name.empty()) scanner.fail_expecting(expected);
    return name;
  }
  static constexpr Delimiters needs_care("'\"\\");
  const char* const start = scanner.cursor() + 1;
  const char* end = start;
  while (!needs_care(*end)) ++end;
  if (*end != first || !ends_argument(end + 1)) return read_escaped_atom(scanner, spelling);
  scanner.move_to(end + 1);
  return {start, end};
}

}  // namespace lingcp::dominance::detail
