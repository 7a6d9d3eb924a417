#include <algorithm>
#include <stdexcept>
#include <utility>

#include <lingcp/latcode/problem.hpp>

#include "codes/verify.hpp"
#include "encoder/module_search.hpp"
#include "hierarchy/modules.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::uint64_t default_work_limit = 60'000;
constexpr std::uint64_t first_work_for_an_attempt = 200;
constexpr std::uint64_t growth_of_work = 4;

/// Goes over all plans in rounds, with more work for each attempt in each round.
class EncodingSource final : public SolutionSource<Encoding> {
 public:
  explicit EncodingSource(Problem problem) : problem_(std::move(problem)) {}

  const Encoding* next(SearchMonitor& monitor) override {
    if (!std::exchange(started_, true)) return start(monitor);
    bool has_new_proof = false;
    while (!all_optimal() && !monitor.must_stop() && has_next_step(monitor)) {
      const Step step = steps_[next_step_++];
      ModuleSearch& search = searches_[step.module];
      search.improve(step.rank, improver_, monitor);
      ModuleEncoding& published = encoding_.modules[step.module];
      if (search.bits() < published.bits) {
        published = verified(search, monitor);
        return &encoding_;
      }
      if (search.is_optimal() && !published.optimal) published.optimal = has_new_proof = true;
    }
    return has_new_proof ? &encoding_ : nullptr;
  }

 private:
  struct Step {
    std::size_t rank;
    std::size_t module_size;
    std::size_t module;
  };

  const Encoding* start(SearchMonitor& monitor) {
    const Hierarchy& hierarchy = problem_.hierarchy;
    const std::vector<bool> is_choke_vertex = find_choke_vertices(hierarchy);
    for (const TypeId root :
         problem_.flat ? std::vector{hierarchy.root()} : find_module_roots(hierarchy, is_choke_vertex)) {
      const ModuleSearch& search =
          searches_.emplace_back(cut_into_components(hierarchy, root, is_choke_vertex), problem_.lambda);
      for (std::size_t rank = 0; rank < search.plan_count(); ++rank) {
        steps_.push_back({rank, search.size(), encoding_.modules.size()});
      }
      encoding_.modules.push_back(verified(search, monitor));
    }
    std::ranges::stable_sort(steps_, {}, [](Step step) { return std::pair(step.rank, step.module_size); });
    improver_.begin_round(work_);
    return &encoding_;
  }

  bool has_next_step(SearchMonitor& monitor) {
    if (next_step_ < steps_.size()) return true;
    if (!improver_.wants_more_work()) {
      // What is left open is beyond every component solver.
      monitor.finish(Outcome::work_limit);
      return false;
    }
    improver_.begin_round(work_ *= growth_of_work);
    next_step_ = 0;
    return true;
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
  std::vector<Step> steps_;
  std::size_t next_step_ = 0;
  std::uint64_t work_ = first_work_for_an_attempt;
  Improver improver_;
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
