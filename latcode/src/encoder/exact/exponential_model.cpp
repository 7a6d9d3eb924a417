// The exponential variable solver of section 3.4 of Skala et al. (2010). The kind of a bit, their c(x), is
// the set of members that have it, and one integer variable counts the bits of each kind. So bits have no
// symmetry, and the model does not grow with the length of the codes.
//
// The paper has a variable for each of the 2^n - 1 kinds, and uses it for three or four successors. Here a
// kind that breaks a subset or an intersection constraint gets no variable, which reaches larger components
// and leaves only sums to post. The model asks for a given length instead of minimising, and has one implied
// constraint more.

#include <algorithm>
#include <bit>

#include "encoder/exact/exact_model.hpp"

namespace lingcp::latcode {
namespace {

/// The search branches on each kind, and the kinds can double with each member. Larger components are left to
/// the other solvers.
constexpr std::size_t most_counted_members = 16;
constexpr std::size_t most_kinds_of_bit = 128;

constexpr bool includes_all(MemberMask kind, MemberMask members) { return (kind & members) == members; }

MemberMask mask_of_pair(const SiblingPair& pair) {
  return mask_of_member(pair.left) | mask_of_member(pair.right);
}

/// The kinds that the subset and intersection constraints allow, the most widely shared first. Nothing if
/// there are too many.
std::optional<std::vector<MemberMask>> kinds_of_bit(const Component& component,
                                                    const std::vector<SiblingPair>& pairs) {
  std::vector<MemberMask> parents(component.members.size());
  for (std::size_t parent = 0; parent < parents.size(); ++parent) {
    for (const std::uint32_t child : component.members[parent].children)
      parents[child] |= mask_of_member(parent);
  }
  std::vector<MemberMask> kinds{mask_of_member(0)};
  for (std::size_t member = 1; member < parents.size(); ++member) {
    std::vector<MemberMask> extended;
    for (const MemberMask kind : kinds) {
      const auto forces_member = [&](const SiblingPair& pair) {
        return pair.join == member && includes_all(kind, mask_of_pair(pair));
      };
      if (std::ranges::none_of(pairs, forces_member)) extended.push_back(kind);
      if (includes_all(kind, parents[member])) extended.push_back(kind | mask_of_member(member));
    }
    if (extended.size() > most_kinds_of_bit) return std::nullopt;
    kinds = std::move(extended);
  }
  std::ranges::stable_sort(kinds, std::greater{}, [](MemberMask kind) { return std::popcount(kind); });
  return kinds;
}

class ExponentialModel {
 public:
  ExponentialModel(const SetProgram& program, const std::vector<SiblingPair>& pairs,
                   std::vector<MemberMask> kinds, int bits)
      : program_(program), members_(program.component.members), kinds_(std::move(kinds)) {
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) counts_.push_back(model_.int_var(0, bits));
    model_.post(cp::sum(counts_) <= bits);
    for (std::size_t member = 0; member < members_.size(); ++member) post_member(member);
    for (const SiblingPair& pair : pairs) {
      if (!pair.join) model_.post(bits_in(mask_of_pair(pair)) <= static_cast<int>(program.lambda));
    }
    post_savings(bits);
    // The last kind is that of the first member alone. Such bits are mostly waste, and are left to the
    // default.
    if (counts_.size() > 1) {
      model_.distribute(std::vector(counts_.begin(), counts_.end() - 1),
                        {cp::VariableOrder::as_given, cp::ValueOrder::largest});
    }
  }

  [[nodiscard]] const cp::Model& model() const { return model_; }

  [[nodiscard]] ComponentCodes codes_in(const cp::Solution& solution) const {
    ComponentCodes codes(members_.size());
    std::uint32_t bit = 0;
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      for (int left = solution[counts_[kind]]; left > 0; --left, ++bit) {
        for (std::size_t member = 0; member < codes.size(); ++member) {
          if (includes_all(kinds_[kind], mask_of_member(member))) codes[member].push_back(bit);
        }
      }
    }
    return codes;
  }

 private:
  /// The number of bits that all of `having` have and all of `lacking` lack.
  [[nodiscard]] cp::IntExpr bits_in(MemberMask having, MemberMask lacking = 0) const {
    cp::IntExprs terms{0};
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      if ((kinds_[kind] & (having | lacking)) == having) terms.emplace_back(counts_[kind]);
    }
    return cp::sum(terms);
  }

  void post_member(std::size_t member) {
    const MemberMask self = mask_of_member(member);
    if (members_[member].is_maximal()) model_.post(has_required_size(program_, member, bits_in(self)));
    for (const std::uint32_t child : members_[member].children) {
      model_.post(bits_in(self, mask_of_member(child)) >= 1);
    }
  }

  /// Implied, but bounds alone do not see it: a bit that k maximal members share saves k - 1 bits, and the
  /// savings must make up what their sizes exceed the length by.
  void post_savings(int bits) {
    MemberMask maximal = 0;
    int excess = -bits;
    for (std::size_t member = 0; member < members_.size(); ++member) {
      if (!members_[member].is_maximal()) continue;
      maximal |= mask_of_member(member);
      excess += static_cast<int>(program_.required[member]);
    }
    cp::IntExprs savings{0};
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
      const int saved = std::popcount(kinds_[kind] & maximal) - 1;
      if (saved != 0) savings.push_back(saved * cp::IntExpr(counts_[kind]));
    }
    model_.post(cp::sum(savings) >= excess);
  }

  const SetProgram& program_;
  const std::vector<Component::Member>& members_;
  std::vector<MemberMask> kinds_;
  cp::Model model_;
  std::vector<cp::IntVar> counts_;
};

}  // namespace

Attempt solve_exponential_model(const SetProgram& program, std::size_t bits, std::uint64_t work,
                                SearchMonitor& monitor) {
  if (program.component.members.size() > most_counted_members) return {Attempt::Result::not_applicable, {}};
  const std::vector<SiblingPair> pairs = sibling_pairs(program.component);
  auto kinds = kinds_of_bit(program.component, pairs);
  if (!kinds) return {Attempt::Result::not_applicable, {}};

  // Posting the model costs about a node for each variable.
  monitor.counters().nodes += kinds->size();
  const ExponentialModel counts(program, pairs, std::move(*kinds), static_cast<int>(bits));
  return attempt_model(
      counts.model(), [&](const cp::Solution& found) { return counts.codes_in(found); }, work, monitor);
}

}  // namespace lingcp::latcode
