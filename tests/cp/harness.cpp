#include "harness.hpp"

#include <algorithm>

namespace lingcp::test {
namespace {

/// Both a store and, when it is ground, an assignment. Domains and bounds are bit masks.
struct Box {
  std::array<unsigned, 3> domain{};
  std::array<unsigned, 4> lower{};
  std::array<unsigned, 4> upper{};

  auto operator<=>(const Box&) const = default;

  [[nodiscard]] bool contains(const Box& other) const {
    bool inside = true;
    for (std::size_t i = 0; i < domain.size(); ++i) inside = inside && (other.domain[i] & ~domain[i]) == 0;
    for (std::size_t i = 0; i < lower.size(); ++i) {
      inside = inside && (lower[i] & ~other.lower[i]) == 0 && (other.upper[i] & ~upper[i]) == 0;
    }
    return inside;
  }
  void widen(const Box& other) {
    for (std::size_t i = 0; i < domain.size(); ++i) domain[i] |= other.domain[i];
    for (std::size_t i = 0; i < lower.size(); ++i) {
      lower[i] &= other.lower[i];
      upper[i] |= other.upper[i];
    }
  }
  [[nodiscard]] bool is_ground() const {
    return lower == upper &&
           std::ranges::all_of(domain, [](unsigned mask) { return (mask & (mask - 1)) == 0; });
  }
  [[nodiscard]] Values values() const {
    Values result{.s = lower};
    for (std::size_t i = 0; i < domain.size(); ++i) result.n[i] = std::countr_zero(domain[i]);
    return result;
  }
  [[nodiscard]] std::string text() const {
    std::string out;
    for (const unsigned mask : domain) out += to_string(set_of(mask)) + " ";
    for (std::size_t i = 0; i < lower.size(); ++i) {
      out += to_string(set_of(lower[i])) + ".." + to_string(set_of(upper[i])) + " ";
    }
    return out;
  }
};

std::vector<Box> all_boxes(const Specimen& specimen, bool only_ground) {
  std::vector<Box> boxes(1);
  const auto vary = [&](unsigned options, const auto& set_option) {
    std::vector<Box> varied;
    for (Box box : boxes) {
      for (unsigned option = 0; option < options; ++option) {
        if (set_option(box, option) && (!only_ground || box.is_ground())) varied.push_back(box);
      }
    }
    boxes = std::move(varied);
  };
  const unsigned subsets = 1U << static_cast<unsigned>(specimen.elements);
  for (std::size_t i = 0; i < specimen.ints; ++i) {
    vary(8, [&](Box& box, unsigned option) { return (box.domain[i] = option) != 0; });
  }
  for (std::size_t i = 0; i < specimen.sets; ++i) {
    vary(subsets * subsets, [&](Box& box, unsigned option) {
      box.lower[i] = option / subsets;
      box.upper[i] = option % subsets;
      return (box.lower[i] & ~box.upper[i]) == 0;
    });
  }
  return boxes;
}

std::vector<Box> solutions_of(const Specimen& specimen) {
  std::vector<Box> boxes = all_boxes(specimen, true);
  std::erase_if(boxes, [&](const Box& box) { return !specimen.predicate(box.values()); });
  return boxes;
}

unsigned mask_of(const cp::IntSet& set) {
  unsigned mask = 0;
  for (const int element : set.elements()) mask |= 1U << static_cast<unsigned>(element);
  return mask;
}

class Instance {
 public:
  Instance(const Specimen& specimen, const Box& box) : specimen_(specimen) {
    for (std::size_t i = 0; i < specimen.ints; ++i) variables.n[i] = model.int_var(set_of(box.domain[i]));
    for (std::size_t i = 0; i < specimen.sets; ++i) {
      variables.s[i] = model.set_var(set_of(box.upper[i]));
      model.post(cp::subset(set_of(box.lower[i]), variables.s[i]));
    }
  }

  [[nodiscard]] Box read(const cp::Store& store) const {
    Box box;
    for (std::size_t i = 0; i < specimen_.ints; ++i) box.domain[i] = mask_of(store.domain(variables.n[i]));
    for (std::size_t i = 0; i < specimen_.sets; ++i) {
      box.lower[i] = mask_of(store.lower_bound(variables.s[i]));
      box.upper[i] = mask_of(store.upper_bound(variables.s[i]));
    }
    return box;
  }

