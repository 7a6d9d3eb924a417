// Questions about the type of a node. A number or a string counts as a type of its own.

#include <algorithm>

#include "lilfes/builtins/call.hpp"
#include "lilfes/builtins/names.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

using Types = std::vector<Type>;

Cell top_of(Call& call, std::size_t position) {
  return call.cell(position).is_constant() ? call.cell(position) : Cell::leaf(call.type(position));
}

bool give_top(Call& call, std::size_t position, Cell top) {
  return top.is_constant() ? call.heap.add_constant(call[position], top)
                           : call.give_type(position, top.type());
}

bool type_copy(Call& call) { return give_top(call, 1, top_of(call, 0)); }

bool type_subsume(Call& call) {
  if (call.cell(0).is_constant()) return call.cell(0) == call.cell(1);
  return call.signature.order.subsumes(call.type(0), call.type(1));
}

bool type_unify(Call& call) {
  const Cell left = top_of(call, 0);
  const Cell right = top_of(call, 1);
  return give_top(call, 2, left) && give_top(call, 2, right);
}

bool type_common(Call& call) {
  if (top_of(call, 0) == top_of(call, 1)) return give_top(call, 2, top_of(call, 0));
  return call.give_type(2, call.signature.order.meet(call.type(0), call.type(1)));
}

bool is_visible(Signature& signature, Type type) {
  return signature.order.is_declared(type) && !signature.is_record(type);
}

/// In the order of their declaration.
Types select_types(Call& call, const std::function<bool(TypeOrder& order, Type given, Type other)>& holds) {
  TypeOrder& order = call.signature.order;
  order.close();
  Types types;
  for (std::size_t number = 0; number < order.size(); ++number) {
    const auto type = static_cast<Type>(number);
    if (is_visible(call.signature, type) && holds(order, call.type(0), type)) types.push_back(type);
  }
  return types;
}

Types subtypes(Call& call) { return select_types(call, &TypeOrder::subsumes); }

Types supertypes(Call& call) {
  Types types = select_types(
      call, [](TypeOrder& order, Type given, Type other) { return order.subsumes(other, given); });
  std::ranges::reverse(types);
  return types;
}

Types unifiables(Call& call) {
  return select_types(
      call, [](TypeOrder& order, Type given, Type other) { return order.join(given, other).has_value(); });
}

/// The nearest declared types in one direction: it looks through those that the closure added.
Types neighbours(Call& call, const Types& (TypeOrder::*step)(Type) const) {
  TypeOrder& order = call.signature.order;
  order.close();
  Types reached = (order.*step)(call.type(0));
  for (std::size_t position = 0; position < reached.size(); ++position) {
    if (order.is_declared(reached[position])) continue;
    for (const Type next : (order.*step)(reached[position])) {
      if (std::ranges::count(reached, next) == 0) reached.push_back(next);
    }
  }
  std::erase_if(reached, [&](Type type) { return !is_visible(call.signature, type); });
  return reached;
}

Types feature_types(Call& call) {
  Types types;
  for (const Slot& slot : std::vector(call.library.slots(call.type(0))))
    types.push_back(call.environment.type_of_feature(slot.feature));
  return types;
}

bool give_types(Call& call, const Types& types) {
  std::vector<Cell*> nodes;
  for (const Type type : types) nodes.push_back(call.make_type(type));
  return call.give_list(1, nodes);
}

template <Types (*Find)(Call&)>
bool list_of(Call& call) {
  return give_types(call, Find(call));
}

template <Types (*Find)(Call&)>
bool count_of(Call& call) {
  return call.give_integer(1, Find(call).size());
}

bool type_havefeature(Call& call) {
  const std::optional<Feature> feature = call.environment.feature_of_type(call.type(1));
  return feature && call.signature.layout(call.type(0)).offset_of(*feature) != 0;
}

bool feattostr(Call& call) {
  const std::optional<Feature> feature = call.environment.feature_of_type(call.type(0));
  return feature && call.give_text(1, call.signature.name(*feature) + '\\');
}

bool strtotype(Call& call) {
  const std::optional<Type> type = call.environment.find_type(call.text(0));
  return type && call.give_type(1, *type);
}

bool strtotype_in_module(Call& call) {
  const std::optional<Type> type = call.environment.find_type(call.text(0), call.text(1));
  return type && call.give_type(2, *type);
}

}  // namespace

void add_reflection(Library& library) {
  library.define({
      {"type_equal", 2, [](Call& call) { return top_of(call, 0) == top_of(call, 1); }},
      {"type_subsume", 2, type_subsume},
      {"type_toptype", 2, type_copy},
      {"type_copy", 2, type_copy},
      {"type_unify", 3, type_unify},
      {"type_common", 3, type_common},
      {"type_havefeature", 2, type_havefeature},
      {"type_featurelist", 2, list_of<feature_types>},
      {"type_nfeature", 2, count_of<feature_types>},
      {"type_subtypes", 2, list_of<subtypes>},
      {"type_nsubtypes", 2, count_of<subtypes>},
      {"type_supertypes", 2, list_of<supertypes>},
      {"type_nsupertypes", 2, count_of<supertypes>},
      {"type_unifiables", 2, list_of<unifiables>},
      {"type_nunifiables", 2, count_of<unifiables>},
      {"type_directsubtypes", 2,
       [](Call& call) { return give_types(call, neighbours(call, &TypeOrder::children)); }},
      {"type_directsupertypes", 2,
       [](Call& call) { return give_types(call, neighbours(call, &TypeOrder::parents)); }},
      {"typetostr", 2, [](Call& call) { return call.give_text(1, call.signature.name(call.type(0))); }},
      {"get_module", 2,
       [](Call& call) { return call.give_text(1, module_name(call.environment, call.type(0))); }},
      {"current_module", 1, [](Call& call) { return call.give_text(0, call.environment.current_module()); }},
      // Any module may add subtypes to any type.
      {"type_extendable", 1, [](Call&) { return true; }},
      {"feattostr", 2, feattostr},
      {"strtotype", 2, strtotype},
      {"strtotype", 3, strtotype_in_module},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
