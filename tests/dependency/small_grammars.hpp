#pragma once
// Grammars for testing the tools, which so do not depend on the German one.

namespace lingcp::test {

inline constexpr const char* small_english = R"(order projective
category: n v det adj p prt
feature number: sg pl
feature case: nom acc
root: head is v
role subject: dependent is n & nom and agree(number) and dependent precedes head
role object, pobject: dependent is n & acc and dependent follows head
role det: dependent is det and agree(number) and dependent starts yield(head)
role adj: dependent is adj and dependent precedes head
role pp: dependent is p and dependent follows head
role particle: dependent is prt and dependent follows head
conllu n: "NOUN"
conllu sg: "Number=Sing"
conllu nom: "Case=Nom"
conllu fills(subject): "nsubj"
paradigm noun: n, takes(adj*, pp*)
  "{lemma}": sg, takes(det)
  "{lemma}s": pl, takes(det?)
paradigm verb: v, takes(subject, pp*)
  "{lemma}s": sg
  "{lemma}": pl
word "dog" noun
word "cat" noun
word "he": n, sg
  "he": nom
  "him": acc
word "sleep" verb
word "see" verb: takes(object)
word "wake" verb: takes(particle[lemma="up"])
word "the": det
word "these": det, pl
word "old": adj
word "with": p, takes(pobject)
word "up": prt
word "off": prt
)";

/// Verb-second, with objects that climb to the finite verb and an adverb on either side of its host.
inline constexpr const char* small_topological = R"(order topological
category: n fin inf adv
fields: front second middle end
role subject, object: dependent is n
role verb: dependent is inf
role adv: dependent is adv
root: head is fin
word "wil": fin, takes(subject, verb, adv*), offers(front, middle*, end?), stands(second)
word "zien": inf, takes(object, adv*), offers(middle*), lands(front, end), stands(middle, end), blocks(adv)
word "Jan": n, lands(front, middle)
word "Piet": n, lands(middle)
word "nu": adv, lands(front, middle)
)";

}  // namespace lingcp::test
