#pragma once

#include <memory>
#include <string>
#include <vector>

#include <lingcp/dominance/solve.hpp>

#include "scope/request.hpp"

namespace lingcp::cli {

/// Prints the answer to one item as it is found: `counted` at most once, each `solution`, then `close`.
class ScopePrinter {
 public:
  virtual ~ScopePrinter() = default;
  virtual void counted(const dominance::Tally& tally, const std::vector<std::string>& problems) = 0;
  virtual void solution(const std::string& text) = 0;
  /// `error` says why the answer is missing or incomplete.
  virtual void close(const std::optional<textio::Diagnostic>& error) = 0;
};

std::unique_ptr<ScopePrinter> scope_printer(const ScopeRequest& request, std::size_t number,
                                            const dominance::Item& item, ItemOutput& output);

}  // namespace lingcp::cli
