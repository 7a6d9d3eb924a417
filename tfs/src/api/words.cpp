#include "api/words.hpp"

#include <algorithm>
#include <span>
#include <unordered_set>

#include <fmt/core.h>

#include <lingcp/textio/input.hpp>
#include <lingcp/textio/text.hpp>
#include <lingcp/tfs/grammar.hpp>

namespace lingcp::tfs::detail {
namespace {

using textio::CharacterClass;

constexpr std::size_t most_words = 10'000;

/// One space, one mark of punctuation, or all that lies between two of these.
struct TextPiece {
  std::string_view text;
  CharacterClass kind;
};

std::vector<TextPiece> pieces_of(std::string_view text) {
  std::vector<TextPiece> pieces;
  while (!text.empty()) {
    const auto [code_point, bytes] = textio::first_code_point(text);
    CharacterClass kind = textio::classify(code_point);
    if (kind != CharacterClass::space && kind != CharacterClass::punctuation) kind = CharacterClass::letter;
    if (kind == CharacterClass::letter && !pieces.empty() && pieces.back().kind == kind) {
      pieces.back().text = {pieces.back().text.data(), pieces.back().text.size() + bytes};
    } else {
      pieces.push_back({text.substr(0, bytes), kind});
    }
    text.remove_prefix(bytes);
  }
  return pieces;
}

/// The longest word of the lexicon that `rest` starts with, which is then taken from it.
std::optional<std::string> take_word(std::span<const TextPiece>& rest, const PhraseGrammar& grammar) {
  constexpr std::size_t most_pieces_in_word = 16;
  const auto near = rest.first(std::min(rest.size(), most_pieces_in_word));
  const auto space = std::ranges::find(near, CharacterClass::space, &TextPiece::kind);
  for (auto length = static_cast<std::size_t>(space - near.begin()); length > 0; --length) {
    std::string form(rest.front().text.begin(), rest[length - 1].text.end());
    if (!grammar.lexicon.contains(form)) form = textio::to_lower(form);
    if (!grammar.lexicon.contains(form)) continue;
    rest = rest.subspan(length);
    return form;
  }
  return std::nullopt;
}

std::string complaint_about(const std::vector<std::string>& unknown, const PhraseGrammar& grammar) {
  constexpr std::size_t most_named = 20;
  std::vector<std::string> forms;
  forms.reserve(grammar.lexicon.size());
  for (const auto& row : grammar.lexicon) forms.push_back(row.first);
  std::string message = unknown.size() == 1 ? "unknown word" : "unknown words";
  for (const std::string& word : std::span(unknown).first(std::min(unknown.size(), most_named))) {
    message += fmt::format("{} '{}'", &word == unknown.data() ? "" : ",", word);
    if (const auto match = textio::closest_match(word, forms)) message += " (did you mean '" + *match + "'?)";
  }
  if (unknown.size() > most_named) message += fmt::format(" and {} more", unknown.size() - most_named);
  return message + "; correct the spelling, or add an entry with --->";
}

}  // namespace

std::vector<std::string> words_of(std::string_view text, const PhraseGrammar& grammar,
                                  const textio::Location& start) {
  const std::string normal = textio::normalize(text);
  const std::vector<TextPiece> pieces = pieces_of(normal);
  std::vector<std::string> words;
  std::vector<std::string> unknown;
  std::unordered_set<std::string_view> seen_unknown;
  std::string_view before_unknown;
  for (std::span<const TextPiece> rest = pieces; !rest.empty();) {
    if (words.size() + unknown.size() > most_words) break;
    if (auto word = take_word(rest, grammar)) {
      words.push_back(std::move(*word));
      continue;
    }
    const TextPiece piece = rest.front();
    rest = rest.subspan(1);
    if (piece.kind != CharacterClass::letter || !seen_unknown.insert(piece.text).second) continue;
    if (unknown.empty()) before_unknown = {normal.data(), piece.text.data()};
    unknown.emplace_back(piece.text);
  }
  if (words.size() + unknown.size() > most_words) {
    throw textio::Error(
        start, fmt::format("the sentence has more than {} words; put each sentence on a line of its own",
                           most_words));
  }
  if (unknown.empty()) return words;
  throw UnknownWords(start.line == 0 ? start : textio::advance(start, before_unknown),
                     complaint_about(unknown, grammar), unknown);
}

}  // namespace lingcp::tfs::detail
