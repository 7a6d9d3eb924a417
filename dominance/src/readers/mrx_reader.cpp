// MRX, the XML form of MRS. Only one <mrs> element at a time is given to the XML parser.

#include <pugixml.hpp>

#include <lingcp/textio/text.hpp>

#include "readers/item_source.hpp"
#include "readers/mrs_builder.hpp"

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

/// Turns one element into an MRS. Throws `SyntaxError`.
class MrxElement {
 public:
  MrxElement(pugi::xml_node mrs, std::size_t offset) : mrs_(mrs), offset_(offset) { builder_.reset(); }

  Mrs to_mrs() {
    read_anchoring(mrs_, builder_.mrs.lnk, builder_.mrs.surface);
    for (const pugi::xml_node part : mrs_.children()) read_part(part);
    return builder_.take();
  }

 private:
  void read_part(pugi::xml_node part) {
    Mrs& mrs = builder_.mrs;
    const std::string_view name = part.name();
    if (name == "label" || name == "var") {
      const VariableId variable = read_variable(part);
      (mrs[variable].sort() == "h" && !mrs.top ? mrs.top : mrs.index) = variable;
    } else if (name == "ep") {
      read_predication(part);
    } else if (name == "hcons") {
      const auto kind = handle_constraint_kind(attribute(part, "hreln"));
      if (!kind) fail(part, "hreln must be qeq, lheq or outscopes");
      mrs.handle_constraints.push_back(
          {variable_in(child(part, "hi")), *kind, variable_in(child(part, "lo"))});
    } else if (name == "icons") {
      mrs.individual_constraints.push_back(
          {variable_in(child(part, "left")), attribute(part, "ireln"), variable_in(child(part, "right"))});
    } else {
      fail(part, "expected <label>, <var>, <ep>, <hcons> or <icons>");
    }
  }

  void read_predication(pugi::xml_node ep) {
    Mrs::Predication& predication = builder_.mrs.predications.emplace_back();
    predication.predicate = read_predicate(ep);
    predication.label = read_variable(child(ep, "label"));
    read_anchoring(ep, predication.lnk, predication.surface);
    for (const pugi::xml_node pair : ep.children("fvpair")) {
      Mrs::Argument& argument = predication.arguments.emplace_back();
      argument.role = upper_case(text_of(child(pair, "rargname")));
      if (const pugi::xml_node constant = pair.child("constant")) {
        argument.value = text_of(constant);
      } else {
        argument.value = variable_in(pair);
      }
    }
  }

  [[nodiscard]] std::string read_predicate(pugi::xml_node ep) const {
    if (const pugi::xml_node real = ep.child("realpred")) {
      const std::string sense = textio::normalize(real.attribute("sense").value());
      return "_" + attribute(real, "lemma") + "_" + attribute(real, "pos") + (sense.empty() ? "" : "_") +
             sense;
    }
    return text_of(child(ep, ep.child("spred").empty() ? "pred" : "spred"));
  }

  static void read_anchoring(pugi::xml_node node, std::string& lnk, std::optional<std::string>& surface) {
    const int from = node.attribute("cfrom").as_int(-1);
    const int to = node.attribute("cto").as_int(-1);
    if (from != -1 || to != -1) lnk = std::to_string(from) + ":" + std::to_string(to);
    if (const auto text = node.attribute("surface")) surface = textio::normalize(text.value());
  }

  VariableId variable_in(pugi::xml_node parent) {
    return read_variable(child(parent, parent.child("label").empty() ? "var" : "label"));
  }

  VariableId read_variable(pugi::xml_node node) {
    const std::string vid = attribute(node, "vid");
    const std::string name = is_variable_name(vid) ? vid : sort_of(node, vid) + vid;
    if (!is_variable_name(name)) fail(node, "vid must be a number");
    const VariableId variable = builder_.variable(name);
    for (const pugi::xml_node pair : node.children("extrapair")) {
      builder_.set_property(variable, text_of(child(pair, "path")), text_of(child(pair, "value")));
    }
    return variable;
  }

