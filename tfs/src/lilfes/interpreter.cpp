#include <lingcp/tfs/interpreter.hpp>

#include "lilfes/at_exit.hpp"
#include "lilfes/executable.hpp"
#include "lilfes/running_goal.hpp"

namespace lingcp::tfs {
namespace detail {

class InterpreterState {
 public:
  explicit InterpreterState(InterpreterOptions options) : session(std::move(options)) {}

  /// Runs `work` until it ends, the program halts, or the monitor says to stop.
  void watch(SearchMonitor& monitor, const std::function<void()>& work) {
    struct Stopped {};
    Machine& machine = session.machine();
    const AtExit finish([&, failures = machine.failures] {
      machine.on_tick = nullptr;
      monitor.counters().failures += machine.failures - failures;
    });
    machine.on_tick = [&] {
      ++monitor.counters().nodes;
      monitor.note_memory(bytes_in_use(machine));
      if (monitor.must_stop()) throw Stopped{};
    };
    try {
      if (!monitor.must_stop()) work();
    } catch (const lilfes::Halt& halt) {
      halt_status = halt.status;
      monitor.finish(Outcome::cancelled);
    } catch (const Stopped&) {  // The monitor has the outcome.
    }
  }

  Outcome run(SearchOptions limits, const std::function<void()>& work) {
    end_search();
    SearchMonitor monitor(std::move(limits));
    watch(monitor, work);
    monitor.finish(Outcome::exhausted);
    return monitor.outcome();
  }

  Outcome load(SearchOptions limits, const std::function<void()>& work) {
    return run(std::move(limits), [&] {
      try {
        work();
      } catch (const textio::Error& error) {
        session.report(error.diagnostic());
      }
    });
  }

  void end_search() {
    search.reset();
    ++search_number;
  }

  lilfes::Session session;
  std::optional<int> halt_status;
  /// The one search that is open.
  std::optional<lilfes::RunningGoal> search;
  std::uint64_t search_number = 0;

 private:
  std::size_t bytes_in_use(Machine& machine) const {
    const auto distance = [](const void* from, const void* to) {
      return static_cast<std::size_t>(static_cast<const char*>(to) - static_cast<const char*>(from));
    };
    return distance(machine.heap.bottom(), machine.heap.top) +
           distance(machine.heap.trail_bottom(), machine.heap.trail_top) +
           distance(first_frame_, machine.frames_end()) + distance(first_choice_, machine.choice) +
           session.bags.bytes();
  }

  const Frame* first_frame_ = session.machine().frame;
  const ChoicePoint* first_choice_ = session.machine().choice;
};

}  // namespace detail

struct Problem::Impl {
  std::shared_ptr<detail::InterpreterState> state;
  detail::lilfes::CompiledGoal goal;
  std::string name;
};

namespace {

class AnswerSource final : public SolutionSource<Answer> {
 public:
  explicit AnswerSource(const Problem& problem) : problem_(problem), state_(*problem.impl().state) {}
  ~AnswerSource() override {
    if (is_open()) state_.end_search();
  }

  const Answer* next(SearchMonitor& monitor) override {
    if (!number_) {
      state_.end_search();
      state_.search.emplace(state_.session, problem_.impl().goal);
      number_ = state_.search_number;
    }
    if (!is_open()) {
      monitor.finish(Outcome::cancelled);
      return nullptr;
    }
    answer_.reset();
    const detail::AtExit end_unless_answered([this] {
      if (!answer_) state_.end_search();
    });
    try {
      state_.watch(monitor, [this] { find_answer(state_.search.value()); });
    } catch (const Error& error) {
      throw textio::Error({problem_.impl().name}, error.what());
    }
    return answer_ ? &*answer_ : nullptr;
  }

 private:
  [[nodiscard]] bool is_open() const { return number_ == state_.search_number; }
  void find_answer(detail::lilfes::RunningGoal& search) {
    if (search.next()) answer_ = {search.answer(), !search.has_alternatives()};
  }

  Problem problem_;
  detail::InterpreterState& state_;
  std::optional<std::uint64_t> number_;
  std::optional<Answer> answer_;
};

}  // namespace

Interpreter::Interpreter(InterpreterOptions options)
    : state_(std::make_shared<detail::InterpreterState>(std::move(options))) {}

Outcome Interpreter::load_file(const std::filesystem::path& path, SearchOptions limits) {
  return state_->run(std::move(limits), [&] { state_->session.load_file(path); });
}

Outcome Interpreter::load_text(std::string text, std::string name, SearchOptions limits) {
  return state_->load(std::move(limits), [&] {
    state_->session.load_source(textio::Source::from_bytes(std::move(text), std::move(name),
                                                           state_->session.options().on_diagnostic));
  });
}

Outcome Interpreter::load_compiled_program(SearchOptions limits) {
  return state_->load(std::move(limits), [&] { detail::lilfes::load_compiled_program(state_->session); });
}

Problem Interpreter::problem(std::string goal, std::string name) {
  state_->end_search();
  auto compiled = state_->session.compile(textio::Source::from_bytes(std::move(goal), name));
  return Problem(
      std::make_shared<Problem::Impl>(Problem::Impl{state_, std::move(compiled), std::move(name)}));
}

std::size_t Interpreter::error_count() const { return state_->session.error_count(); }

std::optional<int> Interpreter::halt_status() const { return state_->halt_status; }

}  // namespace lingcp::tfs

lingcp::Solutions<lingcp::tfs::Answer> lingcp::solve(const tfs::Problem& problem, SearchOptions options) {
  return {std::make_unique<tfs::AnswerSource>(problem), std::move(options), "machine"};
}
