#include <fmt/core.h>

#include "induction/learner.hpp"
#include "parser/sentence.hpp"
#include "reader/grammar_reader.hpp"
#include "tagged/annotation.hpp"

namespace lingcp::dependency {
namespace detail {
namespace {

AnnotatedTree annotated_tree(const TaggedSentence& sentence) {
  require_parsable_length(sentence.words.size(), sentence.location);
  AnnotatedTree tree{&sentence, annotated_heads(sentence)};
  if (tree.heads.empty()) throw textio::Error(sentence.location, "this sentence has no words");
  if (const auto fault = tree_fault(tree.heads))
    throw textio::Error(location_of(sentence, fault->first - 1), fault->second);
  return tree;
}

}  // namespace
}  // namespace detail

std::string induce(std::span<const TaggedSentence> treebank, const InductionOptions& options) {
  using namespace detail;
  std::vector<AnnotatedTree> trees;
  for (const TaggedSentence& sentence : treebank) {
    try {
      trees.push_back(annotated_tree(sentence));
    } catch (const textio::Error& error) {
      if (options.on_diagnostic)
        options.on_diagnostic(
            {error.diagnostic().location, error.diagnostic().message + "; the sentence is left out"});
    }
  }
  if (trees.empty())
    throw textio::Error({treebank.empty() ? "" : treebank.front().location.file},
                        "there is no annotated tree to learn from");

  std::string constraints = fmt::format("# Induced from {} trees. Every statement can be edited.\n\n{}",
                                        trees.size(), induce_constraints(trees, options));
  if (options.epochs == 0) return constraints;
  const std::vector<LearnedHeading> headings = learned_headings();
  std::string without_rows = constraints;
  for (const LearnedHeading& heading : headings) without_rows += heading.text + '\n';
  const CompiledGrammar grammar = read_grammar(textio::Source::from_bytes(without_rows, "<induced>"), {});
  return constraints +
         "\n# The scores. An arc's is the sum of its weights in all tables, and * is any role.\n" +
         learn_scores(grammar, headings, trees, options);
}

}  // namespace lingcp::dependency
