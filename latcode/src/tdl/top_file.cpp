// Finds the file from which a grammar is to be read, when the user has named something else.

#include "tdl/top_file.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "tdl/lexer.hpp"

namespace lingcp::latcode::tdl {
namespace {

namespace fs = std::filesystem;

/// Zhong has cmn/zhs/ace/config.tdl.
constexpr int deepest_config = 3;
constexpr std::size_t most_names_shown = 12;

fs::path identity(const fs::path& path) {
  std::error_code missing;
  const fs::path real = fs::canonical(path, missing);
  return missing ? path : real;
}

std::string listed(const std::vector<fs::path>& paths) {
  std::string text;
  for (std::size_t index = 0; index < std::min(paths.size(), most_names_shown); ++index) {
    text += (index == 0 ? "'" : ", '") + paths[index].string() + "'";
  }
  return paths.size() > most_names_shown ? text + " and others" : text;
}

/// For each file that is reached from `file`, the kind of its content.
using Reach = std::map<fs::path, EnvironmentKind>;

Reach reach_of(const File& file) {
  const std::string_view text = file.source.text();
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  if (!has("include \"") && !has(":include") && !has(":INCLUDE") && !has("grammar-top")) return {};
  Reach reach;
  for (const auto& reached : read_grammar({file}, {}, {}).files)
    reach.emplace(identity(reached->path), reached->environment.kind);
  reach.erase(identity(file.path));
  return reach;
}

bool holds_instances(const Reach& reach, const File& file) {
  const auto found = reach.find(identity(file.path));
  return found != reach.end() && found->second == EnvironmentKind::instance;
}

std::vector<fs::path> files_under(const fs::path& folder, int depth) {
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error),
       end;
       !error && entry != end; entry.increment(error)) {
    if (entry.depth() >= depth) entry.disable_recursion_pending();
    if (std::error_code odd; entry->path().extension() == ".tdl" && entry->is_regular_file(odd))
      paths.push_back(entry->path());
  }
  std::ranges::sort(paths);
  return paths;
}

std::vector<File> readable(const std::vector<fs::path>& paths) {
  std::vector<File> files;
  for (const fs::path& path : paths) {
    try {
      files.push_back({textio::Source::read(path), path});
    } catch (const textio::Error&) {
      continue;  // If the grammar includes it, that reports it.
    }
  }
  return files;
}

std::vector<fs::path> configs_in(const fs::path& folder) {
  for (const char* const usual : {"ace/config.tdl", "config.tdl"}) {
    if (std::error_code missing; fs::is_regular_file(folder / usual, missing)) return {folder / usual};
  }
  std::vector<fs::path> configs;
  for (const fs::path& place : {folder / "ace", folder}) {
    for (const File& file : readable(files_under(place, 0))) {
      if (is_config(file.source.text())) configs.push_back(file.path);
    }
  }
  return configs;
}

/// The files that include others, and that none includes.
std::vector<fs::path> top_files_in(const fs::path& folder) {
  std::vector<fs::path> tops;
  Reach included;
  for (const File& file : readable(files_under(folder, 0))) {
    Reach reach = reach_of(file);
    if (!reach.empty()) tops.push_back(file.path);
    included.merge(reach);
  }
  std::erase_if(tops, [&](const fs::path& top) { return included.contains(identity(top)); });
  return tops;
}

std::vector<fs::path> grammars_in(const fs::path& folder) {
  std::vector<fs::path> found = configs_in(folder);
  if (!found.empty()) return found;
  found = files_under(folder, deepest_config);
  std::erase_if(found, [](const fs::path& path) { return path.filename() != "config.tdl"; });
  return found.empty() ? top_files_in(folder) : found;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

/// The names in the script's calls that read types.
std::vector<fs::path> type_files_of(std::string_view script) {
  std::vector<fs::path> names;
  Lexer lexer(script);
  int depth = 0;
  for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
    if (depth == 0) {
      depth =
          token.text.starts_with("read-tdl-type-files") || token.text.starts_with("read-cached-leaf-types")
              ? 1
              : 0;
    } else if (token.text == "(" || token.text == ")") {
      depth += token.text == "(" ? 1 : -1;
    } else if (token.kind == TokenKind::string && token.text.ends_with(".tdl\"")) {
      names.emplace_back(token.text.substr(1, token.text.size() - 2));
    }
  }
  return names;
}

/// The one that the folder's config names, or else the one that reaches most.
std::size_t top_among(const std::vector<File>& named, const std::vector<Reach>& reaches) {
  const auto widest =
      static_cast<std::size_t>(std::ranges::max_element(reaches, {}, &Reach::size) - reaches.begin());
  const auto top = read_grammar(readable(configs_in(folder_of(named[widest].path))), {}, {}).top_file();
  for (std::size_t index = 0; top && index < named.size(); ++index) {
    if (identity(named[index].path) == identity(*top)) return index;
  }
  return widest;
}

