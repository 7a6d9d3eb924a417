#pragma once
// The chart of Koller and Thater (2005). An entry stands for a subgraph, a set of fragments that make up one
// subtree. A split of it chooses the root fragment, and an entry for each subtree under that root. Entries
// are shared, so the chart is far smaller than the list of its trees.
//
// They fill the whole chart first. Here an entry gets its next split only when one is asked for, so that the
// first readings come at once even where the chart would not fit into memory, and counting keeps no splits.

#include <memory>
#include <optional>
#include <vector>

#include <lingcp/dominance/problem.hpp>

#include "chart/natural.hpp"
#include "chart/subgraph.hpp"
#include "chart/work_meter.hpp"

namespace lingcp::dominance::detail {

/// A packed forest of solutions that is built only as far as it is read. All members may throw `Interrupted`.
class Chart {
 public:
  struct Entry;
  struct Child {
    std::optional<NodeId> slot;
    Entry* entry;
  };
  /// Every child has a tree. The largest comes last, so that stepping to the next tree changes little.
  struct Split {
    NodeId root;
    FewItems<Child> children;
  };
  struct Entry {
    /// The number of fragments in each of its trees.
    std::uint32_t size = 0;
    bool is_complete = false;
    std::vector<Split> splits;
  };

  virtual ~Chart() = default;

  /// A solution has one tree of each. Nothing if it is plain that there is none.
  virtual std::optional<FewItems<Child>> tops() = 0;
  virtual Natural count(Entry& entry) = 0;

  /// False if the entry has no more than `position` splits.
  bool has_split(Entry& entry, std::size_t position) {
    while (position >= entry.splits.size() && !entry.is_complete) extend(entry);
    return position < entry.splits.size();
  }
  const std::vector<Split>& all_splits(Entry& entry) {
    has_split(entry, SIZE_MAX);
    return entry.splits;
  }

 protected:
  /// Adds splits or comes closer to `is_complete`.
  virtual void extend(Entry& entry) = 0;
};

inline constexpr std::size_t most_chart_fragments = LargeSet::capacity;

/// True if the chart can express all the problem's edges.
bool has_chart(const Problem& problem);
/// The problem and the meter must outlive it.
std::unique_ptr<Chart> make_chart(const Problem& problem, WorkMeter& meter);
/// One tree for each class of equivalent trees of `full`.
std::unique_ptr<Chart> make_reduced_chart(std::unique_ptr<Chart> full, const Problem& problem,
                                          WorkMeter& meter);

}  // namespace lingcp::dominance::detail
