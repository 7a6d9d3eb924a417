#include "parse/treebank.hpp"

#include <fmt/core.h>

#include "parse/json.hpp"

namespace lingcp::cli {

bool answer_with_violations(ItemOutput& output, const ParseRequest& request,
                            const dependency::Grammar& grammar, const SentenceItem& item) {
  const dependency::TaggedSentence& sentence = item.tagged.value();
  const std::vector<dependency::Violation> violations = check(grammar, sentence, request.options);
  if (request.format == ParseFormat::json) {
    JsonWriter json = begin_sentence(item);
    write_violations(json, violations);
    output.print(json.end_object().take() + '\n');
    return violations.empty();
  }
  const auto id = sentence.comment("sent_id");
  for (const dependency::Violation& violation : violations) {
    const std::size_t line =
        violation.word == 0 ? item.location.line : sentence.words[violation.word - 1].line;
    output.print(
        fmt::format("{}:{}: {}{}\n", item.location.file, line, id ? *id + ": " : "", violation.message));
  }
  return violations.empty();
}

void Evaluation::count(const dependency::TaggedSentence& gold, const dependency::RankedTree* best) {
  const std::scoped_lock lock(mutex_);
  scores_.add(gold, best != nullptr ? &best->tree : nullptr);
  if (best != nullptr) ++with_tree_;
  if (best != nullptr && best->is_proved) ++proved_;
}

void Evaluation::add(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                     const SentenceItem& item) {
  Solutions<dependency::RankedTree> trees;
  try {
    trees = solve(best_trees_of(request, problem_of(output, request, grammar, item), item), request.options);
  } catch (const textio::Error&) {
    count(item.tagged.value(), nullptr);
    throw;
  }
  const dependency::RankedTree* const best = trees.next();
  count(item.tagged.value(), best);
  if (best == nullptr ? !trees.exhausted() : !best->is_proved)
    output.report({item.location, "the search was cut short, so a better tree may be missing"});
}

std::string Evaluation::summary(ParseFormat format) const {
  const auto share = [this](std::size_t count) {
    return static_cast<double>(count) / static_cast<double>(std::max<std::size_t>(scores_.words, 1));
  };
  if (format == ParseFormat::json) {
    JsonWriter json;
    json.begin_object()
        .key("sentences")
        .number(scores_.sentences)
        .key("with_tree")
        .number(with_tree_)
        .key("proved")
        .number(proved_);
    json.key("words")
        .number(scores_.words)
        .key("uas")
        .number(share(scores_.right_heads))
        .key("las")
        .number(share(scores_.right_arcs));
    return json.key("las_universal").number(share(scores_.right_universal_arcs)).end_object().take() + '\n';
  }
  return fmt::format(
      "{} sentences, {} with a tree, {} proved best\n{} words\nunlabelled attachment  {:.2f}%\nlabelled "
      "attachment    {:.2f}%\n  without subtypes     {:.2f}%\n",
      scores_.sentences, with_tree_, proved_, scores_.words, 100 * share(scores_.right_heads),
      100 * share(scores_.right_arcs), 100 * share(scores_.right_universal_arcs));
}

}  // namespace lingcp::cli
