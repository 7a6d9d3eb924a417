// Follows includes and blocks, and gathers the definitions of types.

#include "tdl/loader.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "tdl/parser.hpp"

namespace lingcp::latcode::tdl {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_include_depth = 100;
/// Files that each include the next one twice would be read exponentially often.
constexpr std::size_t max_includes = 10'000;

std::optional<fs::path> find_included_file(const fs::path& stem) {
  for (const char* const extension : {".tdl", "", ".tdl.gz", ".gz"}) {
    const fs::path path = stem.string() + extension;
    std::error_code unreadable;
    if (fs::is_regular_file(path, unreadable)) return path;
  }
  return std::nullopt;
}

class Loader {
 public:
  explicit Loader(const HierarchyOptions& options) : options_(options) {}

  void load_file(const fs::path& path) {
    std::optional<textio::Source> source;
    try {
      source = textio::Source::read(path, options_.on_warning);
    } catch (const textio::Error& error) {
      return take(error.diagnostic());
    }
    load(*source, path);
  }

  void load(const textio::Source& source, const fs::path& path) {
    if (first_file_.empty()) first_file_ = source.name();
    files_.push_back(path);
    Parser parser(source);
    while (auto statement = parser.next()) {
      std::visit([this](auto& content) { this->take(std::move(content)); }, *statement);
    }
    files_.pop_back();
  }

  Hierarchy finish() {
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    for (const Name& block : blocks_) {
      warn(block.location, "this block is never closed; add ':end " + block.text + ".'");
    }
    if (types_.empty())
      warn({first_file_}, "no type is defined; name the grammar's top file or its type files");
    HierarchyBuilder builder{std::string(top_name)};
    for (const Definition& type : types_) declare(type, builder);
    if (!errors_.empty()) throw HierarchyError(std::move(errors_));
    return builder.build(options_);
  }

 private:
  void declare(const Definition& type, HierarchyBuilder& builder) {
    const Name& name = type.name;
    if (name.text != top_name && type.is_addendum) {
      errors_.push_back(
          {name.location, "':+' adds to '" + name.text + "', which is not defined; define it with ':='"});
    } else if (name.text != top_name && type.supertypes.empty()) {
      warn(name.location, "'" + name.text + "' names no supertype, and is put under *top*");
    }
    builder.declare(name.text, name.location);
    for (const Name& parent : type.supertypes) builder.link(name.text, parent.text, parent.location);
  }

  void take(Definition definition) {
    if (!in_type_block()) return;
    const auto [entry, is_new] = positions_.try_emplace(definition.name.text, types_.size());
    if (is_new) {
      types_.push_back(std::move(definition));
      return;
    }
    Definition& known = types_[entry->second];
    if (!definition.is_addendum && !known.is_addendum) {
      warn(definition.name.location, "'" + known.name.text +
                                         "' is defined again, which replaces the definition at " +
                                         to_string(known.name.location) + "; use ':+' to add to a type");
      known.supertypes.clear();
    }
    known.supertypes.insert(known.supertypes.end(), definition.supertypes.begin(),
                            definition.supertypes.end());
    if (!definition.is_addendum) {
      known.name = std::move(definition.name);
      known.is_addendum = false;
    }
  }

  void take(const Include& include) {
    const Name& file = include.file;
    if (++includes_ > max_includes) {
      errors_.push_back({file.location, "files are included more than " + std::to_string(max_includes) +
                                            " times; include each file once"});
      throw HierarchyError(std::move(errors_));
    }
    const auto path = find_included_file(files_.back().parent_path() / file.text);
    if (!path) {
      take({file.location, std::string(in_type_block() ? "the type" : "the instance") + " file '" +
                               file.text +
                               "' is missing; its path is relative to the file that includes it"});
    } else if (const auto cycle = cycle_through(*path)) {
      errors_.push_back({file.location, "the includes form a cycle, " + *cycle + "; remove one"});
    } else if (files_.size() >= max_include_depth) {
      errors_.push_back(
          {file.location, "includes nest more than " + std::to_string(max_include_depth) + " deep"});
    } else {
      load_file(*path);
    }
  }

  void take(Begin begin) {
    constexpr std::array known{":type", ":instance", ":template", ":declare", ":domain", ":control", ":lisp"};
    if (std::ranges::find(known, begin.block.text) == known.end()) {
      errors_.push_back({begin.block.location,
                         "'" + begin.block.text + "' is no kind of block; use ':type' or ':instance'"});
    }
    blocks_.push_back(std::move(begin.block));
  }

  void take(const End& end) {
    if (blocks_.empty()) {
      errors_.push_back({end.block.location, "this ':end' has no ':begin'; remove it"});
      return;
    }
    if (const Name& open = blocks_.back(); open.text != end.block.text) {
      errors_.push_back({end.block.location,
                         "expected ':end " + open.text + ".' for the block at " + to_string(open.location)});
    }
    blocks_.pop_back();
  }

  void take(Irrelevant /*statement*/) {}

  /// A fault among instances cannot change the hierarchy, so it is only a warning.
  void take(textio::Diagnostic fault) {
    if (in_type_block()) {
      errors_.push_back(std::move(fault));
    } else {
      warn(fault.location, fault.message);
    }
  }

  /// The LKB's type files have no blocks at all.
  [[nodiscard]] bool in_type_block() const {
    return blocks_.empty() || blocks_.back().text == ":type" || blocks_.back().text == ":domain";
  }

  [[nodiscard]] std::optional<std::string> cycle_through(const fs::path& path) const {
    auto file = std::ranges::find_if(files_, [&](const fs::path& open) {
      std::error_code not_a_file;
      return fs::equivalent(open, path, not_a_file);
    });
    if (file == files_.end()) return std::nullopt;
    std::string cycle;
    for (; file != files_.end(); ++file) cycle += file->filename().string() + " -> ";
    return cycle + path.filename().string();
  }

  void warn(const textio::Location& location, const std::string& message) const {
    textio::warn(options_.on_warning, location, message);
  }

  const HierarchyOptions& options_;
  std::string first_file_;
  std::vector<fs::path> files_;
  std::size_t includes_ = 0;
  std::vector<Name> blocks_;
  std::vector<Definition> types_;
  std::unordered_map<std::string, std::size_t> positions_;
  std::vector<textio::Diagnostic> errors_;
};

}  // namespace

Hierarchy load(const std::vector<SourceFile>& files, const HierarchyOptions& options) {
  Loader loader(options);
  for (const SourceFile& file : files) loader.load(file.source, file.path);
  return loader.finish();
}

}  // namespace lingcp::latcode::tdl