  cp::Model model;
  Variables variables;

 private:
  const Specimen& specimen_;
};

Box widest_box(const Specimen& specimen) {
  const std::vector<Box> points = all_boxes(specimen, true);
  Box box = points[0];
  for (const Box& point : points) box.widen(point);
  return box;
}

std::string first_wrong_pruning(const Specimen& specimen) {
  const std::vector<Box> solutions = solutions_of(specimen);
  const cp::Constraint constraint = specimen.constraint(Instance(specimen, widest_box(specimen)).variables);
  for (const Box& box : all_boxes(specimen, false)) {
    std::optional<Box> hull;
    for (const Box& solution : solutions) {
      if (!box.contains(solution)) continue;
      if (!hull) hull = solution;
      hull->widen(solution);
    }
    Instance instance(specimen, box);
    instance.model.post(constraint);
    const auto store = cp::propagate(instance.model);
    const auto pruned = store ? std::optional(instance.read(*store)) : std::nullopt;
    if (hull && !(pruned && pruned->contains(*hull))) return "loses a solution in " + box.text();
    if (!hull && pruned && pruned->is_ground()) return "accepts a non-solution in " + box.text();
    if (specimen.pruning == Pruning::complete && pruned != hull) return "prunes too little in " + box.text();
  }
  return "";
}

/// The constraint or its negation, as a Boolean says. `unused` decides how the clauses are tested.
std::string first_wrong_clause(const Specimen& specimen, int unused) {
  Instance instance(specimen, widest_box(specimen));
  const cp::Constraint constraint = specimen.constraint(instance.variables);
  const cp::IntVar truth = instance.model.int_var({0, unused});
  instance.model.post(cp::equiv(truth == unused, constraint));
  instance.model.distribute(
      std::vector(instance.variables.s.begin(), instance.variables.s.begin() + specimen.sets));
  instance.model.distribute(
      std::vector(instance.variables.n.begin(), instance.variables.n.begin() + specimen.ints));
  auto solutions = solve(instance.model);
  for (const cp::Solution& solution : solutions) {
    const Box point = instance.read(solution);
    if (specimen.predicate(point.values()) != (solution[truth] == unused)) return "misjudges " + point.text();
  }
  if (solutions.statistics().failures > 0) return "keeps a dead clause";
  return solutions.statistics().solutions == all_boxes(specimen, true).size() ? "" : "drops a live clause";
}

}  // namespace

cp::IntSet set_of(unsigned mask) {
  cp::IntSet set;
  for (; mask != 0; mask &= mask - 1) set.insert(std::countr_zero(mask));
  return set;
}

std::string first_wrong_solution(const Specimen& specimen, cp::Strategy strategy) {
  Instance instance(specimen, widest_box(specimen));
  const Variables& variables = instance.variables;
  instance.model.post(specimen.constraint(variables));
  instance.model.distribute(std::vector(variables.s.begin(), variables.s.begin() + specimen.sets), strategy);
  instance.model.distribute(std::vector(variables.n.begin(), variables.n.begin() + specimen.ints), strategy);
  std::vector<Box> found;
  for (const cp::Solution& solution : solve(instance.model)) found.push_back(instance.read(solution));
  std::vector<Box> expected = solutions_of(specimen);
  std::ranges::sort(found);
  std::ranges::sort(expected);
  const auto [extra, missing] = std::ranges::mismatch(found, expected);
  if (missing != expected.end()) return "the solutions differ at " + missing->text();
  return extra == found.end() ? "" : "finds the non-solution " + extra->text();
}

std::string first_fault_without_negation(const Specimen& specimen) {
  return first_wrong_pruning(specimen) + first_wrong_solution(specimen);
}

std::string first_fault(const Specimen& specimen) {
  Specimen negated = specimen;
  negated.constraint = [&](const Variables& variables) { return !specimen.constraint(variables); };
  negated.predicate = std::not_fn(specimen.predicate);
  std::string fault = first_fault_without_negation(specimen);
  if (fault.empty()) fault = first_wrong_solution(negated);
  for (const int one_word_many_words_or_space : {1, 200, 1000}) {
    if (fault.empty()) fault = first_wrong_clause(specimen, one_word_many_words_or_space);
  }
  return fault;
}

}  // namespace lingcp::test
