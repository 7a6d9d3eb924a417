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

template <class Array>
const auto& checked_at(const Array& array, std::uint32_t index) {
  if (index >= static_cast<std::uint32_t>(array.size()))
    throw std::out_of_range("a variable of another model");
  return array[static_cast<int>(index)];
}

/// Oz's local computation space. It copies a variable of its parent when a constraint first mentions it.
class ClauseSpace final : public Workspace {
 public:
  explicit ClauseSpace(Workspace& parent) : Workspace(parent.model, parent.tuples), parent_(parent) {}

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

Workspace::Workspace(const ModelData& data, TupleClasses classes)
    : model(data), tuples(std::move(classes)), tuple_clock(*this, 0, max_value) {}

Workspace::Workspace(Workspace& other)
    : Gecode::Space(other),
      model(other.model),
      tuples(other.tuples),
      open_tuple_disjunctions(other.open_tuple_disjunctions) {
  tuple_clock.update(*this, other.tuple_clock);
  propagators.reserve(other.propagators.size());
  for (const auto& [original, current] : other.propagators)
    propagators.push_back({original, current->clone()});
}

ModelSpace::ModelSpace(std::shared_ptr<const ModelData> data)
    : Workspace(*data, unbound_tuples(data->tuple_count)),
      cost(*this, 0, 0),
      owner_(std::move(data)),
      ints_(*this, static_cast<int>(model.ints.size())),
      sets_(*this, static_cast<int>(model.sets.size())) {
  int index = 0;
  for (const Declaration& integer : model.ints) {
    if (integer.values.empty()) fail();  // Gecode would throw.
    ints_[index++] = Gecode::IntVar(*this, to_gecode(integer.values.empty() ? IntSet{0} : integer.values));
  }
  index = 0;
  for (const Declaration& set : model.sets) {
    sets_[index++] = Gecode::SetVar(*this, Gecode::IntSet::empty, to_gecode(set.values));
  }
}

ModelSpace::ModelSpace(ModelSpace& other)
    : Workspace(other), owner_(other.owner_), kept_decisions_(other.kept_decisions_) {
  cost.update(*this, other.cost);
  ints_.update(*this, other.ints_);
  sets_.update(*this, other.sets_);
}

const Gecode::IntVar& ModelSpace::at(IntVar variable) const { return checked_at(ints_, variable.index()); }
const Gecode::SetVar& ModelSpace::at(SetVar variable) const { return checked_at(sets_, variable.index()); }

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

bool survives_alone(Workspace& home, const Constraint& clause) {
  ClauseSpace local(home);
  post(local, clause);
  return local.status() != Gecode::SS_FAILED;
}

}  // namespace lingcp::cp::detail
