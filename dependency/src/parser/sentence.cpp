#include "parser/sentence.hpp"

#include <algorithm>

#include <boost/algorithm/string/replace.hpp>
#include <fmt/core.h>

#include <lingcp/dependency/grammar.hpp>
#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>

#include "parser/entry_limit.hpp"

namespace lingcp::dependency::detail {
namespace {

/// With the top and a view's extra nodes, positions must fit in a `cp::SmallDomain`.
constexpr std::size_t most_words = 250;
constexpr std::size_t most_sentence_bytes = 100'000;

/// A run of letters, digits and inner hyphens, or one other character.
struct Piece {
  std::string_view text;
  textio::CharacterClass kind;
};

bool starts_alphanumeric(std::string_view text) {
  if (text.empty()) return false;
  const auto kind = textio::classify(textio::first_code_point(text).value);
  return kind == textio::CharacterClass::letter || kind == textio::CharacterClass::digit;
}

std::vector<Piece> pieces_of(std::string_view text) {
  std::vector<Piece> pieces;
  while (!text.empty()) {
    const textio::CodePoint first = textio::first_code_point(text);
    std::size_t length = first.bytes;
    if (starts_alphanumeric(text)) {
      while (starts_alphanumeric(text.substr(length + (text.substr(length, 1) == "-" ? 1 : 0)))) {
        length += textio::first_code_point(text.substr(length)).bytes;
      }
    }
    pieces.push_back({text.substr(0, length), textio::classify(first.value)});
    text.remove_prefix(length);
  }
  return pieces;
}

/// Takes the longest form that the lexicon has, so "z.B." and "geht's" can be words. The entries are empty if
/// there is none, and then one piece is taken.
LookedUpWord take_word(const CompiledGrammar& grammar, std::span<const Piece>& rest, bool is_initial) {
  constexpr std::size_t most_pieces_in_form = 16;
  LookedUpWord word{std::string(rest.front().text), {}};
  std::size_t taken = 1;
  std::string form;
  for (std::size_t i = 0; i < std::min(rest.size(), most_pieces_in_form); ++i) {
    if (rest[i].kind == textio::CharacterClass::space) break;
    form += rest[i].text;
    auto entries = is_initial ? entries_at_start(grammar, form) : entries_spelled(grammar, form);
    if (!entries.empty()) {
      word = {form, std::move(entries)};
      taken = i + 1;
    }
  }
  rest = rest.subspan(taken);
  return word;
}

/// An editor turns the apostrophe and the hyphen of a keyboard into those of print, in a text or in a
/// grammar.
auto find_form(const CompiledGrammar& grammar, std::string_view form) {
  using Marks = std::pair<std::string_view, std::string_view>;
  auto found = grammar.lexicon.find(form);
  for (const auto& [written, meant] :
       {Marks("’", "'"), Marks("'", "’"), Marks("\u2010", "-"), Marks("\u2011", "-")}) {
    if (found != grammar.lexicon.end() || form.find(written) == std::string_view::npos) continue;
    found = grammar.lexicon.find(boost::replace_all_copy(std::string(form), written, meant));
  }
  return found;
}

[[noreturn]] void fail_unknown_words(const CompiledGrammar& grammar, std::vector<std::string> words,
                                     textio::Location location) {
  std::vector<std::string> forms;
  forms.reserve(grammar.lexicon.size());
  for (const auto& row : grammar.lexicon) forms.push_back(row.first);
  std::string message = words.size() == 1 ? "unknown word" : "unknown words";
  for (const std::string& word : words) {
    message += fmt::format("{} '{}'", &word == words.data() ? "" : ",", word);
    if (const auto match = textio::closest_match(word, forms)) message += " (did you mean '" + *match + "'?)";
  }
  message += grammar.lexicon.empty() ? "; this grammar is for tagged text, so give it CoNLL-U"
                                     : "; correct the spelling or add to the grammar";
  throw UnknownWords(std::move(location), std::move(message), std::move(words));
}

}  // namespace

bool allows_capital_after(std::string_view mark) {
  return mark == ":" || mark == "\"" || mark == "„" || mark == "“" || mark == "»" || mark == "«";
}

void require_parsable_length(std::size_t words, const textio::Location& start) {
  if (words > most_words)
    throw textio::Error(start, fmt::format("more than {} words; give one sentence at a time", most_words));
}

std::string without_capital(std::string_view form) {
  const std::size_t first = textio::first_code_point(form).bytes;
  return textio::to_lower(form.substr(0, first)).append(form.substr(first));
}

std::vector<const Entry*> entries_spelled(const CompiledGrammar& grammar, std::string_view form) {
  std::vector<const Entry*> entries;
  if (const auto found = find_form(grammar, form); found != grammar.lexicon.end()) {
    for (const Entry& entry : found->second) entries.push_back(&entry);
  }
  return entries;
}

std::vector<const Entry*> entries_at_start(const CompiledGrammar& grammar, std::string_view form) {
  std::vector<const Entry*> entries = entries_spelled(grammar, form);
  if (const std::string small = without_capital(form); small != form) {
    for (const Entry* entry : entries_spelled(grammar, small)) entries.push_back(entry);
  }
  return entries;
}

Sentence look_up(std::shared_ptr<const CompiledGrammar> grammar, std::string_view text,
                 const textio::Location& start) {
  if (text.size() > most_sentence_bytes)
    throw textio::Error(start,
                        fmt::format("more than {} bytes; give one sentence at a time", most_sentence_bytes));
  const std::string normal = textio::normalize(text);
  const auto place_of = [&](const Piece& piece) {
    return start.line == 0 ? start : textio::advance(start, {normal.data(), piece.text.data()});
  };
  const std::vector<Piece> pieces = pieces_of(normal);
  std::vector<LookedUpWord> words;
  std::vector<std::string> unknown;
  textio::Location first_unknown;
  bool is_initial = true;
  for (std::span<const Piece> rest = pieces; !rest.empty();) {
    const Piece first = rest.front();
    LookedUpWord word = take_word(*grammar, rest, is_initial);
    const bool is_word =
        first.kind != textio::CharacterClass::space && first.kind != textio::CharacterClass::punctuation;
    is_initial = !is_word && (is_initial || allows_capital_after(first.text));
    if (word.entries.empty()) {
      if (!is_word) continue;
      if (unknown.empty()) first_unknown = place_of(first);
      if (std::count(unknown.begin(), unknown.end(), word.form) == 0) unknown.push_back(word.form);
    }
    if (word.entries.size() > most_entries_of_a_word) fail_too_many_entries(word, place_of(first));
    word.token = words.size();
    words.push_back(std::move(word));
    require_parsable_length(words.size(), start);
  }
  if (!unknown.empty()) fail_unknown_words(*grammar, std::move(unknown), std::move(first_unknown));
  return {std::move(grammar), std::move(words), normal};
}

}  // namespace lingcp::dependency::detail
