// The signature of an ALE grammar: `type sub [types] intro [feature:type, ...].`, among any other clauses.

#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "readers/prolog_tokens.hpp"
#include "readers/readers.hpp"

namespace lingcp::latcode {
namespace {

/// Whether `first`, which `rest` follows, is the subject of `sub` or `intro`.
bool begins_declaration(const prolog::Token& first, const prolog::Tokens& rest) {
  if (!first.is_atom() && first.kind != prolog::Kind::variable) return false;
  const std::string_view keyword = rest.peek().text;
  return keyword == "sub" || keyword == "intro";
}

class AleReader {
 public:
  explicit AleReader(const HierarchyOptions& options) : options_(options) {}

  void read(const textio::Source& source) {
    source_ = &source;
    tokens_ = prolog::Tokens(source.text());
    advance();
    while (token_.kind != prolog::Kind::end && token_.text != "end_of_file") {
      try {
        if (begins_declaration(token_, tokens_)) {
          declaration();
        } else {
          skip_clause();
        }
      } catch (const textio::Error& error) {
        errors_.push_back(error.diagnostic());
        recover();
      }
    }
  }

  Hierarchy finish() {
    if (errors_.empty() && declared_.empty()) {
      errors_.push_back(
          {{source_ == nullptr ? "" : source_->name()},
           "there is no clause such as 'bot sub [a, b].'; name the file that holds the signature"});
    }
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    for (const auto& [name, location] : value_types_) {
      if (name == prolog::bottom_name || declared_.contains(name)) continue;
      textio::warn(options_.on_warning, location,
                   "'" + name + "' occurs only as the value of a feature, and is put under bot");
      declare(name, location);
    }
    return builder_.build(options_);
  }

 private:
  void declaration() {
    const textio::Location location = here();
    const std::string type = type_name();
    declare(type, location);
    if (accept("sub")) {
      if (const auto [first, is_new] = sub_clauses_.try_emplace(type, location); !is_new) {
        textio::warn(options_.on_warning, location,
                     "'" + type + "' has another 'sub' clause at " + to_string(first->second) +
                         "; both are used, but ALE wants one");
      }
      list([&] { subtype_of(type); });
    }
    if (accept("intro")) list([&] { feature(); });
    if (token_.kind != prolog::Kind::full_stop)
      fail_expecting("the '.' that ends the clause of '" + type + "'");
    advance();
  }

  void list(const auto& read_element) {
    if (!accept("[")) fail_expecting("a list in '[' and ']'");
    if (accept("]")) return;
    read_element();
    while (accept(",")) read_element();
    if (!accept("]")) fail_expecting("',' or ']'");
  }

  void subtype_of(const std::string& parent) {
    const textio::Location location = here();
    std::string child = type_name();
    declare(child, location);
    builder_.link(std::move(child), parent, location);
  }

  /// A value that is no plain atom, such as `(a_ _)`, names no type.
  void feature() {
    if (!token_.is_atom()) fail_expecting("'feature:type'");
    advance();
    if (!accept(":")) fail_expecting("':' and the type of the feature's value");
    if (const std::string_view after = tokens_.peek().text;
        token_.is_atom() && (after == "," || after == "]")) {
      value_types_.emplace_back(token_.name(), here());
    }
    for (std::size_t depth = 0; depth > 0 || (token_.text != "," && token_.text != "]"); advance()) {
      if (at_clause_end() || (depth == 0 && (token_.text == ":" || token_.text == ")")))
        fail_expecting("',' or ']'");
      if (token_.text == "(" || token_.text == "[") ++depth;
      if (token_.text == ")" || token_.text == "]") --depth;
    }
  }

  std::string type_name() {
    if (token_.kind == prolog::Kind::variable) {
      throw textio::Error(
          here(), "'" + token_.name() + "' is a Prolog variable; begin it in lower case, or quote it");
    }
    if (!token_.is_atom()) fail_expecting("the name of a type");
    return advance().name();
  }

  /// A missing full stop must not swallow the declaration that follows it.
  void skip_clause() {
    while (!at_clause_end()) {
      const prolog::Token last = advance();
      if (last.kind == prolog::Kind::open_comment) {
        throw textio::Error(source_->location_of(last.offset), "this comment is never closed; add '*/'");
      }
      const bool may_end_term = last.kind != prolog::Kind::other || last.text == ")" || last.text == "]";
      if (may_end_term && at_declaration_line()) fail_expecting("the '.' that ends the clause before");
    }
    advance();
  }

  void recover() {
    while (!at_clause_end() && !at_declaration_line()) advance();
    if (at_clause_end()) advance();
  }

  void declare(const std::string& name, const textio::Location& location) {
    if (declared_.insert(name).second) builder_.declare(name, location);
  }

  prolog::Token advance() { return std::exchange(token_, tokens_.next()); }
  bool accept(std::string_view text) {
    if (token_.text != text) return false;
    advance();
    return true;
  }
  [[nodiscard]] bool at_clause_end() const {
    return token_.kind == prolog::Kind::full_stop || token_.kind == prolog::Kind::end;
  }
  [[nodiscard]] bool at_declaration_line() const {
    return token_.begins_line && token_.is_atom() && begins_declaration(token_, tokens_);
  }
  [[nodiscard]] textio::Location here() const { return source_->location_of(token_.offset); }

  [[noreturn]] void fail_expecting(const std::string& expected) const {
    const std::string found(token_.text.substr(0, token_.text.find('\n')));
    throw textio::Error(here(), "expected " + expected + ", but found " +
                                    (found.empty() ? "the end of the file" : "'" + found + "'"));
  }

  const HierarchyOptions& options_;
  const textio::Source* source_ = nullptr;
  prolog::Tokens tokens_{""};
  prolog::Token token_;
  HierarchyBuilder builder_{std::string(prolog::bottom_name)};
  std::unordered_set<std::string> declared_;
  std::unordered_map<std::string, textio::Location> sub_clauses_;
  std::vector<std::pair<std::string, textio::Location>> value_types_;
  std::vector<textio::Diagnostic> errors_;
};

}  // namespace

bool has_ale_signature(std::string_view text) {
  prolog::Tokens tokens(text);
  bool begins_clause = true;
  for (prolog::Token token = tokens.next(); token.kind != prolog::Kind::end; token = tokens.next()) {
    if ((begins_clause || token.begins_line) && begins_declaration(token, tokens)) {
      tokens.next();
      if (tokens.peek().text == "[") return true;
    }
    // The rest of a line that begins with ';' is a comment in TDL.
    if (token.begins_line && token.text == ";") {
      while (!tokens.peek().begins_line && tokens.peek().kind != prolog::Kind::end) tokens.next();
    }
    begins_clause = token.kind == prolog::Kind::full_stop;
  }
  return false;
}

Hierarchy load_ale(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  AleReader reader(options);
  for (const SourceFile& file : files) reader.read(file.source);
  return reader.finish();
}

}  // namespace lingcp::latcode
