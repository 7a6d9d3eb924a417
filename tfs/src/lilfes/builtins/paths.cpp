// Reading and changing the value at a path, which is a feature or a list of features.

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

using Path = std::vector<Feature>;

Path path_argument(Call& call) {
  const auto feature_of = [&](Cell* node) {
    const std::optional<Feature> feature = call.environment.feature_of_type(type_of(node));
    if (!feature) call.refuse(1, "a feature or a list of features");
    return *feature;
  };
  Path path;
  for (Cell* const step : call.elements_of(call[1]).value_or(std::vector{call[1]}))
    path.push_back(feature_of(step));
  return path;
}

/// Null unless the node has features that are spelled out, and this one among them.
Cell* existing_value(Call& call, Cell* node, Feature feature) {
  Cell* const head = content(node);
  if (!head->is(Cell::Tag::head)) return nullptr;
  const std::size_t offset = call.signature.info(head->type()).offset_of(feature);
  return offset == 0 ? nullptr : head + offset;
}

bool follow(Call& call) {
  Cell* node = call[0];
  for (const Feature feature : path_argument(call)) {
    node = call.heap.feature_value(node, feature);
    if (node == nullptr) return false;
  }
  return call.give(2, node);
}

bool follow_if_exists(Call& call) {
  Cell* node = call[0];
  for (const Feature feature : path_argument(call)) {
    node = existing_value(call, node, feature);
    if (node == nullptr) return false;
  }
  return call.give(2, node);
}

struct Replacement {
  Cell* old_value;
  Cell* new_value;
};

/// Points the last arc of the path at a new node, as general as it may be. The node that has the arc is
/// moved, since other arcs may lead to the old value through its cell. Backtracking undoes it.
std::optional<Replacement> detach(Call& call) {
  Cell* owner = nullptr;
  Cell* value = call[0];
  for (const Feature feature : path_argument(call)) {
    owner = content(value);
    value = existing_value(call, owner, feature);
    if (value == nullptr) return std::nullopt;
  }
  if (owner == nullptr) call.refuse(1, "a path of at least one feature");
  const auto offset = static_cast<std::size_t>(value - owner);
  Cell* const moved = call.heap.allocate(owner->feature_count() + 1);
  moved[0] = *owner;
  for (std::size_t other = 1; other <= owner->feature_count(); ++other)
    moved[other] = Cell::reference(owner + other);
  moved[offset] = unbound;
  call.heap.set(owner, Cell::reference(moved));
  if (!call.heap.add_type(moved + offset, call.signature.info(moved->type()).restrictions[offset - 1]))
    return std::nullopt;
  return Replacement{value, moved + offset};
}

bool restriction(Call& call) {
  if (call.cell(0).is(Cell::Tag::head)) detach(call);
  return true;
}

bool overwrite(Call& call) {
  const std::optional<Replacement> replacement = detach(call);
  return replacement && call.give(2, replacement->new_value);
}

/// Like `overwrite`, but the features of the new value keep what they had.
bool generalize(Call& call) {
  const std::optional<Replacement> replacement = detach(call);
  if (!replacement || !call.give(2, replacement->new_value)) return false;
  const Path features = call.signature.layout(call.type(2)).features;
  for (const Feature feature : features) {
    Cell* const kept = call.heap.feature_value(replacement->old_value, feature);
    if (kept == nullptr) return false;
    Cell* const value = call.heap.feature_value(replacement->new_value, feature);
    if (value == nullptr || !call.heap.unify(value, kept)) return false;
  }
  return true;
}

}  // namespace

void add_paths(Library& library) {
  library.define({
      {"follow", 3, follow},
      {"follow_if_exists", 3, follow_if_exists},
      {"restriction", 2, restriction},
      {"overwrite", 3, overwrite},
      {"generalize", 3, generalize},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
