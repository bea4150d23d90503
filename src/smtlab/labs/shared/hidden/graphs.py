"""Difference constraints around a cycle whose weight is planted."""

from __future__ import annotations

from itertools import pairwise
from random import Random

from ....terms.terms import ZERO, Or, Term, Var
from .families import Family, named_variables, script


def differences(feature: str, scale: int = 10**6) -> Family:
    """Bounds that planted values satisfy, with a cycle of weight 0 if sat, and -1 if unsat.

    The values lie far apart, so that a solver cannot succeed by trying small ones.
    """

    def family(rng: Random, holds: bool) -> str:
        length = {"loop": 1, "short": 2, "long": 12, "large": 30}.get(feature, rng.randint(3, 5))
        extra = {"long": 0, "large": 20}.get(feature, 3)
        nodes = named_variables(rng, length + extra)
        if feature == "names":
            nodes[:4] = map(Var, rng.sample(["source", "s", "root", "ZERO", "start", "0"], 4))
        value = {node: rng.randint(-scale, scale) for node in nodes}
        if feature == "pinned":
            nodes[0], value[ZERO] = ZERO, 0

        def bound(x: Var, y: Var, slack: int = 0) -> Term:
            n = value[y] - value[x] + slack
            return y <= n if x is ZERO else x >= -n if y is ZERO else y - x <= n

        ring, rest = nodes[:length], nodes[length:]
        links = list(pairwise([*ring, ring[0]]))
        slacks = [0] * length
        slacks[rng.randrange(length)] = 0 if holds else -1
        formulas = [bound(x, y, slack) for (x, y), slack in zip(links, slacks, strict=True)]
        if feature == "choices":
            for index, via in enumerate(rest):
                x, y = links[index]
                detour = bound(x, via) & bound(via, y, slacks[index])
                formulas[index] = Or(formulas[index], detour)
        elif feature == "parallel":
            formulas += [bound(x, y, rng.randint(1, 9)) for x, y in links]
        elif feature == "apart":
            formulas += [bound(x, y) for x, y in pairwise(rest)]
        else:
            formulas += [bound(x, y) for x, y in pairwise([rng.choice(ring), *rest])]
        for _ in range({"large": 60, "dense": 6}.get(feature, 0)):
            x, y = rng.sample(nodes, 2)
            formulas.append(bound(x, y, rng.randint(1, 9)))
        if feature == "long":
            formulas.reverse()
        else:
            rng.shuffle(formulas)
        return script(formulas, holds)

    return family


_FEATURES = (
    *("ring", "short", "long", "large", "loop", "parallel"),
    *("apart", "dense", "choices", "names", "pinned"),
)
GRAPH_FAMILIES = {name: differences(name) for name in _FEATURES} | {
    "huge": differences("ring", 10**30)
}
