// Strings are sequences of bytes.

#include "lilfes/builtins/call.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

bool concatenate(Call& call) { return call.give_text(2, call.text(0) + call.text(1)); }

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
  std::string whole;
  for (const std::string& part : parts) whole.append(&part == parts.data() ? "" : separator).append(part);
  return whole;
}

/// A string or a byte value.
std::string mark_argument(Call& call, std::size_t position) {
  const Cell mark = call.cell(position);
  if (mark.is(Cell::Tag::integer)) return {static_cast<char>(mark.as_integer())};
  if (call.text(position).empty()) call.refuse(position, "a string that is not empty");
  return call.text(position);
}

/// The byte after `escape` separates nothing.
std::vector<std::string> split(std::string_view text, std::string_view separator,
                               std::string_view escape = {}) {
  std::vector<std::string> parts;
  std::size_t start = 0;
  for (std::size_t position = 0; position < text.size();) {
    if (!escape.empty() && text.substr(position).starts_with(escape)) {
      position += escape.size() + 1;
    } else if (text.substr(position).starts_with(separator)) {
      parts.emplace_back(text.substr(start, position - start));
      start = position += separator.size();
    } else {
      ++position;
    }
  }
  parts.emplace_back(text.substr(start));
  return parts;
}

bool split_escaped(Call& call) {
  return call.give_texts(3, split(call.text(0), mark_argument(call, 1), mark_argument(call, 2)));
}

bool replace_substring(Call& call) {
  const std::vector<std::string> parts = split(call.text(0), mark_argument(call, 1));
  return parts.size() > 1 && call.give_text(3, joined(parts, call.text(2)));
}

std::string format_argument(Call& call, char directive, Cell value) {
  if (directive == 's' && value.is(Cell::Tag::string)) return call.signature.atoms.text(value);
  if (directive == 'd' && value.is(Cell::Tag::integer)) return std::to_string(value.as_integer());
  if (directive == 'f' && value.is(Cell::Tag::floating)) return float_text(call.signature.atoms.value(value));
  call.refuse(1, "a list with a string for each ~s, an integer for each ~d and a float for each ~f");
}

char unescaped(char letter) {
  if (letter == 'n') return '\n';
  if (letter == 'r') return '\r';
  return letter == 't' ? '\t' : letter;
}

/// For the module lillib/io.
bool format_text(Call& call) {
  const std::string& pattern = call.text(0);
  const std::vector<Cell*> values = call.elements(1);
  auto value = values.begin();
  std::string result;
  for (std::size_t position = 0; position < pattern.size(); ++position) {
    const char byte = pattern[position];
    const char next = pattern[position + 1];
    if (byte == '~' && (next == 's' || next == 'd' || next == 'f')) {
      result +=
          format_argument(call, pattern[++position], value == values.end() ? unbound : *content(*value++));
    } else if ((byte == '\\' && next != '\0') || (byte == '~' && next == '~')) {
      result += unescaped(pattern[++position]);
    } else {
      result += byte;
    }
  }
  return call.give_text(2, result);
}

}  // namespace

void add_strings(Library& library) {
  library.define({
      {"strcat", 3, concatenate},
      {"concatenate_string", 3, concatenate},
      {"concatenate_string", 2, [](Call& call) { return call.give_text(1, joined(call.texts(0), "")); }},
      {"join", 3, [](Call& call) { return call.give_text(2, joined(call.texts(0), call.text(1))); }},
      {"split", 3,
       [](Call& call) { return call.give_texts(2, split(call.text(0), mark_argument(call, 1))); }},
      {"split", 4, split_escaped},
      {"replace_substring", 4, replace_substring},
      {"strlen", 2, [](Call& call) { return call.give_integer(1, call.text(0).size()); }},
      {"chop", 2,
       [](Call& call) { return call.give_text(1, call.text(0).substr(0, call.text(0).size() - 1)); }},
      {"strtolist", 2, [](Call& call) { return call.give(1, call.make_byte_list(call.text(0))); }},
      {"strtodlist", 3, [](Call& call) { return call.give(1, call.make_byte_list(call.text(0), call[2])); }},
      {"listtostr", 2, [](Call& call) { return call.give_text(1, call.bytes(0)); }},
      {"lillib_format", 3, format_text},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
