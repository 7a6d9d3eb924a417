#pragma once

#include <optional>
#include <utility>

#include "reader/boolean_reader.hpp"
#include "reader/names.hpp"

namespace lingcp::dependency::detail {

/// The root has no head, so its condition speaks of one word only.
enum class ConditionOn { edge, root };

/// Tests joined by `and`, `or` and `not`.
Condition read_condition(Tokens& tokens, Declarations& declared, ConditionOn subject);
/// What follows `is`: values and lemmas of the word at `end`, joined by `&`, `|` and `!`.
Condition read_word_test(Tokens& tokens, Declarations& declared, End end, bool negated);

struct FeatureValue {
  FeatureId feature;
  int value;
};
/// `value` or `feature=value`, whose first name has been read.
/// `fills(...)`, `lands(...)` or `stands(...)`, after `name`; nothing if it is none of the three.
std::optional<std::pair<FeatureId, Values>> read_placing(Tokens& tokens, Declarations& declared,
                                                         const Token& name);

FeatureValue read_value(Tokens& tokens, Declarations& declared, const Token& name);

Condition joined(Junction junction, Condition left, Condition right);

}  // namespace lingcp::dependency::detail
