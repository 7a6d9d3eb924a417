// Follows includes, environments and a config's `grammar-top`.

#include <algorithm>
#include <array>

#include <lingcp/latcode/tdl_grammar.hpp>

#include "tdl/parser.hpp"

namespace lingcp::latcode::tdl {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_include_depth = 100;
/// Files that each include the next one twice would be read exponentially often.
constexpr std::size_t max_includes = 10'000;
constexpr std::string_view top_key = "grammar-top";

std::optional<fs::path> find_file(const File& from, const std::string& name) {
  for (const char* const extension : {".tdl", "", ".tdl.gz", ".gz"}) {
    const fs::path path = from.path.parent_path() / (name + extension);
    std::error_code unreadable;
    if (fs::is_regular_file(path, unreadable)) return path;
  }
  return std::nullopt;
}

bool is_file(const File& file, const fs::path& path) {
  std::error_code not_a_file;
  return fs::equivalent(file.path, path, not_a_file);
}

std::optional<EnvironmentKind> kind_named(const std::string& keyword) {
  if (keyword == ":type" || keyword == ":domain") return EnvironmentKind::type;
  if (keyword == ":instance") return EnvironmentKind::instance;
  if (keyword == ":config") return EnvironmentKind::config;
  constexpr std::array others{":template", ":declare", ":control", ":lisp"};
  if (std::ranges::find(others, keyword) != others.end()) return EnvironmentKind::other;
  return std::nullopt;
}

class GrammarReader {
 public:
  GrammarReader(const DefinitionHandler& on_definition, const textio::WarningHandler& on_warning)
      : on_definition_(on_definition), on_warning_(on_warning) {}

  void read_named(File file) {
    const bool is_a_config = is_config(file.source.text());
    const std::string name = file.source.name();
    const std::size_t known_settings = grammar_.settings.size();
    if (is_a_config) file.environment.kind = EnvironmentKind::config;
    read_outermost(std::move(file));
    const InFile<Setting>* const top = grammar_.setting(top_key);
    if (top != nullptr && top >= grammar_.settings.data() + known_settings) {
      follow_top(*top);
    } else if (is_a_config) {
      grammar_.faults.push_back(
          {{{name}, "this config of ACE sets no 'grammar-top'; set it, or name the grammar's top file"}});
    }
  }

  Grammar finish() { return std::move(grammar_); }

 private:
  struct Block {
    std::string keyword;
    textio::Location location;
    Environment environment;
  };

  void follow_top(const InFile<Setting>& top) {
    const std::optional<fs::path> path = grammar_.top_file();
    if (!path) {
      grammar_.faults.push_back(
          {{top.file->source.location_of(top.content.key.offset),
            "'grammar-top' names no file that exists; its path is relative to this config"}});
    } else if (std::ranges::none_of(grammar_.files,
                                    [&](const auto& file) { return is_file(*file, *path); })) {
      if (auto file = open(*path, {})) read_outermost(std::move(*file));
    }
  }

  std::optional<File> open(const fs::path& path, const Environment& environment) {
    try {
      return File{textio::Source::read(path, on_warning_), path, environment};
    } catch (const textio::Error& error) {
      take(SyntaxError{error.diagnostic()});
      return std::nullopt;
    }
  }

  void read_outermost(File file) {
    outermost_ = file.environment;
    read(std::move(file));
    for (const Block& block : blocks_) {
      textio::warn(on_warning_, block.location,
                   "this block is never closed; add ':end " + block.keyword + ".'");
    }
    blocks_.clear();
    outermost_ = {};
  }

  void read(File content) {
    const File& file = *grammar_.files.emplace_back(std::make_unique<File>(std::move(content)));
    open_files_.push_back(&file);
    Parser parser(file.source);
    while (auto statement = parser.next(environment().kind)) {
      std::visit([this](auto& part) { this->take(std::move(part)); }, *statement);
    }
    for (const NestedComment& comment : parser.nested_comments()) {
      textio::warn(
          on_warning_, at(comment.offset),
          comment.is_read_as_nested
              ? "this comment holds another, which ACE allows and the LKB does not; it is read as nested"
              : "this comment ends at the first '|#', as TdlRFC has it, but ACE reads on; remove the '#|' "
                "inside it");
    }
    open_files_.pop_back();
  }

  void take(Definition definition) {
    if (on_definition_) on_definition_({std::move(definition), open_files_.back()}, environment());
  }
  void take(LetterSet set) { grammar_.letter_sets.push_back({std::move(set), open_files_.back()}); }
  void take(Setting setting) { grammar_.settings.push_back({std::move(setting), open_files_.back()}); }
  void take(Irrelevant /*statement*/) {}
  void take(SyntaxError error) {
    grammar_.faults.push_back(
        {std::move(error.diagnostic), error.is_unterminated || environment().kind == EnvironmentKind::type});
  }

