#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lingcp::textio::prolog {

/// LiLFeS adds features (`F\`), module prefixes and `$` in names to Prolog's tokens, and has no escapes.
enum class Dialect : std::uint8_t { prolog, lilfes };

/// No term that is read is deeper, so code may recurse on terms. A list is flat, however long.
inline constexpr std::size_t most_depth = 1000;

/// The largest integer that is read. It leaves three bits of a word for a tag.
inline constexpr std::int64_t most_integer = (std::int64_t{1} << 60) - 1;

/// In the name of a variable, what follows this tells it from others that are written alike.
inline constexpr char renaming_mark = '#';

struct Term {
  enum class Kind : std::uint8_t {
    /// With arguments, a compound term. Operators and braces are such terms too.
    name,
    variable,
    integer,
    floating,
    string,
    /// Its elements, and then its tail if `has_tail`.
    list,
    /// `F\` alone, or with its value as the argument.
    feature,
  };

  Kind kind = Kind::name;
  /// Of a name, a variable or a feature; or the text of a string.
  std::string name{};
  /// The prefix of `lib:shapes:area`.
  std::string module{};
  std::int64_t integer = 0;
  double floating = 0;
  std::vector<Term> arguments{};
  bool has_tail = false;
  /// Written as an operator, and not in quotes.
  bool is_operator = false;
  std::size_t depth = 1;
  /// Offsets into the source.
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] bool is(std::string_view functor, std::size_t arity) const {
    return kind == Kind::name && arguments.size() == arity && name == functor && module.empty();
  }
  [[nodiscard]] bool is_atom() const { return kind == Kind::name && arguments.empty(); }
  const Term& operator[](std::size_t position) const { return arguments.at(position); }
};

inline bool is_variable(const Term& term) { return term.kind == Term::Kind::variable; }
/// At the position of its first argument.
Term compound(std::string name, std::vector<Term> arguments);

/// The operands of a chain of one binary operator, from left to right; or else the term itself.
std::vector<const Term*> operands_of(const Term& term, std::string_view functor);

}  // namespace lingcp::textio::prolog
