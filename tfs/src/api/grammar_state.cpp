#include "api/grammar_state.hpp"

#include "lilfes/at_exit.hpp"

namespace lingcp::tfs::detail {
namespace {

/// The monitor has the outcome.
struct LimitReached {};

}  // namespace

GrammarState::GrammarState(const textio::Source& source, GrammarOptions options) {
  SearchMonitor monitor(std::move(options.limits));
  const auto first_error = std::make_shared<std::optional<textio::Diagnostic>>();
  if (!options.on_diagnostic) {
    options.on_diagnostic = [first_error](const textio::Diagnostic& diagnostic) {
      if (diagnostic.severity == textio::Severity::error && !*first_error) *first_error = diagnostic;
    };
  }
  const auto on_tick = [&monitor] {
    ++monitor.counters().nodes;
    if (monitor.must_stop()) throw LimitReached{};
  };
  try {
    grammar = std::make_unique<ale::Grammar>(
        source, ale::GrammarOptions{.on_diagnostic = std::move(options.on_diagnostic),
                                    .on_output = std::move(options.on_output),
                                    .on_tick = on_tick});
    if (const auto& error = *first_error) throw textio::Error(error->location, error->message);
    grammar->machine.on_tick = on_tick;
    parser = std::make_unique<ChartParser>(grammar->machine, grammar->phrases);
    grammar->machine.on_tick = nullptr;
  } catch (const LimitReached&) {
    throw textio::Error({source.name()},
                        "stopped by the " + std::string(to_string(monitor.outcome())) +
                            " while the grammar was read; one of its goals may run without end");
  } catch (const Error& error) {
    throw textio::Error({source.name()}, error.what());
  }
}

void GrammarState::watch(SearchMonitor& monitor, const textio::Location& location,
                         const std::function<void()>& work, const std::function<void()>& on_tick) {
  Machine& machine = grammar->machine;
  const AtExit finish([&, before = machine.failures] {
    machine.on_tick = nullptr;
    monitor.counters().failures += machine.failures - before;
  });
  machine.on_tick = [&] {
    if (on_tick) on_tick();
    check_limits(monitor);
  };
  try {
    if (!monitor.must_stop()) work();
  } catch (const Error& error) {
    throw textio::Error(location, error.what());
  } catch (const LimitReached&) {
    return;
  }
}

void GrammarState::check_limits(SearchMonitor& monitor) {
  const Heap& heap = grammar->machine.heap;
  monitor.note_memory(static_cast<std::size_t>(heap.top - heap.bottom()) * sizeof(Cell) +
                      parser->edges().size() * sizeof(Edge));
  if (monitor.must_stop()) throw LimitReached{};
}

std::uint64_t GrammarState::end_search() {
  if (const auto give_back = std::exchange(on_end_of_search, nullptr)) give_back();
  return ++search_;
}

bool GrammarState::is_open(std::uint64_t search, SearchMonitor& monitor) const {
  if (search != search_) monitor.finish(Outcome::cancelled);
  return search == search_;
}

}  // namespace lingcp::tfs::detail
