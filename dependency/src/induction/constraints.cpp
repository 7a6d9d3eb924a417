// Writes the constraints of an induced grammar. Each kind of rule is proposed for every role, and kept if the
// census has enough cases of it and few enough trees against it. The role `dep` is exempt from all, so every
// sentence has a tree.

#include "induction/constraints.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/core.h>

#include "induction/census.hpp"
#include "output/feature_values.hpp"
#include "reader/tokens.hpp"
#include "tagged/tags.hpp"

namespace lingcp::dependency::detail {
namespace {

/// Fewer cases are no evidence for a rule.
constexpr std::size_t least_cases = 20;
/// What the parser has room for, beside the categories and roles.
constexpr std::size_t most_agreement_features = 8;
constexpr std::size_t most_agreement_values = 20;
constexpr const char* unspecified_role = "dep";

/// The most frequent first.
std::vector<std::string> by_frequency(const Counts& counts, std::size_t most = SIZE_MAX) {
  std::vector<std::string> keys;
  for (const auto& count : counts) keys.push_back(count.first);
  std::ranges::stable_sort(keys, std::greater{}, [&](const std::string& key) { return counts.at(key); });
  keys.resize(std::min(keys.size(), most));
  return keys;
}

/// Gives each text of the treebank a name that the grammar language allows, and no two the same.
class Names {
 public:
  const std::string& operator()(const std::string& text) {
    if (const auto known = names_.find(text); known != names_.end()) return known->second;
    std::string name = as_name(text);
    while (is_keyword(name) || !taken_.insert(name).second) name += '_';
    return names_[text] = name;
  }

 private:
  std::map<std::string, std::string> names_;
  std::set<std::string> taken_{"root", "category"};
};

class ConstraintWriter {
 public:
  ConstraintWriter(std::span<const AnnotatedTree> trees, const InductionOptions& options)
      : census_(trees),
        tolerance_(options.tolerance),
        least_count_(options.least_count ? *options.least_count : default_least_count()),
        categories_(by_frequency(census_.categories, most_values_of_a_feature)) {
    Counts counts;
    for (const auto& [deprel, role] : census_.roles) counts[deprel] = role.count;
    counts.erase(unspecified_role);
    roles_ = by_frequency(counts, most_values_of_a_feature - 2);
    choose_features();
  }

  std::string write() && {
    text_ += fmt::format("order {}    # {} of {} trees have no crossing edges\n",
                         holds(census_.is_projective) ? "projective" : "free",
                         census_.trees - census_.is_projective.excluded, census_.trees);
    write_values();
    text_ += "\n# Direction, agreement, and roles that exclude each other, with the evidence for each.\n";
    write_roles();
    text_ += "\n# Which arcs exist: ? is at most one, and * any number.\n";
    write_root();
    for (const std::string& category : categories_) write_token(category);
    std::vector<std::string> slots;
    for (const std::string& role : roles_) slots.push_back(role_name_(role) + quantifier(role));
    slots.push_back(role_name_(unspecified_role) + '*');
    text_ += fmt::format("token *: takes({})\n", separated(slots, ", "));
    write_conllu_names();
    return std::move(text_);
  }

 private:
  [[nodiscard]] bool holds(Tally rule) const {
    return rule.cases >= least_cases && is_tolerable(rule.excluded, rule.trees);
  }
  [[nodiscard]] bool is_tolerable(std::size_t excluded, std::size_t trees) const {
    return static_cast<double>(excluded) <= tolerance_ * static_cast<double>(trees);
  }
  /// The rare arcs of a large treebank are mostly slips. But forbidding them is a constraint like any other.
  [[nodiscard]] std::size_t default_least_count() const {
    auto least = static_cast<std::size_t>(std::max(1.0, std::log10(census_.words) - 2));
    const auto is_too_rare = [&](std::size_t count) { return count < least; };
    while (!is_tolerable(static_cast<std::size_t>(std::ranges::count_if(census_.rarest_arcs, is_too_rare)),
                         census_.trees) &&
           least > 1)
      --least;
    return least;
  }
  [[nodiscard]] char quantifier(const std::string& role) const {
    return holds(census_.roles.at(role).is_alone) ? '?' : '*';
  }
  const std::string& value_name(const std::string& feature, const std::string& value) {
    return value_names_[feature](value);
  }

  /// Only those that some role agrees in.
  void choose_features() {
    Counts agreements;
    for (const std::string& role : roles_) {
      for (const auto& [feature, agrees] : census_.roles.at(role).agrees) {
        const std::size_t values = census_.features.at(feature).size();
        if (holds(agrees) && values > 1 && values <= most_agreement_values)
          agreements[feature] += agrees.cases;
      }
    }
    features_ = by_frequency(agreements, most_agreement_features);
  }

