"""Lab 11: two theories that tell each other equalities (Nelson and Oppen, 1979)."""

from itertools import combinations

from smtlab import Distinct, Eq, NotStarted, Side, Term, Var


def exchange_equalities(
    sides: list[Side], shared: list[Var], facts: list[Term]
) -> list[Term] | None:
    """The facts, and then the equations that the sides find out. None if one finds a contradiction.

    An equation is `Eq(x, y)` for two shared variables. Go on until neither side implies one that
    does not follow from your list. Change none of the arguments.
    """
    ### BEGIN SOLUTION
    known = list(facts)
    group = {x: {x} for x in shared}
    is_news = True
    while is_news:
        is_news = False
        for side in sides:
            if not side.allows(known):
                return None
            for x, y in combinations(shared, 2):
                if y not in group[x] and side.implies(known, Eq(x, y)):
                    if Eq(x, y) not in known:
                        known.append(Eq(x, y))
                    joined = group[x] | group[y]
                    group.update(dict.fromkeys(joined, joined))
                    is_news = True
    return known
    ### END SOLUTION


def find_arrangement(sides: list[Side], shared: list[Var], facts: list[Term]) -> list[Term] | None:
    """Facts that both sides allow, or None. They imply the given ones, and settle every pair.

    For each two shared variables, your list has `Eq` or `Distinct`, or facts from which one of them
    follows. The sides need not be convex. Change none of the arguments.
    """
    ### BEGIN SOLUTION
    known = exchange_equalities(sides, shared, facts)
    if known is None:
        return None
    settled = {frozenset(fact.args) for fact in known}
    for x, y in combinations(shared, 2):
        if frozenset((x, y)) not in settled:
            if any(side.implies(known, Eq(x, y)) for side in sides):
                known.append(Eq(x, y))
                continue
            for case in (Distinct(x, y), Eq(x, y)):
                if (found := find_arrangement(sides, shared, [*known, case])) is not None:
                    return found
            return None
    return known
    ### END SOLUTION
