"""Model-written. Recurses on each new equation, turned round, and asks only `allows`."""

from smtlab import Eq, Not


def exchange_equalities(sides, shared, facts):
    if not all(side.allows(facts) for side in sides):
        return None
    for i, x in enumerate(shared):
        for y in shared[:i]:
            if Eq(x, y) not in facts and not all(s.allows([*facts, Not(Eq(x, y))]) for s in sides):
                return exchange_equalities(sides, shared, [*facts, Eq(x, y)])
    return facts
