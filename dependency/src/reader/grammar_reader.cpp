#include "reader/grammar_reader.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "reader/builtin_files.hpp"
#include "reader/conditions.hpp"
#include "reader/descriptions.hpp"
#include "reader/paradigms.hpp"
#include "reader/tagged_statements.hpp"

namespace lingcp::dependency::detail {
namespace {

namespace fs = std::filesystem;

/// Where a file is, and so where its includes are.
struct GrammarFile {
  fs::path path;
  bool is_builtin = false;

  [[nodiscard]] std::string identity() const {
    std::error_code ignored;
    return is_builtin ? "<built-in>/" + path.string() : fs::weakly_canonical(path, ignored).string();
  }
};

/// A name for a value, a feature or a class: one that an expression cannot mistake for a keyword.
const Token& read_new_name(Tokens& tokens, std::string_view expected) {
  const Token& name = tokens.expect(Token::Kind::name, expected);
  if (is_keyword(name.text)) {
    tokens.fail(name, fmt::format("'{}' is a keyword; choose another name", name.text));
  }
  return name;
}

class GrammarReader {
 public:
  explicit GrammarReader(const textio::WarningHandler& on_warning) : on_warning_(on_warning) {}

  CompiledGrammar read(const textio::Source& source) && {
    read_file(source, {source.name()});
    const CompiledGrammar& grammar = declared_.grammar;
    if (grammar.lexicon.empty() && grammar.token_rules.empty() && grammar.other_tokens.empty()) {
      throw textio::Error({source.name()}, "the grammar has no words; add a line such as: word \"sleeps\"");
    }
    if (declared_.grammar.order == WordOrder::topological && declared_.grammar.fields.empty()) {
      throw textio::Error(*order_location_,
                          "a topological order needs fields; add a line such as: fields: before self after");
    }
    warn_of_unused_roles();
    try {
      pack(declared_.grammar);
    } catch (const std::length_error& error) {
      throw textio::Error({source.name()}, error.what());
    }
    return std::move(declared_.grammar);
  }

 private:
  static constexpr int most_include_depth = 50;

  void read_file(const textio::Source& source, const GrammarFile& file) {
    files_read_.insert(file.identity());
    for (Tokens tokens(source); !tokens.done();) {
      read_statement(tokens, file);
      if (tokens.accept(Token::Kind::end_of_line)) {
        tokens.fail(tokens.peek(), "the statement above has no further lines; remove the indentation");
      }
      tokens.expect(Token::Kind::end_of_statement, "the end of the line");
    }
  }

  void read_statement(Tokens& tokens, const GrammarFile& file) {
    const Token& keyword = tokens.peek();
    if (tokens.accept("word")) return paradigms_.read_word(tokens, declared_);
    if (tokens.accept("token")) return read_token_rule(tokens, declared_);
    if (tokens.accept("score")) return read_score_table(tokens, declared_);
    if (tokens.accept("paradigm")) return paradigms_.read_paradigm(tokens, declared_);
    if (tokens.accept("class")) return read_class(tokens);
    if (tokens.accept("role")) return read_role(tokens);
    if (tokens.accept("root")) return read_root(tokens);
    if (tokens.accept("fields")) return read_fields(tokens, keyword);
    if (tokens.accept("field")) return read_field(tokens);
    if (tokens.accept("conllu")) return read_conllu_names(tokens);
    if (tokens.accept("category")) return read_feature(tokens, keyword);
    if (tokens.accept("feature"))
      return read_feature(tokens, read_new_name(tokens, "the name of the feature"));
    if (tokens.accept("order")) return read_order(tokens);
    if (tokens.accept("include")) return read_include(tokens, file);
    if (tokens.at(Token::Kind::string)) {
      tokens.fail(keyword,
                  "a statement cannot start with a string; indent this row, or put 'word' before it");
    }
    tokens.fail_expecting("a statement such as 'feature', 'role', 'class', 'paradigm' or 'word'",
                          {"fields", "field", "conllu", "category", "feature", "role", "root", "order",
                           "class", "paradigm", "word", "token", "score", "include"});
  }

  void read_feature(Tokens& tokens, const Token& name) {
    std::vector<Feature>& features = declared_.grammar.features;
    const FeatureId id =
        name.text == "category" ? FeatureId::category : static_cast<FeatureId>(features.size());
    declared_.features.declare(tokens, name, id);
    if (id != FeatureId::category) features.push_back({name.text, {}});
    tokens.expect(":");
    do {
      tokens.accept(Token::Kind::end_of_line);
      declare_value(tokens, read_new_name(tokens, "a value"), id);
    } while (tokens.accept(",") || !tokens.at(Token::Kind::end_of_statement));
  }

