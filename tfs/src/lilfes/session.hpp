#pragma once

#include <filesystem>

#include <lingcp/textio/prolog/operators.hpp>
#include <lingcp/tfs/interpreter.hpp>

#include "lilfes/definitions.hpp"
#include "output/snapshot.hpp"

namespace lingcp::tfs::detail::lilfes {

/// Thrown by `halt`, through all the files that are being loaded.
struct Halt {
  int status;
};

/// One LiLFeS program: what has been loaded, and the machine that runs it.
class Session final : public Environment {
 public:
  explicit Session(InterpreterOptions options);

  // Loading. A fault in a statement is reported, and the next statement is read.
  /// These two load for the module `user`. The first throws `textio::Error` if the file cannot be read.
  void load_file(const std::filesystem::path& path);
  void load_source(textio::Source source);
  struct File {
    /// The same for all paths to the file.
    std::string key;
    std::string name;
    std::string text;
  };
  void load_program(const File& file);
  /// The files of a compiled program, by the file that asked, a newline, and the name that it asked for; the
  /// last program under
  /// "". What is here is not looked for again, so a compiled program needs no sources.
  std::map<std::string, File> files;
  /// If not, only the directives that steer loading are run.
  bool runs_goals = true;
  /// Searches beside the current file, in the working folder, on the search path and in the library.
  void ensure_loaded(const std::string& name);
  /// What `:- module(name)` does.
  void name_module(const std::string& name);
  /// A goal in the current module. Throws `textio::Error`.
  CompiledGoal compile(const textio::Source& goal);
  Avm answer(const CompiledGoal& goal, std::span<Cell* const> nodes, Cell* since);

  [[nodiscard]] std::size_t error_count() const { return error_count_; }
  [[nodiscard]] const InterpreterOptions& options() const { return options_; }
  void report(const textio::Diagnostic& diagnostic);
  Symbols& symbols() { return symbols_; }
  Module& module() { return *reading_.module; }
  void change_module(Module& module) { reading_.module = &module; }
  /// The solutions of each `findall` that is running. They nest, so one array holds them all.
  struct Bags {
    /// The number of the first solution of each.
    std::vector<std::size_t> open;
    /// Where each solution starts, and where the last ends.
    std::vector<std::size_t> starts{0};
    std::vector<Cell> cells;

    [[nodiscard]] std::size_t bytes() const {
      return cells.size() * sizeof(Cell) + starts.size() * sizeof(std::size_t);
    }
    void keep(std::size_t count);
  } bags;

  Program& program() override { return program_; }
  Machine& machine() override { return machine_; }
  [[nodiscard]] const Vocabulary& vocabulary() const override { return symbols_.vocabulary(); }
  void add_builtin(std::string_view name, std::size_t arity, Builtin function) override;
  void add_prelude(std::string_view source) override;
  void add_lazy_prelude(std::vector<std::string_view> names, std::string_view source) override;
  void add_module(std::string_view path, std::string_view source) override;
  Type add_type(std::string_view name, std::span<const Type> parents) override;
  Feature add_feature(std::string_view name, Type introducer, Type restriction) override;
  std::optional<Type> find_type(std::string_view name) override { return find_in(module(), name); }
  std::optional<Type> find_type(std::string_view module, std::string_view name) override;
  [[nodiscard]] std::string module_of(Type type) const override;
  [[nodiscard]] std::string current_module() const override { return reading_.module->name; }
  [[nodiscard]] std::string printed_name(Type type) const override { return symbols_.printed_name(type); }
  Type type_of_feature(Feature feature) override { return symbols_.type_of(feature); }
  [[nodiscard]] std::optional<Feature> feature_of_type(Type type) const override {
    return symbols_[type].feature;
  }
  [[nodiscard]] std::int64_t priority(Feature feature) const override { return symbols_.priority(feature); }
  Type compound_type(Functor functor) override { return symbols_.compound_type(functor); }
  [[nodiscard]] std::optional<Functor> functor_of(Type compound) const override;
  Feature argument_feature(std::size_t position) override { return symbols_.argument_feature(position); }
  PredicateId predicate(Functor functor) override { return symbols_.predicate(functor); }
  bool consult(std::string text, std::string name) override;
  std::optional<std::vector<ReadTerm>> read_terms(std::string text, std::string name) override;
  [[nodiscard]] std::vector<std::string> search_path() const override;
  void write(std::string_view text) override;
  void write_error(std::string_view text) override;
  std::optional<std::string> read_line() override;
  void warn(std::string message) override;

 private:
  /// Where the innermost text is being read.
  struct Reading {
    Module* module;
    /// The module that the text defines.
    Module* own_module = nullptr;
    const textio::Source* source = nullptr;
    std::size_t offset = 0;
    std::size_t depth = 0;
  };
  using StatementHandler = std::function<void(const Scope&, const Term&)>;

  std::optional<Type> find_in(const Module& module, std::string_view name);
  [[nodiscard]] textio::Location here() const;
  /// Returns the module that the text defines, which `:- module` may have made.
  Module& read(const textio::Source& source, Module& module, const StatementHandler& handle);
  Module& read(const textio::Source& source, Module& module);
  void execute(const Scope& scope, const Term& statement);
  void run_directive(const Scope& scope, const Term& goal, Variables variables);
  void load_module(const std::string& key, const std::string& name,
                   const std::function<textio::Source()>& open);
  void import(const Module& module);

  InterpreterOptions options_;
  textio::WarningHandler on_warning_;
  Program program_;
  Machine machine_;
  Symbols symbols_;
  textio::prolog::Operators operators_{textio::prolog::Dialect::lilfes};
  Reading reading_{&symbols_.user};
  std::deque<textio::Source> sources_;
  /// By the canonical path of a file, or the name of a built-in module.
  std::map<std::string, Module*> loaded_;
  std::map<std::string_view, std::string_view> built_in_modules_;
  std::size_t error_count_ = 0;
};

// The predicates that belong to the language itself.
void add_control(Session& session);
void add_delays(Session& session);
void add_database(Session& session);
void add_directives(Session& session);

/// The predicate that a structure stands for, and its arguments; nothing if it is no goal.
std::optional<PredicateId> predicate_of(Session& session, Cell* goal, std::vector<Cell*>& arguments);

}  // namespace lingcp::tfs::detail::lilfes
