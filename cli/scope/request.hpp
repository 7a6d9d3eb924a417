#pragma once

#include <cstdint>
#include <optional>

#include <lingcp/cp/search.hpp>
#include <lingcp/dominance/problem.hpp>
#include <lingcp/dominance/read.hpp>

#include "support/item_pool.hpp"

namespace lingcp::cli {

enum class ReadingFormat { formula, mrs };

/// What `lingcp scope` was asked to do with each item.
struct ScopeRequest {
  dominance::Settings settings;
  SearchOptions options;
  bool count_only = false;
  bool models = false;
  /// How many solutions to list; nothing for all.
  std::optional<std::uint64_t> limit;
  ReadingFormat format = ReadingFormat::formula;
  bool json = false;
};

void answer_scope(const ScopeRequest& request, std::size_t number, dominance::Item item, ItemOutput& output);

}  // namespace lingcp::cli
