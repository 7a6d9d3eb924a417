// Makes a hierarchy of a grammar's type definitions.

#include "tdl/loader.hpp"

#include <algorithm>
#include <unordered_map>

#include <lingcp/latcode/tdl_grammar.hpp>
#include <lingcp/textio/text.hpp>

#include "tdl/top_file.hpp"

namespace lingcp::latcode::tdl {
namespace {

/// A suggestion looks at every name.
constexpr std::size_t most_suggestions = 50;

using Mention = InFile<Name>;

textio::Location location_of(const Mention& name) {
  return name.file->source.location_of(name.content.offset);
}

struct Type {
  Mention name;
  bool is_defined = false;
  std::vector<Mention> supertypes;
  /// The types that its features' values name.
  std::vector<Mention> values;
};

void collect_values(const Term& term, const File* file, std::vector<Mention>& values) {
  const auto collect = [&](const Conjunction& value) {
    for (const Term& part : value) {
      if (part.kind == TermKind::type) values.push_back({{part.text, part.offset}, file});
      collect_values(part, file, values);
    }
  };
  for (const Feature& feature : term.features) collect(feature.value);
  std::ranges::for_each(term.items, collect);
}

/// Gives a warning once, at its first place, with the number of the others.
class Tally {
 public:
  void add(const Mention& place, const std::string& message) {
    const auto [entry, is_new] = positions_.try_emplace(message, warnings_.size());
    if (is_new) warnings_.push_back({location_of(place), message});
    ++warnings_[entry->second].count;
  }

  void report(const textio::WarningHandler& on_warning) const {
    for (const auto& [location, message, count] : warnings_) {
      textio::warn(on_warning, location,
                   count == 1 ? message : message + " (" + std::to_string(count) + " places in all)");
    }
  }

 private:
  struct Warning {
    textio::Location location;
    std::string message;
    std::size_t count = 0;
  };
  std::vector<Warning> warnings_;
  std::unordered_map<std::string, std::size_t> positions_;
};

class Loader {
 public:
  explicit Loader(const HierarchyOptions& options)
      : options_(options),
        root_(textio::to_lower(textio::normalize(options.root.value_or(std::string(top_name))))) {}

  void take(const Definition& definition, const File* file) {
    const Mention name{definition.name, file};
    if (definition.affix) {
      return tally_.add(name,
                        "a rule with an affix is no type, and is left out; put it in ':begin :instance.'");
    }
    const auto [entry, is_new] = positions_.try_emplace(name.content.text, types_.size());
    Type& type = is_new ? types_.emplace_back(Type{name}) : types_[entry->second];
    if (!definition.is_addendum) define(type, name);
    for (const Term& term : definition.body) {
      const Mention mention{{term.text, term.offset}, file};
      if (term.kind == TermKind::type) type.supertypes.push_back(mention);
      if (term.kind == TermKind::template_call) warn_of_template(mention);
      if (term.kind == TermKind::older_syntax) {
        tally_.add(mention, "'" + term.text +
                                "' is syntax of an older TDL; the brackets around it are skipped, and the "
                                "supertypes outside them are kept");
      }
      collect_values(term, file, type.values);
    }
  }

  Hierarchy finish(const Grammar& grammar) {
    for (const Fault& fault : grammar.faults) {
      if (fault.may_affect_types) {
        errors_.push_back(fault.diagnostic);
      } else {
        warn(fault.diagnostic.location, fault.diagnostic.message);
      }
    }
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    if (types_.empty()) {
      warn({grammar.files.empty() ? "" : grammar.files[0]->source.name()},
           "no type is defined; name the grammar's top file or its type files");
    }
    HierarchyBuilder builder(root_);
    if (const Mention* const root = undefined_root()) suggest_root(*root, builder);
    for (const Type& type : types_) declare(type, builder);
    check_values();
    tally_.report(options_.on_warning);
    return build(builder);
  }

 private:
  void define(Type& type, const Mention& name) {
    if (type.is_defined) {
      const textio::Location known = location_of(type.name);
      if (known == location_of(name)) {
        tally_.add(name,
                   "'" + known.file + "' is included again, so its types are defined again; include it once");
      } else {
        warn(location_of(name), "'" + name.content.text +
                                    "' is defined again, which replaces the definition at " +
                                    to_string(known) + "; use ':+' to add to a type");
      }
      type = {};
    }
    type.name = name;
    type.is_defined = true;
  }

