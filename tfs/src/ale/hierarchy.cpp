// `sub`, `intro` and `ext`. As in ALE, a type with no subtypes is maximal, and one with no supertype is under
// `bot`.

#include <algorithm>

#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

class HierarchyReader {
 public:
  explicit HierarchyReader(Context& context) : context_(context), signature_(context.signature) {}

  void run() && {
    for (const Term& statement : context_.statements({"sub", 2}))
      context_.attempt(statement, [&] { read_sub(statement); });
    for (const Term& statement : context_.statements({"intro", 2}))
      context_.attempt(statement, [&] { read_intro(declare(statement[0]), statement[1]); });
    const bool needs_lists = !context_.types.contains("e_list") && !context_.types.contains("ne_list") &&
                             !introduces("hd") && !introduces("tl");
    if (needs_lists) add_lists();

    // A feature's most general type must come first, or the signature would make one up.
    std::ranges::stable_sort(restrictions_, {}, [this](const Restriction& restriction) {
      return signature_.order.ancestors(restriction.type).size();
    });
    for (const Restriction& restriction : restrictions_)
      context_.attempt(restriction.pair, [&] { make_appropriate(restriction); });
    for (const Term& statement : context_.statements({"ext", 1}))
      context_.attempt(statement, [&] { read_ext(statement[0]); });
    for (const Restriction& restriction : restrictions_)
      context_.attempt(restriction.pair, [&] { check(restriction); });
    find_lists();
  }

 private:
  /// `pair` is `feature:value`.
  struct Restriction {
    Type type;
    Term pair;
  };

  Type declare(const std::string& name) {
    if (!context_.types.contains(name)) context_.types[name] = signature_.add_type(name);
    return context_.types.at(name);
  }
  Type declare(const Term& type) { return declare(context_.name_of(type, "a type")); }

  Feature declare_feature(const std::string& name) {
    if (!context_.features.contains(name)) context_.features[name] = signature_.add_feature(name);
    return context_.features.at(name);
  }

  template <class Step>
  void for_each_element(const Term& list, const Step& step) {
    if (list.kind != Term::Kind::list || list.has_tail) context_.reject(list, "expected a list in [ and ]");
    for (const Term& element : list.arguments) context_.attempt(element, [&] { step(element); });
  }

  void read_sub(const Term& statement) {
    const Type parent = declare(statement[0]);
    const bool has_features = statement[1].is("intro", 2);
    for_each_element(has_features ? statement[1][0] : statement[1],
                     [&](const Term& child) { signature_.link(declare(child), parent); });
    if (has_features) read_intro(parent, statement[1][1]);
  }

  void read_intro(Type type, const Term& pairs) {
    for_each_element(pairs, [&](const Term& pair) {
      if (!pair.is(":", 2)) context_.reject(pair, "expected a feature and its type, as in 'case:case'");
      if (type == Type::bot) context_.reject(pair, "'bot' cannot have features");
      restrictions_.push_back({type, pair});
    });
  }

  void read_ext(const Term& names) {
    for_each_element(names, [this](const Term& name) { make_extensional(name); });
  }

  void make_extensional(const Term& name) {
    if (name.is("a_", 1)) return;
    const Type type = value_type(name);
    if (!signature_.order.children(type).empty())
      context_.reject(name, "'" + signature_.name(type) + "' has subtypes, and so cannot be extensional");
    signature_.make_extensional(type);
  }

  /// A type that occurs nowhere in the hierarchy is allowed, but is often a slip.
  Type value_type(const Term& type) {
    if (type.is("a_", 1)) return context_.terms.root;
    if (const std::string name = context_.name_of(type, "a type"); !context_.types.contains(name))
      context_.warn(type, "'" + name + "' is never declared, and is taken as a maximal type under 'bot'");
    return declare(type);
  }

  void make_appropriate(const Restriction& restriction) {
    const Term& value = restriction.pair[1];
    const Type type = value_type(value);
    const Feature feature = declare_feature(context_.name_of(restriction.pair[0], "a feature"));
    signature_.make_appropriate(restriction.type, feature, type);
    if (value.is("a_", 1) && !is_variable(value[0]))
      signature_.add_constraint(restriction.type,
                                Description::of(feature, Translator(context_).describe(value)));
  }

  void check(const Restriction& restriction) {
    if (signature_.layout(restriction.type).is_satisfiable || !faulty_.insert(restriction.type).second)
      return;
    throw Error(
        "the type '" + signature_.name(restriction.type) +
        "' has a feature whose value types, its own and those that it inherits, have no common subtype");
  }

  [[nodiscard]] bool introduces(std::string_view feature) const {
    return std::ranges::any_of(restrictions_,
                               [&](const Restriction& one) { return one.pair[0].name == feature; });
  }

  void add_lists() {
    const Type list = declare("list");
    for (const char* name : {"e_list", "ne_list"}) signature_.link(declare(name), list);
    signature_.make_appropriate(declare("ne_list"), declare_feature("hd"), Type::bot);
    signature_.make_appropriate(declare("ne_list"), declare_feature("tl"), list);
  }

  void find_lists() {
    const auto& features = context_.features;
    if (!context_.types.contains("e_list") || !features.contains("hd") || !features.contains("tl")) return;
    context_.phrases.lists = {signature_.introducer(features.at("hd")), context_.types.at("e_list"),
                              features.at("hd"), features.at("tl")};
  }

  Context& context_;
  Signature& signature_;
  std::vector<Restriction> restrictions_;
  std::set<Type> faulty_;
};

}  // namespace

void declare_signature(Context& context) { HierarchyReader(context).run(); }

}  // namespace lingcp::tfs::detail::ale
