% expect: unsat
fof(neutral, axiom, ! [X] : times(e, X) = X, file('notes.p', [1, a])).
fof('left inverse', axiom, ! [X] : times(inverse(X), X) = e).
cnf(clause, hypothesis, ~ small(X) | times(X, X) != e | 'is odd'(X)).
/* Objects are distinct. */
fof(both, conjecture, (? [Y] : times(Y, a) = e) & ("one" != "two" <~> $false)).
