#pragma once
// The grammar in libcp's terms. A word's features are a record, and each condition is a relation between the
// head's record, on the left, and the dependent's. Parsing, ranking, checking and explaining all apply these.

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include <lingcp/cp/relation.hpp>

#include "grammar/compiled_grammar.hpp"

namespace lingcp::dependency::detail {

/// The two trees over the words: Duchier and Debusmann's ID and LP trees.
enum class Layer : std::uint8_t { syntax, topology };

/// The feature that holds the label of a word's incoming edge.
constexpr FeatureId label_feature(Layer layer) {
  return layer == Layer::syntax ? FeatureId::fills : FeatureId::lands;
}

/// A test on features is part of its relation. Any other is a side condition, numbered by its `LiteralId`,
/// which `EdgeFacts` judges.
struct Literal {
  Test test;
  bool holds;
  cp::Relation relation;
};

struct PackedGrammar {
  /// Its fields are the features.
  std::shared_ptr<const cp::RecordType> type;
  std::vector<Literal> literals{};
  /// For each layer, the paper's Γρ by the value of `fills` or `lands`, which each also demands of its
  /// dependent. The root is a dependent here.
  std::array<std::vector<cp::Relation>, 2> labels{};
  std::vector<cp::Relation> restrictions{};
  /// Whether a condition of the layer looks at yields, and whether any looks at daughters.
  std::array<bool, 2> tests_yields{};
  bool tests_daughters = false;

  [[nodiscard]] const cp::RecordField& operator[](FeatureId feature) const {
    return (*type)[index_of(feature)];
  }
  [[nodiscard]] const Literal& operator[](LiteralId literal) const { return literals[index_of(literal)]; }
  [[nodiscard]] cp::RecordDomain packed(const Box& box) const;
  /// From and to a bit mask of values for each feature.
  [[nodiscard]] cp::RecordDomain packed(const std::vector<std::uint64_t>& values) const;
  void unpack(const cp::RecordDomain& record, std::vector<std::uint64_t>& values) const;
  /// The relation that asks only this of one end.
  [[nodiscard]] cp::Relation has_value(End end, FeatureId feature, std::uint64_t values) const;
};

}  // namespace lingcp::dependency::detail
