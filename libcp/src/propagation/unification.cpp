// Unification of tuples, as of rational trees: two classes merge first, and their components are equated
// afterwards from an agenda. Integer and set components become ordinary equations.

#include <utility>

#include "propagation/post.hpp"

namespace lingcp::cp::detail {
namespace {

class Unifier {
 public:
  explicit Unifier(Workspace& home) : home_(home), classes_(home.tuples) {}

  void bind(std::uint32_t root, const std::vector<AnyVar>& components) {
    const std::vector<AnyVar>* known = classes_.binding[root];
    if (known == nullptr) {
      classes_.binding[root] = &components;
      tick();
    } else if (known->size() != components.size()) {
      home_.fail();
    } else {
      for (std::size_t i = 0; i < components.size(); ++i) agenda_.emplace_back((*known)[i], components[i]);
    }
  }

  // The classes merge before their components are compared, so a tuple that contains itself ends the loop.
  void operator()(TupleVar left, TupleVar right) {
    const std::uint32_t kept = classes_.root(left);
    const std::uint32_t merged = classes_.root(right);
    if (kept == merged) return;
    classes_.parent[merged] = kept;
    tick();
    if (const auto* components = classes_.binding[merged]) bind(kept, *components);
  }
  void operator()(IntVar left, IntVar right) { post(home_, left == right); }
  void operator()(SetVar left, SetVar right) { post(home_, left == right); }
  void operator()(auto /*left*/, auto /*of_another_kind*/) { home_.fail(); }

  void finish() {
    while (!agenda_.empty() && !home_.failed()) {
      const auto [left, right] = agenda_.back();
      agenda_.pop_back();
      std::visit(*this, left, right);
    }
  }

 private:
  void tick() { Gecode::rel(home_, home_.tuple_clock, Gecode::IRT_GR, home_.tuple_clock.min()); }

  Workspace& home_;
  TupleClasses& classes_;
  std::vector<std::pair<AnyVar, AnyVar>> agenda_;
};

}  // namespace

void post(Workspace& home, const TupleBinding& binding) {
  Unifier unifier(home);
  unifier.bind(home.tuples.root(binding.tuple), binding.components);
  unifier.finish();
}

void post(Workspace& home, const TupleEquality& equality) {
  Unifier unifier(home);
  unifier(equality.left, equality.right);
  unifier.finish();
}

}  // namespace lingcp::cp::detail
