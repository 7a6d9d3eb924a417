// Hole Semantics in the Prolog syntax of Blackburn and Bos (2005), translated as by Koller, Niehren and
// Thater (2003): some(A,and(hole(A),some(B,and(label(B),and(pred1(B,snore,mia),leq(B,A))))))

#include <algorithm>
#include <array>
#include <unordered_map>

#include "readers/prolog_source.hpp"

namespace lingcp::dominance::detail {
namespace {

/// A conjunct of the description, such as leq(B,A).
struct Literal {
  std::size_t offset;
  std::string functor;
  std::vector<std::string> arguments;

  [[nodiscard]] bool is_declaration() const { return functor == "hole" || functor == "label"; }
  [[nodiscard]] bool is_predicate() const { return functor.starts_with("pred"); }
  [[nodiscard]] bool is_labelling() const { return !is_declaration() && functor != "leq"; }
};

bool is_well_formed(const Literal& literal) {
  constexpr auto connectives =
      std::to_array<std::string_view>({"and", "or", "imp", "not", "all", "some", "que", "eq"});
  const std::size_t arity = literal.arguments.size();
  if (literal.is_declaration()) return arity == 1;
  if (literal.functor == "leq") return arity == 2;
  if (literal.is_predicate()) return arity >= 2 && literal.functor == "pred" + std::to_string(arity - 2);
  return arity >= 2 && std::ranges::find(connectives, literal.functor) != connectives.end();
}

class HoleTranslation {
 public:
  explicit HoleTranslation(const std::vector<Literal>& literals) : literals_(literals) {}

  Constraint to_constraint() {
    for (const Literal& literal : literals_) {
      if (literal.is_declaration()) declare(literal);
    }
    for (const Literal& literal : literals_) {
      if (literal.is_labelling()) add_labelling(literal);
    }
    for (const Literal& literal : literals_) {
      if (literal.is_declaration()) check_use(literal);
    }
    for (const Literal& literal : literals_) {
      if (literal.functor == "leq") add_dominance(literal);
    }
    return std::move(constraint_);
  }

 private:
  struct Declared {
    const Literal* declaration;
    std::optional<NodeId> node;
    Declared* mother = nullptr;

    [[nodiscard]] bool is_hole() const { return declaration->functor == "hole"; }
  };

  void declare(const Literal& literal) {
    const Declared& known = declared_.try_emplace(literal.arguments[0], Declared{&literal}).first->second;
    if (known.declaration->functor != literal.functor)
      throw SyntaxError{literal.offset, literal.arguments[0] + " is declared both as a hole and as a label"};
  }

  void add_labelling(const Literal& literal) {
    Declared& mother = argument(literal, 0);
    if (mother.is_hole()) throw SyntaxError{literal.offset, literal.arguments[0] + " is a hole, not a label"};
    const NodeId node = node_of(mother);
    if (constraint_[node].label)
      throw SyntaxError{literal.offset, literal.arguments[0] + " has a formula already"};
    std::vector<NodeId> children;
    for (std::size_t at = literal.is_predicate() ? 2 : 1; at < literal.arguments.size(); ++at) {
      const auto child = declared_.find(literal.arguments[at]);
      if (child == declared_.end()) {
        // A constant or a variable of the object language: a leaf of its own at each mention.
        children.push_back(constraint_.add_node("hs" + std::to_string(++leaves_), literal.arguments[at]));
      } else {
        child->second.mother = &mother;
        children.push_back(node_of(child->second));
      }
    }
    constraint_.label(node, literal.is_predicate() ? literal.arguments[1] : literal.functor,
                      std::move(children));
  }

  void check_use(const Literal& declaration) {
    const Declared& variable = argument(declaration, 0);
    const std::string& name = declaration.arguments[0];
    if (!variable.is_hole()) {
      if (variable.node && constraint_[*variable.node].label) return;
      throw SyntaxError{declaration.offset, "the label " + name + " has no formula"};
    }
    if (variable.mother != nullptr) return;
    if (top_ != nullptr && top_ != &variable) {
      throw SyntaxError{declaration.offset,
                        "the hole " + name + " is in no formula, and only the top hole may be so"};
    }
    top_ = &variable;
  }