  void take(const Include& include) {
    const Name& name = include.file;
    if (++includes_ > max_includes) {
      if (includes_ > max_includes + 1) return;
      return fault(name, "files are included more than " + std::to_string(max_includes) +
                             " times; include each file once");
    }
    const auto path = find_file(*open_files_.back(), name.text);
    if (!path) {
      constexpr std::array kinds{"type ", "instance ", "config ", ""};
      take(SyntaxError{{at(name.offset),
                        std::string("the ") + kinds[static_cast<std::size_t>(environment().kind)] + "file '" +
                            name.text + "' is missing; its path is relative to the file that includes it"}});
    } else if (const auto cycle = cycle_through(*path)) {
      fault(name, "the includes form a cycle, " + *cycle + "; remove one");
    } else if (open_files_.size() >= max_include_depth) {
      fault(name, "includes nest more than " + std::to_string(max_include_depth) + " deep");
    } else if (auto file = open(*path, environment())) {
      read(std::move(*file));
    }
  }

  void take(Begin begin) {
    const Name& keyword = begin.keyword;
    const auto kind = kind_named(keyword.text);
    if (!kind) fault(keyword, "'" + keyword.text + "' is no kind of block; use ':type' or ':instance'");
    blocks_.push_back(
        {keyword.text, at(keyword.offset), {kind.value_or(EnvironmentKind::other), std::move(begin.status)}});
  }

  void take(const End& end) {
    if (blocks_.empty()) return fault(end.keyword, "this ':end' has no ':begin'; remove it");
    if (const Block& block = blocks_.back(); block.keyword != end.keyword.text) {
      fault(end.keyword,
            "expected ':end " + block.keyword + ".' for the block at " + to_string(block.location));
    }
    blocks_.pop_back();
  }

  [[nodiscard]] const Environment& environment() const {
    return blocks_.empty() ? outermost_ : blocks_.back().environment;
  }

  [[nodiscard]] std::optional<std::string> cycle_through(const fs::path& path) const {
    auto file = std::ranges::find_if(open_files_, [&](const File* other) { return is_file(*other, path); });
    if (file == open_files_.end()) return std::nullopt;
    std::string cycle;
    for (; file != open_files_.end(); ++file) cycle += (*file)->path.filename().string() + " -> ";
    return cycle + path.filename().string();
  }

  [[nodiscard]] textio::Location at(std::size_t offset) const {
    return open_files_.back()->source.location_of(offset);
  }
  void fault(const Name& name, std::string message) {
    grammar_.faults.push_back({{at(name.offset), std::move(message)}});
  }

  const DefinitionHandler& on_definition_;
  const textio::WarningHandler& on_warning_;
  Grammar grammar_;
  std::vector<const File*> open_files_;
  std::size_t includes_ = 0;
  Environment outermost_;
  std::vector<Block> blocks_;
};

}  // namespace

const InFile<Setting>* Grammar::setting(std::string_view key) const {
  const auto last = std::find_if(settings.rbegin(), settings.rend(),
                                 [&](const auto& one) { return one.content.key.text == key; });
  return last == settings.rend() ? nullptr : &*last;
}

std::optional<fs::path> Grammar::top_file() const {
  const InFile<Setting>* const top = setting(top_key);
  if (top == nullptr || top->content.values.size() != 1) return std::nullopt;
  const auto path = find_file(*top->file, top->content.values[0].text);
  if (!path) return std::nullopt;
  // Messages read better without "ace/..", but that may lead elsewhere if "ace" is a link.
  std::error_code differs;
  return fs::equivalent(*path, path->lexically_normal(), differs) ? path->lexically_normal() : *path;
}

Grammar read_grammar(std::vector<File> files, const DefinitionHandler& on_definition,
                     const textio::WarningHandler& on_warning) {
  GrammarReader reader(on_definition, on_warning);
  for (File& file : files) reader.read_named(std::move(file));
  return reader.finish();
}

bool is_config(std::string_view text) {
  constexpr std::array<std::string_view, 3> keys{top_key, "parsing-roots", "orth-path"};
  if (std::ranges::none_of(keys,
                           [&](std::string_view key) { return text.find(key) != std::string_view::npos; }))
    return false;
  Lexer lexer(text);
  int depth = 0;
  for (Token previous, token = lexer.next(); token.kind != TokenKind::end;
       previous = token, token = lexer.next()) {
    if (token.text == ":begin") ++depth;
    if (token.text == ":end") --depth;
    if (depth == 0 && token.kind == TokenKind::define && std::ranges::count(keys, previous.text) > 0)
      return true;
  }
  return false;
}

}  // namespace lingcp::latcode::tdl
