#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <lingcp/cp/constraints.hpp>
#include <lingcp/cp/distribution.hpp>
#include <lingcp/cp/solutions.hpp>
#include <lingcp/cp/store.hpp>

namespace lingcp::cp {

class Model;

namespace detail {
struct ModelData;
ModelData& edit(Model& model);
}  // namespace detail

/// A constraint problem, as a plain value: variables, constraints, and how to search.
/// Solving leaves it unchanged, so it can be copied, extended and solved again, on any thread.
class Model {
 public:
  Model();

  // Names appear in the search tree. A value beyond `max_value` throws `std::out_of_range`.
  IntVar int_var(int min, int max, std::string name = {});
  IntVar int_var(IntSet domain, std::string name = {});
  /// A subset of `universe`.
  SetVar set_var(IntSet universe, std::string name = {});
  TupleVar tuple_var();

  /// A variable that costs nothing until a constraint, a distribution or a reader of a `Store` asks for it.
  /// Its definition is then posted. That must leave it exactly one value for each solution of the rest, and
  /// may mention other derived variables, also in a cycle. It is called on the thread that searches.
  IntVar derived_int_var(IntSet domain, std::function<Constraint(IntVar)> definition, std::string name = {});
  SetVar derived_set_var(IntSet universe, std::function<Constraint(SetVar)> definition,
                         std::string name = {});

  /// Adds the variables, constraints and distribution of a module's problem: a sentence, a dominance
  /// constraint or a hierarchy. The view that it returns names those variables, and `solution[view]` is the
  /// tree, reading or encoding. A type of your own takes part through a function `add_to(Model&, problem)`.
  template <class Problem>
  auto add(const Problem& problem) {
    return add_to(*this, problem);
  }

  /// A variable that this model does not have throws `std::out_of_range`.
  void post(const Constraint& constraint);

  /// Each call adds a phase of the search, which starts when the one before has no more to decide.
  /// Variables that are then still open are distributed first-fail, integers before sets.
  void distribute(std::vector<IntVar> variables, Strategy strategy = {});
  void distribute(std::vector<SetVar> variables, Strategy strategy = {});
  void distribute(Distributor distributor);
  /// Solutions that agree on the phases added so far count once: later phases only look for one witness.
  void project();
  /// Solutions that differ only in these variables count once. After all other phases and variables, the
  /// search looks for one witness for them.
  void distribute_witness(std::vector<IntVar> variables, Strategy strategy = {});
  void distribute_witness(std::vector<SetVar> variables, Strategy strategy = {});

  /// Branch and bound: each solution is better than the one before, and the last is best if the range is
  /// exhausted.
  void minimize(const IntExpr& cost);
  void maximize(const IntExpr& gain);

  [[nodiscard]] std::shared_ptr<const detail::ModelData> data() const { return data_; }

 private:
  friend detail::ModelData& detail::edit(Model& model);
  std::shared_ptr<detail::ModelData> data_;
};

/// Propagates without distributing. Nothing if that alone shows that there is no solution.
std::optional<Store> propagate(const Model& model);

}  // namespace lingcp::cp

namespace lingcp {

/// Depth-first search, on one thread.
Solutions<cp::Solution> solve(const cp::Model& model, SearchOptions options = {});

}  // namespace lingcp
