#include "readers/ace_output.hpp"

#include <algorithm>
#include <utility>

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

constexpr Delimiters ends_symbol("()\"");
constexpr auto no_parse = "ACE gave no MRS for this sentence, so it is no item";

}  // namespace

bool AceOutput::skip_remark() {
  const char first = scanner_.peek();
  if (first == '[' || first == '\0') return false;
  constexpr auto probability = "probability ="sv;
  const std::string_view line = scanner_.lookahead(probability.size());
  const auto starts = [&](auto... prefixes) { return (line.starts_with(prefixes) || ...); };
  if (starts("SENT:")) {
    const std::string_view whole = scanner_.rest_of_line();
    sentence_ = whole.substr(std::min("SENT: "sv.size(), whole.size()));
    last_line_.reset();
  } else if (starts("SKIP:")) {
    sentence_.reset();
    warn_(scanner_.offset(), no_parse);
  } else if (starts("ERROR:")) {
    warn_(scanner_.offset(), "ACE reported " + std::string(scanner_.rest_of_line()));
  } else if (!starts(';', '#', "NOTE:", "WARNING:", probability)) {  // A derivation follows a semicolon.
    return false;
  }
  scanner_.skip_line();
  if (last_line_) note_end_of_mrs();
  return true;
}

const std::optional<std::string>& AceOutput::sentence_at(std::size_t line) {
  // Two empty lines end ACE's answer to a sentence.
  if (last_line_ && line > *last_line_ + 2) sentence_.reset();
  return sentence_;
}

void AceOutput::note_end_of_mrs() { last_line_ = scanner_.stream().line_number(); }

std::optional<std::string> AceOutput::read_record() {
  const std::size_t start = scanner_.offset();
  std::size_t depth = std::exchange(depth_, 0);
  std::optional<std::string> mrs;
  std::string error;
  while (scanner_.lookahead(1) != "\n" && !scanner_.lookahead(1).empty()) {
    if (at_key("(:mrs")) {
      if (mrs) {
        depth_ = depth;
        return mrs;
      }
      mrs = read_string_field();
    } else if (at_key("(:error")) {
      error = read_string_field();
    } else {
      skip_token(depth);
    }
  }
  if (depth > 0) throw SyntaxError{start, "this line of ACE's output is cut off"};
  if (!mrs) warn_(start, no_parse + (error.empty() ? "" : ": " + error));
  if (mrs && !error.empty()) warn_(start, "ACE reported an error: " + error);
  return mrs;
}

bool AceOutput::at_key(std::string_view key) {
  const std::string_view ahead = scanner_.lookahead(key.size() + 1);
  return ahead.starts_with(key) && (ahead.ends_with(' ') || ahead.ends_with('.'));
}

std::string AceOutput::read_string_field() {
  static constexpr Delimiters ends_key(".");
  scanner_.word(ends_key);
  scanner_.expect('.', "after the key");
  if (scanner_.peek() != '"') scanner_.fail_expecting("a string");
  std::string value = scanner_.quoted();
  scanner_.expect(')', "after the string");
  return value;
}

void AceOutput::skip_token(std::size_t& depth) {
  const char byte = *scanner_.cursor();
  if (byte == '"') {
    scanner_.quoted();
    return;
  }
  if (depth == 0 && (byte == ')' || !ends_symbol(byte)))
    scanner_.fail_expecting("a field such as (:readings . 1)");
  if (byte == '(') ++depth;
  if (byte == ')') --depth;
  scanner_.move_to(scanner_.offset() + 1);
}

}  // namespace lingcp::dominance::detail
