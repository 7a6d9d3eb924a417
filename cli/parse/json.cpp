#include "parse/json.hpp"

namespace lingcp::cli {
namespace {

void write_features(JsonWriter& json, const std::vector<dependency::FeatureValues>& features) {
  json.key("features").begin_object();
  for (const auto& [name, values] : features) json.key(name).strings(values);
  json.end_object();
}

}  // namespace

JsonWriter begin_sentence(std::size_t number) {
  JsonWriter json;
  json.begin_object().key("item").number(number);
  return json;
}

void write_tree(JsonWriter& json, const dependency::Tree& tree) {
  json.begin_object().key("words").begin_array();
  for (const dependency::Word& word : tree.words) {
    json.begin_object().key("form").string(word.form).key("head").number(word.head);
    json.key("role").string(word.role).key("lemma").string(word.lemma);
    if (!word.category.empty()) json.key("category").string(word.category);
    write_features(json, word.features);
    if (word.landing) json.key("host").number(word.landing->host).key("field").string(word.landing->field);
    json.end_object();
  }
  json.end_array().end_object();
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
