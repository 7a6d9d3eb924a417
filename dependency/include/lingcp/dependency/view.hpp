#pragma once
// A sentence as part of a model of your own:
//
//   const ParseView parse = model.add(grammar.problem("Der Mann sieht die Frau mit dem Hund."));
//   model.post(parse.head(8) == 5);
//   for (const cp::Solution& solution : lingcp::solve(model)) use(solution[parse]);

#include <cstddef>
#include <memory>
#include <string_view>
#include <utility>

#include <lingcp/cp/model.hpp>
#include <lingcp/dependency/grammar.hpp>

namespace lingcp::dependency {

namespace detail {
struct ViewVariables;
}

/// The variables of a sentence, in the model that it was added to and in that model's copies.
///
/// Words count from 1, as in `Tree`, and head 0 is the root. A word or a name that the sentence or its
/// grammar lacks throws `std::out_of_range`. So does the punctuation of a tagged sentence that the parser
/// leaves out.
class ParseView {
 public:
  explicit ParseView(std::shared_ptr<const detail::ViewVariables> variables)
      : variables_(std::move(variables)) {}

  /// The number of words.
  [[nodiscard]] std::size_t size() const;

  [[nodiscard]] cp::IntVar head(std::size_t word) const;
  [[nodiscard]] cp::IntVar role(std::size_t word) const;
  /// The position of its lexical entry among those of its form, from 0.
  [[nodiscard]] cp::IntVar entry(std::size_t word) const;
  /// A declared feature, or "category".
  [[nodiscard]] cp::IntVar feature(std::size_t word, std::string_view name) const;
  [[nodiscard]] cp::SetVar daughters(std::size_t word) const;
  [[nodiscard]] cp::SetVar daughters(std::size_t word, std::string_view role) const;
  /// The word and all below it in the syntax tree.
  [[nodiscard]] cp::SetVar yield(std::size_t word) const;
  /// These two throw `std::logic_error` unless the order is topological.
  [[nodiscard]] cp::IntVar host(std::size_t word) const;
  [[nodiscard]] cp::IntVar field(std::size_t word) const;

  /// The numbers that stand for names: their order of declaration. For roles and fields, 0 is "root".
  [[nodiscard]] int role_value(std::string_view role) const;
  [[nodiscard]] int field_value(std::string_view field) const;
  [[nodiscard]] int feature_value(std::string_view feature, std::string_view value) const;

  /// `solution[view]`. Throws `std::logic_error` for a store in which the parse is still open.
  [[nodiscard]] Tree value_in(const cp::Solution& solution) const;

 private:
  std::shared_ptr<const detail::ViewVariables> variables_;
};

/// `model.add(problem)`. Each labelled tree counts as one solution, if some choice of entries, features,
/// hosts and fields meets all constraints of the model. To list those choices too, distribute on them.
ParseView add_to(cp::Model& model, const Problem& problem);

}  // namespace lingcp::dependency