  /// The DTD lets a mention leave the sort out; then another mention may tell it.
  [[nodiscard]] std::string sort_of(pugi::xml_node variable, std::string_view vid) const {
    const auto told_by = [](pugi::xml_node node) -> std::string_view {
      const bool is_handle = node.name() == "label"sv || node.parent().parent().name() == "hcons"sv;
      return node.attribute("sort").as_string(is_handle ? "h" : "");
    };
    if (const std::string_view sort = told_by(variable); !sort.empty()) return std::string(sort);
    const pugi::xml_node other = mrs_.find_node(
        [&](pugi::xml_node node) { return node.attribute("vid").value() == vid && !told_by(node).empty(); });
    return other.empty() ? "u" : std::string(told_by(other));
  }

  static std::string text_of(pugi::xml_node node) { return textio::normalize(node.text().get()); }

  [[nodiscard]] pugi::xml_node child(pugi::xml_node parent, const char* name) const {
    const pugi::xml_node found = parent.child(name);
    if (found.empty()) fail(parent, std::string("<") + parent.name() + "> has no <" + name + ">");
    return found;
  }

  [[nodiscard]] std::string attribute(pugi::xml_node node, const char* name) const {
    const pugi::xml_attribute found = node.attribute(name);
    if (found.empty()) fail(node, std::string("<") + node.name() + "> has no attribute " + name);
    return textio::normalize(found.value());
  }

  [[noreturn]] void fail(pugi::xml_node node, std::string message) const {
    throw SyntaxError{offset_ + static_cast<std::size_t>(node.offset_debug()) - 1, std::move(message)};
  }

  pugi::xml_node mrs_;
  std::size_t offset_;
  MrsBuilder builder_;
};

class MrxSource final : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

 private:
  bool skip_filler() override {
    if (scanner.accept("<!--")) return scanner.skip_past("-->");
    if (scanner.accept("<?")) return scanner.skip_past("?>");
    if (scanner.accept("<!") || scanner.accept(']')) return scanner.skip_past(">");  // A DOCTYPE, in parts.
    if (scanner.accept("</mrs-list")) {
      awaited_end = {};
      return scanner.skip_past(">");
    }
    if (!scanner.accept("<mrs-list") || !scanner.skip_past(">")) return false;
    if (!scanner.text_from(scanner.offset() - 2).starts_with('/')) awaited_end = "</mrs-list>";
    return true;
  }

  bool looks_like_item() override {
    static constexpr Delimiters ends_tag("/>");
    return scanner.accept('<') && scanner.word(ends_tag) == "mrs";
  }

  void read(Item& item) override {
    const std::size_t start = scanner.offset();
    if (!looks_like_item()) scanner.fail_at(start, "<mrs>");
    skip_element();
    const std::string_view text = scanner.text_from(start);
    pugi::xml_document document;
    const pugi::xml_parse_result parsed = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
    if (!parsed) {
      throw SyntaxError{start + static_cast<std::size_t>(parsed.offset),
                        "this is not well-formed XML: " + textio::to_lower(parsed.description())};
    }
    const pugi::xml_node mrs = document.first_child();
    if (const auto ident = mrs.attribute("ident")) item.id = textio::normalize(ident.value());
    item.content = MrxElement(mrs, start).to_mrs();
  }

  /// To the end tag, or to where it should have been.
  void skip_element() {
    while (scanner.skip_to('<') && !at_item_start() && scanner.lookahead(6) != "</mrs-") {
      const bool is_end = scanner.accept("</mrs");
      if (is_end && scanner.accept('>')) return;
      if (scanner.accept("<!--")) {
        scanner.skip_past("-->");
      } else if (!is_end) {
        scanner.accept('<');
      }
    }
  }
};

}  // namespace

std::unique_ptr<ItemSource> mrx_source(textio::TextStream stream) {
  return std::make_unique<MrxSource>(std::move(stream));
}

}  // namespace lingcp::dominance::detail
