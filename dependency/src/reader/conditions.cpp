#include "reader/conditions.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

namespace lingcp::dependency::detail {
namespace {

Condition literal(Test test, bool negated) {
  return {negated ? Condition::Kind::fails : Condition::Kind::holds, {}, std::move(test)};
}

class EdgeTestReader {
 public:
  EdgeTestReader(Tokens& tokens, Declarations& declared, ConditionOn subject)
      : tokens_(tokens), declared_(declared), subject_(subject) {}

  Condition read(bool negated) {
    if (tokens_.at("agree")) return read_agreement(negated);
    const Span left = read_span();
    if (tokens_.accept("is")) {
      if (left.kind == Span::Kind::word) return read_word_test(tokens_, declared_, left.end, negated);
      tokens_.expect("contiguous");
      return literal(Contiguous{left}, negated);
    }
    if (left.kind == Span::Kind::word && tokens_.accept("has")) {
      return literal(HasDaughter{left.end, declared_.roles.read(tokens_)}, negated);
    }
    return read_placement(left, negated);
  }

 private:
  void require_edge() const {
    if (subject_ == ConditionOn::edge) return;
    tokens_.fail(tokens_.peek(),
                 fmt::format("'{}' needs an edge; the condition on the root speaks of 'head' alone",
                             tokens_.peek().text));
  }

  Condition read_agreement(bool negated) {
    require_edge();
    tokens_.expect("agree");
    tokens_.expect("(");
    const auto read_one = [&] {
      const FeatureId of_head = declared_.features.read(tokens_);
      return literal(Agree{of_head, tokens_.accept("=") ? declared_.features.read(tokens_) : of_head},
                     negated);
    };
    Condition all = read_one();
    while (tokens_.accept(",")) {
      all = joined(under_negation(Junction::conjunction, negated), std::move(all), read_one());
    }
    if (!tokens_.accept(")")) tokens_.fail_expecting("',' or ')'");
    return all;
  }

  Condition read_placement(Span left, bool negated) {
    using enum Placed::Relation;
    if (tokens_.accept("precedes")) return literal(Placed{left, precedes, read_span()}, negated);
    if (tokens_.accept("follows")) return literal(Placed{read_span(), precedes, left}, negated);
    if (tokens_.accept("starts")) return literal(Placed{left, starts, read_span()}, negated);
    if (tokens_.accept("ends")) return literal(Placed{left, ends, read_span()}, negated);
    if (!tokens_.accept("adjoins")) {
      tokens_.fail_expecting(left.kind == Span::Kind::word
                                 ? "'is', 'has', 'precedes', 'follows', 'adjoins', 'starts' or 'ends'"
                                 : "'is contiguous', 'precedes', 'follows', 'adjoins', 'starts' or 'ends'",
                             {"is", "has", "precedes", "follows", "adjoins", "starts", "ends"});
    }
    const Span right = read_span();
    return joined(under_negation(Junction::disjunction, negated),
                  literal(Placed{left, meets, right}, negated), literal(Placed{right, meets, left}, negated));
  }

  Span read_span() {
    if (tokens_.accept("sentence")) return {Span::Kind::sentence};
    if (!tokens_.accept("yield")) {
      return {Span::Kind::word, read_end("'head', 'dependent', 'yield(...)' or 'sentence'")};
    }
    tokens_.expect("(");
    const End end = read_end("'head' or 'dependent'");
    tokens_.expect(")");
    return {Span::Kind::yield, end};
  }

  End read_end(std::string_view expected) {
    if (tokens_.accept("head")) return End::head;
    if (!tokens_.at("dependent")) {
      tokens_.fail_expecting(expected, {"head", "dependent", "yield", "sentence", "agree"});
    }
    require_edge();
    tokens_.expect("dependent");
    return End::dependent;
  }

