#include <algorithm>

#include <fmt/core.h>

#include <lingcp/textio/prolog/reader.hpp>

#include "lilfes/at_exit.hpp"
#include "lilfes/running_goal.hpp"
#include "lilfes/translator.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

namespace fs = std::filesystem;

std::string file_key(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return error ? path : canonical;
}

std::optional<fs::path> find_file(const std::string& name, const std::vector<fs::path>& folders) {
  for (const fs::path& folder : folders) {
    for (const char* extension : {".lil", ""}) {
      std::error_code error;
      if (fs::path path = folder / (name + extension); fs::is_regular_file(path, error)) return path;
    }
  }
  return std::nullopt;
}

textio::Source source_of(const Session::File& file) {
  // With a byte-order mark, since the text is decoded already, whatever its coding line says.
  return textio::Source::from_bytes("\xEF\xBB\xBF" + file.text, file.name);
}

bool steers_loading(const Term& goal) {
  constexpr std::array names{"module",  "ensure_loaded", "module_interface", "module_implementation",
                             "dynamic", "multifile",     "change_module",    "return_module",
                             "op"};
  return std::ranges::all_of(textio::prolog::operands_of(goal, ","),
                             [&](const Term* part) { return std::ranges::count(names, part->name) > 0; });
}

}  // namespace

Module& Session::read(const textio::Source& source, Module& module, const StatementHandler& handle) {
  constexpr std::size_t most_nested_texts = 100;
  if (reading_.depth == most_nested_texts)
    throw Error(fmt::format("files and texts load each other more than {} deep", most_nested_texts));
  const AtExit restore([this, outer = reading_] { reading_ = outer; });
  reading_ = {&module, &module, &source, 0, reading_.depth + 1};
  for (textio::prolog::Reader reader(source, textio::prolog::Dialect::lilfes, operators_);;) {
    try {
      const auto statement = reader.next();
      if (!statement) return *reading_.own_module;
      reading_.offset = statement->begin;
      handle({program_, symbols_, *reading_.module, source, on_warning_}, *statement);
    } catch (const textio::Error& error) {
      report(error.diagnostic());
    } catch (const Error& error) {
      report({here(), error.what()});
    }
  }
}

Module& Session::read(const textio::Source& source, Module& module) {
  return read(source, module,
              [this](const Scope& scope, const Term& statement) { execute(scope, statement); });
}

void Session::execute(const Scope& scope, const Term& statement) {
  if (is_type_declaration(statement)) {
    declare_type(scope, statement);
  } else if (statement.is(":-", 1) || statement.is("?-", 1)) {
    run_directive(scope, statement[0], statement.name == "?-" ? Variables::shown : Variables::hidden);
  } else {
    define_clause(scope, statement);
  }
}

void Session::run_directive(const Scope& scope, const Term& goal, Variables variables) {
  // Without the machine, since a prelude may be read in the middle of a built-in.
  if ((goal.is("module_interface", 0) || goal.is("module_implementation", 0)) && scope.is_built_in(goal)) {
    scope.module.is_in_interface = goal.name == "module_interface";
    return;
  }
  if (!runs_goals && !steers_loading(goal)) return;
  RunningGoal running(*this, compile_goal(scope, goal, variables));
  const bool holds = running.next();
  if (variables == Variables::hidden) return;
  const std::string shown = holds ? to_text(running.answer()) : "";
  write(shown + (shown.empty() ? "" : "\n") + (holds ? "yes\n" : "no\n"));
}

CompiledGoal Session::compile(const textio::Source& goal) {
  const Term term = textio::prolog::Reader(goal, textio::prolog::Dialect::lilfes, operators_).only_term();
  const Scope scope{program_, symbols_, module(), goal, on_warning_};
  try {
    return compile_goal(scope, term.is(":-", 1) || term.is("?-", 1) ? term[0] : term,
                        term.is(":-", 1) ? Variables::hidden : Variables::shown);
  } catch (const Error& error) {
    scope.reject(term, error.what());
  }
}

bool Session::consult(std::string text, std::string name) {
  const std::size_t errors = error_count_;
  read(textio::Source::from_bytes(std::move(text), std::move(name), on_warning_), module());
  return error_count_ == errors;
}

