// TRALE's signature files: after `type_hierarchy`, each line has a type and its features, indented below its
// parent. They become `sub` and `intro` statements.

#include "ale/context.hpp"
#include "syntax/lexer.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

using syntax::Token;

constexpr std::string_view hierarchy_keyword = "type_hierarchy";

class SignatureFileReader {
 public:
  SignatureFileReader(Context& context, const textio::Source& source)
      : context_(context),
        text_(source.text()),
        start_(context.add_source(source)),
        lexer_(text_, syntax::Dialect::prolog),
        ahead_(lexer_.next()) {}

  void run() && {
    context_.warn(here(), "TRALE's subtype covering is not applied, so there may be more parses than there");
    while (ahead_.text == hierarchy_keyword) {
      take();
      read_hierarchy();
    }
    if (ahead_.kind != Token::Kind::end_of_text)
      context_.warn(here(), "a '.' has ended the hierarchy, so the rest of the file is not read");
  }

 private:
  struct Level {
    std::size_t indentation;
    Term type;
  };

  void read_hierarchy() {
    path_.clear();
    while (!is_at_end()) {
      const std::size_t line = ahead_.begin;
      context_.attempt(here(), [this] { read_line(); });
      while (!is_at_end() && (ahead_.begin == line || !is_at_new_line_)) take();
    }
    if (ahead_.kind == Token::Kind::end_of_text)
      context_.warn(here(), "the final '.' is missing; the file may be cut off");
    take();
  }

  void read_line() {
    const std::size_t indentation = column();
    // It marks a type with several parents.
    if (ahead_.text == "&") take();
    const bool has_only_features = !path_.empty() && syntax::Lexer(lexer_).next().text == ":";
    if (has_only_features) {
      read_feature();
    } else {
      place({indentation, take_name("a type")});
    }
    while (!is_at_end() && !is_at_new_line_) read_feature();
  }

  void place(Level level) {
    while (!path_.empty() && path_.back().indentation >= level.indentation) path_.pop_back();
    if (!path_.empty()) {
      state("sub", path_.back().type, {level.type});
    } else {
      state("sub", level.type, {});
    }
    path_.push_back(std::move(level));
  }

  void read_feature() {
    Term feature = take_name("a feature");
    expect(":");
    state("intro", path_.back().type, {compound(":", {std::move(feature), read_value()})});
  }

  Term read_value() {
    const bool has_brackets = ahead_.is('(');
    if (has_brackets) take();
    Term value = take_name("a type");
    if (value.name == "a_" && ahead_.kind == Token::Kind::variable) {
      value.arguments.emplace_back(here()).kind = Term::Kind::variable;
      take();
    } else if (value.name == "a_") {
      value.arguments.push_back(take_name("an atom or '_'"));
    }
    if (has_brackets) expect(")");
    return value;
  }

  void state(const std::string& connective, const Term& type, std::vector<Term> elements) {
    Term list{.kind = Term::Kind::list, .arguments = std::move(elements)};
    context_.clauses[{connective, 2}].push_back(compound(connective, {type, std::move(list)}));
  }

  Term take_name(const std::string& role) {
    if (ahead_.kind != Token::Kind::name && ahead_.kind != Token::Kind::integer) reject(role);
    Term name = here();
    if (ahead_.kind == Token::Kind::integer) name.name = std::to_string(ahead_.integer);
    take();
    return name;
  }

  void expect(const std::string& mark) {
    if (ahead_.text != mark) reject("'" + mark + "'");
    take();
  }

  [[noreturn]] void reject(const std::string& expected) const {
    context_.reject(here(), ahead_.kind == Token::Kind::fault
                                ? ahead_.text
                                : "expected " + expected + "; a line has the form 'type feature:value'");
  }

  void take() {
    const std::size_t end = std::exchange(ahead_, lexer_.next()).end;
    is_at_new_line_ = text_.substr(end, ahead_.begin - end).find('\n') != std::string_view::npos;
  }

  [[nodiscard]] std::size_t column() const {
    constexpr std::size_t tab_width = 8;
    const std::string_view before = text_.substr(0, ahead_.begin);
    std::size_t width = 0;
    for (const char byte : before.substr(before.rfind('\n') + 1)) width += byte == '\t' ? tab_width : 1;
    return width;
  }

  [[nodiscard]] bool is_at_end() const {
    return ahead_.kind == Token::Kind::full_stop || ahead_.kind == Token::Kind::end_of_text;
  }
  [[nodiscard]] Term here() const {
    return {.name = ahead_.text, .begin = start_ + ahead_.begin, .end = start_ + ahead_.end};
  }

  Context& context_;
  std::string_view text_;
  std::size_t start_;
  syntax::Lexer lexer_;
  Token ahead_;
  bool is_at_new_line_ = true;
  /// From the root to the last type.
  std::vector<Level> path_;
};

}  // namespace

bool is_signature_file(const textio::Source& source) {
  syntax::Lexer lexer(source.text(), syntax::Dialect::prolog);
  return lexer.next().text == hierarchy_keyword && lexer.next().kind == Token::Kind::name;
}

void read_signature_file(Context& context, const textio::Source& source) {
  SignatureFileReader(context, source).run();
}

}  // namespace lingcp::tfs::detail::ale
