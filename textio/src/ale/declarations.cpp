#include <lingcp/textio/ale/declarations.hpp>

namespace lingcp::textio::ale {
namespace {

template <class Step>
void for_each_element(GrammarText& text, const Term& list, const Step& step) {
  if (list.kind != Term::Kind::list || list.has_tail) text.reject(list, "expected a list in [ and ]");
  for (const Term& element : list.arguments) text.attempt([&] { step(element); });
}

class DeclarationReader {
 public:
  explicit DeclarationReader(GrammarText& text) : text_(text) {}

  Declarations run(std::span<const Term> subs, std::span<const Term> intros) && {
    for (const Term& statement : subs) text_.attempt([&] { read_sub(statement); });
    for (const Term& statement : intros)
      text_.attempt([&] { read_intro(declare(statement[0]), statement[1]); });
    return std::move(found_);
  }

 private:
  std::size_t declare(const Term& type) {
    found_.types.push_back({text_.name_of(type, "a type"), &type});
    return found_.types.size() - 1;
  }

  void read_sub(const Term& statement) {
    const std::size_t parent = declare(statement[0]);
    const bool has_features = statement[1].is("intro", 2);
    for_each_element(text_, has_features ? statement[1][0] : statement[1], [&](const Term& child) {
      found_.links.push_back({parent, declare(child)});
    });
    if (has_features) read_intro(parent, statement[1][1]);
  }

  void read_intro(std::size_t type, const Term& pairs) {
    for_each_element(text_, pairs, [&](const Term& pair) {
      if (!pair.is(":", 2)) text_.reject(pair, "expected a feature and its type, as in 'case:case'");
      found_.features.push_back({type, &pair});
    });
  }

  GrammarText& text_;
  Declarations found_;
};

}  // namespace

Declarations declarations_of(GrammarText& text, std::span<const Term> subs, std::span<const Term> intros) {
  return DeclarationReader(text).run(subs, intros);
}

std::vector<const Term*> extensional_types(GrammarText& text, std::span<const Term> exts) {
  std::vector<const Term*> types;
  const auto add = [&](const Term& type) {
    if (!type.is("a_", 1)) types.push_back(&type);
  };
  for (const Term& statement : exts) text.attempt([&] { for_each_element(text, statement[0], add); });
  return types;
}

void warn_of_undeclared(const GrammarText& text, const Term& type) {
  text.warn(type, "'" + text.name_of(type, "a type") +
                      "' is never declared, and is taken as a maximal type under 'bot'");
}

}  // namespace lingcp::textio::ale
