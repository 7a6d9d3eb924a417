#include "reader/descriptions.hpp"

#include <fmt/core.h>

#include "reader/conditions.hpp"

namespace lingcp::dependency::detail {
namespace {

void check_alternatives(const Tokens& tokens, const Token& where, std::size_t count) {
  constexpr std::size_t most_alternatives = 4096;
  if (count <= most_alternatives) return;
  tokens.fail(where,
              fmt::format("this has more than {} alternatives; use fewer '|' between different features",
                          most_alternatives));
}

Slot read_slot(Tokens& tokens, Declarations& declared) {
  Slot slot;
  if (tokens.accept("[")) {
    std::vector<Condition>& restrictions = declared.grammar.restrictions;
    slot.restrictions = {static_cast<int>(restrictions.size())};
    restrictions.push_back(read_word_test(tokens, declared, End::dependent, false));
    tokens.expect("]");
  }
  if (tokens.at("?") || tokens.at("*")) slot.least = 0;
  if (tokens.at("+") || tokens.at("*")) slot.most = Slot::unbounded;
  if (!tokens.accept("?") && !tokens.accept("*")) tokens.accept("+");
  return slot;
}

template <class Id>
SharedMap<Id, Slot> read_valency(Tokens& tokens, Declarations& declared, NameTable<Id>& labels) {
  SharedMap<Id, Slot> valency;
  tokens.expect("(");
  do {
    const Token& name = tokens.peek();
    const Id label = labels.read(tokens);
    if (!valency.edit().emplace(label, read_slot(tokens, declared)).second) {
      tokens.fail(name, fmt::format("'{0}' is listed twice; write '{0}+' for one or more", name.text));
    }
  } while (tokens.accept(","));
  if (!tokens.accept(")")) tokens.fail_expecting("',' or ')'");
  return valency;
}

std::uint64_t read_blocked_roles(Tokens& tokens, Declarations& declared) {
  std::uint64_t roles = 0;
  tokens.expect("(");
  do {
    roles |=
        tokens.accept("*") ? ~std::uint64_t{0} : std::uint64_t{1} << value_of(declared.roles.read(tokens));
  } while (tokens.accept(","));
  if (!tokens.accept(")")) tokens.fail_expecting("',' or ')'");
  return roles;
}

/// A keyword and the list after it; nothing if `name` is no such keyword.
std::optional<Alternative> read_listing(Tokens& tokens, Declarations& declared, const Token& name) {
  if (name.text == "takes") return Alternative{{}, read_valency(tokens, declared, declared.roles)};
  if (name.text == "offers") return Alternative{{}, {}, read_valency(tokens, declared, declared.fields)};
  if (name.text == "blocks") return Alternative{{}, {}, {}, read_blocked_roles(tokens, declared)};
  if (auto placing = read_placing(tokens, declared, name)) return Alternative{{std::move(*placing)}, {}};
  return std::nullopt;
}

Description with_value(const CompiledGrammar& grammar, FeatureValue named, bool negated) {
  Values values;
  const auto count = static_cast<int>(grammar.features[index_of(named.feature)].values.size());
  for (int value = 0; value < count; ++value) {
    if ((value == named.value) != negated) values.push_back(value);
  }
  if (values.empty()) return {};
  return {Alternative{{{named.feature, std::move(values)}}, {}}};
}

Description read_description_atom(Tokens& tokens, Declarations& declared, bool negated) {
  const Token& name =
      tokens.expect(Token::Kind::name, "a class, a category, a feature value or 'takes(...)'");
  if (name.text == "lemma") tokens.fail(name, "a word's lemma is the string after 'word'; remove this");
  if (tokens.at("=") || declared.values.find(name.text) != nullptr) {
    return with_value(declared.grammar, read_value(tokens, declared, name), negated);
  }
  const auto* const parent = declared.classes.find(name.text);
  const std::optional<Alternative> listing = read_listing(tokens, declared, name);
  if (parent == nullptr && !listing) {
    std::vector<std::string> known = declared.values.names();
    for (std::string& other : declared.classes.names()) known.push_back(std::move(other));
    known.insert(known.end(), {"takes", "offers", "blocks", "fills", "lands", "stands"});
    fail_unknown(tokens, name, "class or value", known);
  }
  if (negated)
    tokens.fail(name, fmt::format("'{}' cannot be negated; '!' applies to values only", name.text));
  return parent != nullptr ? parent->meaning : Description{*listing};
}

}  // namespace

Description conjoin_at(const Tokens& tokens, const Token& where, const Description& left,
                       const Description& right) {
  check_alternatives(tokens, where, left.size() * right.size());
  return conjoin(left, right);
}

Description read_description(Tokens& tokens, Declarations& declared) {
  Description description = any_word();
  do {
    const Token& start = tokens.peek();
    const auto atom = [&](bool negated) { return read_description_atom(tokens, declared, negated); };
    const auto join = [&](Junction junction, Description left, const Description& right) {
      if (junction == Junction::conjunction) return conjoin_at(tokens, start, left, right);
      check_alternatives(tokens, start, left.size() + right.size());
      return disjoin(std::move(left), right);
    };
    const Description part = BooleanReader(tokens, word_connectives, atom, join).read(false);
    description = conjoin_at(tokens, start, description, part);
    if (description.empty()) {
      tokens.fail(start,
                  "no word can satisfy this: a feature has one value at a time; join alternatives with '|'");
    }
  } while (tokens.accept(","));
  if (!tokens.at_line_break()) tokens.fail_expecting("',', '&', '|' or the end of the line");
  return description;
}

}  // namespace lingcp::dependency::detail
