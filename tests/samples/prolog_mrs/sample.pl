% One quantifier.
psoa(h0,e2,[rel('_a_q',h4,[attrval('ARG0',x3),attrval('RSTR',h5),attrval('BODY',h6)]),
  rel('_café_n_1',h7,[attrval('ARG0',x3),attrval('CARG','œuvre')]),rel('_open_v_1',h1,[attrval('ARG1',x3)])],
  hcons([qeq(h0,h1),qeq(h5,h7)])).
