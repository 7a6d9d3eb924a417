#pragma once

#include "formula/formula.hpp"

namespace lingcp::cp::detail {

/// Calls `visit` on every node of a term, operands first. Variables are nodes, selectors included.
template <class Visitor>
class TermWalk {
 public:
  explicit TermWalk(Visitor visit) : visit_(std::move(visit)) {}

  void operator()(const IntExpr& term) {
    for (const auto& summand : term.node().summands) enter(summand.atom);
  }
  void operator()(const SetExpr& term) { enter(term.node().value); }

  // The terms of an atomic constraint.
  void operator()(const Comparison& atom) { (*this)(atom.sum); }
  void operator()(const Membership& atom) { each(atom.element, atom.set); }
  void operator()(const SetRelation& atom) { each(atom.left, atom.right); }
  void operator()(const AllDifferent& atom) { list(atom.terms); }

 private:
  void enter(const auto& variant) {
    std::visit(
        [this](const auto& node) {
          this->operands(node);
          visit_(node);
        },
        variant);
  }
  void each(const auto&... terms) { ((*this)(terms), ...); }
  void list(const auto& terms) {
    for (const auto& term : terms) (*this)(term);
  }

  void operands(const IntVar& /*leaf*/) {}
  void operands(const SetVar& /*leaf*/) {}
  void operands(const IntSet& /*leaf*/) {}
  void operands(const Measure& node) { each(node.set); }
  void operands(const Union& node) { list(node.parts); }
  void operands(const Intersection& node) { each(node.left, node.right); }
  void operands(const Singleton& node) { each(node.element); }
  void operands(const IntSelection& node) { selection(node.options, node.index); }
  void operands(const Selection& node) { selection(node.options, node.index); }
  void operands(const SelectionUnion& node) { selection(node.options, node.indices); }
  void selection(const auto& options, auto selector) {
    list(options);
    visit_(selector);
  }

  Visitor visit_;
};

}  // namespace lingcp::cp::detail
