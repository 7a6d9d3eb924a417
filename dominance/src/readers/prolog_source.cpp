#include "readers/prolog_source.hpp"

namespace lingcp::dominance::detail {

bool PrologSource::skip_comment() {
  scanner.peek();
  const auto marks = textio::prolog::comment_at(scanner.lookahead(2));
  if (!marks) return false;
  if (marks->ends_with_line()) {
    scanner.skip_line();
    return true;
  }
  const std::size_t start = scanner.offset();
  scanner.move_to(start + marks->open.size());
  if (scanner.skip_past(marks->close)) return true;
  scanner.move_to(start);
  return false;
}

}  // namespace lingcp::dominance::detail
