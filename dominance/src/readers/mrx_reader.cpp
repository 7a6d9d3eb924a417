// MRX, the XML form of MRS. Only one <mrs> element at a time is given to the XML parser.

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <pugixml.hpp>

#include <lingcp/textio/text.hpp>

#include "readers/item_source.hpp"
#include "readers/mrs_builder.hpp"

namespace lingcp::dominance::detail {
namespace {

using namespace std::string_view_literals;

/// What the DTD allows an element to hold. Each name has a space on both sides.
struct ContentModel {
  std::string_view element;
  std::string_view attributes;
  /// At most one child of each group.
  std::array<std::string_view, 2> single;
  std::string_view repeated;
  bool has_text = false;
};

constexpr auto content_models = std::to_array<ContentModel>({
    {"var", " vid sort ", {}, " extrapair "},
    {"fvpair", "", {" rargname ", " var label constant "}},
    {"extrapair", "", {" path ", " value "}},
    {"label", " vid sort ", {}, " extrapair "},
    {"ep", " cfrom cto surface base ", {" pred spred realpred ", " label "}, " fvpair "},
    {"realpred", " lemma pos sense "},
    {"hcons", " hreln ", {" hi ", " lo "}},
    {"icons", " ireln ", {" left ", " right "}},
    {"hi", "", {" var label "}},
    {"lo", "", {" var label "}},
    {"left", "", {" var label "}},
    {"right", "", {" var label "}},
    {"mrs", " cfrom cto surface ident ", {}, " label var ep hcons icons "},
});
constexpr ContentModel text_only{.has_text = true};

bool is_among(std::string_view name, std::string_view names) {
  if (name.empty()) return false;
  for (std::size_t at = names.find(name); at != std::string_view::npos; at = names.find(name, at + 1)) {
    if (names[at - 1] == ' ' && names[at + name.size()] == ' ') return true;
  }
  return false;
}

/// Turns one element into an MRS. Throws `SyntaxError`.
class MrxElement {
 public:
  using Warn = std::function<void(std::size_t offset, std::string message)>;

  MrxElement(pugi::xml_node mrs, std::size_t offset, Warn warn)
      : mrs_(mrs), offset_(offset), warn_(std::move(warn)) {
    builder_.reset();
  }

  Mrs to_mrs() {
    read_anchoring(mrs_, builder_.mrs.lnk, builder_.mrs.surface);
    for (const pugi::xml_node part : mrs_.children()) read_part(part);
    check_content(mrs_);
    return builder_.take();
  }

 private:
  /// Reports all that the reading has passed over. The models nest only a few levels deep.
  void check_content(pugi::xml_node node) const {
    const auto* const found = std::ranges::find(content_models, node.name(), &ContentModel::element);
    const ContentModel& model = found == content_models.end() ? text_only : *found;
    check_attributes(node, model);
    std::array<bool, 2> is_taken{};
    for (const pugi::xml_node part : node.children()) {
      const auto holds_part = [&](std::string_view names) { return is_among(part.name(), names); };
      const auto group =
          static_cast<std::size_t>(std::ranges::find_if(model.single, holds_part) - model.single.begin());
      if (group < is_taken.size() && std::exchange(is_taken.at(group), true))
        fail(part, fmt::format("this <{}> is one too many in <{}>", part.name(), node.name()));
      if (group < is_taken.size() || holds_part(model.repeated)) {
        check_content(part);
      } else if (part.type() == pugi::node_element) {
        warn_(offset_of(part),
              fmt::format("<{}> is unknown in <{}>, and is ignored", part.name(), node.name()));
      } else if (!model.has_text) {
        warn_(offset_of(node), fmt::format("the text in <{}> is ignored", node.name()));
      }
    }
  }

  void check_attributes(pugi::xml_node node, const ContentModel& model) const {
    for (const pugi::xml_attribute given : node.attributes()) {
      if (!is_among(given.name(), model.attributes)) {
        warn_(offset_of(node),
              fmt::format("the attribute {} is unknown in <{}>, and is ignored", given.name(), node.name()));
      } else if (node.attribute(given.name()) != given) {
        fail(node, fmt::format("<{}> has the attribute {} twice", node.name(), given.name()));
      }
    }
  }

  void read_top_or_index(pugi::xml_node part) {
    Mrs& mrs = builder_.mrs;
    const VariableId variable = read_variable(part);
    const bool is_top =
        part.name() == "label"sv || (mrs[variable].sort() == "h" && !mrs.top && mrs_.child("label").empty());
    std::optional<VariableId>& field = is_top ? mrs.top : mrs.index;
    if (field) fail(part, fmt::format("the {} is given twice", is_top ? "top" : "index"));
    field = variable;
  }

  void read_part(pugi::xml_node part) {
    Mrs& mrs = builder_.mrs;
    const std::string_view name = part.name();
    if (name == "label" || name == "var") {
      read_top_or_index(part);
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
      return real_predicate(attribute(real, "lemma"), attribute(real, "pos"),
                            textio::normalize(real.attribute("sense").value()));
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

  /// A comment or a CDATA section splits a text into several nodes.
  static std::string text_of(pugi::xml_node node) {
    std::string text;
    for (const pugi::xml_node part : node.children()) text += part.value();
    return textio::normalize(text);
  }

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
    throw SyntaxError{offset_of(node), std::move(message)};
  }

  [[nodiscard]] std::size_t offset_of(pugi::xml_node node) const {
    return offset_ + static_cast<std::size_t>(node.offset_debug()) - 1;
  }

  pugi::xml_node mrs_;
  std::size_t offset_;
  Warn warn_;
  MrsBuilder builder_;
};

class MrxSource final : public ScannedSource {
 public:
  using ScannedSource::ScannedSource;

 private:
  bool skip_filler() override {
    if (scanner.accept("<!--")) return skip_until("-->");
    if (scanner.accept("<?")) return skip_until("?>");
    if (scanner.accept("<!") || scanner.accept(']')) return skip_until(">");  // A DOCTYPE, in parts.
    if (scanner.accept("</mrs-list")) {
      awaited_end = {};
      return skip_until(">");
    }
    if (!scanner.accept("<mrs-list") || !skip_until(">")) return false;
    if (!scanner.text_from(scanner.offset() - 2).starts_with('/')) awaited_end = "</mrs-list>";
    return true;
  }

  bool skip_until(std::string_view end) {
    if (scanner.skip_past(end)) return true;
    awaited_end = end;
    return false;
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
    item.content = MrxElement(mrs, start, [this](std::size_t offset, std::string message) {
                     warn(offset, std::move(message));
                   }).to_mrs();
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
