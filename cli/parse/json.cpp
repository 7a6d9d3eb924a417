#include "parse/json.hpp"

#include <cmath>

#include <fmt/core.h>

namespace lingcp::cli {
namespace {

void write_features(JsonWriter& json, const std::vector<dependency::FeatureValues>& features) {
  json.key("features").begin_object();
  for (const auto& [name, values] : features) json.key(name).strings(values);
  json.end_object();
}

}  // namespace

JsonWriter begin_sentence(const SentenceItem& item) {
  JsonWriter json;
  json.begin_object().key("item").number(item.number);
  if (const auto id = item.tagged ? item.tagged->comment("sent_id") : std::nullopt)
    json.key("sent_id").string(*id);
  return json;
}

void write_tree(JsonWriter& json, const dependency::Tree& tree, const dependency::RankedTree* ranked) {
  json.begin_object().key("words").begin_array();
  for (const dependency::Word& word : tree.words) {
    json.begin_object().key("form").string(word.form).key("head").number(word.head);
    json.key("role").string(word.role).key("lemma").string(word.lemma);
    if (!word.conllu.deprel.empty()) json.key("deprel").string(word.conllu.deprel);
    if (!word.category.empty()) json.key("category").string(word.category);
    write_features(json, word.features);
    if (word.landing) json.key("host").number(word.landing->host).key("field").string(word.landing->field);
    json.end_object();
  }
  json.end_array();
  if (ranked != nullptr) {
    json.key("score").raw(rounded_score(ranked->score)).key("proved").boolean(ranked->is_proved);
    write_violations(json, ranked->violations);
  }
  json.end_object();
}

void write_violations(JsonWriter& json, const std::vector<dependency::Violation>& violations) {
  json.key("violations").begin_array();
  for (const auto& [kind, word, message] : violations)
    json.begin_object()
        .key("kind")
        .string(to_string(kind))
        .key("word")
        .number(word)
        .key("message")
        .string(message)
        .end_object();
  json.end_array();
}

std::string rounded_score(double score) {
  return fmt::format("{:.12g}", std::abs(score) < 1e-12 ? 0 : score);
}

void write_domain(JsonWriter& json, const dependency::WordDomain& word) {
  json.begin_object().key("form").string(word.form).key("edges").begin_array();
  for (const auto& [head, role] : word.edges)
    json.begin_object().key("head").number(head).key("role").string(role).end_object();
  json.end_array().key("entries").number(word.entries).key("entries_left").number(word.entries_left);
  write_features(json, word.features);
  json.end_object();
}

void write_problems(JsonWriter& json, const std::vector<dependency::Explanation>& explanations) {
  if (explanations.empty()) return;
  json.key("problems").begin_array();
  for (const dependency::Explanation& explanation : explanations) json.string(explanation.message);
  json.end_array();
}

}  // namespace lingcp::cli