  void warn_of_template(const Mention& call) {
    tally_.add(call, "a template is not expanded, so a supertype that it supplies is not seen");
  }

  [[nodiscard]] bool is_known(const std::string& name) const {
    return name == root_ || positions_.contains(name);
  }

  /// If no type is under the root, one undefined supertype is likely the grammar's own name for it.
  [[nodiscard]] const Mention* undefined_root() const {
    std::vector<const Mention*> undefined;
    for (const Type& type : types_) {
      for (const Mention& parent : type.supertypes) {
        if (parent.content.text == root_) return nullptr;
        if (!is_known(parent.content.text)) undefined.push_back(&parent);
      }
    }
    for (const Mention* const parent : undefined) {
      const std::string& name = parent->content.text;
      if (name == "bot" || name == "top" || name == "bottom" || name == top_name) return parent;
    }
    const auto is_the_first = [&](const Mention* parent) {
      return parent->content.text == undefined[0]->content.text;
    };
    return !undefined.empty() && std::ranges::all_of(undefined, is_the_first) ? undefined[0] : nullptr;
  }

  void suggest_root(const Mention& root, HierarchyBuilder& builder) {
    const std::string& name = root.content.text;
    errors_.push_back({location_of(root), "the type '" + name + "' is not defined, and no type is under '" +
                                              root_ + "'; if it is the root, give --root " + name +
                                              ", or else load the file that defines it"});
    builder.declare(name);
    root_ = name;
  }

  void declare(const Type& type, HierarchyBuilder& builder) {
    const std::string& name = type.name.content.text;
    const textio::Location location = location_of(type.name);
    if (name != root_ && !type.is_defined) {
      errors_.push_back({location, "':+' adds to '" + name + "', which is not defined; define it with ':='"});
    } else if (name != root_ && type.supertypes.empty()) {
      warn(location, "'" + name + "' names no supertype, and is put under " + root_);
    }
    builder.declare(name, location);
    for (const Mention& parent : type.supertypes) {
      if (is_template(parent.content.text)) {
        warn_of_template(parent);
      } else {
        builder.link(name, parent.content.text, location_of(parent));
      }
    }
  }

  [[nodiscard]] bool is_template(const std::string& name) const {
    return name.starts_with('@') && !is_known(name);
  }

  void check_values() {
    std::vector<std::string> names;
    names.reserve(types_.size());
    for (const Type& type : types_) names.push_back(type.name.content.text);
    std::unordered_map<std::string, std::string> messages;
    for (const Type& type : types_) {
      for (const Mention& value : type.values) {
        const std::string& name = value.content.text;
        if (is_known(name) || is_template(name)) continue;
        std::string& message = messages[name];
        if (message.empty()) {
          message = "the value '" + name + "' is no defined type" +
                    (messages.size() <= most_suggestions ? textio::suggestion(name, names) : "");
        }
        tally_.add(value, message);
      }
    }
  }

  /// With the builder's errors after those that were found here.
  Hierarchy build(const HierarchyBuilder& builder) {
    try {
      Hierarchy hierarchy = builder.build(options_);
      if (errors_.empty()) return hierarchy;
    } catch (const HierarchyError& error) {
      errors_.insert(errors_.end(), error.diagnostics().begin(), error.diagnostics().end());
    }
    throw HierarchyError(std::move(errors_));
  }

  void warn(const textio::Location& location, const std::string& message) const {
    textio::warn(options_.on_warning, location, message);
  }

  const HierarchyOptions& options_;
  std::string root_;
  std::vector<Type> types_;
  std::unordered_map<std::string, std::size_t> positions_;
  Tally tally_;
  std::vector<textio::Diagnostic> errors_;
};

}  // namespace

Hierarchy load(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  std::vector<File> named;
  named.reserve(files.size());
  for (const SourceFile& file : files) named.push_back({file.source, file.path});
  Loader loader(options);
  const auto take_type = [&](const InFile<Definition>& definition, const Environment& environment) {
    if (environment.kind == EnvironmentKind::type) loader.take(definition.content, definition.file);
  };
  return loader.finish(
      read_grammar(files_to_read(std::move(named), options.on_warning), take_type, options.on_warning));
}

}  // namespace lingcp::latcode::tdl