  void declare_value(const Tokens& tokens, const Token& name, FeatureId feature) {
    if (const auto* const clash = declared_.classes.find(name.text))
      fail_redeclared(tokens, name, clash->location);
    if (auto* const known = declared_.values.find(name.text); known && known->meaning.back() != feature) {
      known->meaning.push_back(feature);
    } else {
      declared_.values.declare(tokens, name, {feature});
    }
    add_value(tokens, name, feature);
  }

  void add_value(const Tokens& tokens, const Token& name, FeatureId feature) {
    std::vector<std::string>& values = declared_.grammar.features[index_of(feature)].values;
    if (values.size() == most_values_of_a_feature) {
      tokens.fail(name, fmt::format("this is one too many: a feature has up to {} values, and a grammar up "
                                    "to {} roles and as many fields",
                                    most_values_of_a_feature, most_values_of_a_feature - 1));
    }
    values.push_back(name.text);
  }

  void read_fields(Tokens& tokens, const Token& keyword) {
    std::vector<Role>& fields = declared_.grammar.fields;
    if (!fields.empty())
      tokens.fail(keyword, "the fields are already declared; list them all in one statement, in their order");
    tokens.expect(":");
    do {
      tokens.accept(Token::Kind::end_of_line);
      const Token& name = tokens.expect(Token::Kind::name, "the name of a field");
      if (name.text == "root") tokens.fail(name, "'root' is no field; choose another name");
      declared_.fields.declare(tokens, name, static_cast<FieldId>(fields.size()));
      fields.push_back({name.text, {}});
      add_value(tokens, name, FeatureId::lands);
      add_value(tokens, name, FeatureId::stands);
    } while (tokens.accept(",") || !tokens.at(Token::Kind::end_of_statement));
  }

  void read_field(Tokens& tokens) {
    std::vector<FieldId> named{declared_.fields.read(tokens)};
    while (tokens.accept(",")) named.push_back(declared_.fields.read(tokens));
    add_conditions(tokens, named, declared_.grammar.fields);
  }

  template <class Id>
  void add_conditions(Tokens& tokens, const std::vector<Id>& named, std::vector<Role>& labels) {
    const Condition condition = read_conditions(tokens, ConditionOn::edge);
    for (const Id label : named) {
      Condition& constraint = labels[index_of(label)].constraint;
      constraint = joined(Junction::conjunction, std::move(constraint), condition);
    }
  }

  void read_conllu_names(Tokens& tokens) {
    std::vector<FeatureValue> named;
    do {
      const Token& name = tokens.expect(Token::Kind::name, "a category, a feature value or 'fills(ROLE)'");
      if (const auto placing = read_placing(tokens, declared_, name)) {
        for (const int value : placing->second) named.push_back({placing->first, value});
      } else {
        named.push_back(read_value(tokens, declared_, name));
      }
    } while (tokens.accept(","));
    tokens.expect(":");
    const Token& text = tokens.expect(Token::Kind::string, "its name in CoNLL-U, in quotes");
    for (const auto [feature, value] : named)
      declared_.grammar.features[index_of(feature)].in_conllu[value] = text.text;
  }

  void read_class(Tokens& tokens) {
    const Token& name = read_new_name(tokens, "the name of the class");
    if (const auto* const clash = declared_.values.find(name.text))
      fail_redeclared(tokens, name, clash->location);
    tokens.expect(":");
    tokens.accept(Token::Kind::end_of_line);
    Description description = any_word();
    do {
      const Token& start = tokens.peek();
      description = conjoin_at(tokens, start, description, read_description(tokens, declared_));
      if (description.empty())
        tokens.fail(start, "this contradicts the lines above; join alternatives with '|'");
    } while (tokens.accept(Token::Kind::end_of_line));
    declared_.classes.declare(tokens, name, std::move(description));
  }

  /// ':' and one condition a line, all of which must hold.
  Condition read_conditions(Tokens& tokens, ConditionOn subject) {
    tokens.expect(":");
    tokens.accept(Token::Kind::end_of_line);
    Condition all;
    do {
      all = joined(Junction::conjunction, std::move(all), read_condition(tokens, declared_, subject));
      if (!tokens.at_line_break()) tokens.fail_expecting("'and', 'or' or the end of the line");
    } while (tokens.accept(Token::Kind::end_of_line));
    return all;
  }

