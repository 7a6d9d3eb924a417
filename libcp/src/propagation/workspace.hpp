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

  BitSpace bits;
  /// Gives the variable a bit set. If Gecode has it too, the two are twins.
  virtual void place_in_bits(IntVar variable, std::uint32_t values) = 0;
  virtual void place_in_bits(SetVar variable) = 0;

  std::shared_ptr<RunCounts> runs;
  /// Counts a run of one of this library's propagators, which Gecode counts among its own.
  void count_run(RunCounts::Kind kind) {
    runs->count(kind);
    ++own_runs_;
  }

 protected:
  Workspace(const ModelData& data, TupleClasses classes, std::shared_ptr<RunCounts> counts);
  Workspace(Workspace& other);

  /// Runs all propagators, Gecode's and those on bit sets; false on failure.
  bool propagate();

  std::vector<IntVar> int_twins_;
  std::vector<SetVar> set_twins_;

 private:
  bool run_gecode();
  void copy_twins_to_bits();
  /// True if Gecode has learnt anything.
  bool copy_twins_to_gecode();

  std::uint64_t own_runs_ = 0;
};

/// A node of the search.
class ModelSpace final : public Workspace {
 public:
  /// Has no variable or constraint yet.
  explicit ModelSpace(std::shared_ptr<const ModelData> data);

  /// These four make a variable on its first use. The definition of a derived one waits for `propagate`.
  Gecode::IntVar operator[](IntVar variable) override;
  Gecode::SetVar operator[](SetVar variable) override;
  void place_in_bits(IntVar variable, std::uint32_t values) override;
  void place_in_bits(SetVar variable) override;
  /// Gives the variable to Gecode, unless it has a bit set.
  void make(auto variable) {
    if (!bits.has(variable)) (*this)[variable];
  }
  [[nodiscard]] bool has(auto variable) const { return bits.has(variable) || find(variable) != nullptr; }

  /// These need a variable that the space has, and propagation at rest.
  [[nodiscard]] IntSet domain(IntVar variable) const;
  [[nodiscard]] std::uint32_t size(IntVar variable) const {
    return bits.has(variable) ? bits.size(variable) : find(variable)->size();
  }
  [[nodiscard]] IntSet lower_bound(SetVar variable) const;
  [[nodiscard]] IntSet upper_bound(SetVar variable) const;
  [[nodiscard]] IntSet undecided(SetVar variable) const;
  [[nodiscard]] std::uint32_t undecided_count(SetVar variable) const;

  /// Null if Gecode does not have the variable.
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
  /// The same for a solution, on any number of threads at once.
  [[nodiscard]] std::unique_ptr<ModelSpace> private_copy() const;

  /// Set once the search has shown that the open fields of its records can be given values.
  bool is_solution = false;
  Gecode::IntVar cost;

 private:
  ModelSpace(ModelSpace& other);
  Gecode::Space* copy() override { return new ModelSpace(*this); }

  /// Returns its declared values.
  template <class Variable>
  const IntSet& first_use_of(Variable variable, const std::vector<Declaration<Variable>>& declarations);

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
