#include "propagation/gecode_bits.hpp"
#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

/// Runs a `cp::Propagator`. Its state is kept by the space, so that a `Store` can read it.
class PropagatorAdapter final : public Gecode::NaryPropagator<Gecode::Int::IntView, Gecode::Int::PC_INT_DOM> {
  using View = Gecode::Int::IntView;

 public:
  PropagatorAdapter(Workspace& home, Gecode::ViewArray<View>& views, std::size_t state)
      : NaryPropagator(home, views),
        state_(state),
        kind_(home.runs->kind_named(home.propagators[state].current->kind())) {
    View::schedule(home, *this, Gecode::Int::ME_INT_DOM);
  }

  Gecode::ExecStatus propagate(Gecode::Space& space, const Gecode::ModEventDelta& /*events*/) override {
    static_cast<Workspace&>(space).count_run(kind_);
    std::vector<SmallDomain> domains;
    domains.reserve(static_cast<std::size_t>(x.size()));
    for (const View& view : x)
      domains.push_back(to_bits<most_bit_words>(Gecode::Int::ViewRanges<View>(view)));
    const std::vector<SmallDomain> before = domains;
    if (!static_cast<Workspace&>(space).propagators[state_].current->propagate(domains))
      return Gecode::ES_FAILED;
    for (std::size_t position = 0; position < domains.size(); ++position) {
      for (const std::size_t value : before[position] - domains[position]) {
        GECODE_ME_CHECK(x[static_cast<int>(position)].nq(space, static_cast<int>(value)));
      }
    }
    return Gecode::ES_FIX;
  }

  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& /*home*/,
                                      const Gecode::ModEventDelta& /*events*/) const override {
    return Gecode::PropCost::quadratic(Gecode::PropCost::HI, x.size());
  }
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) PropagatorAdapter(home, *this); }

 private:
  PropagatorAdapter(Gecode::Space& home, PropagatorAdapter& other)
      : NaryPropagator(home, other), state_(other.state_), kind_(other.kind_) {}

  std::size_t state_;
  RunCounts::Kind kind_;
};

}  // namespace

void post(Workspace& home, const UserConstraint& constraint) {
  Gecode::IntVarArgs variables;
  for (const IntVar variable : constraint.variables) {
    variables << home[variable];
    Gecode::dom(home, home[variable], 0, static_cast<int>(SmallDomain::capacity) - 1);
  }
  if (variables.size() > 1) Gecode::unshare(home, variables, Gecode::IPL_DOM);
  if (home.failed()) return;
  home.propagators.push_back({constraint.propagator.get(), constraint.propagator->clone()});
  Gecode::ViewArray<Gecode::Int::IntView> views(home, variables);
  new (home) PropagatorAdapter(home, views, home.propagators.size() - 1);
}

}  // namespace lingcp::cp::detail
