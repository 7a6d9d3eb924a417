// The top of the encoder, after Skala, Krakovna, Kramár and Penn (2010). docs/internals/type-codes.md has the
// map.
//
// The first encoding is the greedy one of each module. Rounds of search follow, each with twice the effort of
// the one before. A round is made of steps; a step improves one module at one λ (module_search.hpp). Steps
// that borrow bits come first, then those that only pack. A module that got shorter is assembled and verified
// before it is handed out.
//
// The paper gives its solver a time limit. Here effort is counted in units of work, and results are taken in
// the order of the steps, so a seed and a work limit give the same codes on any number of threads.

#include <algorithm>
#include <cassert>
#include <future>
#include <stdexcept>
#include <utility>

#include <lingcp/latcode/problem.hpp>

#include "encoder/module_search.hpp"
#include "hierarchy/modules.hpp"
#include "verifier/verify.hpp"

namespace lingcp::latcode {
namespace {

/// Some seconds for a grammar of the size of the ERG, which a user will wait for without setting a limit.
constexpr std::uint64_t default_work_limit = 150'000;
/// Borrowing gets at most a third of the work, so that a large block cannot starve the other modules.
constexpr std::uint64_t work_per_unit_of_borrowing = 3;

/// For a search that has gone past the greedy codes. The exact models run only after bits were packed.
void name_solvers(Statistics& statistics) {
  statistics.solver = statistics.propagations.empty() ? "local search" : "local search+cp";
}

/// Goes over the promising plans of all modules in rounds, with more effort in each round.
class EncodingSource final : public SolutionSource<Encoding> {
 public:
  explicit EncodingSource(Problem problem) : problem_(std::move(problem)) {}

  const Encoding* next(SearchMonitor& monitor) override {
    if (!std::exchange(started_, true)) return start(monitor);
    while (!all_optimal() && !monitor.must_stop()) {
      borrow(round_, monitor);
      pack(round_++, monitor);
      if (publish(monitor)) return &encoding_;
    }
    return std::exchange(has_new_bounds_, false) ? &encoding_ : nullptr;
  }

 private:
  struct Step {
    std::size_t rank;
    std::size_t module_size;
    std::size_t module;
    unsigned lambda;
  };

  struct Result {
    std::size_t module;
    ModuleSearch::Candidate candidate;
    Statistics statistics;
  };

  const Encoding* start(SearchMonitor& monitor) {
    if (const auto limit = monitor.options().work_limit) allowance_ = *limit / work_per_unit_of_borrowing;
    const Hierarchy& hierarchy = problem_.hierarchy;
    const std::vector<bool> is_choke_vertex = find_choke_vertices(hierarchy);
    for (const TypeId root :
         problem_.flat ? std::vector{hierarchy.root()} : find_module_roots(hierarchy, is_choke_vertex)) {
      searches_.emplace_back(cut_into_components(hierarchy, root, is_choke_vertex), problem_.lambda);
      encoding_.modules.push_back(verified(searches_.back(), monitor));
    }
    return &encoding_;
  }

  std::vector<Step> steps_of(Method method, unsigned round, SearchMonitor& monitor) {
    std::vector<Step> steps;
    for (std::size_t module = 0; module < searches_.size(); ++module) {
      std::size_t rank = 0;
      for (const unsigned lambda : searches_[module].choose_lambdas(method, round, monitor)) {
        steps.push_back({rank++, searches_[module].size(), module, lambda});
      }
    }
    std::ranges::stable_sort(steps, {}, [](Step step) { return std::pair(step.rank, step.module_size); });
    return steps;
  }

  /// Runs the steps in batches, one on each thread, while `work_for_step` is not 0, and hands each result to
  /// `take` in the order of the steps.
  template <class Work, class Take>
  void run_steps(Method method, unsigned round, SearchMonitor& monitor, const Work& work_for_step,
                 const Take& take) {
    if (monitor.must_stop()) return;
    const std::vector<Step> steps = steps_of(method, round, monitor);
    const std::size_t threads = std::max(monitor.options().threads, 1U);
    for (std::size_t first = 0; first < steps.size() && work_for_step() != 0 && !monitor.must_stop();
         first += threads) {
      const auto batch = std::span(steps).subspan(first, std::min(threads, steps.size() - first));
      SearchOptions options = monitor.remaining();
      options.work_limit = work_for_step();
      options.on_progress = nullptr;
      std::vector<std::future<Result>> results;
      for (const Step step : batch) {
        results.push_back(std::async(threads > 1 ? std::launch::async : std::launch::deferred, [=, this] {
          SearchMonitor inner(options);
          ModuleSearch::Candidate candidate =
              searches_[step.module].improved(method, step.lambda, round, inner);
          return Result{step.module, std::move(candidate), inner.statistics()};
        }));
      }
      for (const auto& result : results) result.wait();
      for (auto& result : results) take(result.get());
      name_solvers(monitor.counters());
    }
  }

