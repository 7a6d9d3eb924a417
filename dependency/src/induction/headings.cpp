// The first-order features of McDonald, Crammer and Pereira (2005), with morphology, and with the function
// words nearby, which stand in for the sisters and daughters that a score on one arc cannot see.

#include "induction/headings.hpp"

#include <array>
#include <map>
#include <string_view>

#include "tagged/tags.hpp"

namespace lingcp::dependency::detail {
namespace {

// Each word is an attribute, in the short form that `spelled_out` reads.
constexpr std::array labelled{
    "side",
    "side distance",
    "upos:d",
    "upos:h upos:d side",
    "upos:h side",
    "xpos:d side",
    "xpos:h side",
    "xpos:h xpos:d side",
    "upos:h upos:d side distance",
    "xpos:d side distance",
    "lemma:d",
    "form:d side",
    "lemma:h side",
    "lemma:d upos:h side",
    "lemma:h upos:d side",
    "lemma:h lemma:d",
    "suffix:d upos:d",
    "feats:d upos:h side",
    "feats:h upos:d side",
    "Case:d upos:d",
    "Case:d upos:h upos:d side",
    "Case:h Case:d upos:d side",
    "Number:h Number:d Case:d upos:h",
    "Person:h Person:d Case:d upos:h",
    "Gender:h Gender:d upos:h upos:d",
    "xpos:d- xpos:d",
    "xpos:d xpos:d+",
    "xpos:h- xpos:h side",
    "xpos:h xpos:h+ side",
    "form:d- upos:d",
    "form:d+ upos:d",
    "upos:marker upos:d upos:h side",
    "lemma:marker upos:d upos:h",
    "lemma:marker lemma:h",
    "upos:marker Case:d upos:h",
    "xpos:phrase- upos:d upos:h side",
    "xpos:clause:d xpos:d upos:h side",
    "lemma:clause:d upos:d",
    "xpos:clause:h xpos:h upos:d side",
    "lemma:aux- lemma:aux+ VerbForm:h upos:d",
    "upos:h upos:d side verbs",
    "upos:h upos:d side marks",
    "upos:h upos:d side conjunctions",
    "upos:h upos:d side alike:d",
    "upos:h upos:d side alike:h",
    "upos:d side nominatives Case:d",
};
constexpr std::array unlabelled{
    "xpos:h xpos:d side distance",
    "xpos:h side distance",
    "lemma:d side distance",
    "lemma:h side distance",
    "lemma:h xpos:d side",
    "lemma:d xpos:h side",
    "upos:h upos:d side upos:b",
    "upos:h upos:d side xpos:b",
    "xpos:d side xpos:b",
    "xpos:h side xpos:b",
    "upos:h upos:d side Case:b",
    "upos:h upos:h+ upos:d- upos:d side",
    "upos:h- upos:h upos:d- upos:d side",
    "upos:h upos:h+ upos:d upos:d+ side",
    "upos:h- upos:h upos:d upos:d+ side",
    "xpos:h xpos:h+ xpos:d side",
    "xpos:h- xpos:h xpos:d side",
    "xpos:h xpos:d- xpos:d side",
    "xpos:h xpos:d xpos:d+ side",
    "upos:h upos:d- upos:d upos:d+ side",
    "upos:h- upos:h upos:h+ upos:d side",
    "xpos:h xpos:d side verbs marks",
    "xpos:h xpos:d side finites",
    "upos:h upos:d side verbs marks finites",
    "xpos:h xpos:d side alike:h",
    "upos:h upos:d side nouns adpositions",
    "upos:h upos:d side commas conjunctions",
    "form:d side verbs marks upos:h",
    "form:d upos:h side commas finites",
    "xpos:clause:h xpos:clause:d upos:h upos:d side",
    "upos:head-marker upos:marker upos:h upos:d side",
    "upos:head-marker upos:h upos:d side nouns",
    "xpos:clause:h upos:h upos:d side commas",
    "xpos:verb+ xpos:h upos:d side",
    "xpos:verb- xpos:h upos:d side",
    "xpos:phrase- xpos:d side distance upos:h",
    "Case:h Case:d upos:h upos:d side nouns",
};

std::string spelled_out(std::string_view attribute) {
  const std::string boundary = R"(upos="PUNCT" | upos="SCONJ" | upos="CCONJ")";
  const std::string verb = R"(upos="VERB" | upos="AUX")";
  const std::string outside_phrase = R"(!(upos="DET" | upos="ADJ" | upos="ADV" | upos="NUM"))";
  const std::string opens_clause = boundary + R"( | VerbForm="Fin" | PronType="Rel" | upos="PART")";
  const std::map<std::string_view, std::string> whole{
      {"side", "side"},
      {"distance", "distance"},
      {"alike:h", "alike(upos, head)"},
      {"alike:d", "alike(upos, dependent)"},
      {"verbs", R"(count(upos="VERB"))"},
      {"finites", R"(count(VerbForm="Fin"))"},
      {"marks", R"(count(upos="PUNCT"))"},
      {"commas", R"(count(form=","))"},
      {"conjunctions", R"(count(upos="CCONJ"))"},
      {"adpositions", R"(count(upos="ADP"))"},
      {"nouns", R"(count(upos="NOUN" | upos="PROPN"))"},
      {"nominatives", R"(count(Case="Nom" & !upos="DET" & !upos="ADJ"))"},
  };
  const std::map<std::string_view, std::string> places{
      {"h", "head"},
      {"d", "dependent"},
      {"b", "between"},
      {"h-", "before(head)"},
      {"h+", "after(head)"},
      {"d-", "before(dependent)"},
      {"d+", "after(dependent)"},
      {"marker", "before(dependent, " + outside_phrase + ")"},
      {"head-marker", "before(head, " + outside_phrase + ")"},
      {"phrase-", "before(before(dependent, " + outside_phrase + "))"},
      {"clause:d", "before(dependent, " + opens_clause + ")"},
      {"clause:h", "before(head, " + opens_clause + ")"},
      {"aux-", "before(head, upos=\"AUX\" | " + boundary + ")"},
      {"aux+", "after(head, upos=\"AUX\" | " + boundary + ")"},
      {"verb-", "before(head, " + verb + " | " + boundary + ")"},
      {"verb+", "after(head, " + verb + " | " + boundary + ")"},
  };
  if (whole.contains(attribute)) return whole.at(attribute);
  const std::size_t colon = attribute.find(':');
  return std::string(attribute.substr(0, colon)) + '(' + places.at(attribute.substr(colon + 1)) + ')';
}

}  // namespace

std::vector<LearnedHeading> learned_headings() {
  std::vector<LearnedHeading> headings;
  const auto add = [&](std::string_view attributes, bool is_labelled) {
    std::string text = "score";
    for (const std::string_view attribute : split_at(' ', attributes)) text += ' ' + spelled_out(attribute);
    headings.push_back({text, is_labelled});
  };
  for (const char* attributes : labelled) add(attributes, true);
  for (const char* attributes : unlabelled) add(attributes, false);
  return headings;
}

}  // namespace lingcp::dependency::detail
