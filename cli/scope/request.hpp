#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/cp/search.hpp>
#include <lingcp/dominance/count.hpp>
#include <lingcp/dominance/problem.hpp>
#include <lingcp/dominance/read.hpp>
#include <lingcp/textio/pictures/svg_canvas.hpp>

#include "support/item_pool.hpp"

namespace lingcp::cli {

enum class ScopeFormat { formula, mrs, pluggings, domcon_oz, dot, svg };

/// One --require.
struct Requirement {
  std::string left;
  dominance::Relations relations;
  std::string right;
};

/// What `lingcp scope` was asked to do with each item.
struct ScopeRequest {
  enum class Listing { nothing, solutions, models, samples, graph };

  dominance::Settings settings;
  SearchOptions options;
  std::vector<Requirement> requirements;

  Listing listing = Listing::solutions;
  /// How many to list; nothing for all.
  std::optional<std::uint64_t> limit;
  /// Whether a count that takes long may be given up, once the readings are listed.
  bool count_is_optional = false;
  dominance::Count skipped;
  ScopeFormat format = ScopeFormat::formula;

  /// Takes each SVG picture, unless those go into JSON.
  std::function<void(std::size_t item, textio::SvgDocument picture)> draw;

  bool count_only = false;
  bool models = false;
  bool relations = false;
  bool classes = false;
  bool json = false;
};

void answer_scope(const ScopeRequest& request, std::size_t number, dominance::Item item, ItemOutput& output);

}  // namespace lingcp::cli
