#include "propagation/workspace.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>

#include "propagation/gecode_bits.hpp"
#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

TupleClasses unbound_tuples(std::uint32_t count) {
  TupleClasses classes{std::vector<std::uint32_t>(count), std::vector<const std::vector<AnyVar>*>(count)};
  std::iota(classes.parent.begin(), classes.parent.end(), 0U);
  return classes;
}

/// Oz's local computation space. It copies a variable of its parent when a constraint first mentions it.
class ClauseSpace final : public Workspace {
 public:
  explicit ClauseSpace(Workspace& parent)
      : Workspace(parent.model, parent.tuples, parent.runs), parent_(parent) {}

  using Workspace::propagate;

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

  void place_in_bits(IntVar variable, std::uint32_t values) override {
    int_twins_.push_back(variable);
    bits.place(variable, from_gecode(Gecode::IntVarRanges((*this)[variable])), values);
  }
  void place_in_bits(SetVar variable) override {
    set_twins_.push_back(variable);
    bits.place(variable, from_gecode(Gecode::SetVarLubRanges((*this)[variable])));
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
      bits(other.bits),
      runs(other.runs),
      int_twins_(other.int_twins_),
      set_twins_(other.set_twins_) {
  tuple_clock.update(*this, other.tuple_clock);
}

ModelSpace::ModelSpace(std::shared_ptr<const ModelData> data)
    : Workspace(*data, unbound_tuples(data->tuple_count), std::make_shared<RunCounts>()),
      cost(*this, 0, 0),
      owner_(std::move(data)) {}

ModelSpace::ModelSpace(ModelSpace& other)
    : Workspace(other), owner_(other.owner_), kept_decisions_(other.kept_decisions_) {
  cost.update(*this, other.cost);
  ints_.update(*this, other.ints_);
  sets_.update(*this, other.sets_);
}

template <class Variable>
const IntSet& ModelSpace::first_use_of(Variable variable,
                                       const std::vector<Declaration<Variable>>& declarations) {
  if (variable.index() >= declarations.size()) throw std::out_of_range("a variable of another model");
  const Declaration<Variable>& declaration = declarations[variable.index()];
  if (declaration.definition) waiting_definitions_.push_back(declaration.definition(variable));
  return declaration.values;
}

Gecode::IntVar ModelSpace::operator[](IntVar variable) {
  if (const auto* const made = find(variable)) return *made;
  const auto make_within = [&](const IntSet& values) {
    if (values.empty()) fail();  // Gecode would throw.
    return ints_.add(variable.index(), {*this, values.empty() ? Gecode::IntSet(0, 0) : to_gecode(values)});
  };
  if (!bits.has(variable)) return make_within(first_use_of(variable, model.ints));
  int_twins_.push_back(variable);
  return make_within(bits.domain(variable));
}

Gecode::SetVar ModelSpace::operator[](SetVar variable) {
  if (const auto* const made = find(variable)) return *made;
  const auto make_within = [&](const IntSet& universe) {
    return sets_.add(variable.index(), {*this, Gecode::IntSet::empty, to_gecode(universe)});
  };
  if (!bits.has(variable)) return make_within(first_use_of(variable, model.sets));
  set_twins_.push_back(variable);
  return make_within(to_int_set(bits[variable].upper));
}

void ModelSpace::place_in_bits(IntVar variable, std::uint32_t values) {
  if (find(variable) == nullptr) return bits.place(variable, first_use_of(variable, model.ints), values);
  int_twins_.push_back(variable);
  bits.place(variable, model.ints[variable.index()].values, values);
}

void ModelSpace::place_in_bits(SetVar variable) {
  if (find(variable) == nullptr) return bits.place(variable, first_use_of(variable, model.sets));
  set_twins_.push_back(variable);
  bits.place(variable, model.sets[variable.index()].values);
}

IntSet ModelSpace::domain(IntVar variable) const {
  return bits.has(variable) ? bits.domain(variable) : from_gecode(Gecode::IntVarRanges(*find(variable)));
}
IntSet ModelSpace::lower_bound(SetVar variable) const {
  return bits.has(variable) ? to_int_set(bits[variable].lower)
                            : from_gecode(Gecode::SetVarGlbRanges(*find(variable)));
}
IntSet ModelSpace::upper_bound(SetVar variable) const {
  return bits.has(variable) ? to_int_set(bits[variable].upper)
                            : from_gecode(Gecode::SetVarLubRanges(*find(variable)));
}
IntSet ModelSpace::undecided(SetVar variable) const {
  return bits.has(variable) ? to_int_set(bits[variable].upper - bits[variable].lower)
                            : from_gecode(Gecode::SetVarUnknownRanges(*find(variable)));
}
std::uint32_t ModelSpace::undecided_count(SetVar variable) const {
  return bits.has(variable) ? (bits[variable].upper - bits[variable].lower).size()
                            : find(variable)->unknownSize();
}

bool ModelSpace::propagate() {
  while (!waiting_definitions_.empty()) {
    const std::vector<Constraint> definitions = std::exchange(waiting_definitions_, {});
    for (const Constraint& definition : definitions) {
      // Several variables may share a definition, as the yields of a tree do.
      const auto is_same = [&](const Constraint& posted) { return &posted.node() == &definition.node(); };
      if (std::any_of(kept_decisions_.begin(), kept_decisions_.end(), is_same)) continue;
      kept_decisions_.push_back(definition);
      detail::post(*this, definition);
    }
  }
  return Workspace::propagate();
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

std::unique_ptr<ModelSpace> ModelSpace::private_copy() const {
  const std::scoped_lock lock(copying_);
  auto copy = duplicate();
  copy->runs = std::make_shared<RunCounts>(*runs);
  return copy;
}

bool survives_alone(Workspace& home, const Constraint& clause) {
  ClauseSpace local(home);
  post(local, clause);
  return local.propagate();
}

}  // namespace lingcp::cp::detail