  void add_dominance(const Literal& leq) {
    Declared* low = &argument(leq, 0);
    Declared& high = argument(leq, 1);
    // The top hole is left out, since everything is below it anyway.
    if (&high == top_) return;
    if (low == top_) throw SyntaxError{leq.offset, "the top hole cannot be below anything"};
    // A hole that is above a part of a fragment is above all of it. The count ends a cycle.
    for (std::size_t steps = 0; high.is_hole() && low->mother != nullptr && steps < declared_.size();
         ++steps) {
      low = low->mother;
    }
    constraint_.dominates(node_of(high), node_of(*low));
  }

  Declared& argument(const Literal& literal, std::size_t position) {
    const auto found = declared_.find(literal.arguments[position]);
    if (found == declared_.end()) {
      throw SyntaxError{literal.offset,
                        literal.arguments[position] + " is declared by neither hole() nor label()"};
    }
    return found->second;
  }

  NodeId node_of(Declared& variable) {
    if (!variable.node) variable.node = constraint_.add_node(variable.declaration->arguments[0]);
    return *variable.node;
  }

  const std::vector<Literal>& literals_;
  std::unordered_map<std::string, Declared> declared_;
  const Declared* top_ = nullptr;
  std::size_t leaves_ = 0;
  Constraint constraint_;
};

class HoleSemanticsSource final : public PrologSource {
 public:
  using PrologSource::PrologSource;

 private:
  /// Terms within an item look the same, so an item is one that does not go on from a '(' or ','.
  bool looks_like_item() override {
    const bool starts_line = scanner.starts_line();
    const std::size_t previous = scanner.end_of_previous_token();
    const char before = previous == 0 ? '.' : scanner.text_from(previous - 1)[0];
    return starts_line && before != '(' && before != ',' &&
           (scanner.accept("some(") || scanner.accept("and("));
  }

  void read(Item& item) override {
    std::vector<Literal> literals;
    // What each open and(...) and some(...) still waits for. They nest as deep as the description is long.
    std::string awaited;
    do {
      if (std::optional<Literal> literal = read_literal_or_opening(awaited)) {
        literals.push_back(std::move(*literal));
        close_terms(awaited);
      }
    } while (!awaited.empty());
    item.content = HoleTranslation(literals).to_constraint();
  }

  /// "and" and "some" belong to the description if a term follows, and else to the formula described.
  std::optional<Literal> read_literal_or_opening(std::string& awaited) {
    skip_comments();
    Literal literal{scanner.offset(), std::string(read_name())};
    if (!scanner.accept('(')) scanner.fail_at(literal.offset, "a term such as hole(H)");
    do {
      skip_comments();
      const std::size_t start = scanner.offset();
      std::string argument(read_atom("a variable or an atom"));
      const bool joins = literal.functor == "and" && literal.arguments.empty();
      const bool binds = literal.functor == "some" && literal.arguments.size() == 1;
      if ((joins || binds) && scanner.peek() == '(') {
        awaited += joins ? ")," : ")";
        scanner.move_to(start);
        return std::nullopt;
      }
      literal.arguments.push_back(std::move(argument));
    } while (scanner.accept(','));
    scanner.expect(')', "to close " + literal.functor);
    if (is_well_formed(literal)) return literal;
    throw SyntaxError{literal.offset, "Hole Semantics has no " + literal.functor + "/" +
                                          std::to_string(literal.arguments.size())};
  }

  void close_terms(std::string& awaited) {
    while (!awaited.empty()) {
      const char byte = awaited.back();
      awaited.pop_back();
      skip_comments();
      scanner.expect(byte, byte == ',' ? "and a second conjunct" : "to close the term");
      if (byte == ',') return;
    }
  }
};

}  // namespace

std::unique_ptr<ItemSource> hole_semantics_source(textio::TextStream stream) {
  return std::make_unique<HoleSemanticsSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
