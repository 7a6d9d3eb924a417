% A signature, words, a rule and a clause.
bot sub [sign, list].
  sign sub [n, v, s] intro [rest:list].
  list sub [e_list, ne_list].
    ne_list intro [hd:bot, tl:list].
s cons rest:[].
noun macro (n, rest:[]).
a ---> v.
'café' ---> @ noun.
'œuvre' ---> @ noun.
opens ---> v.
plural lex_rule n **> n morphs X becomes (X, s).
clause rule s ===> cat> v, cat> (n, rest:R), goal> same(R, []), cats> [v].
same(X, X) if true.
