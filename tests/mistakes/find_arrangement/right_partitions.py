"""Model-written. Puts each variable into a class, with no exchange."""

from smtlab import Distinct, Eq


def find_arrangement(sides, shared, facts):
    def extend(known, leaders, rest):
        if not all(side.allows(known) for side in sides):
            return
        if not rest:
            yield known
            return
        x = rest[0]
        yield from extend(known + [Distinct(x, y) for y in leaders], [*leaders, x], rest[1:])
        for y in leaders:
            yield from extend([*known, Eq(x, y)], leaders, rest[1:])

    return next(extend(list(facts), [], shared), None)
