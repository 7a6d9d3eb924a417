#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "grammar/description.hpp"
#include "reader/tokens.hpp"

namespace lingcp::dependency::detail {

/// Fails with a suggestion from `known`, or else with the advice to declare the name.
[[noreturn]] void fail_unknown(const Tokens& tokens, const Token& name, std::string_view kind,
                               const std::vector<std::string>& known);
[[noreturn]] void fail_redeclared(const Tokens& tokens, const Token& name, const textio::Location& first);

/// The declared names of one kind.
template <class Meaning>
class NameTable {
 public:
  struct Declaration {
    Meaning meaning;
    textio::Location location;
  };

  explicit NameTable(std::string_view kind) : kind_(kind) {}

  Meaning& declare(const Tokens& tokens, const Token& name, Meaning meaning) {
    const auto [place, is_new] =
        table_.emplace(name.text, Declaration{std::move(meaning), tokens.location_of(name)});
    if (!is_new) fail_redeclared(tokens, name, place->second.location);
    return place->second.meaning;
  }

  [[nodiscard]] Declaration* find(const std::string& name) {
    const auto place = table_.find(name);
    return place == table_.end() ? nullptr : &place->second;
  }

  const Meaning& resolve(const Tokens& tokens, const Token& name) {
    const Declaration* const declaration = find(name.text);
    if (declaration == nullptr) fail_unknown(tokens, name, kind_, names());
    return declaration->meaning;
  }

  const Meaning& read(Tokens& tokens) {
    return resolve(tokens, tokens.expect(Token::Kind::name, "a " + std::string(kind_)));
  }

  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    all.reserve(table_.size());
    for (const auto& row : table_) all.push_back(row.first);
    return all;
  }

 private:
  std::string_view kind_;
  std::map<std::string, Declaration> table_;
};

/// The grammar so far, and the names that its later statements can use.
struct Declarations {
  CompiledGrammar grammar;
  NameTable<FeatureId> features{"feature"};
  /// The features that have a value of this name.
  NameTable<std::vector<FeatureId>> values{"category or feature value"};
  NameTable<RoleId> roles{"role"};
  NameTable<FieldId> fields{"field"};
  NameTable<Description> classes{"class"};
};

}  // namespace lingcp::dependency::detail
