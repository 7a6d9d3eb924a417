#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include <gecode/int.hh>
#include <gecode/set.hh>

#include "model_data.hpp"
#include "propagation/run_counts.hpp"
#include "propagation/variable_table.hpp"

namespace lingcp::cp::detail {

/// The tuple constraints of a store: classes of unified variables, each bound to at most one list.
struct TupleClasses {
  std::vector<std::uint32_t> parent;
  std::vector<const std::vector<AnyVar>*> binding;

  [[nodiscard]] std::uint32_t root(TupleVar variable) const {
    std::uint32_t index = variable.index();
    while (parent[index] != index) index = parent[index];
    return index;
  }
};

/// A Gecode space that knows the model's variables: what constraints are posted to.
class Workspace : public Gecode::Space {
 public:
  virtual Gecode::IntVar operator[](IntVar variable) = 0;
  virtual Gecode::SetVar operator[](SetVar variable) = 0;

  const ModelData& model;
  TupleClasses tuples;
  /// Its minimum grows with each change of `tuples`, which gives propagators something to subscribe to.
  Gecode::IntVar tuple_clock;
  /// Disjunctions over tuples that still have several clauses.
  std::vector<const Disjunction*> open_tuple_disjunctions;

  struct PropagatorState {
    const Propagator* original;
    std::unique_ptr<Propagator> current;
  };
  std::vector<PropagatorState> propagators;

  std::shared_ptr<RunCounts> runs;
  /// Counts a run of one of this library's propagators, which Gecode counts among its own.
  void count_run(RunCounts::Kind kind) {
    runs->count(kind);
    ++own_runs_;
  }

 protected:
  Workspace(const ModelData& data, TupleClasses classes, std::shared_ptr<RunCounts> counts);
  Workspace(Workspace& other);

  /// Runs Gecode's propagation; false on failure.
  bool run_gecode();

 private:
  std::uint64_t own_runs_ = 0;
};

/// A node of the search.
class ModelSpace final : public Workspace {
 public:
  /// Makes the variables that are not derived, and posts no constraint.
  explicit ModelSpace(std::shared_ptr<const ModelData> data);

  /// These two make a derived variable on its first use. Its definition waits for `propagate`.
  Gecode::IntVar operator[](IntVar variable) override;
  Gecode::SetVar operator[](SetVar variable) override;
  /// Null for a derived variable that is not made yet.
  [[nodiscard]] const Gecode::IntVar* find(IntVar variable) const { return ints_.find(variable.index()); }
  [[nodiscard]] const Gecode::SetVar* find(SetVar variable) const { return sets_.find(variable.index()); }
  [[nodiscard]] const VariableTable<Gecode::IntVar>& ints() const { return ints_; }
  [[nodiscard]] const VariableTable<Gecode::SetVar>& sets() const { return sets_; }

  /// Posts a constraint that is not part of the model, and keeps it alive for the propagators that point into
  /// it.
  void decide(const Constraint& decision);
  /// False on failure.
  bool propagate();
  [[nodiscard]] std::unique_ptr<ModelSpace> duplicate() const;
  /// A copy that has made a derived variable. Any number of threads may call it.
  template <class Variable>
  [[nodiscard]] std::unique_ptr<ModelSpace> duplicate_with(Variable derived) const;

  Gecode::IntVar cost;

 private:
  ModelSpace(ModelSpace& other);
  Gecode::Space* copy() override { return new ModelSpace(*this); }

  std::shared_ptr<const ModelData> owner_;
  VariableTable<Gecode::IntVar> ints_;
  VariableTable<Gecode::SetVar> sets_;
  std::vector<Constraint> kept_decisions_;
  std::vector<Constraint> waiting_definitions_;
  /// Gecode writes to a space while it copies it.
  mutable std::mutex copying_;
};

/// True unless `clause` fails when it is propagated alone, on a copy of its variables in `home`.
bool survives_alone(Workspace& home, const Constraint& clause);

Gecode::IntSet to_gecode(const IntSet& set);

}  // namespace lingcp::cp::detail
