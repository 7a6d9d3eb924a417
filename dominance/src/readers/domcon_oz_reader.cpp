// Utool's domcon-oz: [label(x f(y z)) dom(y u)], and the paper's other two atoms as disj(x y) and neq(x y).

#include <unordered_map>

#include "readers/item_source.hpp"

namespace lingcp::dominance::detail {
namespace {

constexpr Delimiters ends_oz_atom("()[]%");

class DomconOzSource final : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

 private:
  bool skip_filler() override {
    if (scanner.peek() != '%') return false;
    scanner.skip_line();
    return true;
  }

  bool looks_like_item() override { return scanner.accept('['); }

  void read(Item& item) override {
    constraint_ = {};
    nodes_.clear();
    scanner.expect('[', "to open a dominance constraint");
    while (!closes(']')) read_atom();
    item.content = std::move(constraint_);
  }

  bool closes(char bracket) {
    while (skip_filler()) {
    }
    return scanner.accept(bracket);
  }

  void read_atom() {
    const std::size_t start = scanner.offset();
    const std::string kind(scanner.word(ends_oz_atom));
    if (kind != "label" && kind != "dom" && kind != "disj" && kind != "neq") {
      scanner.move_to(start);
      scanner.fail_expecting("label, dom, disj, neq or the ']' that closes the constraint");
    }
    scanner.expect('(', "after " + kind);
    const NodeId node = read_node();
    if (kind == "label") {
      if (constraint_[node].label) throw SyntaxError{start, constraint_[node].name + " has a label already"};
      read_labelling(node);
    } else if (kind == "dom") {
      constraint_.dominates(node, read_node());
    } else {
      constraint_.relate(node, kind == "disj" ? Relations::disjoint : ~Relations::equal, read_node());
    }
    scanner.expect(')', "to close " + kind);
  }

  void read_labelling(NodeId node) {
    std::string label = read_name("a label");
    std::vector<NodeId> children;
    if (scanner.accept('(')) {
      while (!closes(')')) children.push_back(read_node());
    }
    constraint_.label(node, std::move(label), std::move(children));
  }

  NodeId read_node() {
    const auto [entry, is_new] = nodes_.try_emplace(read_name("the name of a node"));
    if (is_new) entry->second = constraint_.add_node(entry->first);
    return entry->second;
  }

  std::string read_name(std::string_view expected) {
    if (scanner.peek() == '\'' || scanner.peek() == '"') return scanner.quoted();
    const std::string_view name = scanner.word(ends_oz_atom);
    if (name.empty()) scanner.fail_expecting(expected);
    return std::string(name);
  }

  Constraint constraint_;
  std::unordered_map<std::string, NodeId> nodes_;
};

}  // namespace

std::unique_ptr<ItemSource> domcon_oz_source(textio::TextStream stream) {
  return std::make_unique<DomconOzSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
