#include "tagged/look_up.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>

#include <lingcp/textio/text.hpp>

#include "grammar/description.hpp"
#include "output/feature_values.hpp"
#include "output/tokens_of_tree.hpp"
#include "parser/entry_limit.hpp"
#include "tagged/annotation.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency::detail {
namespace {

/// For each feature that the tags speak of, the values that they leave. A value that has no name in CoNLL-U
/// is left, and a tag that names no value says nothing.
Box values_from_tags(const CompiledGrammar& grammar, const TaggedWord& word) {
  const std::vector<FeatsItem> own_items = items_of(word.feats);
  Box box;
  for (std::size_t index = 0; index < grammar.features.size(); ++index) {
    const auto id = static_cast<FeatureId>(index);
    if (id != FeatureId::category && id < FeatureId::first_declared) continue;
    const Feature& feature = grammar.features[index];
    Values left;
    bool is_named = false;
    for (int value = 0; value < std::ssize(feature.values); ++value) {
      const auto name = feature.in_conllu.find(value);
      bool fits = true;
      if (name != feature.in_conllu.end() && id == FeatureId::category) {
        is_named |= fits = name->second == word.upos;
      } else if (name != feature.in_conllu.end()) {
        for (const FeatsItem& item : items_of(name->second)) {
          const auto own = std::ranges::find(own_items, item.name, &FeatsItem::name);
          if (own == own_items.end()) continue;
          fits = fits && share_value(own->values, item.values);
          is_named |= fits;
        }
      }
      if (fits) left.push_back(value);
    }
    if (is_named && !left.empty()) box.edit()[id] = std::move(left);
  }
  return box;
}

Description matching_tokens(const CompiledGrammar& grammar, const TaggedWord& word) {
  Description matches;
  for (const TokenRule& rule : grammar.token_rules) {
    if (rule.test.passes(word))
      matches.insert(matches.end(), rule.description.begin(), rule.description.end());
  }
  return matches.empty() ? grammar.other_tokens : matches;
}

/// Narrowed by the tags, unless those contradict them all.
std::vector<Entry> entries_for(const CompiledGrammar& grammar, const TaggedWord& word, bool is_initial) {
  std::vector<Entry> entries;
  for (const Entry* entry :
       is_initial ? entries_at_start(grammar, word.form) : entries_spelled(grammar, word.form))
    entries.push_back(*entry);
  if (entries.empty()) {
    for (const Alternative& alternative : matching_tokens(grammar, word))
      entries.push_back(entry_of(word.lemma, alternative));
  }
  const Description tags{{values_from_tags(grammar, word), {}}};
  std::vector<Entry> narrowed;
  for (const Entry& entry : entries) {
    for (const Alternative& both : conjoin({{entry.agrs, entry.valency, entry.fields, entry.blocks}}, tags))
      narrowed.push_back(entry_of(entry.lemma, both));
  }
  return narrowed.empty() ? entries : narrowed;
}

bool is_punctuation(const TaggedWord& word) {
  if (!word.upos.empty() || word.form.empty()) return word.upos == "PUNCT";
  return textio::classify(textio::first_code_point(word.form).value) == textio::CharacterClass::punctuation;
}

[[noreturn]] void fail_unmatched(const TaggedSentence& tagged, const std::vector<std::size_t>& unknown) {
  std::vector<std::string> forms;
  std::vector<std::string> quoted;
  for (const std::size_t word : unknown) {
    if (std::ranges::count(forms, tagged.words[word].form) > 0) continue;
    quoted.push_back(fmt::format("'{}'", forms.emplace_back(tagged.words[word].form)));
  }
  throw UnknownWords(location_of(tagged, unknown.front()),
                     fmt::format("unknown word{} {}; add a 'word' or 'token' statement to the grammar, or "
                                 "use one from 'lingcp induce'",
                                 forms.size() == 1 ? "" : "s", separated(quoted, ", ")),
                     forms);
}

void keep_annotation(Sentence& sentence, const TaggedSentence& tagged, Keep keep) {
  for (LookedUpWord& word : sentence.words) {
    if (const auto head = keep.heads ? given_head(tagged, word.token) : std::nullopt) {
      const auto place = std::ranges::find(sentence.words, *head - 1, &LookedUpWord::token);
      if (*head != 0 && place == sentence.words.end())
        throw textio::Error(location_of(tagged, word.token),
                            "the HEAD is a punctuation mark that the grammar has no entry for");
      word.given_head = static_cast<Node>(place - sentence.words.begin());
    }
    const std::string& deprel = tagged.words[word.token].deprel;
    if (!keep.roles || deprel.empty()) continue;
    word.given_roles = roles_named(*sentence.grammar, deprel);
    if (word.given_roles != 0) continue;
    throw textio::Error(location_of(tagged, word.token),
                        fmt::format("the grammar has no role for the DEPREL '{}'{}", deprel,
                                    textio::suggestion(deprel, sentence.grammar->role_names())));
  }
}

/// Punctuation that the parser leaves out keeps a head that is a word; any other could spoil the tree.
void keep_annotation_of_marks(Sentence& sentence, const TaggedSentence& tagged, Keep keep) {
  std::vector<bool> is_word(tagged.words.size());
  for (const LookedUpWord& word : sentence.words) is_word[word.token] = true;
  for (std::size_t token = 0; token < tagged.words.size(); ++token) {
    if (is_word[token]) continue;
    const TaggedWord& given = tagged.words[token];
    const std::size_t head = keep.heads ? given_head(tagged, token).value_or(0) : 0;
    if (head != 0 && is_word[head - 1]) sentence.tokens[token].head = given.head;
    if (keep.roles && given.deprel != "root") sentence.tokens[token].deprel = given.deprel;
  }
}

/// Whether neither the lexicon nor a test of tags says anything of the word.
bool is_unmatched(const CompiledGrammar& grammar, const TaggedWord& word) {
  return entries_at_start(grammar, word.form).empty() &&
         std::ranges::none_of(grammar.token_rules,
                              [&](const TokenRule& rule) { return rule.test.passes(word); });
}

}  // namespace

