#pragma once
// The syntax tree of TDL, after DELPH-IN's TdlRFC. Names are in lower case, as TDL ignores case. An offset
// counts the bytes of its file's text, and `textio::Source::location_of` gives its line and column.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lingcp::latcode::tdl {

/// Terms nest at most this deep, so code that walks a tree may recurse. A long list or path is not deep.
inline constexpr std::size_t max_term_depth = 200;

struct Name {
  std::string text;
  std::size_t offset = 0;
};

enum class TermKind : std::uint8_t {
  type,
  /// "text", which keeps its case. Its escapes are resolved.
  string,
  /// 'text, the older form of a string.
  symbol,
  /// ^text$, as it is written between the two marks.
  regex,
  /// #text
  coreference,
  /// [ features ]
  avm,
  /// < items >
  list,
  /// < items, ... >
  open_list,
  /// < items . rest >, where the rest is the last of the items.
  dotted_list,
  /// <! items !>
  diff_list,
  /// The LKB's "/ item" or "/l item", which TdlRFC lacks.
  default_value,
  /// @text(...) of Krieger and Schäfer's TDL. Its arguments are not kept.
  template_call,
  /// Brackets that hold other syntax of that TDL, such as a disjunction. Their content is not kept; the text
  /// and the offset are those of the first such mark.
  older_syntax,
};

struct Term;
using Conjunction = std::vector<Term>;

struct Feature {
  std::vector<Name> path;
  Conjunction value;
};

struct Term {
  TermKind kind = TermKind::type;
  std::size_t offset = 0;
  std::string text;
  std::vector<Feature> features;
  std::vector<Conjunction> items;
};

/// Both sides are as written, with their case and escapes: "\!" is a letter, and "!c" a letter set.
struct AffixPattern {
  std::string match;
  std::string replacement;
  std::size_t offset = 0;
};

enum class AffixKind : std::uint8_t { prefix, suffix };

struct Affix {
  AffixKind kind = AffixKind::suffix;
  std::vector<AffixPattern> patterns;
};

/// Of a type or an instance; its environment tells which.
struct Definition {
  Name name;
  bool is_addendum = false;
  std::optional<Affix> affix;
  /// Empty if there are only docstrings.
  Conjunction body;
  /// As they are written between their quotes.
  std::vector<std::string> docstrings;
};

struct LetterSet {
  /// "!c" for a letter set and "?c" for a wild card. It keeps its case.
  Name variable;
  /// Without escapes.
  std::string letters;
};

/// A line of ACE's config, such as `orth-path := STEM FIRST.`
struct Setting {
  Name key;
  /// They keep their case, as some are file names, and have no quotes.
  std::vector<Name> values;
};

enum class EnvironmentKind : std::uint8_t {
  type,
  instance,
  config,
  /// Krieger and Schäfer's :template, :declare, :control and :lisp.
  other,
};

struct Environment {
  /// The LKB's type files have no environments at all.
  EnvironmentKind kind = EnvironmentKind::type;
  /// Such as "lex-entry"; it may be empty.
  std::string status;
};

}  // namespace lingcp::latcode::tdl
