#include <limits>
#include <utility>

#include <lingcp/dominance/write.hpp>

#include "graph/graph.hpp"
#include "graph/mrs_translation.hpp"
#include "writers/quoting.hpp"

namespace lingcp::dominance {
namespace {

constexpr detail::Delimiters special_in_formula("(){},\"\\");

/// Numbers filed under nodes, as linked lists: a vector for each node would cost more than all the writing.
class ListsByNode {
 public:
  static constexpr std::size_t end = std::numeric_limits<std::size_t>::max();

  ListsByNode(std::size_t nodes, std::size_t members) : nodes_(nodes), links_(nodes + members, end) {}

  void prepend(NodeId node, std::size_t member) {
    links_[nodes_ + member] = std::exchange(links_[index_of(node)], member);
  }
  [[nodiscard]] std::size_t first(NodeId node) const { return links_[index_of(node)]; }
  [[nodiscard]] std::size_t after(std::size_t member) const { return links_[nodes_ + member]; }

 private:
  std::size_t nodes_;
  std::vector<std::size_t> links_;
};

/// Drafts the text of each node with gaps for its subformulas, then splices the drafts without recursion.
class FormulaWriter {
 public:
  explicit FormulaWriter(const Reading& reading)
      : graph_(reading.problem().graph()),
        size_(graph_.mother.size()),
        plugs_(size_, size_),
        predications_(size_, graph_.origin ? graph_.origin->mrs.predications.size() : 0),
        first_piece_(size_) {
    for (std::size_t plug = size_; plug-- > 0;) {
      if (const auto hole = reading.hole_above(static_cast<NodeId>(plug))) plugs_.prepend(*hole, plug);
    }
    if (graph_.origin) file_predications(*graph_.origin);
    pieces_.reserve(2 * size_ + 1);
    draft_.resize(32 * size_);
    draft_roots(reading.roots());
    for (const NodeId node : detail::ids_of(graph_.constraint)) draft_node(node);
  }

  [[nodiscard]] std::string splice() const {
    std::string formula;
    formula.reserve(length_);
    std::vector<std::size_t> agenda;
    agenda.reserve(size_);
    for (agenda.push_back(0); !agenda.empty();) {
      const std::size_t piece = agenda.back();
      agenda.pop_back();
      const std::size_t start = piece == 0 ? 0 : pieces_[piece - 1].end;
      formula.append(draft_.data() + start, pieces_[piece].end - start);
      if (const auto subformula = pieces_[piece].subformula) {
        agenda.push_back(piece + 1);
        agenda.push_back(first_piece_[index_of(*subformula)]);
      }
    }
    return formula;
  }

 private:
  /// A stretch of the draft and what follows it. The last piece of a node has no subformula.
  struct Piece {
    std::size_t end;
    std::optional<NodeId> subformula;
  };

  void file_predications(const detail::MrsOrigin& origin) {
    for (std::size_t position = origin.mrs.predications.size(); position-- > 0;) {
      predications_.prepend(*origin.node_of[index_of(origin.mrs.predications[position].label)], position);
    }
  }

  // Unlike `std::string::append`, this is inlined, and most texts are a few bytes long.
  void put(std::string_view text) {
    if (length_ + text.size() > draft_.size()) draft_.resize(2 * (length_ + text.size()));
    std::ranges::copy(text, draft_.data() + length_);
    length_ += text.size();
  }
  void put_name(std::string_view name) {
    if (detail::needs_quotes(name, special_in_formula)) return put(detail::in_quotes(name));
    put(name);
  }
  void end_piece(std::optional<NodeId> subformula = std::nullopt) {
    pieces_.push_back({length_, subformula});
  }

  void draft_list(std::string_view open, const std::vector<NodeId>& nodes, std::string_view close) {
    for (const NodeId node : nodes) {
      put(std::exchange(open, ", "));
      end_piece(node);
    }
    if (!nodes.empty()) put(close);
  }

  void draft_roots(const std::vector<NodeId>& roots) {
    draft_list(roots.size() == 1 ? "" : "{", roots, roots.size() == 1 ? "" : "}");
    end_piece();
  }

  void draft_node(NodeId id) {
    const Constraint::Node& node = graph_.constraint[id];
    first_piece_[index_of(id)] = pieces_.size();
    const std::size_t first_plug = plugs_.first(id);
    if (!node.label && first_plug != ListsByNode::end && plugs_.after(first_plug) == ListsByNode::end) {
      end_piece(static_cast<NodeId>(first_plug));
      return end_piece();
    }
    if (node.label && graph_.origin) {
      draft_conjunction(id);
    } else {
      put_name(node.label ? *node.label : node.name);
      draft_list("(", node.children, ")");
    }
    std::vector<NodeId> open_edges;
    for (std::size_t plug = first_plug; plug != ListsByNode::end; plug = plugs_.after(plug)) {
      open_edges.push_back(static_cast<NodeId>(plug));
    }
    draft_list("{", open_edges, "}");
    end_piece();
  }

  void draft_conjunction(NodeId node) {
    const std::size_t first = predications_.first(node);
    for (std::size_t position = first; position != ListsByNode::end;
         position = predications_.after(position)) {
      if (position != first) put(" & ");
      draft_predication(*graph_.origin, graph_.origin->mrs.predications[position]);
    }
  }

  void draft_predication(const detail::MrsOrigin& origin, const Mrs::Predication& predication) {
    put_name(predication.predicate);
    put("(");
    bool is_first = true;
    for (const Mrs::Argument& argument : predication.arguments) {
      const auto* constant = std::get_if<std::string>(&argument.value);
      const auto variable = detail::used_variable(argument);
      if (constant == nullptr && !variable) continue;
      if (!std::exchange(is_first, false)) put(", ");
      if (!variable) {
        put(detail::in_quotes(*constant));
      } else if (const auto child = origin.node_of[index_of(*variable)]) {
        end_piece(child);
      } else {
        put(origin.mrs[*variable].name);
      }
    }
    put(")");
  }

  const detail::Graph& graph_;
  std::size_t size_;
  ListsByNode plugs_;
  ListsByNode predications_;
  std::vector<std::size_t> first_piece_;
  std::vector<Piece> pieces_;
  std::string draft_;
  std::size_t length_ = 0;
};

}  // namespace

std::string to_formula(const Reading& reading) { return FormulaWriter(reading).splice(); }

}  // namespace lingcp::dominance
