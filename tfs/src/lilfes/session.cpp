#include "lilfes/session.hpp"

#include "lilfes/builtins/builtins.hpp"
#include "lilfes/evaluation.hpp"

namespace lingcp::tfs::detail::lilfes {

Session::Session(InterpreterOptions options)
    : options_(std::move(options)),
      on_warning_([this](const textio::Diagnostic& diagnostic) { report(diagnostic); }),
      machine_(program_, options_.memory_limit),
      symbols_(program_, [this](std::string_view source) { add_prelude(source); }) {
  program_.evaluate = [this](Machine& machine, Cell* term) { return evaluate(symbols_, machine, term); };
  add_control(*this);
  add_delays(*this);
  add_database(*this);
  add_directives(*this);
  add_builtins(*this);
}

void Session::report(const textio::Diagnostic& diagnostic) {
  if (diagnostic.severity == textio::Severity::error) ++error_count_;
  if (options_.on_diagnostic) options_.on_diagnostic(diagnostic);
}

Avm Session::answer(const CompiledGoal& goal, std::span<Cell* const> nodes, Cell* since) {
  std::vector<NamedRoot> roots;
  for (std::size_t position = 0; position < nodes.size(); ++position)
    roots.push_back({goal.variables[position], nodes[position]});
  const Vocabulary& words = vocabulary();
  const auto precedes = [this](Feature left, Feature right) {
    if (priority(left) != priority(right)) return priority(left) < priority(right);
    return program_.signature.name(left) < program_.signature.name(right);
  };
  return snapshot(machine_.heap, roots,
                  {.lists = ListTypes{words.cons, words.nil, words.head, words.tail},
                   .type_name = [this](Type type) { return printed_name(type); },
                   .precedes = precedes,
                   .program = &program_,
                   .waits_since = since});
}

void Session::add_builtin(std::string_view name, std::size_t arity, Builtin function) {
  symbols_.add_builtin(name, arity, std::move(function));
}

void Session::add_prelude(std::string_view source) {
  const bool was_in_interface = std::exchange(symbols_.library.is_in_interface, true);
  read(textio::Source::from_bytes(std::string(source), "<library>"), symbols_.library);
  symbols_.library.is_in_interface = was_in_interface;
}

void Session::add_lazy_prelude(std::vector<std::string_view> names, std::string_view source) {
  symbols_.add_lazy_prelude(names, source);
}

void Session::add_module(std::string_view path, std::string_view source) { built_in_modules_[path] = source; }

Type Session::add_type(std::string_view name, std::span<const Type> parents) {
  return symbols_.declare(symbols_.library, std::string(name), parents);
}

Feature Session::add_feature(std::string_view name, Type introducer, Type restriction) {
  const Feature feature = symbols_.declare_feature(symbols_.library, std::string(name));
  program_.signature.make_appropriate(introducer, feature, restriction);
  return feature;
}

std::optional<Type> Session::find_in(const Module& module, std::string_view name) {
  const auto type = symbols_.find(module, std::string(name));
  if (type) symbols_.use_as_structure(*type);
  return type;
}

std::optional<Type> Session::find_type(std::string_view module, std::string_view name) {
  const Module* const named = module.empty() ? &symbols_.library : symbols_.find_module(module);
  return named == nullptr ? std::nullopt : find_in(*named, name);
}

std::string Session::module_of(Type type) const {
  return symbols_[type].module == nullptr || symbols_.is_built_in(type) ? "" : symbols_[type].module->name;
}

std::optional<Functor> Session::functor_of(Type compound) const {
  return symbols_[compound].arity == 0 ? std::nullopt : symbols_.functor_of(compound);
}

std::vector<std::string> Session::search_path() const {
  return {options_.search_path.begin(), options_.search_path.end()};
}

void Session::write(std::string_view text) {
  if (options_.on_output) options_.on_output(text);
}

void Session::write_error(std::string_view text) {
  if (options_.on_error_output) options_.on_error_output(text);
}

std::optional<std::string> Session::read_line() {
  return options_.read_line ? options_.read_line() : std::nullopt;
}

textio::Location Session::here() const {
  return reading_.source == nullptr ? textio::Location{"<goal>"}
                                    : reading_.source->location_of(reading_.offset);
}

void Session::warn(std::string message) { textio::warn(on_warning_, here(), std::move(message)); }

}  // namespace lingcp::tfs::detail::lilfes
