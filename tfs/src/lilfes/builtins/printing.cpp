// The two layouts of LiLFeS, to the byte, since programs' output is compared and parsed: `print` writes a
// description, and `printAVM` a matrix.

#include "lilfes/builtins/boxes.hpp"
#include "lilfes/builtins/graph.hpp"
#include "lilfes/builtins/names.hpp"
#include "lilfes/builtins/streams.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

using Box = Boxes::Id;
using Align = Boxes::Align;
using Arc = Graph::Arc;
using Node = Graph::Node;

/// What the layouts have in common. Each node gets its box after its values have theirs.
class Layout {
 public:
  explicit Layout(Call& call)
      : environment(call.environment),
        words(environment.vocabulary()),
        atoms(call.signature.atoms),
        graph(call.library, call[0]),
        box_of(graph.nodes.size()) {}
  Layout(const Layout&) = delete;
  virtual ~Layout() = default;

  std::string draw() {
    std::vector<bool> is_inside_list(graph.nodes.size());
    for (const Node& node : graph.nodes) {
      if (is_list(node) && continues(tail_of(node))) is_inside_list[tail_of(node).target] = true;
    }
    for (std::size_t position = graph.nodes.size(); position-- > 0;) {
      if (!is_inside_list[position]) box_of[position] = lay_out(graph.nodes[position]);
    }
    return boxes.draw(box_of[0]);
  }

 protected:
  struct List {
    std::vector<Arc> items;
    /// Nothing if it ends in an unshared `[]`.
    std::optional<Arc> tail;
  };

  virtual Box lay_out(const Node& node) = 0;

  [[nodiscard]] bool is_list(const Node& node) const {
    return node.cell.type() == words.cons && node.arcs.size() == 2;
  }

  [[nodiscard]] List list_from(const Node& first) const {
    List list;
    for (const Node* node = &first;; node = &graph.nodes[tail_of(*node).target]) {
      const Arc& tail = tail_of(*node);
      list.items.push_back(node->arcs[&tail == node->arcs.data() ? 1 : 0]);
      if (continues(tail)) continue;
      const Node& end = graph.nodes[tail.target];
      if (end.tag != 0 || end.cell.type() != words.nil) list.tail = tail;
      return list;
    }
  }

  [[nodiscard]] std::string number_text(Cell cell) const {
    return cell.is(Cell::Tag::integer) ? std::to_string(cell.as_integer()) : float_text(atoms.value(cell));
  }

  Environment& environment;
  const Vocabulary& words;
  const Atoms& atoms;
  Graph graph;
  Boxes boxes;
  std::vector<Box> box_of;

 private:
  [[nodiscard]] const Arc& tail_of(const Node& list) const {
    return list.arcs[list.arcs[0].slot.feature == words.tail ? 0 : 1];
  }
  [[nodiscard]] bool continues(const Arc& tail) const {
    return graph.nodes[tail.target].tag == 0 && is_list(graph.nodes[tail.target]);
  }
};

class MatrixLayout : public Layout {
 public:
  using Layout::Layout;

 private:
  static constexpr Boxes::Side left_side{"|~", "| ", "|_", "|~"};
  static constexpr Boxes::Side right_side{"~|", " |", "_|", "_|"};

  static std::string tag_text(const Node& node) {
    return node.tag == 0 ? "" : "[$" + std::to_string(node.tag) + "] ";
  }
  Box row(Box left, Box right) { return boxes.beside(left, right, Align::middle); }
  Box value(const Arc& arc) {
    return arc.is_first ? box_of[arc.target] : boxes.text(tag_text(graph.nodes[arc.target]) + "...");
  }

  Box lay_out(const Node& node) override {
    if (node.arcs.empty()) return boxes.text(tag_text(node) + leaf_text(node.cell));
    if (is_list(node)) return list_box(node);
    Box rows = boxes.text(environment.printed_name(node.cell.type()));
    for (const Arc& arc : node.arcs)
      rows = boxes.above(rows, row(boxes.text(short_name(environment, arc.slot.feature) + ':'), value(arc)));
    return row(boxes.text(tag_text(node)), boxes.bracket(left_side, rows, right_side));
  }

  std::string leaf_text(Cell cell) {
    if (cell.is(Cell::Tag::string)) return '"' + atoms.text(cell) + '"';
    if (cell.is_constant()) return number_text(cell);
    return cell.type() == words.nil ? "< >" : environment.printed_name(cell.type());
  }

