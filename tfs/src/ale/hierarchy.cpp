// `sub`, `intro` and `ext`. As in ALE, a type with no subtypes is maximal, and one with no supertype is under
// `bot`.

#include <algorithm>

#include <lingcp/textio/ale/declarations.hpp>

#include "ale/translator.hpp"

namespace lingcp::tfs::detail::ale {
namespace {

class HierarchyReader {
 public:
  explicit HierarchyReader(Context& context) : context_(context), signature_(context.signature) {}

  void run() && {
    const std::vector<Term> subs = context_.statements({"sub", 2});
    const std::vector<Term> intros = context_.statements({"intro", 2});
    add(textio::ale::declarations_of(context_, subs, intros));
    const bool needs_lists = !context_.types.contains("e_list") && !context_.types.contains("ne_list") &&
                             !introduces("hd") && !introduces("tl");
    if (needs_lists) add_lists();

    // A feature's most general type must come first, or the signature would make one up.
    std::ranges::stable_sort(restrictions_, {}, [this](const Restriction& restriction) {
      return signature_.order.ancestors(restriction.type).size();
    });
    for (const Restriction& restriction : restrictions_)
      context_.attempt(restriction.pair, [&] { make_appropriate(restriction); });
    const std::vector<Term> exts = context_.statements({"ext", 1});
    for (const Term* type : textio::ale::extensional_types(context_, exts))
      context_.attempt(*type, [&] { make_extensional(*type); });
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
    const auto [entry, is_new] = context_.types.try_emplace(name);
    if (is_new) entry->second = signature_.add_type(name);
    return entry->second;
  }
  Type declare(const Term& type) { return declare(context_.name_of(type, "a type")); }

  Feature declare_feature(const std::string& name) {
    if (!context_.features.contains(name)) context_.features[name] = signature_.add_feature(name);
    return context_.features.at(name);
  }

  void add(const textio::ale::Declarations& declarations) {
    // Links cost less while there are few types, so each type is declared only when it is needed.
    std::vector<Type> types;
    const auto declare_first = [&](std::size_t count) {
      while (types.size() < count) types.push_back(declare(declarations.types[types.size()].name));
    };
    for (const auto& link : declarations.links) {
      declare_first(link.child + 1);
      context_.attempt(*declarations.types[link.child].term,
                       [&] { signature_.link(types[link.child], types[link.parent]); });
    }
    declare_first(declarations.types.size());
    for (const auto& feature : declarations.features) {
      if (const Type type = types[feature.type]; type != Type::bot) {
        restrictions_.push_back({type, *feature.pair});
      } else {
        context_.report({context_.location_of(*feature.pair), "'bot' cannot have features"});
      }
    }
  }

  void make_extensional(const Term& name) {
    const Type type = value_type(name);
    if (!signature_.order.children(type).empty())
      context_.reject(name, "'" + signature_.name(type) + "' has subtypes, and so cannot be extensional");
    signature_.make_extensional(type);
  }

  Type value_type(const Term& type) {
    if (type.is("a_", 1)) return context_.terms.root;
    if (const std::string name = context_.name_of(type, "a type"); !context_.types.contains(name))
      textio::ale::warn_of_undeclared(context_, type);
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
