#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include <lingcp/dependency/best_trees.hpp>
#include <lingcp/dependency/diagnosis.hpp>
#include <lingcp/dependency/suite.hpp>

#include "support/item_pool.hpp"

namespace lingcp::cli {

enum class ParseFormat { text, json, conllu, svg };

/// What the flags of `lingcp parse` ask of every sentence.
struct ParseRequest {
  ParseFormat format = ParseFormat::text;
  dependency::Detail detail = dependency::Detail::roles;
  bool explains = true;
  dependency::Keep keep;
  /// Set if the best trees are wanted.
  std::optional<dependency::Constraints> ranks;
  SearchOptions options;
  /// Receives the trees of an item for the one picture of the run, on any thread.
  std::function<void(std::size_t, std::vector<dependency::Tree>)> draw;
};

struct SentenceItem {
  struct Scores {
    std::string json;
    textio::Location location;
  };

  std::size_t number = 0;
  std::string text;
  textio::Location location;
  std::optional<dependency::TaggedSentence> tagged{};
  std::optional<Scores> scores{};
  std::optional<dependency::SuiteRow> judged{};
};

/// These two throw `textio::Error`.
dependency::Problem problem_of(ItemOutput& output, const ParseRequest& request,
                               const dependency::Grammar& grammar, const SentenceItem& item);
dependency::BestTrees best_trees_of(const ParseRequest& request, const dependency::Problem& problem,
                                    const SentenceItem& item);

std::string heading_of(const SentenceItem& item);
std::vector<dependency::Explanation> reasons_for(const ParseRequest& request,
                                                 const dependency::Problem& problem);
std::string reasons_as_text(const ParseRequest& request, const std::vector<dependency::Explanation>& reasons);
/// As CoNLL-U, so that the output has every sentence of the input.
std::string without_tree(const ParseRequest& request, const dependency::TaggedSentence& sentence,
                         const std::string& why);

/// These throw `textio::Error`, before any output, for a sentence that they cannot read.
void answer_with_parses(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item);
void answer_with_orders(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                        const SentenceItem& item);
void answer_with_domains(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item);
/// The item is a row of a suite. Returns whether the grammar agrees with it.
bool answer_with_verdict(ItemOutput& output, const ParseRequest& request, const dependency::Grammar& grammar,
                         const SentenceItem& item);

}  // namespace lingcp::cli
