#include <bit>

#include <lingcp/dependency/treebank.hpp>

#include "ranking/violation_messages.hpp"
#include "tagged/annotation.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency {
namespace detail {
namespace {

/// No grammar has this value of `fills`.
constexpr std::uint64_t unknown_role = std::uint64_t{1} << most_values_of_a_feature;

/// Several roles can have one DEPREL. Word by word, this takes the one that breaks the least.
void choose_roles(const Candidates& candidates, TreeDomains& tree) {
  const std::vector<std::uint64_t> named = tree.roles;
  for (std::uint64_t& roles : tree.roles) roles &= -roles;
  for (Node word = 0; word < named.size(); ++word) {
    std::pair<std::size_t, std::uint64_t> best{SIZE_MAX, tree.roles[word]};
    for (std::uint64_t rest = std::has_single_bit(named[word]) ? 0 : named[word]; rest != 0;
         rest &= rest - 1) {
      tree.roles[word] = rest & -rest;
      best = std::min(best, {ViolationFinder(candidates, tree).violations().size(), tree.roles[word]});
    }
    tree.roles[word] = best.second;
  }
}

}  // namespace
}  // namespace detail

std::vector<Violation> check(const Grammar& grammar, const TaggedSentence& sentence, SearchOptions options) {
  using namespace detail;
  require_parsable_length(sentence.words.size(), sentence.location);
  if (auto fault = tree_fault(annotated_heads(sentence)))
    return {{Violation::Kind::tree, fault->first, std::move(fault->second)}};
  const auto looked_up = grammar.problem(sentence, {.heads = true}).sentence();
  TreeDomains tree;
  for (const LookedUpWord& word : looked_up->words) {
    const std::uint64_t roles = roles_named(*looked_up->grammar, sentence.words[word.token].deprel);
    tree.heads.push_back(NodeSet::of(word.given_head.value_or(0)));
    tree.roles.push_back(roles == 0 ? unknown_role : roles);
  }
  if (tree.heads.empty()) return {};
  const auto verdict = is_parse(*looked_up, tree, std::move(options));
  if (!verdict)
    throw textio::Error(sentence.location,
                        "the search was cut short, so there is no verdict; raise the limit");
  if (*verdict) return {};
  const Candidates candidates(looked_up, {});
  choose_roles(candidates, tree);
  return violations_of(candidates, tree);
}

}  // namespace lingcp::dependency
