#pragma once

#include <lingcp/tfs/grammar.hpp>

#include "support/item_pool.hpp"

namespace lingcp::cli {

enum class ChartFormat { text, json, svg };

/// What the flags of `lingcp run` ask of every sentence.
struct ChartRequest {
  ChartFormat format = ChartFormat::text;
  tfs::Signs signs = tfs::Signs::root;
  bool only_counts = false;
  bool shows_every_chart = false;
  SearchOptions options;
};

struct ChartItem {
  std::size_t number;
  std::string text;
  textio::Location location;
};

/// A fault of the sentence goes to `output`. Returns the parses for the run's one picture, if it has one.
std::vector<tfs::Parse> answer_sentence(ItemOutput& output, const ChartRequest& request,
                                        const tfs::Grammar& grammar, const ChartItem& item);

}  // namespace lingcp::cli
