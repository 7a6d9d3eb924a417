// The set program of Skala et al. (2010, definition 1 and section 3.4) for one component, on libcp: a set
// variable for each member, which holds its bits. As in the paper, the most specific members are chosen
// first, and a new bit is always the lowest unused one.
//
// It departs in three ways. It asks for a given length, so that a failed search proves a bound. Both the
// order of the bits and that of interchangeable leaves are constraints, which propagate. And it does not try
// again without the unary leaves (section 3.3); the constructions deal with those.

#include <algorithm>
#include <map>

#include "encoder/exact/exact_model.hpp"
#include "encoder/exact/set_constraints.hpp"

namespace lingcp::latcode {
namespace {

/// The constraints grow with the square of the members and the choices with the bits. Beyond these sizes, the
/// work is left to the searches that are not complete.
constexpr std::size_t most_set_variables = 40;
constexpr std::size_t most_set_elements = 64;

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
      if (members_[position].is_maximal()) {
        model_.post(has_required_size(program, position, cp::cardinality(sets_[position])));
      }
    }
    for (const SiblingPair& pair : sibling_pairs(program.component)) post_join(pair);
    distribute();
  }

  [[nodiscard]] const cp::Model& model() const { return model_; }

  [[nodiscard]] ComponentCodes codes_in(const cp::Solution& solution) const {
    ComponentCodes codes;
    for (const cp::SetVar set : sets_) codes.push_back(to_code(solution[set]));
    return codes;
  }

 private:
  void post_links(std::uint32_t parent) {
    for (const std::uint32_t child : members_[parent].children)
      model_.post(is_proper_part(sets_[child], sets_[parent]));
  }

  void post_join(const SiblingPair& pair) {
    const auto join = pair.join ? std::optional(sets_[*pair.join]) : std::nullopt;
    model_.post(have_join(sets_[pair.left], sets_[pair.right], join, program_.lambda));
  }

  /// Maximal members go first, the widest ahead. Taking the lowest bits shares as many as can be shared.
  void distribute() {
    std::vector<std::size_t> order(members_.size());
    for (std::size_t rank = 0; rank < order.size(); ++rank) order[rank] = order.size() - 1 - rank;
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t member) { return program_.required[member]; });
    order_bits(order);
    for (const Component::Member& member : members_) order_twins(member.children);
    std::vector<cp::SetVar> sets;
    sets.reserve(order.size());
    for (const std::size_t member : order) sets.push_back(sets_[member]);
    model_.distribute(fewest_and_lowest_bits(std::move(sets)));
  }

  /// Bits are interchangeable, so a bit that no earlier set has is the lowest such bit.
  void order_bits(const std::vector<std::size_t>& order) {
    cp::SetExpr used = cp::IntSet{};
    for (const std::size_t member : order) {
      if (!members_[member].is_maximal()) break;
      const cp::SetVar with_member = model_.set_var(cp::IntSet::range(0, bits_ - 1));
      model_.post(with_member == cp::union_of({used, sets_[member]}));
      model_.post(cp::cardinality(with_member) == cp::max(with_member) + 1);
      used = with_member;
    }
  }

  /// Maximal members with the same single parent and the same size are interchangeable too. This order and
  /// that of the bits both hold once the table of members and bits is sorted by rows and by columns.
  void order_twins(const std::vector<std::uint32_t>& siblings) {
    std::map<std::size_t, std::uint32_t> last_of_size;
    for (const std::uint32_t member : siblings) {
      if (!members_[member].is_maximal() || !members_[member].has_one_parent) continue;
      const auto [twin, is_first] = last_of_size.try_emplace(program_.required[member], member);
      if (!is_first) model_.post(cp::min(sets_[member]) <= cp::min(sets_[twin->second]));
      twin->second = member;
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
  const SetModel sets(program, bits);
  return attempt_model(
      sets.model(), [&](const cp::Solution& found) { return sets.codes_in(found); }, work, monitor);
}

}  // namespace lingcp::latcode
