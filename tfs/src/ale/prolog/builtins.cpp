#include "ale/prolog/builtins.hpp"

#include "machine/arithmetic.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

class Builtins {
 public:
  explicit Builtins(Context& context)
      : context_(context), heap_(context.machine.heap), terms_(context.terms) {}

  bool var() { return terms_.is_unbound(argument(0)); }
  bool atom() { return content(argument(0))->is(Cell::Tag::string); }
  bool integer() { return content(argument(0))->is(Cell::Tag::integer); }
  bool atomic() { return content(argument(0))->is_constant(); }
  bool identical() { return heap_.are_identical(argument(0), argument(1)); }
  bool copy_term() { return heap_.unify(heap_.copy(argument(0)), argument(1)); }

  bool is() { return heap_.add_constant(argument(0), value_of(terms_.to_syntax(argument(1)))); }
  template <Comparison Relation>
  bool compares() {
    return compare(Relation, value_of(terms_.to_syntax(argument(0))), value_of(terms_.to_syntax(argument(1))),
                   context_.signature.atoms);
  }

  bool univ() {
    if (!var()) {
      if (!terms_.is_compound(argument(0)))
        return heap_.unify(argument(1), terms_.make_list(std::array{argument(0)}));
      std::vector<Cell*> parts = terms_.arguments_of(argument(0));
      parts.insert(parts.begin(), heap_.make(terms_.atom(context_.signature.name(type_of(argument(0))))));
      return heap_.unify(argument(1), terms_.make_list(parts));
    }
    const auto parts = terms_.elements_of(argument(1));
    if (!parts || parts->empty() || !content(parts->front())->is_constant())
      throw Error("=../2 needs a term, or a list of a name and its arguments");
    return heap_.unify(argument(0), parts->size() == 1 ? parts->front()
                                                       : terms_.make_compound(text_of(parts->front()),
                                                                              std::span(*parts).subspan(1)));
  }

  bool atom_chars() {
    if (!var()) {
      std::vector<Cell*> characters;
      for (const std::string& character : characters_of(text_of(argument(0))))
        characters.push_back(heap_.make(terms_.atom(character)));
      return heap_.unify(argument(1), terms_.make_list(characters));
    }
    const auto characters = terms_.elements_of(argument(1));
    if (!characters ||
        !std::ranges::all_of(*characters, [](Cell* node) { return content(node)->is_constant(); }))
      throw Error("a word is spelled from letters that are not all known");
    std::string text;
    for (Cell* const character : *characters) text += text_of(character);
    return heap_.add_constant(argument(0), context_.signature.atoms.string(text));
  }

  bool open_bag() {
    context_.bags.emplace_back();
    return heap_.add_constant(argument(0), Cell::integer(std::ssize(context_.bags) - 1));
  }

  bool add_to_bag() {
    constexpr std::size_t most_solutions = 100'000;
    std::vector<StoredStructure>& bag = context_.bags[bag_number()];
    if (bag.size() == most_solutions) throw Error("findall/3 has more than 100000 solutions");
    bag.push_back(heap_.store(argument(1)));
    return true;
  }

  bool close_bag() {
    std::vector<Cell*> solutions;
    for (const StoredStructure& one : context_.bags[bag_number()])
      solutions.push_back(heap_.instantiate(one));
    context_.bags.resize(bag_number());
    return heap_.unify(argument(1), terms_.make_list(solutions));
  }

  bool write() {
    if (context_.options.on_output) context_.options.on_output(text_of(argument(0)));
    return true;
  }

  bool unknown_format() {
    throw Error("format/2 knows only ~w, ~a, ~d, ~p, ~q, ~n and ~~, and needs an argument for each");
  }

 private:
  Cell* argument(std::size_t position) { return context_.machine.argument(position); }
  std::size_t bag_number() {
    const auto number = static_cast<std::size_t>(content(argument(0))->as_integer());
    if (!integer() || number >= context_.bags.size()) throw Error("no findall/3 is running");
    return number;
  }
  std::string text_of(Cell* node) { return to_text(terms_.to_syntax(node), context_.operators); }

  Cell value_of(const Term& term) {
    if (term.kind == Term::Kind::integer) return Cell::integer(term.integer);
    if (term.kind == Term::Kind::floating) return context_.signature.atoms.floating(term.floating);
    Cell value = unbound;
    if (term.is("-", 1)) value = apply("-", Cell::integer(0), value_of(term[0]));
    if (term.kind == Term::Kind::name && term.arguments.size() == 2)
      value = apply(term.name, value_of(term[0]), value_of(term[1]));
    if (value == unbound)
      throw Error("'" + to_text(term, context_.operators) + "' has no value in arithmetic");
    return value;
  }

  Cell apply(const std::string& name, Cell left, Cell right) {
    Atoms& atoms = context_.signature.atoms;
    const auto with = [&](Operator op) { return calculate(op, left, right, atoms); };
    if (name == "+") return with(Operator::add);
    if (name == "-") return with(Operator::subtract);
    if (name == "*") return with(Operator::multiply);
    if (name == "/") return with(Operator::divide);
    if (name == "//") return with(Operator::quotient);
    if (name == "min" || name == "max")
      return compare(Comparison::less, left, right, atoms) == (name == "min") ? left : right;
    if (name != "rem" && name != "mod") return unbound;
    const Cell rest = with(Operator::remainder);
    if (name == "rem" || rest == unbound || rest.as_integer() == 0) return rest;
    return (rest.as_integer() < 0) == (right.as_integer() < 0) ? rest
                                                               : calculate(Operator::add, rest, right, atoms);
  }

  Context& context_;
  Heap& heap_;
  Terms& terms_;
};

}  // namespace

Builtin builtin_named(Context& context, const Functor& functor) {
  using Member = bool (Builtins::*)();
  constexpr auto table = std::to_array<std::pair<std::string_view, Member>>({
      {"var/1", &Builtins::var},
      {"atom/1", &Builtins::atom},
      {"integer/1", &Builtins::integer},
      {"atomic/1", &Builtins::atomic},
      {"==/2", &Builtins::identical},
      {"copy_term/2", &Builtins::copy_term},
      {"is/2", &Builtins::is},
      {"</2", &Builtins::compares<Comparison::less>},
      {"=</2", &Builtins::compares<Comparison::at_most>},
      {"=:=/2", &Builtins::compares<Comparison::equal>},
      {"=../2", &Builtins::univ},
      {"atom_chars/2", &Builtins::atom_chars},
      {"$open_bag/1", &Builtins::open_bag},
      {"$add_to_bag/2", &Builtins::add_to_bag},
      {"$close_bag/2", &Builtins::close_bag},
      {"write/1", &Builtins::write},
      {"$unknown_format/0", &Builtins::unknown_format},
  });
  for (const auto& entry : table) {
    if (entry.first == to_string(functor))
      return [&context, member = entry.second](Machine&) { return (Builtins(context).*member)(); };
  }
  return {};
}

}  // namespace lingcp::tfs::detail::ale
