#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/cp/search.hpp>

namespace lingcp::cp::detail {

/// How often each kind of propagator has run. All nodes of a search share one.
class RunCounts {
 public:
  /// Further kinds follow `gecode`, which stands for all of Gecode's own propagators.
  enum class Kind : std::uint32_t { selection, disjunction, tree, gecode };

  Kind kind_named(std::string_view name) {
    const auto known =
        std::find_if(runs_.begin(), runs_.end(), [&](const auto& row) { return row.first == name; });
    const auto kind = static_cast<Kind>(known - runs_.begin());
    if (known == runs_.end()) runs_.emplace_back(name, 0);
    return kind;
  }
  void count(Kind kind, std::uint64_t runs = 1) { runs_[static_cast<std::size_t>(kind)].second += runs; }

  /// Adds the runs since the last call.
  void hand_to(Statistics& statistics) {
    for (std::size_t kind = 0; kind < runs_.size(); ++kind) {
      auto& [name, runs] = runs_[kind];
      if (runs > 0 || kind < static_cast<std::size_t>(Kind::gecode))
        statistics.propagations[name] += std::exchange(runs, 0);
    }
  }

 private:
  std::vector<std::pair<std::string, std::uint64_t>> runs_{
      {"selection", 0}, {"disjunction", 0}, {"tree", 0}, {"gecode", 0}};
};

}  // namespace lingcp::cp::detail
