#include <algorithm>
#include <map>
#include <utility>

#include <fmt/core.h>

#include <lingcp/dependency/tree.hpp>
#include <lingcp/textio/text.hpp>

#include "output/feature_values.hpp"
#include "output/tokens_of_tree.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency {
namespace {

constexpr std::string_view universal_tags =
    "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";
/// All but `root`, which only the root may have.
constexpr std::string_view universal_relations =
    "acl advcl advmod amod appos aux case cc ccomp clf compound conj cop csubj dep det discourse dislocated "
    "expl "
    "fixed flat goeswith iobj list mark nmod nsubj nummod obj obl orphan parataxis punct reparandum vocative "
    "xcomp";

using detail::split_at;

/// The spelling in `list` of a name that is there in any case.
std::optional<std::string> spelling_in(std::string_view list, std::string_view name) {
  const auto same_letter = [](char left, char right) { return (left | ' ') == (right | ' '); };
  for (const std::string_view listed : split_at(' ', list)) {
    if (std::equal(listed.begin(), listed.end(), name.begin(), name.end(), same_letter))
      return std::string(listed);
  }
  return std::nullopt;
}

bool is_small_letter(char letter) { return letter >= 'a' && letter <= 'z'; }
bool is_capital(char letter) { return letter >= 'A' && letter <= 'Z'; }
bool is_capital_or_digit(char letter) { return is_capital(letter) || (letter >= '0' && letter <= '9'); }

bool is_feature_value(std::string_view text) {
  const auto is_alphanumeric = [](char letter) {
    return is_small_letter(letter) || is_capital_or_digit(letter);
  };
  return !text.empty() && is_capital_or_digit(text.front()) &&
         std::all_of(text.begin(), text.end(), is_alphanumeric);
}

bool is_subtype(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_small_letter);
}

/// "Number", or with a layer, "Number[psor]".
bool is_feature_name(std::string_view text) {
  const std::size_t bracket = text.find('[');
  if (!is_feature_value(text.substr(0, bracket)) || !is_capital(text.front())) return false;
  return bracket == std::string_view::npos ||
         (text.back() == ']' && is_subtype(text.substr(bracket + 1, text.size() - bracket - 2)));
}

/// The format wants names and values sorted without regard to case, and each once.
std::string feats_of(const Word& word) {
  struct Item {
    std::string name;
    std::map<std::string, std::string> values;
  };
  std::map<std::string, Item> items;
  for (const std::string_view text : split_at('|', word.conllu.feats)) {
    const std::vector<std::string_view> sides = split_at('=', text);
    if (sides.size() != 2 || !is_feature_name(sides[0])) continue;
    for (const std::string_view value : split_at(',', sides[1])) {
      if (!is_feature_value(value)) continue;
      Item& item = items[textio::to_lower(sides[0]) + '='];
      item.name = sides[0];
      item.values[textio::to_lower(value)] = value;
    }
  }
  std::string feats;
  for (const auto& [key, item] : items) {
    feats += (feats.empty() ? "" : "|") + item.name;
    char separator = '=';
    for (const auto& value : item.values) feats += std::exchange(separator, ',') + value.second;
  }
  return feats;
}

std::string upos_of(const Word& word) {
  return spelling_in(universal_tags, word.conllu.upos.empty() ? word.category : word.conllu.upos)
      .value_or("X");
}

std::string deprel_of(const Word& word) {
  if (word.head == 0) return "root";
  const auto parts = split_at(':', detail::deprel_or_role(word));
  const auto relation = spelling_in(universal_relations, parts.front());
  if (!relation) return "dep";
  return parts.size() == 2 && is_subtype(parts[1]) ? fmt::format("{}:{}", *relation, parts[1]) : *relation;
}

/// A column is never empty, and has no space but a single one between other characters.
std::string as_column(std::string_view text, char space = '_') {
  std::string column;
  bool is_after_space = false;
  while (!text.empty()) {
    const textio::CodePoint next = textio::first_code_point(text);
    const bool is_space = next.value < U' ' || textio::classify(next.value) == textio::CharacterClass::space;
    if (!is_space && is_after_space && !column.empty()) column += space;
    if (!is_space) column += text.substr(0, next.bytes);
    is_after_space = is_space;
    text.remove_prefix(next.bytes);
  }
  return column.empty() ? "_" : column;
}

std::string conllu_line(std::size_t id, const detail::TextToken& token) {
  const Word mark{.form = token.form,
                  .head = token.head,
                  .role = "",
                  .lemma = token.form,
                  .conllu = {"PUNCT", "", "punct"}};
  const Word& word = token.word != nullptr ? *token.word : mark;
  const std::string deprel = deprel_of(word);
  std::vector<std::string> misc;
  if (!word.role.empty() && word.role != deprel) misc.push_back("Role=" + word.role);
  if (!token.has_space_after) misc.emplace_back("SpaceAfter=No");
  return fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t_\t{}\n", id, as_column(word.form, ' '),
                     as_column(word.lemma, ' '), upos_of(word), as_column(word.category),
                     as_column(feats_of(word)), token.head, deprel, as_column(detail::separated(misc, "|")));
}

}  // namespace

std::string to_conllu(const Tree& tree, std::string_view sentence_id) {
  std::string text;
  std::string lines;
  std::size_t id = 0;
  for (const detail::TextToken& token : detail::tokens_of_tree(tree)) {
    text += as_column(token.form, ' ') + (token.has_space_after ? " " : "");
    lines += conllu_line(++id, token);
  }
  return fmt::format("# sent_id = {}\n# text = {}\n{}\n", as_column(sentence_id), as_column(text, ' '),
                     lines);
}

}  // namespace lingcp::dependency
