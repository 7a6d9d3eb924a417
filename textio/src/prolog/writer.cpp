#include <array>
#include <charconv>

#include <lingcp/textio/prolog/writer.hpp>

namespace lingcp::textio::prolog {
namespace {

constexpr int argument_priority = 999;

std::string float_text(double number) {
  std::array<char, 32> digits{};
  const std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
  return text.find_first_not_of("-0123456789") == std::string::npos ? text + ".0" : text;
}

class TermWriter {
 public:
  explicit TermWriter(const Operators& operators) : operators_(operators) {}

  [[nodiscard]] std::string write(const Term& term, int most_priority) const {
    if (is_variable(term)) return term.name.substr(0, term.name.find(renaming_mark));
    if (term.kind == Term::Kind::integer) return std::to_string(term.integer);
    if (term.kind == Term::Kind::floating) return float_text(term.floating);
    if (term.kind == Term::Kind::list) return "[" + arguments(term) + "]";
    if (term.arguments.empty()) return term.name;

    const Operators::Uses uses = operators_.uses_of(term.name);
    const bool is_infix = term.arguments.size() == 2;
    const Operators::Binding binding = is_infix ? uses.infix : uses.prefix;
    if (binding.priority == 0 || term.arguments.size() > 2) return term.name + "(" + arguments(term) + ")";
    const std::string gap = term.name[0] >= 'a' || term.name.ends_with("*>") ? " " : "";
    const std::string text = (is_infix ? write(term[0], binding.left) + gap : "") + term.name + gap +
                             write(term.arguments.back(), binding.right);
    return binding.priority > most_priority ? "(" + text + ")" : text;
  }

 private:
  [[nodiscard]] std::string arguments(const Term& term) const {
    std::string text;
    for (const Term& argument : term.arguments) {
      if (&argument != term.arguments.data())
        text += term.has_tail && &argument == &term.arguments.back() ? '|' : ',';
      text += write(argument, argument_priority);
    }
    return text;
  }

  const Operators& operators_;
};

}  // namespace

std::string to_text(const Term& term, const Operators& operators) {
  return TermWriter(operators).write(term, loosest_priority);
}

}  // namespace lingcp::textio::prolog
