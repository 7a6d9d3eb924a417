#include "grammar/packed_grammar.hpp"

#include <algorithm>
#include <stdexcept>

namespace lingcp::dependency::detail {
namespace {

std::shared_ptr<const cp::RecordType> record_type_of(const std::vector<Feature>& features) {
  std::vector<std::size_t> sizes;
  sizes.reserve(features.size());
  // A grammar need not declare categories.
  for (const Feature& feature : features) sizes.push_back(std::max<std::size_t>(feature.values.size(), 1));
  try {
    return std::make_shared<const cp::RecordType>(sizes);
  } catch (const std::length_error&) {
    throw std::length_error(
        "the grammar has too many feature values, roles and fields: the limit is about 350 in all, and a "
        "field counts twice");
  }
}

/// The condition on the root calls it the head, but its edge has it as the dependent.
Test turned(Test test) {
  std::visit(
      [](auto& part) {
        if constexpr (requires { part.end; }) part.end = End::dependent;
        if constexpr (requires { part.span; }) part.span.end = End::dependent;
        if constexpr (requires { part.left; }) part.left.end = part.right.end = End::dependent;
      },
      test);
  return test;
}

bool looks_at_yields(const Test& test) {
  if (const auto* const placed = std::get_if<Placed>(&test))
    return placed->left.kind == Span::Kind::yield || placed->right.kind == Span::Kind::yield;
  return std::holds_alternative<Contiguous>(test);
}

class ConditionCompiler {
 public:
  ConditionCompiler(const std::vector<Feature>& features, PackedGrammar& packed, Layer layer,
                    bool of_root = false)
      : features_(features), packed_(packed), type_(*packed.type), layer_(layer), of_root_(of_root) {}

  /// Gives each literal its id.
  cp::Relation compile(Condition& condition) {
    if (condition.kind == Condition::Kind::any_of) {
      std::vector<cp::Relation> alternatives;
      add_alternatives(condition, alternatives);
      return cp::Relation::any_of(type_, alternatives);
    }
    if (condition.kind != Condition::Kind::all_of) return compile_literal(condition);
    cp::Relation all(type_);
    for (Condition& part : condition.parts) all &= compile(part);
    return all;
  }

 private:
  void add_alternatives(Condition& condition, std::vector<cp::Relation>& alternatives) {
    if (condition.kind != Condition::Kind::any_of) return alternatives.push_back(compile(condition));
    for (Condition& part : condition.parts) add_alternatives(part, alternatives);
  }

  cp::Relation compile_literal(Condition& literal) {
    literal.id = static_cast<LiteralId>(packed_.literals.size());
    Test test = of_root_ ? turned(literal.test) : literal.test;
    const bool holds = literal.kind == Condition::Kind::holds;
    packed_.tests_yields[index_of(layer_)] |= looks_at_yields(test);
    packed_.tests_daughters |= std::holds_alternative<HasDaughter>(test);
    cp::Relation relation = relation_of(test, holds, literal.id);
    return packed_.literals.emplace_back(Literal{std::move(test), holds, std::move(relation)}).relation;
  }

  [[nodiscard]] cp::Relation relation_of(const Test& test, bool holds, LiteralId id) const {
    if (const auto* const has = std::get_if<HasValue>(&test)) {
      const std::uint64_t value = std::uint64_t{1} << has->value;
      return packed_.has_value(has->end, has->feature, holds ? value : ~value);
    }
    if (const auto* const agree = std::get_if<Agree>(&test)) return agreement(*agree, holds);
    return cp::Relation::side_condition(type_, static_cast<std::uint32_t>(id));
  }

  [[nodiscard]] cp::Relation agreement(Agree agree, bool holds) const {
    const std::size_t of_head = index_of(agree.of_head);
    const std::size_t of_dependent = index_of(agree.of_dependent);
    if (holds && of_head == of_dependent) return cp::Relation::equal(type_, of_head);
    const std::vector<std::string>& names = features_[of_dependent].values;
    std::vector<std::uint64_t> allowed;
    for (const std::string& name : features_[of_head].values) {
      const auto namesake = std::ranges::find(names, name);
      const std::uint64_t same = namesake == names.end() ? 0 : std::uint64_t{1} << (namesake - names.begin());
      allowed.push_back(holds ? same : ~same);
    }
    return cp::Relation::table(type_, of_head, of_dependent, std::move(allowed));
  }

  const std::vector<Feature>& features_;
  PackedGrammar& packed_;
  const cp::RecordType& type_;
  Layer layer_;
  bool of_root_;
};

void compile_labels(CompiledGrammar& grammar, Layer layer, PackedGrammar& packed) {
  std::vector<cp::Relation>& relations = packed.labels[index_of(layer)];
  relations.push_back(layer == Layer::syntax
                          ? ConditionCompiler(grammar.features, packed, layer, true).compile(grammar.root)
                          : cp::Relation(*packed.type));
  for (Role& label : layer == Layer::syntax ? grammar.roles : grammar.fields)
    relations.push_back(ConditionCompiler(grammar.features, packed, layer).compile(label.constraint));
  for (std::size_t value = 0; value < relations.size(); ++value)
    relations[value] &= packed.has_value(End::dependent, label_feature(layer), std::uint64_t{1} << value);
}

}  // namespace

cp::RecordDomain PackedGrammar::packed(const Box& box) const {
  cp::RecordDomain record = type->anything();
  for (const auto& [feature, values] : box) {
    std::uint64_t mask = 0;
    for (const int value : values) mask |= std::uint64_t{1} << value;
    (*this)[feature].restrict(record, mask);
  }
  return record;
}

cp::RecordDomain PackedGrammar::packed(const std::vector<std::uint64_t>& values) const {
  cp::RecordDomain record = type->anything();
  for (std::size_t feature = 0; feature < values.size(); ++feature) {
    // A grammar without categories has a field for them all the same.
    if (values[feature] != 0) (*type)[feature].restrict(record, values[feature]);
  }
  return record;
}

void PackedGrammar::unpack(const cp::RecordDomain& record, std::vector<std::uint64_t>& values) const {
  values.clear();
  for (const cp::RecordField& feature : type->fields()) values.push_back(feature.in(record));
}

cp::Relation PackedGrammar::has_value(End end, FeatureId feature, std::uint64_t values) const {
  cp::RecordPair pair{type->anything(), type->anything()};
  (*this)[feature].restrict(end == End::head ? pair.left : pair.right, values);
  return cp::Relation::within(*type, pair);
}

void pack(CompiledGrammar& grammar) {
  auto packed = std::make_shared<PackedGrammar>(PackedGrammar{record_type_of(grammar.features)});
  compile_labels(grammar, Layer::syntax, *packed);
  compile_labels(grammar, Layer::topology, *packed);
  for (Condition& restriction : grammar.restrictions)
    packed->restrictions.push_back(
        ConditionCompiler(grammar.features, *packed, Layer::syntax).compile(restriction));
  grammar.packed = std::move(packed);
}

}  // namespace lingcp::dependency::detail
