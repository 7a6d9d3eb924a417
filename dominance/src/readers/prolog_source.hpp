#pragma once

#include <string>
#include <string_view>

#include <lingcp/textio/prolog/spelling.hpp>

#include "readers/item_source.hpp"

namespace lingcp::dominance::detail {

/// A format whose items are Prolog terms. Comments and quotations are read by textio's code for Prolog. Its
/// `Reader` does not serve: it needs the whole file in memory, and a full stop to go on after a mistake.
class PrologSource : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

 protected:
  bool skip_filler() final { return skip_comment() || scanner.accept('.'); }

  void skip_comments() {
    while (may_be_at_comment() && skip_comment()) {
    }
  }

  /// Any text up to a bracket, comma, quote or comment: writers leave names such as a-b unquoted.
  std::string_view read_name() {
    static constexpr Delimiters ends_name("()[],%'\"");
    return scanner.word(ends_name);
  }

  /// A name or a quoted atom that is an argument of a term. The view ends with the scanner's next move.
  std::string_view read_atom(std::string_view expected) {
    if (is_at_quote()) return read_quoted_atom();
    const std::string_view name = read_name();
    if (name.empty()) scanner.fail_expecting(expected);
    return name;
  }

  bool is_at_quote() {
    const char next = scanner.peek();
    return next == '\'' || next == '"';
  }

 private:
  bool may_be_at_comment() {
    const char next = scanner.peek();
    return next == '%' || next == '/';
  }
  /// False, with the cursor where it was, at anything else or at a comment that is never closed.
  [[gnu::cold, gnu::noinline]] bool skip_comment();

  std::string_view read_quoted_atom() {
    namespace prolog = textio::prolog;
    const auto atom = prolog::read_quotation(scanner.held_text(prolog::longest_lenient_quotation),
                                             prolog::Quoting::lenient, unescaped_);
    if (!atom) throw SyntaxError{scanner.offset(), "this quote is not closed on its line"};
    scanner.move_to(scanner.offset() + atom->length);
    return atom->content;
  }

  std::string unescaped_;
};

}  // namespace lingcp::dominance::detail
