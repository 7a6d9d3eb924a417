// The predicates that steer loading.

#include <fmt/core.h>

#include "lilfes/session.hpp"

namespace lingcp::tfs::detail::lilfes {
namespace {

void add_on_string(Session& session, const char* name, std::function<void(const std::string&)> action) {
  session.add_builtin(name, 1, [name, action = std::move(action)](Machine& machine) {
    const Cell text = *content(machine.argument(0));
    if (!text.is(Cell::Tag::string)) throw Error(fmt::format("{} needs a string, in double quotes", name));
    action(std::string(machine.program.signature.atoms.text(text)));
    return true;
  });
}

/// Of a predicate's name, or of a list of them.
void mark_predicates(Session& session, Cell* node, bool Symbol::*mark) {
  const Vocabulary& words = session.vocabulary();
  Heap& heap = session.machine().heap;
  const auto mark_one = [&](Cell* name) {
    const auto functor = session.symbols().functor_of(type_of(name));
    if (!functor) throw Error("expected a predicate, or a list of them; declare each as a subtype of 'pred'");
    session.symbols()[functor->name].*mark = true;
  };
  // A longer list is cyclic.
  for (auto left = heap.top - heap.bottom(); left > 0 && type_of(node) == words.cons; --left) {
    mark_one(heap.feature_value(node, words.head));
    node = heap.feature_value(node, words.tail);
  }
  if (type_of(node) != words.nil) mark_one(node);
}

void add_mark(Session& session, const std::string& name, bool Symbol::*mark) {
  session.add_builtin(name, 1, [&session, mark](Machine& machine) {
    mark_predicates(session, machine.argument(0), mark);
    return true;
  });
  session.add_builtin("is_" + name, 1, [&session, mark](Machine& machine) {
    const auto functor = session.symbols().functor_of(type_of(machine.argument(0)));
    return functor && session.symbols()[functor->name].*mark;
  });
}

void add_module_changes(Session& session) {
  const auto left_modules = std::make_shared<std::vector<Module*>>();
  add_on_string(session, "change_module", [&session, left_modules](const std::string& name) {
    Module* const module = session.symbols().find_module(name);
    if (module == nullptr || module == &session.symbols().library)
      throw Error(fmt::format("the program has no module \"{}\"; load it first", name));
    left_modules->push_back(&session.module());
    module->is_in_interface = false;
    session.change_module(*module);
  });
  session.add_builtin("return_module", 0, [&session, left_modules](Machine&) {
    if (left_modules->empty()) throw Error("return_module needs a change_module before it");
    session.change_module(*left_modules->back());
    left_modules->pop_back();
    return true;
  });
}

}  // namespace

void add_directives(Session& session) {
  add_on_string(session, "module", [&session](const std::string& name) { session.name_module(name); });
  add_on_string(session, "ensure_loaded",
                [&session](const std::string& name) { session.ensure_loaded(name); });
  for (const bool is_interface : {true, false}) {
    session.add_builtin(is_interface ? "module_interface" : "module_implementation", 0,
                        [&session, is_interface](Machine&) {
                          session.module().is_in_interface = is_interface;
                          return true;
                        });
  }
  // Any type may get subtypes in any module.
  session.add_builtin("module_extendable", 0, [](Machine&) { return true; });
  session.add_builtin("is_exported", 1, [&session](Machine& machine) {
    return session.symbols()[type_of(machine.argument(0))].is_exported;
  });
  add_module_changes(session);
  add_mark(session, "dynamic", &Symbol::is_dynamic);
  add_mark(session, "multifile", &Symbol::is_multifile);

  session.add_builtin("halt", 0, [](Machine&) -> bool { throw Halt{0}; });
  session.add_builtin("halt", 1, [](Machine& machine) -> bool {
    const Cell status = *content(machine.argument(0));
    if (!status.is(Cell::Tag::integer)) throw Error("halt needs an integer");
    throw Halt{static_cast<int>(status.as_integer())};
  });
}

}  // namespace lingcp::tfs::detail::lilfes
