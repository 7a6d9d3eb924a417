// Structures in the two XML notations of LiLFeS.

#include <array>
#include <charconv>
#include <variant>

#include <lingcp/textio/output.hpp>

#include "lilfes/builtins/graph.hpp"
#include "lilfes/builtins/names.hpp"

namespace lingcp::tfs::detail::lilfes::builtins {
namespace {

/// LiLFeS leaves apostrophes as they are: its attributes are in double quotes.
std::string escaped(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; (end = text.find('\'')) != std::string_view::npos; text.remove_prefix(end + 1))
    result += textio::escape_xml(text.substr(0, end)) + '\'';
  return result + textio::escape_xml(text);
}

/// A node is spelled out when it is first written; after that, its tag stands for it.
class XmlWriter {
 public:
  enum class Notation : std::uint8_t { elements, brackets };

  XmlWriter(Call& call, const std::string& name_space, Notation notation)
      : call_(call),
        graph_(call.library, call[0]),
        prefix_(name_space.empty() ? "" : name_space + ':'),
        notation_(notation),
        is_written_(graph_.nodes.size()) {}

  std::string write(Cell* root) {
    text_.clear();
    for (agenda_ = {graph_.position_of(root)}; !agenda_.empty();) {
      const Step step = std::move(agenda_.back());
      agenda_.pop_back();
      if (const std::string* piece = std::get_if<std::string>(&step)) {
        text_ += *piece;
        continue;
      }
      const std::size_t position = std::get<std::size_t>(step);
      const bool is_repeated = is_written_[position];
      is_written_[position] = true;
      if (notation_ == Notation::elements) {
        write_element(graph_.nodes[position], is_repeated);
      } else {
        write_bracket(graph_.nodes[position], is_repeated);
      }
    }
    return notation_ == Notation::elements ? text_ : '<' + prefix_ + "fs data=\"" + text_ + "\">";
  }

 private:
  /// Text, or a node.
  using Step = std::variant<std::string, std::size_t>;

  void write_element(const Graph::Node& node, bool is_repeated) {
    if (node.tag != 0 || !node.arcs.empty()) {
      text_ += '<' + prefix_ + "fs" + (node.tag == 0 ? "" : " shared_id=\"" + std::to_string(node.tag) + '"');
      text_ += is_repeated ? " />" : ">";
      if (is_repeated) return;
      agenda_.emplace_back("</" + prefix_ + "fs>");
    }
    const std::string name = prefix_ + element_name(node.cell);
    text_ += '<' + name + '>' + label(node.cell) + "</" + name + '>';
    for (std::size_t next = node.arcs.size(); next-- > 0;)
      agenda_.insert(agenda_.end(), {"</" + prefix_ + "feat>", node.arcs[next].target,
                                     '<' + prefix_ + "feat edge=\"" + label(node.arcs[next]) + "\">"});
  }

  void write_bracket(const Graph::Node& node, bool is_repeated) {
    const std::string tag = '$' + std::to_string(node.tag);
    if (is_repeated) {
      text_ += tag;
      return;
    }
    if (node.tag != 0 || !node.arcs.empty()) {
      text_ += node.tag == 0 ? "(" : '(' + tag + ' ';
      agenda_.emplace_back(")");
    }
    text_ += label(node.cell);
    for (std::size_t next = node.arcs.size(); next-- > 0;)
      agenda_.insert(agenda_.end(), {node.arcs[next].target, ' ' + label(node.arcs[next]) + ' '});
  }

  static const char* element_name(Cell cell) {
    if (cell.is(Cell::Tag::integer)) return "decimal";
    if (cell.is(Cell::Tag::floating)) return "float";
    return cell.is(Cell::Tag::string) ? "doublequoted" : "type";
  }

  [[nodiscard]] std::string label(Cell cell) const {
    if (cell.is(Cell::Tag::integer)) return std::to_string(cell.as_integer());
    if (cell.is(Cell::Tag::string)) return escaped('"' + call_.signature.atoms.text(cell) + '"');
    if (!cell.is_constant()) return escaped(quoted_name(call_.environment.printed_name(cell.type())));
    std::array<char, 32> digits{};
    const double value = call_.signature.atoms.value(cell);
    return {digits.data(),
            std::to_chars(digits.begin(), digits.end(), value, std::chars_format::general, 6).ptr};
  }

  [[nodiscard]] std::string label(const Graph::Arc& arc) const {
    return escaped(quoted_name(short_name(call_.environment, arc.slot.feature), true));
  }

  Call& call_;
  Graph graph_;
  std::string prefix_;
  Notation notation_;
  std::vector<bool> is_written_;
  std::vector<Step> agenda_;
  std::string text_;
};

/// With three arguments, the second is a name space.
Definition xml_predicate(std::string_view name, std::size_t arity, XmlWriter::Notation notation) {
  return {name, arity, [=](Call& call) {
            return call.give_text(arity - 1,
                                  XmlWriter(call, arity == 3 ? call.text(1) : "", notation).write(call[0]));
          }};
}

bool tfstoxml_list(Call& call) {
  const std::vector<Cell*> items = call.elements(0);
  XmlWriter writer(call, call.text(1), XmlWriter::Notation::elements);
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (Cell* const item : items) texts.push_back(writer.write(item));
  return call.give_texts(2, texts);
}

}  // namespace

void add_xml(Library& library) {
  library.define({
      xml_predicate("tfstoxml", 2, XmlWriter::Notation::elements),
      xml_predicate("tfstoxml", 3, XmlWriter::Notation::elements),
      xml_predicate("tfstoxml_old", 2, XmlWriter::Notation::brackets),
      xml_predicate("tfstoxml_old", 3, XmlWriter::Notation::brackets),
      {"tfstoxml_list", 3, tfstoxml_list},
      {"encode_xml_string", 2, [](Call& call) { return call.give_text(1, escaped(call.text(0))); }},
  });
}

}  // namespace lingcp::tfs::detail::lilfes::builtins
