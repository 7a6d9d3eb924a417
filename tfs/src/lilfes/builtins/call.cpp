#include "lilfes/builtins/call.hpp"

#include <algorithm>
#include <array>
#include <cstdio>

#include "lilfes/builtins/streams.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {

void Library::define(std::initializer_list<Definition> definitions) {
  for (const Definition& definition : definitions) {
    auto run = [library = shared_from_this(), definition](Machine& machine) {
      Call call(*library, machine);
      try {
        return definition.function(call);
      } catch (const Refusal& refusal) {
        if (library->warning_level > 0) {
          library->streams->warn(std::string(definition.name) + '/' + std::to_string(definition.arity) +
                                 " fails: " + refusal.what());
        }
        return false;
      }
    };
    environment.add_builtin(definition.name, definition.arity, std::move(run));
  }
}

const std::vector<Slot>& Library::slots(Type type) {
  Signature& signature = environment.program().signature;
  const TypeInfo& layout = signature.layout(type);
  std::vector<Slot>& slots = slots_[type];
  // A type's layout can change until it has structures.
  const auto is_current = [&](const Slot& slot) {
    return layout.offset_of(slot.feature) == slot.offset &&
           layout.restrictions[slot.offset - 1] == slot.restriction;
  };
  if (slots.size() == layout.features.size() && std::ranges::all_of(slots, is_current)) return slots;
  slots.clear();
  for (std::size_t position = 0; position < layout.features.size(); ++position)
    slots.push_back({layout.features[position], position + 1, layout.restrictions[position]});
  std::ranges::stable_sort(slots, {}, [&](const Slot& slot) {
    return std::pair(environment.priority(slot.feature), std::string_view(signature.name(slot.feature)));
  });
  return slots;
}

void Call::refuse(std::size_t position, std::string_view expected) {
  const Cell found = cell(position);
  std::string shown = found == unbound ? "unbound" : "of the type " + signature.name(found.type());
  if (found.is(Cell::Tag::integer)) shown = std::to_string(found.as_integer());
  if (found.is(Cell::Tag::floating)) shown = float_text(signature.atoms.value(found));
  if (found.is(Cell::Tag::string)) shown = '"' + signature.atoms.text(found) + '"';
  throw Refusal("argument " + std::to_string(position + 1) + " must be " + std::string(expected) +
                (is_cons((*this)[position]) ? "" : ", but is " + shown));
}

const std::string& Call::text(std::size_t position) {
  if (!cell(position).is(Cell::Tag::string)) refuse(position, "a string");
  return signature.atoms.text(cell(position));
}

std::int64_t Call::integer(std::size_t position) {
  if (!cell(position).is(Cell::Tag::integer)) refuse(position, "an integer");
  return cell(position).as_integer();
}

double Call::real(std::size_t position) {
  if (cell(position).is(Cell::Tag::floating)) return signature.atoms.value(cell(position));
  if (!cell(position).is(Cell::Tag::integer)) refuse(position, "a number");
  return static_cast<double>(cell(position).as_integer());
}

std::optional<std::vector<Cell*>> Call::elements_of(Cell* list) {
  const Vocabulary& words = environment.vocabulary();
  std::vector<Cell*> items;
  // Brent's test for a cycle.
  for (Cell* landmark = nullptr; is_cons(list);) {
    Cell* const item = heap.feature_value(list, words.head);
    if (item == nullptr || deref(list) == landmark) return std::nullopt;
    items.push_back(item);
    if (std::has_single_bit(items.size())) landmark = deref(list);
    list = heap.feature_value(list, words.tail);
  }
  if (!signature.order.subsumes(words.nil, type_of(list))) return std::nullopt;
  return items;
}

std::vector<Cell*> Call::elements(std::size_t position) {
  std::optional<std::vector<Cell*>> items = elements_of((*this)[position]);
  if (!items) refuse(position, "a list that ends in []");
  return *std::move(items);
}

std::vector<std::string> Call::texts(std::size_t position) {
  std::vector<std::string> items;
  for (Cell* const item : elements(position)) {
    if (!content(item)->is(Cell::Tag::string)) refuse(position, "a list of strings");
    items.push_back(signature.atoms.text(*content(item)));
  }
  return items;
}

std::string Call::bytes(std::size_t position) {
  std::string result;
  for (Cell* const item : elements(position)) {
    const Cell byte = *content(item);
    if (!byte.is(Cell::Tag::integer) || byte.as_integer() < 0 || byte.as_integer() > UINT8_MAX)
      refuse(position, "a list of integers from 0 to 255");
    result += static_cast<char>(byte.as_integer());
  }
  return result;
}

Cell* Call::make_type(Type type) {
  Cell* const node = heap.make(unbound);
  return heap.add_type(node, type) ? node : nullptr;
}

Cell* Call::make_list(std::span<Cell* const> items, Cell* tail) {
  const Vocabulary& words = environment.vocabulary();
  Cell* const list = heap.make(unbound);
  Cell* rest = list;
  for (Cell* const item : items) {
    Cell* const head = heap.feature_value(rest, words.head);
    if (head == nullptr || item == nullptr || !heap.unify(head, item)) return nullptr;
    rest = heap.feature_value(rest, words.tail);
  }
  return (tail == nullptr ? heap.add_type(rest, words.nil) : heap.unify(rest, tail)) ? list : nullptr;
}

Cell* Call::make_byte_list(std::string_view text, Cell* tail) {
  std::vector<Cell*> items;
  for (const char byte : text) items.push_back(make_integer(static_cast<unsigned char>(byte)));
  return make_list(items, tail);
}

bool Call::give_texts(std::size_t position, std::span<const std::string> items) {
  std::vector<Cell*> nodes;
  for (const std::string& item : items) nodes.push_back(make_text(item));
  return give_list(position, nodes);
}

std::string float_text(double value) {
  std::array<char, 32> digits{};
  const int length = std::snprintf(digits.data(), digits.size(), "%#g", value);
  return {digits.data(), static_cast<std::size_t>(length)};
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
