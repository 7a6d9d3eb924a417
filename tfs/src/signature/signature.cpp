#include "signature/signature.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

namespace lingcp::tfs::detail {

Signature::Declared& Signature::declared(Type type) {
  if (declared_.size() < order.size()) declared_.resize(order.size());
  return declared_.at(index_of(type));
}

Type Signature::add_type(std::string name) { return order.add(std::move(name)); }

Feature Signature::add_feature(std::string name) {
  features_.push_back({std::move(name), std::nullopt});
  return static_cast<Feature>(features_.size() - 1);
}

void Signature::forget_infos(Type changed) {
  if (!infos_.empty()) expansions_ = {};
  if (std::exchange(has_merges_, false)) merges_ = {};
  const bool is_known = index_of(changed) < infos_.size() && infos_[index_of(changed)];
  if (!is_known && (infos_.empty() || order.children(changed).empty())) return;
  infos_.clear();
  ++version_;
}

void Signature::require_no_instances(Type type) {
  if (!declared(type).has_instances) return;
  throw Error(fmt::format(
      "'{}' cannot get more features, since structures of that type exist; declare it before its first use",
      name(type)));
}

void Signature::link(Type child, Type parent) {
  if (parent != Type::bot && parent <= Type::string && index_of(child) <= index_of(Type::string)) {
    throw Error(fmt::format("'{}' cannot be a subtype of '{}'", name(child), name(parent)));
  }
  if (declared(child).has_instances &&
      !std::ranges::includes(layout(child).features, layout(parent).features)) {
    require_no_instances(child);
  }
  order.link(child, parent);
  forget_infos(child);
}

void Signature::make_appropriate(Type type, Feature feature, Type restriction) {
  if (type <= Type::string) throw Error(fmt::format("'{}' cannot have features", name(type)));
  if (declared(type).has_instances && layout(type).offset_of(feature) == 0) require_no_instances(type);
  restore_introducer(feature, type, restriction);
  declared(type).appropriate.emplace_back(feature, restriction);
  forget_infos(type);
}

// By walking the links, because a join would encode the hierarchy anew after each declaration.
void Signature::restore_introducer(Feature feature, Type type, Type restriction) {
  const std::optional<Type> known = features_.at(index_of(feature)).introducer;
  const auto is_above = [this](Type general, Type specific) {
    return std::ranges::count(order.ancestors(specific), general) > 0;
  };
  if (known && is_above(*known, type)) return;
  Type introducer = type;
  if (known && !is_above(type, *known)) {
    const Type general_restriction = order.meet(restriction, layout(*known).restriction_of(feature));
    const Type parent = order.meet(*known, type);
    introducer = add_type("has_" + name(feature));
    order.link(introducer, parent);
    order.link(*known, introducer);
    order.link(type, introducer);
    declared(introducer).appropriate.emplace_back(feature, general_restriction);
  }
  features_[index_of(feature)].introducer = introducer;
  if (known) ++version_;
}

void Signature::add_constraint(Type type, Description description) {
  declared(type).constraints.push_back(std::move(description));
  forget_infos(type);
}

void Signature::add_goal(Type type, PredicateId goal) {
  declared(type).goals.push_back(goal);
  has_goals_ = true;
  ++version_;
  forget_infos(type);
}

Type Signature::introducer(Feature feature) const {
  const auto type = features_.at(index_of(feature)).introducer;
  if (!type) throw Error(fmt::format("the feature '{}' is appropriate to no type", name(feature)));
  return *type;
}

Type Signature::record_type(std::size_t features) {
  if (record_types_.size() <= features) record_types_.resize(features + 1);
  if (!record_types_[features]) {
    const Type type = add_type(fmt::format("$record{}", features));
    declared(type).is_record = true;
    for (std::size_t field = 0; field < features; ++field) {
      make_appropriate(type, add_feature(fmt::format("${}", field)), Type::bot);
    }
    record_types_[features] = type;
  }
  return *record_types_[features];
}

Merge Signature::find_merge(Cell left, Cell right) {
  using Tag = Cell::Tag;
  const auto is_prefix = [this](Cell general, Cell specific) {
    const std::size_t count = general.feature_count();
    return count == 0 ||
           layout(specific.type()).features[count - 1] == layout(general.type()).features.back();
  };
  const auto classify = [&] {
    if (left == right) return left.is(Tag::head) ? Merge::right_head_gives_way : Merge::younger_gives_way;
    const Type join = order.join_or_none(left.type(), right.type());
    if (join == TypeOrder::no_type) return Merge::clash;
    if (left.is(Tag::leaf) && join == right.type()) return Merge::left_gives_way;
    if (right.is(Tag::leaf) && join == left.type()) return Merge::right_gives_way;
    if (left.is(Tag::leaf) || right.is(Tag::leaf)) return Merge::general;
    if (left.is_constant() || right.is_constant()) return Merge::clash;
    if (join == right.type() && is_prefix(left, right)) return Merge::left_head_gives_way;
    return join == left.type() && is_prefix(right, left) ? Merge::right_head_gives_way : Merge::general;
  };
  if (left.is(Tag::watch) || right.is(Tag::watch)) return Merge::general;
  const Merge merge = classify();
  has_merges_ = true;
  recent_merge(left, right) = {left, right, merge};
  return merge;
}

const TypeInfo& Signature::layout(Type type) {
  if (index_of(type) < infos_.size() && infos_[index_of(type)]) return *infos_[index_of(type)];
  auto info = std::make_unique<TypeInfo>();
  std::map<Feature, Type> restrictions;
  for (const Type ancestor : order.ancestors(type)) {
    // A copy, since a join can add types.
    const Declared own{declared(ancestor).appropriate, {}, declared(ancestor).goals};
    for (const auto& [feature, restriction] : own.appropriate) {
      Type& kept = restrictions.try_emplace(feature, restriction).first->second;
      const auto both = order.join(kept, restriction);
      info->is_satisfiable = info->is_satisfiable && both;
      kept = both.value_or(kept);
    }
    info->goals.insert(info->goals.end(), own.goals.begin(), own.goals.end());
    info->has_constraints = info->has_constraints || !declared(ancestor).constraints.empty();
  }
  for (const auto& [feature, restriction] : restrictions) {
    info->features.push_back(feature);
    info->restrictions.push_back(restriction);
    info->offsets.resize(index_of(feature) + 1);
    info->offsets.back() = static_cast<std::uint32_t>(info->features.size());
  }
  infos_.resize(order.size());
  return *(infos_[index_of(type)] = std::move(info));
}

}  // namespace lingcp::tfs::detail
