#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "encoder/plan.hpp"

namespace lingcp::latcode {

/// The best plan for one module at each λ that is worth a try. Packing scouts all of them, unaffected by
/// borrowing, which follows it at a few.
class ModuleSearch {
 public:
  /// The search at one λ. Different ones can be improved on different threads.
  struct Candidate {
    Plan plan;
    Improver improver;
  };

  /// Makes the greedy plans.
  ModuleSearch(Module module, std::optional<unsigned> lambda);

  [[nodiscard]] std::size_t size() const { return module_.types.size(); }
  [[nodiscard]] std::size_t bits() const { return best().bits(); }
  [[nodiscard]] std::size_t lower_bound() const;
  [[nodiscard]] ModuleEncoding encoding() const;

  /// For a search that ends before its first round: takes the greedy plan of a large λ if that is shorter.
  void try_large_lambdas();
  /// The values of λ to work on in this round, the most promising first.
  std::vector<unsigned> choose_lambdas(Method method, unsigned round, SearchMonitor& monitor);
  /// Leaves the search as it is, so that the caller decides whether the result counts.
  [[nodiscard]] Candidate improved(Method method, unsigned lambda, unsigned round,
                                   SearchMonitor& monitor) const;
  void adopt(Candidate candidate);

 private:
  using Candidates = std::map<unsigned, Candidate>;

  static const Plan& best_of(const Candidates& candidates);
  [[nodiscard]] const Plan& best() const;
  std::vector<unsigned> lambdas_for_packing(unsigned round, SearchMonitor& monitor);
  std::vector<unsigned> lambdas_for_borrowing(unsigned round);
  void consider(unsigned lambda);

  Module module_;
  bool is_lambda_fixed_;
  /// A leaf has more than λ bits, and each type above it at least one more: no code is shorter than λ plus
  /// this.
  std::size_t height_;
  Candidates packed_;
  Candidates borrowed_;
  /// Found out in the first round, so that the first codes do not wait for it.
  bool can_borrow_ = false;
};

}  // namespace lingcp::latcode
