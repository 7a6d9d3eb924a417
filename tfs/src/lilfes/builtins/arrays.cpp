// Arrays are tables off the heap, so backtracking leaves them alone. An array is named by a compound type,
// and each argument is a key or a value.

#include <array>

#include "lilfes/builtins/graph.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

/// A stored structure that owns its strings and floats, so that they go when it is overwritten.
class Value {
 public:
  Value(Heap& heap, Cell* root) : stored_(heap.store_unpinned(root)) {
    for (std::size_t position = 0; position < stored_.cells.size(); ++position) {
      const Cell cell = stored_.cells[position];
      if (cell.is(Cell::Tag::string) || cell.is(Cell::Tag::floating))
        atoms_.emplace_back(position, heap.signature.atoms.text(cell));
    }
  }

  Cell* instantiate(Heap& heap) const {
    Cell* const cells = heap.instantiate(stored_);
    // A float is kept as its bytes, in the same table as strings.
    for (const auto& [position, bytes] : atoms_)
      cells[position] = Cell::with(cells[position].tag(), heap.signature.atoms.string(bytes).payload());
    return cells;
  }

 private:
  StoredStructure stored_;
  std::vector<std::pair<std::size_t, std::string>> atoms_;
};

enum class Content : std::uint8_t { integer, range, floating, string, type, structure };

struct Column {
  bool is_key;
  Content content;
  /// Of a range.
  std::int64_t base = 0;
  std::int64_t size = 0;
};

constexpr std::array<std::pair<std::string_view, Column>, 11> column_types{{
    {"key_integer", {true, Content::range}},
    {"key_inthash", {true, Content::integer}},
    {"key_float", {true, Content::floating}},
    {"key_string", {true, Content::string}},
    {"key_type", {true, Content::type}},
    {"key_fs", {true, Content::structure}},
    {"array_value_integer", {false, Content::integer}},
    {"array_value_float", {false, Content::floating}},
    {"array_value_string", {false, Content::string}},
    {"array_value_type", {false, Content::type}},
    {"array_value", {false, Content::structure}},
}};

/// Argument `position` of the term that is the call's first argument.
Cell* term_argument(Call& call, std::size_t position) {
  Cell* const node = call.heap.feature_value(call[0], call.environment.argument_feature(position));
  if (node == nullptr) call.refuse(0, "a term whose constraints can be met");
  return node;
}

/// What the column keeps of an argument.
Cell* checked(Call& call, const Column& column, std::size_t position) {
  Cell* const node = term_argument(call, position);
  const auto refuse = [&](std::string_view kind) {
    throw Refusal("argument " + std::to_string(position + 1) + " of the array " +
                  call.signature.name(call.type(0)) + " must be " + std::string(kind));
  };
  const auto require = [&](Cell::Tag tag, std::string_view kind) {
    if (!content(node)->is(tag)) refuse(kind);
    return node;
  };
  switch (column.content) {
    case Content::integer:
    case Content::range:
      return require(Cell::Tag::integer, "an integer");
    case Content::floating:
      return require(Cell::Tag::floating, "a float");
    case Content::string:
      return require(Cell::Tag::string, "a string");
    case Content::type:
      if (content(node)->is_constant()) refuse("a type");
      return call.heap.make(Cell::leaf(type_of(node)));
    case Content::structure:
      break;
  }
  return node;
}

struct Array {
  std::vector<Column> columns;
  std::unordered_map<std::string, std::vector<Value>> rows{};

  /// Nothing if an index is out of its range.
  std::optional<std::string> key_of(Call& call) const {
    std::string key;
    for (std::size_t position = 0; position < columns.size(); ++position) {
      const Column& column = columns[position];
      if (!column.is_key) continue;
      Cell* const node = checked(call, column, position);
      if (column.content == Content::range) {
        const std::int64_t index = content(node)->as_integer() - column.base;
        if (index < 0 || index >= column.size) return std::nullopt;
      }
      append_key(call, node, key);
    }
    return key;
  }
};