auto Session::read_terms(std::string text, std::string name) -> std::optional<std::vector<ReadTerm>> {
  const std::size_t errors = error_count_;
  std::vector<ReadTerm> terms;
  const auto build = [&](const Scope& scope, const Term& statement) {
    if (is_type_declaration(statement)) return declare_type(scope, statement);
    Translator translator(scope);
    const Description description = translator.description(statement);
    ReadTerm& term = terms.emplace_back(ReadTerm{machine_.heap.make(unbound), {}});
    std::vector<Cell*> nodes;
    if (!machine_.heap.satisfy(term.node, description, nodes))
      scope.reject(statement, "no structure satisfies this description");
    for (const auto& named : translator.variables())
      term.variables.emplace_back(named.name, nodes.at(static_cast<std::size_t>(named.variable)));
  };
  read(textio::Source::from_bytes(std::move(text), std::move(name), on_warning_), module(), build);
  return error_count_ == errors ? std::optional(std::move(terms)) : std::nullopt;
}

void Session::import(const Module& module) {
  for (const std::string& name : symbols_.import(module, this->module()))
    warn(fmt::format("'{}' of the module '{}' is hidden by this module's own", name, module.name));
}

void Session::load_source(textio::Source source) {
  const AtExit reopen([this] { symbols_.user.is_in_interface = true; });
  import(read(sources_.emplace_back(std::move(source)), symbols_.user));
}

void Session::load_file(const fs::path& path) {
  if (const auto known = loaded_.find(file_key(path)); known != loaded_.end()) return import(*known->second);
  const textio::Source source = textio::Source::read(path, on_warning_);
  load_program(files[""] = {file_key(path), source.name(), std::string(source.text())});
}

void Session::load_program(const File& file) {
  if (file.key != "-") loaded_[file.key] = &symbols_.user;
  load_source(source_of(file));
}

void Session::load_module(const std::string& key, const std::string& name,
                          const std::function<textio::Source()>& open) {
  if (!loaded_.contains(key)) {
    const textio::Source& source = sources_.emplace_back(open());
    std::string module_name = name.ends_with(".lil") ? name.substr(0, name.size() - 4) : name;
    std::ranges::replace(module_name, '/', ':');
    read(source, *(loaded_[key] = &symbols_.add_module(module_name)));
  }
  import(*loaded_[key]);
}

void Session::ensure_loaded(const std::string& name) {
  const std::string request = here().file + '\n' + name;
  std::vector<fs::path> folders{fs::path(here().file).parent_path(), ""};
  folders.insert(folders.end(), options_.search_path.begin(), options_.search_path.end());
  // The library's own modules come first: those of LiLFeS, if they are on the path, need its built-ins.
  auto built_in = built_in_modules_.find(name);
  if (name.ends_with(".lil"))
    built_in = built_in_modules_.find(std::string_view(name).substr(0, name.size() - 4));
  if (built_in != built_in_modules_.end()) {
    const std::string key = fmt::format("<{}>", built_in->first);
    load_module(key, name, [&] { return textio::Source::from_bytes(std::string(built_in->second), key); });
  } else if (const auto carried = files.find(request); carried != files.end()) {
    load_module(carried->second.key, name, [&] { return source_of(carried->second); });
  } else if (const auto path = find_file(name, folders)) {
    const auto read_file = [&] { return textio::Source::read(*path, on_warning_); };
    if (!runs_goals) files[request] = {file_key(*path), *path, std::string(read_file().text())};
    load_module(file_key(*path), name, read_file);
  } else {
    throw Error(
        fmt::format("cannot find the module \"{0}\"; put {0}{1} beside this file, or name its folder in "
                    "LILFES_PATH",
                    name, name.ends_with(".lil") ? "" : ".lil"));
  }
}

void Session::name_module(const std::string& name) {
  if (symbols_.find_module(name) == &symbols_.library || name.empty())
    throw Error(fmt::format("a module cannot have the name \"{}\"", name));
  if (name == "user") return;
  if (reading_.module != &symbols_.user) {
    reading_.module->name = name;
    return;
  }
  reading_.own_module = reading_.module = &symbols_.add_module(name);
  if (const auto file = loaded_.find(file_key(here().file)); file != loaded_.end())
    file->second = reading_.module;
}

}  // namespace lingcp::tfs::detail::lilfes
