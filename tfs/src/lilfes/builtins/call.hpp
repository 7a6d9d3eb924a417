#pragma once

#include <memory>
#include <unordered_map>

#include "lilfes/environment.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

class Call;
class Streams;

/// Programs test arguments by calling, so a wrong one is a warning and a failure, not an `Error`.
struct Refusal : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Definition {
  std::string_view name;
  std::size_t arity;
  std::function<bool(Call&)> function;
};

/// A feature of one type.
struct Slot {
  Feature feature;
  std::size_t offset;
  Type restriction;
};

/// What the built-in predicates of one program share.
class Library : public std::enable_shared_from_this<Library> {
 public:
  explicit Library(Environment& host) : environment(host) {}

  void define(std::initializer_list<Definition> definitions);
  /// In the order in which LiLFeS shows them.
  const std::vector<Slot>& slots(Type type);

  Environment& environment;
  std::shared_ptr<Streams> streams;
  std::vector<std::string> arguments;
  /// The flag "warning".
  std::int64_t warning_level = 1;

 private:
  std::unordered_map<Type, std::vector<Slot>> slots_;
};

/// One call of a built-in predicate. Positions count from 0.
class Call {
 public:
  Call(Library& shared, Machine& running)
      : library(shared),
        environment(shared.environment),
        heap(running.heap),
        signature(running.heap.signature),
        machine_(running) {}

  Cell* operator[](std::size_t position) { return machine_.argument(position); }
  Cell cell(std::size_t position) { return *content((*this)[position]); }
  Type type(std::size_t position) { return cell(position).type(); }

  // Reading. These throw `Refusal`.
  const std::string& text(std::size_t position);
  std::int64_t integer(std::size_t position);
  /// An integer will do.
  double real(std::size_t position);
  std::vector<Cell*> elements(std::size_t position);
  std::vector<std::string> texts(std::size_t position);
  /// From a list of byte values.
  std::string bytes(std::size_t position);
  [[noreturn]] void refuse(std::size_t position, std::string_view expected);

  bool is_cons(Cell* node) { return signature.order.subsumes(environment.vocabulary().cons, type_of(node)); }
  /// Nothing unless the node is a list that ends in `[]`.
  std::optional<std::vector<Cell*>> elements_of(Cell* list);

  // Making nodes.
  Cell* make_text(std::string_view text) { return heap.make(signature.atoms.string(text)); }
  Cell* make_integer(std::int64_t value) { return heap.make(Cell::integer(value)); }
  /// Null if the type's constraints cannot be met.
  Cell* make_type(Type type);
  /// Null if a constraint on lists rules it out.
  Cell* make_list(std::span<Cell* const> items, Cell* tail = nullptr);
  Cell* make_byte_list(std::string_view text, Cell* tail = nullptr);

  // Unifying an argument with a result.
  bool give(std::size_t position, Cell* node) {
    return node != nullptr && heap.unify((*this)[position], node);
  }
  bool give_text(std::size_t position, std::string_view text) {
    return heap.add_constant((*this)[position], signature.atoms.string(text));
  }
  bool give_integer(std::size_t position, std::integral auto value) {
    return heap.add_constant((*this)[position], Cell::integer(static_cast<std::int64_t>(value)));
  }
  bool give_real(std::size_t position, double value) {
    return heap.add_constant((*this)[position], signature.atoms.floating(value));
  }
  bool give_type(std::size_t position, Type type) { return heap.add_type((*this)[position], type); }
  bool give_list(std::size_t position, std::span<Cell* const> items) {
    return give(position, make_list(items));
  }
  bool give_texts(std::size_t position, std::span<const std::string> items);

  Library& library;
  Environment& environment;
  Heap& heap;
  Signature& signature;

 private:
  Machine& machine_;
};

/// With six significant digits, and the zeros among them.
std::string float_text(double value);

void add_structures(Library& library);
void add_paths(Library& library);
void add_reflection(Library& library);
void add_strings(Library& library);
void add_regular_expressions(Library& library);
void add_numbers(Library& library);
void add_arrays(Library& library);
void add_streams(Library& library);
void add_printing(Library& library);
void add_xml(Library& library);
void add_system(Library& library);
void add_modules(Environment& environment);

}  // namespace lingcp::tfs::detail::lilfes::builtins
