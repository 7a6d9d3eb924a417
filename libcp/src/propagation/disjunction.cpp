// The disjunctive propagator (Koller and Niehren, section 3.2). Reifying each constraint would be simpler,
// but misses a clause that only its constraints together refute.

#include <cassert>
#include <numeric>

#include "propagation/clause_store.hpp"
#include "propagation/gecode_bits.hpp"
#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

using Gecode::Int::IntView;
using Gecode::Set::SetView;

class DisjunctivePropagator final : public Gecode::Propagator {
 public:
  DisjunctivePropagator(Workspace& home, const Disjunction& disjunction, const Scope& watched)
      : Propagator(home),
        disjunction_(&disjunction),
        ints_(home, static_cast<int>(watched.ints.size()) + (has_tuples() ? 1 : 0)),
        sets_(home, static_cast<int>(watched.sets.size())),
        alive_count_(static_cast<std::uint32_t>(disjunction.clauses.size())),
        alive_(home.alloc<std::uint32_t>(alive_count_)) {
    std::iota(alive_, alive_ + alive_count_, 0U);
    int position = 0;
    for (const std::uint32_t index : watched.ints) ints_[position++] = IntView(home[IntVar(index)]);
    if (has_tuples()) ints_[position] = IntView(home.tuple_clock);
    position = 0;
    for (const std::uint32_t index : watched.sets) sets_[position++] = SetView(home[SetVar(index)]);
    width_ = has_tuples() ? Width::too_wide : measure_width();
    ints_.subscribe(home, *this, Gecode::Int::PC_INT_DOM);
    sets_.subscribe(home, *this, Gecode::Set::PC_SET_ANY);
    IntView::schedule(home, *this, Gecode::Int::ME_INT_DOM);  // It must run once, even with no variable.
  }

  Gecode::ExecStatus propagate(Gecode::Space& space, const Gecode::ModEventDelta& /*events*/) override {
    auto& home = static_cast<Workspace&>(space);
    home.count_run(RunCounts::Kind::disjunction);
    if (width_ == Width::one_word) {
      drop_dead_clauses_on_bits<1>(home);
    } else if (width_ == Width::many_words) {
      drop_dead_clauses_on_bits<most_bit_words>(home);
    } else {
      drop_dead_clauses(
          [&](std::uint32_t clause) { return survives_alone(home, disjunction_->clauses[clause]); });
    }
    if (alive_count_ > 1) return is_ground() ? home.ES_SUBSUMED(*this) : Gecode::ES_FIX;

    assert(alive_count_ == 1);
    const Constraint& last_clause = disjunction_->clauses[alive_[0]];
    if (has_tuples()) std::erase(home.open_tuple_disjunctions, disjunction_);
    const std::size_t size = dispose(home);
    post(home, last_clause);
    return home.failed() ? Gecode::ES_FAILED : home.ES_SUBSUMED_DISPOSED(*this, size);
  }

  /// The last to run, so that it sees what the cheap propagators infer.
  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::crazy(width_ == Width::too_wide ? Gecode::PropCost::HI : Gecode::PropCost::LO,
                                   4);
  }

  void reschedule(Gecode::Space& home) override { IntView::schedule(home, *this, Gecode::Int::ME_INT_DOM); }

  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) DisjunctivePropagator(home, *this); }

  std::size_t dispose(Gecode::Space& home) override {
    ints_.cancel(home, *this, Gecode::Int::PC_INT_DOM);
    sets_.cancel(home, *this, Gecode::Set::PC_SET_ANY);
    Propagator::dispose(home);
    return sizeof(*this);
  }

 private:
  enum class Width { one_word, many_words, too_wide };

  DisjunctivePropagator(Gecode::Space& home, DisjunctivePropagator& other)
      : Propagator(home, other),
        disjunction_(other.disjunction_),
        width_(other.width_),
        alive_count_(other.alive_count_),
        alive_(home.alloc<std::uint32_t>(alive_count_)) {
    std::copy_n(other.alive_, alive_count_, alive_);
    ints_.update(home, other.ints_);
    sets_.update(home, other.sets_);
  }

  [[nodiscard]] bool has_tuples() const { return !disjunction_->scope.tuples.empty(); }
  /// The tuple clock is never assigned, so a disjunction over tuples is never ground.
  [[nodiscard]] bool is_ground() const { return ints_.assigned() && sets_.assigned(); }

  [[nodiscard]] Width measure_width() const {
    int least = 0;
    int most = 0;
    for (const IntView& view : ints_) {
      least = std::min(least, view.min());
      most = std::max(most, view.max());
    }
    for (const SetView& view : sets_) {
      if (view.lubSize() == 0) continue;
      least = std::min(least, view.lubMin());
      most = std::max(most, view.lubMax());
    }
    const bool too_many = static_cast<std::size_t>(std::max(ints_.size(), sets_.size())) > most_bit_variables;
    if (too_many || least < 0 || most >= capacity_of<WideBits>) return Width::too_wide;
    return most < capacity_of<BitSet<1>> ? Width::one_word : Width::many_words;
  }

  /// The last clause is not tested: posting it is the test.
  void drop_dead_clauses(const auto& survives) {
    for (std::uint32_t position = 0; position < alive_count_ && alive_count_ > 1;) {
      if (survives(alive_[position])) {
        ++position;
      } else {
        alive_[position] = alive_[--alive_count_];
      }
    }
  }

  template <std::size_t Words>
  void drop_dead_clauses_on_bits(Workspace& home) {
    ClauseStore<Words> store;
    for (const IntView& view : ints_) store.add_int(to_bits<Words>(Gecode::Int::ViewRanges<IntView>(view)));
    for (const SetView& view : sets_) {
      store.add_set(
          {to_bits<Words>(Gecode::Set::GlbRanges<SetView>(view)),
           to_bits<Words>(Gecode::Set::LubRanges<SetView>(view)),
           view.cardMin() > view.glbSize() ? static_cast<int>(view.cardMin()) : 0,
           view.cardMax() < view.lubSize() ? static_cast<int>(view.cardMax()) : capacity_of<BitSet<Words>>});
    }
    drop_dead_clauses([&](std::uint32_t clause) {
      const auto& on_bits = disjunction_->bit_clauses[clause];
      return on_bits ? store.admits(*on_bits) : survives_alone(home, disjunction_->clauses[clause]);
    });
  }

  const Disjunction* disjunction_;
  Gecode::ViewArray<IntView> ints_;
  Gecode::ViewArray<SetView> sets_;
  Width width_ = Width::too_wide;
  std::uint32_t alive_count_;
  std::uint32_t* alive_;
};

}  // namespace

void post(Workspace& home, const Disjunction& disjunction) {
  if (disjunction.clauses.empty()) return home.fail();
  const bool has_tuples = !disjunction.scope.tuples.empty();
  if (has_tuples) home.open_tuple_disjunctions.push_back(&disjunction);
  new (home)
      DisjunctivePropagator(home, disjunction, has_tuples ? home.model.tuple_scope : disjunction.scope);
}

}  // namespace lingcp::cp::detail
