#include "verifier/verify.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <span>

#include "verifier/overlap_counter.hpp"

namespace lingcp::latcode {
namespace {

using Violation = std::optional<std::string>;

class Verifier {
 public:
  Verifier(const Hierarchy& hierarchy, const ModuleEncoding& module)
      : hierarchy_(hierarchy), module_(module), overlaps_(module.bits), last_held_by_(module.bits) {}

  Violation run() {
    if (module_.codes.size() != module_.types.size()) return "there is not one code for each type";
    for (const auto check : {&Verifier::check_code, &Verifier::check_links, &Verifier::check_children}) {
      for (const TypeId type : module_.types) {
        if (Violation violation = (this->*check)(type)) return violation;
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const Code* code_of(TypeId type) const {
    const auto found = std::ranges::lower_bound(module_.types, type);
    if (found == module_.types.end() || *found != type) return nullptr;
    return &module_.codes[static_cast<std::size_t>(found - module_.types.begin())];
  }

  Violation check_code(TypeId type) {
    const Code& code = *code_of(type);
    const bool ascends = std::ranges::adjacent_find(code, std::greater_equal{}) == code.end();
    if (ascends && code.size() > module_.lambda && code.back() < module_.bits) return std::nullopt;
    return "the code of " + hierarchy_.name(type) + " is malformed";
  }

  Violation check_links(TypeId type) {
    const Code& code = *code_of(type);
    for (const std::uint32_t bit : code) last_held_by_[bit] = &code;
    const auto is_inherited = [&](std::uint32_t bit) { return last_held_by_[bit] == &code; };
    for (const TypeId child : hierarchy_.children(type)) {
      const Code* part = code_of(child);
      if (part == nullptr || part->size() >= code.size() || !std::ranges::all_of(*part, is_inherited)) {
        return "the code of " + hierarchy_.name(child) + " is no proper part of that of " +
               hierarchy_.name(type);
      }
    }
    return std::nullopt;
  }

  struct Child {
    TypeId type;
    const Code* code;
  };

  [[nodiscard]] std::vector<Child> children_by_length(TypeId type) const {
    std::vector<Child> children;
    children.reserve(hierarchy_.children(type).size());
    for (const TypeId child : hierarchy_.children(type)) children.push_back({child, code_of(child)});
    std::ranges::sort(children, std::greater{}, [](Child child) { return child.code->size(); });
    return children;
  }

  /// Codes of λ+1 bits can clash with each other only by being equal. Most codes are such, so they are not
  /// compared in pairs.
  Violation check_children(TypeId type) {
    std::vector<TypeId> wide;
    std::map<Code, TypeId> narrow;
    for (const auto [child, its_code] : children_by_length(type)) {
      const Code& code = *its_code;
      if (code.size() > module_.lambda + 1) {
        if (Violation violation = check_against(child, wide)) return violation;
        overlaps_.add(code);
        wide.push_back(child);
      } else if (const auto [twin, is_new] = narrow.try_emplace(code, child); !is_new) {
        return wrong_join(child, twin->second);
      }
    }
    for (const auto& entry : narrow) {
      if (Violation violation = check_against(entry.second, wide)) return violation;
    }
    overlaps_.clear();
    return std::nullopt;
  }

  struct Join {
    TypeId other;
    TypeId join;
  };

  /// A common child of two types is their join. That spares most intersections of extents.
  [[nodiscard]] std::vector<Join> joins_one_link_below(TypeId type) const {
    std::vector<Join> joins;
    for (const TypeId child : hierarchy_.children(type)) {
      for (const TypeId other : hierarchy_.parents(child)) {
        if (other != type) joins.push_back({other, child});
      }
    }
    std::ranges::sort(joins, {}, &Join::other);
    return joins;
  }

  /// The links are sound, so the code of a join lies within both codes, and counting bits is enough.
  [[nodiscard]] Violation check_against(TypeId type, std::span<const TypeId> siblings) {
    const auto shared = overlaps_.shared_with(*code_of(type));
    if (std::ranges::all_of(shared, [&](std::uint32_t count) { return count <= module_.lambda; }))
      return std::nullopt;
    const auto joins = joins_one_link_below(type);
    for (std::size_t sibling = 0; sibling < siblings.size(); ++sibling) {
      if (shared[sibling] <= module_.lambda) continue;
      const auto near = std::ranges::lower_bound(joins, siblings[sibling], {}, &Join::other);
      const bool is_near = near != joins.end() && near->other == siblings[sibling];
      const auto join = is_near ? near->join : hierarchy_.join(type, siblings[sibling]);
      if (!join || code_of(*join)->size() != shared[sibling]) return wrong_join(type, siblings[sibling]);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string wrong_join(TypeId left, TypeId right) const {
    return "the codes of " + hierarchy_.name(left) + " and " + hierarchy_.name(right) + " give a wrong join";
  }

  const Hierarchy& hierarchy_;
  const ModuleEncoding& module_;
  /// Holds the wide siblings.
  OverlapCounter overlaps_;
  /// For each bit, the last code with it whose links were checked.
  std::vector<const Code*> last_held_by_;
};

}  // namespace

std::optional<std::string> find_violation(const Hierarchy& hierarchy, const ModuleEncoding& module) {
  return Verifier(hierarchy, module).run();
}

}  // namespace lingcp::latcode
