#pragma once
// Type codes as part of a user's `cp::Model`.

#include <cstddef>
#include <string_view>
#include <utility>
#include <vector>

#include <lingcp/cp/model.hpp>
#include <lingcp/latcode/encoding.hpp>
#include <lingcp/latcode/hierarchy.hpp>

namespace lingcp::latcode {

/// The encodings of a whole hierarchy, as one module, with this λ and this length.
struct CodeProblem {
  Hierarchy hierarchy;
  unsigned lambda = 0;
  std::size_t bits = 0;
};

class CodeView;

/// What `cp::Model::add` calls. It posts the set program of Skala et al., and adds a phase of search that
/// tries codes with few and low bits first. Every encoding is a solution, also one that only renumbers the
/// bits of another or leaves some unused, since a further constraint may tell them apart.
///
/// A λ above `max_lambda` throws `std::invalid_argument`. There is a constraint for each pair of siblings:
/// more than 100,000 pairs, or as many bits, throw `std::length_error`. The model is then unchanged.
CodeView add_to(cp::Model& model, const CodeProblem& problem);

/// The variables of a `CodeProblem`, in the model that it was added to and in that model's copies.
class CodeView {
 public:
  /// The positions of the type's one bits, from 0. An unknown type throws `std::out_of_range`.
  [[nodiscard]] cp::SetVar code(TypeId type) const { return codes_.at(index_of(type)); }
  [[nodiscard]] cp::SetVar code(std::string_view type) const;

  /// Of the encodings that differ only in the numbers of their bits, this keeps at least one and removes
  /// most. It makes the proof that there is none far shorter. Post it only if no other constraint tells bits
  /// apart.
  [[nodiscard]] cp::Constraint bits_in_order() const;

  /// `solution[view]`. Throws `std::logic_error` if a code is not assigned.
  [[nodiscard]] Encoding value_in(const cp::Store& solution) const;

 private:
  friend CodeView add_to(cp::Model& model, const CodeProblem& problem);
  explicit CodeView(Hierarchy hierarchy) : hierarchy_(std::move(hierarchy)) {}

  Hierarchy hierarchy_;
  std::vector<cp::SetVar> codes_;
  /// All of a solution but its codes.
  ModuleEncoding module_;
};

}  // namespace lingcp::latcode