void warn_of_instances(const std::vector<File>& named, const File& top, const Reach& reach,
                       const fs::path& example, const textio::WarningHandler& on_warning) {
  std::vector<fs::path> left_out;
  for (const File& file : named) {
    if (&file != &top && !reach.contains(identity(file.path))) left_out.push_back(file.path.filename());
  }
  textio::warn(on_warning, {example.string()},
               "this file holds instances, such as a lexicon, which are no types; give only '" +
                   top.path.string() + "', which is read instead of all the files" +
                   (left_out.empty() ? "" : "; it leaves out " + listed(left_out)));
}

/// With no top file among them, the folder's config shows a lexicon. Failing that, only its name does.
void warn_of_lexicon(const std::vector<File>& files, const textio::WarningHandler& on_warning) {
  const std::vector<File> configs = readable(configs_in(folder_of(files[0].path)));
  const Reach reach = configs.size() == 1 ? reach_of(configs[0]) : Reach{};
  const auto lexicon = std::ranges::find_if(files, [&](const File& file) {
    return (holds_instances(reach, file) || file.path.stem() == "lexicon") &&
           file.source.text().find(":instance") == std::string_view::npos;
  });
  if (lexicon == files.end()) return;
  textio::warn(on_warning, {lexicon->source.name()},
               "this seems to be a lexicon or other instances, which are counted as types here; give " +
                   (reach.empty() ? "the grammar's top file, or only its type files"
                                  : "only " + listed({configs[0].path})));
}

}  // namespace

std::vector<File> files_to_read(std::vector<File> named, const textio::WarningHandler& on_warning) {
  if (named.size() < 2) return named;
  std::vector<Reach> reaches;
  Reach included;
  for (const File& file : named) {
    const Reach& reach = reaches.emplace_back(reach_of(file));
    included.insert(reach.begin(), reach.end());
  }
  const auto size_as_instances = [&](const File& file) {
    return holds_instances(included, file) ? file.source.text().size() + 1 : 0;
  };
  if (const File& largest = *std::ranges::max_element(named, {}, size_as_instances);
      holds_instances(included, largest)) {
    const std::size_t top = top_among(named, reaches);
    warn_of_instances(named, named[top], reaches[top], largest.path, on_warning);
    return {std::move(named[top])};
  }
  // Files that include each other stay, so that the cycle is reported.
  std::set<fs::path> covered;
  for (std::size_t index = 0; index < named.size(); ++index) {
    if (included.contains(identity(named[index].path))) continue;
    for (const auto& [path, kind] : reaches[index]) covered.insert(path);
  }
  std::erase_if(named, [&](const File& file) { return !covered.insert(identity(file.path)).second; });
  warn_of_lexicon(named, on_warning);
  return named;
}

fs::path grammar_in_folder(const fs::path& folder) {
  std::vector<fs::path> found = grammars_in(folder);
  if (found.size() > 1) {
    throw textio::Error({folder.string()},
                        "this folder holds several grammars; name one of " + listed(found));
  }
  if (found.empty()) found = files_under(folder, 0);
  if (found.size() == 1) return found[0];
  for (const File& script : readable({folder / "lkb/script", folder / "script"}))
    refuse_lkb_script(script.source, script.path);
  throw textio::Error({folder.string()},
                      "this folder has no config of ACE, and no TDL file that includes the others; name the "
                      "files that hold the types");
}

void refuse_lkb_script(const textio::Source& source, const fs::path& path) {
  const std::string_view text = source.text();
  const auto has = [&](std::string_view word) { return text.find(word) != std::string_view::npos; };
  if (Lexer(text).next().text != "(" || !(has("(read-tdl-") || has("(lkb-"))) return;
  const fs::path folder = folder_of(path);
  const bool is_in_lkb = identity(folder).filename() == "lkb";
  const std::vector<fs::path> grammars =
      is_in_lkb ? grammars_in((folder / "..").lexically_normal()) : std::vector<fs::path>{};
  const std::vector<fs::path> types = type_files_of(text);
  std::string advice = "the grammar's config for ACE, its top file or its type files";
  if (!types.empty()) advice = "the type files that it loads: " + listed(types);
  if (grammars.size() == 1) advice = listed(grammars);
  throw textio::Error({source.name()},
                      "this is a load script of the LKB, which is Lisp; name instead " + advice);
}

}  // namespace lingcp::latcode::tdl
