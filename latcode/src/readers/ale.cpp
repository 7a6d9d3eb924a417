// The hierarchy of an ALE or TRALE signature, which textio reads for this library and for tfs.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include <lingcp/textio/ale/clauses.hpp>
#include <lingcp/textio/ale/declarations.hpp>
#include <lingcp/textio/prolog/writer.hpp>

#include "readers/readers.hpp"

namespace lingcp::latcode {
namespace {

namespace ale = textio::ale;
using ale::Term;

constexpr std::string_view bottom_name = "bot";

class SignatureLoader {
 public:
  explicit SignatureLoader(const HierarchyOptions& options)
      : options_(options), text_([this](const textio::Diagnostic& found) { receive(found); }) {}

  HierarchyBuilder run(const std::vector<SourceFile>& files) && {
    std::vector<const textio::Source*> sources;
    sources.reserve(files.size());
    for (const SourceFile& file : files) sources.push_back(&file.source);
    ale::read_signature_clauses(text_, sources);
    const std::vector<Term>& subs = facts({"sub", 2});
    const ale::Declarations declarations = ale::declarations_of(text_, subs, facts({"intro", 2}));
    const std::vector<const Term*> extensional = ale::extensional_types(text_, facts({"ext", 1}));
    if (errors_.empty() && declarations.types.empty() && text_.signature_files.empty()) {
      errors_.push_back(
          {{files.empty() ? "" : files.back().source.name()},
           "there is no clause such as 'bot sub [a, b].'; name the file that holds the signature"});
    }
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    warn_of_second_subs(subs);
    add(declarations);
    for (const auto& feature : declarations.features) add_value((*feature.pair)[1]);
    for (const Term* type : extensional) add_value(*type);
    return std::move(builder_);
  }

 private:
  void receive(const textio::Diagnostic& found) {
    if (found.severity == textio::Severity::error) {
      errors_.push_back(found);
    } else if (options_.on_warning) {
      options_.on_warning(found);
    }
  }

  /// There is no Prolog here to run the other clauses.
  const std::vector<Term>& facts(const ale::Functor& functor) {
    std::vector<Term>& clauses = text_.clauses[functor];
    std::erase_if(clauses, [&](const Term& clause) {
      if (!clause.is(":-", 2)) return false;
      text_.warn(clause, "this Prolog clause is not run, so what it declares is left out; write its '" +
                             functor.first + "' statements as facts");
      return true;
    });
    return clauses;
  }

  void warn_of_second_subs(const std::vector<Term>& subs) const {
    std::unordered_map<std::string, const Term*> firsts;
    for (const Term& statement : subs) {
      // Those of a `type_hierarchy` are not written with the operator.
      if (!statement.is_operator) continue;
      const auto [first, is_new] = firsts.try_emplace(text_.name_of(statement[0], "a type"), &statement);
      if (is_new) continue;
      text_.warn(statement, "'" + first->first + "' has another 'sub' clause at " +
                                to_string(text_.location_of(*first->second)) +
                                "; both are used, but ALE wants one");
    }
  }

  void add(const ale::Declarations& declarations) {
    // The numbers of the types follow the order of the text.
    std::vector<const ale::Declarations::Mention*> mentions;
    mentions.reserve(declarations.types.size());
    declared_.reserve(declarations.types.size());
    for (const auto& mention : declarations.types) mentions.push_back(&mention);
    std::ranges::stable_sort(mentions, {}, [](const auto* mention) { return mention->term->begin; });
    for (const auto* mention : mentions) declare(mention->name, *mention->term);
    for (const auto& link : declarations.links) {
      const auto& child = declarations.types[link.child];
      builder_.link(child.name, declarations.types[link.parent].name, text_.location_of(*child.term));
    }
  }

  void add_value(const Term& type) {
    if (type.is_atom() || type.kind == Term::Kind::integer) {
      if (declare(text_.name_of(type, "a type"), type)) ale::warn_of_undeclared(text_, type);
    } else if (!type.is("a_", 1)) {
      text_.warn(type, "'" + to_text(type, text_.operators) + "' is not the name of a type, and is left out");
    }
  }

  /// Whether it is new.
  bool declare(const std::string& name, const Term& at) {
    if (!declared_.insert(name).second) return false;
    builder_.declare(name, text_.location_of(at));
    return true;
  }

  const HierarchyOptions& options_;
  std::vector<textio::Diagnostic> errors_;
  ale::GrammarText text_;
  HierarchyBuilder builder_{std::string(bottom_name)};
  std::unordered_set<std::string> declared_{std::string(bottom_name)};
};

}  // namespace

bool has_ale_signature(std::string_view text) { return ale::has_signature_clause(text); }
bool is_trale_signature(std::string_view text) { return ale::is_signature_file(text); }

Hierarchy load_ale(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  // The clauses are freed before the closure needs memory.
  const HierarchyBuilder builder = SignatureLoader(options).run(files);
  return builder.build(options);
}

Hierarchy load_trale(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  const auto is_signature = [](const SourceFile& file) { return is_trale_signature(file.source.text()); };
  if (!files.empty() && std::ranges::none_of(files, is_signature)) {
    const textio::Diagnostic refusal{
        files[0].source.location_of(0),
        "a TRALE signature begins with 'type_hierarchy'; name the signature file"};
    throw HierarchyError({refusal});
  }
  return load_ale(files, options);
}

}  // namespace lingcp::latcode
