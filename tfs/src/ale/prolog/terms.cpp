#include "ale/prolog/terms.hpp"

#include <algorithm>
#include <array>

#include <lingcp/textio/text.hpp>

namespace lingcp::tfs::detail::ale {

static_assert(textio::prolog::most_integer <= Cell::most_integer);

std::vector<std::string> characters_of(std::string_view text) {
  std::vector<std::string> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size()))
    characters.emplace_back(text.substr(0, textio::first_code_point(text).bytes));
  return characters;
}

Terms::Terms(Heap& heap)
    : root(heap.signature.add_type("a_")),
      heap_(heap),
      signature_(heap.signature),
      cons_(subtype("[|]", root)),
      head_(signature_.add_feature("1")),
      tail_(signature_.add_feature("2")),
      nil_(atom("[]")),
      arities_{root},
      functors_{{{"[|]", 2}, cons_}} {
  for (const Type type : {Type::integer, Type::floating, Type::string}) signature_.link(type, root);
  for (const Feature feature : {head_, tail_}) signature_.make_appropriate(cons_, feature, Type::bot);
  signature_.make_extensional(cons_);
}

Type Terms::subtype(const std::string& name, Type parent) {
  const Type type = signature_.add_type(name);
  signature_.link(type, parent);
  return type;
}

Type Terms::functor(const std::string& name, std::size_t arity) {
  constexpr std::size_t most_arguments = 255;
  if (const auto found = functors_.find({name, arity}); found != functors_.end()) return found->second;
  if (arity > most_arguments) throw Error("a term can have at most 255 arguments");
  while (arities_.size() <= arity) {
    positions_.push_back(signature_.add_feature(std::to_string(arities_.size())));
    arities_.push_back(subtype("a_", arities_.back()));
    signature_.make_appropriate(arities_.back(), positions_.back(), Type::bot);
  }
  const Type type = subtype(name, arities_[arity]);
  signature_.make_extensional(type);
  return functors_[{name, arity}] = type;
}

Description Terms::describe(const Term& term, std::vector<Description> arguments) {
  if (term.kind == Term::Kind::integer) return Description::of(Cell::integer(term.integer));
  if (term.kind == Term::Kind::floating)
    return Description::of(signature_.atoms.pin(signature_.atoms.floating(term.floating)));
  if (term.kind == Term::Kind::list) {
    if (arguments.empty()) return Description::of(nil_);
    if (!term.has_tail) arguments.push_back(Description::of(nil_));
    return Description::list(head_, tail_, std::move(arguments));
  }
  if (arguments.empty()) return Description::of(atom(term.name));
  const Type type = functor(term.name, arguments.size());
  if (type == cons_) return Description::list(head_, tail_, std::move(arguments));
  std::vector<Description> parts{Description::of(type)};
  for (std::size_t position = 0; position < arguments.size(); ++position)
    parts.push_back(Description::of(positions_[position], std::move(arguments[position])));
  return Description::all_of(std::move(parts));
}

Cell* Terms::make_compound(const std::string& name, std::span<Cell* const> arguments) {
  const Type type = functor(name, arguments.size());
  Cell* const node = heap_.allocate(arguments.size() + 1);
  *node = Cell::head(type, arguments.size());
  std::ranges::transform(arguments, node + 1, &Cell::reference);
  return node;
}

Cell* Terms::make_list(std::span<Cell* const> elements) {
  Cell* list = heap_.make(nil_);
  for (auto element = elements.rbegin(); element != elements.rend(); ++element)
    list = make_compound("[|]", std::array{*element, list});
  return list;
}

bool Terms::is_small_and_ground(Cell* node) const {
  constexpr std::size_t most_parts = 500;
  std::vector<Cell*> parts{node};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    Cell* const part = content(parts[next]);
    if (part->is_constant()) continue;
    if (!is_compound(part) || !part->is(Cell::Tag::head)) return false;
    for (std::size_t offset = 1; offset <= part->feature_count(); ++offset) parts.push_back(part + offset);
    if (parts.size() > most_parts) return false;
  }
  return true;
}

std::vector<Cell*> Terms::arguments_of(Cell* node) {
  Cell* const head = heap_.expanded(node);
  std::vector<Cell*> arguments;
  for (std::size_t offset = 1; offset <= head->feature_count(); ++offset) arguments.push_back(head + offset);
  return arguments;
}

Cell* Terms::walk_list(Cell* list, std::vector<Cell*>& elements) {
  for (; type_of(list) == cons_; list = elements.back() + 1) {
    if (std::ssize(elements) > heap_.top - heap_.bottom()) throw Error("a list is its own tail");
    elements.push_back(heap_.expanded(list) + 1);
  }
  return list;
}

std::optional<std::vector<Cell*>> Terms::elements_of(Cell* list) {
  std::vector<Cell*> elements;
  if (*content(walk_list(list, elements)) != nil_) return std::nullopt;
  return elements;
}

Term Terms::to_syntax(Cell* node, std::size_t offset) {
  std::size_t budget = 1'000'000;
  return to_syntax(node, offset, 0, budget);
}

Term Terms::to_syntax(Cell* node, std::size_t offset, std::size_t depth, std::size_t& budget) {
  using Kind = Term::Kind;
  if (depth == textio::prolog::most_depth || budget-- == 0)
    throw Error("a term is cyclic, more than 1000 deep, or has more than a million parts");
  const Cell cell = *content(node);
  Term term{.begin = offset, .end = offset};
  std::vector<Cell*> parts;
  if (is_unbound(node)) {
    term.kind = Kind::variable;
    term.name = "_" + std::to_string(deref(node) - heap_.bottom());
  } else if (cell.is(Cell::Tag::integer)) {
    term.kind = Kind::integer;
    term.integer = cell.as_integer();
  } else if (cell.is(Cell::Tag::floating)) {
    term.kind = Kind::floating;
    term.floating = signature_.atoms.value(cell);
  } else if (cell == nil_ || cell.type() == cons_) {
    term.kind = Kind::list;
    Cell* const tail = walk_list(node, parts);
    term.has_tail = *content(tail) != nil_;
    if (term.has_tail) parts.push_back(tail);
  } else {
    term.name = cell.is_constant() ? signature_.atoms.text(cell) : signature_.name(cell.type());
    if (is_compound(node)) parts = arguments_of(node);
  }
  for (Cell* const part : parts) term.arguments.push_back(to_syntax(part, offset, depth + 1, budget));
  return term;
}

}  // namespace lingcp::tfs::detail::ale
