#pragma once
// Reading a DELPH-IN grammar: ACE's config, the TDL files, and all that they include.

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include <lingcp/latcode/tdl_syntax.hpp>
#include <lingcp/textio/input.hpp>

namespace lingcp::latcode::tdl {

struct File {
  textio::Source source;
  /// Empty for a text that is no file.
  std::filesystem::path path;
  /// What held where the file was included.
  Environment environment;
};

template <typename Content>
struct InFile {
  Content content;
  /// One of `Grammar::files`.
  const File* file = nullptr;
};

struct Fault {
  textio::Diagnostic diagnostic;
  /// False if it can have cost only instances or settings.
  bool may_affect_types = true;
};

struct Grammar {
  /// In the order of reading.
  std::vector<std::unique_ptr<const File>> files;
  std::vector<InFile<Setting>> settings;
  std::vector<InFile<LetterSet>> letter_sets;
  /// Reading goes on after each, with the next statement.
  std::vector<Fault> faults;

  /// The last setting of that key, if any.
  [[nodiscard]] const InFile<Setting>* setting(std::string_view key) const;
  /// The file that the setting `grammar-top` names, if it exists.
  [[nodiscard]] std::optional<std::filesystem::path> top_file() const;
};

/// Definitions are handed over one by one, so that a lexicon need not be kept as trees.
using DefinitionHandler = std::function<void(InFile<Definition>, const Environment&)>;

/// Reads the files in order. After a config comes the file that its `grammar-top` names.
Grammar read_grammar(std::vector<File> files, const DefinitionHandler& on_definition,
                     const textio::WarningHandler& on_warning);

/// Whether the text has settings of ACE outside any environment.
bool is_config(std::string_view text);

/// The config of the grammar in `folder`, or else its top file. Throws `textio::Error` if it is not clear.
std::filesystem::path grammar_in_folder(const std::filesystem::path& folder);

/// Throws a `textio::Error` that names the files to give instead, if this is a load script of the LKB.
void refuse_lkb_script(const textio::Source& source, const std::filesystem::path& path);

}  // namespace lingcp::latcode::tdl
