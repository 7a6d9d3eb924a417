#pragma once
// What the statements `sub`, `intro` and `ext` say. Results point into the statements; a faulty part is
// reported and left out.

#include <span>

#include <lingcp/textio/ale/grammar_text.hpp>

namespace lingcp::textio::ale {

struct Declarations {
  struct Mention {
    std::string name;
    const Term* term;
  };
  /// Positions in `types`; the parent comes first.
  struct Link {
    std::size_t parent;
    std::size_t child;
  };
  /// `pair` is `feature:value`.
  struct Feature {
    std::size_t type;
    const Term* pair;
  };

  /// A type is here once for each time that it is declared.
  std::vector<Mention> types;
  std::vector<Link> links;
  std::vector<Feature> features;
};

Declarations declarations_of(GrammarText& text, std::span<const Term> subs, std::span<const Term> intros);
std::vector<const Term*> extensional_types(GrammarText& text, std::span<const Term> exts);

/// A type that occurs only as a value or in `ext` is allowed, but is often a slip.
void warn_of_undeclared(const GrammarText& text, const Term& type);

}  // namespace lingcp::textio::ale
