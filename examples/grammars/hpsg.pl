% A fragment of English in HPSG: agreement, case, raising, adjuncts and topicalisation.
% The rules only order the daughters. The principles do the rest, each as soon as enough is known.
%
%   lingcp run hpsg.pl --root '@ sentence' -s 'them Kim believes she sees'

% Signature

bot sub [sign, synsem, head, case, agr, vform, list].

sign sub [word, phrase] intro [synsem:synsem].
  phrase sub [local_phrase, head_filler] intro [head_dtr:synsem, other_dtr:synsem].
    local_phrase sub [head_specifier, head_complement, head_adjunct].

synsem intro [head:head, spr:list, comps:list, gap:list].

head sub [agreeing, governing, referring].
  agreeing sub [det, noun] intro [agr:agr].
  governing sub [verb, prep].
  referring sub [noun, verb].
    noun intro [case:case].
    verb intro [vform:vform].
    prep intro [mod:synsem].

case sub [nom, acc].
agr sub [third_singular, other].
vform sub [fin, base, inf].

list sub [e_list, ne_list].
  ne_list intro [hd:bot, tl:list].

% Macros

saturated(Head) macro (head:Head, spr:[], comps:[]).
np macro @ saturated(noun).
vp(Form, Subject) macro (head:vform:Form, spr:[Subject], comps:[]).
sentence macro synsem:(@ saturated(vform:fin), gap:[]).

lexeme(Head, Spr, Comps) macro (word, synsem:(head:Head, spr:Spr, comps:Comps, gap:[])).
pronoun(Case, Agr) macro @ lexeme((case:Case, agr:Agr), [], []).
common_noun(Agr) macro @ lexeme((noun, agr:Agr), [_], []).
determiner(Agr) macro @ lexeme((det, agr:Agr), [], []).
base_verb(Comps) macro @ lexeme(vform:base, [@ np], Comps).
raising_verb(Form, Governed) macro @ lexeme(vform:Form, [(Subject, @ np)], [@ vp(Governed, Subject)]).
preposition macro @ lexeme(mod:(head:referring, spr:[_], comps:[]), [], [@ np]).

% Principles

% A phrase has the head features of its head daughter.
phrase *> (synsem:head:Head, head_dtr:head:Head).

% It collects the gaps of its daughters. This is posted before they are known, so append/3 waits.
local_phrase *> (synsem:gap:Gaps, head_dtr:gap:Left, other_dtr:gap:Right)
  goal append(Left, Right, Gaps).

% Only a finite verb takes its subject, and that is nominative.
(head_specifier, head_dtr:head:verb) *> (head_dtr:head:vform:fin, other_dtr:head:case:nom).

% A common noun agrees with its determiner.
(word, synsem:(head:noun, spr:ne_list)) *> synsem:(head:agr:Agr, spr:[head:(det, agr:Agr)]).

% The complements of verbs and prepositions are accusative, if they turn out to be nouns.
(word, synsem:head:governing) *> synsem:comps:Comps
  goal govern(Comps).

% Relations

append(Front, Back, Whole) if when(Front = (e_list ; ne_list), append_now(Front, Back, Whole)).
append_now([], Back, Back) if true.
append_now([First|Front], Back, [First|Whole]) if append(Front, Back, Whole).

govern(Comps) if when(Comps = ne_list, govern_now(Comps)).
govern_now([First|Rest]) if when(First = (head:noun), accusative(First)), govern(Rest).
accusative(head:case:acc) if true.

% Rules

head_specifier rule
  (head_specifier, synsem:(spr:[], comps:[]), head_dtr:Head, other_dtr:Specifier)
  ===>
  cat> synsem:(Specifier, spr:[], comps:[], gap:[]),
  cat> synsem:(Head, spr:[Specifier], comps:[]).

head_complement rule
  (head_complement, synsem:(spr:Spr, comps:Rest), head_dtr:Head, other_dtr:Complement)
  ===>
  cat> synsem:(Head, spr:Spr, comps:[Complement|Rest]),
  cat> synsem:Complement.

head_adjunct rule
  (head_adjunct, synsem:(spr:Spr, comps:[]), head_dtr:Head, other_dtr:Adjunct)
  ===>
  cat> synsem:(Head, spr:Spr),
  cat> synsem:(Adjunct, @ saturated(mod:Head)).

head_filler rule
  (head_filler, @ sentence, head_dtr:Head, other_dtr:Filler)
  ===>
  cat> synsem:(Filler, @ np, gap:[]),
  cat> synsem:(Head, @ saturated(verb), gap:[Filler]).

% The trace of a noun phrase.
empty (word, synsem:(@ saturated((Noun, noun)), gap:[@ saturated(Noun)])).

% Lexicon

third_singular lex_rule
  @ lexeme(vform:base, [Subject], Comps) **> @ lexeme(vform:fin, [(Subject, head:agr:third_singular)], Comps)
  morphs Stem becomes (Stem, s).

plain_present lex_rule
  @ lexeme(vform:base, [Subject], Comps) **> @ lexeme(vform:fin, [(Subject, head:agr:other)], Comps)
  morphs Stem becomes Stem.

kim ---> @ pronoun(_, third_singular).
sandy ---> @ pronoun(_, third_singular).
she ---> @ pronoun(nom, third_singular).
her ---> @ pronoun(acc, third_singular).
they ---> @ pronoun(nom, other).
them ---> @ pronoun(acc, other).

a ---> @ determiner(third_singular).
the ---> @ determiner(_).
these ---> @ determiner(other).

dog ---> @ common_noun(third_singular).
dogs ---> @ common_noun(other).
park ---> @ common_noun(third_singular).
telescope ---> @ common_noun(third_singular).

in ---> @ preposition.
with ---> @ preposition.

walk ---> @ base_verb([]).
see ---> @ base_verb([@ np]).
give ---> @ base_verb([@ np, @ np]).
believe ---> @ base_verb([@ saturated(referring)]).
tend ---> @ raising_verb(base, inf).
can ---> @ raising_verb(fin, base).
to ---> @ raising_verb(inf, base).
