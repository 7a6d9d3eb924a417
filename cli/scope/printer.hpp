#pragma once

#include <memory>
#include <string>
#include <vector>

#include <lingcp/dominance/classes.hpp>
#include <lingcp/dominance/solve.hpp>

#include "scope/request.hpp"

namespace lingcp::cli {

/// In how many readings one scope-bearing node outscopes another.
struct Outscoping {
  const dominance::Constraint::Node* high;
  const dominance::Constraint::Node* low;
  /// "all", "some" or "none".
  std::string_view readings;
};

/// All that is said of an item besides its solutions.
struct ScopeSummary {
  dominance::Tally tally;
  std::vector<std::string> problems;
  std::optional<dominance::GraphClasses> classes;
  std::optional<std::vector<Outscoping>> relations;
};

/// Prints the answer to one item as it is found: `summary` at most once, before or after all calls of
/// `solution`, then `close`.
class ScopePrinter {
 public:
  virtual ~ScopePrinter() = default;
  virtual void summary(const ScopeSummary& summary) = 0;
  virtual void solution(const std::string& text) = 0;
  /// A solution that is drawn.
  virtual void picture(textio::SvgDocument&& drawn) { solution(drawn.text); }
  [[nodiscard]] virtual bool shows_count() const { return true; }
  /// `error` says why the answer is missing or incomplete.
  virtual void close(const std::optional<textio::Diagnostic>& error) = 0;
};

std::unique_ptr<ScopePrinter> scope_printer(const ScopeRequest& request, std::size_t number,
                                            const dominance::Item& item, ItemOutput& output);

}  // namespace lingcp::cli
