#include <algorithm>
#include <future>
#include <stdexcept>
#include <utility>

#include <lingcp/latcode/problem.hpp>

#include "codes/verify.hpp"
#include "encoder/module_search.hpp"
#include "hierarchy/modules.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::uint64_t default_work_limit = 100'000;

/// Goes over the promising plans of all modules in rounds, with more effort in each round.
class EncodingSource final : public SolutionSource<Encoding> {
 public:
  explicit EncodingSource(Problem problem) : problem_(std::move(problem)) {}

  const Encoding* next(SearchMonitor& monitor) override {
    if (!std::exchange(started_, true)) return start(monitor);
    while (!all_optimal() && !monitor.must_stop()) {
      run_round(round_++, monitor);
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

  const Encoding* start(SearchMonitor& monitor) {
    const Hierarchy& hierarchy = problem_.hierarchy;
    const std::vector<bool> is_choke_vertex = find_choke_vertices(hierarchy);
    for (const TypeId root :
         problem_.flat ? std::vector{hierarchy.root()} : find_module_roots(hierarchy, is_choke_vertex)) {
      searches_.emplace_back(cut_into_components(hierarchy, root, is_choke_vertex), problem_.lambda);
      encoding_.modules.push_back(verified(searches_.back(), monitor));
    }
    return &encoding_;
  }

  std::vector<Step> steps_of(unsigned round) {
    std::vector<Step> steps;
    for (std::size_t module = 0; module < searches_.size(); ++module) {
      std::size_t rank = 0;
      for (const unsigned lambda : searches_[module].choose_lambdas(round)) {
        steps.push_back({rank++, searches_[module].size(), module, lambda});
      }
    }
    std::ranges::stable_sort(steps, {}, [](Step step) { return std::pair(step.rank, step.module_size); });
    return steps;
  }

  /// Every step may use the work that was left when the round began, and results count in order until the
  /// limit is passed. So the number of threads does not change the codes.
  void run_round(unsigned round, SearchMonitor& monitor) {
    const std::vector<Step> steps = steps_of(round);
    const auto work_left = monitor.remaining().work_limit;
    const std::size_t threads = std::max(monitor.options().threads, 1U);
    ++monitor.counters().nodes;
    for (std::size_t first = 0; first < steps.size() && !monitor.must_stop(); first += threads) {
      const auto batch = std::span(steps).subspan(first, std::min(threads, steps.size() - first));
      SearchOptions options = monitor.remaining();
      options.work_limit = work_left;
      options.on_progress = nullptr;
      std::vector<std::future<std::pair<ModuleSearch::Candidate, Statistics>>> results;
      for (const Step step : batch) {
        results.push_back(std::async(threads > 1 ? std::launch::async : std::launch::deferred, [=, this] {
          SearchMonitor inner(options);
          ModuleSearch::Candidate candidate = searches_[step.module].improved(step.lambda, round, inner);
          return std::pair(std::move(candidate), inner.statistics());
        }));
      }
      for (const auto& result : results) result.wait();
      for (std::size_t i = 0; i < batch.size() && monitor.remaining().work_limit != 0; ++i) {
        auto [candidate, statistics] = results[i].get();
        searches_[batch[i].module].adopt(std::move(candidate));
        monitor.absorb(statistics);
      }
    }
  }

  /// True if a module got shorter.
  bool publish(SearchMonitor& monitor) {
    const std::size_t bits_before = encoding_.total_bits();
    for (std::size_t module = 0; module < searches_.size(); ++module) {
      const ModuleSearch& search = searches_[module];
      ModuleEncoding& published = encoding_.modules[module];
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
    if (const auto fault = find_fault(problem_.hierarchy, module)) {
      throw std::logic_error("the encoder is at fault: " + *fault);
    }
    std::size_t bytes = 0;
    for (const Code& code : module.codes) bytes += sizeof(Code) + code.size() * sizeof(Code::value_type);
    monitor.note_memory(bytes);
    return module;
  }

  Problem problem_;
  bool started_ = false;
  std::vector<ModuleSearch> searches_;
  unsigned round_ = 0;
  bool has_new_bounds_ = false;
  Encoding encoding_;
};

}  // namespace
}  // namespace lingcp::latcode

namespace lingcp {

Solutions<latcode::Encoding> solve(const latcode::Problem& problem, SearchOptions options) {
  if (problem.lambda > latcode::max_lambda) {
    throw std::invalid_argument("lambda is at most " + std::to_string(latcode::max_lambda));
  }
  if (!options.time_limit && !options.work_limit) options.work_limit = latcode::default_work_limit;
  return {std::make_unique<latcode::EncodingSource>(problem), std::move(options), "cp"};
}

}  // namespace lingcp
