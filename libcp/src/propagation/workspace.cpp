#include "propagation/workspace.hpp"

#include <map>
#include <numeric>
#include <stdexcept>

#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

TupleClasses unbound_tuples(std::uint32_t count) {
  TupleClasses classes{std::vector<std::uint32_t>(count), std::vector<const std::vector<AnyVar>*>(count)};
  std::iota(classes.parent.begin(), classes.parent.end(), 0U);
  return classes;
}

template <class Variable>
const Declaration<Variable>& declaration_of(Variable variable,
                                            const std::vector<Declaration<Variable>>& all) {
  if (variable.index() >= all.size()) throw std::out_of_range("a variable of another model");
  return all[variable.index()];
}

/// Oz's local computation space. It copies a variable of its parent when a constraint first mentions it.
class ClauseSpace final : public Workspace {
 public:
  explicit ClauseSpace(Workspace& parent)
      : Workspace(parent.model, parent.tuples, parent.runs), parent_(parent) {}

  using Workspace::run_gecode;

  Gecode::IntVar operator[](IntVar variable) override {
    const auto [entry, is_new] = ints_.try_emplace(variable.index());
    if (is_new) {
      Gecode::IntVarRanges domain(parent_[variable]);
      entry->second = Gecode::IntVar(*this, Gecode::IntSet(domain));
    }
    return entry->second;
  }

  Gecode::SetVar operator[](SetVar variable) override {
    const auto [entry, is_new] = sets_.try_emplace(variable.index());
    if (is_new) {
      const Gecode::SetVar original = parent_[variable];
      Gecode::SetVarGlbRanges lower(original);
      Gecode::SetVarLubRanges upper(original);
      entry->second = Gecode::SetVar(*this, Gecode::IntSet(lower), Gecode::IntSet(upper), original.cardMin(),
                                     original.cardMax());
    }
    return entry->second;
  }

 private:
  Gecode::Space* copy() override { throw std::logic_error("a clause space is never searched"); }

  Workspace& parent_;
  std::map<std::uint32_t, Gecode::IntVar> ints_;
  std::map<std::uint32_t, Gecode::SetVar> sets_;
};

/// Presents an `IntSet` as one of Gecode's range iterators.
class RangeIterator {
 public:
  explicit RangeIterator(const IntSet& set) : rest_(set.ranges()) {}
  bool operator()() const { return !rest_.empty(); }
  void operator++() { rest_ = rest_.subspan(1); }
  [[nodiscard]] int min() const { return rest_[0].min; }
  [[nodiscard]] int max() const { return rest_[0].max; }
  [[nodiscard]] unsigned width() const { return static_cast<unsigned>(max() - min() + 1); }

 private:
  std::span<const IntSet::Range> rest_;
};

}  // namespace

Gecode::IntSet to_gecode(const IntSet& set) {
  if (set.ranges().size() == 1) return Gecode::IntSet(set.min(), set.max());
  RangeIterator ranges(set);
  return Gecode::IntSet(ranges);
}

Workspace::Workspace(const ModelData& data, TupleClasses classes, std::shared_ptr<RunCounts> counts)
    : model(data), tuples(std::move(classes)), tuple_clock(*this, 0, max_value), runs(std::move(counts)) {}

Workspace::Workspace(Workspace& other)
    : Gecode::Space(other),
      model(other.model),
      tuples(other.tuples),
      open_tuple_disjunctions(other.open_tuple_disjunctions),
      runs(other.runs) {
  tuple_clock.update(*this, other.tuple_clock);
  propagators.reserve(other.propagators.size());
  for (const auto& [original, current] : other.propagators)
    propagators.push_back({original, current->clone()});
}

bool Workspace::run_gecode() {
  Gecode::StatusStatistics statistics;
  const bool is_alive = status(statistics) != Gecode::SS_FAILED;
  runs->count(RunCounts::Kind::gecode, statistics.propagate - std::exchange(own_runs_, 0));
  return is_alive;
}

ModelSpace::ModelSpace(std::shared_ptr<const ModelData> data)
    : Workspace(*data, unbound_tuples(data->tuple_count), std::make_shared<RunCounts>()),
      cost(*this, 0, 0),
      owner_(std::move(data)) {
  for (std::uint32_t index = 0; index < model.ints.size(); ++index) {
    if (!model.ints[index].definition) ModelSpace::operator[](IntVar(index));
  }
  for (std::uint32_t index = 0; index < model.sets.size(); ++index) {
    if (!model.sets[index].definition) ModelSpace::operator[](SetVar(index));
  }
}

ModelSpace::ModelSpace(ModelSpace& other)
    : Workspace(other), owner_(other.owner_), kept_decisions_(other.kept_decisions_) {
  cost.update(*this, other.cost);
  ints_.update(*this, other.ints_);
  sets_.update(*this, other.sets_);
}

Gecode::IntVar ModelSpace::operator[](IntVar variable) {
  if (const auto* const made = find(variable)) return *made;
  const auto& [values, name, definition] = declaration_of(variable, model.ints);
  if (values.empty()) fail();  // Gecode would throw.
  if (definition) waiting_definitions_.push_back(definition(variable));
  return ints_.add(variable.index(), {*this, values.empty() ? Gecode::IntSet(0, 0) : to_gecode(values)});
}

Gecode::SetVar ModelSpace::operator[](SetVar variable) {
  if (const auto* const made = find(variable)) return *made;
  const auto& [universe, name, definition] = declaration_of(variable, model.sets);
  if (definition) waiting_definitions_.push_back(definition(variable));
  return sets_.add(variable.index(), {*this, Gecode::IntSet::empty, to_gecode(universe)});
}

bool ModelSpace::propagate() {
  while (!waiting_definitions_.empty()) {
    for (const Constraint& definition : std::exchange(waiting_definitions_, {})) decide(definition);
  }
  return run_gecode();
}

void ModelSpace::decide(const Constraint& decision) {
  const auto& formula = decision.node().value;
  if (std::holds_alternative<Conjunction>(formula) || std::holds_alternative<Disjunction>(formula)) {
    kept_decisions_.push_back(decision);
  }
  detail::post(*this, decision);
}

std::unique_ptr<ModelSpace> ModelSpace::duplicate() const {
  return std::unique_ptr<ModelSpace>(static_cast<ModelSpace*>(clone()));
}

template <class Variable>
std::unique_ptr<ModelSpace> ModelSpace::duplicate_with(Variable derived) const {
  const std::scoped_lock lock(copying_);
  auto copy = duplicate();
  copy->runs = std::make_shared<RunCounts>(*runs);
  (*copy)[derived];
  if (!copy->propagate()) throw std::logic_error("the definition of a derived variable has no solution here");
  return copy;
}
template std::unique_ptr<ModelSpace> ModelSpace::duplicate_with(IntVar) const;
template std::unique_ptr<ModelSpace> ModelSpace::duplicate_with(SetVar) const;

bool survives_alone(Workspace& home, const Constraint& clause) {
  ClauseSpace local(home);
  post(local, clause);
  return local.run_gecode();
}

}  // namespace lingcp::cp::detail
