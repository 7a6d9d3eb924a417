// The propagator of `any_case`: one of several *cases* holds, each a relation between a record and one of its
// possible *partners*. A record is a tuple of small fields, whose domains are bit sets. It lies within one of
// its *options*, picked by a selector, and each option has a domain of its own. In the parser, the record is
// a word's features, its options are its lexical entries, and the partners are its possible heads.
//
// A run tries each case with each option that is left, on a copy of the two domains. A case is *live* if some
// trial succeeds. The others leave `choice`, and each option keeps the union of what the trials left of it.
// The partner's options are narrowed likewise, but only once the partner is known: until then, a case with
// another partner may hold, which asks nothing of this one.
//
// Taking that union makes the disjunction *constructive*. Koller and Niehren (2000, section 3.2) do so only
// for selection, since it is too costly where each clause propagates in a space of its own. Here a trial has
// just two record domains, so the union costs one more word operation.

#include <algorithm>
#include <array>
#include <cassert>
#include <stdexcept>

#include <lingcp/cp/record_disjunction.hpp>

#include "records/record_propagator.hpp"
#include "records/relation_rest.hpp"

namespace lingcp::cp {
namespace {

using OptionDomains = std::array<RecordDomain, SmallDomain::capacity>;

/// Asks the user's function about the case and option that are being tried.
struct SideConditionsOfCase {
  SideConditionsOfCase(const RecordDisjunction& disjunction, const BitDomains& bits)
      : owner(disjunction), domains(bits) {}
  SideConditionsOfCase(const SideConditionsOfCase&) = delete;

  const RecordDisjunction& owner;
  const BitDomains& domains;
  std::size_t of_case = 0;
  std::size_t option = 0;
  const Relation::SideConditions may_hold = [this](std::uint32_t number) {
    return owner.may_hold(domains, number, of_case, option);
  };
};

/// One run: tries each case, and then keeps what the live ones support.
class CaseTrial {
 public:
  CaseTrial(const RecordDisjunction& disjunction, BitDomains& domains)
      : disjunction_(disjunction),
        terms_(*disjunction.terms),
        type_(*terms_.type),
        domains_(domains),
        side_conditions_(disjunction, domains),
        options_(domains.options(disjunction.record)),
        partners_(domains[disjunction.partner]),
        knows_partner_(partners_.is_singleton()) {
    for (std::size_t option = 0; option < options_.size(); ++option) {
      if (options_[option] == RecordDomain{}) continue;
      live_options_[live_count_] = static_cast<std::uint8_t>(option);
      left_to_options_[live_count_++] = {};
      any_option_ |= options_[option];
    }
    if (knows_partner_)
      std::fill_n(left_to_partner_.begin(), options_of(partners_.front()).size(), RecordDomain{});
  }

  BitPropagator::Result run() {
    domains_.keep_if(disjunction_.choice, [this](std::size_t position) { return try_case(position); });
    if (live_partners_.empty()) return BitPropagator::Result::failed;
    domains_.keep(disjunction_.partner, live_partners_);
    for (std::size_t live = 0; live < live_count_; ++live)
      domains_.keep(disjunction_.record, live_options_[live], left_to_options_[live]);
    if (knows_partner_) {
      const RecordVar partner = terms_.partners[partners_.front()];
      for (std::size_t option = 0; option < domains_.options(partner).size(); ++option)
        domains_.keep(partner, option, left_to_partner_[option]);
    }
    // Another run may prune more if the partner has only now become known, or if narrowing `partner` has also
    // narrowed `choice`, because they are one variable.
    const bool has_found_partner = !knows_partner_ && live_partners_.is_singleton();
    const bool is_final =
        is_idempotent_ && !has_found_partner && disjunction_.choice.index() != disjunction_.partner.index();
    return is_final ? BitPropagator::Result::at_fixpoint : BitPropagator::Result::unfinished;
  }

 private:
  [[nodiscard]] std::span<const RecordDomain> options_of(std::size_t partner) const {
    return domains_.options(terms_.partners[partner]);
  }

  bool try_case(std::size_t position) {
    assert(position < disjunction_.cases.size());
    const Case& tried = disjunction_.cases[position];
    if (!partners_.contains(tried.partner)) return false;
    const Relation& relation = terms_.relations[tried.relation];
    if (!type_.is_possible(any_option_ & relation.values().right)) return false;
    const std::span<const RecordDomain> of_partner = options_of(tried.partner);
    if (tried.option >= of_partner.size()) return false;
    side_conditions_.of_case = position;
    bool is_live = false;
    for (std::size_t live = 0; live < live_count_; ++live) {
      side_conditions_.option = live_options_[live];
      RecordPair pair{of_partner[tried.option], options_[live_options_[live]] & relation.values().right};
      if (!type_.is_possible(pair.right)) continue;
      // Skip a trial that can tell nothing new: the case is live, and the union has all that it could leave.
      if (is_live && !knows_partner_ && (left_to_options_[live] | pair.right) == left_to_options_[live])
        continue;
      if (!relation.narrow(type_, pair, side_conditions_.may_hold)) continue;
      is_live = true;
      left_to_options_[live] |= pair.right;
      if (knows_partner_) left_to_partner_[tried.option] |= pair.left;
    }
    if (!is_live) return false;
    live_partners_.insert(tried.partner);
    is_idempotent_ = is_idempotent_ && relation.is_plain() && of_partner.data() != options_.data();
    return true;
  }

