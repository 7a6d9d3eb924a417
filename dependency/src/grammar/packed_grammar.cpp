#include "grammar/packed_grammar.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace lingcp::dependency::detail {
namespace {

/// The widest feature first, each into the first word with room.
void lay_out_features(const std::vector<Feature>& features, PackedGrammar& packed) {
  std::vector<std::size_t> order(features.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{},
                           [&](std::size_t feature) { return features[feature].values.size(); });
  packed.features.resize(features.size());
  std::array<unsigned, PackedBox::size> used{};
  for (const std::size_t feature : order) {
    // A grammar need not declare categories.
    const auto values = static_cast<unsigned>(std::max<std::size_t>(features[feature].values.size(), 1));
    auto* const place = std::ranges::find_if(used, [&](unsigned bits) { return bits + values < 64; });
    if (place == used.end()) {
      throw std::length_error(
          "the grammar has too many feature values, roles and fields: the limit is about 350 in all, and a "
          "field counts twice");
    }
    const FeatureBits bits{static_cast<std::size_t>(place - used.begin()), *place,
                           (std::uint64_t{1} << values) - 1};
    packed.features[feature] = bits;
    packed.anything.words[bits.word] |= bits.all_values << bits.shift;
    packed.guards.words[bits.word] |= (bits.all_values + 1) << bits.shift;
    *place += values + 1;
    packed.words_in_use = std::max(packed.words_in_use, bits.word + 1);
  }
}

class ConditionPacker {
 public:
  /// With `of_root`, the word that the condition calls the head becomes the dependent.
  ConditionPacker(const PackedGrammar& grammar, bool of_root) : grammar_(grammar), of_root_(of_root) {}

  [[nodiscard]] PackedCondition pack(const Condition& condition) const {
    PackedCondition packed{grammar_.anything, grammar_.anything, grammar_.anything};
    add(condition, packed);
    return packed;
  }

 private:
  void add(const Condition& condition, PackedCondition& all) const {
    if (condition.kind == Condition::Kind::all_of) {
      for (const Condition& part : condition.parts) add(part, all);
    } else if (condition.kind == Condition::Kind::any_of) {
      add_choice(condition, all);
    } else {
      add_literal(of_root_ ? turned(condition.test) : condition.test,
                  condition.kind == Condition::Kind::holds, all);
    }
  }

  static Test turned(Test test) {
    std::visit(
        [](auto& part) {
          if constexpr (requires { part.end; }) part.end = End::dependent;
          if constexpr (requires { part.span; }) part.span.end = End::dependent;
          if constexpr (requires { part.left; }) part.left.end = part.right.end = End::dependent;
        },
        test);
    return test;
  }

  void add_literal(const Test& test, bool holds, PackedCondition& all) const {
    const auto* const agree = std::get_if<Agree>(&test);
    if (const auto* const has = std::get_if<HasValue>(&test)) {
      const std::uint64_t value = std::uint64_t{1} << has->value;
      grammar_[has->feature].restrict(has->end == End::head ? all.head : all.dependent,
                                      holds ? value : ~value);
    } else if (agree != nullptr && holds && agree->of_head == agree->of_dependent) {
      grammar_[agree->of_head].restrict(all.independent, 0);
    } else {
      all.literals.push_back({test, holds});
      if (agree != nullptr)
        all.open_features.insert(all.open_features.end(), {agree->of_head, agree->of_dependent});
    }
  }

  void collect_alternatives(const Condition& condition, std::vector<PackedCondition>& alternatives) const {
    if (condition.kind == Condition::Kind::any_of) {
      for (const Condition& part : condition.parts) collect_alternatives(part, alternatives);
      return;
    }
    PackedCondition added = pack(condition);
    const auto absorbs = [&](PackedCondition& kept) { return absorb(kept, added); };
    if (std::ranges::none_of(alternatives, absorbs)) alternatives.push_back(std::move(added));
  }

  /// Two alternatives that differ in one feature of one word are one box.
  bool absorb(PackedCondition& kept, const PackedCondition& added) const {
    if (!kept.is_only_masks() || !added.is_only_masks() || kept.independent != added.independent)
      return false;
    int differences = 0;
    for (const FeatureBits& feature : grammar_.features) {
      differences += feature.in(kept.head) != feature.in(added.head) ? 1 : 0;
      differences += feature.in(kept.dependent) != feature.in(added.dependent) ? 1 : 0;
    }
    if (differences > 1) return false;
    kept.head |= added.head;
    kept.dependent |= added.dependent;
    return true;
  }

  void add_choice(const Condition& condition, PackedCondition& all) const {
    std::vector<PackedCondition> alternatives;
    collect_alternatives(condition, alternatives);
    // What all alternatives demand can rule out an edge before any of them is looked at.
    PackedCondition hull;
    for (const PackedCondition& alternative : alternatives) {
      hull.head |= alternative.head;
      hull.dependent |= alternative.dependent;
      hull.independent |= alternative.independent;
    }
    all.head &= hull.head;
    all.dependent &= hull.dependent;
    all.independent &= hull.independent;
    if (alternatives.size() == 1 && alternatives[0].is_only_masks()) return;
    for (const PackedCondition& alternative : alternatives) note_features(alternative, all.open_features);
    all.choices.push_back(std::move(alternatives));
  }

  void note_features(const PackedCondition& alternative, std::vector<FeatureId>& features) const {
    const PackedBox masks = alternative.head & alternative.dependent & alternative.independent;
    for (std::size_t index = 0; index < grammar_.features.size(); ++index) {
      const auto feature = static_cast<FeatureId>(index);
      const bool is_open = grammar_[feature].in(masks) != grammar_[feature].all_values ||
                           std::ranges::count(alternative.open_features, feature) > 0;
      if (is_open && std::ranges::count(features, feature) == 0) features.push_back(feature);
    }
  }

  const PackedGrammar& grammar_;
  bool of_root_;
};

std::vector<PackedCondition> pack_labels(const PackedGrammar& packed, const Condition& root,
                                         const std::vector<Role>& labels, FeatureId label_feature) {
  std::vector<PackedCondition> conditions{ConditionPacker(packed, true).pack(root)};
  for (const Role& label : labels)
    conditions.push_back(ConditionPacker(packed, false).pack(label.constraint));
  for (std::size_t value = 0; value < conditions.size(); ++value) {
    packed[label_feature].restrict(conditions[value].dependent, std::uint64_t{1} << value);
  }
  return conditions;
}

}  // namespace

PackedBox PackedGrammar::packed(const Box& box) const {
  PackedBox bits = anything;
  for (const auto& [feature, values] : box) {
    std::uint64_t mask = 0;
    for (const int value : values) mask |= std::uint64_t{1} << value;
    (*this)[feature].restrict(bits, mask);
  }
  return bits;
}

void pack(CompiledGrammar& grammar) {
  auto packed = std::make_shared<PackedGrammar>();
  lay_out_features(grammar.features, *packed);
  packed->roles = pack_labels(*packed, grammar.root, grammar.roles, FeatureId::fills);
  packed->fields = pack_labels(*packed, {}, grammar.fields, FeatureId::lands);
  for (const Condition& restriction : grammar.restrictions) {
    packed->restrictions.push_back(ConditionPacker(*packed, false).pack(restriction));
  }
  grammar.packed = std::move(packed);
}

}  // namespace lingcp::dependency::detail
