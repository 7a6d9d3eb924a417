// Subject-verb agreement by unification, with no logic program.

#include <iostream>

#include <lingcp/tfs/store.hpp>

int main() {
  using namespace lingcp::tfs;

  Signature signature;
  const Type number = signature.add_type("number");
  const Type singular = signature.add_type("singular", {number});
  const Type plural = signature.add_type("plural", {number});
  const Type word = signature.add_type("word");
  const Type clause = signature.add_type("clause");
  signature.add_feature("FORM", word, Type::string);
  signature.add_feature("NUMBER", word, number);
  signature.add_feature("SUBJECT", clause, word);
  signature.add_feature("VERB", clause, word);
  const auto path = [&](const char* names) { return signature.path(names); };
  signature.add_constraint(clause, {{path("SUBJECT NUMBER"), path("VERB NUMBER")}});

  Store store(signature);
  const Node sentence = store.make(clause, {{path("VERB FORM"), "sleep"}, {path("VERB NUMBER"), plural}});
  const Node cat = store.make(word, {{path("FORM"), "cat"}, {path("NUMBER"), singular}});
  const Node sheep = store.make(word, {{path("FORM"), "sheep"}});

  const Checkpoint start = store.mark();
  for (const Node subject : {cat, sheep}) {
    const bool agrees = store.unify(sentence, path("SUBJECT"), subject);
    std::cout << (agrees ? to_text(store.avm(sentence)) : "no agreement\n");
    store.undo(start);
  }
  std::cout << to_json(store.avm(sheep)) << '\n';
}
