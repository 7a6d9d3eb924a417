#pragma once
// Prolog terms, for `a_` atoms and hooks.

#include <map>
#include <optional>
#include <span>

#include <lingcp/textio/prolog/writer.hpp>

#include "structure/heap.hpp"

namespace lingcp::tfs::detail::ale {

using textio::prolog::Term;

using textio::prolog::compound;
using textio::prolog::renaming_mark;

std::vector<std::string> characters_of(std::string_view text);

/// Terms as feature structures, under the type `a_`. An atom is a string, and a functor is an extensional
/// type with a feature for each argument. Members throw `Error`.
class Terms {
 public:
  explicit Terms(Heap& heap);

  Cell atom(std::string_view name) { return signature_.atoms.pin(signature_.atoms.string(name)); }
  /// Of any term but a variable, given those of its arguments.
  Description describe(const Term& term, std::vector<Description> arguments);
  Cell* make_compound(const std::string& name, std::span<Cell* const> arguments);
  Cell* make_list(std::span<Cell* const> elements);

  [[nodiscard]] bool is_unbound(Cell* node) const {
    return *content(node) == unbound || *content(node) == Cell::leaf(root);
  }
  [[nodiscard]] bool is_compound(Cell* node) const {
    return !is_unbound(node) && !content(node)->is_constant() &&
           signature_.order.subsumes(root, type_of(node));
  }
  /// At most 500 parts, of which none is a variable or a feature structure.
  [[nodiscard]] bool is_small_and_ground(Cell* node) const;
  /// Of a compound term.
  std::vector<Cell*> arguments_of(Cell* node);
  /// Nothing unless it is a list that ends.
  std::optional<std::vector<Cell*>> elements_of(Cell* list);
  /// Each part is at `offset`. A feature structure that is no term becomes the name of its type.
  Term to_syntax(Cell* node, std::size_t offset = 0);

  const Type root;

 private:
  Type subtype(const std::string& name, Type parent);
  Type functor(const std::string& name, std::size_t arity);
  /// Returns what follows the elements.
  Cell* walk_list(Cell* list, std::vector<Cell*>& elements);
  Term to_syntax(Cell* node, std::size_t offset, std::size_t depth, std::size_t& budget);

  Heap& heap_;
  Signature& signature_;
  Type cons_;
  Feature head_;
  Feature tail_;
  Cell nil_;
  /// The type at n has the features of n arguments, and the next is its subtype.
  std::vector<Type> arities_;
  std::vector<Feature> positions_;
  std::map<std::pair<std::string, std::size_t>, Type> functors_;
};

}  // namespace lingcp::tfs::detail::ale