  /// Every step may use the work that was left when the round began, and results count in order until the
  /// limit is passed. So the number of threads does not change the codes.
  void pack(unsigned round, SearchMonitor& monitor) {
    const auto work_left = monitor.remaining().work_limit;
    ++monitor.counters().nodes;
    // Greedy plans cost no units of work, so the least work limit gets the best of them too.
    if (round == 0 && monitor.must_stop() && monitor.outcome() == Outcome::work_limit)
      std::ranges::for_each(searches_, &ModuleSearch::try_large_lambdas);
    run_steps(
        Method::packing, round, monitor, [&] { return work_left; },
        [&](Result result) {
          if (monitor.remaining().work_limit != 0) adopt(std::move(result), monitor);
        });
  }

  /// A step that passes the allowance is dropped, since how far it got depends on the number of threads.
  void borrow(unsigned round, SearchMonitor& monitor) {
    const auto work_left = [&]() -> std::optional<std::uint64_t> {
      return allowance_ ? std::min(allowance_, monitor.remaining().work_limit) : std::nullopt;
    };
    run_steps(Method::borrowing, round, monitor, work_left, [&](Result result) {
      if (const auto left = work_left(); left && result.statistics.nodes >= *left) {
        monitor.counters().nodes += *left;
        allowance_ = 0;
        return;
      }
      if (allowance_) *allowance_ -= result.statistics.nodes;
      adopt(std::move(result), monitor);
    });
  }

  void adopt(Result result, SearchMonitor& monitor) {
    searches_[result.module].adopt(std::move(result.candidate));
    monitor.absorb(result.statistics);
  }

  /// True if a module got shorter.
  bool publish(SearchMonitor& monitor) {
    const std::size_t bits_before = encoding_.total_bits();
    for (std::size_t module = 0; module < searches_.size(); ++module) {
      const ModuleSearch& search = searches_[module];
      ModuleEncoding& published = encoding_.modules[module];
      assert(search.bits() <= published.bits);
      if (search.bits() < published.bits) {
        published = verified(search, monitor);
      } else if (search.lower_bound() > published.lower_bound) {
        published.lower_bound = search.lower_bound();
        published.optimal = published.lower_bound == published.bits;
        has_new_bounds_ = true;
      }
    }
    const bool is_shorter = encoding_.total_bits() < bits_before;
    has_new_bounds_ = has_new_bounds_ && !is_shorter;
    return is_shorter;
  }

  [[nodiscard]] bool all_optimal() const {
    return std::ranges::all_of(encoding_.modules, &ModuleEncoding::optimal);
  }

  ModuleEncoding verified(const ModuleSearch& search, SearchMonitor& monitor) const {
    ModuleEncoding module = search.encoding();
    assert(module.lower_bound <= module.bits);
    if (const auto violation = find_violation(problem_.hierarchy, module)) {
      throw std::logic_error("the encoder is at fault: " + *violation);
    }
    std::size_t bytes = 0;
    for (const Code& code : module.codes) bytes += sizeof(Code) + code.size() * sizeof(Code::value_type);
    monitor.note_memory(bytes);
    return module;
  }

  Problem problem_;
  bool started_ = false;
  /// The work that borrowing may still do, if there is a limit.
  std::optional<std::uint64_t> allowance_;
  std::vector<ModuleSearch> searches_;
  unsigned round_ = 0;
  bool has_new_bounds_ = false;
  Encoding encoding_;
};

}  // namespace
}  // namespace lingcp::latcode

namespace lingcp {

Solutions<latcode::Encoding> solve(const latcode::Problem& problem, SearchOptions options) {
  latcode::check_lambda(problem.lambda.value_or(0));
  if (!options.time_limit && !options.work_limit) options.work_limit = latcode::default_work_limit;
  return {std::make_unique<latcode::EncodingSource>(problem), std::move(options), "greedy"};
}

}  // namespace lingcp
