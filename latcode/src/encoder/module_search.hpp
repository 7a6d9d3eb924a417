#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "encoder/plan.hpp"

namespace lingcp::latcode {

/// The best plan for one module at each λ that is worth a try.
class ModuleSearch {
 public:
  /// Makes the greedy plans.
  ModuleSearch(Module module, std::optional<unsigned> lambda);

  [[nodiscard]] std::size_t size() const { return module_.types.size(); }
  [[nodiscard]] std::size_t bits() const { return best().bits(); }
  [[nodiscard]] bool is_optimal() const;
  [[nodiscard]] ModuleEncoding encoding() const;

  /// Plans are ranked by their greedy length.
  [[nodiscard]] std::size_t plan_count() const { return plans_.size(); }
  void improve(std::size_t rank, Improver& improver, SearchMonitor& monitor);

 private:
  [[nodiscard]] const Plan& best() const;

  Module module_;
  std::vector<Plan> plans_;
  /// No λ without a plan gives fewer bits.
  std::size_t bound_for_other_lambdas_ = SIZE_MAX;
};

}  // namespace lingcp::latcode
