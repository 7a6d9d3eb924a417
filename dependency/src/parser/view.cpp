// The model's own variables count words from 0 and skip punctuation. Those of the view that hold positions
// are derived from them, and cost nothing until they are used.

#include <algorithm>
#include <stdexcept>

#include <fmt/core.h>

#include <lingcp/cp/bit_propagator.hpp>
#include <lingcp/cp/tree.hpp>
#include <lingcp/dependency/view.hpp>

#include "parser/parse_model.hpp"
#include "tagged/look_up.hpp"

namespace lingcp::dependency {

struct detail::ViewVariables {
  std::shared_ptr<const ParseVariables> model;
  /// By node: its position in the sentence, and 0 for the top.
  std::vector<int> positions{};
  /// The rest is by position, and position 0 stands above the root.
  std::vector<std::optional<Node>> words{};
  std::vector<cp::IntVar> heads{};
  std::vector<cp::IntVar> hosts{};
  std::vector<cp::SetVar> yields{};
  /// For each word, by the value of `fills`. In place of the root's are the daughters in any role.
  std::vector<std::vector<cp::SetVar>> daughters{};

  [[nodiscard]] const Sentence& sentence() const { return *model->candidates.sentence; }
  [[nodiscard]] Node word_at(std::size_t position) const {
    if (position == 0 || position >= words.size())
      throw std::out_of_range(
          fmt::format("there is no word {}: they count from 1 to {}", position, words.size() - 1));
    if (!words[position])
      throw std::out_of_range(fmt::format("word {} is punctuation, which the parser leaves out", position));
    return *words[position];
  }
  [[nodiscard]] std::size_t checked(std::size_t position) const {
    return index_of(positions[word_at(position)]);
  }
};

namespace {

using detail::FeatureId;
using detail::Layer;
using detail::Node;
using detail::ViewVariables;

void number_words(ViewVariables& view) {
  const detail::Sentence& sentence = view.sentence();
  view.words.resize(std::max(sentence.words.size(), sentence.tokens.size()) + 1);
  for (Node word = 0; word < sentence.words.size(); ++word) {
    const std::size_t position = sentence.words[word].token + 1;
    view.positions.push_back(static_cast<int>(position));
    view.words[position] = word;
  }
  view.positions.push_back(0);
}

/// Position 0 is the root of a tree over all positions, and the punctuation that is left out hangs from it.
std::vector<cp::IntVar> heads_by_position(cp::Model& model, const ViewVariables& view, Layer layer) {
  const auto constant = [&](std::size_t value) {
    return model.derived_int_var({static_cast<int>(value)},
                                 [](cp::IntVar /*head*/) { return cp::constant(true); });
  };
  std::vector<cp::IntVar> heads{constant(view.words.size())};
  for (std::size_t position = 1; position < view.words.size(); ++position) {
    const auto word = view.words[position];
    heads.push_back(!word ? constant(0)
                          : model.derived_int_var(
                                cp::IntSet(view.positions),
                                [positions = view.positions, node = (*view.model)[layer].heads[*word]](
                                    cp::IntVar head) { return head == cp::select_int(positions, node); }));
  }
  return heads;
}

void add_yields(cp::Model& model, ViewVariables& view) {
  const auto definition = std::make_shared<std::optional<cp::Constraint>>();
  for (std::size_t position = 0; position < view.words.size(); ++position) {
    view.yields.push_back(
        model.derived_set_var(cp::IntSet::range(0, static_cast<int>(view.words.size()) - 1),
                              [definition](cp::SetVar /*yield*/) { return definition->value(); }));
  }
  *definition = cp::tree_with_yields(view.heads, view.yields);
}

/// x ∈ ρ(w) exactly if x has the head w and the role ρ.
cp::Constraint daughters_are(cp::SetVar daughters, const detail::ParseVariables& variables,
                             const std::vector<int>& positions, Node head, int role) {
  const detail::TreeVariables& tree = variables[Layer::syntax];
  std::vector<cp::Constraint> memberships;
  for (Node word = 0; word < tree.heads.size(); ++word) {
    cp::Constraint is_daughter = tree.heads[word] == static_cast<int>(head);
    if (role != detail::root_value) is_daughter = is_daughter && tree.labels[word] == role;
    memberships.push_back(cp::equiv(cp::member(positions[word], daughters), is_daughter));
  }
  return cp::all_of(std::move(memberships));
}

void add_daughters(cp::Model& model, ViewVariables& view) {
  const auto positions =
      std::make_shared<const std::vector<int>>(view.positions.begin(), view.positions.end() - 1);
  const cp::IntSet universe(*positions);
  view.daughters.resize(positions->size());
  for (Node word = 0; word < positions->size(); ++word) {
    for (int role = 0; role < std::ssize(view.sentence().grammar->role_names()); ++role) {
      view.daughters[word].push_back(
          model.derived_set_var(universe, [variables = view.model, positions, word, role](cp::SetVar set) {
            return daughters_are(set, *variables, *positions, word, role);
          }));
    }
  }
}

std::size_t feature_named(const ViewVariables& view, std::string_view name) {
  const std::vector<detail::Feature>& features = view.sentence().grammar->features;
  const auto feature = std::ranges::find(features, name, &detail::Feature::name);
  if (feature == features.end())
    throw std::out_of_range(fmt::format("the grammar has no feature '{}'", name));
  return detail::index_of(feature - features.begin());
}

int value_named(const ViewVariables& view, std::size_t feature, std::string_view name,
                std::string_view kind) {
  const std::vector<std::string>& values = view.sentence().grammar->features[feature].values;
  const auto value = std::ranges::find(values, name);
  if (value == values.end()) throw std::out_of_range(fmt::format("the grammar has no {} '{}'", kind, name));
  return static_cast<int>(value - values.begin());
}

void require_topology(const ViewVariables& view) {
  if (!view.model->candidates.is_topological())
    throw std::logic_error("the grammar's order is not topological, so it has no hosts or fields");
}

}  // namespace

std::size_t ParseView::size() const { return variables_->words.size() - 1; }

cp::IntVar ParseView::head(std::size_t word) const { return variables_->heads[variables_->checked(word)]; }
cp::IntVar ParseView::role(std::size_t word) const { return feature(word, "fills"); }
cp::IntVar ParseView::entry(std::size_t word) const {
  return variables_->model->entries[variables_->word_at(word)];
}
cp::IntVar ParseView::feature(std::size_t word, std::string_view name) const {
  return variables_->model->features[variables_->word_at(word)].field(feature_named(*variables_, name));
}
cp::SetVar ParseView::daughters(std::size_t word) const {
  return variables_->daughters[variables_->word_at(word)][detail::root_value];
}
cp::SetVar ParseView::daughters(std::size_t word, std::string_view role) const {
  const int value = role_value(role);
  if (value == detail::root_value) throw std::out_of_range("the root is no word's daughter");
  return variables_->daughters[variables_->word_at(word)][detail::index_of(value)];
}
cp::SetVar ParseView::yield(std::size_t word) const { return variables_->yields[variables_->checked(word)]; }
cp::IntVar ParseView::host(std::size_t word) const {
  require_topology(*variables_);
  return variables_->hosts[variables_->checked(word)];
}
cp::IntVar ParseView::field(std::size_t word) const {
  require_topology(*variables_);
  return feature(word, "lands");
}

int ParseView::role_value(std::string_view role) const {
  return value_named(*variables_, index_of(FeatureId::fills), role, "role");
}
int ParseView::field_value(std::string_view field) const {
  return value_named(*variables_, index_of(FeatureId::lands), field, "field");
}
int ParseView::feature_value(std::string_view feature, std::string_view value) const {
  return value_named(*variables_, feature_named(*variables_, feature), value, feature);
}

Tree ParseView::value_in(const cp::Solution& solution) const {
  const detail::ParseVariables& variables = *variables_->model;
  const auto has = [&](const auto& row) {
    return std::ranges::all_of(row, [&](auto each) { return solution.bits().has(each); });
  };
  if (!has(variables.features) || !has(variables.entries) || !has(variables.trees[0].heads) ||
      !has(variables.trees[1].heads))
    throw std::out_of_range("a solution of another model");
  const auto is_assigned = [&](cp::IntVar variable) { return solution.is_assigned(variable); };
  const auto is_decided = [&](const detail::TreeVariables& tree) {
    return std::ranges::all_of(tree.slots, is_assigned);
  };
  if (!std::ranges::all_of(variables.entries, is_assigned) ||
      !std::ranges::all_of(variables.trees, is_decided))
    throw std::logic_error("the parse is not decided yet");
  detail::Analysis analysis;
  variables.read(solution, analysis);
  return with_all_tokens(variables_->sentence(), tree_of(variables_->sentence(), analysis));
}

ParseView add_to(cp::Model& model, const Problem& problem) {
  auto view = std::make_shared<ViewVariables>(ViewVariables{detail::add_sentence(model, problem.sentence())});
  number_words(*view);
  view->heads = heads_by_position(model, *view, Layer::syntax);
  if (view->model->candidates.is_topological())
    view->hosts = heads_by_position(model, *view, Layer::topology);
  add_yields(model, *view);
  add_daughters(model, *view);
  return ParseView(std::move(view));
}

}  // namespace lingcp::dependency