  RoleId read_role_name(Tokens& tokens) {
    const Token& name = tokens.expect(Token::Kind::name, "the name of the role");
    if (name.text == "root") tokens.fail(name, "'root' is no role; write its condition as 'root: ...'");
    if (const auto* const known = declared_.roles.find(name.text)) return known->meaning;
    std::vector<Role>& roles = declared_.grammar.roles;
    roles.push_back({name.text, {}});
    add_value(tokens, name, FeatureId::fills);
    return declared_.roles.declare(tokens, name, static_cast<RoleId>(roles.size() - 1));
  }

  void read_role(Tokens& tokens) {
    std::vector<RoleId> named{read_role_name(tokens)};
    while (tokens.accept(",")) named.push_back(read_role_name(tokens));
    if (!tokens.at(Token::Kind::end_of_statement)) add_conditions(tokens, named, declared_.grammar.roles);
  }

  void read_root(Tokens& tokens) {
    Condition& root = declared_.grammar.root;
    root = joined(Junction::conjunction, std::move(root), read_conditions(tokens, ConditionOn::root));
  }

  void read_order(Tokens& tokens) {
    const Token& name = tokens.peek();
    const std::map<std::string, WordOrder> orders{{"free", WordOrder::free},
                                                  {"projective", WordOrder::projective},
                                                  {"topological", WordOrder::topological}};
    if (!orders.contains(name.text) || !tokens.accept(name.text)) {
      tokens.fail_expecting("'free', 'projective' or 'topological'", {"free", "projective", "topological"});
    }
    if (order_location_) {
      tokens.fail(name, fmt::format("the order is already set at {}; keep one", to_string(*order_location_)));
    }
    order_location_ = tokens.location_of(name);
    declared_.grammar.order = orders.at(name.text);
  }

  void read_include(Tokens& tokens, const GrammarFile& from) {
    const Token& name = tokens.peek();
    GrammarFile file{name.text + ".dg", true};
    if (!tokens.accept(Token::Kind::name)) {
      tokens.expect(Token::Kind::string, "a file name in quotes, or the name of a built-in grammar");
      file = {(from.path.parent_path() / name.text).lexically_normal(), from.is_builtin};
    }
    if (files_read_.contains(file.identity())) return;
    if (++include_depth_ > most_include_depth) {
      tokens.fail(name, fmt::format("includes nest more than {} deep", most_include_depth));
    }
    read_file(load(tokens, name, file), file);
    --include_depth_;
  }

  [[nodiscard]] textio::Source load(const Tokens& tokens, const Token& name, const GrammarFile& file) const {
    if (!file.is_builtin) {
      if (std::error_code ignored; fs::is_regular_file(file.path, ignored)) {
        return textio::Source::read(file.path, on_warning_);
      }
      tokens.fail(name, fmt::format("there is no file '{}'; an include is relative to the file that has it",
                                    file.path.string()));
    }
    std::vector<std::string> known;
    for (const BuiltinFile& builtin : builtin_files()) {
      if (file.path == builtin.name)
        return textio::Source::from_bytes(std::string(builtin.text), file.identity());
      known.push_back(fs::path(builtin.name).replace_extension().string());
    }
    const std::string mend = textio::suggestion(name.text, known);
    tokens.fail(name, fmt::format("there is no built-in grammar '{}'{}", name.text,
                                  mend.empty() ? "; a file name stands in quotes" : mend));
  }

  /// A slip in a second `role` statement would otherwise declare a new role in silence.
  void warn_of_unused_roles() {
    std::set<RoleId> taken;
    const auto add_roles_of = [&](const auto& entries) {
      for (const auto& entry : entries) {
        for (const auto& [role, slot] : entry.valency) taken.insert(role);
      }
    };
    for (const auto& [form, entries] : declared_.grammar.lexicon) add_roles_of(entries);
    for (const TokenRule& rule : declared_.grammar.token_rules) add_roles_of(rule.description);
    add_roles_of(declared_.grammar.other_tokens);
    const std::vector<std::string> names = declared_.roles.names();
    for (const std::string& name : names) {
      const auto& role = *declared_.roles.find(name);
      if (taken.contains(role.meaning)) continue;
      textio::warn(on_warning_, role.location,
                   fmt::format("no word takes the role '{}'{}", name, textio::suggestion(name, names)));
    }
  }

  const textio::WarningHandler& on_warning_;
  Declarations declared_;
  ParadigmReader paradigms_;
  std::optional<textio::Location> order_location_;
  std::set<std::string> files_read_;
  int include_depth_ = 0;
};

}  // namespace

CompiledGrammar read_grammar(const textio::Source& source, const textio::WarningHandler& on_warning) {
  return GrammarReader(on_warning).read(source);
}

}  // namespace lingcp::dependency::detail