  /// With its feature, if some other value has the name too.
  std::string category_test(const std::string& category) {
    const std::string& name = category_name_(category);
    for (const std::string& feature : features_) {
      for (const auto& value : census_.features.at(feature)) {
        if (value_name(feature, value.first) == name) return "category=" + name;
      }
    }
    return name;
  }

  /// Empty if none is frequent enough.
  std::string one_of(const Counts& categories, std::size_t least_count) {
    std::vector<std::string> names;
    for (const std::string& category : by_frequency(categories)) {
      if (categories.at(category) >= least_count && std::ranges::count(categories_, category) > 0)
        names.push_back(category_test(category));
    }
    return separated(names, " | ");
  }

  void write_values() {
    text_ += "category:";
    for (const std::string& category : categories_) text_ += ' ' + category_name_(category);
    for (const std::string& feature : features_) {
      text_ += fmt::format("\nfeature {}:", feature_name_(feature));
      for (const std::string& value : by_frequency(census_.features.at(feature)))
        text_ += ' ' + value_name(feature, value);
    }
    text_ += '\n';
  }

  void write_condition(const std::string& condition, Tally evidence) {
    if (!holds(evidence)) return;
    text_ +=
        fmt::format("{}\n  {:<32} # {} of {} trees", std::exchange(is_first_condition_, false) ? ":" : "",
                    condition, evidence.trees - evidence.excluded, evidence.trees);
  }

  void write_roles() {
    for (auto deprel = roles_.begin(); deprel != roles_.end(); ++deprel) {
      const RoleCensus& role = census_.roles.at(*deprel);
      text_ += "role " + role_name_(*deprel);
      is_first_condition_ = true;
      write_condition("dependent precedes head", role.precedes);
      write_condition("dependent follows head", role.follows);
      for (const std::string& feature : features_) {
        if (role.agrees.contains(feature))
          write_condition(fmt::format("agree({})", feature_name_(feature)), role.agrees.at(feature));
      }
      // Such as nsubj and nsubj:pass, which would otherwise give a verb two subjects.
      for (const std::string& other : std::span(roles_.begin(), deprel)) {
        if (without_subtype(other) != without_subtype(*deprel) || quantifier(other) != '?') continue;
        const std::size_t both = role.with_sister.contains(other) ? role.with_sister.at(other).excluded : 0;
        write_condition("not head has " + role_name_(other),
                        {role.is_alone.cases, role.is_alone.trees, both});
      }
      text_ += '\n';
    }
    text_ += fmt::format(
        "role {}    # Any word takes any other in this role, so that every sentence has a tree.\n",
        role_name_(unspecified_role));
  }

  void write_root() {
    const std::string roots = one_of(census_.root_categories, 1);
    if (roots.empty()) return;
    text_ +=
        fmt::format("root: head is ({}) or head has {}\n  or head starts sentence and head ends sentence\n",
                    roots, role_name_(unspecified_role));
  }

  void write_token(const std::string& category) {
    text_ += fmt::format("token upos={}: {}, takes(\n", in_quotes(category), category_test(category));
    for (const std::string& role : roles_) {
      const auto& arcs = census_.roles.at(role).arcs;
      const std::string dependents = arcs.contains(category) ? one_of(arcs.at(category), least_count_) : "";
      if (!dependents.empty())
        text_ += fmt::format("  {}[{}]{},\n", role_name_(role), dependents, quantifier(role));
    }
    text_ += fmt::format("  {}*)\n", role_name_(unspecified_role));
  }

  void write_conllu_names() {
    text_ += "\n# The names in CoNLL-U.\n";
    const auto add = [this](const std::string& value, const std::string& name) {
      text_ += fmt::format("conllu {}: {}\n", value, in_quotes(name));
    };
    for (const std::string& category : categories_) add(category_test(category), category);
    for (const std::string& feature : features_) {
      for (const auto& value : census_.features.at(feature))
        add(feature_name_(feature) + '=' + value_name(feature, value.first), feature + '=' + value.first);
    }
    add("fills(root)", by_frequency(census_.root_deprels).front());
    for (const std::string& role : roles_) {
      if (role_name_(role) != role) add(fmt::format("fills({})", role_name_(role)), role);
    }
  }

  Census census_;
  double tolerance_;
  std::size_t least_count_;
  std::vector<std::string> categories_;
  std::vector<std::string> roles_;
  std::vector<std::string> features_;
  Names category_name_;
  Names role_name_;
  Names feature_name_;
  std::map<std::string, Names> value_names_;
  bool is_first_condition_ = true;
  std::string text_;
};

}  // namespace

std::string in_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') quoted += '\\';
    quoted += letter == '\n' || letter == '\r' ? ' ' : letter;
  }
  return quoted + '"';
}

std::string induce_constraints(std::span<const AnnotatedTree> trees, const InductionOptions& options) {
  return ConstraintWriter(trees, options).write();
}

}  // namespace lingcp::dependency::detail
