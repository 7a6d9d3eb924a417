#include <algorithm>

#include <fmt/core.h>

#include "parse/json.hpp"
#include "parse/request.hpp"

namespace lingcp::cli {
namespace {

using dependency::Explanation;

std::string domains_as_text(const std::vector<dependency::WordDomain>& words) {
  const auto settled =
      std::count_if(words.begin(), words.end(), [](const auto& word) { return word.edges.size() == 1; });
  return fmt::format("\n{}\npropagation settles {} of {} edges\n", to_text(words), settled, words.size());
}

}  // namespace

dependency::Problem problem_of(ItemOutput& output, const ParseRequest& request,
                               const dependency::Grammar& grammar, const SentenceItem& item) {
  return item.tagged ? grammar.problem(*item.tagged, request.keep,
                                       [&](const textio::Diagnostic& warning) { output.report(warning); })
                     : grammar.problem(item.text, item.location);
}

dependency::BestTrees best_trees_of(const ParseRequest& request, const dependency::Problem& problem,
                                    const SentenceItem& item) {
  return {problem,
          item.scores ? arc_scores_from_json(item.scores->json, problem, item.scores->location) : nullptr,
          request.ranks.value_or(dependency::Constraints::hard)};
}

std::string without_tree(const ParseRequest& request, const dependency::TaggedSentence& sentence,
                         const std::string& why) {
  return to_conllu(sentence, nullptr, std::vector{"problem = " + why}, {request.keep});
}

std::vector<Explanation> reasons_for(const ParseRequest& request, const dependency::Problem& problem) {
  return request.explains ? explain(problem, request.options) : std::vector<Explanation>{};
}

std::string reasons_as_text(const ParseRequest& request, const std::vector<Explanation>& reasons) {
  std::string text;
  std::string tree;
  for (const Explanation& reason : reasons) {
    text += fmt::format("  {}{}\n", text.empty() ? "" : "or: ", reason.message);
    if (reason.reordered) tree = '\n' + to_text(*reason.reordered, request.detail);
  }
  return text + tree;
}

std::string heading_of(const SentenceItem& item) {
  return fmt::format("{}{}\n", item.number == 1 ? "" : "\n", item.text);
}

void answer_with_domains(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item) {
  const dependency::Problem problem = problem_of(output, request, grammar, item);
  const auto words = propagate(problem);
  const std::vector<Explanation> reasons = words ? std::vector<Explanation>{} : reasons_for(request, problem);
  if (request.format == ParseFormat::text) {
    return output.print(heading_of(item) +
                        (words ? domains_as_text(*words)
                               : "propagation refutes the sentence\n" + reasons_as_text(request, reasons)));
  }
  JsonWriter json = begin_sentence(item);
  json.key("refuted").boolean(!words).key("words").begin_array();
  if (words) {
    for (const dependency::WordDomain& word : *words) write_domain(json, word);
  }
  write_problems(json.end_array(), reasons);
  output.print(json.end_object().take() + '\n');
}

bool answer_with_verdict(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item) {
  if (const auto* const fault = std::get_if<textio::Diagnostic>(&item.judged.value()))
    throw textio::Error(fault->location, fault->message);
  const auto* const judgement = std::get_if<dependency::Judgement>(&item.judged.value());
  const auto difference = disagreement(grammar, *judgement, request.options);
  const auto reasons =
      difference ? reasons_for(request, grammar.problem(judgement->sentence)) : std::vector<Explanation>{};
  if (request.format == ParseFormat::json) {
    JsonWriter json = begin_sentence(item);
    json.key("sentence").string(judgement->sentence).key("passed").boolean(!difference);
    if (difference) json.key("difference").string(*difference);
    write_problems(json, reasons);
    output.print(json.end_object().take() + '\n');
  } else if (difference) {
    output.print(fmt::format("{}: \"{}\": {}\n{}", to_string(item.location), judgement->sentence, *difference,
                             reasons_as_text(request, reasons)));
  }
  return !difference;
}

}  // namespace lingcp::cli