class Arrays {
 public:
  explicit Arrays(Environment& environment) {
    const Type column = environment.add_type("hash_key", std::array{Type::bot});
    size_ = environment.add_feature("ARRAY_SIZE", column, Type::integer);
    for (const auto& [name, kind] : column_types) {
      const Type type = environment.add_type(name, std::array{column});
      if (kind.content == Content::range) base_ = environment.add_feature("ARRAY_BASE", type, Type::integer);
      columns_.emplace(type, kind);
    }
  }

  bool declare(Call& call) {
    const std::optional<Functor> functor = call.environment.functor_of(call.type(0));
    if (!functor) call.refuse(0, "a term such as table(key_string, array_value)");
    Array array;
    for (std::size_t position = 0; position < functor->arity; ++position)
      array.columns.push_back(column_of(call, term_argument(call, position)));
    if (arrays_.try_emplace(call.type(0), std::move(array)).second) return true;
    throw Refusal("the array " + call.signature.name(call.type(0)) + " is declared already");
  }

  bool set(Call& call) {
    Array& array = find(call)->second;
    std::optional<std::string> key = array.key_of(call);
    if (!key) throw Refusal("an index is outside ARRAY_BASE and ARRAY_SIZE");
    std::vector<Value> values;
    for (std::size_t position = 0; position < array.columns.size(); ++position) {
      const Column& column = array.columns[position];
      if (!column.is_key) values.emplace_back(call.heap, checked(call, column, position));
    }
    array.rows.insert_or_assign(*std::move(key), std::move(values));
    return true;
  }

  bool get(Call& call) {
    const Array& array = find(call)->second;
    const std::optional<std::string> key = array.key_of(call);
    const auto row = key ? array.rows.find(*key) : array.rows.end();
    if (row == array.rows.end()) return false;
    auto value = row->second.begin();
    for (std::size_t position = 0; position < array.columns.size(); ++position) {
      if (array.columns[position].is_key) continue;
      if (!call.heap.unify(term_argument(call, position), (value++)->instantiate(call.heap))) return false;
    }
    return true;
  }

  bool unset(Call& call) {
    Array& array = find(call)->second;
    const std::optional<std::string> key = array.key_of(call);
    return key && array.rows.erase(*key) > 0;
  }

  bool clear(Call& call) {
    find(call)->second.rows.clear();
    return true;
  }

  bool remove(Call& call) {
    arrays_.erase(find(call));
    return true;
  }

 private:
  using Table = std::unordered_map<Type, Array>;

  Table::iterator find(Call& call) {
    const auto array = arrays_.find(call.type(0));
    if (array == arrays_.end()) call.refuse(0, "an array that declare_array has made");
    return array;
  }

  Column column_of(Call& call, Cell* node) const {
    const auto known = columns_.find(type_of(node));
    if (known == columns_.end()) call.refuse(0, "a term whose arguments are key_... or array_value... types");
    Column column = known->second;
    if (column.content != Content::range) return column;
    const Cell base = *content(call.heap.feature_value(node, base_));
    const Cell size = *content(call.heap.feature_value(node, size_));
    if (!base.is_constant() || !size.is_constant() || size.as_integer() <= 0)
      throw Refusal("key_integer needs an ARRAY_BASE, and an ARRAY_SIZE above 0");
    return {column.is_key, column.content, base.as_integer(), size.as_integer()};
  }

  Feature size_{};
  Feature base_{};
  std::unordered_map<Type, Column> columns_;
  Table arrays_;
};

}  // namespace

void add_arrays(Library& library) {
  const auto arrays = std::make_shared<Arrays>(library.environment);
  library.define({
      {"declare_array", 1, std::bind_front(&Arrays::declare, arrays)},
      {"set_array", 1, std::bind_front(&Arrays::set, arrays)},
      {"get_array", 1, std::bind_front(&Arrays::get, arrays)},
      {"unset_array", 1, std::bind_front(&Arrays::unset, arrays)},
      {"clear_array", 1, std::bind_front(&Arrays::clear, arrays)},
      {"delete_array", 1, std::bind_front(&Arrays::remove, arrays)},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