void warn_of_missing_tags(const Sentence& sentence, const textio::Location& place,
                          const textio::WarningHandler& on_warning) {
  if (sentence.grammar->token_rules.empty()) return;
  std::size_t unmatched = 0;
  std::size_t untagged = 0;
  for (const LookedUpWord& word : sentence.words) {
    if (!is_unmatched(*sentence.grammar, sentence.tokens[word.token])) continue;
    ++unmatched;
    if (sentence.tokens[word.token].upos.empty()) ++untagged;
  }
  if (untagged > 0) {
    textio::warn(
        on_warning, place,
        fmt::format(
            "the UPOS tags are missing on {} of {} words, so the tree means little; tag the text first",
            untagged, sentence.words.size()));
  } else if (unmatched > 1 && unmatched == sentence.words.size()) {
    textio::warn(
        on_warning, place,
        "the grammar knows none of these tags, so the tree means little; are they of another tag set?");
  }
}

std::uint64_t roles_named(const CompiledGrammar& grammar, std::string_view name) {
  const Feature& fills = grammar.features[index_of(FeatureId::fills)];
  std::uint64_t roles = 0;
  for (const auto& [value, in_conllu] : fills.in_conllu) roles |= in_conllu == name ? value_bit(value) : 0;
  const auto own = std::ranges::find(fills.values, name);
  return own == fills.values.end() ? roles : roles | value_bit(static_cast<int>(own - fills.values.begin()));
}

Sentence look_up(std::shared_ptr<const CompiledGrammar> grammar, const TaggedSentence& tagged, Keep keep) {
  require_readable(tagged);
  require_parsable_length(tagged.words.size(), tagged.location);
  Sentence sentence{std::move(grammar), {}, tagged.text(), tagged.words, tagged.comment("sent_id")};
  std::vector<std::size_t> unknown;
  bool is_initial = true;
  for (std::size_t token = 0; token < tagged.words.size(); ++token) {
    TaggedWord& word = sentence.tokens[token];
    // So that nothing after this can read the annotation.
    word.head = word.deprel = word.deps = word.misc = "";
    const auto entries =
        std::make_shared<const std::vector<Entry>>(entries_for(*sentence.grammar, word, is_initial));
    is_initial = is_punctuation(word) && (is_initial || allows_capital_after(word.form));
    if (entries->empty() && !is_punctuation(word)) unknown.push_back(token);
    if (entries->empty()) continue;
    LookedUpWord& added =
        sentence.words.emplace_back(LookedUpWord{.form = word.form, .token = token, .own_entries = entries});
    for (const Entry& entry : *entries) added.entries.push_back(&entry);
    if (entries->size() > most_entries_of_a_word) fail_too_many_entries(added, location_of(tagged, token));
  }
  if (!unknown.empty()) fail_unmatched(tagged, unknown);
  keep_annotation(sentence, tagged, keep);
  keep_annotation_of_marks(sentence, tagged, keep);
  return sentence;
}

Tree with_all_tokens(const Sentence& sentence, Tree tree) {
  if (sentence.tokens.size() <= sentence.words.size()) return tree;
  const auto position_of = [&](std::size_t word) {
    return word == 0 ? 0 : sentence.words[word - 1].token + 1;
  };
  Tree whole{{}, tree.text};
  std::size_t words_before = 0;
  for (const TaggedWord& token : sentence.tokens) {
    const bool is_word =
        words_before < tree.words.size() && sentence.words[words_before].token == whole.words.size();
    Word word = is_word ? tree.words[words_before++]
                        : Word{.form = token.form,
                               .head = head_of_mark(tree, words_before),
                               .role = "punct",
                               .lemma = token.lemma};
    word.head = whole_number(token.head).value_or(position_of(word.head));
    if (!token.deprel.empty()) word.conllu.deprel = token.deprel;
    if (word.landing) word.landing->host = position_of(word.landing->host);
    whole.words.push_back(std::move(word));
  }
  return whole;
}

}  // namespace lingcp::dependency::detail
