#include <algorithm>

#include <lingcp/cp/model.hpp>

#include "encoder/component_solver.hpp"

namespace lingcp::latcode {
namespace {

constexpr std::size_t most_set_variables = 40;
constexpr std::size_t most_set_elements = 64;

/// Only links and pairs of siblings are constrained; codes/verify.hpp shows that the rest follows.
class SetModel {
 public:
  SetModel(const SetProgram& program, std::size_t bits)
      : program_(program), members_(program.component.members), bits_(static_cast<int>(bits)) {
    const auto universe = cp::IntSet::range(0, bits_ - 1);
    for (std::size_t position = 0; position < members_.size(); ++position)
      sets_.push_back(model_.set_var(universe));
    model_.post(sets_[0] == cp::SetExpr(universe));
    for (std::uint32_t position = 0; position < members_.size(); ++position) {
      post_links(position);
      post_joins(members_[position].children);
      if (members_[position].is_maximal()) post_cardinality(position);
    }
    distribute();
  }

  [[nodiscard]] const cp::Model& model() const { return model_; }

  [[nodiscard]] ComponentCodes codes_in(const cp::Solution& solution) const {
    ComponentCodes codes;
    for (const cp::SetVar set : sets_) {
      const std::vector<int> bits = solution[set].elements();
      codes.emplace_back(bits.begin(), bits.end());
    }
    return codes;
  }

 private:
  void post_links(std::uint32_t parent) {
    for (const std::uint32_t child : members_[parent].children) {
      model_.post(cp::subset(sets_[child], sets_[parent]));
      model_.post(cp::cardinality(sets_[child]) < cp::cardinality(sets_[parent]));
    }
  }

  void post_joins(const std::vector<std::uint32_t>& siblings) {
    for (auto left = siblings.begin(); left != siblings.end(); ++left) {
      for (auto right = siblings.begin(); right != left; ++right) {
        if (const auto both = join(*left, *right)) {
          model_.post(cp::intersection(sets_[*left], sets_[*right]) == sets_[*both]);
        } else {
          model_.post(cp::share_at_most(sets_[*left], sets_[*right], static_cast<int>(program_.lambda)));
        }
      }
    }
  }

  /// Spare bits can be dropped from a maximal member, unless it is the intersection of two parents.
  void post_cardinality(std::uint32_t maximal) {
    const cp::IntExpr size = cp::cardinality(sets_[maximal]);
    const int required = static_cast<int>(program_.required[maximal]);
    model_.post(members_[maximal].has_one_parent ? size == required : size >= required);
  }

  /// Siblings' most general common subtype is their first.
  [[nodiscard]] std::optional<std::uint32_t> join(std::uint32_t left, std::uint32_t right) const {
    const auto common = std::ranges::find_first_of(members_[left].below, members_[right].below);
    return common == members_[left].below.end() ? std::nullopt : std::optional(*common);
  }

  /// Maximal members go first, the widest ahead. Taking the lowest bits shares as many as can be shared.
  void distribute() {
    std::vector<std::size_t> order(members_.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) order[rank] = order.size() - 1 - rank;
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t member) { return program_.required[member]; });
    break_symmetries(order);
    std::vector<cp::SetVar> sets;
    sets.reserve(order.size());
    for (const std::size_t member : order) sets.push_back(sets_[member]);
    model_.distribute([sets](const cp::Store& store) { return decide(store, sets); });
  }

  /// Keeps a set to the bits that it must have, if it can be; otherwise gives it the lowest bit that is open.
  static std::optional<cp::Constraint> decide(const cp::Store& store, const std::vector<cp::SetVar>& sets) {
    for (const cp::SetVar set : sets) {
      if (store.is_assigned(set)) continue;
      const cp::IntSet known = store.lower_bound(set);
      const int size = static_cast<int>(known.size());
      if (store.cardinality(set).min <= size) return cp::cardinality(set) <= size;
      for (const int bit : store.upper_bound(set).elements()) {
        if (!known.contains(bit)) return cp::member(bit, set);
      }
    }
    return std::nullopt;
  }

  /// Bits are interchangeable, so a bit that no earlier set has is the lowest such bit.
  void break_symmetries(const std::vector<std::size_t>& order) {
    cp::SetExpr used = cp::IntSet{};
    for (const std::size_t member : order) {
      if (!members_[member].is_maximal()) break;
      const cp::SetVar with_member = model_.set_var(cp::IntSet::range(0, bits_ - 1));
      model_.post(with_member == cp::union_of({used, sets_[member]}));
      model_.post(cp::cardinality(with_member) == cp::max(with_member) + 1);
      used = with_member;
    }
  }

  const SetProgram& program_;
  const std::vector<Component::Member>& members_;
  int bits_;
  cp::Model model_;
  std::vector<cp::SetVar> sets_;
};

}  // namespace

Attempt solve_set_model(const SetProgram& program, std::size_t bits, std::uint64_t work,
                        SearchMonitor& monitor) {
  const std::size_t size = program.component.members.size();
  if (size > most_set_variables || bits > most_set_elements) return {Attempt::Result::not_applicable, {}};

  // Posting the model costs about as much as a few nodes for each member.
  monitor.counters().nodes += 2 * size;
  SearchOptions options = monitor.remaining();
  options.work_limit = std::min(work, options.work_limit.value_or(work));
  options.on_progress = nullptr;
  const SetModel set_model(program, bits);
  auto solutions = lingcp::solve(set_model.model(), options);
  const cp::Solution* solution = solutions.next();
  monitor.absorb(solutions.statistics());
  if (solution != nullptr) return {Attempt::Result::found, set_model.codes_in(*solution)};
  return {solutions.exhausted() ? Attempt::Result::impossible : Attempt::Result::out_of_work, {}};
}

}  // namespace lingcp::latcode
