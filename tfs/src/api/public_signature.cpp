#include <algorithm>

#include <fmt/core.h>

#include <lingcp/latcode/hierarchy.hpp>
#include <lingcp/textio/text.hpp>

#include "api/signature_state.hpp"

namespace lingcp::tfs {
namespace {

void require_changeable(const detail::SignatureState& state) {
  if (state.is_complete)
    throw Error(
        "the signature is in use by a store, and cannot change; complete it before you make the store");
}

template <class Table>
std::optional<typename Table::mapped_type> find_by_name(const Table& table, std::string_view name) {
  const auto found = table.find(name);
  return found == table.end() ? std::nullopt : std::optional(found->second);
}

[[noreturn]] void refuse_unknown_name(std::string_view kind, std::string_view name, const auto& table) {
  std::vector<std::string> known;
  known.reserve(table.size());
  for (const auto& entry : table) known.push_back(entry.first);
  throw Error(fmt::format("there is no {} '{}'{}", kind, name, textio::suggestion(name, known)));
}

detail::Description described_at(const Path& path, detail::Description value) {
  constexpr std::size_t most_features = 1000;
  if (path.size() > most_features)
    throw Error(fmt::format("a path in a constraint may have at most {} features", most_features));
  for (auto feature = path.rbegin(); feature != path.rend(); ++feature)
    value = detail::Description::of(*feature, std::move(value));
  return value;
}

}  // namespace

Signature::Signature() : state_(std::make_shared<detail::SignatureState>()) {}

Signature::Signature(const latcode::Hierarchy& hierarchy) : Signature() {
  std::vector<Type> types{Type::bot};
  for (std::size_t index = 1; index < hierarchy.size(); ++index) {
    const Type type = types.emplace_back(state_->engine.add_type(hierarchy.name(latcode::type_at(index))));
    for (const latcode::TypeId parent : hierarchy.parents(latcode::type_at(index)))
      state_->engine.link(type, types[index_of(parent)]);
  }
  for (std::size_t index = 0; index < hierarchy.size(); ++index)
    state_->types.emplace(hierarchy.name(latcode::type_at(index)), types[index]);
  state_->style.type_name = [state = state_.get(), root = hierarchy.name(hierarchy.root())](Type type) {
    return type == Type::bot ? root : state->engine.name(type);
  };
}

Type Signature::add_type(const std::string& name, const std::vector<Type>& parents) {
  require_changeable(*state_);
  if (find_type(name)) throw Error(fmt::format("there is a type '{}' already", name));
  for (const Type parent : parents) std::ignore = state_->checked(parent);
  const Type type = state_->engine.add_type(name);
  for (const Type parent : parents) state_->engine.link(type, parent);
  return type;
}

Feature Signature::add_feature(const std::string& name, Type type, Type restriction) {
  require_changeable(*state_);
  std::ignore = state_->checked(restriction);
  if (state_->checked(type) <= Type::string)
    throw Error(
        fmt::format("'{}' cannot have features; give '{}' to a type of your own", this->name(type), name));
  if (!find_feature(name)) state_->features.emplace(name, state_->engine.add_feature(name));
  state_->engine.make_appropriate(type, feature(name), restriction);
  return feature(name);
}

void Signature::add_constraint(Type type, const std::vector<Fact>& facts) {
  using Part = detail::Description;
  require_changeable(*state_);
  if (state_->checked(type) <= Type::string)
    throw Error(fmt::format("'{}' cannot have a constraint; give it to a type of your own", name(type)));
  std::vector<Part> parts;
  for (const Fact& fact : facts) {
    state_->check(fact);
    if (const auto* other = std::get_if<Path>(&fact.value)) {
      const Part shared = Part::of(static_cast<detail::Variable>(parts.size()));
      parts.push_back(Part::all_of({described_at(fact.path, shared), described_at(*other, shared)}));
    } else if (const auto* value = std::get_if<Type>(&fact.value)) {
      parts.push_back(described_at(fact.path, Part::of(*value)));
    } else {
      parts.push_back(described_at(fact.path, Part::of(state_->engine.atoms.pin(state_->constant_of(fact)))));
    }
  }
  state_->engine.add_constraint(type, Part::all_of(std::move(parts)));
}

void Signature::show_as_lists(Type cons, Type nil, Feature head, Feature tail) {
  require_changeable(*state_);
  if (head == tail || !restriction(cons, head) || !restriction(cons, tail) || !features(nil).empty()) {
    throw Error(
        fmt::format("to show lists, '{}' needs the two features '{}' and '{}', and '{}' must have none",
                    name(cons), name(head), name(tail), name(nil)));
  }
  state_->style.lists = {cons, nil, head, tail};
}

std::optional<Type> Signature::find_type(std::string_view name) const {
  state_->learn_names();
  return find_by_name(state_->types, name);
}

std::optional<Feature> Signature::find_feature(std::string_view name) const {
  return find_by_name(state_->features, name);
}

Type Signature::type(std::string_view name) const {
  if (const auto found = find_type(name)) return *found;
  refuse_unknown_name("type", name, state_->types);
}

Feature Signature::feature(std::string_view name) const {
  if (const auto found = find_feature(name)) return *found;
  refuse_unknown_name("feature", name, state_->features);
}

Path Signature::path(std::string_view names) const {
  Path path;
  for (std::size_t start = 0; start < names.size();) {
    const std::size_t end = std::min(names.find(' ', start), names.size());
    if (end > start) path.push_back(feature(names.substr(start, end - start)));
    start = end + 1;
  }
  return path;
}

std::string Signature::name(Type type) const {
  const std::string& own = state_->engine.name(state_->checked(type));
  return state_->style.type_name ? state_->style.type_name(type) : own;
}

std::string Signature::name(Feature feature) const { return state_->engine.name(state_->checked(feature)); }

std::optional<Type> Signature::join(Type left, Type right) const {
  return state_->engine.order.join(state_->checked(left), state_->checked(right));
}

std::vector<Feature> Signature::features(Type type) const {
  return state_->engine.layout(state_->checked(type)).features;
}

std::optional<Type> Signature::restriction(Type type, Feature feature) const {
  const detail::TypeInfo& layout = state_->engine.layout(state_->checked(type));
  const std::size_t offset = layout.offset_of(state_->checked(feature));
  return offset == 0 ? std::nullopt : std::optional(layout.restrictions[offset - 1]);
}

Type Signature::introducer(Feature feature) const {
  return state_->engine.introducer(state_->checked(feature));
}

}  // namespace lingcp::tfs
