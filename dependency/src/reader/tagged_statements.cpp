#include "reader/tagged_statements.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "reader/boolean_reader.hpp"
#include "reader/descriptions.hpp"

namespace lingcp::dependency::detail {
namespace {

Column read_column(Tokens& tokens) {
  using enum Column::Kind;
  for (const auto& [name, kind] : {std::pair("form", form),
                                   {"suffix", suffix},
                                   {"lemma", lemma},
                                   {"upos", upos},
                                   {"xpos", xpos},
                                   {"feats", feats}}) {
    if (tokens.accept(name)) return {kind};
  }
  const std::string& name = tokens.peek().text;
  if (!tokens.at(Token::Kind::name) || name[0] < 'A' || name[0] > 'Z') {
    tokens.fail_expecting(
        "a column such as 'upos' or 'lemma', or a name in FEATS such as 'Case'",
        {"form", "suffix", "lemma", "upos", "xpos", "feats", "side", "distance", "count", "alike"});
  }
  Column column{feature, tokens.expect(Token::Kind::name, "").text};
  if (tokens.accept("[")) {
    column.feature += '[' + tokens.expect(Token::Kind::name, "a layer").text + ']';
    tokens.expect("]");
  }
  return column;
}

/// As `Column::of` gives it.
std::string comparable(const Column& column, const std::string& value) {
  const bool ignores_case = column.kind == Column::Kind::form || column.kind == Column::Kind::suffix;
  return ignores_case ? textio::to_lower(value) : value;
}

TagTest read_tag_test(Tokens& tokens) {
  const auto atom = [&](bool negated) {
    TagTest test{.kind = negated ? TagTest::Kind::differs : TagTest::Kind::equals,
                 .column = read_column(tokens)};
    tokens.expect("=");
    test.value = comparable(test.column, tokens.expect(Token::Kind::string, "its value in quotes").text);
    return test;
  };
  const auto join = [](Junction junction, TagTest left, TagTest right) {
    TagTest both{junction == Junction::conjunction ? TagTest::Kind::all_of : TagTest::Kind::any_of};
    if (left.kind == both.kind) {
      both = std::move(left);
    } else {
      both.parts.push_back(std::move(left));
    }
    both.parts.push_back(std::move(right));
    return both;
  };
  return BooleanReader(tokens, word_connectives, atom, join).read(false);
}

/// Such as `head`, or `before(after(dependent), upos="ADP")`.
void read_place(Tokens& tokens, Attribute& attribute) {
  std::vector<bool> directions;
  while (tokens.at("before") || tokens.at("after")) {
    directions.push_back(tokens.expect(Token::Kind::name, "").text == "after");
    tokens.expect("(");
  }
  attribute.kind = tokens.at("head") ? Attribute::Kind::of_head : Attribute::Kind::of_dependent;
  if (!tokens.accept("head") && !tokens.accept("dependent"))
    tokens.fail_expecting("'head', 'dependent', 'before(...)' or 'after(...)'",
                          {"head", "dependent", "before", "after", "between"});
  for (; !directions.empty(); directions.pop_back()) {
    attribute.steps.push_back({directions.back(), tokens.accept(",") ? read_tag_test(tokens) : TagTest{}});
    tokens.expect(")");
  }
}

Attribute read_attribute(Tokens& tokens) {
  using enum Attribute::Kind;
  if (tokens.accept("side")) return {side};
  if (tokens.accept("distance")) return {distance};
  Attribute attribute{between};
  if (tokens.accept("count")) {
    tokens.expect("(");
    attribute = {.kind = count, .test = read_tag_test(tokens)};
  } else if (tokens.accept("alike")) {
    tokens.expect("(");
    attribute.column = read_column(tokens);
    tokens.expect(",");
    attribute.kind = tokens.at("head") ? like_head : like_dependent;
    if (!tokens.accept("head") && !tokens.accept("dependent")) tokens.fail_expecting("'head' or 'dependent'");
  } else {
    attribute.column = read_column(tokens);
    tokens.expect("(");
    if (!tokens.accept("between")) read_place(tokens, attribute);
  }
  tokens.expect(")");
  return attribute;
}

Weight read_weight(Tokens& tokens, Declarations& declared) {
  Weight weight{Weight::any_role, 0};
  if (!tokens.accept("*"))
    weight.role = static_cast<std::uint32_t>(tokens.accept("root") ? root_value
                                                                   : value_of(declared.roles.read(tokens)));
  tokens.accept("+");
  const Token& number = tokens.expect(Token::Kind::name, "a score such as 2 or -0.5");
  const std::string_view text = number.text;
  const auto [stop, error] = std::from_chars(text.begin(), text.end(), weight.value);
  if (error != std::errc() || stop != text.end() || !std::isfinite(weight.value) ||
      std::abs(weight.value) > 1e9)
    tokens.fail(number,
                fmt::format("'{}' is no score; write a number such as 2 or -0.5, up to a billion", text));
  return weight;
}

void read_score_row(Tokens& tokens, Declarations& declared) {
  ScoreTables& scores = declared.grammar.scores;
  const Heading& heading = scores.headings.back();
  RowKey key = 0;
  for (std::size_t position = 0; position < heading.size(); ++position) {
    const std::string& value =
        tokens.expect(Token::Kind::string, "a value in quotes for each attribute of the table").text;
    key += key_of_value(scores.headings.size() - 1, position, hash_of_value(value));
  }
  if (!tokens.accept(":"))
    tokens.fail_expecting(
        fmt::format("':' after {} values, one for each attribute of the table", heading.size()));
  do {
    scores.rows.add(key, read_weight(tokens, declared));
  } while (tokens.accept(","));
}

}  // namespace

void read_token_rule(Tokens& tokens, Declarations& declared) {
  const Token& start = tokens.peek();
  const std::optional<TagTest> test =
      tokens.accept("*") ? std::nullopt : std::optional(read_tag_test(tokens));
  Description description = any_word();
  if (tokens.accept(":")) {
    tokens.accept(Token::Kind::end_of_line);
    do {
      description = conjoin_at(tokens, start, description, read_description(tokens, declared));
    } while (tokens.accept(Token::Kind::end_of_line));
  }
  if (description.empty())
    tokens.fail(start, "the lines of this statement contradict each other; join alternatives with '|'");
  CompiledGrammar& grammar = declared.grammar;
  if (test) {
    grammar.token_rules.push_back({*test, std::move(description)});
  } else {
    grammar.other_tokens = disjoin(std::move(grammar.other_tokens), description);
  }
}

void read_score_table(Tokens& tokens, Declarations& declared) {
  Heading& heading = declared.grammar.scores.headings.emplace_back();
  std::vector<Attribute>& attributes = declared.grammar.scores.attributes;
  bool looks_between = false;
  while (!tokens.at(":") && !tokens.at_line_break()) {
    const Token& start = tokens.peek();
    const Attribute attribute = read_attribute(tokens);
    heading.push_back(
        static_cast<std::size_t>(std::ranges::find(attributes, attribute) - attributes.begin()));
    if (heading.back() == attributes.size()) attributes.push_back(attribute);
    if (attribute.kind == Attribute::Kind::between && std::exchange(looks_between, true))
      tokens.fail(start, "a table can look 'between' only once; make a second table");
  }
  if (heading.empty() && tokens.at(":")) read_score_row(tokens, declared);
  while (tokens.accept(Token::Kind::end_of_line)) read_score_row(tokens, declared);
}

}  // namespace lingcp::dependency::detail
