#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include <gecode/int.hh>
#include <gecode/set.hh>

#include "model_data.hpp"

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

 protected:
  Workspace(const ModelData& data, TupleClasses classes);
  Workspace(Workspace& other);
};

/// A node of the search.
class ModelSpace final : public Workspace {
 public:
  /// Declares the variables and posts no constraint.
  explicit ModelSpace(std::shared_ptr<const ModelData> data);

  Gecode::IntVar operator[](IntVar variable) override { return at(variable); }
  Gecode::SetVar operator[](SetVar variable) override { return at(variable); }
  [[nodiscard]] const Gecode::IntVar& at(IntVar variable) const;
  [[nodiscard]] const Gecode::SetVar& at(SetVar variable) const;

  /// Posts a constraint that is not part of the model, and keeps it alive for the propagators that point into
  /// it.
  void decide(const Constraint& decision);
  /// Propagates; false on failure.
  bool settle() { return status() != Gecode::SS_FAILED; }
  [[nodiscard]] std::unique_ptr<ModelSpace> duplicate() const;

  Gecode::IntVar cost;

 private:
  ModelSpace(ModelSpace& other);
  Gecode::Space* copy() override { return new ModelSpace(*this); }

  std::shared_ptr<const ModelData> owner_;
  Gecode::IntVarArray ints_;
  Gecode::SetVarArray sets_;
  std::vector<Constraint> kept_decisions_;
};

/// True unless `clause` fails when it is propagated alone, on a copy of its variables in `home`.
bool survives_alone(Workspace& home, const Constraint& clause);

Gecode::IntSet to_gecode(const IntSet& set);

}  // namespace lingcp::cp::detail
