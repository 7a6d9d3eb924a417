#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include <lingcp/dependency/grammar.hpp>

#include "support/item_pool.hpp"

namespace lingcp::cli {

enum class ParseFormat { text, json, conllu, svg };

/// What the flags of `lingcp parse` ask of every sentence.
struct ParseRequest {
  ParseFormat format = ParseFormat::text;
  dependency::Detail detail = dependency::Detail::roles;
  bool explains = true;
  SearchOptions options;
  /// Receives the trees of an item for the one picture of the run, on any thread.
  std::function<void(std::size_t, std::vector<dependency::Tree>)> draw;
};

struct SentenceItem {
  std::size_t number;
  std::string text;
  textio::Location location;
};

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
