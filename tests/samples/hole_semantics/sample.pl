% One negation.
some(A,and(hole(A),some(B,and(label(B),some(C,and(hole(C),some(D,and(label(D),
  and(not(B,C),and(pred1(D,'café','œuvre'),and(leq(B,A),leq(D,C)))))))))))).
