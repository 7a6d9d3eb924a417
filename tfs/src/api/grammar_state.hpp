#pragma once

#include <lingcp/tfs/grammar.hpp>

#include "ale/grammar.hpp"
#include "chart/chart_parser.hpp"

namespace lingcp::tfs::detail {

/// What the copies of a `Grammar` and its problems share.
class GrammarState {
 public:
  GrammarState(const textio::Source& source, GrammarOptions options);

  /// Runs `work` until it ends or the monitor says to stop. A fault of the grammar's rules or goals is thrown
  /// as an error at `location`. `work` or `on_tick` counts the nodes.
  void watch(SearchMonitor& monitor, const textio::Location& location, const std::function<void()>& work,
             const std::function<void()>& on_tick = {});
  /// Within `watch`: leaves the work, if the monitor says so.
  void check_limits(SearchMonitor& monitor);

  /// Ends the open search, and returns the number of the next.
  std::uint64_t end_search();
  /// If the search has been ended, the monitor learns that.
  bool is_open(std::uint64_t search, SearchMonitor& monitor) const;

  /// Set by an open search that has to give the machine back.
  std::function<void()> on_end_of_search;
  std::unique_ptr<ale::Grammar> grammar;
  std::unique_ptr<ChartParser> parser;

 private:
  std::uint64_t search_ = 0;
};

struct RootDescription {
  PredicateId predicate;
};

struct Sentence {
  std::shared_ptr<GrammarState> state;
  std::shared_ptr<const RootDescription> root;
  std::vector<std::string> words;
  Signs signs;
  textio::Location location;
};

struct GrammarGoal {
  std::shared_ptr<GrammarState> state;
  ale::CompiledGoal compiled;
  std::string name;
};

}  // namespace lingcp::tfs::detail
