"""Model-written. One implication per pair."""

from itertools import combinations

from smtlab import And, Apply, Eq, Implies, Term, Var


def ackermann_constraints(names: dict[Apply, Var]) -> list[Term]:
    out = []
    for s, t in combinations(names, 2):
        if s.function == t.function:
            pairs = zip(s.args, t.args, strict=True)
            same = [Eq(names.get(x, x), names.get(y, y)) for x, y in pairs]
            out.append(Implies(And(*same), Eq(names[s], names[t])))
    return out
