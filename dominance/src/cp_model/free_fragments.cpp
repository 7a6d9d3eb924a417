#include "cp_model/free_fragments.hpp"

#include <memory>

#include <lingcp/cp/propagator.hpp>

#include "cp_model/crown.hpp"
#include "cp_model/saturation.hpp"
#include "cp_model/solvability.hpp"

namespace lingcp::dominance::detail {
namespace {

template <class Set>
class FreeFragments final : public cp::Propagator {
 public:
  FreeFragments(std::shared_ptr<const ReadingRules<Set>> rules, std::size_t pages)
      : rules_(std::move(rules)), pages_(pages), crown_(*rules_) {}

  [[nodiscard]] std::unique_ptr<Propagator> clone() const override {
    return std::make_unique<FreeFragments>(*this);
  }
  bool propagate(std::span<cp::SmallDomain> domains) override {
    PlugDomains<Set> plugs(domains, pages_);
    return crown_.narrow(plugs);
  }
  [[nodiscard]] std::string_view kind() const override { return "free_fragments"; }
  [[nodiscard]] std::size_t bytes() const override {
    return sizeof(*this) + crown_.open_holes().size_bytes();
  }

  [[nodiscard]] const Crown<Set>& crown() const { return crown_; }

 private:
  std::shared_ptr<const ReadingRules<Set>> rules_;
  std::size_t pages_;
  Crown<Set> crown_;
};

/// The open hole with the fewest fragments under it comes first: if it has no subtree, that shows soonest.
template <class Set>
cp::Distributor from_the_top_down(std::shared_ptr<const FreeFragments<Set>> posted, Plugs plugs) {
  return [posted = std::move(posted),
          plugs = std::move(plugs)](const cp::Store& store) -> std::optional<cp::Constraint> {
    const auto holes = static_cast<const FreeFragments<Set>&>(store.state_of(*posted)).crown().open_holes();
    if (holes.empty()) return std::nullopt;
    const auto hole =
        std::ranges::min_element(holes, {}, [](const auto& open) { return open.possible.size(); });
    return plugs.is(hole->slot, hole->plugs.front());
  };
}

template <class Set>
std::optional<Plugs> add_plugs_with(cp::Model& model, const Graph& graph) {
  auto rules = std::make_shared<ReadingRules<Set>>(graph);
  const Positions positions(graph);
  const bool is_consistent = rules->whole && (positions.too_wide() || saturate(positions, *rules));
  if (!is_consistent || has_component_without_free_fragment(*rules)) {
    model.post(cp::constant(false));
    return std::nullopt;
  }
  Plugs plugs(model, graph);
  const auto propagator = std::make_shared<const FreeFragments<Set>>(std::move(rules), plugs.pages());
  model.post(cp::propagated_by(propagator, plugs.variables()));
  model.distribute(from_the_top_down(propagator, plugs));
  return plugs;
}

}  // namespace

std::optional<Plugs> add_plugs(cp::Model& model, const Graph& graph) {
  return graph.roots.size() <= SmallSet::capacity ? add_plugs_with<SmallSet>(model, graph)
                                                  : add_plugs_with<LargeSet>(model, graph);
}

}  // namespace lingcp::dominance::detail