  const RecordDisjunction& disjunction_;
  const CaseTerms& terms_;
  const RecordType& type_;
  BitDomains& domains_;
  SideConditionsOfCase side_conditions_;
  std::span<const RecordDomain> options_;
  SmallDomain partners_;
  bool knows_partner_;

  // Only the first entries of these arrays are set: clearing them whole would take longer than most runs.
  std::size_t live_count_ = 0;
  std::array<std::uint8_t, SmallDomain::capacity> live_options_;
  /// What the trials have left of each option, in the order of `live_options_`.
  OptionDomains left_to_options_;
  /// The same for a known partner, by the number of its option.
  OptionDomains left_to_partner_;
  /// The union of the record's options, which refutes many cases in one test.
  RecordDomain any_option_{};
  SmallDomain live_partners_;
  /// Whether trying the live cases again would prune nothing more. That is sure only if their relations are
  /// plain, and none has the record itself as its partner.
  bool is_idempotent_ = true;
};

bool have_same_fields(const RecordType& one, const RecordType& other) {
  return &one == &other || std::ranges::equal(one.fields(), other.fields(), {}, &RecordField::all_values,
                                              &RecordField::all_values);
}

bool has_side_condition(const Relation& relation) {
  const detail::RelationRest* const rest = detail::RelationRest::of(relation);
  if (rest == nullptr) return false;
  return !rest->side_conditions.empty() || std::ranges::any_of(rest->choices, [](const auto& alternatives) {
    return std::ranges::any_of(alternatives, has_side_condition);
  });
}

void check_cases(const RecordDisjunction& disjunction) {
  if (!disjunction.terms || !disjunction.terms->type)
    throw std::invalid_argument("a disjunction needs terms with a type");
  if (disjunction.cases.empty()) throw std::invalid_argument("a disjunction needs a case");
  if (disjunction.cases.size() > BitScope::most_values)
    throw std::length_error("a disjunction has too many cases");
  const CaseTerms& terms = *disjunction.terms;
  for (const Case& each : disjunction.cases) {
    if (each.partner >= terms.partners.size() || each.relation >= terms.relations.size())
      throw std::out_of_range("a case names a partner or a relation that its terms lack");
    if (!disjunction.may_hold && has_side_condition(terms.relations[each.relation]))
      throw std::invalid_argument("a relation with a side condition needs may_hold");
  }
}

class CasePropagator final : public detail::RecordPropagator {
 public:
  explicit CasePropagator(RecordDisjunction disjunction) : disjunction_(std::move(disjunction)) {}

  Result propagate(BitDomains& domains) const override { return CaseTrial(disjunction_, domains).run(); }
  [[nodiscard]] std::string_view kind() const override { return "disjunction"; }

  [[nodiscard]] std::optional<IntVar> open_field(const BitDomains& domains) const override {
    SideConditionsOfCase side_conditions(disjunction_, domains);
    // Only fields are open by now, so this visits the one value of `choice`.
    domains.for_each_value(disjunction_.choice,
                           [&](std::size_t position) { side_conditions.of_case = position; });
    assert(domains[disjunction_.partner].is_singleton());
    const Case& chosen = disjunction_.cases[side_conditions.of_case];
    const CaseTerms& terms = *disjunction_.terms;
    const Relation& relation = terms.relations[chosen.relation];
    if (relation.is_plain()) return std::nullopt;
    // Selectors are assigned, so one option has values.
    while (domains.options(disjunction_.record)[side_conditions.option] == RecordDomain{})
      ++side_conditions.option;
    const RecordVar partner = terms.partners[chosen.partner];
    const auto open = detail::open_field_of(
        relation, *terms.type, {domains[partner], domains[disjunction_.record]}, side_conditions.may_hold);
    if (!open) return std::nullopt;
    return (open->is_left ? partner : disjunction_.record).field(open->field);
  }

  void check_types(std::span<const detail::RecordDeclaration> records) const override {
    const CaseTerms& terms = *disjunction_.terms;
    const auto fits = [&](RecordVar record) {
      return have_same_fields(*records[record.index()].type, *terms.type);
    };
    if (!fits(disjunction_.record) || !std::ranges::all_of(terms.partners, fits))
      throw std::invalid_argument("a record of a disjunction does not have the type of its terms");
  }

 private:
  RecordDisjunction disjunction_;
};

}  // namespace

Constraint any_case(RecordDisjunction disjunction) {
  check_cases(disjunction);
  const CaseTerms& terms = *disjunction.terms;
  BitScope scope = std::move(disjunction.watched);
  const auto partners = static_cast<std::uint32_t>(std::min(terms.partners.size(), SmallDomain::capacity));
  scope.ints.insert(scope.ints.end(),
                    {{disjunction.choice, static_cast<std::uint32_t>(disjunction.cases.size())},
                     {disjunction.partner, partners}});
  scope.records.reserve(scope.records.size() + terms.partners.size() + 1);
  scope.records.insert(scope.records.end(), terms.partners.begin(), terms.partners.end());
  scope.records.push_back(disjunction.record);
  return propagated_by(std::make_shared<CasePropagator>(std::move(disjunction)), std::move(scope));
}

}  // namespace lingcp::cp
