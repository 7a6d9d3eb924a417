// SimpleMRS 1.0 and 1.1 (DELPH-IN's MrsRfc), alone or within the output of ACE.

#include <algorithm>
#include <utility>

#include "readers/ace_output.hpp"
#include "readers/item_source.hpp"
#include "readers/mrs_builder.hpp"

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

constexpr Delimiters ends_mrs_word("[]<>:\"");
constexpr Delimiters ends_variable("[]<>:\",");
constexpr Delimiters ends_predicate("");

/// The length of the link at the start of `text`, such as "<0:6>", "<0#2>", "<@3>" or "<1 2>"; 0 if there is
/// none.
std::size_t lnk_length(std::string_view text) {
  if (!text.starts_with('<')) return 0;
  const auto in_lnk = [](char c) {
    return (c >= '0' && c <= ':') || c == '-' || c == '#' || c == '@' || c == ' ';
  };
  const auto* const end = std::find_if_not(text.begin() + 1, text.end(), in_lnk);
  return end != text.end() && *end == '>' ? static_cast<std::size_t>(end - text.begin()) + 1 : 0;
}

class SimpleMrsSource final : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

  std::optional<Item> next() override {
    while (true) {
      std::optional<Item> item = ScannedSource::next();
      if (!std::exchange(is_empty_record_, false)) return item;
    }
  }

 private:
  bool skip_filler() override { return ace_.skip_remark(); }

  bool looks_like_item() override {
    // What looks like an MRS within a record is in a string.
    if (is_record_ && !scanner.starts_line()) return false;
    if (ace_.at_record()) return scanner.starts_line();
    if (!scanner.accept('[')) return false;
    std::string lnk;
    std::optional<std::string> surface;
    read_anchoring(lnk, surface);
    const std::string key = upper_case(scanner.word(ends_mrs_word));
    return (key == "LTOP" || key == "TOP" || key == "INDEX" || key == "RELS") && scanner.accept(':');
  }

  void read(Item& item) override {
    item.sentence = ace_.sentence_at(item.location.line);
    is_record_ = ace_.at_record();
    if (is_record_) return read_record(item);
    builder_.reset();
    scanner.expect('[', "to open an MRS");
    read_anchoring(builder_.mrs.lnk, builder_.mrs.surface);
    while (!scanner.accept(']')) read_section();
    item.content = builder_.take();
    ace_.note_end_of_mrs();
  }

  void read_record(Item& item) {
    std::optional<std::string> mrs = ace_.read_record();
    is_empty_record_ = !mrs;
    try {
      if (mrs) item.content = read_embedded_mrs(std::move(*mrs));
    } catch (const textio::Error& error) {
      item.content = textio::Diagnostic{item.location, error.diagnostic().message};
    }
  }

  /// For a field that has one value. Of two, neither has the better claim.
  void read_only_value(std::optional<VariableId>& field, std::string_view key) {
    const std::size_t start = scanner.offset();
    const VariableId value = read_variable();
    if (field && field != value) {
      throw SyntaxError{start, std::string(key) + " is given twice, as " + builder_.mrs[*field].name +
                                   " and as " + builder_.mrs[value].name};
    }
    field = value;
  }

  void read_section() {
    constexpr std::string_view expected =
        "TOP:, INDEX:, RELS:, HCONS:, ICONS: or the ']' that closes the MRS";
    scanner.peek();
    const std::size_t start = scanner.offset();
    std::string key;
    read_key(key, expected);
    if (key == "LTOP"sv || key == "TOP"sv) {
      read_only_value(builder_.mrs.top, "TOP");
    } else if (key == "INDEX"sv) {
      read_only_value(builder_.mrs.index, "INDEX");
    } else if (key == "XARG"sv || key == "GTOP"sv) {
      read_variable();
    } else if (key == "RELS"sv) {
      read_list(&SimpleMrsSource::read_predication);
    } else if (key == "HCONS"sv) {
      read_list(&SimpleMrsSource::read_handle_constraint);
    } else if (key == "ICONS"sv) {
      read_list(&SimpleMrsSource::read_individual_constraint);
    } else {
      scanner.fail_at(start, expected);
    }
  }

  void read_list(void (SimpleMrsSource::*read_element)()) {
    scanner.expect('<', "to open the list");
    while (!scanner.accept('>')) {
      (this->*read_element)();
      scanner.accept(',');
    }
  }

  void read_predication() {
    const std::size_t start = scanner.offset();
    scanner.expect('[', "to open a predication, or '>' to close RELS");
    Mrs::Predication& predication = builder_.mrs.predications.emplace_back();
    predication.predicate = read_predicate();
    read_anchoring(predication.lnk, predication.surface);
    predication.arguments.reserve(3);
    std::optional<VariableId> label;
    while (!scanner.accept(']')) {
      Mrs::Argument& argument = predication.arguments.emplace_back();
      read_key(argument.role, "a role such as ARG0:, or the ']' that closes the predication");
      if (argument.role == "LBL"sv) {
        predication.arguments.pop_back();
        read_only_value(label, "LBL");
      } else {
        argument.value = read_value(argument.role);
      }
    }
    if (!label) throw SyntaxError{start, "the predication '" + predication.predicate + "' has no LBL"};
    predication.label = *label;
  }

  /// The predicates of unknown words hold any character, so only white space or a link ends one.
  std::string read_predicate() {
    if (scanner.peek() == '"') return scanner.quoted();
    scanner.accept('\'');
    const std::size_t start = scanner.offset();
    std::string_view name = read_predicate_word();
    for (std::size_t at = name.find('<', 1); at != std::string_view::npos; at = name.find('<', at + 1)) {
      const std::size_t length = lnk_length(name.substr(at));
      const std::string_view after = name.substr(at + length);
      const bool is_token_list =
          after.find_first_not_of("0123456789", 1) == std::string_view::npos && length == 0;
      if (is_token_list || (length > 0 && (after.empty() || after.starts_with('"') ||
                                           after.starts_with("LBL") || after.starts_with("lbl")))) {
        name = name.substr(0, at);
        scanner.move_to(scanner.offset() - after.size() - length);
        break;
      }
    }
    if (name.empty() || name == "LBL:"sv) scanner.fail_at(start, "a predicate");
    return std::string(name);
  }

  /// An unknown word may hold a no-break space, which ends it only before a role, a link or a string.
  std::string_view read_predicate_word() {
    scanner.peek();
    const std::size_t start = scanner.offset();
    scanner.word(ends_predicate);
    while (scanner.wide_space_at_cursor() > 0) {
      const std::size_t end = scanner.offset();
      const bool goes_on = !scanner.word(ends_mrs_word).empty() && scanner.peek() != ':';
      scanner.move_to(end);
      if (!goes_on) break;
      scanner.word(ends_predicate);
    }
    return scanner.text_from(start);
  }

  void read_anchoring(std::string& lnk, std::optional<std::string>& surface) {
    if (scanner.peek() == '<') {
      constexpr std::size_t longest_lnk = 4096;
      const std::string_view rest = scanner.lookahead(longest_lnk);
      const std::size_t length = lnk_length(rest);
      if (length == 0) scanner.fail_expecting("a link such as <0:6>");
      lnk = rest.substr(1, length - 2);
      scanner.move_to(scanner.offset() + length);
    }
    if (scanner.peek() == '"') surface = scanner.quoted();
  }

  std::variant<VariableId, std::string> read_value(std::string_view role) {
    if (scanner.peek() == '"') return scanner.quoted();
    const std::size_t start = scanner.offset();
    const std::string_view word = scanner.word(ends_mrs_word);
    if (role != "CARG"sv && is_variable_name(word)) return with_properties(builder_.variable(word));
    std::string constant(word);
    if (constant.empty() || scanner.peek() == ':') scanner.fail_at(start, "a variable or a constant");
    return constant;
  }

  VariableId read_variable() {
    const std::size_t start = scanner.offset();
    const std::string_view name = scanner.word(ends_variable);
    if (!is_variable_name(name)) scanner.fail_at(start, "a variable such as h1 or x3");
    return with_properties(builder_.variable(name));
  }

  VariableId with_properties(VariableId variable) {
    if (scanner.peek() != '[') return variable;
    scanner.accept('[');
    for (bool is_first = true; !scanner.accept(']'); is_first = false) {
      const std::size_t name_start = scanner.offset();
      const std::string name = upper_case(read_name());
      if (name.empty()) scanner.fail_expecting("a property, or the ']' that closes the properties");
      if (!scanner.accept(':')) {
        if (is_first) continue;  // The sort, which the variable's name tells too.
        scanner.fail_at(name_start, "a property such as NUM:, or the ']' that closes the properties");
      }
      if (scanner.peek() == '"') {
        builder_.set_property(variable, name, scanner.quoted());
      } else {
        const std::string_view value = scanner.word(ends_mrs_word);
        if (value.empty()) scanner.fail_expecting("the value of " + name);
        builder_.set_property(variable, name, value);
      }
    }
    return variable;
  }

  void read_handle_constraint() {
    const VariableId high = read_variable();
    const std::size_t start = scanner.offset();
    const auto kind = handle_constraint_kind(scanner.word(ends_mrs_word));
    if (!kind) scanner.fail_at(start, "qeq, lheq or outscopes");
    builder_.mrs.handle_constraints.push_back({high, *kind, read_variable()});
  }

  void read_individual_constraint() {
    const VariableId left = read_variable();
    std::string relation(read_name());
    builder_.mrs.individual_constraints.push_back({left, std::move(relation), read_variable()});
  }

  void read_key(std::string& key, std::string_view expected) {
    const std::size_t start = scanner.offset();
    assign_upper_case(key, read_name());
    if (key.empty() || !scanner.accept(':')) scanner.fail_at(start, expected);
  }

  /// Of a role, property or relation. The writer quotes one that holds special characters.
  std::string_view read_name() {
    if (scanner.peek() != '"') return scanner.word(ends_mrs_word);
    quoted_name_ = scanner.quoted();
    return quoted_name_;
  }

  MrsBuilder builder_;
  std::string quoted_name_;
  AceOutput ace_{scanner,
                 [this](std::size_t offset, std::string message) { warn(offset, std::move(message)); }};
  bool is_record_ = false;
  bool is_empty_record_ = false;
};

}  // namespace

std::unique_ptr<ItemSource> simple_mrs_source(textio::TextStream stream) {
  return std::make_unique<SimpleMrsSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
