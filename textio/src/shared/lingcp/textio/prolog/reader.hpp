#pragma once

#include <optional>

#include <lingcp/textio/input.hpp>
#include <lingcp/textio/prolog/lexer.hpp>
#include <lingcp/textio/prolog/operators.hpp>

namespace lingcp::textio::prolog {

/// Reads clauses one by one, so that a directive can change the operators for those after it.
class Reader {
 public:
  /// Both must outlive the reader.
  Reader(const Source& source, Dialect dialect, const Operators& operators, std::size_t offset = 0);

  /// The term before the next full stop; nothing at the end. Throws `Error`, and can then go on
  /// after that full stop.
  std::optional<Term> next();
  /// The whole text as one term, whose full stop may be left out.
  Term only_term();
  /// One name, compound term or term in brackets, whatever follows it.
  Term operand() { return read(0, Context::argument); }

  /// The token that is read next.
  [[nodiscard]] const Token& ahead() const { return ahead_; }
  void skip_to(std::size_t offset);

 private:
  /// In an argument or a list, `,` and `|` separate instead of being operators.
  enum class Context : std::uint8_t { free, argument };

  Token take();
  bool accept(char mark);
  void expect(char mark, std::string_view expected);
  [[noreturn]] void reject(std::string_view expected) const;
  [[noreturn]] void reject_depth() const;
  [[nodiscard]] Operators::Uses uses_of(const Token& token, Context context) const;
  [[nodiscard]] bool is_at_operand() const;

  Term read(int most_priority, Context context);
  void read_operators(Term& left, int priority, int most_priority, Context context);
  Term read_operand(int most_priority, Context context, int& priority);
  Term read_name(int most_priority, Context context, int& priority);
  Term read_bracketed();
  Term take_leaf();
  [[nodiscard]] bool continues_numeral(const Term& numeral) const;
  void read_arguments(Term& term);
  void append(Term& term, Term&& argument) const;

  const Source& source_;
  Dialect dialect_;
  const Operators& operators_;
  Lexer lexer_;
  Token ahead_;
  std::size_t taken_end_ = 0;
  std::size_t nesting_ = 0;
};

}  // namespace lingcp::textio::prolog
