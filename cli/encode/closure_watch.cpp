#include "encode/closure_watch.hpp"

#include <algorithm>
#include <ctime>

#include <fmt/core.h>

#include <lingcp/latcode/hierarchy.hpp>

#include "support/console.hpp"

namespace lingcp::cli {
namespace {

/// There are no codes without the closure, so even `--time-limit 0` waits for it so long. That is twice what
/// Norsyg needs. It is processor time, so that a busy machine does not turn an answer into an error.
constexpr Seconds least_time_for_closure{3};

Seconds processor_time() { return Seconds(static_cast<double>(std::clock()) / CLOCKS_PER_SEC); }

[[noreturn]] void give_up(const std::string& message) {
  throw latcode::HierarchyError({textio::Diagnostic{{"lingcp encode"}, message}});
}

}  // namespace

void ClosureWatch::note(std::size_t done, std::size_t known) {
  if (!interruption_) {
    interruption_.emplace();
    processor_time_at_first_note_ = processor_time();
  }
  check_interruption();
  if (time_limit_ && elapsed() > *time_limit_ &&
      processor_time() - processor_time_at_first_note_ > least_time_for_closure) {
    give_up(
        fmt::format("the time limit ended the closure of the hierarchy after {} of at least {} types, so "
                    "nothing was written; raise --time-limit",
                    done, known));
  }
  show_progress(fmt::format("closing the hierarchy: {} of at least {} types", done, known));
}

std::optional<Seconds> ClosureWatch::finish() {
  check_interruption();
  interruption_.reset();
  if (!time_limit_) return std::nullopt;
  return std::max(*time_limit_ - elapsed(), Seconds(0));
}

void ClosureWatch::check_interruption() const {
  if (interruption_ && interruption_->token().stop_requested())
    give_up("Ctrl-C ended the closure of the hierarchy, so nothing was written");
}

}  // namespace lingcp::cli
