// ALE and TRALE signatures, as `encode` and `run` see them.

#include <set>

#include <catch2/catch.hpp>

#include <lingcp/latcode/formats.hpp>

#include "ale/grammar.hpp"
#include "support/support.hpp"

namespace lingcp::test {
namespace {

using Catch::Contains;
using NameSet = std::set<std::string>;

struct SignatureView {
  /// "general>specific" for each two different types.
  NameSet order;
  std::string messages;
  bool has_error = false;

  textio::WarningHandler handler() {
    return [this](const textio::Diagnostic& found) {
      messages += to_string(found) + "\n";
      has_error = has_error || found.severity == textio::Severity::error;
    };
  }
};

SignatureView as_encoded(const std::filesystem::path& file) {
  SignatureView view;
  try {
    const auto types = latcode::read_hierarchy({file}, {}, {.on_warning = view.handler()});
    for (std::size_t general = 0; general < types.size(); ++general) {
      for (std::size_t specific = general + 1; specific < types.size(); ++specific) {
        if (types.subsumes(latcode::type_at(general), latcode::type_at(specific)))
          view.order.insert(types.name(latcode::type_at(general)) + ">" +
                            types.name(latcode::type_at(specific)));
      }
    }
  } catch (const latcode::HierarchyError& error) {
    for (const textio::Diagnostic& found : error.diagnostics()) view.handler()(found);
  }
  return view;
}

SignatureView as_run(const std::filesystem::path& file) {
  using tfs::Type;
  SignatureView view;
  const auto declared_in = [](const tfs::detail::ale::Grammar& grammar) {
    std::map<std::string, Type> types;
    const auto& signature = grammar.program.signature;
    for (std::vector agenda{Type::bot}; !agenda.empty();) {
      const Type type = agenda.back();
      agenda.pop_back();
      types[signature.name(type)] = type;
      for (const Type child : signature.order.children(type)) agenda.push_back(child);
    }
    return types;
  };
  constexpr std::size_t memory = std::size_t{1} << 24U;
  tfs::detail::ale::Grammar grammar(textio::Source::read(file), {view.handler(), {}, memory});
  const tfs::detail::ale::Grammar blank(textio::Source::from_bytes(""), {{}, {}, memory});
  auto types = declared_in(grammar);
  for (const auto& built_in : declared_in(blank)) {
    if (built_in.second != Type::bot) types.erase(built_in.first);
  }
  for (const auto& [general_name, general] : types) {
    for (const auto& [name, type] : types) {
      if (type != general && grammar.program.signature.order.subsumes(general, type))
        view.order.insert(std::string(general_name).append(">").append(name));
    }
  }
  return view;
}

/// A grammar among files that it may consult.
struct GrammarFolder {
  explicit GrammarFolder(const std::string& text) : main(folder.write("main.pl", text)) {
    folder.write("more.pl", "b sub [c]. :- [main].");
    folder.write("tree", "type_hierarchy\nbot\n  a\n    &c\n  b\n    &c\n.\n");
    folder.write("broken.pl", "\nb subs [c].");
  }
  ScratchFolder folder;
  std::filesystem::path main;
};

TEST_CASE("encode and run see the same hierarchy") {
  const std::string text =
      GENERATE("a sub [c]. b sub [c].", "sub(a, [c]). 'b' sub ['\\x63\\']./* note */\n\x1a",
               "a sub [c]. :- [more].", "a sub [c]. :- ensure_loaded('more.pl'), consult([more]).",
               "a sub [c]. w ---> a. ?- compile_sig(more).", "signature(tree). m := a.", ":- [tree].",
               "a sub [c]. b sub [c]. end_of_file. d sub [e].",
               ":- op(900, xfx, is_a). x is_a y. a sub [c] intro [f:(a_ _)]. b sub [c]. p(X) :- X sub [d].",
               "type_hierarchy\na f:(a_ [_, 1]), h:a_ -\n  &c\nb\n    head-dtr : a\n  & c\n.");
  CAPTURE(text);
  const GrammarFolder grammar(text);
  const NameSet diamond{"bot>a", "bot>b", "bot>c", "a>c", "b>c"};
  const SignatureView encoded = as_encoded(grammar.main);
  const SignatureView running = as_run(grammar.main);
  CHECK(encoded.order == diamond);
  CHECK(encoded.messages.empty());
  CHECK(running.order == diamond);
  CHECK_FALSE(running.has_error);
}

TEST_CASE("encode and run spell names alike") {
  const auto [text, order] = GENERATE(table<std::string, NameSet>({
      {"bot sub [3sg, 2, +, 'N P', rule].", {"bot>3sg", "bot>2", "bot>+", "bot>N P", "bot>rule"}},
      {"type_hierarchy\nbot\n 3sg\n non-head aux:+\n NP\n +\n.",
       {"bot>3sg", "bot>non-head", "bot>NP", "bot>+"}},
  }));
  const GrammarFolder grammar(text);
  CHECK(as_encoded(grammar.main).order == order);
  CHECK(as_run(grammar.main).order == order);
}

TEST_CASE("a grammar without types has them in the file 'signature'") {
  GrammarFolder grammar("w ---> a.");
  grammar.folder.write("signature", "type_hierarchy\nbot\n a\n.");
  CHECK(as_encoded(grammar.main).order == NameSet{"bot>a"});
  CHECK(as_run(grammar.main).order == NameSet{"bot>a"});
}

TEST_CASE("encode and run report what they leave out of a signature") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"a sub [c].\nb subs [c].", "2:3: expected an operator"},
      {"a sub [c].\nb sbu c.", "2:3: expected an operator"},
      {"a sub [c].\nb [c].", "2:3: expected an operator"},
      {"a sub [c].\nb sub c.", "2:7: expected a list"},
      {"a sub [c].\nb sub [c|d].", "2:7: expected a list"},
      {"a sub [c] intr [f:c].", "1:11: expected an operator"},
      {"a sub [c],\nb sub [c].", "1:1: expected a statement"},
      {"a sub [c]. w ---> a,\nb sub [c].", "main.pl:2:1: "},
      {"a sub [c]. w ---> 'a.\nb sub [c].", "this quotation does not end"},
      {"a sub [c]. w ---> a\n:- [more].", "2:4: this directive is part of"},
      {"a sub [c]. :- [more.", "1:20: expected ','"},
      {"a sub [c]. :- [broken].", "broken.pl:2:3: expected an operator"},
      {"a sub [c]. :- [lost].", "1:16: warning: there is no file"},
      {"a sub [c]. :- load_files(more).", "1:15: warning: the directive load_files/1"},
      {"a sub [c]. consult(more).", "1:12: warning: this is a fact"},
      {"a sub [c]. lex_rule_depth(1).", "1:12: warning: this is a fact"},
      {"a sub [c]. w -> a.", "1:12: warning: a clause of ->/2"},
      {"a sub [c]. user:(b sub [c]).", "main.pl:1:"},
      {"a sub [c]. term_expansion(x, y).", "1:12: warning: term_expansion/2 is not applied"},
      {"a intro [f:lone].", "1:12: warning: 'lone' is never declared"},
      {"a sub []. ext([lone]).", "1:16: warning: 'lone' is never declared"},
      {"type_hierarchy\nbot\n a f:lone\n.", "3:6: warning: 'lone' is never declared"},
      {"type_hierarchy\nbot\n a b\n.", "3:4: expected ':' after 'b'"},
      {"type_hierarchy\nbot\n a f:\n b\n.", "4:2: warning: 'b' is taken as the value"},
      {"type_hierarchy\nbot\n a f:[b]\n.", "expected a type"},
      {"type_hierarchy\nbot\n a /* b\n.", "3:4: this comment is never closed"},
      {"type_hierarchy\nbot\n a.\n b\n.", "4:2: warning: a '.' has ended"},
      {"type_hierarchy\nbot\n   a\n  b\n.", "4:3: warning: 'b' lines up with no type"},
  }));
  CAPTURE(text);
  const GrammarFolder grammar(text);
  CHECK_THAT(as_encoded(grammar.main).messages, Contains(message));
  CHECK_THAT(as_run(grammar.main).messages, Contains(message));
}

TEST_CASE("encode goes on after what cannot bear on the hierarchy, and warns of what it does not run") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"forall X do p(X).",
       "warning: expected an operator or a full stop before 'X'; the clause is left out"},
      {"(T sub []) :- kind(T).", "warning: this Prolog clause is not run"},
      {"a intro [f:list(a)].", "warning: 'list(a)' is not the name of a type"},
  }));
  const SignatureView view = as_encoded(GrammarFolder("bot sub [a]. w ~~> x ## y.\n" + text).main);
  CHECK(view.order == NameSet{"bot>a"});
  CHECK_THAT(view.messages, Contains(message));
}

TEST_CASE("a LiLFeS type keeps each of its groups of constraints") {
  const RunResult result = run_lingcp({"run", "-", "-e", R"(_X = t, _X = F\Y & G\Z)"},
                                      R"(t <- [bot] + [F\bot, G\bot] / constr\F\1 ./ constr\G\2 .)");
  CHECK_THAT(result.out, Contains("Y: 1") && Contains("Z: 2"));
}

}  // namespace
}  // namespace lingcp::test