  Tokens& tokens_;
  Declarations& declared_;
  ConditionOn subject_;
};

FeatureValue value_named(const Tokens& tokens, const Declarations& declared, FeatureId id,
                         const Token& name) {
  const Feature& feature = declared.grammar.features[index_of(id)];
  const auto place = std::find(feature.values.begin(), feature.values.end(), name.text);
  if (place == feature.values.end()) fail_unknown(tokens, name, feature.name, feature.values);
  return {id, static_cast<int>(place - feature.values.begin())};
}

}  // namespace

Condition joined(Junction junction, Condition left, Condition right) {
  const auto kind = junction == Junction::conjunction ? Condition::Kind::all_of : Condition::Kind::any_of;
  Condition result{kind};
  if (left.kind == kind) {
    result.parts = std::move(left.parts);
  } else {
    result.parts.push_back(std::move(left));
  }
  result.parts.push_back(std::move(right));
  return result;
}

std::optional<std::pair<FeatureId, Values>> read_placing(Tokens& tokens, Declarations& declared,
                                                         const Token& name) {
  if (name.text != "fills" && name.text != "lands" && name.text != "stands") return std::nullopt;
  const FeatureId in_field = name.text == "lands" ? FeatureId::lands : FeatureId::stands;
  const FeatureId feature = name.text == "fills" ? FeatureId::fills : in_field;
  std::set<int> values;
  tokens.expect("(");
  do {
    if (feature != FeatureId::stands && tokens.accept("root")) {
      values.insert(root_value);
    } else {
      values.insert(feature == FeatureId::fills ? value_of(declared.roles.read(tokens))
                                                : value_of(declared.fields.read(tokens)));
    }
  } while (tokens.accept(","));
  if (!tokens.accept(")")) tokens.fail_expecting("',' or ')'");
  return std::pair(feature, Values(values.begin(), values.end()));
}

FeatureValue read_value(Tokens& tokens, Declarations& declared, const Token& name) {
  if (tokens.accept("=")) {
    const FeatureId feature = declared.features.resolve(tokens, name);
    return value_named(tokens, declared, feature, tokens.expect(Token::Kind::name, "a value"));
  }
  const std::vector<FeatureId>& owners = declared.values.resolve(tokens, name);
  if (owners.size() > 1) {
    const std::vector<Feature>& features = declared.grammar.features;
    tokens.fail(name,
                fmt::format("several features have the value '{0}'; write '{1}={0}' or '{2}={0}'", name.text,
                            features[index_of(owners[0])].name, features[index_of(owners[1])].name));
  }
  return value_named(tokens, declared, owners.front(), name);
}

Condition read_word_test(Tokens& tokens, Declarations& declared, End end, bool negated) {
  const auto atom = [&](bool atom_negated) {
    if (tokens.at("not"))
      tokens.fail(tokens.peek(), "write '!' before a value, or 'not' before the whole test");
    const Token& name = tokens.expect(Token::Kind::name, "a category, a feature value or lemma=\"...\"");
    if (name.text == "lemma") {
      tokens.expect("=");
      return literal(HasLemma{end, tokens.expect(Token::Kind::string, "a lemma in quotes").text},
                     atom_negated);
    }
    if (const auto placing = read_placing(tokens, declared, name)) {
      Condition one_of{atom_negated ? Condition::Kind::all_of : Condition::Kind::any_of};
      for (const int value : placing->second)
        one_of.parts.push_back(literal(HasValue{end, placing->first, value}, atom_negated));
      return one_of;
    }
    if (!tokens.at("=") && declared.classes.find(name.text) != nullptr) {
      tokens.fail(name, fmt::format("'{}' is a class; test for a category or a feature value", name.text));
    }
    const FeatureValue found = read_value(tokens, declared, name);
    return literal(HasValue{end, found.feature, found.value}, atom_negated);
  };
  return BooleanReader(tokens, word_connectives, atom, &joined).read(negated);
}

Condition read_condition(Tokens& tokens, Declarations& declared, ConditionOn subject) {
  const auto atom = [&](bool negated) { return EdgeTestReader(tokens, declared, subject).read(negated); };
  return BooleanReader(tokens, edge_connectives, atom, &joined).read(false);
}

}  // namespace lingcp::dependency::detail