  Box list_box(const Node& node) {
    const List list = list_from(node);
    Box items{};
    for (const Arc& item : list.items)
      items = row(items == Box{} ? items : row(items, boxes.text(", ")), value(item));
    Box ending = boxes.text(" >");
    if (list.tail) ending = row(boxes.text(" | "), row(value(*list.tail), ending));
    return row(row(boxes.text(tag_text(node) + "< "), items), ending);
  }
};

class DescriptionLayout : public Layout {
 public:
  using Layout::Layout;

 private:
  static constexpr Boxes::Side no_side{"", "", "", ""};
  static constexpr Boxes::Side open_round{"(", " ", " ", "("};
  static constexpr Boxes::Side close_round{" ", " ", ")", ")"};
  static constexpr Boxes::Side close_square{" ", " ", "]", "]"};

  static std::string opening(const Node& node) {
    return node.tag == 0 ? "" : "($" + std::to_string(node.tag) + "& ";
  }
  Box closed(const Node& node, Box box) {
    return node.tag == 0 ? box : boxes.beside(box, boxes.text(")"), Align::bottom);
  }
  Box after(std::string text, Box box) { return boxes.beside(boxes.text(std::move(text)), box, Align::top); }

  /// Empty if the value says no more than `implied`.
  Box value(const Arc& arc, Type implied) {
    const Node& node = graph.nodes[arc.target];
    if (arc.is_first && !(node.arcs.empty() && !node.cell.is_constant() && node.cell.type() == implied))
      return box_of[arc.target];
    return node.tag == 0 ? Box{} : boxes.text('$' + std::to_string(node.tag));
  }
  Box or_else(Box box, std::string text) { return box == Box{} ? boxes.text(std::move(text)) : box; }

  Box lay_out(const Node& node) override {
    if (node.arcs.empty()) return closed(node, boxes.text(opening(node) + leaf_text(node.cell)));
    if (is_list(node)) return closed(node, list_box(node));
    const std::optional<Functor> functor = environment.functor_of(node.cell.type());
    return closed(node, functor && functor->arity == node.arcs.size() ? term_box(node, functor->name)
                                                                      : structure_box(node));
  }

  std::string leaf_text(Cell cell) {
    if (!cell.is_constant()) return cell.type() == words.nil ? "[ ]" : full_name(environment, cell.type());
    if (!cell.is(Cell::Tag::string)) return number_text(cell);
    std::string text = "\"";
    for (const char byte : atoms.text(cell)) text.append(byte == '"' ? 2 : 1, byte);
    return text + '"';
  }

  Box list_box(const Node& node) {
    const List list = list_from(node);
    Box rows = node.tag == 0 ? Box{} : boxes.text(opening(node));
    for (const Arc& item : list.items)
      rows = boxes.above(
          rows, after(&item == list.items.data() ? "[ " : ", ", or_else(value(item, Type::bot), "bot")));
    if (list.tail) rows = boxes.above(rows, after("| ", value(*list.tail, Type::bot)));
    return boxes.bracket(no_side, rows, close_square);
  }

  Box term_box(const Node& node, Type name) {
    Box rows{};
    for (const Arc& arc : node.arcs)
      rows =
          boxes.above(rows, after(rows == Box{} ? "(" : ",", or_else(value(arc, arc.slot.restriction), "_")));
    return after(opening(node) + full_name(environment, name), boxes.bracket(no_side, rows, close_round));
  }

  Box structure_box(const Node& node) {
    Box rows = boxes.text(opening(node) + full_name(environment, node.cell.type()));
    for (const Arc& arc : node.arcs) {
      if (const Box box = value(arc, arc.slot.restriction); box != Box{})
        rows = boxes.above(rows, after('&' + full_name(environment, arc.slot.feature) + '\\', box));
    }
    return boxes.bracket(open_round, rows, close_round);
  }
};

template <class Chosen>
bool print_structure(Call& call) {
  return call.library.streams->print(Chosen(call).draw());
}

template <class Chosen>
bool print_to_string(Call& call) {
  return call.give_text(1, Chosen(call).draw());
}

}  // namespace

void add_printing(Library& library) {
  library.define({
      {"print", 1, print_structure<DescriptionLayout>},
      {"printtostr", 2, print_to_string<DescriptionLayout>},
      {"printAVM", 1, print_structure<MatrixLayout>},
      {"printAVMtostr", 2, print_to_string<MatrixLayout>},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
